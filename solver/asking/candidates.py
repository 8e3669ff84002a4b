"""Which optional places the search weighs, when a city has more than a day could hold."""

from typing import NamedTuple

from cities.geo.globe import metres_between
from cities.streets.pace import estimated_walk_seconds
from solver.asking.access import Access, access
from solver.asking.breaks import Spot, spots
from solver.asking.guiding import Tolls
from solver.asking.request import Request
from solver.trip import Ids

MOST_WEIGHED = 500
MOST_ROUTED = 100
"""Of sights that nobody named, where each one costs a search of the streets or the timetable."""
MOST_ROUTED_BY_A_GUIDE = 70
"""The preset's day has fewer stops, and its restaurants need routing too."""

_RIDE_METRES_PER_MINUTE = 250
_RIDE_OVERHEAD = 15


class Candidates(NamedTuple):
    searched: Ids
    """The optional places to choose from, best first."""
    access: dict[str, Access]
    """For every place that was looked at, must-sees included."""
    complete: bool
    """No place that could be visited was passed over."""
    spots: list[Spot]
    tolls: Tolls


def candidates(request: Request) -> Candidates:
    known = {place: access(request, place) for place in (*request.ends, *request.musts)}
    queue, room = _queue(request)
    searched: set[str] = set()
    tolls = Tolls(request)
    for place in queue:
        if len(searched) == room:
            break
        is_minor = tolls[place] > 0 and request.worth(place) <= tolls[place]
        known[place] = Access(barrier="minor") if is_minor else access(request, place)
        if known[place].windows(request.stay(place)) != ():
            searched.add(place)
    likeliest = sorted(searched, key=lambda p: (-_promise(request, p), p)) if request.breaks else []
    for_breaks, has_all = spots(request, likeliest)
    return Candidates(
        tuple(place for place in request.optional if place in searched),
        known,
        has_all and all(place in known for place in request.optional),
        for_breaks,
        tolls,
    )


def _queue(request: Request) -> tuple[Ids, int]:
    """The optional places in the order in which they get a seat, and the number of seats."""
    optional, layers = request.optional, request.city.layers
    wanted, seats = set(request.ballots.wanted), MOST_WEIGHED
    if request.trip.optional is None and (layers.streets or layers.timetables):
        routed = MOST_ROUTED_BY_A_GUIDE if request.trip.preset else MOST_ROUTED
        seats = min(seats, routed + len(wanted))
    if len(optional) <= seats:
        return optional, seats
    queue = sorted(optional, key=lambda place: (place not in wanted, -_promise(request, place)))
    return tuple(queue), seats


def _promise(request: Request, place_id: str) -> float:
    """A place's worth, scaled by the share of the day that is left after going there and back."""
    point = request.places[place_id].point
    anchors = (request.start, request.trip.home, *request.ends, *list(request.musts)[:8])
    metres = min(metres_between(request.places[other].point, point) for other in {*anchors})
    minutes = estimated_walk_seconds(metres) / 60
    rides = request.trip.mode != "walk" and (request.city.layers.timetables or request.city.transit)
    if rides or request.trip.takes_taxis:
        minutes = min(minutes, _RIDE_OVERHEAD + metres / _RIDE_METRES_PER_MINUTE)
    day = request.total or sum(budget or 0 for budget in request.budgets)
    left = 1 - (2 * minutes + request.stay(place_id)) / max(1, day)
    # Past the day's end, the nearest come first: the estimate errs on the slow side.
    return left if left <= 0 else request.worth(place_id) * left**0.5
