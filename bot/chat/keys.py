"""Finding what a button names by its key."""

from collections.abc import Iterable
from typing import TypeVar

from cities.index import CityEntry
from cities.keys import key_of
from cities.model import City, Place

__all__ = ["key_of", "with_key"]

Named = TypeVar("Named", Place, City, CityEntry)


def with_key(key: str, things: Iterable[Named]) -> Named | None:
    return next((thing for thing in things if key_of(thing.id) == key), None)
