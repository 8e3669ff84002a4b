"""What part of the world a map shows, and whether far stops go to an inset."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from bot.maps.scene import Marker, Scene
from bot.maps.style import MARKER_RADIUS, WIDTH
from bot.maps.view import Array, Box, View, fit, lon_lats

_LOWEST, _TALLEST = 680, 1040
_SIDE_ROOM, _END_ROOM = 150, 100
"""Kept clear around the stops, for their names."""
_ELBOW_ROOM = 3.6 * MARKER_RADIUS
_INSET_SIDES = 270, 370
_INSET_ROOM = 46
_INSET_GAP = 14
_MOST_IN_AN_INSET = 2
"""With more far stops, the day itself is wide, and the map shows all of it."""
_LEAST_GAIN = 0.65
"""The zoom levels that an inset must win for the other stops."""


class Inset(NamedTuple):
    """The whole route in small."""

    view: View
    box: Box


class Framing(NamedTuple):
    view: View
    inset: Inset | None = None


def frame(scene: Scene) -> Framing:
    everything = _extent(scene, scene.stops)
    whole = _main_view(everything)
    best, least = Framing(whole), _crowding(whole, scene.stops)
    ranked = _nearest_first(whole, scene.stops)
    for far in range(1, min(len(ranked) - 1, len(ranked) // 2 + 1, _MOST_IN_AN_INSET + 1)):
        cost = 0.3 + 0.7 * far
        if cost >= least:
            break
        core = _extent(scene, ranked[:-far])
        if _main_view(core).zoom - whole.zoom < _LEAST_GAIN:
            continue
        close_up = _with_inset(core, everything)
        cost += _crowding(close_up.view, ranked[:-far])
        if cost < least and close_up.view.zoom - whole.zoom >= _LEAST_GAIN:
            best, least = close_up, cost
    return best


def _extent(scene: Scene, stops: Sequence[Marker]) -> Array:
    """The stops, and the ways that run between two of them."""
    points = [stop.point for stop in stops]
    ends = set(stops)
    for way in scene.ways:
        if ends.issuperset(way.ends):
            points.extend(point for stretch in way.stretches for point in stretch.points)
    return lon_lats(points)


def _nearest_first(view: View, stops: Sequence[Marker]) -> list[Marker]:
    pixels = view.pixels(lon_lats(stop.point for stop in stops))
    distances = np.linalg.norm(pixels - np.median(pixels, axis=0), axis=1)
    return [stops[index] for index in np.argsort(distances, kind="stable")]


def _crowding(view: View, stops: Sequence[Marker]) -> float:
    """Roughly, how many of the stops have no room of their own."""
    pixels = view.pixels(lon_lats(stop.point for stop in stops))
    gaps = np.linalg.norm(pixels[:, None] - pixels[None], axis=2)
    np.fill_diagonal(gaps, np.inf)
    return float(np.clip(1 - gaps.min(axis=1) / _ELBOW_ROOM, 0, 1).sum())


def _room(height: int) -> Box:
    return Box(_SIDE_ROOM, _END_ROOM, WIDTH - _SIDE_ROOM, height - _END_ROOM)


def _main_view(positions: Array) -> View:
    tall = fit(positions, WIDTH, _TALLEST, _room(_TALLEST))
    needed = round(np.ptp(tall.pixels(positions)[:, 1])) + 2 * _END_ROOM + 60
    height = min(max(needed, _LOWEST), _TALLEST)
    return fit(positions, WIDTH, height, _room(height))


def _with_inset(positions: Array, everything: Array) -> Framing:
    """Put the inset in the corner that leaves the closest view."""
    overview = _overview(everything)
    room, choices = _room(_TALLEST), []
    for left in (WIDTH - overview.width - _INSET_GAP, _INSET_GAP):
        for top in (_INSET_GAP, _TALLEST - overview.height - _INSET_GAP - 76):
            box = Box(left, top, left + overview.width, top + overview.height)
            kept_clear = box.grown(2.4 * MARKER_RADIUS)
            for part in (room, *_parts_outside(room, kept_clear)):
                view = fit(positions, WIDTH, _TALLEST, part)
                if not kept_clear.grown(-1).holds(view.pixels(positions)).any():
                    covered = _leaves_through(view, everything, box)
                    choices.append((view.zoom - 0.2 * covered, Framing(view, Inset(overview, box))))
    return max(choices, key=lambda choice: choice[0])[1]


def _leaves_through(view: View, everything: Array, box: Box) -> bool:
    """Whether the far part of the route lies towards the box, which would hide its lines."""
    offsets = view.pixels(everything) - view.box.middle
    farthest = offsets[np.linalg.norm(offsets, axis=1).argmax()]
    return bool((np.sign(farthest) == np.sign(box.middle - view.box.middle)).all())


def _parts_outside(room: Box, box: Box) -> list[Box]:
    parts = (
        room._replace(right=box.left),
        room._replace(left=box.right),
        room._replace(bottom=box.top),
        room._replace(top=box.bottom),
    )
    return [part for part in parts if min(part.width, part.height) > 200]


def _overview(positions: Array) -> View:
    short, long = _INSET_SIDES
    views = [
        fit(positions, width, height, Box(0, 0, width, height).grown(-_INSET_ROOM))
        for width, height in ((long, short), (short, long))
    ]
    return max(views, key=lambda view: view.zoom)
