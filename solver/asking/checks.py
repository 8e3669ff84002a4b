"""Trips that cannot be planned as written. Each error names the field, the value and the cause."""

from collections.abc import Iterator, Mapping
from itertools import islice

from cities.base import InputError, text
from cities.model import DAY_MINUTES, City, Place
from cities.names import search
from solver.clock import minute_of, wall_minutes
from solver.edits import must_sees
from solver.trip import Trip

MAX_MUST_SEES = 100

_ONE_PLACE = ("origin", "end", "source", "destination", "first", "last", "luggage", "restaurant")


def check(trip: Trip, city: City) -> None:
    places = trip.places(city)
    for field, place_id in _mentions(trip):
        if place_id not in places:
            raise _unknown(field, place_id, places, city)
    _check_pins(trip, city)
    _check_lists(trip)
    _check_limits(trip)
    _check_clock(trip)


def _mentions(trip: Trip) -> Iterator[tuple[str, str]]:
    lists = {
        **{field: [place] for field in _ONE_PLACE if (place := getattr(trip, field)) is not None},
        "outward.must": trip.outward.must,
        "return.must": trip.return_.must,
        "must": trip.must,
        "optional": trip.optional or (),
        "skip": trip.skip,
        "stays": trip.stays,
        "bookings": trip.bookings,
        "hop_modes": [end for choice in trip.hop_modes for end in (choice.from_, choice.to)],
        "progress.at": [trip.progress.at] if trip.progress else [],
        **{f"votes.{member}": wanted for member, wanted in trip.votes.items()},
        **{f"objections.{member}": unwanted for member, unwanted in trip.objections.items()},
        **{f"top_picks.{member}": [pick] for member, pick in trip.top_picks.items()},
    }
    return ((field, place_id) for field, ids in lists.items() for place_id in ids)


def _unknown(field: str, value: str, places: Mapping[str, Place], city: City) -> InputError:
    alike = search(value, places.values(), lambda p: (p.name, p.id, *p.names.values()))
    if alike and not value.isdigit():
        message = text(
            "{field}: “{value}” is not a place in {city}. Did you mean “{id}” ({name})?",
            field=field,
            value=value[:200],
            city=city.name,
            id=alike[0].id,
            name=alike[0].name,
        )
    else:
        message = text(
            "{field}: “{value}” is not a place in {city}, whose ids begin: {ids}",
            field=field,
            value=value[:200],
            city=city.name,
            ids=", ".join(islice(places, 12)),
        )
    return InputError(message)


def _check_pins(trip: Trip, city: City) -> None:
    seen: set[str] = set()
    for pin in trip.pins:
        if pin.id in seen or pin.id in city.by_id:
            raise InputError(text("pins: the id “{value}” is already taken.", value=pin.id))
        seen.add(pin.id)


def _check_lists(trip: Trip) -> None:
    if trip.source is not None and trip.source == trip.destination:
        raise InputError(
            text(
                "destination: “{value}” is also the source. Choose two different places.",
                value=trip.source,
            )
        )
    ends = {trip.source, trip.destination}
    if twice := set(trip.outward.must) & set(trip.return_.must) - ends:
        raise InputError(
            text(
                "return.must: “{value}” is also in outward.must, and a place is visited once.",
                value=min(twice),
            )
        )
    if trip.first is not None and trip.first == trip.last:
        raise InputError(
            text(
                "last: “{value}” is also the first. Choose two different places.", value=trip.first
            )
        )
    for field, place in ("first", trip.first), ("last", trip.last):
        if place is not None and place in ends:
            raise InputError(
                text(
                    "{field}: “{value}” is the source or the destination, whose turn is fixed.",
                    field=field,
                    value=place,
                )
            )
    if trip.luggage is not None and trip.source is not None:
        raise InputError(
            text("luggage: cannot go with a source, which is also passed first and last.")
        )
    musts = set(must_sees(trip))
    if trip.progress is None and (both := set(trip.skip) & (musts | ends)):
        raise InputError(
            text("skip: “{value}” is also a place that must be visited.", value=min(both))
        )
    if len(musts) > MAX_MUST_SEES:
        raise InputError(
            text(
                "must: {count} must-sees are too many for one day. The limit is {limit}.",
                count=len(musts),
                limit=MAX_MUST_SEES,
            )
        )


def _check_limits(trip: Trip) -> None:
    if trip.last_tender is not None:
        if trip.back is None:
            raise InputError(text("back: is missing, and last_tender needs it."))
        try:
            wall_minutes(trip, trip.last_tender)
        except InputError:
            late = f"{trip.last_tender:%H:%M}"
            raise InputError(
                text("last_tender: {time} is earlier than leave.", time=late)
            ) from None
    if trip.back is not None:
        wall_minutes(trip, trip.back)
    elif trip.outward.minutes is None and trip.return_.minutes is None:
        raise InputError(
            text("back: is missing. Give a time to be back, or outward.minutes and return.minutes.")
        )
    elif trip.outward.minutes is None or trip.return_.minutes is None:
        raise InputError(
            text(
                "{field}: is missing. Give the minutes of both legs, or a time to be back.",
                field="outward.minutes" if trip.outward.minutes is None else "return.minutes",
            )
        )


def _check_clock(trip: Trip) -> None:
    asked = [kind for kind, wish in trip.breaks.items() if not wish.if_spanned]
    for field in (*asked, "bookings", "progress", "luggage", "wet_hours", "hot_hours"):
        if getattr(trip, field) and trip.date is None:
            raise InputError(text("date: is missing, and {field} needs one.", field=field))
    for kind, lunch in trip.breaks.items():
        window = minute_of(lunch.latest) - minute_of(lunch.earliest)
        past_midnight = window < -DAY_MINUTES // 2
        if lunch.minutes > (window + DAY_MINUTES if past_midnight else window):
            raise InputError(
                text(
                    "{field}.minutes: {minutes} do not fit between {earliest} and {latest}.",
                    field=kind,
                    minutes=lunch.minutes,
                    earliest=f"{lunch.earliest:%H:%M}",
                    latest=f"{lunch.latest:%H:%M}",
                )
            )
