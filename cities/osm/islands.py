"""Telling islands, which nobody walks to, from scraps of street that the map fails to join."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry
from shapely.ops import nearest_points

from cities.geo.plane import Plane
from cities.streets.links import Links, Trait

_ISLAND_STREET_METRES = 300
_STRAIT_METRES = 60


def without_scraps(links: Links, waters: Sequence[BaseGeometry]) -> Links:
    """A city's main streets and those of its islands. A scrap may still be driven on."""
    plane, walked = Plane.through(links.points), links.are(Trait.WALKED)
    wet = shapely.STRtree([shapely.transform(water, plane.metres) for water in waters])
    pieces = np.where(walked, links.pieces(walked)[links.junctions[:, 0]], -1)
    lengths = np.bincount(pieces[walked], links.metres[walked])
    mainland, *others = np.argsort(-lengths, kind="stable")
    kept = [mainland]
    if waters and (long := [piece for piece in others if lengths[piece] >= _ISLAND_STREET_METRES]):
        lines = links.lines(plane)
        lands = [shapely.STRtree(lines[pieces == mainland])]
        for piece in long:
            own = list(lines[pieces == piece])
            gap = min((_shortest_gap(own, land) for land in lands), key=shapely.length)
            is_parted = gap.length >= _STRAIT_METRES and _wet_metres(wet, gap) >= _STRAIT_METRES
            # Pontoons and piers are no island.
            if is_parted and _wet_metres(wet, shapely.MultiLineString(own)) <= lengths[piece] / 2:
                lands.append(shapely.STRtree(own))
                kept.append(piece)
    walked &= np.isin(pieces, kept)
    driven = links.kmh is not None and links.kmh.any(axis=1)
    traits = np.where(walked, links.traits, links.traits & ~np.uint16(Trait.WALKED))
    return replace(links, traits=traits).only(walked | driven)


def _wet_metres(waters: shapely.STRtree, line: BaseGeometry) -> float:
    near = waters.geometries[waters.query(line)]
    return float(shapely.length(shapely.intersection(near, line)).sum())


def _shortest_gap(shapes: Sequence[BaseGeometry], land: shapely.STRtree) -> shapely.LineString:
    pairs, metres = land.query_nearest(shapes, return_distance=True, all_matches=False)
    shape, street = pairs[:, metres.argmin()]
    return shapely.LineString(nearest_points(shapes[shape], land.geometries[street]))
