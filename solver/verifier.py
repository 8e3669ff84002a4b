"""Replays a plan against the trip and the city's data. It shares no code with the search."""

from collections.abc import Iterator
from datetime import datetime

from cities.hours import opening
from cities.model import City
from cities.travel.hop import Hop
from cities.travel.network import Network
from solver import clock
from solver.plans import Break, Itinerary, Leg, Option, Plan, Visit
from solver.spots import restaurant_at
from solver.travel import network_for, on_foot, without_taxis
from solver.trip import LUGGAGE_MINUTES, BreakKind, Trip

Faults = Iterator[str]


class UnsoundPlanError(Exception):
    """A bug of ours, caught before anyone could follow the plan."""


def verify(plan: Plan, trip: Trip, city: City, network: Network | None = None) -> None:
    days: list[Itinerary] = [*plan.options, *([plan.as_asked] if plan.as_asked.fits else [])]
    faults = [fault for day in days for fault in faults_of(day, trip, city, network)]
    if not plan.options and plan.reason is None:
        faults.append("no option, and no reason")
    if faults:
        raise UnsoundPlanError("; ".join(dict.fromkeys(faults)))


def faults_of(day: Itinerary, trip: Trip, city: City, network: Network | None = None) -> list[str]:
    """Every way in which the day breaks a limit or misstates itself."""
    named = (*day.outward.route, *day.return_.route, *(visit.place for visit in day.visits))
    places = trip.places(city)
    if unknown := {place for place in named if place not in places}:
        return [f"{min(unknown)} is not a place"]
    if faults := list(_shape(day, trip)):
        return faults
    replay = _Replay(trip, city, network or network_for(trip, city, named))
    faults = [*replay.day(day), *_wishes(day, trip), *_spending(day, trip, city)]
    faults += [*_turns(day, trip), *_walking(day, trip), *_sense(day, trip, city)]
    return faults + list(replay.way_back(day)) if isinstance(day, Option) else faults


def _shape(day: Itinerary, trip: Trip) -> Faults:
    outward, back = day.outward.route, day.return_.route
    start = trip.progress.at if trip.progress else trip.origin
    if outward[:1] != (start,) or back[-1:] != (trip.home,) or outward[-1:] != back[:1]:
        yield "the legs do not lead from the start to the end"
        return
    for leg in (day.outward, day.return_):
        if [(hop.from_, hop.to) for hop in leg.hops] != list(
            zip(leg.route, leg.route[1:], strict=False)
        ):
            yield "the hops do not follow the route"
        stops = [visit.stop for visit in leg.visits]
        on_route = all(leg.route[v.stop : v.stop + 1] == (v.place,) for v in leg.visits)
        if not on_route or stops != sorted(stops):
            yield "the visits do not follow the route"
        if any(leg.route[each.stop : each.stop + 1] != (each.place,) for each in leg.breaks):
            yield "the breaks do not follow the route"
    if day.lunch and day.lunch.place != outward[-1]:
        yield "lunch is not where the legs part"
    if trip.progress is None:
        if trip.source is not None and not (
            trip.source in outward[:2] and trip.source in back[-2:]
        ):
            yield "the source is not passed first and last"
        if trip.destination not in (None, outward[-1]):
            yield "the legs do not meet at the destination"


def _insisted(trip: Trip) -> set[str]:
    named = (trip.source, trip.destination, trip.first, trip.last)
    musts = {*trip.must, *trip.outward.must, *trip.return_.must, *trip.bookings}
    return musts | {place for place in named if place is not None}


def _turns(day: Itinerary, trip: Trip) -> Faults:
    ends = () if trip.progress else (trip.source, trip.destination)
    visited = [visit.place for visit in day.visits if visit.place not in ends]
    if (trip.first in visited[1:] and not trip.done) or trip.last in visited[:-1]:
        yield "the first or the last stop is out of turn"
    if trip.max_stops is not None and len(day.visits) > max(0, trip.max_stops - len(trip.done)):
        yield "the day has too many stops"
    bags = {each.kind: each for each in day.breaks if each.kind.endswith("luggage")}
    if tuple(bags) != trip.luggage_stops or {each.place for each in bags.values()} - {trip.luggage}:
        yield "the luggage is not left and collected"
    stays: tuple[Visit | Break, ...] = (*day.visits, *day.breaks)
    starts = sorted(each.start for each in stays if each.start)
    for kind, turn in ("drop_luggage", 0), ("collect_luggage", -1):
        if any(each.kind == kind and each.start != starts[turn] for each in day.breaks):
            yield "the luggage is carried around"


def _walking(day: Itinerary, trip: Trip) -> Faults:
    metres = sum(hop.metres for hop in day.hops)
    if isinstance(day, Option) and day.walk_metres != metres:
        yield "the walking is not as stated"
    metres += trip.progress.walked_metres if trip.progress else 0
    limit = trip.walk_limit_km
    if (
        day.visits
        and limit is not None
        and metres > 1000 * limit + 0.001
        and any(hop.metres for hop in day.hops)
    ):
        yield "the day walks more than its limit"


def _sense(day: Itinerary, trip: Trip, city: City) -> Faults:
    """The rules for the sights that the planner chose by itself."""
    places, insisted = trip.places(city), _insisted(trip)
    added = [(visit, places[visit.place]) for visit in day.visits if visit.place not in insisted]
    wet = clock.bad_weather(trip, city)
    for visit, place in added:
        if trip.indoor and not place.usual.indoor:
            yield f"{place.id} is not indoors"
        start, end = visit.start, visit.end
        if start is None or end is None:
            continue
        if not place.usual.indoor and any(start < last and first < end for first, last in wet):
            yield f"{place.id} is visited in bad weather"
        if trip.preset and place.usual.daylight:
            light = clock.daylight(trip, city)
            if not any(dawn <= start and end <= dusk for dawn, dusk in light):
                yield f"{place.id} is visited in the dark"
    voted = {*trip.top_picks.values(), *(place for votes in trip.votes.values() for place in votes)}
    for kinds in ("museum", "gallery"), ("church", "cathedral"):
        alike = [place for _, place in added if place.kind in kinds and place.id not in voted]
        unwanted = [place for place in alike if place.usual.interest not in trip.interests]
        if trip.preset and not trip.indoor and len(unwanted) > 3:
            yield f"the day has more than three of the kind {kinds[0]}"


def _wishes(day: Itinerary, trip: Trip) -> Faults:
    visited = [visit.place for visit in day.visits]
    settled = {*trip.skip, *(trip.progress.done if trip.progress else ())}
    ends = {end for end in (trip.source, trip.destination) if end is not None}
    musts = (_insisted(trip) | ends) - settled
    if len(set(visited)) < len(visited) or settled.intersection(visited):
        yield "a place is visited twice, or though it was skipped"
    voted = {*trip.top_picks.values(), *(place for votes in trip.votes.values() for place in votes)}
    if trip.optional is not None and set(visited) - {*musts, *trip.optional, *voted}:
        yield "a place is visited that nobody asked for"
    if trip.progress is None and ends - set(visited):
        yield "the source or the destination is not visited"
    moved = set()
    if trip.progress is None:
        moved |= {v.place for v in day.outward.visits if v.place in trip.return_.must} - ends
        moved |= {v.place for v in day.return_.visits if v.place in trip.outward.must} - ends
    option = day if isinstance(day, Option) else None
    if musts - set(visited) != set(option.dropped if option else ()):
        yield "a must-see is missing without a word"
    if moved != set(option.to_outward + option.to_return if option else ()):
        yield "a must-see changes legs without a word"
    if option and any(left_out.place in visited for left_out in option.left_out):
        yield "a place is both visited and left out"


def _spending(day: Itinerary, trip: Trip, city: City) -> Faults:
    if trip.spending_cap is None or not day.visits:
        return
    places = trip.places(city)
    entries = sum(places[visit.place].price or 0 for visit in day.visits)
    fares = sum(hop.fare or 0 for hop in day.hops)
    left = max(0, trip.spending_cap - (trip.progress.spent if trip.progress else 0))
    if entries + fares > left + 0.011:
        yield "the day costs more than the cap"


class _Replay:
    """Lives one day from its first minute, trusting nothing that the plan says about times."""

    def __init__(self, trip: Trip, city: City, network: Network) -> None:
        self._trip, self._city, self._network = trip, city, network
        self._places = trip.places(city)
        self._start = clock.start_time(trip, city)
        self._minute = 0

    def day(self, day: Itinerary) -> Faults:
        trip = self._trip
        yield from self._leg(day.outward, None if trip.progress else trip.outward.minutes)
        yield from self._break(day.lunch) if day.lunch else ()
        yield from self._leg(day.return_, None if trip.progress else trip.return_.minutes)
        if self._minute > self._last_minute():
            yield "the day ends too late"
        if isinstance(day, Option) and day.visits:
            said = {*(each.kind for each in day.breaks), *day.breaks_left_out}
            for kind in trip.breaks.keys() - said:
                if self._is_due(kind):
                    yield f"the {kind} break is missing"

    def way_back(self, option: Option) -> Faults:
        way, deadline = option.way_back, clock.deadline(self._trip, self._city)
        if way is None or deadline is None:
            if deadline and self._trip.back is not None and option.hops:
                yield "the way back is missing"
            return
        network, ends = self._network, (option.hops[-1].from_, self._trip.home)
        hop = network.hop(*ends, way.leave_by)
        if way.hop.mode == "walk" and hop and hop.mode != "walk":
            hop = network_for(on_foot(self._trip), self._city, ends).hop(*ends, way.leave_by)
        if (stated := way.without_taxi) and stated.leaves:
            trip = on_foot(self._trip) if stated.mode == "walk" else without_taxis(self._trip)
            other = network_for(trip, self._city, ends).hop(*ends, stated.leaves)
            if other is None or self._at(stated.leaves) + other.minutes > self._last_minute():
                yield "leaving without a taxi at the stated time is too late"
        if hop is None or self._at(way.leave_by) + hop.minutes > self._last_minute():
            yield "leaving at the leave-by time is too late"
        elif way.safe and hop.mode != "walk":
            missed = network.if_missed(hop)
            if not missed or not missed.arrives or self._at(missed.arrives) > self._at(deadline):
                yield "the way back is called safe, but its ride cannot be missed"

    def _last_minute(self) -> float:
        trip, home_by = self._trip, clock.home_by(self._trip, self._city)
        if home_by is not None and (trip.back is not None or trip.progress):
            return self._at(home_by)
        ashore = clock.minutes_ashore(trip, self._city)
        return float("inf") if ashore is None else ashore

    def _leg(self, leg: Leg, budget: int | None) -> Faults:
        began = self._minute
        for stop in range(len(leg.route)):
            if stop > 0:
                yield from self._hop(leg.hops[stop - 1])
            stays: list[Visit | Break] = [*leg.visits, *leg.breaks]
            here = [each for each in stays if each.stop == stop]
            for each in (
                sorted(here, key=lambda each: (each.start, each.end)) if leg.breaks else here
            ):
                yield from self._visit(each) if isinstance(each, Visit) else self._break(each)
        if self._minute - began != leg.minutes:
            yield f"a leg takes {self._minute - began} min, not {leg.minutes}"
        if budget is not None and self._minute - began > budget:
            yield "a leg is over its budget"

    def _hop(self, claimed: Hop) -> Faults:
        now = self._start and clock.after(self._start, self._minute, self._city)
        real = self._network.hop(claimed.from_, claimed.to, now)
        if real is None or (real.mode, real.minutes, real.metres, real.rides) != (
            claimed.mode,
            claimed.minutes,
            claimed.metres,
            claimed.rides,
        ):
            yield f"the hop from {claimed.from_} to {claimed.to} is not as stated"
        self._minute += (real or claimed).minutes

    def _visit(self, visit: Visit) -> Faults:
        trip, place = self._trip, self._places[visit.place]
        stay = trip.stay_at(place)
        if visit.minutes != stay:
            yield f"the stay at {place.id} is not the one asked for"
        if trip.date is None:
            self._minute += stay
            return
        if visit.start is None or visit.end is None:
            yield f"the visit to {place.id} has no times"
            return
        start, end = self._at(visit.start), self._at(visit.end)
        if start < self._minute or end - start != stay:
            yield f"the visit to {place.id} cannot happen at its stated times"
        self._minute = round(max(self._minute, start)) + stay
        if place.id in trip.bookings:
            booked = clock.moment_of(trip.bookings[place.id], trip, self._city)
            if booked is None or start != self._at(booked):
                yield f"the booking at {place.id} is missed"
            return
        hours = opening(place, self._city, trip.date)
        inside = any(self._at(a) <= start and end <= self._at(b) for a, b in hours.spans)
        if place.is_event:
            inside = any(self._at(begins) == start for begins, _ in hours.spans)
        if not inside and (hours.status != "always" or place.closed):
            yield f"{place.id} is closed during its visit"

    def _is_due(self, kind: BreakKind) -> bool:
        window = clock.break_window(self._trip, self._city, kind)
        if window is None:
            return False
        opens, closes = map(self._at, window)
        return max(0, opens) + self._trip.breaks[kind].minutes <= min(closes, self._last_minute())

    def _break(self, taken: Break) -> Faults:
        trip, kind = self._trip, taken.kind
        start, end = self._at(taken.start), self._at(taken.end)
        window = clock.break_window(trip, self._city, kind)
        opens, closes = map(self._at, window) if window else (0, float("inf"))
        minutes = trip.breaks[kind].minutes if window else LUGGAGE_MINUTES
        if start < max(self._minute, opens) or end > closes or end - start != minutes:
            yield f"the {kind} break is outside its window"
        self._minute = round(max(self._minute, end))
        if taken.venue is not None:
            yield from self._restaurant(taken)

    def _restaurant(self, meal: Break) -> Faults:
        trip, place = self._trip, self._places[meal.place]
        known = restaurant_at(self._city, place)
        if meal.kind == "lunch" and trip.restaurant is not None:
            if meal.place != trip.restaurant:
                yield "lunch is not at the restaurant that was chosen"
        elif known is None or not trip.would_eat_at(known):
            yield f"{meal.venue} is not a restaurant that suits the trip"
        assert trip.date is not None
        listed = known.as_place() if known else place.but(kind=None)
        hours = opening(listed, self._city, trip.date)
        is_open = any(opens <= meal.start and meal.end <= closes for opens, closes in hours.spans)
        if listed.hours and hours.status != "always" and not is_open:
            yield f"{meal.venue} is closed during the meal"

    def _at(self, moment: datetime) -> float:
        """Minutes from the start, counted in real time."""
        assert self._start is not None
        return (moment.timestamp() - self._start.timestamp()) / 60
