"""A typed line of wishes, which works on any screen and with no trip open."""

import asyncio
from collections.abc import Iterator

from bot.chat.flow import PASS
from bot.chat.keys import key_of
from bot.chat.screen import excerpt, inline
from bot.chat.turn import Turn
from bot.flows.common.details import line_doubts, quoted, with_details
from bot.flows.common.when import deadline_doubts, later_deadline_text, refuse_lone_time, with_times
from bot.flows.common.where import starts_of
from bot.flows.trip.fresh import new_state
from bot.flows.trip.legs import on_the_clock, with_usual_legs
from bot.flows.trip.roles import starting_from, with_role
from bot.flows.trip.state import PLAN, TripState
from bot.flows.trip.wiring import current_state, flow, present
from bot.language import _
from bot.reading.line import Wishes, read_line
from bot.wording.day import deadline_clock
from bot.wording.terms import (
    interest_names,
    mode_names,
    pace_names,
    place_name,
    place_names,
    ship_clock_name,
)
from bot.wording.units import clock, day_name, duration, listing, money
from cities.base import InputError, text
from cities.model import Place
from solver.trip import Trip
from storage.trips import Bookmark


@flow.message(None, "text")
async def read_wishes(turn: Turn) -> str | None:
    return await follow_line(turn, turn.text, await current_state(turn))


async def follow_line(turn: Turn, line: str, open_trip: TripState | None) -> str:
    state = open_trip or await new_state(turn)
    wishes = await asyncio.to_thread(read_line, line, await turn.cities.all(), state.city, turn.now)
    deadline = wishes.backs or wishes.sails
    if open_trip is None and not (wishes.city or wishes.date or deadline or wishes.origin):
        return PASS
    if wishes.empty:
        return await present(turn, state.saying(_not_understood(line)))
    if not wishes.date and (state.view == "back" or (wishes.unknown and state.record.plan)):
        refuse_lone_time(line, wishes)
    if wishes.city and state.record.plan is not None and _is_new_day(wishes, state):
        state = await new_state(turn)
    if state.view == "origin" and _names_one_place(wishes):
        return await present(turn, _narrowed(state, wishes).searching(line))
    return await present(turn, _following(state, wishes))


def _following(state: TripState, wishes: Wishes) -> TripState:
    state = state.in_city(wishes.city or state.city)
    only_start = len(starts_of(state.city)) == 1 and wishes.city is not None
    state = state.editing(_with_wishes(state, wishes)).saying(_understood(state, wishes))
    timed = wishes.now or wishes.date is not None or (wishes.leave and state.trip.date)
    answers = {
        "origin": wishes.origin or only_start,
        "day": timed,
        "back": wishes.gives_deadline and state.trip.back is not None,
    }
    answered = {question for question, given in answers.items() if given}
    questions = state.record.questions
    if state.view not in questions:
        return state if state.view in ("places", "place") else state.at(PLAN)
    if state.guided and not state.two_legs and timed:
        questions = ("origin", "day", "back")
        state = state.at("origin" if state.view == "origin" else "day")
    asked = questions.index(state.view) + 1
    state = state.noting(
        questions=(*questions[:asked], *(one for one in questions[asked:] if one not in answered))
    )
    if state.view in answered:
        return state.answered(otherwise=PLAN)
    return _narrowed(state, wishes) if state.view == "origin" else state


def _with_wishes(state: TripState, wishes: Wishes) -> Trip:
    trip = state.trip
    if wishes.origin:
        trip = starting_from(trip, wishes.origin.id)
    if wishes.now or wishes.date or wishes.leave or wishes.backs or wishes.sails:
        trip = on_the_clock(trip)
    elif state.guided and wishes.origin:
        trip = with_usual_legs(trip, state.city)
    trip = with_times(trip, wishes, state.city, state.now)
    fixed = (trip.origin, trip.source, trip.destination)
    for place in wishes.must:
        trip = trip if place.id in fixed else with_role(trip, place.id, "must")
    for place in wishes.skip:
        trip = trip if place.id in fixed else with_role(trip, place.id, "skip")
    if wishes.bookings and state.two_legs and trip.date is None:
        raise InputError(text("A timed ticket needs a trip with a date."))
    if wishes.spending_cap is not None:
        trip = trip.but(spending_cap=wishes.spending_cap)
    return with_details(trip, wishes, bookable=trip.must)


def _is_new_day(wishes: Wishes, state: TripState) -> bool:
    other_city = wishes.city is not None and wishes.city.id != state.city.id
    return other_city or bool(wishes.date or wishes.now) or wishes == Wishes(city=wishes.city)


def _names_one_place(wishes: Wishes) -> bool:
    return wishes == Wishes(must=wishes.must[:1])


def _narrowed(state: TripState, wishes: Wishes) -> TripState:
    """Ask for the starting point among those of the city that was named."""
    if wishes.city is None:
        return state
    return state.noting(bookmark=Bookmark(view="origin", place=key_of(wishes.city.id)))


def _understood(state: TripState, wishes: Wishes) -> str:
    trip = _with_wishes(state, wishes)
    must, skip = (
        listing([_as_wished(place, trip, wishes) for place in some], 8)
        for some in (wishes.must, wishes.skip)
    )
    facts = [
        wishes.city.name if wishes.city else None,
        _("from {place}", place=place_name(wishes.origin)) if wishes.origin else None,
        day_name(trip.date) if trip.date and (wishes.date or wishes.now) else None,
        _("from {time}", time=clock(trip.leave))
        if trip.leave is not None and (wishes.leave or wishes.now)
        else None,
        _("back by {time}", time=deadline_clock(trip.back, trip))
        if trip.back is not None and wishes.gives_deadline
        else None,
        ship_clock_name(trip.ship_ahead) if wishes.ship_ahead else None,
        must and f"★ {must}",
        skip and f"✕ {skip}",
        wishes.mode and mode_names()[wishes.mode],
        wishes.pace and pace_names()[wishes.pace],
        *(interest_names()[interest] for interest in wishes.interests),
        _("Step-free") if wishes.step_free else None,
        None
        if wishes.spending_cap is None
        else _("at most {amount} each", amount=money(wishes.spending_cap, state.city)),
        {True: _("with lunch"), False: _("no lunch"), None: None}[wishes.lunch],
    ]
    return inline(
        inline(_("✓ Understood:"), inline(*facts), separator=" ") if any(facts) else None,
        *_doubts(state, trip, wishes),
        separator="\n",
    )


def _as_wished(place: Place, trip: Trip, wishes: Wishes) -> str:
    details = [
        *([clock(trip.bookings[place.id])] if place.id in trip.bookings else []),
        *([duration(wishes.stays[place.id])] if place.id in wishes.stays else []),
    ]
    return f"{place_name(place)} ({', '.join(details)})" if details else place_name(place)


def _doubts(state: TripState, trip: Trip, wishes: Wishes) -> Iterator[str]:
    if wishes.origin and state.record.plan and trip.origin != state.trip.origin:
        yield _("⚠️ The day now starts and ends at {place}.", place=place_name(wishes.origin))
    elif state.view != "origin" and _ends_elsewhere(state, trip, wishes):
        yield _("⚠️ This day ends at {place}.", place=place_names(state.city, trip)[trip.origin])
    if state.record.plan and (later := later_deadline_text(state.trip, trip, state.city)):
        yield later
    yield from deadline_doubts(trip, wishes)
    yield from line_doubts(wishes)
    if wishes.unknown and not wishes.has_unread_time:
        words = quoted(wishes.unknown)
        yield _("I could not place {words}. Look for it under “Change places”.", words=words)


def _ends_elsewhere(state: TripState, trip: Trip, wishes: Wishes) -> bool:
    return wishes.back_at not in (None, trip.places(state.city)[trip.origin].hub)


def _not_understood(line: str) -> str:
    return _(
        "I did not understand “{words}”. Use the buttons, or type a place, a day or a time.",
        words=excerpt(line),
    )
