"""Telling islands, which nobody walks to, from scraps of street that the map fails to join."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry
from shapely.ops import nearest_points

from cities.arrays import offsets
from cities.geo.plane import Plane
from cities.streets.links import Links, Trait

_ISLAND_STREET_METRES = 300
_STRAIT_METRES = 60


class Shores:
    """A city's main streets and those of its islands. Scraps are left out."""

    def __init__(self, links: Links, waters: Sequence[BaseGeometry]) -> None:
        self._plane = Plane.through(links.points)
        self._waters = shapely.STRtree([self._in_metres(water) for water in waters])
        walked = links.are(Trait.WALKED)
        pieces = np.where(walked, links.pieces(walked)[links.junctions[:, 0]], -1)
        lengths = np.bincount(pieces[walked], links.metres[walked])
        order = np.argsort(pieces, kind="stable")[np.count_nonzero(~walked) :]
        by_piece = np.split(
            links.lines(self._plane)[order], offsets(np.bincount(pieces[walked]))[1:]
        )
        mainland, *others = np.argsort(-lengths, kind="stable")
        self._lands = [shapely.STRtree(by_piece[mainland])]
        kept = [mainland]
        for piece in (piece for piece in others if lengths[piece] >= _ISLAND_STREET_METRES):
            own = list(by_piece[piece])
            if self._is_parted(own) and not self._is_afloat(shapely.MultiLineString(own)):
                self._lands.append(shapely.STRtree(own))
                kept.append(piece)
        walked &= np.isin(pieces, kept)
        driven = links.kmh is not None and links.kmh.any(axis=1)
        traits = np.where(walked, links.traits, links.traits & ~np.uint16(Trait.WALKED))
        self.links = replace(links, traits=traits).only(walked | driven)

    def is_across_water(self, lat: float, lon: float) -> bool:
        """Whether water lies between the point and its nearest street."""
        return self._is_parted([self._in_metres(shapely.Point(lon, lat))])

    def _in_metres(self, shape: BaseGeometry) -> BaseGeometry:
        return shapely.transform(shape, self._plane.metres)

    def _is_parted(self, shapes: Sequence[BaseGeometry]) -> bool:
        gap = min((_shortest_gap(shapes, land) for land in self._lands), key=shapely.length)
        return gap.length >= _STRAIT_METRES and self._wet_metres(gap) >= _STRAIT_METRES

    def _is_afloat(self, streets: BaseGeometry) -> bool:
        """Pontoons and piers."""
        return self._wet_metres(streets) > streets.length / 2

    def _wet_metres(self, line: BaseGeometry) -> float:
        waters = self._waters.geometries[self._waters.query(line)]
        return float(shapely.length(shapely.intersection(waters, line)).sum())


def _shortest_gap(shapes: Sequence[BaseGeometry], land: shapely.STRtree) -> shapely.LineString:
    pairs, metres = land.query_nearest(shapes, return_distance=True, all_matches=False)
    shape, street = pairs[:, metres.argmin()]
    return shapely.LineString(nearest_points(shapes[shape], land.geometries[street]))
