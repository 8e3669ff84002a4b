"""The shapes of elements, in degrees, made from as much of them as the file has."""

from collections.abc import Iterator
from math import isnan

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from cities.arrays import Floats
from cities.osm.elements import Element, has, tagged


def runs(way: Element) -> Iterator[slice]:
    """The unbroken stretches of a way. A missing node is never bridged."""
    missing = np.flatnonzero(np.isnan(way.points[:, 0])).tolist()
    for before, after in zip([-1, *missing], [*missing, len(way.nodes)], strict=True):
        if after - before > 2:
            yield slice(before + 1, after)


def lines_of(element: Element) -> list[Floats]:
    return [way.points[run] for way in (element, *element.members) for run in runs(way)]


def area_of(element: Element) -> BaseGeometry:
    """Empty if it has none. A ring that the edge of the extract has cut is closed straight."""
    if element.is_ring:
        rings = [element.known_points]
    else:
        parts = [points for way in element.members if len(points := way.known_points) > 1]
        merged = shapely.line_merge(shapely.MultiLineString(parts))
        rings = [shapely.get_coordinates(line) for line in shapely.get_parts(merged)]
    areas = [_filled(ring) for ring in rings if len(ring) > 2]
    if element.tags.get("type", "multipolygon") != "multipolygon":
        return shapely.union_all(areas)
    return _alternating(areas)


def _filled(ring: Floats) -> BaseGeometry:
    polygon = shapely.Polygon(ring)
    return polygon if polygon.is_valid else polygon.buffer(0)


def _alternating(areas: list[BaseGeometry]) -> BaseGeometry:
    """A ring within a ring is a hole. Halving keeps a lake of many islands quick."""
    if len(areas) < 2:
        return areas[0] if areas else shapely.Polygon()
    half = len(areas) // 2
    return _alternating(areas[:half]).symmetric_difference(_alternating(areas[half:]))


def is_area(element: Element) -> bool:
    """A closed street is a loop unless it says otherwise; any other closed way is an area."""
    if element.type == "r":
        return True
    tags = element.tags
    is_loop = "highway" in tags and not has(tags, "area") and not tagged(tags, place="square")
    return element.is_ring and not is_loop and tags.get("area") != "no"


def shape_of(element: Element) -> BaseGeometry:
    """An area if it is one, else lines, else a point."""
    if is_area(element) and not (area := area_of(element)).is_empty:
        return area
    if lines := lines_of(element):
        return shapely.MultiLineString(lines)
    known = np.concatenate([part.known_points for part in (element, *element.members)])
    return shapely.Point(known[0])


def polygons_in(shape: BaseGeometry) -> list[shapely.Polygon]:
    parts = shapely.get_parts(shape)
    return [part for part in parts if isinstance(part, shapely.Polygon) and not part.is_empty]


def first_points(elements: list[Element]) -> Floats:
    """One point of each, which is all that a large city has time for."""
    return np.array([_first_point(element) for element in elements]).reshape(-1, 2)


def _first_point(element: Element) -> list[float]:
    rows = (row for part in (element, *element.members) for row in part.points)
    point: list[float] = next(row for row in rows if not isnan(row[0])).tolist()
    return point
