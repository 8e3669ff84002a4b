"""One framed piece of map, rendered by staticmap."""

import numpy as np
from PIL import Image
from staticmap import StaticMap

from bot.maps.backdrops import Backdrop
from bot.maps.canvas import SCALE, Canvas
from bot.maps.layout import Layout, Pin, ScaleBar
from bot.maps.style import INK, QUIET_INK, WHITE
from bot.maps.symbols import draw_arrow, draw_marker, draw_stroke, write_number
from bot.maps.view import TILE_SIZE, Box


def draw_panel(layout: Layout, backdrop: Backdrop, window: Box | None = None) -> Image.Image:
    """An inset has a `window`: the part of it that the main map shows."""
    view = layout.view
    centre = view.point_at(*view.box.middle)
    large: Image.Image = _Panel(layout, backdrop, window).render(
        view.zoom, (centre.lon, centre.lat)
    )
    image = large.reduce(SCALE)
    _write(image, layout)
    return image


class _Panel(StaticMap):  # type: ignore[misc]
    """staticmap's own two layers know only tiles and solid lines, so both are replaced."""

    def __init__(self, layout: Layout, backdrop: Backdrop, window: Box | None) -> None:
        view = layout.view
        super().__init__(view.width * SCALE, view.height * SCALE, tile_size=TILE_SIZE * SCALE)
        self._layout, self._backdrop, self._window = layout, backdrop, window

    def _draw_base_layer(self, image: Image.Image) -> None:
        self._backdrop.paint(image)

    def _draw_features(self, image: Image.Image) -> None:
        canvas, layout = Canvas(image), self._layout
        for trace in layout.traces:
            draw_stroke(canvas, trace.pixels, trace.stroke, 0.55 if self._window else 1)
        for arrow in layout.arrows:
            draw_arrow(canvas, *arrow)
        for tag in layout.tags:
            canvas.box(tag.box, WHITE, tag.lettering.colour, radius=tag.box.height / 2 - 1)
        if self._window:
            canvas.box(self._window, None, INK, 2.5)
        if layout.scale_bar:
            _draw_scale_bar(canvas, layout.scale_bar)
        for label in layout.labels.values():
            if label.pointer is not None:
                canvas.line(label.pointer, WHITE, 6)
                canvas.line(label.pointer, QUIET_INK, 2.5)
        for pin in layout.pins:
            _draw_stem(canvas, pin)
        for pin in layout.pins:
            draw_marker(canvas, pin.middle, pin.stop)


def _draw_stem(canvas: Canvas, pin: Pin) -> None:
    """Ties a marker to its place. One that has not been moved hides its stem."""
    canvas.line(np.array([pin.spot, pin.middle]), INK, 3)
    canvas.discs(pin.spot, 5, INK)


def _draw_scale_bar(canvas: Canvas, bar: ScaleBar) -> None:
    left, _, right, bottom = bar.box
    line = np.array([(left, bottom - 11), (left, bottom), (right, bottom), (right, bottom - 11)])
    canvas.line(line, WHITE, 8)
    canvas.line(line, INK, 3)


def _write(image: Image.Image, layout: Layout) -> None:
    for street in layout.streets:
        street.draw(image)
    for label in layout.labels.values():
        label.lettering.draw(image, label.box.left, label.box.top, align=label.align, halo=True)
    for tag in layout.tags:
        tag.lettering.draw_centred(image, *tag.box.middle)
    for pin in layout.pins:
        write_number(image, pin.middle, pin.stop)
    if bar := layout.scale_bar:
        left = bar.box.middle[0] - bar.lettering.width / 2
        bar.lettering.draw(image, left, bar.box.top + 6, halo=True)
