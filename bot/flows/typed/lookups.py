"""What a line may need from a city's layers. Each runs in a worker."""

import datetime as dt
from collections.abc import Sequence
from itertools import islice

from cities.amenities import Amenity, AmenityKind, amenities_of
from cities.hours import opening
from cities.model import City, Place, Point
from cities.names import fold
from cities.travel.hop import Hop
from solver.clock import start_time
from solver.trip import HopMode, Trip

_WITHIN_METRES = 3000
_NEARLY_THE_NAME = 88
_SHOWN = 3
_STAY = 30
_STOPS: tuple[AmenityKind, ...] = (
    "restaurant",
    "fast_food",
    "cafe",
    "bar",
    "hotel",
    "shop",
    "other",
)


def nearest(
    city: City, point: Point, kind: AmenityKind, food: str = ""
) -> list[tuple[float, Amenity]]:
    around = amenities_of(city).around(point, kind, within=_WITHIN_METRES)
    fits = (pair for pair in around if not food or food in (*pair[1].cuisines, *pair[1].diets))
    return list(islice(fits, _SHOWN))


def on_the_map(city: City, names: Sequence[str], near: Point) -> list[tuple[Place, bool]]:
    """For each name the likeliest things, and whether one has exactly that name."""
    found = []
    for name in names:
        alike = amenities_of(city).search(name, *_STOPS, near=near)[:_SHOWN]
        places = [one.as_place(stay=_STAY) for score, one in alike if score >= _NEARLY_THE_NAME]
        exact = [place for place in places if fold(place.name) == fold(name)]
        found += [(exact[0], True)] if exact else [(place, False) for place in places]
    return found


def place_called(city: City, words: str) -> Place | None:
    """A starting point, a sight or a thing on the map that has just that name."""
    listed = (*city.origins, *city.sights)
    names = ((fold(name), one) for one in listed for name in (one.name, *one.names.values()))
    if found := next((one for name, one in names if name == fold(words)), None):
        return found
    exact = (one for one, is_exact in on_the_map(city, [words], listed[0].point) if is_exact)
    return next((one.but(kind="origin") for one in exact), None)


def cafe_near(city: City, point: Point, day: dt.date | None) -> Place | None:
    """A named one that is not known to be shut that day."""
    around = amenities_of(city).around(point, "cafe", within=_WITHIN_METRES / 2)
    named = (cafe.as_place() for _metres, cafe in around if cafe.name)
    hours = ((cafe, opening(cafe, city, day) if day else None) for cafe in named)
    return next((cafe for cafe, it in hours if not it or it.status == "always" or it.spans), None)


def taxi_hop(city: City, trip: Trip, start: str, end: str) -> Hop | None:
    from solver.travel import network_for

    by_taxi = trip.but(hop_modes=[HopMode(from_=start, to=end, mode="taxi")])
    hop = network_for(by_taxi, city, (start, end)).hop(start, end, start_time(trip, city))
    return hop if hop and hop.mode == "taxi" else None
