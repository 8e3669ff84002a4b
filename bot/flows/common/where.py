"""Where a day can start and end: at a place of a city, or at a pin."""

from collections.abc import Sequence

from bot.chat.screen import shorten
from bot.language import _
from cities.base import InputError, text
from cities.geo.globe import metres_between
from cities.model import City, Place, Point
from solver.trip import Trip

PIN = "pin:start"
_CITY_REACH_METRES = 40_000
_SIGHTS_AS_STARTS = 3


def starts_of(city: City) -> Sequence[Place]:
    """Ports and stations, or the best sights of a city that lists none."""
    return city.origins or city.sights[:_SIGHTS_AS_STARTS]


def starting_points(cities: Sequence[City]) -> list[tuple[City, Place]]:
    """Every city's main starting point first, then every city's second, and so on."""
    ranked = [(rank, city, place) for city in cities for rank, place in enumerate(starts_of(city))]
    return [(city, place) for _rank, city, place in sorted(ranked, key=lambda start: start[0])]


def city_around(point: Point, cities: Sequence[City]) -> City:
    gaps = [
        (min(metres_between(point, place.point) for place in city.places), city)
        for city in cities
        if city.places
    ]
    metres, nearest = min(gaps, key=lambda gap: gap[0])
    if metres > _CITY_REACH_METRES:
        raise InputError(
            text(
                "I know no city around that spot. The nearest is {city}, {km} km away.",
                city=nearest.name,
                km=round(metres / 1000),
            )
        )
    return nearest


def from_pin(trip: Trip, point: Point, name: str = "") -> Trip:
    called = shorten(name.strip(), 60) or _("Your pin")
    pin = Place(id=PIN, name=called, lat=point.lat, lon=point.lon, kind="origin")
    return trip.but(origin=PIN, pins=(*(other for other in trip.pins if other.id != PIN), pin))
