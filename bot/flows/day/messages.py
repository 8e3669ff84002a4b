"""What is sent during a day: the words on the card's buttons, a new deadline, or a location."""

import asyncio

from bot.chat.flow import FIRST, PASS
from bot.chat.screen import lines
from bot.chat.turn import Turn
from bot.flows.common.when import deadline_doubts, moved_deadline, on_its_clock
from bot.flows.day.actions import Leave
from bot.flows.day.answers import is_at_the_day, leave_stop, shown
from bot.flows.day.keeping import flow, happen, keep, present_day
from bot.flows.day.state import DayState
from bot.language import _
from bot.reading.line import read_line
from bot.reading.vocabulary import WAY_HOME, has, plain
from cities.names import fold
from solver.clock import local
from solver.day import events
from storage.trips import current_trip


@flow.urgent_words
def asks_for_the_way_back(typed: str) -> bool:
    return fold(typed) == fold(_("Take me back"))


@flow.message(FIRST, "text")
async def read_button_word(turn: Turn) -> str | None:
    """On any screen. At the day's own, the last word of a label is enough."""
    if turn.is_group and not turn.replies_to_bot:
        return PASS

    def is_typed(label: str) -> bool:
        words = fold(label)
        return fold(turn.text) in ((words, words.split()[-1]) if is_at_the_day(turn) else (words,))

    hows = {Leave("done"): _("✓ Done"), Leave("skip"): _("Skip"), Leave("closed"): _("It's closed")}
    leave = next((action for action, label in hows.items() if is_typed(label)), None)
    goes_back, stays = is_typed(_("Take me back")), is_typed(_("Stay longer"))
    state = await _present(turn) if leave or goes_back or stays else None
    if state is None or not (state.day.started or goes_back):
        return PASS
    turn.urgent = goes_back
    if leave:
        state = await leave_stop(turn, state, leave) or state
    else:
        state = state.taking(events.TurnedBack() if goes_back else events.StayedLonger())
    return await shown(turn, state.at_the_bottom())


@flow.message(None, "text")
async def read_other_words(turn: Turn) -> str | None:
    """A deadline is the day's, unless another trip is being planned."""
    state = None if turn.is_group else await _present(turn)
    if state is None:
        return PASS
    day, city = state.day, state.city
    if not is_at_the_day(turn) and not (day.started and await _plans_nothing_else(turn, day.id)):
        return PASS
    wishes = await asyncio.to_thread(read_line, turn.text, [city], city, turn.now)
    now = local(turn.now, city)
    is_for_today = wishes.date in (None, day.trip.date, now.date()) and not wishes.leave
    back = moved_deadline(day.trip, wishes, now.time()) if is_for_today else None
    if back is not None and (is_at_the_day(turn) or not (wishes.must or wishes.unknown)):
        trip = on_its_clock(day.trip, wishes).but(back=back)
        if doubts := lines(*deadline_doubts(trip, wishes)):
            turn.say(doubts)
        await happen(turn, day, city, events.Deadline(back, trip.ship_ahead, watched=day.started))
        return None if turn.has_replied else await shown(turn, state)
    if has(plain(turn.text), WAY_HOME) and not wishes.gives_deadline:
        return await shown(turn, state.taking(events.TurnedBack()))
    if not (is_at_the_day(turn) and day.started):
        return PASS
    hint = _(
        "Tap a button, or type one of its words. If your deadline has changed, type it, "
        "like “back by 15:30”. For a new trip, send /plan."
    )
    return await shown(turn, state.saying(hint))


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
    return await shown(turn, state.taking(_position(turn, unasked=False)).at_the_bottom())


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
    if state.moved_down or events.Notice("located") in state.told:
        await shown(turn, state)
    return None


def _position(turn: Turn, *, unasked: bool) -> events.Position:
    assert turn.location is not None
    taken, name = min(turn.sent or turn.now, turn.now), _("your position")
    return events.Position(turn.location, taken, turn.user.id, turn.accuracy, unasked, name)


async def _present(turn: Turn) -> DayState | None:
    found = await present_day(turn)
    return DayState(*found, turn.now, turn.is_group) if found else None


async def _plans_nothing_else(turn: Turn, day_id: int) -> bool:
    record = await current_trip(turn.tx, turn.chat_id) if turn.step else None
    return record is None or record.id == day_id or (record.draft or record.trip).date is None
