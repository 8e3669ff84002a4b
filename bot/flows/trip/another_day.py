"""The day after a plan, in the same city."""

from datetime import timedelta

from bot.chat.turn import Turn
from bot.flows.trip.actions import NextDay, SeeAgain
from bot.flows.trip.fresh import new_state
from bot.flows.trip.seen import seen_before
from bot.flows.trip.state import PLAN, TripState
from bot.flows.trip.wiring import work
from solver.day.model import as_wished


@work(NextDay)
async def next_day(turn: Turn, state: TripState, action: NextDay) -> TripState:
    """It asks for the deadline, which is seldom the same."""
    trip = as_wished(state.trip)
    date = trip.date and trip.date + timedelta(days=1)
    fresh = (await new_state(turn)).in_city(state.city)
    fresh = fresh.changing(origin=trip.home, pins=trip.pins, date=date, ship_ahead=trip.ship_ahead)
    return fresh.asking(("back",) if date else ("day", "back")).at_the_bottom()


@work(SeeAgain)
async def see_again(turn: Turn, state: TripState, action: SeeAgain) -> TripState:
    seen = await seen_before(turn, state)
    return state.changing(skip=[one for one in state.trip.skip if one not in seen]).at(PLAN)
