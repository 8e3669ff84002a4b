"""Choosing what a place may not cross to join the streets."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
import shapely
from numpy.typing import NDArray

from cities.geo.plane import METRES_PER_DEGREE
from cities.osm.access import is_shut, is_underground
from cities.osm.elements import Element, Extract, Tags, has, tagged
from cities.osm.geometry import lines_of
from cities.streets.links import Links

_WALLS = {"barrier": "wall city_wall retaining_wall fence hedge", "natural": "cliff"}
_TRACKS = {"railway": "rail light_rail narrow_gauge subway funicular"}
_UNCROSSED = {"highway": "motorway motorway_link", "waterway": "river canal"}
_GATES = {"barrier": "gate entrance swing_gate lift_gate wicket_gate kissing_gate turnstile"}

_GATE_DEGREES = 15 / METRES_PER_DEGREE
_STATION_DEGREES = 60 / METRES_PER_DEGREE
_POND_DEGREES = 500 / METRES_PER_DEGREE**2
"""The area of a water that anyone just steps around."""


def with_obstacles(links: Links, extract: Extract, waters: Sequence[shapely.Polygon]) -> Links:
    """Walls open at their gates, and tracks at stations."""
    gates = [n for n in extract.nodes if _is_way_in(n.tags)]
    stations = [n for n in extract.nodes if tagged(n.tags, railway="station halt stop")]
    shapes = [
        *(water for water in waters if water.area > _POND_DEGREES),
        *_opened(_lines(extract, _WALLS), gates, _GATE_DEGREES / 10, _GATE_DEGREES),
        *_opened(_lines(extract, _TRACKS), stations, _STATION_DEGREES, _STATION_DEGREES),
        *_lines(extract, _UNCROSSED),
    ]
    return replace(links, obstacles=np.frombuffer(shapely.GeometryCollection(shapes).wkb, np.uint8))


def _is_way_in(tags: Tags) -> bool:
    is_door = tagged(tags, **_GATES, entrance="yes main")
    return is_door and not is_shut(tags) and not has(tags, "locked")


def _lines(extract: Extract, wanted: dict[str, str]) -> list[shapely.LineString]:
    return [
        shapely.LineString(line)
        for way in extract.ways
        if tagged(way.tags, **wanted)
        and not (is_underground(way.tags) or has(way.tags, "bridge", "building", "embedded"))
        for line in lines_of(way)
    ]


def _opened(
    lines: list[shapely.LineString], nodes: list[Element], near: float, degrees: float
) -> NDArray[np.object_]:
    """Each line without what lies within `degrees` of the nodes that are `near` it."""
    opened = np.array(lines, object)
    if nodes and lines:
        points = np.asarray(shapely.points(np.concatenate([node.points for node in nodes])))
        pairs = shapely.STRtree(points).query(opened, "dwithin", near)
        for line, point in pairs.T:
            opened[line] = opened[line].difference(points[point].buffer(degrees, 2))
    return opened[~shapely.is_empty(opened)]
