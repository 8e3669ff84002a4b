"""A location that was sent, as a place to start or end at."""

from bot.chat.screen import shorten
from bot.chat.turn import Turn
from bot.language import _
from cities.base import InputError, text
from cities.index import CityIndex
from cities.model import City, Place

_REACH_METRES = 40_000


def pin_in(city: City, cities: CityIndex, turn: Turn, pin_id: str) -> Place:
    """Raises `InputError` if the turn's location is far from the city."""
    assert turn.location
    entry, (lat, lon) = cities.get(city.id), turn.location
    if entry and entry.metres_from(turn.location) > _REACH_METRES:
        raise InputError(text("That spot is not in {city}.", city=city.name))
    name = shorten(turn.location_name.strip(), 60) or _("Your pin")
    return Place(id=pin_id, name=name, lat=lat, lon=lon, kind="origin")
