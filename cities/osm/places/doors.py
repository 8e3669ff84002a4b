"""The point of a place that a visitor should walk to."""

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from cities.arrays import Floats
from cities.geo.plane import Plane
from cities.model import Point
from cities.osm.access import is_shut
from cities.osm.elements import Element, Extract, has, tagged
from cities.osm.geometry import shape_of
from cities.osm.places.merging import LONG, Thing
from cities.streets import Streets

_TERMINAL_METRES = 1000
_EDGE_STEP_METRES = 25
_MOST_EDGE_POINTS = 400


class Doors:
    def __init__(self, extract: Extract, plane: Plane, streets: Streets | None) -> None:
        self.plane = plane
        self._streets = streets
        self._entrances = {
            node.id: node
            for node in extract.nodes
            if tagged(node.tags, entrance="main yes entrance") and not is_shut(node.tags)
        }
        self._terminals = [
            self.shape(each) for each in extract.elements if tagged(each.tags, aeroway="terminal")
        ]

    def shape(self, element: Element) -> BaseGeometry:
        """In metres."""
        return shapely.transform(shape_of(element), self.plane.metres)

    def is_off_network(self, point: Point) -> bool:
        return bool(self._streets and self._streets.off_network(point))

    def position(self, thing: Thing) -> Point:
        """A mapped entrance, else the place's own node, else its middle or its nearest edge."""
        if doors := self._doors(thing):
            return self._nearest_to_street(np.concatenate([door.points for door in doors]))
        shape = self._heart(thing)
        (middle,) = _points(self.plane.degrees(shapely.get_coordinates(_middle(shape))))
        if self.is_off_network(middle):
            edge = shapely.get_coordinates(shape.segmentize(_EDGE_STEP_METRES))
            edge = edge[:: len(edge) // _MOST_EDGE_POINTS + 1]
            nearest = self._nearest_to_street(self.plane.degrees(edge))
            if thing.lead.kind == "airport" or not self.is_off_network(nearest):
                return nearest
        return middle

    def _heart(self, thing: Thing) -> BaseGeometry:
        if thing.lead.kind == "airport":
            grounds = shapely.union_all([part.shape for part in thing.parts])
            near = (hall for hall in self._terminals if grounds.dwithin(hall, _TERMINAL_METRES))
            return max(near, key=lambda hall: hall.area, default=grounds)
        if thing.lead.kind in LONG:
            shapes = [part.shape for part in thing.parts]
            return min(shapes, key=shapely.GeometryCollection(shapes).centroid.distance)
        return next((part for part in thing.parts if part.element.type == "n"), thing.lead).shape

    def _doors(self, thing: Thing) -> list[Element]:
        # The entrances along a street are those of its houses, and an airfield's are for staff.
        if thing.lead.kind in (*LONG, "square", "quarter", "airport"):
            return []
        ways = (way for part in thing.parts for way in (part.element, *part.element.members))
        ids = dict.fromkeys(node for way in ways for node in way.nodes.tolist())
        doors = [self._entrances[id_] for id_ in ids if id_ in self._entrances]
        main = [door for door in doors if door.tags["entrance"] == "main"]
        is_open_ground = thing.lead.kind in ("park", "beach") and not has(thing.tags, "fee")
        return main or ([] if is_open_ground else doors)

    def _nearest_to_street(self, degrees: Floats) -> Point:
        points = _points(degrees)
        return points[self._streets.gaps(points).argmin() if self._streets else 0]


def _middle(shape: BaseGeometry) -> BaseGeometry:
    largest: BaseGeometry = max(shapely.get_parts(shape), key=lambda part: (part.area, part.length))
    if isinstance(largest, shapely.LineString):
        return largest.interpolate(0.5, normalized=True)
    return largest.centroid if largest.covers(largest.centroid) else largest.point_on_surface()


def _points(degrees: Floats) -> list[Point]:
    return [Point(lat, lon) for lon, lat in degrees.round(7).tolist()]
