"""Finding towns and addresses through Nominatim. Only a name or a rounded point is sent."""

import json
from typing import Any, NamedTuple

from pydantic import Field

from cities.base import Model
from cities.geo.box import Box
from cities.geo.globe import is_on_the_globe, metres_between
from cities.model import Point
from cities.names import fold
from cities.outside.client import Outside
from cities.outside.services import NOMINATIM

LONGEST_QUERY = 100

_ASKED = {"format": "jsonv2", "addressdetails": "1", "namedetails": "1", "extratags": "1"}
_IN_ENGLISH = {"accept-language": "en"}
_SETTLEMENTS = frozenset(("city", "town", "village", "municipality", "hamlet", "suburb", "borough"))
_SMALL_AREA_METRES = 60_000
"""Corner to corner: an island or a country that is no larger can be seen in a day."""
_SAME_TOWN_METRES = 12_000
_CITY_ZOOM, _VILLAGE_ZOOM = 10, 13
_MOST_NAMESAKES = 5


class Town(Model):
    name: str = Field(min_length=1, max_length=100)
    point: Point
    names: dict[str, str] = Field(default_factory=dict)
    """By language; `local` is the one on its signs."""
    region: str | None = None
    country: str | None = Field(default=None, pattern="^[A-Z]{2}$")
    bounds: Box | None = None
    """Of its official boundary, which may be tiny or huge."""
    pin: Point | None = None
    """Roughly where the traveller who asked for it was, so that its map reaches there."""

    def called(self, language: str) -> str:
        return self.names.get(language, self.name)

    def is_called(self, *names: str) -> bool:
        return not {*map(fold, names)}.isdisjoint(map(fold, (self.name, *self.names.values())))

    def is_same(self, other: "Town") -> bool:
        """The map often has a town twice, as a point and as a municipality."""
        is_near = metres_between(self.point, other.point) < _SAME_TOWN_METRES
        return is_near and self.is_called(other.name, *other.names.values())


class Address(NamedTuple):
    name: str
    point: Point
    whole: str


def find_towns(outside: Outside, name: str) -> list[Town]:
    """The towns of that name, the best known first. "Valencia, Spain" narrows them down."""
    asked = _ASKED | _IN_ENGLISH | {"q": _query(name), "limit": "10"}
    towns: list[Town] = []
    for town in outside.fetch(NOMINATIM, _towns, "search", params=asked):
        if not any(map(town.is_same, towns)):
            towns.append(town)
    return towns[:_MOST_NAMESAKES]


def town_at(outside: Outside, point: Point) -> Town | None:
    """The city around a point or, far out in a large municipality, the village."""
    pin = Point(round(point.lat, 2), round(point.lon, 2))
    for zoom in (_CITY_ZOOM, _VILLAGE_ZOOM):
        asked = {
            **_ASKED,
            **_IN_ENGLISH,
            "lat": str(pin.lat),
            "lon": str(pin.lon),
            "zoom": str(zoom),
        }
        town = outside.fetch(NOMINATIM, _town_or_error, "reverse", params=asked)
        if town and metres_between(town.point, pin) < _SAME_TOWN_METRES:
            return town.but(pin=pin)
    return None


def find_within(outside: Outside, words: str, box: Box) -> list[Address]:
    """A hotel, an address or any other name, inside the box."""
    corners = ",".join(f"{edge:.3f}" for edge in (box.west, box.south, box.east, box.north))
    asked = {"format": "jsonv2", "q": _query(words), "viewbox": corners, "bounded": "1"}
    found = outside.fetch(NOMINATIM, _addresses, "search", params=asked)
    return [address for address in found if box.holds(*address.point)]


def _query(words: str) -> str:
    return " ".join(words.split())[:LONGEST_QUERY]


def _results(content: bytes) -> list[Any]:
    results = json.loads(content)
    if not isinstance(results, list):
        raise TypeError("not a list of results")
    return results


def _towns(content: bytes) -> list[Town]:
    return [town for result in _results(content) if (town := _town(result))]


def _town_or_error(content: bytes) -> Town | None:
    result = json.loads(content)
    return None if "error" in result else _town(result)


def _addresses(content: bytes) -> list[Address]:
    return [Address(_name(each), _point(each), each["display_name"]) for each in _results(content)]


def _town(result: dict[str, Any]) -> Town | None:
    """None for a street or a shop of that name, and for a region."""
    point, bounds = _point(result), None
    if edges := result.get("boundingbox"):
        south, north, west, east = map(float, edges)
        bounds = Box(south, west, north, east)
    tags, address = result.get("extratags") or {}, result.get("address") or {}
    kinds = {result.get("addresstype"), result.get("type"), tags.get("linked_place")}
    is_small = (
        bounds and metres_between(Point(*bounds[:2]), Point(*bounds[2:])) < _SMALL_AREA_METRES
    )
    is_area = result.get("type") in ("administrative", "island", "islet", "archipelago")
    if kinds.isdisjoint(_SETTLEMENTS) and not (is_area and is_small):
        return None
    details = result.get("namedetails") or {}
    names = {key[5:]: name for key, name in details.items() if key[:5] == "name:" and len(key) < 9}
    others = {"local": details.get("name"), "short": details.get("short_name")}
    return Town(
        name=_name(result),
        point=point,
        names={key: name[:100] for key, name in (names | others).items() if name},
        region=address.get("state") or address.get("province") or address.get("county"),
        country=address.get("country_code", "").upper() or None,
        bounds=bounds,
    )


def _name(result: dict[str, Any]) -> str:
    return " ".join((result.get("name") or result["display_name"].partition(",")[0]).split())[:100]


def _point(result: dict[str, Any]) -> Point:
    point = Point(float(result["lat"]), float(result["lon"]))
    if not is_on_the_globe(point):
        raise ValueError("not a position")
    return point
