import re

import pytest

from cities.base import InputError
from cities.geo.box import Box
from cities.osm import import_osm
from cities.osm.overpass import download
from tests.cities.osm.sketch import as_json, at
from tests.support.outside import Reply

MUSEUM = {"type": "node", "id": 1, "lat": 45, "lon": 10, "tags": {"tourism": "museum", "name": "M"}}
TIMED_OUT = "runtime error: Query timed out"
DUPLICATE = "<html><p>Error: runtime error: Dispatcher_Client::duplicate_query</p></html>"


@pytest.fixture
def fetch(outside_mock, tmp_path):
    def run(where, *replies, **options):
        left = [*replies, as_json([MUSEUM])]
        outside_mock.answer("overpass", lambda asked: left.pop(0))
        return download(outside_mock.client(tmp_path, **options), where, tmp_path / "map")

    return run


def queries(outside_mock):
    return [asked.params["data"] for asked in outside_mock.asked["overpass"]]


def test_a_box_can_be_imported(fetch, outside_mock, tmp_path):
    box = Box(*at(-1000, -1000), *at(1000, 1000))
    assert [place.name for place in import_osm(fetch(box), tmp_path).places] == ["M"]
    [query] = queries(outside_mock)
    edges = re.search(r"\[bbox:(.*?)\]", query)[1].split(",")
    assert list(map(float, edges)) == pytest.approx(box, abs=1e-4)
    assert "node[kerb];" in query


@pytest.mark.parametrize("name", ['X"];out;node["a', "X\\", 'X\\"\n);out;', "L'Aquila (.*)"])
def test_a_name_stays_text_in_the_query(fetch, outside_mock, name):
    fetch("Plain")
    fetch(name)
    plain, odd = (re.sub(r'"(\\.|[^"\\\n])*"', "TEXT", query) for query in queries(outside_mock))
    assert odd == plain


@pytest.mark.parametrize("busy", [Reply(status=429), Reply(status=504), DUPLICATE])
def test_a_busy_server_is_left_alone_for_half_a_minute(fetch, outside_mock, busy):
    assert fetch("Bari", busy, speed=200).read_text() == as_json([MUSEUM])
    first, second = outside_mock.asked["overpass"]
    assert second.at - first.at >= 30 / 200


@pytest.mark.parametrize(
    ("replies", "cause"),
    [
        ([as_json([], remark=TIMED_OUT)], TIMED_OUT),
        ([as_json([MUSEUM], remark=TIMED_OUT)], TIMED_OUT),
        ([as_json([])], "no town called “Bari”"),
        ([as_json([MUSEUM])[:-9]], "cannot read"),
        (["<html>Log in to the wifi</html>"], "cannot read"),
        ([Reply(status=429)] * 3, "too busy"),
        ([Reply(status=400)], "status 400"),
    ],
)
def test_a_failure_says_why_and_keeps_nothing(fetch, tmp_path, replies, cause):
    with pytest.raises(InputError) as failure:
        fetch("Bari", *replies)
    assert cause in str(failure.value.message)
    assert not (tmp_path / "map").exists()
