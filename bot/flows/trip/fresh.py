"""New trips: an empty one, and the example of the published method."""

from bot.chat.turn import Turn
from bot.flows.common.where import starting_points
from bot.flows.trip.state import QUICK, TripState
from bot.flows.trip.wiring import state_of
from cities.base import InputError, text
from solver.trip import LegWish, Trip
from storage.preferences import load_preferences
from storage.trips import TripRecord, new_trip_id

PAPER_TRIP = Trip(
    city="bari",
    origin="port",
    source="2",
    destination="8",
    outward=LegWish(minutes=150, must=("1", "4", "5")),
    optional=("3", "6", "7"),
).with_leg("return", LegWish(minutes=250, must=("9", "10")))


async def new_state(turn: Turn) -> TripState:
    """A trip at its first question, set up as the traveller's last one was."""
    starts = starting_points(await turn.cities.all())
    if not starts:
        raise InputError(text("No city has any places yet. An admin can add some with /admin."))
    usual = await load_preferences(turn.tx, turn.user.id)
    at_home = [start for start in starts if usual and start[0].id == usual.city]
    known = [start for start in at_home if usual and start[1].id == usual.origin]
    city, origin = (known or at_home or starts)[0]
    trip = Trip(city=city.id, origin=origin.id)
    if usual:
        trip = trip.but(**{name: value for name, value in usual if name not in ("city", "origin")})
    record = TripRecord(
        id=new_trip_id(), chat_id=turn.chat_id, trip=trip, city_version=city.version
    )
    return (await state_of(turn, record)).asking(QUICK)
