"""The group's card: how its state is found and saved, and who may tap it."""

import secrets
from dataclasses import replace
from datetime import UTC, date, datetime, time, timedelta

from telegram.constants import ChatID

from bot.chat.actions import Stamp, encode
from bot.chat.card import Card
from bot.chat.flow import Flow
from bot.chat.turn import Turn
from bot.flows.day.keeping import happen
from bot.flows.group.actions import Reconsider
from bot.flows.group.state import OutingState, record_of
from cities.base import InputError, text
from solver.day.changes import UNDER_WAY, with_deadline_of
from solver.day.events import Deadline, Event
from solver.day.model import as_wished
from solver.group.outing import Outing
from solver.journeys.model import MOST_DAYS
from storage import groups, reminders
from storage.days import load_day

RECENT_OUTINGS = 8
GONE = text("That plan is no longer kept. Send /plan in the group to start a new one.")

flow = Flow("group", chats="group")
private_flow = Flow("group member")


async def state_of(turn: Turn, outing: Outing | None) -> OutingState:
    if outing is None:
        raise InputError(GONE)
    state = OutingState(
        outing=outing,
        record=record_of(outing, None),
        members=await groups.load_members(turn.tx, outing.id),
        needs=await groups.all_needs(turn.tx, outing.id),
        city=await turn.cities.get(outing.frame.city, outing.city_version),
        cities=await turn.cities.index(),
        now=turn.now,
        user=turn.user,
        bot_username=turn.bot_username,
    )
    day = await load_day(turn.tx, outing.chat_id, outing.id)
    state = state.seen_through(day).framed_by_its_plan().numbering()
    return await up_to_date(turn, state) if outing.stage == "voting" else state


async def up_to_date(turn: Turn, state: OutingState) -> OutingState:
    """On the city's newest version, unless the city has been removed."""
    is_listed = state.cities.get(state.city.id)
    return state.in_city(await turn.cities.latest(state.city.id)) if is_listed else state


async def tapped_state(turn: Turn) -> OutingState:
    """The outing that a button was drawn for, if it belongs to this chat."""
    return await state_of(turn, await groups.load_outing(turn.tx, turn.chat_id, turn.stamp.subject))


async def organisers_state(turn: Turn) -> OutingState:
    """Like `tapped_state`, for a button of the organiser's on the screen that is showing."""
    state = await as_organiser(turn, await tapped_state(turn))
    if turn.stamp.revision != state.outing.revision:
        raise InputError(text("That button was for an earlier step. /trips brings up the card."))
    return state


async def coming_states(turn: Turn) -> list[OutingState]:
    """The outings of this chat or topic that are not over, the likeliest to be meant first."""
    outings = await groups.outings_of_chat(turn.tx, turn.chat_id, RECENT_OUTINGS + MOST_DAYS)
    today = turn.now.date()

    def is_near(outing: Outing) -> bool:
        """A long cruise has made many at once."""
        return outing.stage != "planned" or abs(((outing.frame.date or today) - today).days) <= 2

    def likelihood(state: OutingState) -> tuple[object, ...]:
        replied_to = state.outing.id == turn.stamp.subject
        return not replied_to, not state.is_lived, state.trip.date or date.max, state.day is None

    states = [
        await state_of(turn, outing)
        for n, outing in enumerate(outings)
        if outing.thread_id == turn.thread_id and (n < RECENT_OUTINGS or is_near(outing))
    ]
    return sorted((state for state in states if not state.is_over), key=likelihood)


async def open_state(turn: Turn) -> OutingState | None:
    """The outing that is being decided."""
    return next((one for one in await coming_states(turn) if one.stage != "planned"), None)


async def tell_day(turn: Turn, state: OutingState, event: Event) -> OutingState:
    """Have the outing's day, if there is one, take an event. It moves the warning by itself."""
    if (day := state.day) is None:
        return state
    city = await turn.cities.get(day.trip.city, day.city_version)
    return state.seen_through((await happen(turn, day, city, event, draw=day.started))[0])


def seen_deadline(turn: Turn, state: OutingState) -> datetime | None:
    """A tap names its time on a card that shows the present deadline. Words may be misread."""
    day = state.day if state.is_on_its_day else None
    return day.deadline(state.city) if day and (turn.answer or not day.started) else None


async def may_organise(turn: Turn, state: OutingState) -> bool:
    organiser = state.organiser
    if turn.is_anonymous or organiser is None:
        return True
    if organiser.user_id in (turn.user.id, ChatID.FAKE_CHANNEL):
        return True
    # An anonymous admin taps under their own id, which must not be tied to the card.
    return organiser.user_id == ChatID.ANONYMOUS_ADMIN and await turn.is_chat_admin()


async def as_organiser(turn: Turn, state: OutingState) -> OutingState:
    """Where the organiser has left, whoever acts first takes their place."""
    if state.organiser is None:
        return state.led_by(state.me)
    if not await may_organise(turn, state):
        raise InputError(
            text(
                "Only {name}, who organises, can do that. A chat admin can take over under "
                "“Organiser”.",
                name=state.organiser.name,
            )
        )
    return state


async def _save(turn: Turn, state: OutingState) -> OutingState:
    if (day := state.day) and day.started and not state.is_on_its_day:
        raise InputError(UNDER_WAY)
    if day and state.is_on_its_day and with_deadline_of(day.trip, state.trip) != day.trip:
        state = await tell_day(turn, state, Deadline.of(state.trip, seen_deadline(turn, state)))
    outing = state.numbering().outing.but(frame=as_wished(state.trip))
    if due := state.day_due:
        turn.remind(f"outing:{outing.id}:day", due, Reconsider(), Stamp(outing.id))
    else:
        turn.cancel_reminder(f"outing:{outing.id}:day")
    saved = await groups.load_outing(turn.tx, turn.chat_id, outing.id)
    # Taps on one screen and beside one deadline all count, even those made before a redraw.
    if saved and (
        replace(state, outing=saved).view != state.view
        or with_deadline_of(saved.frame, state.trip) != saved.frame
    ):
        outing = outing.but(revision=saved.revision + 1)
    if outing != saved:
        groups.save_outing(turn.tx, outing, expiry(turn, outing))
    stored = await groups.load_members(turn.tx, outing.id)
    for member in state.members:
        if member not in stored:
            groups.save_member(turn.tx, outing.id, member)
    return replace(state, outing=outing)


def have_reconsidered(turn: Turn, outing: Outing) -> None:
    """Let the group take in a change in a turn of its own, so that its state has one writer."""
    # A turn in the group may be finishing an earlier reminder, and would cancel one of its name.
    key = f"outing:{outing.id}" if turn.chat_id == outing.chat_id else secrets.token_hex(8)
    action = encode(Reconsider(), Stamp(outing.id))
    reminders.save(turn.tx, outing.chat_id, key, outing.thread_id, turn.now, action)


def expiry(turn: Turn, outing: Outing) -> datetime:
    day = datetime.combine(outing.frame.date or turn.now.date(), time.max, UTC)
    return max(turn.now, day) + timedelta(days=turn.settings.keep_days)


card: Card[OutingState] = Card(flow, "group", organisers_state, save=_save)
"""Its buttons are the organiser's, unless they are given `tapped_state` to load with."""
view, answer, typed, work, present = card.view, card.answer, card.typed, card.work, card.present
