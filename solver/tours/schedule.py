"""A tour lived through in real hops: when each thing happens, and what goes wrong."""

from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import NamedTuple

from cities.travel.hop import Hop
from cities.travel.network import NO_WAY
from solver.asking.breaks import Spot, others
from solver.kernel.problem import Windows
from solver.plans import Break, Cost, Itinerary, Leg, Visit
from solver.tours.space import END, START, SearchSpace, Tour
from solver.tours.timing import Over


class Call(NamedTuple):
    """Reaching one point of the route."""

    node: int
    hop: Hop | None
    """None where the traveller is there already."""
    arrival: int
    start: int | None
    """Of the visit. None: only passed."""


@dataclass
class Schedule:
    space: SearchSpace
    tour: Tour
    legs: list[list[Call]] = field(default_factory=list)
    minutes: list[int] = field(default_factory=list)
    lunch: int = 0
    finish: int = 0
    unreached: list[int] = field(default_factory=list)
    """Nodes to which there is no way."""
    shut: list[Call] = field(default_factory=list)
    """Visits outside their windows. They are timed as if the door were open."""
    lunch_missed: bool = False

    @property
    def calls(self) -> list[Call]:
        return self.legs[0] + self.legs[1]

    @property
    def hops(self) -> list[Hop]:
        return [call.hop for call in self.calls if call.hop]

    @property
    def arcs(self) -> list[tuple[int, int, int]]:
        """From, to and the real minutes of each hop."""
        nodes = (START, *(call.node for call in self.calls))
        steps = zip(nodes, self.calls, strict=False)
        return [(here, call.node, call.hop.minutes) for here, call in steps if call.hop]

    @property
    def informed_space(self) -> SearchSpace:
        """The space with this day's real departures in place of planning minutes."""
        if not self.space.network.timetabled:
            return self.space
        travel = self.space.travel.copy()
        for here, there, minutes in self.arcs:
            travel[here, there] = minutes
        return replace(self.space, travel=travel)

    def arriving_by(self, hop: Hop) -> Call:
        return next(call for call in self.calls if call.hop is hop)

    @cached_property
    def over(self) -> Over:
        request = self.space.request
        spent = zip((*self.minutes, self.finish), (*request.budgets, request.total), strict=True)
        over = Over(*(-NO_WAY if limit is None else used - limit for used, limit in spent))
        if request.walk_limit is not None and self.metres > request.walk_limit:
            return over._replace(walk=self.metres - request.walk_limit)
        return over

    @property
    def metres(self) -> int:
        return sum(hop.metres for hop in self.hops)

    @property
    def out_of_turn(self) -> bool:
        """The first stop that was asked for is not first, or the last is not last."""
        space, request = self.space, self.space.request
        places = [space.ids[node] for node in space.sights(self.tour.without(space.ends))]
        return request.first in places[1:] or request.last in places[:-1]

    @cached_property
    def cost(self) -> Cost:
        space = self.space
        places = [space.request.places[space.ids[node]] for node in space.sights(self.tour)]
        fares = [hop.fare for hop in self.hops if hop.mode != "walk"]
        return Cost(
            entries=round(sum(place.price or 0 for place in places), 2),
            fares=round(sum(fare or 0 for fare in fares), 2),
            unpriced=tuple(
                place.id
                for place in places
                if place.price is None
                and (not place.usual.free if place.fee is None else place.fee)
            ),
            unpriced_rides=fares.count(None),
        )

    @property
    def overspend(self) -> float:
        cap = self.space.request.cap
        return 0 if cap is None else max(0, round(self.cost.total - cap, 2))

    @property
    def faults(self) -> int:
        """How many things go wrong that more time would not mend."""
        return len(self.unreached) + len(self.shut) + self.lunch_missed + self.out_of_turn

    @property
    def in_time(self) -> bool:
        return not (self.faults or self.over.need)

    @property
    def fits(self) -> bool:
        if (
            not self.in_time
            or self.overspend
            or self.over.walk > 0
            or self.space.crowded(self.tour)
        ):
            return False
        return not (self.space.cautious and self.risky_hop)

    @cached_property
    def risky_hop(self) -> Hop | None:
        """A ride that cannot be missed: the last hop, or with a timetable any of them."""
        deadline, ways = self.space.request.deadline, self.space.ways
        if deadline is None:
            return None
        hops = self.hops if self.space.network.timetabled else self.hops[-1:]
        rides = (hop for hop in reversed(hops) if hop.mode != "walk")
        return next((ride for ride in rides if not ways.can_be_missed(ride, deadline)), None)

    def day(self) -> Itinerary:
        request = self.space.request
        outward = self._leg(0, request.start)
        lunch = next((each for each in outward.breaks if each.kind == "lunch"), None)
        if lunch:
            outward = outward.but(breaks=[each for each in outward.breaks if each is not lunch])
        elif request.lunch:
            lunch = self._break(
                Spot("lunch", outward.route[-1], *request.lunch), self.lunch, len(outward.hops)
            )
        return Itinerary(outward=outward, return_=self._leg(1, outward.route[-1]), lunch=lunch)

    def _leg(self, leg: int, first: str) -> Leg:
        route, visits, breaks, hops = [first], [], [], []
        for call in self.legs[leg]:
            if call.hop:
                route.append(call.hop.to)
                hops.append(call.hop)
            if call.start is not None and call.node in self.space.spots:
                breaks.append(self._break(self.space.spots[call.node], call.start, len(hops)))
            elif call.start is not None:
                visits.append(self._visit(call, call.start, stop=len(hops)))
        return Leg(
            minutes=self.minutes[leg],
            budget=self.space.request.budgets[leg],
            route=tuple(route),
            visits=tuple(visits),
            hops=tuple(hops),
            breaks=tuple(breaks),
        )

    def _break(self, spot: Spot, start: int, stop: int) -> Break:
        request = self.space.request
        begins, ends = request.moment(start), request.moment(start + spot.stay)
        assert begins is not None
        assert ends is not None
        return Break(
            place=spot.place,
            start=begins,
            end=ends,
            kind=spot.kind,
            stop=stop,
            venue=spot.venue,
            cuisine=spot.cuisine,
            hours_known=spot.hours_known,
            others=others(request, spot, start) if spot.venue else (),
        )

    def _visit(self, call: Call, start: int, stop: int) -> Visit:
        request, place = self.space.request, self.space.ids[call.node]
        access, stay = self.space.candidates.access[place], self.space.stops[call.node].stay
        return Visit(
            place=place,
            minutes=stay,
            stop=stop,
            start=request.moment(start),
            end=request.moment(start + stay),
            wait=start - call.arrival,
            hours=access.status,
            open=access.spans,
            booked=access.booking is not None,
            price=request.places[place].price,
        )


def schedule(space: SearchSpace, tour: Tour) -> Schedule:
    """Every hop leaves, and every visit starts, as early as it can."""
    request = space.request
    lunches = [n for n in tour.visited if n in space.spots and space.spots[n].kind == "lunch"]
    if not request.two_legs:
        cut = tour.visited.index(lunches[0]) + 1 if lunches else (len(tour.visited) + 1) // 2
        tour = Tour(tour.visited[:cut], tour.visited[cut:])
    found = Schedule(space, tour)
    outward, back = space.points(tour)
    here, time = _walk(found, outward, START, 0)
    if lunches:
        found.minutes[0] = found.legs[0][-1].arrival
    if request.lunch:
        start = _earliest(time, request.lunch.windows)
        found.lunch_missed = start is None
        found.lunch = time if start is None else start
        time = found.lunch + request.lunch.stay
    _, found.finish = _walk(found, back, here, time)
    return found


def _walk(found: Schedule, points: list[tuple[int, bool]], here: int, time: int) -> tuple[int, int]:
    """Add one leg, and return where and when it ends."""
    space, began, calls = found.space, time, []
    for node, visited in points:
        hop = None
        if space.ids[here] != space.ids[node]:
            hop = space.hop(here, node, time)
            if hop is None:
                found.unreached.append(here if node == END else node)
                continue
            time += hop.minutes
        start = _earliest(time, space.stops[node].windows) if visited else None
        call = Call(node, hop, time, time if visited and start is None else start)
        if call.start is not None:
            time = call.start + space.stops[node].stay
            if start is None:
                found.shut.append(call)
        calls.append(call)
        here = node
    found.legs.append(calls)
    found.minutes.append(time - began)
    return here, time


def _earliest(time: int, windows: Windows | None) -> int | None:
    if windows is None:
        return time
    return min((max(time, first) for first, last in windows if time <= last), default=None)
