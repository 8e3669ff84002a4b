"""Which town an extract shows."""

import re
from collections import Counter
from itertools import compress
from math import sqrt
from typing import NamedTuple

import numpy as np

from cities.arrays import Floats
from cities.geo.globe import metres_between
from cities.model import Point
from cities.osm.elements import Element, Extract, has, tagged
from cities.osm.geometry import first_points
from cities.osm.places.details import LANGUAGES, languages, name_of, translations

_REACH_METRES = {"city": 30_000, "town": 15_000, "village": 2000}
_STRAY_DEGREES = 5
_LONGEST_NAME = 100


class Locality(NamedTuple):
    name: str | None
    country: str | None
    centre: Point
    names: dict[str, str]


def without_strays(extract: Extract) -> Extract:
    """An extract can hold a few elements from anywhere on earth, which would pass for the town."""
    points = [first_points(elements) for elements in extract]
    if not len(everywhere := np.concatenate(points)):
        return extract
    middle = np.quantile(everywhere, 0.5, axis=0, method="lower")
    offsets = ((each - middle + 180) % 360 - 180 for each in points)
    near = (np.abs(each).max(axis=1) < _STRAY_DEGREES for each in offsets)
    return Extract(*(list(compress(*pair)) for pair in zip(extract, near, strict=True)))


def locality(extract: Extract, points: Floats) -> Locality:
    """The median is where the streets are, even if a ferry route stretches the file's extent."""
    lon, lat = np.median(points, axis=0).tolist()
    centre = Point(lat, lon)

    def metres(place: Element) -> float:
        return metres_between(centre, _point(place))

    def claim(town: Element) -> float:
        """A region's extract is named after its best-known town, not the one in its middle."""
        renown = (2 + len(languages(town.tags))) * (3 if has(town.tags, "capital") else 1)
        reach = _REACH_METRES[town.tags["place"]]
        return renown * sqrt(reach) / (1 + 4 * metres(town) / reach)

    places = [node for node in extract.nodes if "place" in node.tags and name_of(node.tags)]
    towns = (each for each in places if metres(each) < _REACH_METRES.get(each.tags["place"], 0))
    town = max(towns, key=claim, default=None)
    name = name_of(town.tags if town else {"name": _commonest(extract, "addr:city")})
    country = _commonest(extract, "addr:country").upper()
    is_code = re.fullmatch("[A-Z]{2}", country)
    names = {
        code: name
        for code, name in translations(town.tags if town else {}).items()
        if code in LANGUAGES
    }
    if town and tagged(town.tags, capital="yes 2"):
        # People name a small country for its capital.
        lands = (each for each in places if each.tags["place"] == "country")
        if (land := min(lands, key=metres, default=None)) and metres(land) < _REACH_METRES["city"]:
            names["alt"] = name_of(land.tags)
    middle = _point(town) if town else centre
    return Locality(name[:_LONGEST_NAME] or None, country if is_code else None, middle, names)


def _point(node: Element) -> Point:
    lon, lat = node.points[0].tolist()
    return Point(lat, lon)


def _commonest(extract: Extract, key: str) -> str:
    counts = Counter(element.tags[key] for element in extract.elements if key in element.tags)
    return max(counts, key=counts.__getitem__, default="")
