"""What each link costs someone on foot, someone who avoids steps, and a taxi."""

from typing import Literal, NamedTuple

import numpy as np

from cities.arrays import Floats
from cities.streets.gates import Gates
from cities.streets.links import Links, Trait
from cities.streets.pace import (
    LIFT_SECONDS,
    SECONDS_PER_METRE_CLIMBED,
    STAIRS_METRES_PER_SECOND,
    WALK_METRES_PER_SECOND,
)
from cities.streets.ways import Ways

Mover = Literal["foot", "step_free", "car"]

_GRADES, _SLOWING = (0.06, 0.14), (1, 3)
"""Without steps, a slope takes longer from a ramp's grade on, up or down, and so is avoided."""


class Profile(NamedTuple):
    mover: Mover = "foot"
    gates: Gates = Gates()


def link_costs(links: Links, mover: Mover) -> Floats:
    """Along each link and back, packed. Infinite where the mover cannot go."""
    metres = np.repeat(links.metres[:, None], 2, axis=1)
    climb = np.zeros_like(metres)
    if mover == "car":
        kmh = climb if links.kmh is None else links.kmh
        seconds = np.where(kmh > 0, 3.6 * metres / np.maximum(kmh, 1), np.inf)
        return Ways(seconds, metres, climb).packed()
    if links.rises is not None:
        climb = links.rises * ~links.are(Trait.CARRIES)[:, None] + climb
    pace = np.where(links.are(Trait.STAIRS), STAIRS_METRES_PER_SECOND, WALK_METRES_PER_SECOND)
    level = links.metres / pace
    if mover == "step_free":
        grade = np.where(links.are(Trait.STEEP), 1, climb.sum(axis=1) / np.maximum(links.metres, 1))
        level *= np.interp(grade, _GRADES, _SLOWING)
        level[~links.are(Trait.STEP_FREE)] = np.inf
    # A lift that is mapped as a node has a doorway in and a doorway out.
    level += LIFT_SECONDS * links.are(Trait.LIFT) / (1 + links.are(Trait.DOORWAY))
    level[~links.are(Trait.WALKED)] = np.inf
    seconds = level[:, None] + SECONDS_PER_METRE_CLIMBED * climb
    seconds[links.are(Trait.ONLY_BACKWARD), 0] = seconds[links.are(Trait.ONLY_FORWARD), 1] = np.inf
    return Ways(seconds, metres, climb).packed()
