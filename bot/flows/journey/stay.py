"""Several days in one city: asking for them, wishes for all of them, and moving a sight."""

import datetime as dt

from bot.chat.actions import Stamp
from bot.chat.flow import PASS
from bot.chat.keys import key_of, with_key
from bot.chat.screen import Button, Screen, bold, grid, inline, lines, paragraphs, shorten
from bot.chat.turn import Turn
from bot.chat.widgets import back_to, ticked
from bot.flows.common.pins import pin_in
from bot.flows.common.where import PIN, starts_of
from bot.flows.day.keeping import present_day
from bot.flows.journey import actions as do
from bot.flows.journey.cruise import not_begun
from bot.flows.journey.planning import planned_together
from bot.flows.journey.screens import card, flow, shown
from bot.flows.journey.state import JourneyState, Planned, current_state, owners_state, state_of
from bot.flows.journey.wording import (
    day_label,
    how_to_type,
    journey_title,
)
from bot.flows.trip.actions import Open
from bot.flows.trip.fresh import new_state
from bot.flows.trip.wiring import current_state as current_trip
from bot.flows.typed.lookups import place_called
from bot.flows.typed.replies import understood
from bot.flows.typed.subject import Subject
from bot.flows.typed.understanding import understand
from bot.language import _, language
from bot.reading.result import Context, Reading
from bot.reading.tokens import tokens_of
from bot.wording.terms import place_name, place_names
from bot.wording.units import clock, listing
from cities.base import InputError, text
from cities.index import CityIndex
from cities.model import City, Place
from solver.clock import USUAL_LEAVE, leaves_at
from solver.edits import without
from solver.trip import Trip
from solver.wishes import Wishes, apply
from storage.journeys import Call, JourneyRecord

_LONGEST_STAY = 7
_USUAL_BACK = dt.time(18)
_STARTS_SHOWN = 4
_OF_ONE_DAY = {"date", "now", "leave", "origin", "end", "first", "last", "bookings", "restaurant"}


async def begin_stay(turn: Turn, line: str) -> str | None:
    """From a line such as "3 days in Helsinki from Friday, no museums"."""
    if all(token.kind != "days" for token in tokens_of(line)):
        return PASS
    base = await current_trip(turn) or await new_state(turn)
    kept = base.trip.model_dump(
        include={"origin", "pins", "pace", "mode", "step_free", "interests"}
    )
    trip = Trip(city=base.city.id, preset="visitor", **kept)
    reading, subject = await understand(turn, line, _subject(turn, trip, base.city, base.cities))
    count = next((int(ask.detail) for ask in reading.asks if ask.topic == "days"), 0)
    if reading.town or not count or (reading.about_deadline and await present_day(turn)):
        return PASS
    if count > _LONGEST_STAY:
        raise InputError(
            text("I plan up to {count} days in one city at once.", count=_LONGEST_STAY)
        )
    city = subject.city
    tomorrow = turn.now.astimezone(city.zone).date() + dt.timedelta(days=1)
    journey = JourneyRecord(
        user_id=turn.user.id,
        user_name=turn.user.name,
        first=tomorrow,
        calls=[Call(offset=n, name=city.name, city_id=city.id) for n in range(count)],
        stay=subject.trip.but(date=tomorrow, leave=USUAL_LEAVE, back=_USUAL_BACK),
    )
    state = _as_read(await state_of(turn, journey), reading, line)
    return await shown(turn, state.at_the_bottom())


@card.view("stay")
def stay_screen(state: JourneyState) -> Screen:
    trip, city = state.stay
    assert trip.back is not None
    names = place_names(city, trip)
    starts = {
        one.id: one for one in (trip.places(city)[trip.origin], *starts_of(city)[:_STARTS_SHOWN])
    }
    buttons = (
        Button(
            ticked(shorten(place_name(one), 34), one.id == trip.origin), do.StayAt(key_of(one.id))
        )
        for one in starts.values()
    )
    hours = f"{clock(leaves_at(trip))}–{clock(trip.back)}"
    how = _("Type changes, like “from Friday, 10-19”. Later you can change each day by itself.")
    return Screen(
        paragraphs(
            lines(
                bold(journey_title(state)),
                inline(hours, _("From: {place}", place=names[trip.origin])),
                trip.end and _("The last day ends at {place}.", place=names[trip.end]),
                inline("★", listing(names.of(trip.must), 8), separator=" ") if trip.must else None,
            ),
            lines(
                bold(_("Where do you stay?")), _("Tap a place, type a name, or send a location.")
            ),
            lines(how, how_to_type(state)),
        ),
        [
            [Button(_("Plan the days"), do.PlanStay(), primary=True)],
            *grid(buttons, 1),
            [Button(_("Cancel"), do.Remove())],
        ],
    )


@card.answer(do.StayAt)
def stay_at(state: JourneyState, action: do.StayAt) -> JourneyState:
    trip, city = state.stay
    place = with_key(action.place, trip.places(city).values())
    return _staying(state, place) if place and state.view == "stay" else state


@card.answer(do.PlanStay)
def plan_stay(state: JourneyState, action: do.PlanStay) -> JourneyState:
    return state.noting(confirmed=True) if state.view == "stay" else state


@flow.message(card.step_of("stay"), "text")
@flow.message(card.step_of("stay"), "location")
@flow.message(card.step_of("days"), "text")
async def take_message(turn: Turn) -> str | None:
    state = await current_state(turn)
    return await follow(turn, state) if state else PASS


async def follow(turn: Turn, state: JourneyState) -> str | None:
    """What is typed or sent at a stay's card. On a day out, words are that day's."""
    is_a_list = "\n" in turn.text or "://" in turn.text
    if not state.journey.stay or state.is_out or turn.is_live or is_a_list:
        return PASS
    trip, city = state.stay
    if turn.location and state.view == "stay":
        pin = pin_in(city, state.cities, turn, PIN)
        return await shown(turn, _staying(state, pin))
    if state.view == "stay" and (place := await turn.work(place_called, city, turn.text)):
        return await shown(turn, _staying(state, place))
    reading, _subject_now = await understand(
        turn, turn.text, _subject(turn, trip, city, state.cities)
    )
    if reading.town or reading.city not in (None, city.id) or (reading.asks and not reading.wishes):
        return PASS
    return await shown(turn, _as_read(state, reading, turn.text))


def wishing(state: JourneyState, wishes: Wishes) -> JourneyState:
    """For every day that is still to come. A must-see goes to the day that suits it."""
    trip, city = state.stay
    if not state.journey.confirmed:
        trip = apply(trip, wishes, city, state.now)
        if trip.back is None:
            raise InputError(text("Give both times, like “10-19”."))
        return state.noting(stay=trip, first=trip.date)
    if wishes.given & _OF_ONE_DAY or wishes.moves_deadline:
        raise InputError(text("That is for one day. Tap the day, open it, and tell me there."))
    state = state.noting(stay=apply(trip, wishes, city, state.now))
    for day in state.days:
        if day.is_ahead:
            changed = apply(day.trip, wishes.but(must=()), city, state.now, day.option)
            barred = [place for place in day.call.barred if place not in wishes.skip]
            state = state.with_record(day.record.but(trip=changed)).changing(
                day.call, barred=barred
            )
    return state


@card.view("move")
def move_screen(state: JourneyState) -> Screen:
    _trip, city = state.stay
    day = state.day(state.call.id)
    names = place_names(city, day.trip)
    sights = (
        Button(shorten(names[place], 34), do.Pick(day.call.id, key_of(place)))
        for place in day.sights
    )
    back = back_to(do.Show("call", day.call.id))
    return Screen(bold(_("Which sight moves to another day?")), [*grid(sights, 1), [back]])


@card.answer(do.Pick)
def pick(state: JourneyState, action: do.Pick) -> JourneyState:
    return state.at("move_to", action.call).noting(picked=action.place)


@card.view("move_to")
def move_to_screen(state: JourneyState) -> Screen:
    source = state.call.id
    days = (
        Button(day_label(state, day.call), do.Move(day.call.id))
        for day in state.days
        if day.call.id != source and day.is_ahead
    )
    question = _("To which day does {place} move?", place=place_name(_picked(state)))
    return Screen(bold(question), [*grid(days, 2), [back_to(do.Show("move", source))]])


@flow.on(do.Move)
async def move(turn: Turn, action: do.Move) -> str | None:
    state = await owners_state(turn)
    if state is None or state.view != "move_to":
        raise InputError(text("That is no longer on offer."))
    place, source = _picked(state), state.day(not_begun(state, state.call).id)
    target = state.day(action.call)
    left = without(source.trip, place.id)
    barred = (*source.call.barred, place.id)
    state = state.with_call(source.call.but(barred=barred))
    trips = {source.call.id: left.but(skip=(*left.skip, place.id))}
    state = await planned_together(turn, state, state.stay[1], trips, afresh=False)
    pins = [pin for pin in source.trip.pins if pin.id == place.id]
    return await _adding(turn, state, target, Wishes(must=[place.id], pins=pins))


@flow.on(do.CatchUp)
async def catch_up(turn: Turn, action: do.CatchUp) -> str | None:
    state = await owners_state(turn)
    assert state
    day = state.day(action.call)
    return await _adding(turn, state, day, Wishes(must=state.missed(day)))


async def _adding(turn: Turn, state: JourneyState, day: Planned, wishes: Wishes) -> str | None:
    """If it does not fit, the day's own card offers the exchanges."""
    city = await turn.cities.get(day.trip.city, day.record.city_version)
    not_begun(state, day.call)
    trips = {day.call.id: apply(day.trip, wishes, city, turn.now)}
    state = await planned_together(turn, state, city, trips, afresh=False)
    after = state.day(day.call.id)
    names = place_names(city, after.trip)
    gone = [place for place in (*day.sights, *wishes.must) if place not in after.sights]
    added = [place for place in wishes.must if place in after.sights]
    notice = lines(
        _(
            "✓ {day}: added {places}.",
            day=day_label(state, day.call),
            places=listing(names.of(added)),
        )
        if added
        else None,
        _("Left out: {places}.", places=listing(names.of(gone))) if gone else None,
    )
    state = state.at().saying(notice).at_the_bottom()
    if after.option and after.option.kind != "as_asked" and not turn.is_group:
        state = state.with_button(Button(_("Other exchanges"), do.Exchanges(day.call.id)))
    return await shown(turn, state)


@flow.on(do.Exchanges)
async def exchanges(turn: Turn, action: do.Exchanges) -> str | None:
    return await turn.act(Open("options"), Stamp(action.call))


def _picked(state: JourneyState) -> Place:
    places = state.day(state.call.id).trip.places(state.stay[1])
    if (place := with_key(state.journey.picked, places.values())) is None:
        raise InputError(text("That is no longer on offer."))
    return place


def _staying(state: JourneyState, place: Place) -> JourneyState:
    is_listed = place.id in state.stay[1].by_id
    return wishing(state, Wishes(origin=place.id, pins=() if is_listed else (place,)))


def _as_read(state: JourneyState, reading: Reading, line: str) -> JourneyState:
    if reading.unsure:
        words = ", ".join(reading.unread) or line
        doubt = _(
            "⚠️ I did not understand “{words}”, so I took no wishes from that line.",
            words=shorten(words, 60),
        )
        return state.saying(doubt)
    state = wishing(state, reading.wishes) if reading.wishes else state
    trip, city = state.stay
    return state.saying(understood(reading, city, trip))


def _subject(turn: Turn, trip: Trip, city: City, cities: CityIndex) -> Subject:
    context = Context(city, trip, turn.now, language(), cities=cities)
    return Subject(context, None, Stamp())
