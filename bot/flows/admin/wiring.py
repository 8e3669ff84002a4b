"""What the admin's handlers share."""

from bot.chat.flow import Flow
from bot.chat.keys import key_of, with_key
from bot.chat.screen import Screen
from bot.chat.turn import Turn
from cities.base import InputError, text
from cities.index import CityEntry
from cities.model import City, Place

flow = Flow("admin", admins_only=True)

CARD = "admin"

# The steps. Each says what its detail holds.
MENU = "admin.menu"
NEW_CITY = "admin.new"
CITY = "admin.city"  # city
AREA = "admin.area"  # city, or nothing for a new one
SETTING = "admin.setting"  # city, field
PIN = "admin.pin"  # city
NEW_PLACE = "admin.name"  # city, latitude, longitude
FIELD = "admin.field"  # city, place, field
DESTINATION = "admin.destination"  # city, place
TIME = "admin.time"  # city, place, other place, way
PREVIEW = "admin.preview"  # token


async def show(turn: Turn, screen: Screen, step: str, *detail: object) -> str:
    """Draw the admin's card, and return the step at which it waits."""
    await turn.show(CARD, screen)
    return "|".join([step, *map(str, detail)])


def details(turn: Turn) -> list[str]:
    return turn.step_detail.split("|")


async def entry_of(turn: Turn, key: str, *, removed_too: bool = False) -> CityEntry:
    """Unlike `city_of`, it works for a damaged city."""
    removed = await turn.cities.entries(removed=True) if removed_too else []
    for entry in (*await turn.cities.entries(), *removed):
        if key_of(entry.id) == key:
            return entry
    raise InputError(text("That city has been removed. /admin lists the others."))


async def city_of(turn: Turn, key: str) -> City:
    entry = await entry_of(turn, key)
    return await turn.cities.get(entry.id, entry.version)


async def place_of(turn: Turn, city_key: str, key: str) -> tuple[City, Place]:
    city = await city_of(turn, city_key)
    if place := with_key(key, city.places):
        return city, place
    raise InputError(text("That place is no longer in {city}. See /admin.", city=city.name))
