"""How a line and a stop are drawn, on the map and in its legend alike."""

import numpy as np
from PIL import Image

from bot.maps.canvas import Canvas
from bot.maps.lettering import Lettering
from bot.maps.lines import lengths, points_at
from bot.maps.scene import Marker, Stroke
from bot.maps.style import INK, MARKER_RADIUS, MEAL, NAME_SIZE, ORIGIN, RIDE, TAXI, WALK, WHITE
from bot.maps.view import Array

_ARROW = np.array([(15, 0), (-10, -13), (-4, 0), (-10, 13)])
_HOUSE = np.array(
    [
        (0, -15),
        (16, 0),
        (11, 0),
        (11, 13),
        (4, 13),
        (4, 4),
        (-4, 4),
        (-4, 13),
        (-11, 13),
        (-11, 0),
        (-16, 0),
    ]
)
_CUTLERY = (
    np.array([(-11, -13), (-11, -3), (-3, -3), (-3, -13)]),
    np.array([(-7, -13), (-7, 14)]),
    np.array([(9, 14), (9, -13), (5, -7), (5, 2), (9, 2)]),
)


def colour_of(stroke: Stroke) -> str:
    if stroke.mode != "walk":
        return TAXI if stroke.mode == "taxi" else RIDE
    return ORIGIN if stroke.homeward else WALK


def draw_stroke(canvas: Canvas, pixels: Array, stroke: Stroke, weight: float = 1) -> None:
    """A walk is solid, a ride dashed and a taxi double. An estimate has dots or hollow dashes."""
    colour = colour_of(stroke)
    if stroke.mode == "transit":
        canvas.line(pixels, WHITE, 15 * weight)
        for dash in _dashes(pixels, 20 * weight, 18 * weight):
            canvas.line(dash, colour, 11 * weight)
            if stroke.estimated:
                canvas.line(dash, WHITE, 5 * weight)
    elif stroke.mode == "taxi":
        for shade, width in ((WHITE, 15), (colour, 11), (WHITE, 4)):
            canvas.line(pixels, shade, width * weight)
    elif stroke.estimated:
        dots = points_at(pixels, np.arange(0, lengths(pixels)[-1] + 1, 15 * weight))
        canvas.discs(dots, 6.5 * weight, WHITE)
        canvas.discs(dots, 4.5 * weight, colour)
    else:
        canvas.line(pixels, WHITE, 12.5 * weight)
        canvas.line(pixels, colour, 7.5 * weight)


def draw_arrow(canvas: Canvas, tail: Array, tip: Array, colour: str) -> None:
    x, y = (tip - tail) / max(float(np.linalg.norm(tip - tail)), 1e-6)
    outline = _ARROW @ np.array([(x, y), (-y, x)]) + (tail + tip) / 2
    canvas.line(np.vstack([outline, outline[:1]]), WHITE, 5)
    canvas.polygon(outline, colour)


def draw_marker(canvas: Canvas, middle: Array, stop: Marker) -> None:
    if stop.role == "origin":
        canvas.square(middle, MARKER_RADIUS + 3, WHITE)
        canvas.square(middle, MARKER_RADIUS, ORIGIN)
        canvas.polygon(_HOUSE + middle, WHITE)
        return
    canvas.discs(middle, MARKER_RADIUS + 3, WHITE)
    canvas.discs(middle, MARKER_RADIUS, MEAL if stop.role == "meal" else INK)
    for part in _CUTLERY if stop.role == "meal" else ():
        canvas.line(part + middle, WHITE, 3.1)
    if stop.role == "passed":
        canvas.discs(middle, MARKER_RADIUS - 4, WHITE)
        if stop.number is None:
            canvas.discs(middle, 8, INK)


def write_number(image: Image.Image, middle: Array, stop: Marker) -> None:
    if stop.number is not None:
        size = NAME_SIZE + 1 if stop.number < 10 else NAME_SIZE - 3
        colour = INK if stop.role == "passed" else WHITE
        Lettering((str(stop.number),), size, True, colour).draw_centred(image, *middle)


def _dashes(pixels: Array, dash: float, gap: float) -> list[Array]:
    total = lengths(pixels)[-1]
    starts = np.arange(0, total, dash + gap)
    marks = np.minimum(starts[:, None] + np.linspace(0, dash, 3), total)
    return list(points_at(pixels, marks.ravel()).reshape(-1, 3, 2))
