"""`solver.solve`, as documented."""

import random
import subprocess
import sys
from contextlib import suppress
from itertools import permutations, product

import pytest
from pydantic import ValidationError

import solver
from benchmarks.kernel.instances import checked_score, load_instances

DOCUMENT = {
    "travel": [[0, 7], [7, 0]],
    "start": 0,
    "end": 0,
    "budget": 480,
    "places": [{"stay": 0, "score": 0}, {"stay": 30, "score": 5, "windows": [[60, 200]]}],
}


def solve(**changes):
    return solver.solve(solver.Problem.model_validate(DOCUMENT | changes), seconds=0.1, seed=0)


def with_place(**place):
    return {"places": [{}, place]}


@pytest.mark.parametrize(
    ("changes", "route"),
    [
        ({}, [0, 1, 0]),
        ({"budget": 97}, [0, 1, 0]),
        ({"budget": 96}, [0, 0]),
        ({"end": 1}, [0, 1]),
        (with_place(score=1, windows=[]), [0, 1, 0]),
        (with_place(score=1, windows=[[7, 7]]), [0, 1, 0]),
        (with_place(score=1, windows=[[0, 6]]), [0, 0]),
        (with_place(score=1, windows=[[400, 410], [0, 6]]), [0, 1, 0]),
        (with_place(score=-1), [0, 0]),
        (with_place(score=-1, must=True), [0, 1, 0]),
        ({"travel": [[0]], "places": [{}], "budget": 0}, [0, 0]),
    ],
)
def test_small_documents(changes, route):
    result = solve(**changes)
    assert (result.route, result.optimal) == (route, True)


@pytest.mark.parametrize("changes", [with_place(stay=500, must=True), {"end": 1, "budget": 6}])
def test_no_route_is_said_plainly(changes):
    assert solve(**changes) == solver.Result(route=[], optimal=False, impossible=True)


@pytest.mark.parametrize("size", [12, 80])
def test_the_largest_integers_do_not_overflow(size):
    top = 2**31 - 1
    result = solve(
        travel=[[0 if a == b else top // 4 for b in range(size)] for a in range(size)],
        budget=top,
        places=[{"score": top - i, "must": i == 9} for i in range(size)],
    )
    assert sorted(result.route[1:-1]) == [1, 2, 9]
    assert result.score == 3 * top - 12


@pytest.mark.parametrize(
    ("changes", "named"),
    [
        ({"travel": [[0, 7]]}, "travel has 1 rows for 2 places"),
        ({"travel": [[0, 7], [7]]}, r"travel\[1\] has 1 times"),
        ({"travel": [[0, -7], [7, 0]]}, "travel.0.1"),
        ({"travel": [[0, 7.5], [7, 0]]}, "travel.0.1"),
        ({"end": 2}, "end is 2"),
        ({"start": -1}, "start"),
        ({"budget": 2**31}, "budget"),
        (with_place(windows=[[9, 3]]), "(?s)places.1.windows.*closes before it opens"),
        (with_place(window=[[3, 9]]), "places.1.window"),
    ],
)
def test_a_bad_document_is_refused_by_name(changes, named):
    with pytest.raises(ValidationError, match=named):
        solve(**changes)


@pytest.mark.parametrize("limit", [{"seconds": -1}, {"seconds": float("nan")}, {"iterations": -1}])
def test_a_bad_limit_is_refused(limit):
    with pytest.raises(ValueError, match=next(iter(limit))):
        solver.solve(solver.Problem.model_validate(DOCUMENT), **limit)


def test_importing_the_package_does_not_import_numba():
    code = "import sys, solver.trip, solver.kernel.problem; sys.exit('numba' in sys.modules)"
    subprocess.run([sys.executable, "-c", code], check=True)


def test_nothing_is_compiled_after_warming():
    code = """
import solver.kernel
solver.kernel.warm()
from numba.core.registry import CPUDispatcher
CPUDispatcher.compile = None
from solver.kernel.search import search
from tests.solver.kernel.oracle import random_task
for seed in range(8):
    search(random_task(seed, 10 * seed, two_legs=seed % 2, hard=False), iterations=500)
"""
    subprocess.run([sys.executable, "-c", code], check=True)


@pytest.mark.parametrize("route", [[0, 1, 1, 0], [0, 1], [], [0, 0, 0]])
def test_the_benchmark_refuses_a_malformed_route(route):
    with pytest.raises(ValueError, match="repeats a place"):
        checked_score(DOCUMENT, [route])


@pytest.mark.parametrize("changes", [{"budget": 96}, with_place(stay=0, windows=[[0, 6]])])
def test_the_benchmark_refuses_a_late_route(changes):
    with pytest.raises(ValueError, match=r"budget|closed"):
        checked_score(DOCUMENT | changes, [[0, 1, 0]])


def test_public_instances_are_solved_well_and_never_falsely_proven(shared_data):
    gaps = []
    for instance in load_instances(shared_data / "benchmarks")[::3]:
        result = solver.solve(solver.Problem.model_validate(instance.document), iterations=5000)
        gaps.append(instance.gap(checked_score(instance.document, result.routes)))
        assert gaps[-1] == 0 if result.optimal else gaps[-1] >= 0
    assert sum(gaps) / len(gaps) < 0.3


def test_the_first_call_of_a_process_spends_its_time_on_the_search():
    script = (
        "import solver; from numba.core import event; solve = solver.solve\n"
        f"problem = solver.Problem.model_validate({DOCUMENT})\n"
        "with event.install_recorder('numba:compiler_lock') as loading: solve(problem, 0.1)\n"
        "assert not loading.buffer"
    )
    subprocess.run([sys.executable, "-c", script], check=True)


def best_by_brute_force(document):
    sights = range(2, len(document["places"]))
    scores = {}
    for order in (order for size in range(len(sights) + 1) for order in permutations(sights, size)):
        with suppress(ValueError):
            scores[frozenset(order)] = checked_score(document, [[0, *order, 1]])
    teams = product(scores, repeat=document["tours"])
    apart = (team for team in teams if sum(map(len, team)) == len(frozenset().union(*team)))
    return max(sum(scores[tour] for tour in team) for team in apart)


@pytest.mark.parametrize("seed", range(20))
def test_several_tours_share_no_place_and_match_brute_force(seed):
    rng = random.Random(seed)
    opens = [rng.randrange(-5, 30) for _ in range(7)]
    document = {
        "travel": [[rng.randrange(1, 16) for _ in opens] for _ in opens],
        "start": 0,
        "end": 1,
        "budget": 35,
        "tours": 2 + seed % 2,
        "places": [
            {"stay": rng.randrange(15), "score": rng.randrange(1, 9)}
            | ({"windows": [[at, at + rng.choice([4, 50])]]} if rng.random() < 0.6 else {})
            for at in opens
        ],
    }
    result = solver.solve(solver.Problem.model_validate(document))
    assert (len(result.routes), result.route) == (document["tours"], result.routes[0])
    assert result.optimal
    assert checked_score(document, result.routes) == result.score == best_by_brute_force(document)
