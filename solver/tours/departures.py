"""Adding places by trying real departures, for timetables that no average describes.

A bus that runs twice a day is missing from the planning minutes. Trying every position is slow,
so it is kept for days of a few places.
"""

from collections.abc import Mapping

from solver.kernel.problem import Candidate, Need
from solver.tours.schedule import Schedule, schedule
from solver.tours.space import SearchSpace, Tour
from solver.tours.timing import Timing

_FEW = 8


def worth_trying(space: SearchSpace, places: int) -> bool:
    return space.network.timetabled and places <= _FEW


def added(space: SearchSpace, tour: Tour, node: int, leg: int | None = None) -> Schedule:
    """The best way to add the node: one that fits, or else the one that comes closest."""
    tours = Timing(space).placements(tour, node)
    days = [schedule(space, each) for each in tours if leg is None or node in each[leg]]
    days.sort(key=lambda day: (day.faults, day.over.need, day.finish))
    return next((day for day in days if day.fits), days[0])


def built(space: SearchSpace, stops: Mapping[int, Candidate]) -> Schedule | None:
    """Each stop in turn where it fits, the most needed first. None if a required one does not."""
    day = schedule(space, Timing(space).shared(Tour()))
    for node, stop in sorted(
        stops.items(), key=lambda pair: (-pair[1].need, -space.worth.scores[pair[0]])
    ):
        if stop.need == Need.OPTIONAL and space.worth.gains(day.tour.visited)[node] <= 0:
            continue
        if node in space.spots and space.spots[node].kind not in space.breaks_left_out(day.tour):
            continue
        trial = added(space, day.tour, node, stop.leg)
        if trial.fits:
            day = trial
        elif stop.need == Need.REQUIRED:
            return None
    return day if day.fits else None
