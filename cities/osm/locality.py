"""Which town an extract shows."""

import re
from collections import Counter
from typing import NamedTuple

import numpy as np

from cities.arrays import Floats
from cities.geo.globe import metres_between
from cities.model import Point
from cities.osm.elements import Element, Extract
from cities.osm.places.details import name_of, translations

_REACH_METRES = {"city": 15_000, "town": 5000, "village": 1500}
_LONGEST_NAME = 100


class Locality(NamedTuple):
    name: str | None
    country: str | None
    centre: Point
    names: dict[str, str]


def locality(extract: Extract, points: Floats) -> Locality:
    """The median is where the streets are, even if a ferry route stretches the file's extent."""
    lon, lat = np.median(points, axis=0).tolist()
    centre = Point(lat, lon)

    def remoteness(town: Element) -> float:
        lon, lat = town.points[0]
        return metres_between(centre, Point(lat, lon)) / _REACH_METRES[town.tags["place"]]

    towns = (node for node in extract.nodes if node.tags.get("place") in _REACH_METRES)
    town = min((town for town in towns if remoteness(town) < 1), key=remoteness, default=None)
    name = name_of(town.tags if town else {"name": _commonest(extract, "addr:city")})
    country = _commonest(extract, "addr:country").upper()
    is_code = re.fullmatch("[A-Z]{2}", country)
    names = translations(town.tags) if town else {}
    return Locality(name[:_LONGEST_NAME] or None, country if is_code else None, centre, names)


def _commonest(extract: Extract, key: str) -> str:
    counts = Counter(element.tags[key] for element in extract.elements if key in element.tags)
    return max(counts, key=counts.__getitem__, default="")
