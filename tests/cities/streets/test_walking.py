import random
from itertools import pairwise, product

import networkx as nx
import numpy as np
import pytest

from cities.arrays import store_arrays
from cities.base import InputError
from cities.geo.globe import metres_between
from cities.streets import load_streets
from cities.streets.pace import WALK_METRES_PER_SECOND
from cities.streets.profiles import Profile
from tests.cities.osm.sketch import at, square

STEP_FREE = Profile("step_free")


def path_seconds(parts):
    metres = sum(metres_between(a, b) for part in parts for a, b in pairwise(part.points))
    return metres / WALK_METRES_PER_SECOND


def random_town(sketch, dice):
    """Streets that wander over a grid, with loops and with stretches mapped twice."""
    graph, corners = nx.Graph(), [(0, 0)]
    for _ in range(25):
        walk = [dice.choice(corners)]
        for _ in range(dice.randint(1, 6)):
            east, north = dice.choice([(100, 0), (-100, 0), (0, 100), (0, -100)])
            walk.append((walk[-1][0] + east, walk[-1][1] + north))
        sketch.street(*walk)
        corners += walk
        for a, b in pairwise(walk):
            quarter = tuple(
                min(ends) + abs(ends[0] - ends[1]) / 4 for ends in zip(a, b, strict=True)
            )
            for end in (a, b):
                graph.add_edge(end, quarter, weight=metres_between(at(*end), at(*quarter)))
    return graph


@pytest.mark.parametrize("seed", range(6))
def test_times_and_paths_equal_a_plain_search(sketch, seed):
    dice = random.Random(seed)
    graph = random_town(sketch, dice)
    spots = dice.sample(sorted(graph), 12)
    points = [at(*spot) for spot in spots]
    metres = [[nx.dijkstra_path_length(graph, a, b) for b in spots] for a in spots]
    expected = np.array(metres) / WALK_METRES_PER_SECOND
    streets = sketch.streets()

    # Near first, so that a remembered short search must not cut the longer ones short.
    for limit in (210, np.inf, 410):
        within = np.where(expected <= limit, expected, np.inf)
        assert streets.ways(points, points, limit=limit).seconds == pytest.approx(within, abs=0.5)
    for i, j in product(range(12), repeat=2):
        parts = streets.path(points[i], points[j])
        assert (parts[0].points[0], parts[-1].points[-1]) == (points[i], points[j])
        assert path_seconds(parts) == pytest.approx(expected[i, j], abs=0.2)


def test_a_long_way_round_is_still_found(sketch):
    sketch.street((0, 0), (5000, 0), (5000, 200), (0, 200))
    assert sketch.streets().seconds([at(0, 0)], [at(0, 200)]) == pytest.approx(8160, abs=2)


def test_a_ring_is_walked_the_short_way(sketch):
    sketch.street(*square(0, 0, 400))
    streets = sketch.streets()
    assert streets.seconds([at(100, 0)], [at(0, 100), at(300, 0)]) == pytest.approx(160, abs=1)
    assert path_seconds(streets.path(at(100, 0), at(0, 100))) == pytest.approx(160, abs=1)


def test_a_stretch_off_the_streets_is_slow_and_marked(sketch):
    sketch.street((0, 0), (1000, 0))
    streets, pier, door = sketch.streets(), at(0, 300), at(500, 25)
    assert (round(streets.off_network(pier)), streets.off_network(door)) == (300, 0)
    assert streets.seconds([pier], [door]) == pytest.approx(360 + 400 + 20, abs=1)
    gap, street = streets.path(pier, door)
    assert gap == ((pier, at(0, 0)), True)
    assert (street.points[-1], street.estimated) == (door, False)


def test_neighbours_off_the_streets_do_not_go_round_by_them(sketch):
    sketch.street((0, 0), (1000, 0))
    streets, a, b = sketch.streets(), at(0, 2000), at(100, 2000)
    assert streets.seconds([a], [a, b])[0] == pytest.approx([0, 120], abs=1)
    assert streets.path(a, b) == [((a, b), True)]


@pytest.mark.parametrize("below", ["residential", "steps"])
def test_there_is_no_step_free_way_to_the_top_of_the_only_stairs(sketch, below):
    sketch.street((0, 0), (1000, 0), highway=below)
    sketch.street((0, 0), (0, 200), highway="steps")
    sketch.street((0, 200), (100, 200), highway=below)
    streets, foot, top = sketch.streets(), at(500, 0), at(100, 200)
    assert np.isfinite(streets.seconds([foot], [top])).all()
    assert streets.ways([foot, top], [top], STEP_FREE).seconds.tolist() == [[np.inf], [0]]
    assert streets.path(foot, top, STEP_FREE) == []


def test_avoiding_steps_is_never_quicker(sketch):
    sketch.street((0, 0), (1000, 0))
    sketch.street((1000, 0), (1000, 30), (0, 30), highway="steps")
    streets, ends = sketch.streets(), ([at(0, 0)], [at(0, 30)])
    assert streets.ways(*ends, STEP_FREE).seconds >= streets.seconds(*ends) > 1000


def test_no_points_give_an_empty_table(sketch):
    sketch.street((0, 0), (1000, 0))
    assert sketch.streets().seconds([at(0, 0)], []).shape == (1, 0)


def test_a_damaged_or_newer_layer_says_so(sketch):
    with pytest.raises(InputError, match="Import the city again"):
        load_streets(sketch.save(b"PK\x03\x04 cut short"))
    with pytest.raises(InputError, match="later giro"):
        load_streets(store_arrays(sketch.folder, ".npz", 99, {}))
