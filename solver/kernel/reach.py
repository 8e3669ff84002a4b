"""Which stops a route could include at all. A detour may be quicker than the direct way."""

import numpy as np

from solver.kernel.building import Candidates
from solver.kernel.graph import FOREVER, NO_WAY, NONE
from solver.kernel.jit import Ints
from solver.kernel.problem import Candidate, Task


def within_reach(task: Task, candidates: Candidates) -> Candidates:
    """Leave out stops that fail even on the quickest way there and back."""
    travel, stays = _network(task, candidates)
    there, _ = _quickest(travel, stays, task.start)
    back, _ = _quickest(travel.T, stays, task.end)
    budget = FOREVER if task.budget is None else task.budget
    if task.pause and None not in task.leg_budgets and task.pause.windows is None:
        budget = min(budget, sum(filter(None, task.leg_budgets)) + task.pause.stay)
    there[task.start] = back[task.end] = 0
    firsts, lasts = there.tolist(), (budget - back).tolist()
    return {
        index: stop
        for index, stop in candidates.items()
        if _can_start(stop, firsts[index], lasts[index] - stop.stay)
    }


def quickest_way(task: Task, candidates: Candidates) -> tuple[int, ...]:
    """The stops on the quickest way from start to end, whatever their windows."""
    _, previous = _quickest(*_network(task, candidates), task.start)
    way = []
    index = int(previous[task.end])
    while index != NONE:
        way.append(index)
        index = int(previous[index])
    return tuple(index for index in reversed(way) if index in candidates)


def _can_start(stop: Candidate, first: int, last: int) -> bool:
    if stop.windows is None:
        return first <= last
    return any(max(first, opens) <= min(last, closes) for opens, closes in stop.windows)


def _network(task: Task, candidates: Candidates) -> tuple[Ints, Ints]:
    travel = np.where(task.travel < task.no_way, task.travel, np.int64(NO_WAY))
    stays = np.full(len(travel), NO_WAY, np.int64)
    stays[list(candidates)] = [stop.stay for stop in candidates.values()]
    stays[[passed for passed in (task.source, task.destination) if passed is not None]] = 0
    return travel, stays


def _quickest(travel: Ints, stays: Ints, origin: int) -> tuple[Ints, Ints]:
    """By Bellman-Ford: the least time to each index, and the stop before it on that way."""
    times = travel[origin].copy()
    previous = np.full(len(times), NONE, np.int64)
    changed = np.arange(len(times))
    while len(changed):
        ways = (times + stays)[changed, None] + travel[changed]
        via, changed = changed, np.flatnonzero(ways.min(axis=0) < times)
        best = ways[:, changed].argmin(axis=0)
        times[changed], previous[changed] = ways[best, changed], via[best]
    return times, previous
