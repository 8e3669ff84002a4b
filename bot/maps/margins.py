"""The strips above and below a map: its title, its legend and its credit."""

from collections.abc import Sequence
from math import ceil

import numpy as np
from PIL import Image

from bot.language import _
from bot.maps.canvas import SCALE, Canvas
from bot.maps.lettering import Lettering, one_line
from bot.maps.scene import Marker, Scene, Stroke
from bot.maps.style import (
    CREDIT_SIZE,
    INK,
    MARGIN,
    NAME_SIZE,
    NOTE_SIZE,
    QUIET_INK,
    TITLE_SIZE,
    WHITE,
    WIDTH,
)
from bot.maps.symbols import draw_stroke

_INNER_WIDTH = WIDTH - 2 * MARGIN
_ROW = 40
_SAMPLE = 64
_MOST_LISTED = 20


def title_strip(scene: Scene) -> Image.Image:
    image = Image.new("RGB", (WIDTH, 78), INK)
    words = one_line(scene.title, TITLE_SIZE, _INNER_WIDTH * 0.6, bold=True)
    title = Lettering((words,), TITLE_SIZE, True, WHITE)
    words = one_line(scene.subtitle, NAME_SIZE, _INNER_WIDTH - title.width - MARGIN)
    subtitle = Lettering((words,), NAME_SIZE, colour=WHITE)
    title.draw(image, MARGIN, 17)
    subtitle.draw(image, WIDTH - MARGIN - subtitle.width, 25)
    return image


def names_strip(stops: Sequence[Marker]) -> Image.Image:
    """The stops whose names have no room on the map, in two columns."""
    listed = sorted(stops, key=lambda stop: stop.number or 0)[:_MOST_LISTED]
    rows, column = ceil(len(listed) / 2), _INNER_WIDTH // 2
    image = Image.new("RGB", (WIDTH, rows * _ROW + 12 if listed else 0), WHITE)
    for index, stop in enumerate(listed):
        left, top = MARGIN + index // rows * column, 16 + index % rows * _ROW
        sign = str(stop.number or {"origin": _("Start")}.get(stop.role, _("Via")))
        mark = Lettering((sign,), NAME_SIZE, bold=True)
        mark.draw(image, left, top)
        indent = max(mark.width, 34) + 10
        name = one_line(
            stop.name, NAME_SIZE, column - indent - 12 if listed[1:] else 2 * column - indent
        )
        Lettering((name,), NAME_SIZE).draw(image, left + indent, top)
    return image


def legend_strip(scene: Scene, notes: Sequence[str]) -> Image.Image:
    drawn = {stretch.stroke for way in scene.ways for stretch in way.stretches}
    in_order = sorted(
        drawn, key=lambda stroke: (stroke.homeward, stroke.mode != "walk", stroke.estimated)
    )
    named: dict[str, Stroke] = {}
    for stroke in in_order:
        named.setdefault(_stroke_name(stroke), stroke)
    entries, left, top = [], MARGIN, 14
    for name, stroke in named.items():
        words = Lettering((name,), NOTE_SIZE)
        if left + _SAMPLE + 16 + words.width > WIDTH - MARGIN:
            left, top = MARGIN, top + _ROW
        entries.append((stroke, words, left, top))
        left += _SAMPLE + 16 + words.width + 36
    lines = tuple(one_line(line, CREDIT_SIZE, _INNER_WIDTH) for line in notes)
    note = Lettering(lines, CREDIT_SIZE, colour=QUIET_INK)
    note_top = top + (4 if left + note.width <= WIDTH - MARGIN else _ROW - 2)

    large = Image.new("RGB", (WIDTH * SCALE, (note_top + note.height + 16) * SCALE), WHITE)
    for stroke, _words, x, y in entries:
        draw_stroke(Canvas(large), np.array([(x + 5, y + 16), (x + _SAMPLE + 1, y + 16)]), stroke)
    image = large.reduce(SCALE)
    for _stroke, words, x, y in entries:
        words.draw(image, x + _SAMPLE + 16, y)
    note.draw(image, WIDTH - MARGIN - note.width, note_top, align=1)
    return image


def _stroke_name(stroke: Stroke) -> str:
    if stroke.homeward:
        return _("Walk back")
    if stroke.mode == "taxi":
        return _("Taxi")
    if stroke.mode == "walk":
        return _("Walk, estimated") if stroke.estimated else _("Walk")
    return _("Ride, estimated") if stroke.estimated else _("Ride")
