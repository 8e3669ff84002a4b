"""What a city is made from. Each source is kept apart, so one can be replaced without the rest."""

from datetime import date
from pathlib import Path
from typing import Any, Self

from pydantic import Field, JsonValue

from cities.base import Model
from cities.model import BikeSpot, City, GivenTime, Place, Point

Values = dict[str, JsonValue]
"""New values for some fields, as they are written in a city file."""

BY_HAND = "admin"
"""The source of a place that an admin added."""

_HANGING = {
    "name": ("names", "short_name"),
    "hours": ("hours_confirmed", "outside"),
    "kind": ("hub", "outside"),
    "price": ("fee",),
    "lat": ("unsure",),
    "description": ("descriptions",),
    "photo": ("photo_credit",),
}


class StreetMap(Model):
    """What an OpenStreetMap extract gave. Its paths are names within the city folder."""

    name: str | None = None
    country: str | None = None
    places: tuple[Place, ...] = ()
    streets: Path | None = None
    base_map: Path | None = None
    bike_spots: tuple[BikeSpot, ...] = ()
    amenities: Path | None = None
    heights: Path | None = None
    names: dict[str, str] = Field(default_factory=dict)


class Feed(Model):
    name: str
    path: Path
    first_day: date
    last_day: date
    centre: Point
    lines: tuple[str, ...] = ()

    def is_edition_of(self, other: "Feed") -> bool:
        """An operator may publish its buses and its trains as two feeds."""
        apart = self.lines and other.lines and set(self.lines).isdisjoint(other.lines)
        return self.name == other.name and not apart


class Recipe(Model):
    """A place has the same id in every source that knows it: imports see to that."""

    id: str
    found: Values = Field(default_factory=dict)
    """The name, time zone, country and currency that the first import found."""
    file: City | None = None
    """The city file, or the bundled city."""
    street_map: StreetMap | None = None
    listed: tuple[Place, ...] = ()
    feeds: tuple[Feed, ...] = ()
    settings: Values = Field(default_factory=dict)
    corrections: dict[str, Values] = Field(default_factory=dict)
    times: tuple[GivenTime, ...] = ()

    @property
    def filed(self) -> tuple[Place, ...]:
        return self.file.places if self.file else ()

    @property
    def mapped(self) -> tuple[Place, ...]:
        return self.street_map.places if self.street_map else ()

    @property
    def ids(self) -> set[str]:
        """Every id in use, and those of vanished places whose corrections wait for them."""
        places = (*self.filed, *self.listed, *self.mapped)
        return {place.id for place in places} | self.corrections.keys()

    def corrects(self, place_id: str) -> bool:
        return place_id in self.corrections or any(place_id in (t.from_, t.to) for t in self.times)

    def correcting(self, changes: dict[str, Values]) -> Self:
        merged = {
            key: laid_over(self.corrections.get(key, {}), values) for key, values in changes.items()
        }
        return self.but(corrections=self.corrections | merged)


def stated(place: Place) -> dict[str, Any]:
    """The fields that the place's source gave, as against those left to their defaults."""
    values = {name: getattr(place, name) for name in place.model_fields_set}
    return {name: value for name, value in values.items() if value is not None}


def laid_over(under: dict[str, Any], over: dict[str, Any]) -> dict[str, Any]:
    """One source's word on a place over another's. What hangs on a replaced value goes with it."""
    changed = {name for name in over if over[name] != under.get(name)}
    gone = changed.union(*(_HANGING.get(name, ()) for name in changed))
    kept = {name: value for name, value in under.items() if name not in gone}
    if "cited" in kept:
        kept["cited"] = {
            fact: citation
            for fact, citation in kept["cited"].items()
            if fact.partition(".")[0] not in gone
        }
    return kept | over
