"""How fast a visitor walks, and how long to allow where no street is known."""

from typing import TypeVar

import numpy as np
from numpy.typing import NDArray

USUAL_KMH = 4.5
WALK_METRES_PER_SECOND = USUAL_KMH / 3.6

STAIRS_METRES_PER_SECOND = 1.0

SECONDS_PER_METRE_CLIMBED = 6
"""Naismith's rule: an hour more for each 600 m."""

LIFT_SECONDS = 30

DETOUR = 1.5
"""Streets usually add a third to the straight line. Allowing a half errs on the slow side."""

Metres = TypeVar("Metres", float, NDArray[np.float64])


def estimated_walk_seconds(metres: Metres) -> Metres:
    """The time to allow for a straight-line distance, or for an array of them."""
    return metres * DETOUR / WALK_METRES_PER_SECOND
