"""Replays a plan against the trip and the city's data. It shares no code with the search."""

from collections.abc import Iterator
from datetime import datetime

from cities.hours import opening
from cities.model import City
from cities.travel.hop import Hop
from cities.travel.network import Network
from solver import clock
from solver.plans import Itinerary, Leg, Option, Plan, Visit
from solver.travel import network_for
from solver.trip import Trip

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
    if unknown := set(named) - trip.places(city).keys():
        return [f"{min(unknown)} is not a place"]
    if faults := list(_shape(day, trip)):
        return faults
    replay = _Replay(trip, city, network or network_for(trip, city, named))
    faults = [*replay.day(day), *_wishes(day, trip), *_spending(day, trip, city)]
    return faults + list(replay.way_back(day)) if isinstance(day, Option) else faults


def _shape(day: Itinerary, trip: Trip) -> Faults:
    outward, back = day.outward.route, day.return_.route
    start = trip.progress.at if trip.progress else trip.origin
    if outward[:1] != (start,) or back[-1:] != (trip.origin,) or outward[-1:] != back[:1]:
        yield "the legs do not lead from the start to the origin"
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
    if trip.progress is None:
        if trip.source is not None and not (
            trip.source in outward[:2] and trip.source in back[-2:]
        ):
            yield "the source is not passed first and last"
        if trip.destination not in (None, outward[-1]):
            yield "the legs do not meet at the destination"


def _wishes(day: Itinerary, trip: Trip) -> Faults:
    visited = [visit.place for visit in day.visits]
    settled = {*trip.skip, *(trip.progress.done if trip.progress else ())}
    ends = {end for end in (trip.source, trip.destination) if end is not None}
    musts = {*trip.must, *trip.outward.must, *trip.return_.must, *trip.bookings, *ends} - settled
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
        yield from self._lunch(day)
        yield from self._leg(day.return_, None if trip.progress else trip.return_.minutes)
        if self._minute > self._last_minute():
            yield "the day ends too late"

    def way_back(self, option: Option) -> Faults:
        way, deadline = option.way_back, clock.deadline(self._trip, self._city)
        if way is None or deadline is None:
            if deadline and self._trip.back is not None and option.hops:
                yield "the way back is missing"
            return
        network, ends = self._network, (option.hops[-1].from_, self._trip.origin)
        hop = network.hop(*ends, way.leave_by)
        if way.hop.mode == "walk" and hop and hop.mode == "transit":
            on_foot = self._trip.but(mode="walk", hop_modes=())
            hop = network_for(on_foot, self._city, ends).hop(*ends, way.leave_by)
        if hop is None or self._at(way.leave_by) + hop.minutes > self._last_minute():
            yield "leaving at the leave-by time is too late"
        elif way.safe and hop.mode == "transit":
            missed = network.if_missed(hop)
            if not missed or not missed.arrives or self._at(missed.arrives) > self._at(deadline):
                yield "the way back is called safe, but its ride cannot be missed"

    def _last_minute(self) -> float:
        trip, home_by = self._trip, clock.home_by(self._trip, self._city)
        if home_by is not None and (trip.back is not None or trip.progress):
            return self._at(home_by)
        if trip.back is not None:
            return clock.wall_minutes(trip, trip.back) - trip.buffer
        return float("inf")

    def _leg(self, leg: Leg, budget: int | None) -> Faults:
        began = self._minute
        for stop in range(len(leg.route)):
            if stop > 0:
                yield from self._hop(leg.hops[stop - 1])
            for visit in leg.visits:
                if visit.stop == stop:
                    yield from self._visit(visit)
        if self._minute - began != leg.minutes:
            yield f"a leg takes {self._minute - began} min, not {leg.minutes}"
        if budget is not None and self._minute - began > budget:
            yield "a leg is over its budget"

    def _hop(self, claimed: Hop) -> Faults:
        now = self._start and clock.after(self._start, self._minute, self._city)
        real = self._network.hop(claimed.from_, claimed.to, now)
        if real is None or (real.mode, real.minutes, real.rides) != (
            claimed.mode,
            claimed.minutes,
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
        if not inside and (hours.status != "always" or place.closed):
            yield f"{place.id} is closed during its visit"

    def _lunch(self, day: Itinerary) -> Faults:
        window, wish = clock.lunch_window(self._trip, self._city), self._trip.lunch
        if window is None or wish is None:
            return
        opens, closes = (self._at(moment) for moment in window)
        if day.lunch is None:
            possible = max(0, opens) + wish.minutes <= min(closes, self._last_minute())
            if possible and day.visits:
                yield "the lunch break is missing"
            return
        start, end = self._at(day.lunch.start), self._at(day.lunch.end)
        if start < max(self._minute, opens) or end > closes or end - start != wish.minutes:
            yield "the lunch break is outside its window"
        self._minute = round(max(self._minute, end))

    def _at(self, moment: datetime) -> float:
        """Minutes from the start, counted in real time."""
        assert self._start is not None
        return (moment.timestamp() - self._start.timestamp()) / 60
