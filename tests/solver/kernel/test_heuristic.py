"""Ruin and recreate, where nothing is proven."""

import math
import random
from dataclasses import replace
from itertools import combinations, pairwise

import numpy as np
import pytest
from shapely import LineString

from solver.kernel.problem import OUTWARD, Candidate, Need, Task
from solver.kernel.search import search
from tests.solver.kernel.oracle import NO_WAY, guided_task, random_task, rank


def scattered(seed, size, budget):
    dice = random.Random(seed)
    points = [(dice.uniform(0, 10_000), dice.uniform(0, 10_000)) for _ in range(size)]
    travel = np.array([[round(math.dist(a, b)) for b in points] for a in points])
    stops = [None, *(Candidate(100, dice.randint(1, 9)) for _ in points[1:])]
    return points, Task(travel, stops, 0, 0, budget)


@pytest.mark.parametrize("two_legs", [False, True])
def test_every_route_keeps_every_rule(two_legs):
    routes = 0
    for seed in range(40):
        task = random_task(seed, 20 + 2 * seed, two_legs=two_legs, hard=seed % 2)
        if route := search(task, iterations=300, prove=False).route:
            assert rank(task, *route.legs)[1] == route.score
            routes += 1
    assert routes > 20


@pytest.mark.parametrize(("task_of", "least"), [(random_task, 18), (guided_task, 15)])
@pytest.mark.parametrize("two_legs", [False, True])
def test_it_nearly_always_matches_the_exact_search(two_legs, task_of, least):
    matches = 0
    for seed in range(20):
        task = task_of(seed, 13, two_legs=two_legs, hard=False)
        best, found = search(task).route, search(task, iterations=3000, prove=False).route
        matches += (best and rank(task, *best.legs)[:3]) == (found and rank(task, *found.legs)[:3])
    assert matches >= least


def test_iterations_give_the_same_route_each_time():
    _, task = scattered(0, 150, budget=40_000)
    first, again, other = (search(task, iterations=400, seed=seed) for seed in (1, 1, 2))
    assert first == again != other
    assert not first.proven


@pytest.mark.parametrize("budget", [30_000, 10**7])
def test_a_route_does_not_cross_itself(budget):
    points, task = scattered(1, 90, budget)
    visits = search(task, iterations=2000).route.legs[OUTWARD]
    hops = [LineString([points[a], points[b]]) for a, b in pairwise([0, *visits, 0])]
    assert not any(one.crosses(other) for one, other in combinations(hops, 2))


def test_a_route_with_every_stop_is_proven_at_any_size():
    route, proven = search(scattered(2, 120, budget=10**7)[1], iterations=100)
    assert proven
    assert len(route.legs[OUTWARD]) == 119


def test_far_must_sees_come_before_any_score():
    _, task = scattered(3, 200, budget=30_000)
    farthest = set(np.argsort(task.travel[0])[-3:].tolist())
    stops = [
        Candidate(100, need=Need.REQUIRED) if i in farthest else s for i, s in enumerate(task.stops)
    ]
    route, _ = search(replace(task, stops=stops), iterations=1000)
    assert farthest <= set(route.legs[OUTWARD])


def test_the_only_way_may_be_a_long_chain():
    travel = np.full((100, 100), NO_WAY)
    travel[range(99), range(1, 100)] = 1
    task = Task(travel, [None, *[Candidate(1, 0)] * 98, None], 0, 99, budget=500, no_way=NO_WAY)
    assert search(task, iterations=100).route.legs[OUTWARD] == tuple(range(1, 99))


def test_a_required_stop_out_of_reach_is_proven_impossible():
    _, task = scattered(4, 100, budget=30_000)
    stops = [*task.stops[:-1], Candidate(windows=[(0, 1)], need=Need.REQUIRED)]
    assert search(replace(task, stops=stops), iterations=100) == (None, True)


@pytest.mark.parametrize("seed", range(5))
def test_a_tight_chain_of_required_stops_is_found(seed):
    _, task = scattered(seed, 100, budget=None)
    dice, stops = random.Random(seed), list(task.stops)
    time = here = 0
    for there in dice.sample(range(1, 100), 25):
        time += int(task.travel[here, there])
        window = time - dice.randrange(15_000), time + dice.randrange(15_000)
        stops[there] = Candidate(100, 1, [window], Need.REQUIRED)
        time, here = time + 100, there
    budget = time + int(task.travel[here, 0])
    assert search(replace(task, stops=stops, budget=budget), iterations=3000).route
