"""Hops by taxi: a walk to the kerb, a wait, a cautious drive, and a walk to the door."""

from collections.abc import Sequence

import numpy as np

from cities.model import Point
from cities.travel.hop import Stretch
from cities.travel.walker import Walker

TAXI_WAIT = 10
"""Minutes allowed for finding a taxi, or for one to come."""
_BOARDING_SECONDS = 120
"""Getting in, paying and getting out."""
_UNMAPPED_METRES_PER_SECOND = 5
_UNMAPPED_DETOUR = 1.2
"""Where roads are not known, a car is taken to go this much further than a walker."""


class Taxis:
    """Square arrays in the order of the points. `seconds` is infinite where no car gets there."""

    def __init__(self, walker: Walker, points: Sequence[Point]) -> None:
        self._walker = walker
        self._points = points
        on_foot = walker.ways(points, points)
        self.driven = on_foot.metres * _UNMAPPED_DETOUR
        drive = np.where(
            np.isinf(on_foot.seconds), np.inf, self.driven / _UNMAPPED_METRES_PER_SECOND
        )
        self.seconds = drive + 60 * TAXI_WAIT + _BOARDING_SECONDS
        self.walked = self.climb = np.zeros_like(drive)
        np.fill_diagonal(self.seconds, 0)

    def path(self, a: int, b: int) -> list[Stretch]:
        return [Stretch("taxi", (self._points[a], self._points[b]), estimated=True)]
