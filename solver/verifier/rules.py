"""What can be told of a day without living it: its shape, its wishes and its limits."""

from collections.abc import Iterator

from cities.model import City
from solver import clock
from solver.plans import Break, Itinerary, Option, Visit
from solver.trip import Trip

Faults = Iterator[str]


def broken_rules(day: Itinerary, trip: Trip, city: City) -> Faults:
    yield from _wishes(day, trip)
    yield from _turns(day, trip)
    yield from _walking(day, trip)
    yield from _spending(day, trip, city)
    yield from _sense(day, trip, city)


def shape(day: Itinerary, trip: Trip) -> Faults:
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
