"""A request laid out for searching: numbered nodes, and whole minutes between them."""

from collections.abc import Collection
from dataclasses import dataclass, replace
from functools import cached_property
from math import ceil, floor
from typing import NamedTuple, Self

import numpy as np

from cities.arrays import Ints
from cities.travel.hop import Hop
from cities.travel.network import NO_WAY
from solver import clock
from solver.asking.breaks import Spot
from solver.asking.candidates import Candidates, candidates
from solver.asking.guiding import MOST_HOP_POINTS, Quota, hop_points, quotas
from solver.asking.request import Request
from solver.kernel.problem import Candidate, Need, Tally
from solver.tours.ways import Ways
from solver.tours.worth import Worth
from solver.travel import TripNetwork, network_for
from solver.trip import LUGGAGE_MINUTES, BreakKind, Trip

START, END = 0, 1
"""The nodes that are never visited. A place that is also one of them has a node of its own."""

CENTS = 100

_SAMPLED_MINUTE = 60
"""When a timetable is read for planning minutes. It must not move with the limits of the day,
or an offer of more time would be planned on other figures than it was tried on."""
_FURTHEST_WALK = 200_000
"""Metres. No day walks more, and the kernel has only so many bits for its tallies."""
_URGENCY_OF_THE_BEST, _URGENCY_AN_HOUR_AWAY = 120, 240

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
    network: TripNetwork
    ways: Ways
    ids: tuple[str, ...]
    """The place of each node."""
    travel: Ints
    """Planning minutes. With a timetable they are a guide, and only a schedule is the truth."""
    cap: int | None
    """In cents: what entries may cost."""
    cautious: bool = True
    """Whether the day must survive a missed ride."""
    walk_margin: int = 0
    """Metres that the search keeps in hand, since real departures turned out to need them."""

    @classmethod
    def of(cls, request: Request) -> Self:
        chosen = candidates(request)
        ids = (request.start, request.trip.home, *request.ends, *request.musts, *chosen.searched)
        ids += tuple(spot.place for spot in chosen.spots)
        network = network_for(request.trip, request.city, ids)
        travel = _by_node(network.minutes(request.moment(_SAMPLED_MINUTE)), ids)
        cap = None if request.cap is None else floor(round(request.cap * CENTS, 6))
        return cls(request, chosen, network, Ways(network, request.trip.home), ids, travel, cap)

    def revised(self, trip: Trip) -> Self:
        """The same places for a trip with other budgets, stays or deadline."""
        return replace(
            self, request=Request.of(trip, self.request.city, lenient=self.request.lenient)
        )

    @cached_property
    def node(self) -> dict[str, int]:
        """Of each sight."""
        nodes = range(END + 1, len(self.ids) - len(self.spots))
        return {self.ids[node]: node for node in nodes}

    @cached_property
    def spots(self) -> dict[int, Spot]:
        """The nodes that are no sights. They come last."""
        spots = self.candidates.spots
        return dict(enumerate(spots, len(self.ids) - len(spots)))

    @cached_property
    def luggage(self) -> dict[BreakKind, int]:
        """Every day calls at these, so no tour names them."""
        kinds = self.request.trip.luggage_stops
        return {spot.kind: node for node, spot in self.spots.items() if spot.kind in kinds}

    @cached_property
    def breaks(self) -> Nodes:
        """The spots that the search chooses from."""
        return tuple(node for node, spot in self.spots.items() if spot.kind not in self.luggage)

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
        places = (None, None, *self.node, *[None] * len(self.spots))
        worth = Worth.of(self.request, places, self.candidates.tolls)
        # A named restaurant is worth one fine sight more than a break with nowhere to sit.
        fine = round(worth.unit * max(map(self.request.worth, self.node), default=1))
        for_spots = (fine * (1 + bool(spot.venue)) for spot in self.spots.values())
        return replace(worth, scores=(*worth.scores[: END + 1 + len(self.node)], *for_spots))

    @cached_property
    def stops(self) -> tuple[Candidate, ...]:
        stops, worth = [Candidate(), Candidate()], self.worth
        kinds = {node: kind for kind, nodes in enumerate(worth.kinds) for node in nodes}
        for place, node in self.node.items():
            stay = self.request.stay(place)
            stops.append(
                Candidate(
                    stay=stay,
                    score=worth.scores[node] - worth.fading.get(node, 0),
                    windows=self.candidates.access[place].windows(stay),
                    need=Need.REQUIRED if node in self.ends else Need.OPTIONAL,
                    price=ceil(round((self.request.places[place].price or 0) * CENTS, 6)),
                    kind=kinds.get(node),
                    fading=worth.fading.get(node, 0),
                    urgency=self._urgency(node) if self.request.trip.preset else 0,
                )
            )
        slots = {kind: slot for slot, kind in enumerate(self.request.breaks)}
        for node, spot in self.spots.items():
            stop = Candidate(spot.stay, worth.scores[node], spot.windows, slot=slots.get(spot.kind))
            stops.append(stop)
        return tuple(stops)

    def _urgency(self, node: int) -> int:
        """Far and much wanted sights come early, so that a delay costs the least."""
        wanted = 1 if node in self.musts else max(0, self.worth.scores[node]) / self._best_score
        hours_away = min(1, int(self.travel[node, END]) / 60)
        return round(_URGENCY_OF_THE_BEST * wanted + _URGENCY_AN_HOUR_AWAY * hours_away)

    @cached_property
    def _best_score(self) -> int:
        return max([1, *(self.worth.scores[node] for node in self.node.values())])

    @cached_property
    def quotas(self) -> list[Quota]:
        return quotas(self.request, self.candidates.searched)

    @cached_property
    def metres(self) -> Ints:
        """On foot, along the ways of `guarded_travel`."""
        metres = self.network.metres(self.request.moment(_SAMPLED_MINUTE))
        return self._by_the_luggage(_by_node(metres, self.ids))

    @cached_property
    def tallies(self) -> list[Tally]:
        found = [
            Tally(
                np.array([place in quota.places for place in self.ids]) * self._is_sight, quota.room
            )
            for quota in self.quotas
        ]
        if (limit := self.request.walk_limit) is not None and limit < _FURTHEST_WALK:
            found.append(Tally(self.metres, max(0, limit - self.walk_margin)))
        return [self._hop_tolls, *found] if self._hop_tolls else found

    @cached_property
    def _hop_tolls(self) -> Tally | None:
        """A traveller who asked for taxis is not put off them."""
        price = round(self.candidates.tolls.a_point * self.worth.unit)
        if not price:
            return None
        trip, taxis = self.request.trip, np.zeros_like(self.travel)
        if trip.takes_taxis and trip.taxi is None:
            pairs = self.network.by_taxi(self.request.moment(_SAMPLED_MINUTE), asked_too=False)
            taxis = _by_node(pairs.astype(np.int64), self.ids)
        # Whoever goes straight to a meal waits for it, which is as tedious as a long hop.
        minutes = self._usual_travel.copy()
        for node in self.breaks:
            opens = min((opens for opens, _ in self.spots[node].windows or ()), default=0)
            minutes[START, node] = max(minutes[START, node], opens)
        return Tally(self._by_the_luggage(hop_points(minutes, taxis)), MOST_HOP_POINTS, price)

    @cached_property
    def _usual_travel(self) -> Ints:
        """`travel`, before anything was learnt from real departures."""
        return _by_node(self.network.minutes(self.request.moment(_SAMPLED_MINUTE)), self.ids)

    def value(self, tour: Tour) -> int:
        """The worth of its stops, less the tolls of its hops."""
        worth = self.worth.of_all(set(tour.visited))
        if (tolls := self._hop_tolls) is None:
            return worth
        passed = (node for leg in self.points(tour) for node, _ in leg)
        path = [START, *(node for node in passed if node not in self.luggage.values())]
        return worth - tolls.price * int(tolls.amounts[path[:-1], path[1:]].sum())

    @cached_property
    def _is_sight(self) -> Ints:
        return np.isin(np.arange(len(self.ids)), list(self.node.values())).astype(np.int64)

    @cached_property
    def guarded_travel(self) -> Ints:
        """What is searched: with a missed ride, the luggage, and the first and last stop in it."""
        travel = self._by_the_luggage(self._allowing_for_a_miss, LUGGAGE_MINUTES)
        others = [node for node in range(END + 1, len(self.ids)) if node != self.source]
        if (first := self.request.first) is not None:
            travel[others, self.node[first]] = NO_WAY
        if (last := self.request.last) is not None:
            travel[self.node[last], others] = NO_WAY
        # A rest is for going on after.
        travel[[node for node in self.breaks if self.spots[node].kind == "rest"], END] = NO_WAY
        return travel

    def _by_the_luggage(self, amounts: Ints, stay: int = 0) -> Ints:
        """A copy in which the first hop and the last go by way of the luggage."""
        amounts = amounts.copy()
        if (node := self.luggage.get("collect_luggage")) is not None:
            there = END if self.ids[node] == self.ids[END] else node
            amounts[:, END] = amounts[:, there] + stay + amounts[there, END]
        if (node := self.luggage.get("drop_luggage")) is not None:
            amounts[START] = amounts[START, node] + stay + amounts[node]
        return amounts

    @cached_property
    def _allowing_for_a_miss(self) -> Ints:
        """`travel`, with the last hop longer by what a missed ride would cost beyond the buffer."""
        request = self.request
        if not self.cautious or request.deadline is None or self.network.timetabled:
            return self.travel
        travel, buffer = self.travel.copy(), clock.buffer_minutes(request.trip)
        for node, place in enumerate(self.ids):
            if place != request.trip.home:
                travel[node, END] = max(
                    travel[node, END], self.ways.home_if_missed(place, request) - buffer
                )
        return travel

    @cached_property
    def exact(self) -> bool:
        """Whether the best tour in this space is certainly the best day."""
        # The allowance for a missed ride belongs to the deadline, but would also use up a budget.
        # It is also the night's, though the ride may be taken by day.
        blurred = (self._allowing_for_a_miss != self.travel).any() and (
            self.request.budgets[1] is not None
            or bool(self.luggage)
            or any(self.ways.may_ride_home_at_night(place, self.request) for place in self.ids)
        )
        return self.worth.exact and not self.network.timetabled and not blurred

    def hop(self, here: int, there: int, minute: int) -> Hop | None:
        return self.ways.hop(self.ids[here], self.ids[there], self.request.moment(minute))

    def rank(self, tour: Tour) -> tuple[int, int, int, int]:
        """Higher is better: must-sees kept, then breaks, then worth, then the fewest changes."""
        visited = set(tour.visited)
        kept = sum(node in visited for node in self.musts)
        breaks = sum(node in self.spots for node in visited)
        return kept, breaks, self.value(tour), -sum(map(len, self.moved(tour)))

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

    def crowded(self, tour: Tour, *more: int) -> Quota | None:
        """A quota that these sights go over."""
        if not self.quotas:
            return None
        places = {self.ids[node] for node in (*tour.visited, *more) if node not in self.spots}
        return next((each for each in self.quotas if len(places & each.places) > each.room), None)

    def sights(self, tour: Tour) -> Nodes:
        return tuple(node for node in tour.visited if node not in self.spots)

    def breaks_left_out(self, tour: Tour) -> tuple[BreakKind, ...]:
        taken = {self.spots[node].kind for node in tour.visited if node in self.spots}
        taken |= {"lunch"} if self.request.lunch else set()
        return tuple(kind for kind in self.request.breaks if kind not in taken)

    def dropped(self, tour: Tour) -> Nodes:
        return tuple(node for node in self.musts if node not in tour.visited)

    def points(self, tour: Tour) -> tuple[list[tuple[int, bool]], list[tuple[int, bool]]]:
        """Each leg's nodes after its first point, passed or visited, and which of the two."""
        outward, back = tour.without(self.ends)
        source = () if self.source is None else (self.source,)
        destination = () if self.destination is None else (self.destination,)
        there = [(node, node in tour.outward) for node in (*source, *outward, *destination)]
        home = [(node, node in tour.back) for node in (*destination, *back, *source)]
        for kind, node in self.luggage.items():
            if kind == "drop_luggage":
                there.insert(0, (node, True))
            else:
                home.append((node, True))
        return there, [*home, (END, False)]


def _by_node(by_place: Ints, ids: tuple[str, ...]) -> Ints:
    """A table of the network, with a row and a column for each node."""
    row = {place: index for index, place in enumerate(dict.fromkeys(ids))}
    rows = [row[place] for place in ids]
    table = by_place[np.ix_(rows, rows)]
    table[np.equal.outer(rows, rows)] = 0
    return table
