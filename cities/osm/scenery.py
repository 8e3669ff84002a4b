"""Choosing what the base map shows."""

from collections import defaultdict
from collections.abc import Sequence

import numpy as np
import shapely

from cities.arrays import Floats
from cities.basemap import NamedStretch, Polygon, Shapes, StreetClass
from cities.geo.box import Box
from cities.geo.plane import METRES_PER_DEGREE, step_lengths
from cities.osm.access import is_underground
from cities.osm.elements import Element, Extract, Tags, has, tagged
from cities.osm.geometry import area_of, is_area, lines_of, polygons_in
from cities.osm.sea import sea_around

_GREEN = {
    "leisure": "park garden nature_reserve golf_course",
    "landuse": "grass forest meadow village_green recreation_ground cemetery",
    "natural": "wood scrub heath grassland",
}
_STREETS: dict[StreetClass, dict[str, str]] = {
    "major": {
        "highway": "motorway motorway_link trunk trunk_link primary primary_link secondary "
        "secondary_link"
    },
    "minor": {"highway": "tertiary tertiary_link residential unclassified living_street road"},
    "pedestrian": {"highway": "pedestrian"},
    "path": {"highway": "footway path steps track cycleway bridleway service"},
    "rail": {"railway": "rail light_rail narrow_gauge funicular subway"},
    "pier": {"man_made": "pier breakwater groyne"},
    "river": {"waterway": "river canal"},
}
_FAME = {"pedestrian": 2.0, "major": 2.0, "minor": 1.0}
"""What a metre of such a street counts towards having its name on a map."""
_NEARLY_STRAIGHT_METRES = 22
_SHORTEST_NAMED_METRES = 120


def scenery(extract: Extract, land: Box) -> Shapes:
    areas: dict[str, list[Polygon]] = defaultdict(list)
    streets: dict[StreetClass, list[Floats]] = defaultdict(list)
    named: dict[str, list[tuple[float, Floats]]] = defaultdict(list)
    coastline: list[Floats] = []
    for element in extract.ways + extract.relations:
        tags = element.tags
        if element.type == "w" and tags.get("natural") == "coastline":
            coastline += lines_of(element)
        if is_underground(tags) or tags.get("location") == "underground":
            continue
        if is_area(element):
            if layer := _area_layer(tags):
                areas[layer] += _polygons(element)
        elif street := _street_class(tags):
            lines = lines_of(element)
            streets[street] += lines
            if lines and street in _FAME and (name := " ".join(tags.get("name", "").split())):
                named[name] += [(_FAME[street], line) for line in lines]
    return Shapes(
        sea=[_rings(polygon) for polygon in sea_around(coastline, land)],
        parks=areas["parks"],
        beaches=areas["beaches"],
        water=areas["water"],
        squares=areas["squares"],
        buildings=areas["buildings"],
        streets=streets,
        names=_named_stretches(named),
    )


def _named_stretches(named: dict[str, list[tuple[float, Floats]]]) -> list[NamedStretch]:
    found = []
    for name, parts in named.items():
        fame = max(fame for fame, _ in parts)
        whole = shapely.line_merge(shapely.MultiLineString([line for _, line in parts]))
        for part in shapely.get_parts(whole.simplify(_NEARLY_STRAIGHT_METRES / METRES_PER_DEGREE)):
            line = shapely.get_coordinates(part)
            for at, metres in enumerate(step_lengths(line)):
                if metres >= _SHORTEST_NAMED_METRES:
                    found.append((-fame * metres, NamedStretch(name, line[at : at + 2])))
    return [stretch for _, stretch in sorted(found, key=lambda each: each[0])]


def waters(shapes: Shapes) -> list[shapely.Polygon]:
    return [shapely.Polygon(outer, holes) for outer, *holes in (*shapes.sea, *shapes.water)]


def _area_layer(tags: Tags) -> str | None:
    if has(tags, "building"):
        return "buildings"
    if tagged(tags, natural="water", waterway="riverbank dock", landuse="reservoir basin"):
        return "water"
    if tagged(tags, natural="beach sand"):
        return "beaches"
    if tagged(tags, highway="pedestrian footway", man_made="pier breakwater quay groyne"):
        return "squares"
    return "parks" if tagged(tags, **_GREEN) else None


def _street_class(tags: Tags) -> StreetClass | None:
    if tagged(tags, footway="sidewalk crossing", service="parking_aisle driveway yard siding spur"):
        return None
    return next((name for name, wanted in _STREETS.items() if tagged(tags, **wanted)), None)


def _polygons(element: Element) -> Sequence[Polygon]:
    if element.type == "w" and "building" in element.tags:
        # The commonest shape by far is only ever drawn, so it needs no mending.
        return [] if np.isnan(element.points).any() else [[element.points]]
    return [_rings(polygon) for polygon in polygons_in(area_of(element))]


def _rings(polygon: shapely.Polygon) -> Polygon:
    return [shapely.get_coordinates(ring) for ring in shapely.get_rings(polygon)]
