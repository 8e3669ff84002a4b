import pytest

from cities.geo.box import Box
from cities.model import Point
from cities.outside.client import ServiceError
from cities.outside.geocoder import find_towns, find_within, town_at
from tests.support.towns import CENTRE, NAMESAKE, PORTAVEL, Services, place


@pytest.fixture
def services(outside_mock):
    return Services(outside_mock)


@pytest.fixture
def outside(services, tmp_path):
    return services.mock.client(tmp_path)


def test_namesakes_are_kept_and_streets_regions_and_twins_are_not(services, outside):
    services.places = [
        place("Portavel", (45.3, 10.3), kind="county", reach=0.6),
        PORTAVEL,
        place("Portavel", (45.02, 10.01), kind="municipality"),
        place("Portavel", (50, 8), "de", "road", reach=0.001),
        NAMESAKE,
        place("Portavel", (36, 25), "gr", "island"),
    ]
    towns = find_towns(outside, "  portavel\n")
    assert [town.country for town in towns] == ["IT", "BR", "GR"]
    assert (towns[0].point, towns[0].called("de")) == (CENTRE, "Segelhafen")
    assert find_towns(outside, "Nowhere") == []


def test_a_point_is_sent_only_to_the_kilometre(services, outside):
    town = town_at(outside, Point(45.012345, 10.004321))
    assert (town.name, town.pin) == ("Portavel", (45.01, 10))
    [asked] = services.mock.asked["nominatim"]
    assert (asked.params["lat"], asked.params["lon"]) == ("45.01", "10.0")


@pytest.mark.parametrize("point", [Point(30, -40), Point(45.4, 10)])
def test_the_open_sea_and_the_far_countryside_are_no_town(outside, point):
    assert town_at(outside, point) is None


def test_an_address_is_found_only_within_the_box(services, outside):
    services.places = [place("Via Roma", at, kind="road") for at in (CENTRE, (41, 16))]
    [found] = find_within(outside, "Via Roma", Box(44.9, 9.8, 45.1, 10.2))
    assert (found.name, found.point) == ("Via Roma", CENTRE)
    assert services.mock.asked["nominatim"][0].params["viewbox"] == "9.800,44.900,10.200,45.100"


@pytest.mark.parametrize(
    "reply",
    [{}, [7], [PORTAVEL | {"lat": "nan"}], [PORTAVEL | {"lat": "91"}], [{"lat": 1}], "null"],
)
def test_nonsense_is_not_taken_for_no_town(services, outside, reply):
    services.mock.answer("nominatim", reply)
    with pytest.raises(ServiceError, match="cannot read"):
        find_towns(outside, "Portavel")
