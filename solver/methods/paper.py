"""The published method: order, share the ends, then exchange, delete and add.

It chooses by travel times alone. On a trip with a clock, a day that breaks an opening hour
simply counts as too long.
"""

from functools import cache

from solver.kernel.problem import OUTWARD, RETURN
from solver.methods.choice import Choice
from solver.methods.ordering import shortest_path
from solver.tours.schedule import Schedule, schedule
from solver.tours.space import END, START, Nodes, SearchSpace, Tour
from solver.tours.timing import Timing


def choose(space: SearchSpace) -> Choice:
    method = _Method(space)
    as_asked = method.as_asked()
    if as_asked.fits:
        days = [as_asked]
    else:
        days = method.exchanges(as_asked.tour) or method.deletion(as_asked)
    options = [method.addition(day) for day in days]
    return Choice(as_asked, sorted(options, key=lambda day: space.rank(day.tour), reverse=True))


class _Method:
    def __init__(self, space: SearchSpace) -> None:
        self._space = space
        self._timing = Timing(space)
        self._path = cache(self._shortest_path)
        # With nothing to part the legs, the day is one round trip.
        self._legs = (OUTWARD, RETURN) if space.request.two_legs else (RETURN,)

    def as_asked(self) -> Schedule:
        """A must-see with no leg of its own goes where it leaves the most slack."""
        musts = self._space.musts
        day = self._day(Tour(*(tuple(n for n in musts if musts[n] == leg) for leg in (0, 1))))
        for node in (node for node, leg in musts.items() if leg is None):
            day = min((self._with(day.tour, node, leg) for leg in self._legs), key=_tightness)
        return day

    def exchanges(self, tour: Tour) -> list[Schedule]:
        """Algorithm 1.1: every one-for-one swap between the legs that fits."""
        if len(self._legs) == 1:
            return []
        outward, back = tour.without(self._space.ends)
        swapped = (
            self._day(Tour(_replaced(outward, first, second), _replaced(back, second, first)))
            for first in outward
            for second in back
        )
        return [day for day in swapped if day.fits]

    def deletion(self, day: Schedule) -> list[Schedule]:
        """Algorithm 1.2: drop places from the overlong leg, or give up once none is left."""
        while not day.fits:
            tour = day.tour.without(self._space.ends)
            overlong = [
                node for leg in (OUTWARD, RETURN) if day.over[leg] > 0 for node in tour[leg]
            ]
            suspects = [call.node for call in day.shut if call.node in tour.visited] or overlong
            trials = {node: self._day(tour.without([node])) for node in suspects or tour.visited}
            if not trials:
                return []
            day = trials[min(trials, key=lambda node: self._loss(node, trials[node]))]
        return [day]

    def addition(self, day: Schedule) -> Schedule:
        """Algorithm 1.3: try each optional place on each leg, best first."""
        for node in self._space.optional:
            if self._space.worth.gains(day.tour.visited)[node] > 0:
                trials = (self._with(day.tour, node, leg) for leg in self._legs)
                day = next((trial for trial in trials if trial.fits), day)
        return day

    def _loss(self, node: int, rest: Schedule) -> tuple[int, ...]:
        """The paper leaves this open: the least valued that is enough, or else the longest."""
        worth = self._space.worth.scores[node]
        return (0, worth, *_tightness(rest)) if rest.fits else (1, *_tightness(rest), worth)

    def _with(self, tour: Tour, node: int, leg: int) -> Schedule:
        if len(self._legs) == 1:
            return self._day(Tour((), (*tour.visited, node)))
        return self._day(
            Tour(*((*nodes, node) if i == leg else nodes for i, nodes in enumerate(tour)))
        )

    def _day(self, tour: Tour) -> Schedule:
        """Order each leg, then share out the source and the destination (ILP1)."""
        space = self._space
        outward, back = tour.without(space.ends) if len(self._legs) == 2 else ((), tour.visited)
        first, last = (START, END) if space.source is None else (space.source, space.source)
        outward = self._path(first, frozenset(outward), space.destination)
        turn = (first, *outward)[-1] if space.destination is None else space.destination
        back = self._path(turn, frozenset(back), last)
        return schedule(space, self._timing.shared(Tour(outward, back)))

    def _shortest_path(self, first: int, nodes: frozenset[int], last: int | None) -> Nodes:
        return tuple(shortest_path(self._space.guarded_travel, first, sorted(nodes), last))


def _replaced(nodes: Nodes, old: int, new: int) -> Nodes:
    return tuple(new if node == old else node for node in nodes)


def _tightness(day: Schedule) -> tuple[int, ...]:
    return (day.faults, *sorted(day.over, reverse=True))
