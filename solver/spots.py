"""Points of the map that a day passes though they are no places of the city, such as restaurants.

A spot's id holds its position and its name, so a stored plan needs nothing else to be read.
"""

import re
from typing import Any

from cities.amenities import Amenity, amenities_of
from cities.model import City, Place, Point

_SPOT = re.compile(r"geo:(-?[0-8]?\d\.\d{5}),(-?(?:1[0-7]\d|\d?\d)\.\d{5});(.{1,150})", re.DOTALL)


def spot_id(name: str, point: Point) -> str:
    return f"geo:{point.lat:.5f},{point.lon:.5f};{name[:150]}"


def restaurants_at(city: City, place: Place) -> list[Amenity]:
    """What the map knows of a spot or a pin, if it is a restaurant. Some are mapped twice."""
    near = amenities_of(city).around(place.point, "restaurant", within=2)
    return [each for _, each in near if (each.name or "")[:150] == place.name[:150]]


class Places(dict[str, Place]):
    """Places by id. Any spot can be looked up too, though none is listed."""

    def __missing__(self, place_id: str) -> Place:
        found = _SPOT.fullmatch(str(place_id))
        if found is None:
            raise KeyError(place_id)
        return Place(id=place_id, name=found[3], lat=float(found[1]), lon=float(found[2]), score=0)

    def __contains__(self, place_id: object) -> bool:
        return super().__contains__(place_id) or _SPOT.fullmatch(str(place_id)) is not None

    def get(self, place_id: str, default: Any = None) -> Any:
        return self[place_id] if place_id in self else default  # noqa: SIM401
