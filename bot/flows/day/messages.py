"""What is sent during a day: the words on the card's buttons, any other line, or a location."""

import asyncio
from dataclasses import replace

from bot.chat.actions import Action
from bot.chat.flow import FIRST, PASS
from bot.chat.keys import key_of
from bot.chat.turn import Turn
from bot.flows.day import actions
from bot.flows.day.answers import MISSED_RIDE, STAY_LONGER, UNDO, is_at_the_day, leave, shown
from bot.flows.day.keeping import any_age, card, flow, happen, keep, present_day, state_of
from bot.flows.day.screens import i_am_at
from bot.flows.day.state import DayState
from bot.flows.typed.actions import MeantToday, UnsayToday
from bot.flows.typed.replies import (
    assumed,
    chosen,
    last_change,
    reply,
    tap_for,
    understood,
    undo_button,
)
from bot.flows.typed.subject import Subject, numbered_stops
from bot.flows.typed.understanding import understand
from bot.language import _, language
from bot.reading.lexicon import lexicon
from bot.reading.line import read_line
from bot.reading.result import Ask, Context, Reading
from cities.index import CityIndex
from cities.names import fold
from solver.day import events
from solver.day.changes import DEADLINE_FIELDS, with_deadline_of
from solver.day.model import Day, as_wished
from storage.lines import load_held
from storage.trips import current_trip

_DEADLINE_WISHES = {*DEADLINE_FIELDS, "date", "now", "end"}
_BUTTONS: dict[str, Action] = {
    "done": leave("done"),
    "skip": leave("skip"),
    "closed": leave("closed"),
    "longer": STAY_LONGER,
    "missed": MISSED_RIDE,
    "undo": UNDO,
    "way_back": actions.TakeMeBack(),
    "pdf": actions.TakeAlong("pdf"),
    "ics": actions.TakeAlong("ics"),
    "end": actions.Show("end"),
    "lunch": actions.Show("lunch"),
    "late": actions.Show("where"),
    **dict.fromkeys(("plan", "rest"), actions.Show("rest")),
    **dict.fromkeys(("next", "start"), actions.Show("card")),
}


@flow.urgent_words
def asks_for_the_way_back(typed: str) -> bool:
    words = tuple(fold(typed[:60]).split())
    is_known = lexicon(language()).phrases.get(words) == (("do", "home"),)
    return is_known or fold(typed) == fold(_("Take me back"))


@flow.message(FIRST, "text")
async def read_button_word(turn: Turn) -> str | None:
    """On any screen. At the day's own, the last word of a label is enough."""
    if turn.is_group and not turn.replies_to_bot:
        return PASS

    def is_typed(label: str) -> bool:
        words = fold(label)
        return fold(turn.text) in ((words, words.split()[-1]) if is_at_the_day(turn) else (words,))

    labels = {
        leave("done"): _("✓ Done"),
        leave("skip"): _("Skip"),
        leave("closed"): _("It's closed"),
        actions.TakeMeBack(): _("Take me back"),
        STAY_LONGER: _("Stay longer"),
    }
    action = next((action for action, label in labels.items() if is_typed(label)), None)
    state = await _present(turn) if action else None
    if action is None or state is None or not (state.day.started or action.urgent):
        return PASS
    return await turn.act(action, state.stamp)


@flow.message(None, "text")
async def read_other_words(turn: Turn) -> str | None:
    """Away from the day's card, only a deadline and the way back are the day's."""
    state = await _present(turn) if turn.replies_to_bot or not turn.is_group else None
    if state is None or (turn.is_group and not state.day.started):
        return PASS
    day = state.day
    is_here = day.started and (is_at_the_day(turn) or turn.stamp.subject == day.id)
    is_ours = is_here or is_at_the_day(turn)
    if not (is_ours or await _plans_nothing_else(turn, day)):
        return PASS
    subject = _subject(state, await turn.cities.index())
    reading = await asyncio.to_thread(read_line, turn.text, subject.context)
    wishes = reading.wishes
    is_another_day = reading.city not in (None, state.city.id) or wishes.leave is not None
    if is_another_day or wishes.date not in (None, day.trip.date, subject.context.here.date()):
        return PASS
    may_move = any(each.moves_deadline for each in (wishes, *reading.choices))
    if turn.is_group and (may_move or (reading.about_deadline and reading.unsure)):
        return PASS
    if {Ask(topic="do", detail=way) for way in ("home", "back")[: 1 + is_here]} & {*reading.asks}:
        return await turn.act(actions.TakeMeBack(), state.stamp)
    only_deadline = wishes.moves_deadline and wishes.given <= _DEADLINE_WISHES
    if not (is_here or only_deadline):
        return PASS
    if not only_deadline:
        reading, subject = await understand(turn, turn.text, subject)
    return await _follow(turn, state, reading, subject)


async def _follow(turn: Turn, state: DayState, reading: Reading, subject: Subject) -> str | None:
    step = None
    if reading.wishes:
        step = await _with_wishes(turn, state, reading, subject)
    elif tap := await turn.button_called(state.card_name, turn.text):
        return await turn.act(*tap)
    elif Ask(topic="do", detail="undo") in reading.asks and (
        held := await last_change(turn, state.stamp)
    ):
        return await turn.act(UnsayToday(held), state.stamp)
    elif here := next((ask.places[0] for ask in reading.asks if ask.topic == "at"), None):
        return await turn.act(i_am_at(key_of(here)), state.stamp)
    elif (tapped := await tap_for(turn, reading, subject)) != PASS:
        return tapped
    elif not (reading.asks or reading.choices or reading.names or reading.about_deadline):
        hint = _(
            "Tap a button, or type one of its words. If your deadline has changed, type it, "
            "like “back by 15:30”. For a new trip, send /plan."
        )
        return PASS if turn.is_group else await shown(turn, state.saying(hint))
    await reply(turn, turn.text, reading, subject)
    return step


async def _with_wishes(
    turn: Turn, state: DayState, reading: Reading, subject: Subject
) -> str | None:
    """The deadline goes first and by itself, since the day has its own rules for that."""
    wishes = reading.wishes.but(date=None, now=False, leave=None, origin=None)
    day, city, trip = state.day, state.city, subject.with_wishes(wishes)
    if wishes.moves_deadline and trip.back is not None:
        if doubt := assumed(reading):
            turn.say(doubt)
        event = replace(events.Deadline.of(trip), watched=day.started)
        day, _notice = await happen(turn, day, city, event)
    before, trip = as_wished(day.trip), as_wished(with_deadline_of(trip, day.trip))
    if trip == before or not day.started:
        return None if turn.has_replied else await shown(turn, state)
    rest = Reading(wishes=wishes.but(back=None, ship_ahead=None), passed=reading.passed)
    state = replace(state, day=day).saying(understood(rest, city, trip))
    state = state.with_button(undo_button(turn, state.stamp, before, trip, UnsayToday))
    return await shown(turn, state.taking(events.Planned(trip)))


@flow.edited
async def brings_deadline_forward(turn: Turn) -> str | None:
    """Only such an edit counts, and it must do so for each day that it could be about."""
    states, record = [await _present(turn)], await current_trip(turn.tx, turn.chat_id)
    if record and record.day and record.day.stage != "over":
        states.append(await state_of(turn, record.day))
    earlier = []
    for state in filter(None, states):
        day, city, context = state.day, state.city, _subject(state, None).context
        wishes = (await asyncio.to_thread(read_line, turn.text, context)).wishes
        if wishes.date in (None, day.trip.date):
            moved = day.with_trip(**wishes.model_dump(include=DEADLINE_FIELDS, exclude_none=True))
            earlier.append(moved.deadline(city) < day.deadline(city))
    return None if earlier and all(earlier) else PASS


@flow.on(MeantToday)
async def take_reading(turn: Turn, action: MeantToday) -> str | None:
    if (state := await any_age(turn)) is None:
        return None
    _city, wishes = await chosen(turn, action.held, action.choice)
    turn.replace_tapped(_("✓ Done"))
    return await _with_wishes(turn, state, Reading(wishes=wishes), _subject(state, None))


@card.work(UnsayToday)
async def undo_line(turn: Turn, state: DayState, action: UnsayToday) -> DayState:
    before = (await load_held(turn.tx, turn.chat_id, action.held)).before or state.day.trip
    trip = with_deadline_of(before, state.day.trip)
    return state.saying(_("↩ Undone.")).taking(events.Planned(trip))


def _subject(state: DayState, cities: CityIndex | None) -> Subject:
    day, stop = state.day, state.day.current
    context = Context(
        state.city,
        day.trip,
        state.now,
        language(),
        stops=numbered_stops(day.trip, day.route),
        focus=stop.place if stop else None,
        under_way=True,
        cities=cities,
    )
    return Subject(context, day.route, state.stamp, MeantToday, _BUTTONS)


@flow.command("back", "cancel")
async def back_to_the_card(turn: Turn) -> str | None:
    state = await _present(turn) if is_at_the_day(turn) else None
    if state is None or not state.day.started:
        return PASS
    return await shown(turn, state.saying(_("Your day goes on, and so do my warnings.")))


@flow.message(None, "location")
async def shared_location(turn: Turn) -> str | None:
    """In a group only as a reply, since a location posted among friends is not meant for us."""
    state = await _present(turn)
    if state is None or (turn.is_group and not turn.replies_to_bot):
        return PASS
    if not (state.day.started or is_at_the_day(turn) or state.day.warned):
        return PASS
    state = state.saying(_("📍 I follow your live location.") if turn.is_live else None)
    return await shown(turn, state.taking(_position(turn, unasked=False)))


@flow.live_location
async def live_location(turn: Turn) -> str | None:
    """A pin that someone reacts to comes as an edit too, and is no news."""
    before = await _present(turn) if turn.is_live else None
    if before is None or not before.day.started:
        return PASS
    fix = before.day.fix
    if turn.is_group and not (fix and fix.sender == turn.user.id):
        return None
    state = await keep(turn, before.taking(_position(turn, unasked=True)))
    if state.moved_down or any(told.kind.startswith("located") for told in state.told):
        await shown(turn, state)
    return None


def _position(turn: Turn, *, unasked: bool) -> events.Position:
    assert turn.location is not None
    taken, name = min(turn.sent or turn.now, turn.now), _("your position")
    return events.Position(turn.location, taken, turn.user.id, turn.accuracy, unasked, name)


async def _present(turn: Turn) -> DayState | None:
    found = await present_day(turn)
    return DayState(*found, turn.now, turn.is_group) if found else None


async def _plans_nothing_else(turn: Turn, day: Day) -> bool:
    """The card of a plan that is not started reads its own lines."""
    record = await current_trip(turn.tx, turn.chat_id) if turn.step else None
    if record and record.id == day.id:
        return day.started
    return record is None or (record.draft or record.trip).date is None
