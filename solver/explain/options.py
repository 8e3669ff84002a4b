"""A scheduled day as an option that the traveller can choose."""

from typing import Literal

from solver import homeward
from solver.explain.obstacles import shortfall
from solver.plans import AsAsked, LeftOut, Option, WayBack
from solver.tours.schedule import Schedule
from solver.tours.space import Nodes, Tour
from solver.trip import Ids


def as_asked(day: Schedule) -> AsAsked:
    fits = day.fits
    return AsAsked(**dict(day.day()), fits=fits, why=None if fits else shortfall(day))


def option(day: Schedule, left_out: tuple[LeftOut, ...]) -> Option:
    space, request, tour = day.space, day.space.request, day.tour

    def ids(nodes: Nodes) -> Ids:
        return tuple(space.ids[node] for node in nodes)

    moved, dropped = space.moved(tour), space.dropped(tour)
    sights = ids(space.sights(tour))
    seen = {*sights, *request.done}
    climbs = [hop.climb for hop in day.hops if hop.climb is not None]
    return Option(
        **dict(day.day()),
        kind="drop" if dropped else _kind(moved),
        to_outward=ids(moved.outward),
        to_return=ids(moved.back),
        dropped=ids(dropped),
        added=ids(tour.without((*space.musts, *space.ends, *space.spots)).visited),
        breaks_left_out=space.breaks_left_out(tour),
        left_out=left_out,
        score=round(sum(request.places[place].score for place in sights), 9),
        cost=day.cost,
        walk_metres=day.metres,
        climb_metres=sum(climbs) if climbs else None,
        way_back=_way_back(day),
        support=float(request.ballots.support(seen)) if request.ballots else None,
        shares=request.ballots.shares(seen),
    )


def _kind(moved: Tour) -> Literal["as_asked", "exchange", "move", "resplit"]:
    if not moved.visited:
        return "as_asked"
    if len(moved.visited) == 1:
        return "move"
    return "exchange" if len(moved.outward) == len(moved.back) == 1 else "resplit"


def _way_back(day: Schedule) -> WayBack | None:
    """The latest way back, but never worse than the hop that the day itself takes."""
    request, network = day.space.request, day.space.network
    if request.deadline is None or not day.hops:
        return None
    trip, city, last = request.trip, request.city, day.hops[-1]
    latest = homeward.way_back(trip, city, last.from_, network)
    is_later = latest is not None and last.leaves is not None and latest.leave_by >= last.leaves
    if latest and is_later and latest.safe:
        return latest
    planned = homeward.judged(last, trip, city, network)
    return latest if is_later and not planned.safe else planned
