import json

import pytest

from tests.bot.cli.test_city import giro  # noqa: F401
from tests.cities.osm.sketch import as_json
from tests.support.towns import NAMESAKE, SIGHTS, Services


@pytest.fixture
def services(giro, outside_mock, monkeypatch):  # noqa: F811
    services = Services(outside_mock)
    for name, url in (outside_mock.variables | {"GIRO_OFFLINE": "1"}).items():
        monkeypatch.setenv(name, url)
    monkeypatch.setattr("cities.outside.client.Outside._wait_for_turn", lambda *_: None)
    services.giro = giro
    return services


def test_a_town_is_fetched_and_fetched_again_with_its_corrections(services):
    services.places.append(NAMESAKE)
    said = services.giro("fetch Portavel")
    assert all(words in said for words in ("Found Portavel, Coast, IT", "namesake", "City Bus"))
    services.giro("edit portavel", "Sea Museum", "--stay", "7")
    services.giro("fetch Segelhafen")
    places = {each["name"]: each for each in json.loads(services.giro("places portavel --json"))}
    assert places.keys() >= SIGHTS.keys()
    assert places["Sea Museum"]["stay"] == 7
    assert "Saved other, version 1" in services.giro("fetch Portavel --id other")


def test_an_import_finds_timetables_only_when_it_is_online(services, tmp_path):
    (tmp_path / "town.json").write_text(as_json(services.sketch.elements))
    assert "City Bus" not in services.giro("import town --osm town.json")
    assert not services.mock.asked
    assert "City Bus" in services.giro("import town --osm town.json --online")


def test_what_goes_wrong_is_said(services, monkeypatch):
    assert "NAME: The map has no town called 'Xy'" in services.giro("fetch Xy", status=2)
    services.mock.break_("overpass", "nonsense")
    assert "Overpass" in services.giro("fetch Portavel", status=2)
    assert "portavel" not in services.giro("list").lower()
    monkeypatch.setenv("GIRO_OVERPASS_URL", "off")
    assert "GIRO_OVERPASS_URL" in services.giro("fetch Portavel", status=2)
