"""Several days in one city: asking for them, and wishes for all of them."""

import datetime as dt
import re
from dataclasses import replace

from bot.chat.actions import Stamp, decode
from bot.chat.flow import PASS
from bot.chat.keys import key_of, with_key
from bot.chat.screen import Button, Screen, bold, grid, inline, lines, paragraphs, shorten, titled
from bot.chat.turn import Turn
from bot.chat.widgets import choices
from bot.flows.common.where import PIN, pin_in
from bot.flows.day.keeping import present_day
from bot.flows.journey.screens import card, remove
from bot.flows.journey.state import FOR_ONE_DAY, JourneyState, state_of
from bot.flows.journey.wording import how_to_type, journey_title, when_text
from bot.flows.trip.fresh import new_state
from bot.flows.trip.wiring import current_state as current_trip
from bot.flows.typed.lookups import place_called
from bot.flows.typed.replies import no_airport, understood
from bot.flows.typed.subject import Subject
from bot.flows.typed.understanding import understand
from bot.language import _, language
from bot.reading.clauses import QUANTITIES
from bot.reading.result import Ask, Context, Reading
from bot.reading.tokens import name_in, tokens_of
from bot.wording.terms import place_name, place_names
from bot.wording.units import clock, listing
from cities.base import InputError, text
from cities.index import starts_of
from cities.model import City, Place
from solver.clock import USUAL_LEAVE, leaves_at
from solver.journeys.calls import Call, JourneyRecord
from solver.trip import Trip
from solver.wishes import Wishes, apply
from storage.journeys import journeys_of, load_journey
from storage.outbox import buttons_of_card
from storage.preferences import Preferences

_LONGEST_STAY = 7
_USUAL_BACK = dt.time(18)
_STARTS_SHOWN = 4
_OF_ONE_DAY = {"date", "now", "leave", "origin", "end", "first", "last", "bookings", "restaurant"}
_OF_THE_END = {"end", "back", "buffer", "pins"}
_ARRIVING = ("arrive", "from", "days", "town")
_PARTS = re.compile(r"[,;.]\s|\n")
_LAST_DAY = re.compile(
    r"(?:\b(?:on the|on our|the|am|le|el) |\bl['’])?\b(?:last|final|[uú]ltimo|letzte[nr]|dernier) "
    r"(?:day|giorno|tag|jour|d[ií]a)\b:?",
    re.I,
)


async def begin_stay(turn: Turn, line: str) -> str | None:
    """From a line such as "3 days in Helsinki from Friday, no museums"."""
    if all(token.kind != "days" for token in tokens_of(line)):
        return PASS
    base = await current_trip(turn) or await new_state(turn)
    line, ending = _parted(line)
    trip = Trip(city=base.city.id, origin=base.trip.origin, pins=base.trip.pins, preset="visitor")
    reading, subject = await _read(turn, line, trip, base.city)
    line, hotel = await _without_hotel(turn, line, subject.city)
    if hotel:
        reading, subject = await _read(turn, line, trip, base.city)
    count = next((int(ask.detail) for ask in reading.asks if ask.topic == "days"), 0)
    if reading.town or not count or (reading.about_deadline and await present_day(turn)):
        return PASS
    if count > _LONGEST_STAY:
        raise InputError(
            text("I plan up to {count} days in one city at once.", count=_LONGEST_STAY)
        )
    city = subject.city
    tomorrow = turn.now.astimezone(city.zone).date() + dt.timedelta(days=1)
    stay = Preferences.of(base.trip).given_to_a_journey(subject.trip)
    journey = JourneyRecord(
        user_id=turn.user.id,
        user_name=turn.user.name,
        first=tomorrow,
        calls=[Call(offset=n, name=city.name, city_id=city.id) for n in range(count)],
        stay=stay.but(date=tomorrow, leave=USUAL_LEAVE, back=_USUAL_BACK),
    )
    state = await _as_typed(turn, await state_of(turn, journey), reading, line, ending)
    state = _staying(state, hotel) if hotel else state
    for earlier in await _superseded(turn, state):
        state = _with_ending_of(state, earlier)
    return await card.shown(turn, state.at_the_bottom())


async def _superseded(turn: Turn, state: JourneyState) -> list[JourneyState]:
    """The unplanned stay whose card this one takes, and planned ones on the same days there."""
    new, (_trip, city) = state.journey, state.stay
    buttons = await buttons_of_card(turn.tx, turn.chat_id, state.card_name)
    tap = decode(buttons[0].get("callback_data", "")) if buttons else None
    shown = await load_journey(turn.tx, turn.chat_id, tap.stamp.subject) if tap else None
    dates = {*map(new.date_of, new.calls)}
    stays = [shown] if shown and shown.stay and not shown.confirmed else []
    for one in await journeys_of(turn.tx, turn.chat_id):
        if one.stay and one.stay.city == city.id and dates & {*map(one.date_of, one.calls)}:
            stays.append(one)
    return [await state_of(turn, one) for one in stays if one.last >= turn.now.date()]


def _with_ending_of(state: JourneyState, earlier: JourneyState) -> JourneyState:
    """Unless the new stay has its own. A train that it cannot take over is named."""
    old, (stay, city) = earlier.journey, earlier.stay
    last = old.calls[-1]
    record = earlier.records.get(last.id)
    trip = record.trip if record else stay.but(back=last.aboard or stay.back)
    is_its_own = last.aboard or trip.end or trip.back != stay.back
    if state.journey.calls[-1].aboard or trip.back is None or not is_its_own:
        return state
    if city.id != state.stay[1].id or (old.confirmed and old.last != state.journey.last):
        back, home = _("Back by {time}", time=clock(trip.back)), place_names(city, trip)[trip.home]
        return state.saying(
            _(
                "⚠️ This stay lacks the deadline of your earlier one: {deadline}. "
                "If that still holds, type it again.",
                deadline=inline(when_text(earlier, last), back, home),
            )
        )
    end = None if state.journey.end else trip.end or old.end
    pins = [pin for pin in trip.pins if pin.id == end]
    state = _leaving(state, Wishes(back=trip.back, end=end, pins=pins))
    return state.saying(_("I kept the last day's end from your earlier stay. Please check it."))


@card.view("stay")
def stay_screen(state: JourneyState) -> Screen:
    trip, city = state.stay
    assert trip.back is not None
    names = place_names(city, trip)
    starts = (trip.places(city)[trip.origin], *starts_of(city)[:_STARTS_SHOWN])
    labels = {key_of(one.id): shorten(place_name(one), 34) for one in starts}
    hours = f"{clock(leaves_at(trip))}–{clock(trip.back)}"
    how = _("Type changes, like “from Friday, 10-19”. Later you can change each day by itself.")
    back = state.journey.calls[-1].aboard
    ending = inline(
        _("The last day ends at {place}.", place=names[trip.home]),
        bold(_("Back by {time}", time=clock(back))) if back else None,
        separator=" ",
    )
    about = titled(
        journey_title(state),
        inline(hours, _("From: {place}", place=names[trip.origin])),
        ending if trip.end or back else None,
        inline("★", listing(names.of(trip.must), 8), separator=" ") if trip.must else None,
    )
    where = titled(_("Where do you stay?"), _("Tap a place, type a name, or send a location."))
    go, cancel = (
        Button(_("Plan the days"), plan_stay(), primary=True),
        Button(_("Cancel"), remove()),
    )
    rows = grid([go, *choices(labels, key_of(trip.origin), stay_at), cancel], 1)
    return Screen(paragraphs(about, where, lines(how, how_to_type(state))), rows)


@card.answer("Js")
def stay_at(state: JourneyState, key: str) -> JourneyState:
    trip, city = state.stay
    place = with_key(key, trip.places(city).values())
    return _staying(state, place) if place and state.view == "stay" else state


@card.answer("Jp")
def plan_stay(state: JourneyState) -> JourneyState:
    return state.noting(confirmed=True) if state.view == "stay" else state


async def follow_stay(turn: Turn, state: JourneyState) -> str | None:
    """What is typed or sent at a stay's card. On a day out, words are that day's."""
    if state.is_out:
        return PASS
    trip, city = state.stay
    if turn.location and state.view == "stay":
        pin = pin_in(city, state.cities, turn, PIN)
        return await card.shown(turn, _staying(state, pin))
    if state.view == "stay" and (place := await turn.work(place_called, city, turn.text)):
        return await card.shown(turn, _staying(state, place))
    line, ending = _parted(turn.text)
    if state.view == "stay":
        line, hotel = await _without_hotel(turn, line, city)
        state = _staying(state, hotel) if hotel else state
    reading, _subject_now = await _read(turn, line, trip, city)
    if reading.town or reading.city not in (None, city.id) or (reading.asks and not reading.wishes):
        return PASS
    return await card.shown(turn, await _as_typed(turn, state, reading, line, ending))


def wishing(state: JourneyState, wishes: Wishes) -> JourneyState:
    """For every day that is still to come. A must-see goes to the day that suits it."""
    trip, city = state.stay
    if not state.journey.confirmed:
        end = wishes.end or state.journey.end
        trip = apply(trip, wishes.but(end=end), city, state.now)
        if trip.back is None:
            raise InputError(text("Give both times, like “10-19”."))
        return state.noting(stay=trip, first=trip.date, end=end)
    if wishes.given & _OF_ONE_DAY or wishes.moves_deadline:
        raise InputError(FOR_ONE_DAY)
    state = state.noting(stay=apply(trip, wishes, city, state.now))
    for day in state.days:
        if day.is_ahead:
            changed = apply(day.trip, wishes.but(must=()), city, state.now, day.record.option)
            barred = [place for place in day.call.barred if place not in wishes.skip]
            state = state.with_record(day.record.but(trip=changed))
            state = state.changing(day.call, barred=barred)
    return state


def _staying(state: JourneyState, place: Place) -> JourneyState:
    is_listed = place.id in state.stay[1].by_id
    return wishing(state, Wishes(origin=place.id, pins=() if is_listed else (place,)))


async def _without_hotel(turn: Turn, line: str, city: City) -> tuple[str, Place | None]:
    """As in "…, staying at the Grand Hotel", if the map has just that name."""
    parts = _PARTS.split(line)
    for part in parts:
        is_a_hotel = any(token.value == "hotel" for token in tokens_of(part))
        if is_a_hotel and (hotel := await turn.work(place_called, city, name_in(part))):
            return ", ".join(other for other in parts if other != part), hotel
    return line, None


def _parted(line: str) -> tuple[str, str]:
    """What is said of every day, and what of the last. The reader knows of one day only."""
    every: list[str] = []
    last: list[str] = []
    for part in _PARTS.split(line):
        kinds = {token.kind for token in tokens_of(part)}
        leaves = "vehicle" in kinds and kinds & {*QUANTITIES} and not kinds & {*_ARRIVING}
        goes_on = last and not _LAST_DAY.sub("", last[-1]).strip()
        (last if leaves or goes_on or _LAST_DAY.search(part) else every).append(part)
    is_parted = every and _LAST_DAY.sub("", "".join(last)).strip()
    return (", ".join(every), ", ".join(last)) if is_parted else (line, "")


async def _as_typed(
    turn: Turn, state: JourneyState, reading: Reading, line: str, ending: str
) -> JourneyState:
    state, said = _as_read(state, reading, line)
    if not ending:
        return state.saying(said)
    of_the_end, _subject_now = await _read(turn, ending, *state.stay)
    state, more = _as_read(state, of_the_end, ending)
    return state.saying(lines(said, more))


def _as_read(state: JourneyState, reading: Reading, line: str) -> tuple[JourneyState, str]:
    wishes = reading.wishes
    leaves = reading.sails or _LAST_DAY.search(line) or (state.journey.confirmed and wishes.end)
    if Ask(topic="no_airport") in reading.asks:
        return state, no_airport(state.stay[1])
    if reading.unsure or (leaves and wishes.given >= {"leave", "back"}):
        words = ", ".join(reading.unread) or line
        doubt = _(
            "⚠️ I did not understand “{words}”, so I took no wishes from that line.",
            words=shorten(words, 60),
        )
        return state, doubt
    is_last = leaves and wishes.leave is None and wishes.given & {"back", "end"}
    state = (_leaving if is_last else wishing)(state, wishes) if wishes else state
    trip, city = state.stay
    said = apply(trip, wishes, city, state.now) if is_last else trip
    return state, understood(reading, city, said)


def _leaving(state: JourneyState, wishes: Wishes) -> JourneyState:
    """A train or a flight is the last day's, whatever is later said of the other days' hours."""
    last, city = state.not_begun(state.journey.calls[-1]), state.stay[1]
    if not state.journey.confirmed:
        state = state.with_call(last.but(aboard=wishes.back or last.aboard))
        return wishing(state, wishes.but(back=None))
    if wishes.given - _OF_THE_END:
        raise InputError(FOR_ONE_DAY)
    record = state.day(last.id).record
    trip = apply(record.trip, wishes, city, state.now)
    return state.with_record(record.but(trip=trip)).changing(last)


async def _read(turn: Turn, line: str, trip: Trip, city: City) -> tuple[Reading, Subject]:
    """The reader knows of one day only, so "the last day" is kept from it beside an end."""
    context = Context(city, trip, turn.now, language(), cities=await turn.cities.index())
    context = replace(context, screen="stay")
    subject, bare = Subject(context, None, Stamp()), _LAST_DAY.sub("", line)
    reading, moved = await understand(turn, bare, subject)
    if bare == line or reading.unsure or reading.wishes.given & {"back", "end"}:
        return reading, moved
    return await understand(turn, line, subject)
