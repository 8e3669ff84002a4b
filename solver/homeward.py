"""Getting back: the latest safe departure, the way back right now, and when to warn."""

from datetime import datetime

from cities.model import DAY_MINUTES, City
from cities.travel.hop import Hop
from cities.travel.network import LAST_SURE_RIDE, Network
from solver import clock
from solver.plans import HeadBack, WayBack
from solver.travel import network_for
from solver.trip import Trip

_MOST_DEPARTURES_TRIED = 8


def way_back(trip: Trip, city: City, place: str, network: Network | None = None) -> WayBack | None:
    """The latest departure that keeps the buffer, and makes the deadline if its ride is missed.

    Where none since the start is safe, the latest that keeps the buffer, marked as unsafe.
    """
    start, home_by = clock.start_time(trip, city), clock.home_by(trip, city)
    if start is None or home_by is None or place == trip.origin:
        return None
    network = network or network_for(trip, city, (place, trip.origin))
    latest, arrive_by = None, home_by
    for _ in range(_MOST_DEPARTURES_TRIED):
        hop = network.latest_hop(place, trip.origin, arrive_by)
        if hop is None:
            break
        way = judged(hop, trip, city, network)
        if latest and way.leave_by < start:
            break
        if way.safe:
            return way
        latest = latest or way
        arrive_by = clock.after(way.leave_by, hop.minutes - _sooner(way, trip, city, network), city)
    return _on_foot(trip, city, place, start) or latest


def judged(hop: Hop, trip: Trip, city: City, network: Network) -> WayBack:
    """A hop to the origin, with what happens if its ride is missed."""
    assert hop.leaves is not None
    missed = network.if_missed(hop) if hop.mode == "transit" else None
    safe = hop.mode == "walk" or (missed is not None and _lateness(missed, trip, city) <= 0)
    return WayBack(leave_by=clock.local(hop.leaves, city), hop=hop, if_missed=missed, safe=safe)


def head_back(trip: Trip, city: City) -> HeadBack | None:
    """From the trip's progress. Its own mode gives way to the fastest if that saves the buffer."""
    now = clock.start_time(trip, city)
    if trip.progress is None or now is None or trip.date is None:
        return None
    ends = (trip.progress.at, trip.origin)
    ways = []
    for choice in (trip, trip.but(mode="fastest", hop_modes=(), spending_cap=None)):
        if hop := network_for(choice, city, ends).hop(*ends, now):
            ways.append(HeadBack(hop=hop, spare=-_lateness(hop, trip, city)))
            if ways[-1].spare >= clock.buffer_minutes(trip):
                break
    return max(ways, key=lambda way: way.spare, default=None)


def warning_time(trip: Trip, city: City, place: str) -> datetime | None:
    """When to tell someone at this place, or on the way to it, to head back. It may be past."""
    if way := way_back(trip, city, place):
        return clock.after(way.leave_by, -clock.WARNING_MINUTES, city)
    if place != trip.origin:
        return clock.start_time(trip, city)
    home_by = clock.home_by(trip, city)
    return home_by and clock.after(home_by, -clock.WARNING_MINUTES, city)


def _sooner(way: WayBack, trip: Trip, city: City, network: Network) -> int:
    """How many minutes before an unsafe way back the next one worth trying leaves."""
    if way.hop.rides or way.if_missed is None:
        return 1
    late = _lateness(way.if_missed, trip, city)
    if not network.may_not_run(way.hop):
        return late
    next_ride = clock.after(way.leave_by, 2 * way.hop.wait, city)
    into_the_night = clock.minute_of(next_ride.time()) - clock.minute_of(LAST_SURE_RIDE)
    return min(late, max(1, into_the_night % DAY_MINUTES))


def _on_foot(trip: Trip, city: City, place: str, start: datetime) -> WayBack | None:
    """Walking cannot be missed, so it is safe for as long as there is time for it."""
    home_by = clock.home_by(trip, city)
    assert home_by is not None
    network = network_for(trip.but(mode="walk", hop_modes=()), city, (place, trip.origin))
    hop = network.latest_hop(place, trip.origin, home_by)
    way = hop and judged(hop, trip, city, network)
    return way if way and way.leave_by >= start else None


def _lateness(hop: Hop, trip: Trip, city: City) -> int:
    deadline = clock.deadline(trip, city)
    assert deadline is not None
    assert hop.arrives is not None
    return clock.minutes_between(deadline, hop.arrives)
