"""What lies under the route: our own base map, tiles, or a plain grid."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from typing import NamedTuple

import numpy as np
from PIL import Image, ImageDraw

from bot.maps.canvas import SCALE, Canvas
from bot.maps.style import PAPER
from bot.maps.tiles import TileSource, tile_picture
from bot.maps.view import Array, View, lon_lats
from cities.basemap import BaseMap, NamedStretch, Polygon, StreetClass, load_base_map
from cities.model import City

_LAND = "#f1eee7"
_WATER = "#b4d8ea"
_GRID, _FINE_GRID, _OTHER_PLACE = "#dfdacd", "#ece8dd", "#cbc5b5"
_BUILDINGS_FROM_ZOOM = 15.2
_PALE = [round(255 - (255 - level) * 0.7) for level in range(256)] * 3


class _StreetLook(NamedTuple):
    colour: str
    metres: float
    least_pixels: float
    from_zoom: float


_STREETS: dict[StreetClass, _StreetLook] = {
    "river": _StreetLook(_WATER, 8, 1.5, 0),
    "pier": _StreetLook(_LAND, 4, 1, 14),
    "rail": _StreetLook("#c5c3c0", 1.5, 1, 0),
    "path": _StreetLook("#ffffff", 1.5, 1, 15.8),
    "pedestrian": _StreetLook("#ffffff", 4, 1.5, 14.5),
    "minor": _StreetLook("#ffffff", 7, 1.5, 12.8),
    "major": _StreetLook("#fbeec4", 11, 2.5, 0),
}


class Backdrop(NamedTuple):
    paint: Callable[[Image.Image], None]
    """Paints an image `SCALE` times the size of the view."""
    is_map: bool
    """False for the grid."""
    names: Sequence[NamedStretch] = ()


def backdrop(city: City, view: View, tiles: TileSource | None) -> Backdrop:
    if city.layers.base_map is not None:
        base_map = load_base_map(city.layers.base_map)
        names = base_map.names_within(*_bounds(view))
        return Backdrop(partial(_paint_shapes, base_map, view), True, names)
    if tiles is not None and (picture := tile_picture(tiles, view)):
        return Backdrop(partial(_paint_tiles, picture), True)
    return Backdrop(partial(_paint_grid, city, view), False)


def _paint_tiles(picture: Image.Image, image: Image.Image) -> None:
    """Paler than they come, so that the route stands out."""
    size = image.width // SCALE, image.height // SCALE
    enlarged = picture.point(_PALE).resize(size, Image.Resampling.BICUBIC)
    image.paste(enlarged.resize(image.size, Image.Resampling.NEAREST))


def _paint_grid(city: City, view: View, image: Image.Image) -> None:
    """Squares as wide as the scale bar, and a dot for each of the city's sights."""
    image.paste(PAPER, (0, 0, *image.size))
    canvas, square = Canvas(image), view.round_distance() / view.metres_per_pixel
    fine = [(_FINE_GRID, square / 5, 1.5)] if square > 100 else []
    for colour, step, width in (*fine, (_GRID, square, 2)):
        for x in np.arange(view.scale_corner[0] % step, view.width, step):
            canvas.line(np.array([(x, 0), (x, view.height)]), colour, width)
        for y in np.arange(view.scale_corner[1] % step, view.height, step):
            canvas.line(np.array([(0, y), (view.width, y)]), colour, width)
    others = view.pixels(lon_lats(place.point for place in city.sights))
    canvas.discs(others[view.box.holds(others)], 2.5 + view.width / 400, _OTHER_PLACE)


def _bounds(view: View) -> tuple[float, float, float, float]:
    north_west, south_east = view.point_at(0, 0), view.point_at(view.width, view.height)
    return south_east.lat, north_west.lon, north_west.lat, south_east.lon


def _paint_shapes(base_map: BaseMap, view: View, image: Image.Image) -> None:
    too_fine: list[str] = [kind for kind, look in _STREETS.items() if view.zoom < look.from_zoom]
    if view.zoom < _BUILDINGS_FROM_ZOOM:
        too_fine.append("buildings")
    shapes = base_map.within(*_bounds(view), without=too_fine)
    image.paste(_LAND, (0, 0, *image.size))
    draw = ImageDraw.Draw(image)
    for polygons, colour in (
        (shapes.sea, _WATER),
        (shapes.parks, "#cfe5c0"),
        (shapes.beaches, "#f6ebc6"),
        (shapes.water, _WATER),
        (shapes.squares, "#faf9f6"),
        (shapes.buildings, "#e0dad0"),
    ):
        _fill(draw, view, polygons, colour)
    for kind, look in _STREETS.items():
        width = round(SCALE * max(look.least_pixels, look.metres / view.metres_per_pixel))
        for line in _in_pixels(view, shapes.streets[kind]):
            draw.line(line, look.colour, width)


def _fill(draw: ImageDraw.ImageDraw, view: View, polygons: Sequence[Polygon], colour: str) -> None:
    for outline in _in_pixels(view, [_one_ring(polygon) for polygon in polygons]):
        draw.polygon(outline, colour)


def _one_ring(polygon: Polygon) -> Array:
    """Pillow fills by the even-odd rule, so holes can hang on the outer ring by a thread."""
    if len(polygon) == 1:
        return polygon[0]
    return np.vstack([part for ring in polygon for part in (ring, ring[:1], polygon[0][:1])])


def _in_pixels(view: View, lines: Sequence[Array]) -> Iterator[list[int]]:
    """Projected all at once, as one at a time would take most of the map's time."""
    if not lines:
        return
    flat = (view.pixels(np.concatenate(lines)) * SCALE).round().astype(int).ravel().tolist()
    start = 0
    for line in lines:
        yield flat[start : start + 2 * len(line)]
        start += 2 * len(line)
