import gzip
from dataclasses import replace

import numpy as np
import pytest

from cities.base import InputError
from cities.geo.box import Box
from cities.heights.slopes import rises
from cities.heights.tiles import Tile, heights_at, tile_names, tile_of
from cities.streets import store_streets
from cities.streets.links import Links
from tests.cities.osm.sketch import at
from tests.cities.streets.conftest import network


def over(sketch, ground, *spots, **options):
    """On ground whose height is given at some metres east."""
    heights = np.interp(np.linspace(-1000, 4000, 501), list(ground), list(ground.values()))
    tile = Tile(
        Box(*at(-1000, -2000), *at(4000, 2000)), np.tile(heights.round(), (9, 1)).astype("i2")
    )
    links = Links.load(sketch.imported().streets)
    streets = store_streets(sketch.folder, replace(links, rises=rises(links, [tile])))
    return network(streets, *spots, **options)


def test_uphill_takes_longer(sketch):
    sketch.street((0, 0), (1500, 0))
    ways = over(sketch, {100: 0, 1300: 100}, (0, 0), (1490, 0))
    up, down = ways.hop("a", "b"), ways.hop("b", "a")
    assert (up.minutes, down.minutes, down.climb) == (30, 20, 0)
    assert up.climb == pytest.approx(100, abs=2)


@pytest.mark.parametrize(
    ("tags", "top", "climb"),
    [({}, 90, 90), ({"tunnel": "yes"}, 90, 0), ({"bridge": "yes"}, -60, 0)],
)
def test_tunnels_and_bridges_do_not_follow_the_ground(sketch, tags, top, climb):
    sketch.street((0, 0), (300, 0))
    sketch.street((300, 0), (900, 0), **tags)
    sketch.street((900, 0), (1500, 0), **tags)
    sketch.street((1500, 0), (1800, 0))
    ways = over(sketch, {300: 100, 900: 100 + top, 1500: 100}, (0, 0), (1800, 0))
    assert ways.hop("a", "b").climb == pytest.approx(climb, abs=6)


@pytest.mark.parametrize(
    ("way", "node", "climb"),
    [
        ({"highway": "steps"}, {}, 60),
        ({"highway": "steps", "conveying": "yes"}, {}, 0),
        ({"highway": "footway", "tunnel": "yes"}, {"highway": "elevator"}, 0),
    ],
)
def test_lifts_and_escalators_do_the_climbing(sketch, way, node, climb):
    sketch.street((0, 0), (500, 0))
    sketch.street((500, 0), (700, 0), **way)
    sketch.street((700, 0), (1200, 0))
    sketch.node(700, 0, **node)
    ways = over(sketch, {500: 0, 700: 60}, (0, 0), (1200, 0))
    assert ways.hop("a", "b").climb == pytest.approx(climb, abs=3)


def test_step_free_takes_the_gentle_way_up(sketch):
    sketch.street((-300, 0), (0, 0), (400, 0), (700, 0))
    sketch.street((0, 0), (200, 450), (400, 0))
    for step_free, metres in ((False, 400), (True, 985)):
        ways = over(sketch, {0: 0, 400: 60}, (0, 0), (400, 0), step_free=step_free)
        assert ways.hop("a", "b").metres == metres


def test_a_tile_lies_where_its_name_says_and_its_gaps_are_filled():
    cells = np.repeat(np.arange(1201), 1201).reshape(1201, 1201).astype(">i2")
    cells[600, 600] = -32768
    tile = tile_of("s34w071 (1).hgt.gz", gzip.compress(cells.tobytes(), 1))
    found = heights_at([tile], np.array([[-70.5, -33.25], [-70.5, -33.5], [-69.5, -33.5]]))
    assert found == pytest.approx([300, 600, np.nan], abs=1.01, nan_ok=True)
    assert tile_names(Box(-33.5, -70.5, -33.2, -69.9)) == ["S34W071", "S34W070"]


@pytest.mark.parametrize(
    ("name", "content", "cause"),
    [
        ("N45E010.hgt", lambda: bytes(1000), "not a whole elevation tile"),
        ("N45E010.hgt.gz", lambda: gzip.compress(bytes(10**6))[:-20], "cut short"),
        ("N45E010.hgt.zip", lambda: b"PK\x03\x04", "cut short"),
        ("hills.hgt", lambda: bytes(2 * 1201**2), "does not say where"),
    ],
)
def test_a_bad_tile_is_refused_with_its_cause(name, content, cause):
    with pytest.raises(InputError, match=cause):
        tile_of(name, content())
