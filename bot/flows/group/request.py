"""From an outing's frame, votes and private needs to the trip that is planned."""

import datetime as dt
from collections.abc import Sequence

from bot.flows.group.state import OutingState
from cities.model import DAY_MINUTES, City
from solver.clock import SMALL_HOURS_END, leaves_at, minute_of, shifted, wall_minutes
from solver.trip import Ids, Trip
from storage.groups import Needs


def asked_trip(state: OutingState) -> Trip:
    places = state.frame.places(state.city)

    def possible(ids: Ids) -> Ids:
        return tuple(one for one in ids if one in places and state.can_visit(places[one]))

    votes = {member.key: possible(member.wants) for member in state.members}
    objections = {member.key: possible(member.objects_to) for member in state.members}
    wanted = {place for wishes in votes.values() for place in wishes}
    trip = state.frame.but(
        pins=[pin for pin in state.frame.pins if pin.id in {*wanted, state.frame.origin}]
    )
    kept = trip.places(state.city)
    objections = {key: tuple(p for p in ids if p in kept) for key, ids in objections.items()}
    trip = trip.but(
        votes={key: ids for key, ids in votes.items() if ids},
        objections={key: ids for key, ids in objections.items() if ids},
        top_picks={m.key: m.top_pick for m in state.members if m.top_pick in votes[m.key]},
    )
    return with_needs(trip, state.city, state.needs)


def with_needs(trip: Trip, city: City, needs: Sequence[Needs]) -> Trip:
    """The strictest of each kind. A trip that already keeps to them comes back as it is."""
    caps = (trip.spending_cap, *(one.spending_cap for one in needs))
    trip = trip.but(
        step_free=trip.step_free or any(one.step_free for one in needs),
        spending_cap=min((cap for cap in caps if cap is not None), default=None),
    )
    trip = trip.but(must=[place for place in trip.must if may_insist_on(trip, city, place)])
    spans = [minutes_until(trip, one.back) for one in needs if one.back is not None]
    if trip.back is None or not spans or min(spans) >= wall_minutes(trip, trip.back):
        return trip
    # A time before the start leaves a day of one minute, and must not be read as tomorrow's.
    return trip.but(back=shifted(leaves_at(trip), max(min(spans), 1) + trip.ship_ahead))


def may_insist_on(trip: Trip, city: City, place: str) -> bool:
    """The planner lets a must-see outrank `step_free`. A group's vote must not outrank a need."""
    return not (trip.step_free and trip.places(city)[place].step_free is False)


def minutes_until(trip: Trip, local: dt.time) -> int:
    """From the start of the day. The small hours are those of the night that follows it."""
    span = minute_of(local) - minute_of(leaves_at(trip))
    return span + DAY_MINUTES if span < 0 and local <= SMALL_HOURS_END else span
