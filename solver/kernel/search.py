"""The kernel's one way in: exact where that is affordable, and ruin and recreate beyond."""

import math

import numpy as np

from solver.kernel.allowance import Allowance
from solver.kernel.building import Candidates, build_graph
from solver.kernel.exact import MOST_CANDIDATES, explore
from solver.kernel.graph import END, FIRST, PAUSE, SHARE, UNFIT, WISH
from solver.kernel.heuristic import Heuristic
from solver.kernel.jit import Ints
from solver.kernel.problem import OUTWARD, RETURN, Candidate, Need, Outcome, Pause, Route, Task
from solver.kernel.reach import quickest_way, within_reach
from solver.kernel.routes import assess, new_route

ALWAYS_PROVEN = 16
"""Up to this many candidates, and the two ends of a leg, the proof ignores the limits."""

_TINY = 11
"""Up to this many, one exact search proves the value and breaks the ties."""
_DEFAULT_ITERATIONS = 20_000
_MOST_PROVING_STEPS = 1_000_000
_MOST_LABELS = 2**20
"""About 100 MB."""
_MOST_TIE_STEPS = 20_000
_STEPS_FOR_A_NODE = 50


def search(
    task: Task,
    *,
    seconds: float | None = None,
    iterations: int | None = None,
    seed: int = 0,
    prove: bool = True,
) -> Outcome:
    """Search until the first limit. Without `seconds`, the outcome is the same each time.

    With `prove=False`, only a tiny task is searched exactly.
    """
    if seconds is None and iterations is None:
        iterations = _DEFAULT_ITERATIONS
    allowance = Allowance(
        math.inf if seconds is None else seconds, math.inf if iterations is None else iterations
    )
    candidates = {index: stop for index, stop in enumerate(task.stops) if stop is not None}
    required = {index for index, stop in candidates.items() if stop.need == Need.REQUIRED}
    if len(candidates) > ALWAYS_PROVEN:
        candidates = within_reach(task, candidates)
        if not required <= candidates.keys():
            return Outcome(None, proven=True)

    route, proven = _Search(task, candidates, seed).run(allowance, prove)
    if route and not required.issubset(route.legs[OUTWARD] + route.legs[RETURN]):
        route = None
    return Outcome(route, proven)


def warm() -> None:
    """Run every compiled function."""
    size = _TINY + 1
    task = Task(
        np.ones((size, size), np.int64), [Candidate(score=1)] * size, 0, 0, 3, pause=Pause()
    )
    search(task, iterations=2000)


class _Search:
    def __init__(self, task: Task, candidates: Candidates, seed: int) -> None:
        self._task = task
        self._candidates = candidates
        self._seed = seed
        self._graph = build_graph(task, candidates)
        self._is_small = len(candidates) <= ALWAYS_PROVEN + 2 * self._graph.two_legs
        self._granted = np.zeros(self._graph.counters, np.int64)
        self._bare = self._encode((), ())
        if task.pause is None and self._value(self._bare) == UNFIT:
            self._bare = self._encode(quickest_way(task, candidates), ())
        self._heuristic = Heuristic(self._graph, self._bare, self._granted, seed)

    def run(self, allowance: Allowance, prove: bool) -> Outcome:
        count = len(self._candidates)
        best = self._bare.copy() if self._is_small else self._must_sees_alone(allowance)
        self._heuristic.sketch(best, 2 * count if count <= _TINY else 0)
        if count <= _TINY and self._explore(best, Allowance(), break_ties=True):
            return Outcome(self._decode(best), proven=True)

        proven = False
        if prove and count <= MOST_CANDIDATES:
            # The better the route to beat, the more the bounds prune.
            best = self._heuristic.improve(best, allowance.share(0.2, 2 * count**2))
            attempt = (
                Allowance(steps=_MOST_PROVING_STEPS) if self._is_small else allowance.share(0.5)
            )
            proven = self._explore(best, attempt, break_ties=False)
        if proven and self._explore(best, allowance.share(0.3, _MOST_TIE_STEPS), break_ties=True):
            return Outcome(self._decode(best), proven=True)

        if not proven and not self._has_everything(best):
            best = self._heuristic.improve(best, allowance.share(0.95))
        self._heuristic.settle(best, allowance.share(0.8, _STEPS_FOR_A_NODE * count))
        return Outcome(self._decode(best), proven or self._has_everything(best))

    def _explore(self, best: Ints, allowance: Allowance, break_ties: bool) -> bool:
        labels = _MOST_LABELS * (2 if self._is_small else 1)
        return explore(self._graph, best, self._granted, allowance, break_ties, labels)

    def _must_sees_alone(self, allowance: Allowance) -> Ints:
        """A tight order of must-sees is easier to find with nothing else in the way."""
        musts = {index: stop for index, stop in self._candidates.items() if stop.need}
        if 0 < len(musts) < len(self._candidates):
            share = allowance.share(0.3, 4 * _STEPS_FOR_A_NODE * len(musts))
            if route := _Search(self._task, musts, self._seed).run(share, prove=False).route:
                return self._encode(*route.legs)
        return self._bare.copy()

    def _value(self, route: Ints) -> int:
        return assess(self._graph, route, self._granted)[0]

    def _has_everything(self, route: Ints) -> bool:
        """Whether the route is worth as much as all gains together, which no route can beat."""
        wishes = np.bincount(self._graph.voters).tolist()
        votes = sum(self._graph.vote // k for count in wishes for k in range(1, count + 1))
        worths = self._graph.worth[:-1] + self._graph.traits[SHARE]
        return bool(self._value(route) == worths.clip(min=0).sum() + votes)

    def _encode(self, outward: tuple[int, ...], back: tuple[int, ...]) -> Ints:
        nodes = {index: node for node, index in enumerate(self._candidates, FIRST)}
        pause = [PAUSE] if self._graph.two_legs else []
        first, second = [nodes[index] for index in outward], [nodes[index] for index in back]
        return new_route(self._graph, first + pause + second)

    def _decode(self, route: Ints) -> Route | None:
        value, score, outward, back, finish = assess(self._graph, route, self._granted)
        if value == UNFIT:
            return None
        indices, nodes = list(self._candidates), route.tolist()
        legs: tuple[list[int], list[int]] = [], []
        leg, changes = OUTWARD, 0
        for node in nodes[1 : nodes.index(END)]:
            if node == PAUSE:
                leg = RETURN
            else:
                legs[leg].append(indices[node - FIRST])
                changes += int(self._graph.traits[WISH, node] == 1 - leg)
        visits = tuple(legs[OUTWARD]), tuple(legs[RETURN])
        return Route(visits, (outward, back), finish, score, changes)
