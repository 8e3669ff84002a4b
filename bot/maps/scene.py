"""What a map of a day shows, before any of it has a place on the page."""

from collections.abc import Sequence
from typing import Literal, NamedTuple

from bot.language import _
from bot.maps.lettering import drawable, is_legible
from bot.wording.hops import line_name
from bot.wording.terms import place_name
from bot.wording.units import duration, minutes, short_day_name
from cities.model import City, Means, Place, Point
from cities.travel.hop import Hop
from cities.travel.network import Network
from solver.plans import Itinerary, Leg
from solver.travel import network_for
from solver.trip import Trip

_SHORT_LINE = 4
_LONG_NAME = 32

Role = Literal["visit", "origin", "meal", "passed"]


class Marker(NamedTuple):
    point: Point
    name: str
    role: Role
    number: int | None = None


class Stroke(NamedTuple):
    """The look of a line."""

    mode: Means
    estimated: bool
    homeward: bool = False
    """The walk that closes a round, which often retraces the way out."""


class Stretch(NamedTuple):
    stroke: Stroke
    points: tuple[Point, ...]


class Way(NamedTuple):
    """One hop, with a few words to stand on its line."""

    ends: tuple[Marker, Marker]
    stretches: tuple[Stretch, ...]
    tag: str
    mode: Means


class Scene(NamedTuple):
    title: str
    subtitle: str
    stops: tuple[Marker, ...]
    ways: tuple[Way, ...]


def day_scenes(city: City, trip: Trip, day: Itinerary) -> list[Scene]:
    """One scene for each leg, or one for a day that nothing parts."""
    budgets = trip.outward.minutes is not None or trip.return_.minutes is not None
    around_lunch = day.lunch is not None and day.outward.visits and day.return_.visits
    parted = budgets or trip.destination is not None or around_lunch
    if not (parted and day.outward.hops and day.return_.hops):
        return [whole_day_scene(city, trip, day)]
    if day.lunch:
        titles = _("Before lunch"), _("After lunch")
    else:
        titles = _("The way out"), _("The way back")
    return [
        _scene(city, trip, day, [leg], title, f"{_heading(city, trip)} · {_length(leg)}")
        for title, leg in zip(titles, (day.outward, day.return_), strict=True)
    ]


def whole_day_scene(city: City, trip: Trip, day: Itinerary) -> Scene:
    date = short_day_name(trip.date) if trip.date else ""
    return _scene(city, trip, day, [day.outward, day.return_], city.name, date)


def _heading(city: City, trip: Trip) -> str:
    return city.name if trip.date is None else f"{city.name} · {short_day_name(trip.date)}"


def _length(leg: Leg) -> str:
    return duration(leg.minutes) if leg.budget is None else minutes(leg.minutes)


def _scene(
    city: City, trip: Trip, day: Itinerary, legs: Sequence[Leg], title: str, subtitle: str
) -> Scene:
    places = trip.places(city)
    route = list(dict.fromkeys(place_id for leg in legs for place_id in leg.route))
    numbers = {visit.place: number for number, visit in enumerate(day.visits, len(trip.done) + 1)}
    visited = {visit.place for leg in legs for visit in leg.visits}
    venues = {each.place for each in day.breaks if each.venue}

    def stop(place: Place) -> Marker:
        name = _legible_name(place)
        if day.lunch and day.lunch.place == place.id:
            name = _("{place} (lunch)", place=name)
        if place.id in visited:
            return Marker(place.point, name, "visit", numbers[place.id])
        if place.id in (trip.origin, trip.home):
            return Marker(place.point, name, "origin")
        if place.id in venues:
            return Marker(place.point, name, "meal")
        # Where the legs meet, the number ties the two maps together.
        between_legs = place.id == day.outward.route[-1]
        return Marker(place.point, name, "passed", numbers.get(place.id) if between_legs else None)

    stops = {place_id: stop(places[place_id]) for place_id in route}
    network = network_for(trip, city, route)
    hops = [hop for leg in legs for hop in leg.hops if hop.from_ != hop.to]
    last_of_round = hops[-1] if len(legs) > 1 and hops and trip.home == trip.origin else None
    ways = (_way(hop, network, stops, homeward=hop is last_of_round) for hop in hops)
    return Scene(title, subtitle, tuple(stops.values()), tuple(ways))


def _way(hop: Hop, network: Network, stops: dict[str, Marker], *, homeward: bool) -> Way:
    stretches = tuple(
        Stretch(Stroke(part.mode, part.estimated, homeward and part.mode == "walk"), part.points)
        for part in network.path(hop)
        if len(part.points) > 1
    )
    return Way((stops[hop.from_], stops[hop.to]), stretches, _tag(hop), hop.mode)


def _tag(hop: Hop) -> str:
    if hop.mode == "taxi":
        return _("Taxi ~{time}", time=minutes(hop.minutes))
    if not hop.rides:
        return f"~{minutes(hop.minutes)}" if hop.estimated else minutes(hop.minutes)
    first, *others = hop.rides
    # A long name, such as "Metro L1", says what it is.
    lead = line_name(first) if len(first.line) <= _SHORT_LINE else first.line
    return " › ".join([lead, *(ride.line for ride in others)])


def _legible_name(place: Place) -> str:
    """Empty where we cannot draw any of its names: the number then stands alone."""
    name = place_name(place)
    short = place.short_name if place.short_name and len(name) > _LONG_NAME else name
    names = (short, name, place.names.get("en", place.name), place.name)
    return drawable(next(filter(is_legible, names), ""))
