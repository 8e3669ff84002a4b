"""The box to fetch for a town: its centre, its port and station, and as many sights as fit."""

import json
import re
from collections.abc import Sequence
from typing import Any, Literal, NamedTuple

from cities.geo.box import Box
from cities.geo.globe import metres_between
from cities.model import Point
from cities.osm.overpass import bbox, whole_answer
from cities.outside.client import Outside
from cities.outside.geocoder import Town
from cities.outside.services import OVERPASS

USUAL_KM2 = 40
"""A dense city has some 2 MB of Overpass JSON to the square kilometre."""

_SURVEY_METRES = 12_000
_CORE_METRES = 1500
_MARGIN_METRES = 400
_PIN_METRES = 1200
"""The pin is rounded."""
_NEXT_DOOR_METRES = 4000
"""Sights this near count even if they are in the next municipality."""
_HALF_AS_GOOD_METRES = 3000
_CRUISE = "cruise|crocier|croisi|crucero|creuer|cruzeiro|kreuzfahrt|risteily|kryssning|krydstogt"
_SURVEYED = (
    'nwr[tourism~"^(attraction|museum|viewpoint|gallery|zoo|aquarium)$"][wikidata]',
    "nwr[historic][wikipedia]",
    'nwr[amenity~"^(ferry_terminal|cruise_terminal)$"]',
    "nwr[cruise=yes]",
    *(
        f'nwr[{tag}][name~"{_CRUISE}",i]'
        for tag in ("man_made", "landuse", "building=terminal", "building=transportation")
    ),
    "nwr[railway=station][station!=subway]",
)


class Mark(NamedTuple):
    kind: Literal["cruise", "ferry", "station", "sight"]
    point: Point
    weight: float
    """The number of its tags: what is well known has names in many languages."""


def survey(outside: Outside, town: Town) -> list[Mark]:
    """One light query for what matters around a town, without any geometry."""
    around = bbox(_around(town.point, _SURVEY_METRES))
    query = f"[out:json][timeout:90][bbox:{around}];({';'.join(_SURVEYED)};);out tags center qt;"
    return outside.fetch(OVERPASS, _marks, form={"data": query})


def extent(town: Town, marks: Sequence[Mark], most_km2: float = USUAL_KM2) -> Box:
    """To reach where travellers arrive, the box may be twice as large."""

    def metres(mark: Mark) -> float:
        return metres_between(town.point, mark.point)

    def best(kind: str) -> list[Mark]:
        return sorted(
            (mark for mark in marks if mark.kind == kind and is_the_towns(mark)),
            key=lambda mark: -mark.weight / (1 + metres(mark) / _HALF_AS_GOOD_METRES),
        )

    def is_the_towns(mark: Mark) -> bool:
        if metres(mark) > _SURVEY_METRES:
            return False
        is_within = town.bounds is not None and town.bounds.holds(*mark.point)
        return is_within or mark.kind == "cruise" or metres(mark) < _NEXT_DOOR_METRES

    box = _around(town.point, _CORE_METRES)
    if town.pin:
        box = _joined(box, _around(town.pin, _PIN_METRES))
    gateways = [*(best("cruise")[:3] or best("ferry")[:1]), *best("station")[:1]]
    for wanted, limit in ((gateways, 2 * most_km2), (best("sight"), most_km2)):
        for mark in wanted:
            if _km2(larger := _joined(box, _around(mark.point, _MARGIN_METRES))) <= limit:
                box = larger
    return box


def _marks(content: bytes) -> list[Mark]:
    marks = []
    for element in json.loads(whole_answer(content))["elements"]:
        tags = element.get("tags") or {}
        if (kind := _kind(tags)) and (point := _position(element)):
            marks.append(Mark(kind, point, len(tags)))
    return marks


def _kind(tags: dict[str, str]) -> Literal["cruise", "ferry", "station", "sight"] | None:
    amenity = tags.get("amenity")
    is_port = amenity == "ferry_terminal" or tags.keys() & {"man_made", "landuse", "building"}
    says_cruise = re.search(_CRUISE, f"{tags.get('name')} {tags.get('name:en')}", re.IGNORECASE)
    if amenity == "cruise_terminal" or tags.get("cruise") == "yes" or (is_port and says_cruise):
        return "cruise"
    if amenity == "ferry_terminal":
        return "ferry"
    if tags.get("railway") == "station":
        return "station"
    return "sight" if tags.keys() & {"tourism", "historic"} else None


def _position(element: dict[str, Any]) -> Point | None:
    at = element.get("center") or next(filter(None, element.get("geometry", ())), element)
    return Point(float(at["lat"]), float(at["lon"])) if "lat" in at else None


def _around(point: Point, metres: float) -> Box:
    south, west, north, east = Box(*point, *point).grown(metres)
    return Box(max(south, -90), max(west, -180), min(north, 90), min(east, 180))


def _joined(a: Box, b: Box) -> Box:
    return Box(*map(min, a[:2], b[:2]), *map(max, a[2:], b[2:]))


def _km2(box: Box) -> float:
    corner = Point(box.south, box.west)
    high = metres_between(corner, Point(box.north, box.west))
    return high * metres_between(corner, Point(box.south, box.east)) / 1e6
