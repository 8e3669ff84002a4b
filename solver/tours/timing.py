"""Times many tours at once on the planning minutes, to see where one more place would go."""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from cities.arrays import Ints
from cities.travel.network import NO_WAY
from solver.kernel.problem import Candidate, Pause
from solver.tours.space import END, START, SearchSpace, Tour

_UNLIMITED = NO_WAY // 2
"""The room under a limit that is not set. A tour that breaks a window is still over it."""
_ROWS_AT_ONCE = 20_000
_GAP = -1


class Over(NamedTuple):
    """Minutes past each limit; negative is slack. Half of NO_WAY or more: no time would do."""

    outward: int
    back: int
    total: int
    walk: int = -NO_WAY
    """Metres past the walking limit. Within it, this is as if there were none."""

    @property
    def need(self) -> int:
        return max(0, max(0, self.outward) + max(0, self.back), self.total)

    @property
    def possible(self) -> bool:
        return self.need < _UNLIMITED // 2


class Fit(NamedTuple):
    tour: Tour
    over: Over


class Timing:
    """A tour is a row of steps: `node` visits, `node + size` passes and `2 * size` pauses."""

    def __init__(self, space: SearchSpace) -> None:
        self._space = space
        self._size = size = len(space.ids)
        self._pause = 2 * size
        steps: list[Candidate | Pause] = [
            *space.stops,
            *[Candidate()] * size,
            space.request.lunch or Pause(),
        ]
        self._stay = np.array([step.stay for step in steps])
        self._travel = np.zeros((len(steps), len(steps)), np.int64)
        self._travel[:-1, :-1] = np.tile(space.guarded_travel, (2, 2))
        self._walk_limit, self._metres = space.request.walk_limit, None
        if self._walk_limit is not None:
            self._metres = np.pad(np.tile(space.metres, (2, 2)), (0, 1))
        windows = [[(0, NO_WAY)] if s.windows is None else sorted(s.windows) for s in steps]
        depth = max(map(len, windows))
        spans = np.array([[*each, *[(0, -1)] * (depth - len(each))] for each in windows])
        self._windows = spans.T[:, ::-1] if any(s.windows is not None for s in steps) else None
        limits = (*space.request.budgets, space.request.total)
        self._limits = np.array([_UNLIMITED if limit is None else limit for limit in limits])

    def shared(self, tour: Tour) -> Tour:
        """The sharing of source and destination that leaves the tighter leg the most slack."""
        rows = self._sharings(tour)
        tightest_first = np.sort(self._over(np.array(rows)))[:, ::-1].tolist()
        return self._tour(rows[tightest_first.index(min(tightest_first))])

    def insertions(self, tour: Tour, nodes: Sequence[int]) -> dict[int, Fit]:
        """The best way to add each node, whether or not it fits."""
        fits = {}
        for some, rows, over in self._trials([tour], nodes):
            best = np.arange(len(some)), self._badness(over[0]).argmin(1)
            for node, steps, row in zip(
                some, rows[0][best].tolist(), over[0][best].tolist(), strict=True
            ):
                fits[node] = Fit(self._tour(steps), Over(*row))
        return fits

    def placements(self, tour: Tour, node: int) -> list[Tour]:
        """Every way to add the node."""
        [(_, rows, _)] = self._trials([tour], [node])
        return [self._tour(steps) for steps in rows[0, 0].tolist()]

    def room(self, tours: Sequence[Tour], nodes: Sequence[int]) -> list[list[bool]]:
        """For each node, whether it can be added to each tour. The tours are equally long."""
        trials = self._trials(tours, nodes)
        return [row for *_, over in trials for row in (over.max(3) <= 0).any(2).T.tolist()]

    def _trials(
        self, tours: Sequence[Tour], nodes: Sequence[int]
    ) -> Iterator[tuple[Sequence[int], Ints, Ints]]:
        """Batches of nodes, with their steps and overruns by tour, node and way of adding it."""
        if not nodes:
            return
        bases = [self._sharings(tour) for tour in tours]
        length = len(bases[0][0])
        ends = (self._space.source is not None, self._space.destination is not None)
        gaps = np.array([_gaps(length, rows[0].index(self._pause), *ends) for rows in bases])
        padded = np.array([[[*row, _GAP] for row in rows] for rows in bases])
        blanks = np.take_along_axis(padded[:, :, None], gaps[:, None], 3)
        blanks = blanks.reshape(len(tours), 1, -1, length + 1)
        at_once = max(1, _ROWS_AT_ONCE // (len(tours) * blanks.shape[2]))
        for first in range(0, len(nodes), at_once):
            some = nodes[first : first + at_once]
            rows = np.where(blanks == _GAP, np.array(some)[:, None, None], blanks)
            yield some, rows, self._over(rows.reshape(-1, length + 1)).reshape(*rows.shape[:3], 4)

    def _badness(self, over: Ints) -> Ints:
        """Least for the fewest limits broken, then the least excess, then the earliest finish."""
        excess = np.maximum(over, 0).sum(-1)
        broken = np.where(excess < _UNLIMITED // 2, (over > 0).sum(-1), 5)
        finish = np.minimum(over[..., 2] + self._limits[2], NO_WAY)
        badness: Ints = (broken << 56) + (np.minimum(excess, NO_WAY) << 30) + finish
        return badness

    def _over(self, rows: Ints) -> Ints:
        time = np.zeros(len(rows), np.int64)
        here = np.full(len(rows), START)
        outward = resumed = walked = time
        for step in rows.T:
            pausing = step == self._pause
            outward = np.where(pausing, time, outward)
            time = time + self._travel[here, step]
            if self._metres is not None:
                walked = walked + self._metres[here, step]
            if self._windows is not None:
                arrival, time = time, np.maximum(time, NO_WAY)
                for first, last in zip(*self._windows, strict=True):
                    time = np.where(arrival <= last[step], np.maximum(arrival, first[step]), time)
            time = time + self._stay[step]
            resumed = np.where(pausing, time, resumed)
            here = np.where(pausing, here, step)
        back = np.where(resumed < NO_WAY, time - resumed, 0)
        too_far = walked - (self._walk_limit or 0)
        over = np.stack([outward, back, time], 1) - self._limits
        return np.column_stack([over, np.where(too_far > 0, too_far, -NO_WAY)])

    def _sharings(self, tour: Tour) -> list[list[int]]:
        """The steps for each way of visiting the source and the destination on just one leg."""
        outward, back = tour.without(self._space.ends)
        return [
            [*first, *outward, *before, self._pause, *after, *back, *last, END]
            for first, last in self._once(self._space.source)
            for before, after in self._once(self._space.destination)
        ]

    def _once(self, end: int | None) -> list[tuple[list[int], list[int]]]:
        if end is None:
            return [([], [])]
        return [([end], [end + self._size]), ([end + self._size], [end])]

    def _tour(self, steps: list[int]) -> Tour:
        cut = steps.index(self._pause)
        legs = steps[:cut], steps[cut:]
        return Tour(*(tuple([step for step in leg if END < step < self._size]) for leg in legs))


@lru_cache(maxsize=256)
def _gaps(length: int, pause: int, source: bool, destination: bool) -> list[list[int]]:
    """Column orders that put an extra last column at each point where a visit may be added."""
    outward = range(source, pause - destination + 1)
    back = range(pause + destination + 1, length - source)
    return [[*range(gap), length, *range(gap, length)] for gap in (*outward, *back)]
