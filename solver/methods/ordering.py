"""The shortest open path through some nodes, by Lin-Kernighan.

This is the only module that knows elkai. Its licence is non-commercial and it has no wheel for
some machines, so without it the kernel orders the nodes.
"""

from collections.abc import Sequence
from importlib.util import find_spec

import numpy as np

from cities.arrays import Ints
from solver.kernel.problem import Candidate, Need, Task
from solver.kernel.search import search

_LONGEST_ARC = 3000
"""Minutes. elkai aborts the whole process on large costs."""
_RUNS = 3
_ITERATIONS = 5000


def has_elkai() -> bool:
    return find_spec("elkai") is not None


def shortest_path(travel: Ints, first: int, nodes: Sequence[int], last: int | None) -> list[int]:
    """The order of `nodes` from `first` to `last`, or to wherever is best if that is None."""
    if len(nodes) < 2:
        return list(nodes)
    # One point stands for both ends: it is left as `first` and reached as `last`.
    costs = np.minimum(travel[np.ix_([first, *nodes], [first, *nodes])], _LONGEST_ARC)
    costs[1:, 0] = 0 if last is None else np.minimum(travel[list(nodes), last], _LONGEST_ARC)
    # Among equally short paths, keep to the order given: a step back costs a fraction of a minute.
    costs = costs * len(costs) + np.tri(len(costs), k=-1, dtype=np.int64)
    order = _by_lin_kernighan(costs) if has_elkai() else _by_kernel(costs)
    return [nodes[point - 1] for point in order]


def _by_lin_kernighan(costs: Ints) -> Sequence[int]:
    import elkai

    tour: list[int] = elkai.DistanceMatrix(costs.tolist()).solve_tsp(runs=_RUNS)[:-1]
    ends = tour.index(0)
    return tour[ends + 1 :] + tour[:ends]


def _by_kernel(costs: Ints) -> Sequence[int]:
    stops = [None, *[Candidate(need=Need.REQUIRED)] * (len(costs) - 1)]
    route = search(Task(costs, stops, start=0, end=0), iterations=_ITERATIONS).route
    return route.legs[0] if route else range(1, len(costs))
