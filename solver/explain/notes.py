"""What the traveller should know about a plan before relying on it."""

from collections.abc import Iterator, Sequence

from cities.base import Text, text
from cities.hours import is_public_holiday
from cities.travel.network import FIRST_SURE_RIDE, LAST_SURE_RIDE
from solver import clock
from solver.tours.schedule import Schedule
from solver.tours.space import SearchSpace


def notes(space: SearchSpace, options: Sequence[Schedule]) -> tuple[Text, ...]:
    return (
        *_risks(options),
        *_night_rides(space, options),
        *space.network.notes,
        *_on_the_request(space),
    )


def _risks(options: Sequence[Schedule]) -> Iterator[Text]:
    for day in options:
        if day.space.cautious or not day.risky_hop:
            continue
        risk = text(
            "miss the ride from {name}, and you miss the deadline",
            name=day.space.request.name(day.risky_hop.from_),
        )
        if len(options) == 1:
            yield text("There is no safe way back: {risk}.", risk=risk)
        else:
            yield text("The last option has no safe way back: {risk}.", risk=risk)


def _night_rides(space: SearchSpace, options: Sequence[Schedule]) -> Iterator[Text]:
    if any(space.network.may_not_run(hop) for day in options for hop in day.hops):
        yield text(
            "I have no timetable here, and buses may not run between {last} and {first}. "
            "If none comes, walk.",
            last=f"{LAST_SURE_RIDE:%H:%M}",
            first=f"{FIRST_SURE_RIDE:%H:%M}",
        )


def _on_the_request(space: SearchSpace) -> Iterator[Text]:
    request, trip = space.request, space.request.trip
    if trip.date is None and trip.back is not None:
        yield text("The trip has no date, so opening hours and timetables were not checked.")
    if trip.date and not trip.progress and is_public_holiday(request.city, trip.date):
        yield text(
            "This day is a public holiday. Sights may close and buses may run less often "
            "than I know of, so check before you go."
        )
    if request.lunch is None and not trip.progress and clock.lunch_window(trip, request.city):
        yield text("The lunch break does not lie within this day, so it is left out.")
    for place in (*request.ends, *request.musts):
        if trip.step_free and request.places[place].step_free is False:
            yield text("{name} is not step-free.", name=request.name(place))
        access, stay = space.candidates.access[place], request.stay(place)
        if access.booking is None or access.status != "known" or access.minutes is None:
            continue
        if not any(opens <= access.booking <= closes - stay for opens, closes in access.minutes):
            yield text(
                "The booking for {name} is outside its opening hours. Check your ticket.",
                name=request.name(place),
            )
