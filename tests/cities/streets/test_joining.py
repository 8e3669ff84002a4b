"""How a place gets onto the streets."""

import numpy as np
import pytest

from tests.cities.osm.sketch import at, square
from tests.cities.streets.conftest import network


def metres(sketch, a, b):
    return network(sketch.imported().streets, a, b).hop("a", "b").metres


@pytest.mark.parametrize(
    ("between", "expected"),
    [
        ({"barrier": "wall"}, 2170),
        ({"barrier": "fence"}, 2170),
        ({"railway": "rail"}, 2170),
        ({"highway": "motorway"}, 2170),
        ({"waterway": "canal"}, 2170),
        ({"railway": "tram"}, 30),
        ({"railway": "rail", "tunnel": "yes"}, 30),
        ({"highway": "motorway", "bridge": "yes"}, 30),
    ],
)
def test_the_nearest_street_is_not_joined_through_an_obstacle(sketch, between, expected):
    sketch.street((0, 0), (1000, 0), (1000, 100), (0, 100))
    sketch.way((-500, 15), (900, 15), **between)
    assert metres(sketch, (0, 30), (0, 0)) == expected


def test_a_wall_is_passed_at_its_gate(sketch):
    sketch.street((0, 0), (1000, 0), (1000, 100), (0, 100))
    sketch.way((-500, 15), (5, 15), (900, 15), barrier="wall")
    sketch.node(5, 15, barrier="gate")
    assert metres(sketch, (0, 30), (0, 0)) == 30


def test_a_yard_with_no_mapped_gate_is_left_by_an_estimate(sketch):
    sketch.street((0, 0), (1000, 0))
    sketch.way(*square(0, 10, 40), barrier="fence")
    hop = network(sketch.imported().streets, (20, 30), (20, 0)).hop("a", "b")
    assert (hop.metres, hop.estimated) == (45, True)


@pytest.fixture
def harbour(sketch):
    """A berth at 0, 200, across a basin from the town."""
    sketch.street((-200, 0), (1200, 0), (1500, 0))
    sketch.way((-2000, 15), (1185, 15), (1185, 185), (-2000, 185), (-2000, 15), natural="water")
    return sketch


@pytest.mark.parametrize("private", ["road", "gate"])
def test_a_berth_uses_its_private_port_road(harbour, private):
    tags = {"access": "private"} if private == "road" else {}
    harbour.street((1200, 0), (1200, 20), (1200, 200), (0, 200), highway="service", **tags)
    harbour.node(1200, 20, **({} if tags else {"barrier": "gate", "access": "no"}))
    ways = network(harbour.imported().streets, (0, 200), (0, 0))
    assert ways.metres().tolist() == [[0, 2600], [2600, 0]]
    (stretch,) = ways.path(ways.hop("b", "a"))
    assert stretch.points == tuple(
        at(*p) for p in [(0, 0), (1200, 0), (1200, 20), (1200, 200), (0, 200)]
    )


def test_a_berth_with_no_mapped_road_still_goes_round_the_water(harbour):
    assert metres(harbour, (0, 200), (0, 0)) == pytest.approx(2570, abs=5)


def test_a_ship_in_the_water_steps_onto_the_quay(harbour):
    assert metres(harbour, (0, 40), (0, 0)) == 40


def test_nobody_walks_to_an_island_that_has_no_streets(sketch):
    sketch.street((0, 0), (1000, 0))
    sketch.multipolygon(square(0, 10, 1000), square(400, 400, 100), natural="water")
    seconds = sketch.streets().seconds([at(450, 0), at(460, 450)], [at(450, 450)])
    assert seconds[:, 0] == pytest.approx([np.inf, 12], abs=1)


def test_a_door_on_a_squares_edge_does_not_cut_the_square(sketch):
    sketch.way((0, 0), (50, 0), *square(0, 0, 100)[1:], highway="pedestrian", area="yes")
    sketch.node(50, 0, entrance="emergency")
    assert metres(sketch, (0, 0), (100, 0)) == 100


def test_a_place_by_a_squares_edge_also_takes_the_path_across_it(sketch):
    sketch.multipolygon([(0, 0), (200, 0), (200, 200), (0, 200), (0, 0)], highway="pedestrian")
    sketch.street((0, 0), (100, 20), (200, 200), highway="footway")
    ways = network(sketch.imported().streets, (100, 5), (200, 200), (150, 0))
    assert ways.metres()[0].tolist() == pytest.approx([0, 224, 55], abs=1)
    assert at(100, 20) in ways.path(ways.hop("a", "b"))[0].points
