"""A 100 m short cut beside a 500 m street: which tags let a walker take it."""

import pytest

from cities.streets.profiles import Profile
from tests.cities.osm.sketch import at, square

SHORT, STAIRS, LONG = 80, 100, 400


def seconds(sketch, **tags):
    """For anyone, and without steps."""
    sketch.street((0, 0), (0, 200), (100, 200), (100, 0))
    sketch.way((0, 0), (50, 0), (100, 0), **tags)
    streets = sketch.streets()
    return [
        round(streets.ways([at(0, 0)], [at(100, 0)], Profile(mover)).seconds[0, 0])
        for mover in ("foot", "step_free")
    ]


@pytest.mark.parametrize(
    ("tags", "expected"),
    [
        ({"highway": "footway"}, [SHORT, SHORT]),
        ({"highway": "residential", "oneway": "-1"}, [SHORT, SHORT]),
        ({"highway": "service", "access": "private"}, [LONG, LONG]),
        ({"highway": "service", "access": "no", "foot": "yes"}, [SHORT, SHORT]),
        ({"highway": "primary", "foot": "no"}, [LONG, LONG]),
        ({"highway": "motorway"}, [LONG, LONG]),
        ({"highway": "trunk", "motorroad": "yes"}, [LONG, LONG]),
        ({"highway": "trunk"}, [LONG, LONG]),
        ({"highway": "trunk", "sidewalk": "left"}, [SHORT, SHORT]),
        ({"highway": "pedestrian", "access": "delivery"}, [SHORT, SHORT]),
        ({"highway": "track", "access": "forestry"}, [LONG, LONG]),
        ({"highway": "footway", "incline": "15%"}, [SHORT, 3 * SHORT]),
        ({"highway": "cycleway"}, [LONG, LONG]),
        ({"highway": "cycleway", "foot": "designated"}, [SHORT, SHORT]),
        ({"highway": "construction", "foot": "yes"}, [LONG, LONG]),
        ({"route": "ferry", "foot": "yes"}, [LONG, LONG]),
        ({"man_made": "pier"}, [SHORT, SHORT]),
        ({"highway": "steps"}, [STAIRS, LONG]),
        ({"highway": "steps", "ramp__wheelchair": "yes"}, [STAIRS, STAIRS]),
        ({"highway": "footway", "wheelchair": "no"}, [SHORT, LONG]),
    ],
)
def test_ways(sketch, tags, expected):
    assert seconds(sketch, **tags) == expected


@pytest.mark.parametrize(
    ("tags", "expected"),
    [
        ({"barrier": "gate"}, [SHORT, SHORT]),
        ({"barrier": "gate", "access": "private"}, [LONG, LONG]),
        ({"barrier": "gate", "access": "private", "foot": "yes"}, [SHORT, SHORT]),
        ({"barrier": "gate", "locked": "yes"}, [LONG, LONG]),
        ({"barrier": "fence"}, [LONG, LONG]),
        ({"entrance": "emergency"}, [LONG, LONG]),
        ({"barrier": "turnstile"}, [SHORT, LONG]),
    ],
)
def test_barriers(sketch, tags, expected):
    sketch.node(50, 0, **tags)
    assert seconds(sketch, highway="footway") == expected


def test_a_square_joins_the_streets_that_end_on_it(sketch):
    sketch.multipolygon(square(0, 0, 100), highway="pedestrian")
    sketch.street((-300, 0), (0, 0))
    sketch.street((100, 0), (400, 0))
    assert sketch.streets().seconds([at(-300, 0)], [at(400, 0)]) == pytest.approx(560, abs=1)


def test_a_place_does_not_drop_into_the_tunnel_beneath_it(sketch):
    sketch.street((0, 0), (1000, 0))
    sketch.street((1000, 0), (1000, 20), (0, 20), tunnel="yes")
    assert sketch.streets().seconds([at(0, 0)], [at(0, 20)]) == pytest.approx(16, abs=1)


def test_stray_streets_from_far_away_do_not_displace_the_towns(sketch):
    sketch.street((0, 0), (1000, 0))
    sketch.node(500, 10, amenity="cafe")
    sketch.street((-3_000_000, 0), (-3_009_000, 0))
    assert sketch.streets().off_network(at(500, 10)) == 0


def test_a_named_street_that_the_extract_cuts_to_one_point_is_left_out(sketch):
    sketch.street((0, 0), (1000, 0))
    sketch.street((0, 0), (0, 500), name="Border Road", highway="primary")
    del sketch.nodes[0, 500]
    assert sketch.streets().off_network(at(0, 500)) == pytest.approx(500, abs=1)
