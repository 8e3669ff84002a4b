"""The group's card: how its state is found and saved, and who may tap it."""

import secrets
from dataclasses import replace
from datetime import UTC, datetime, time, timedelta

from telegram.constants import ChatID

from bot.chat.actions import Stamp, encode
from bot.chat.card import Card
from bot.chat.flow import Flow
from bot.chat.turn import Turn
from bot.flows.day.keeping import happen
from bot.flows.group.actions import Reconsider
from bot.flows.group.state import OutingState
from cities.base import InputError, text
from solver.day.changes import UNDER_WAY, with_deadline_of
from solver.day.events import Deadline, Event
from solver.group.outing import Outing
from solver.journeys.model import MOST_DAYS
from storage import groups, reminders
from storage.days import load_day

RECENT_OUTINGS = 8
GONE = text("That plan is no longer kept. Send /plan in the group to start a new one.")

flow = Flow("group", chats="group")
private_flow = Flow("group member")


async def state_of(turn: Turn, outing: Outing) -> OutingState:
    state = OutingState(
        outing=outing,
        members=await groups.load_members(turn.tx, outing.id),
        needs=await groups.all_needs(turn.tx, outing.id),
        city=await turn.cities.get(outing.frame.city, outing.city_version),
        cities=await turn.cities.index(),
        now=turn.now,
        user=turn.user,
        bot_username=turn.bot_username,
    )
    state = state.seen_through(await load_day(turn.tx, outing.chat_id, outing.id))
    return await up_to_date(turn, state) if outing.stage == "voting" else state


async def up_to_date(turn: Turn, state: OutingState) -> OutingState:
    """On the city's newest version, unless the city has been removed."""
    is_listed = state.cities.get(state.city.id)
    return state.in_city(await turn.cities.latest(state.city.id)) if is_listed else state


async def tapped_state(turn: Turn) -> OutingState:
    """The outing that a button was drawn for, if it belongs to this chat."""
    outing = await groups.load_outing(turn.tx, turn.chat_id, turn.stamp.subject)
    if outing is None:
        raise InputError(GONE)
    return await state_of(turn, outing)


async def organisers_state(turn: Turn) -> OutingState:
    """Like `tapped_state`, for a button of the organiser's on the screen that is showing."""
    state = await as_organiser(turn, await tapped_state(turn))
    if turn.stamp.revision != state.outing.revision:
        raise InputError(text("That button was for an earlier step. /trips brings up the card."))
    return state


async def open_state(turn: Turn) -> OutingState | None:
    """The outing that is being decided in this chat, or in this topic of a forum."""
    for outing in await _nearest_outings(turn):
        if outing.thread_id == turn.thread_id and outing.stage != "planned":
            state = await state_of(turn, outing)
            if not state.is_over:
                return state
    return None


async def coming_states(turn: Turn) -> list[OutingState]:
    """The days here whose deadline is ahead, in the order in which a reply may mean them."""
    outings = await _nearest_outings(turn)
    states = [await state_of(turn, one) for one in outings if one.thread_id == turn.thread_id]

    def likelihood(state: OutingState) -> tuple[object, ...]:
        replied_to = state.outing.id == turn.stamp.subject
        return not replied_to, not state.is_lived, state.trip.date, state.day is None

    return sorted((one for one in states if one.trip.back and not one.is_over), key=likelihood)


async def _nearest_outings(turn: Turn) -> list[Outing]:
    """The newest, and those of about today: a long cruise has made many at once."""
    outings = await groups.outings_of_chat(turn.tx, turn.chat_id, RECENT_OUTINGS + MOST_DAYS)
    today = turn.now.date()
    return [
        outing
        for n, outing in enumerate(outings)
        if n < RECENT_OUTINGS
        or outing.stage != "planned"
        or abs((outing.frame.date or today) - today) <= timedelta(days=2)
    ]


async def tell_day(turn: Turn, state: OutingState, event: Event) -> OutingState:
    """Have the outing's day, if there is one, take an event. It moves the warning by itself."""
    if (day := state.day) is None:
        return state
    city = await turn.cities.get(day.trip.city, day.city_version)
    return state.seen_through((await happen(turn, day, city, event, draw=day.started))[0])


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
        # A tap names its time on a card that shows the present deadline. Words may be misread.
        against = day.deadline(state.city) if turn.answer or not day.started else None
        state = await tell_day(turn, state, Deadline.of(state.trip, against))
    outing = state.outing
    saved = await groups.load_outing(turn.tx, turn.chat_id, outing.id)
    # Taps on one screen all count, even those made before it was redrawn.
    if saved and (replace(state, outing=saved).view, saved.frame.back) != (
        state.view,
        state.trip.back,
    ):
        outing = outing.but(revision=saved.revision + 1)
    if outing != saved:
        groups.save_outing(turn.tx, outing, expiry(turn, outing))
    stored = {one.key: one for one in await groups.load_members(turn.tx, outing.id)}
    for member in state.members:
        if member != stored.get(member.key):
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
