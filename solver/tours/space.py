"""A request laid out for searching: numbered nodes, and whole minutes between them."""

from collections.abc import Collection
from dataclasses import dataclass, replace
from functools import cached_property
from math import ceil, floor
from typing import NamedTuple, Self

import numpy as np

from cities.arrays import Ints
from cities.travel.hop import Hop
from cities.travel.network import NO_WAY, Network
from solver import clock
from solver.asking.candidates import Candidates, candidates
from solver.asking.request import Request
from solver.kernel.problem import Candidate, Need
from solver.tours.ways import Ways
from solver.tours.worth import Worth
from solver.travel import network_for
from solver.trip import Trip

START, END = 0, 1
"""The nodes that are never visited. A place that is also one of them has a node of its own."""

CENTS = 100

_SAMPLED_MINUTE = 60
"""When a timetable is read for planning minutes. It must not move with the limits of the day,
or an offer of more time would be planned on other figures than it was tried on."""

Nodes = tuple[int, ...]


class Tour(NamedTuple):
    """The nodes visited on each leg, in order."""

    outward: Nodes = ()
    back: Nodes = ()

    @property
    def visited(self) -> Nodes:
        return self.outward + self.back

    def without(self, nodes: Collection[int]) -> "Tour":
        return Tour(*[tuple([node for node in leg if node not in nodes]) for leg in self])


@dataclass(frozen=True)
class SearchSpace:
    request: Request
    candidates: Candidates
    network: Network
    ways: Ways
    ids: tuple[str, ...]
    """The place of each node."""
    travel: Ints
    """Planning minutes. With a timetable they are a guide, and only a schedule is the truth."""
    cap: int | None
    """In cents: what entries may cost."""
    cautious: bool = True
    """Whether the day must survive a missed ride."""

    @classmethod
    def of(cls, request: Request) -> Self:
        chosen = candidates(request)
        ids = (request.start, request.trip.origin, *request.ends, *request.musts, *chosen.searched)
        network = network_for(request.trip, request.city, ids)
        row = {place: index for index, place in enumerate(dict.fromkeys(ids))}
        rows = [row[place] for place in ids]
        travel = network.minutes(request.moment(_SAMPLED_MINUTE))[np.ix_(rows, rows)]
        travel[np.equal.outer(rows, rows)] = 0
        cap = None if request.cap is None else floor(round(request.cap * CENTS, 6))
        return cls(request, chosen, network, Ways(network, request.trip.origin), ids, travel, cap)

    def revised(self, trip: Trip) -> Self:
        """The same places for a trip with other budgets, stays or deadline."""
        return replace(self, request=Request.of(trip, self.request.city))

    @cached_property
    def node(self) -> dict[str, int]:
        return {place: node for node, place in enumerate(self.ids) if node > END}

    @cached_property
    def source(self) -> int | None:
        return self.node.get(self.request.source or "")

    @cached_property
    def destination(self) -> int | None:
        return self.node.get(self.request.destination or "")

    @cached_property
    def ends(self) -> Nodes:
        return tuple(self.node[place] for place in self.request.ends)

    @cached_property
    def musts(self) -> dict[int, int | None]:
        """Each with the leg that it was asked on, if any."""
        return {self.node[place]: leg for place, leg in self.request.musts.items()}

    @cached_property
    def optional(self) -> Nodes:
        return tuple(self.node[place] for place in self.candidates.searched)

    @cached_property
    def worth(self) -> Worth:
        return Worth.of(self.request, (None, None, *self.ids[END + 1 :]))

    @cached_property
    def stops(self) -> tuple[Candidate, ...]:
        stops = [Candidate(), Candidate()]
        for place, node in self.node.items():
            stay = self.request.stay(place)
            stops.append(
                Candidate(
                    stay=stay,
                    score=self.worth.scores[node],
                    windows=self.candidates.access[place].windows(stay),
                    need=Need.REQUIRED if node in self.ends else Need.OPTIONAL,
                    price=ceil(round((self.request.places[place].price or 0) * CENTS, 6)),
                )
            )
        return tuple(stops)

    @cached_property
    def guarded_travel(self) -> Ints:
        """`travel`, with the last hop longer by what a missed ride would cost beyond the buffer."""
        request = self.request
        if not self.cautious or request.deadline is None or self.network.timetabled:
            return self.travel
        travel, buffer = self.travel.copy(), clock.buffer_minutes(request.trip)
        for node, place in enumerate(self.ids):
            if place != request.trip.origin:
                travel[node, END] = max(travel[node, END], self._home_if_missed(node) - buffer)
        return travel

    @cached_property
    def exact(self) -> bool:
        """Whether the best tour on this space is certainly the best day."""
        # The allowance for a missed ride belongs to the deadline, but would also use up a budget.
        # It is also the night's, though the ride may be taken by day.
        blurred = (self.guarded_travel != self.travel).any() and (
            self.request.budgets[1] is not None or self._touches_night
        )
        return self.worth.exact and not self.network.timetabled and not blurred

    @property
    def _touches_night(self) -> bool:
        rides = (ride for node in range(len(self.ids)) for ride in self._rides_home(node))
        return any(map(self.network.may_not_run, rides))

    def _rides_home(self, node: int) -> list[Hop]:
        """The first and the last of the day, if the way from here is a ride."""
        first = self.hop(node, END, 0)
        if first is None or first.mode == "walk" or self.request.total is None:
            return []
        return [first, self.hop(node, END, max(0, self.request.total - first.minutes)) or first]

    def _home_if_missed(self, node: int) -> int:
        """The most minutes that a missed ride home can take. 0 for a walk."""
        return max(
            (
                ride.wait + missed.minutes if (missed := self.network.if_missed(ride)) else NO_WAY
                for ride in self._rides_home(node)
            ),
            default=0,
        )

    def hop(self, here: int, there: int, minute: int) -> Hop | None:
        return self.ways.hop(self.ids[here], self.ids[there], self.request.moment(minute))

    def rank(self, tour: Tour) -> tuple[int, int, int]:
        """Higher is better: must-sees kept, then worth, then the fewest changes."""
        visited = set(tour.visited)
        kept = sum(node in visited for node in self.musts)
        return kept, self.worth.of_all(visited), -sum(map(len, self.moved(tour)))

    def moved(self, tour: Tour) -> Tour:
        """The must-sees on each leg that were asked for on the other."""
        return Tour(
            *(
                tuple(node for node in nodes if self.musts.get(node) == 1 - leg)
                for leg, nodes in enumerate(tour)
            )
        )

    def overspend(self, tour: Tour, *more: int) -> int:
        """In cents: how far the entries alone go over the cap."""
        if self.cap is None:
            return 0
        return max(0, sum(self.stops[node].price for node in (*tour.visited, *more)) - self.cap)

    def dropped(self, tour: Tour) -> Nodes:
        return tuple(node for node in self.musts if node not in tour.visited)

    def points(self, tour: Tour) -> tuple[list[tuple[int, bool]], list[tuple[int, bool]]]:
        """Each leg's nodes after its first point, passed or visited, and which of the two."""
        outward, back = tour.without(self.ends)
        source = () if self.source is None else (self.source,)
        destination = () if self.destination is None else (self.destination,)
        return (
            [(node, node in tour.outward) for node in (*source, *outward, *destination)],
            [(node, node in tour.back) for node in (*destination, *back, *source, END)],
        )
