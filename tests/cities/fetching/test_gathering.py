from datetime import date

import pytest

from cities.fetching import NoSightsError
from cities.fetching.extent import Mark, extent
from cities.fetching.feeds import candidates
from cities.fetching.gathering import days_wanted, gather
from cities.files import quietly
from cities.geo.box import Box
from cities.model import Point
from cities.outside.client import ServiceError
from cities.outside.geocoder import Town
from tests.cities.osm.sketch import at
from tests.support.outside import TROUBLES
from tests.support.towns import CENTRE, PIER, SIGHTS, STOPS, Services, feed_zip

TOWN = Town(name="Portavel", point=CENTRE, country="IT", bounds=Box(44, 9, 46, 11))
TODAY = date(2027, 5, 11)


@pytest.fixture
def services(outside_mock):
    return Services(outside_mock)


@pytest.fixture
def gathered(services, tmp_path):
    def run(trip_day=None):
        days = days_wanted(TODAY, trip_day)
        return gather(services.mock.client(tmp_path), TOWN, days, tmp_path, quietly)[0]

    return run


def test_a_town_comes_with_its_far_pier_its_sights_and_its_buses(gathered):
    sources = gathered()
    places = {place.name: place for place in sources.street_map.places}
    assert places.keys() >= {*SIGHTS, "Cruise Terminal"}
    assert places["Cruise Terminal"].point == pytest.approx(PIER, abs=1e-3)
    assert [feed.name for feed in sources.feeds] == ["City Bus"]


def test_the_box_reaches_for_the_port_and_the_best_sights_but_stays_bounded():
    marks = [
        Mark("cruise", port := at(-9000, 0), 5),
        Mark("station", station := at(0, 2500), 30),
        Mark("station", halt := at(0, -6000), 5),
        *(Mark("sight", at(east, north), 9) for east in (-7000, 7000) for north in (-7000, 7000)),
    ]
    box = extent(TOWN, marks)
    assert [box.holds(*point) for point in (CENTRE, port, station, halt)] == [1, 1, 1, 0]
    assert not any(box.holds(*mark.point) for mark in marks[3:])
    belem = Mark("sight", at(6000, 0), 40)
    assert extent(TOWN, [belem]).holds(*belem.point)
    next_town = TOWN.but(bounds=Box(*at(-500, -500), *at(500, 500)))
    assert not extent(next_town, [belem]).holds(*belem.point)
    assert extent(TOWN.but(pin=at(0, -8000)), []).holds(*at(0, -8500))
    extent(Town(name="Edge", point=Point(-16.8, 179.999)), []).check()


def test_a_map_that_is_too_much_for_the_server_is_asked_for_smaller(services, gathered):
    whole = services._overpass

    def struggling(asked):
        is_first_map = len(services.maps_asked) == 1
        return whole(asked) | ({"remark": "runtime error: out of memory"} if is_first_map else {})

    services.mock.answer("overpass", struggling)
    services.sketch.node(1500, 4500, tourism="museum", name="Far Museum")
    assert "Far Museum" not in [place.name for place in gathered().street_map.places]
    assert len(services.maps_asked) == 2


def test_a_feed_is_kept_only_if_it_serves_the_sights_on_the_day(services, gathered):
    coach = {"C": STOPS["C"], "Y": Point(45.5, 10), "Z": Point(46, 10)}
    services.feeds = {
        "Coach": feed_zip("Coach", coach),
        "Old": feed_zip("Old", last="20270510"),
        "Broken": b"<html>",
        "Summer": feed_zip("Summer", first="20270701"),
        "City Bus": feed_zip(),
        "Copy": feed_zip(last="20380101"),
    }
    sources = gathered(date(2027, 7, 10))
    assert [feed.name for feed in sources.feeds] == ["Summer", "City Bus"]
    notes = "\n".join(map(str, sources.notes))
    assert "Coach: Its stops do not serve" in notes
    assert "Old: It runs only from 2020-01-01 to 2027-05-10" in notes


@pytest.mark.parametrize("trouble", TROUBLES)
def test_only_the_map_is_a_must(services, gathered, trouble):
    services.mock.break_("feeds", trouble)
    sources = gathered()
    assert sources.street_map.streets
    assert not sources.feeds
    assert "No timetable: Mobility Database" in str(sources.notes[-1])
    services.mock.break_("overpass", trouble)
    with pytest.raises(ServiceError, match="Overpass"):
        gathered()


@pytest.mark.parametrize("kept", ["highway", "nothing"])
def test_a_town_without_sights(services, gathered, kept):
    for element in services.sketch.elements:
        element["tags"] = element["tags"] if kept in element["tags"] else {}
    with pytest.raises(NoSightsError):
        gathered()


@pytest.mark.parametrize(
    ("name", "country", "point", "provider"),
    [
        ("Helsinki", "FI", (60.17, 24.94), "Helsingin seudun"),
        ("Monaco", "MC", (43.73, 7.42), "AUTOBUS DE MONACO"),
        ("Lisbon", "PT", (38.71, -9.14), "Carris"),
    ],
)
def test_the_real_catalogue(shared_data, name, country, point, provider):
    catalogue = (shared_data / "feeds" / "feeds_v2.csv").read_bytes()
    found = candidates(catalogue, Town(name=name, country=country, point=point))
    assert any(provider in each.provider for each in found[:4])
