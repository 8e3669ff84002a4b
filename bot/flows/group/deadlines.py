"""A new time to be back by, said in a reply once the day is set.

Talk holds many times that are no deadline, so nothing moves until the organiser confirms it.
"""

import asyncio
import re

from bot.chat.actions import Stamp
from bot.chat.screen import Button, Screen, bold, lines, paragraphs
from bot.chat.turn import Turn
from bot.flows.common.when import back_by, deadline_doubts, moved_deadline, on_its_clock
from bot.flows.day.keeping import happen
from bot.flows.group.actions import MoveDeadline
from bot.flows.group.parts import needs_button, needs_text
from bot.flows.group.state import OutingState
from bot.flows.group.wiring import coming_states
from bot.language import _
from bot.reading.line import Wishes, read_line
from bot.reading.times import names_a_start
from bot.reading.vocabulary import plain
from bot.wording.day import both_clocks, deadline_text, title
from bot.wording.units import clock
from cities.base import InputError
from solver.clock import deadline, leaves_at, leaves_by_ship_clock, minute_of
from solver.day.events import Deadline
from storage.days import load_day

_MOST_DAYS_ASKED = 2
_SURELY_A_TIME = r"\d[:.h]\d\d|\d ?[ap]\.?m\b"


async def offer_deadline(turn: Turn, line: str) -> bool:
    """False if the line says nothing of the deadline of any coming day."""
    offers = []
    for state in await coming_states(turn) if line else ():
        wishes = await asyncio.to_thread(read_line, line, [state.city], state.city, turn.now)
        if wishes.date in (None, state.trip.date) and (
            offer := await _offer(turn, state, wishes, line)
        ):
            offers.append(offer)
    for offer in offers[:_MOST_DAYS_ASKED]:
        turn.say(offer)
    return bool(offers)


async def _offer(turn: Turn, state: OutingState, wishes: Wishes, line: str) -> Screen | None:
    trip, city = state.trip, state.city
    back = moved_deadline(trip, wishes, leaves_at(trip))
    meant = back is not None
    if not meant and wishes.leave and _is_said_in_passing(line):
        back = wishes.leave.after(leaves_by_ship_clock(trip))
    if back is None:
        return None
    try:
        moved = back_by(on_its_clock(trip, wishes), back)
    except InputError:
        if meant:
            raise
        return None
    old, new = deadline(trip, city), deadline(moved, city)
    if old is None or new is None or (new >= old and not meant):
        return None
    if new == old:
        return Screen(lines(bold(title(city, trip)), deadline_text(city, trip), needs_text(state)))
    if meant and new < old and (day := await load_day(turn.tx, turn.chat_id, state.outing.id)):
        await happen(turn, day, city, Deadline.of(moved))
    question = _(
        "Must you all be back by {new}, instead of {old}?",
        new=both_clocks(new, city, moved),
        old=both_clocks(old, city, trip),
    )
    how = _(
        "Nothing changes until the organiser confirms. "
        "Anyone can set an earlier time at once, under “Private needs”."
    )
    label = _("Back by {time}", time=clock(back))
    return Screen(
        paragraphs(
            lines(bold(title(city, trip)), question, needs_text(state)),
            lines(*deadline_doubts(moved, wishes)),
            how,
        ),
        [
            [
                Button(label, MoveDeadline(minute_of(back), moved.ship_ahead), primary=new < old),
                needs_button(state),
            ]
        ],
        Stamp(state.outing.id, state.outing.revision),
    )


def _is_said_in_passing(line: str) -> bool:
    return bool(re.search(_SURELY_A_TIME, plain(line))) and not names_a_start(line)
