"""Telling a group's day of its plan and of its members' needs."""

from bot.chat.turn import Turn
from bot.flows.day.actions import MoveDeadline
from bot.flows.day.deadline import move_deadline
from bot.flows.day.keeping import happen, keep_plan
from bot.flows.group.state import OutingState
from bot.flows.group.wiring import flow, organisers_state
from solver.day.events import Needs
from storage.days import load_day
from storage.trips import TripRecord, save_trip


async def tighten(turn: Turn, state: OutingState) -> None:
    """The warning must follow an earlier time, even while there is no new plan."""
    if day := await load_day(turn.tx, turn.chat_id, state.outing.id):
        city = await turn.cities.get(day.trip.city, day.city_version)
        backs = tuple(need.back for need in state.needs if need.back is not None)
        await happen(turn, day, city, Needs(backs))


async def save(turn: Turn, record: TripRecord) -> None:
    day = await load_day(turn.tx, turn.chat_id, record.id)
    city = await turn.cities.get(record.trip.city, record.city_version)
    against = day.deadline(city) if day else None
    await keep_plan(turn, record.id, day, record.trip, record.option, city, against)
    save_trip(turn.tx, record, turn.now)


@flow.on(MoveDeadline)
async def move_the_days_deadline(turn: Turn, action: MoveDeadline) -> None:
    if await organisers_state(turn):
        await move_deadline(turn, action)
