"""Keeping the warning to head back true, and heard, when a planned day's deadline moves."""

from bot.chat.actions import Stamp
from bot.chat.screen import bold, lines
from bot.chat.turn import Turn
from bot.flows.day.changes import plan_changed
from bot.flows.day.wiring import show_card, under_way
from bot.flows.group.actions import DeadlineMoved
from bot.flows.group.copies import pass_on_deadline
from bot.flows.group.state import OutingState
from bot.flows.group.wiring import flow
from bot.language import _
from bot.wording.day import heading
from solver.clock import deadline, leave_time, shifted
from solver.group.needs import with_needs
from solver.group.outing import Needs
from storage.trips import TripRecord, load_trip, save_trip


async def tighten(turn: Turn, state: OutingState) -> None:
    """The warning must follow an earlier time, even while there is no new plan."""
    record = await load_trip(turn.tx, turn.chat_id, state.outing.id)
    if record is None:
        return
    city = await turn.cities.get(record.trip.city, record.city_version)
    frame, needs = state.trip, list(state.needs)
    if frame.back is not None and (frame.city, frame.date) == (city.id, record.trip.date):
        needs.append(Needs(back=shifted(frame.back, -frame.ship_ahead)))
    if (trip := with_needs(record.trip, city, needs)) != record.trip:
        await save(turn, record.but(trip=trip, plan=None, chosen=None))


async def save(turn: Turn, record: TripRecord) -> None:
    """As the group's trip, with a word if its deadline is not the one that they know."""
    before = await load_trip(turn.tx, turn.chat_id, record.id)
    save_trip(turn.tx, record, turn.now)
    await plan_changed(turn, record)
    trip = record.trip
    if before is None or (before.trip.city, before.trip.date) != (trip.city, trip.date):
        return
    city = await turn.cities.get(trip.city, record.city_version)
    if deadline(before.trip, city) != deadline(trip, city):
        turn.remind("group.deadline", turn.now, DeadlineMoved(), Stamp(record.id))
        await pass_on_deadline(turn, record)


@flow.on(DeadlineMoved)
async def tell_of_new_deadline(turn: Turn, action: DeadlineMoved) -> None:
    """Below the new plan, and as new messages: an edit that says "leave now" notifies nobody."""
    record = await load_trip(turn.tx, turn.chat_id, turn.stamp.subject)
    if record is None:
        return
    city = await turn.cities.get(record.trip.city, record.city_version)
    found = await under_way(turn)
    found = found if found and found.day.trip_id == record.id else None
    leave, advice = leave_time(record.trip, city), None
    # Many follow a plan without starting its day, and a new plan begins at the origin again.
    if found is None and leave is not None and leave < turn.now:
        advice = (
            _(
                "If you are out already, I do not know where. For the way back, tap “Start the "
                "day” and reply with your location."
            )
            if record.option
            else _("If you are out already, I cannot tell when you must head back. Go early.")
        )
    moved = _("The deadline has moved. Own copies follow it only to an earlier time.")
    turn.say(lines(heading(city, record.trip), moved, advice and bold(advice)))
    if found:
        await show_card(turn, *found, fresh=True)
