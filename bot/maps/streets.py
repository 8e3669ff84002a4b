"""The names of the main streets, written along them where nothing else stands."""

from collections.abc import Iterator, Sequence
from math import atan2, degrees
from typing import NamedTuple

import numpy as np
from PIL import Image

from bot.maps.lettering import Lettering, drawable, is_legible
from bot.maps.placing import Space
from bot.maps.style import QUIET_INK, STREET_SIZE
from bot.maps.view import Array, View
from cities.basemap import NamedStretch

_MOST_NAMES = 7
_MOST_TRIED = 60
_SHORTEST = 0.7
"""A stretch may be this much shorter than its name."""
_STEP = 14
_BESIDE = 27
"""How far a name moves aside for a route on its street."""


class StreetName(NamedTuple):
    lettering: Lettering
    middle: Array
    angle: float

    def draw(self, image: Image.Image) -> None:
        self.lettering.draw_turned(image, self.middle[0], self.middle[1], self.angle)


def street_names(stretches: Sequence[NamedStretch], view: View, space: Space) -> list[StreetName]:
    """`stretches` has the most important first."""
    named: dict[str, StreetName] = {}
    for name, start, end in _long_enough(stretches, view):
        if name in named or not is_legible(name):
            continue
        lettering = Lettering((drawable(name),), STREET_SIZE, colour=QUIET_INK)
        length = float(np.linalg.norm(end - start))
        if length < _SHORTEST * lettering.width:
            continue
        along = (end - start) / length * (1 if end[0] >= start[0] else -1)
        spine = np.arange(-lettering.width / 2, lettering.width / 2 + _STEP, _STEP)[:, None] * along
        for aside in (0, _BESIDE, -_BESIDE):
            middle = (start + end) / 2 + aside * np.array([along[1], -along[0]])
            if space.take_along(middle + spine, STREET_SIZE / 2):
                named[name] = StreetName(lettering, middle, -degrees(atan2(along[1], along[0])))
                break
        if len(named) == _MOST_NAMES:
            break
    return list(named.values())


def _long_enough(
    stretches: Sequence[NamedStretch], view: View
) -> Iterator[tuple[str, Array, Array]]:
    ends = view.pixels(np.array([each.ends for each in stretches]).reshape(-1, 2, 2))
    letters = np.array([len(each.name) for each in stretches])
    fit = np.linalg.norm(ends[:, 1] - ends[:, 0], axis=1) > _SHORTEST * letters * STREET_SIZE / 2.2
    for index in np.flatnonzero(fit & view.box.holds(ends.mean(axis=1)))[:_MOST_TRIED]:
        yield stretches[index].name, *ends[index]
