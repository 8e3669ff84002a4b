"""A member's own copy of the day follows the group's deadline when that moves earlier."""

from hashlib import sha256

from bot.chat.actions import Stamp, encode
from bot.chat.screen import bold, lines
from bot.chat.turn import Turn
from bot.flows.day.changes import plan_changed
from bot.flows.day.deadline import day_with_deadline, saved_anew
from bot.flows.day.wiring import move_on, under_way
from bot.flows.group.actions import FollowGroup
from bot.flows.group.wiring import private_flow
from bot.language import _
from bot.wording.day import heading
from cities.model import City
from solver.clock import deadline, minute_of, shifted, time_of
from solver.group.needs import with_needs
from solver.group.outing import Needs
from solver.trip import Trip
from storage import groups, reminders
from storage.trips import TripRecord, load_trip

_ID_BYTES = 5


def copy_id(outing_id: int, user_id: int) -> int:
    """Derived, so that the group can find a copy without keeping a list of them."""
    return 1 + int.from_bytes(sha256(f"{outing_id} {user_id}".encode()).digest()[:_ID_BYTES])


async def pass_on_deadline(turn: Turn, record: TripRecord) -> None:
    """Each copy changes in a turn of its owner's chat, so that it has one writer."""
    trip = record.trip
    if trip.back is None:
        return
    action = FollowGroup(minute_of(trip.back), trip.ship_ahead)
    for member in await groups.load_members(turn.tx, record.id):
        copy = await load_trip(turn.tx, member.user_id, copy_id(record.id, member.user_id))
        if copy and (copy.trip.city, copy.trip.date) == (trip.city, trip.date):
            due = encode(action, Stamp(copy.id))
            reminders.save(turn.tx, member.user_id, f"group.copy.{copy.id}", None, turn.now, due)


@private_flow.on(FollowGroup)
async def follow_group(turn: Turn, action: FollowGroup) -> str | None:
    record = await load_trip(turn.tx, turn.chat_id, turn.stamp.subject)
    if record is None:
        return None
    notice = bold(_("⚠️ Your group must be back earlier, so I have changed your copy's deadline."))
    found = await under_way(turn)
    if found and found.day.trip_id == record.id:
        if (trip := _sooner(found.day.trip, found.city, action)) is None:
            return None
        moved = await day_with_deadline(turn, found, trip)
        return await move_on(turn, found, moved, notice, fresh=True)
    city = await turn.cities.get(record.trip.city, record.city_version)
    if (trip := _sooner(record.trip, city, action)) is None:
        return None
    record = await saved_anew(turn, record, trip, city)
    await plan_changed(turn, record)
    turn.say(lines(notice, heading(city, record.trip), _("/trips has the new plan.")))
    return None


def _sooner(trip: Trip, city: City, action: FollowGroup) -> Trip | None:
    """The trip with the group's deadline and clock, unless its own deadline is no later."""
    if trip.back is None:
        return None
    ahead = action.ship_ahead
    on_its_clock = trip.but(ship_ahead=ahead, back=shifted(trip.back, ahead - trip.ship_ahead))
    moved = with_needs(on_its_clock, city, [Needs(back=time_of(action.minute - ahead))])
    return None if deadline(moved, city) == deadline(trip, city) else moved
