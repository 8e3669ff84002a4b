"""A city: its places, the travel times that were given for it, and its heavier layers."""

from datetime import date
from functools import cached_property
from pathlib import Path
from typing import Annotated, Literal, NamedTuple, Self
from zoneinfo import ZoneInfo

from pydantic import Field, field_validator, model_validator

from cities.base import Model
from cities.kinds import EVENT, FROM_OUTSIDE, KINDS, ORIGIN, UNKNOWN_KIND, Hub, Kind

MAX_PLACES = 5000
DAY_MINUTES = 24 * 60
LONGEST_DESCRIPTION = 600

Mode = Literal["fastest", "walk", "transit"]
"""What a traveller asks for."""
Means = Literal["walk", "transit", "taxi"]
"""How a hop is really made."""
GivenMeans = Literal["walk", "transit"]
"""What a city can give a time for."""
Stay = Annotated[int, Field(ge=0, le=DAY_MINUTES)]
Money = Annotated[float, Field(ge=0, le=10**9)]
Link = Annotated[str, Field(pattern=r"^https?://\S+$", max_length=2000)]
Description = Annotated[str, Field(min_length=1, max_length=LONGEST_DESCRIPTION)]
Matrix = tuple[tuple[Annotated[float, Field(ge=0, le=10**6)] | None, ...], ...]


class Point(NamedTuple):
    lat: float
    lon: float


class Closure(Model):
    """Days on which a place is shut whatever its hours say, both ends included."""

    first: date
    last: date


class Citation(Model):
    """Where a fact came from, and when it was read or last checked there."""

    source: str
    day: date | None = None
    url: Link | None = None
    """The page that must be linked wherever the fact is shown."""


class Place(Model):
    id: str = Field(min_length=1, max_length=200)
    name: str = Field(min_length=1, max_length=300)
    lat: float = Field(ge=-90, le=90)
    lon: float = Field(ge=-180, le=180)
    kind: str | None = None
    stay: Stay | None = None
    score: float = Field(default=1, ge=0, le=10**6)
    hours: str | None = None
    hours_confirmed: bool = True
    closed: tuple[Closure, ...] = ()
    price: Money | None = None
    fee: bool | None = None
    """Whether entry costs anything, for when the amount is not known."""
    website: str | None = None
    step_free: bool | None = None
    names: dict[str, str] = Field(default_factory=dict)
    """The name in other languages, by language code."""
    hub: Hub | None = None
    hidden: bool = False
    source: str | None = None
    short_name: str | None = Field(default=None, max_length=300)
    """For map labels, in any language."""
    address: str | None = Field(default=None, max_length=300)
    """In the local language, as a driver would read it."""
    outside: bool = False
    """Shut to visitors, so it is seen from the street: briefly, for free and at any hour."""
    unsure: bool = False
    """Of a starting point: the map does not say that ships dock here, so ask the traveller."""
    description: Description | None = None
    descriptions: dict[str, Description] = Field(default_factory=dict)
    """The description in other languages, by language code."""
    photo: Link | None = None
    photo_credit: str | None = Field(default=None, max_length=300)
    """The author and licence, to be shown with the photo."""
    wikidata: str | None = Field(default=None, pattern=r"^Q[1-9][0-9]*$")
    articles: dict[str, Link] = Field(default_factory=dict)
    """Its Wikipedia articles, by language code."""
    cited: dict[str, Citation] = Field(default_factory=dict)
    """The facts that are not from `source`, by field: `hours`, `photo`, `descriptions.it`."""

    @property
    def point(self) -> Point:
        return Point(self.lat, self.lon)

    @property
    def is_origin(self) -> bool:
        return self.kind == ORIGIN

    @property
    def is_event(self) -> bool:
        """It happens at set times: a visit starts just when a span of its `hours` does."""
        return self.kind == EVENT

    @property
    def usual(self) -> Kind:
        kind = KINDS.get(self.kind or "", UNKNOWN_KIND)
        return FROM_OUTSIDE._replace(interest=kind.interest) if self.outside else kind

    @property
    def usual_stay(self) -> int:
        return self.usual.stay if self.stay is None else self.stay

    def called(self, language: str) -> str:
        return self.names.get(language, self.name)

    def described(self, language: str) -> tuple[str | None, Citation | None]:
        """A sentence or two, in that language if there are any, and whom to credit for them."""
        if language in self.descriptions:
            return self.descriptions[language], self.cited.get(f"descriptions.{language}")
        return self.description, self.cited.get("description")

    def article(self, language: str) -> str | None:
        """On Wikipedia: in that language, else in English, else in any."""
        own = self.articles.get(language) or self.articles.get("en")
        return own or next(iter(self.articles.values()), None)


class GivenTime(Model):
    """One travel time set by an admin. It outranks the matrices and the streets."""

    from_: str = Field(alias="from")
    to: str
    mode: GivenMeans
    minutes: float = Field(ge=0, le=DAY_MINUTES)


class Tariff(Model):
    """What a taxi charges, in the city's currency."""

    base: Money = 0
    per_km: Money = 0
    minimum: Money = 0

    def fare(self, metres: float) -> float:
        return max(self.minimum, self.base + self.per_km * metres / 1000)


class CityFile(Model):
    """The documented city file."""

    name: str = Field(min_length=1, max_length=100)
    timezone: str
    country: str | None = Field(default=None, pattern="^[A-Za-z]{2}$")
    currency: str | None = Field(default=None, pattern="^[A-Z]{3}$")
    fare: Money | None = None
    """The price of one ride, where the timetable gives none."""
    credits: tuple[str, ...] = ()
    places: tuple[Place, ...] = Field(max_length=MAX_PLACES)
    walk: Matrix | None = None
    transit: Matrix | None = None
    times: tuple[GivenTime, ...] = ()
    names: dict[str, str] = Field(default_factory=dict)
    """The city's name in other languages, by language code."""
    taxi: Tariff | None = None

    @field_validator("timezone")
    @classmethod
    def _known_zone(cls, name: str) -> str:
        try:
            ZoneInfo(name)
        except (KeyError, ValueError, OSError):
            raise ValueError("not a known time zone, such as Europe/Rome") from None
        return name

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        seen: set[str] = set()
        for index, place in enumerate(self.places):
            if place.id in seen:
                raise ValueError(f"places[{index}].id: {place.id!r} is used twice")
            seen.add(place.id)
        for name, matrix in (("walk", self.walk), ("transit", self.transit)):
            size = self._places_covered(matrix or ())
            if matrix is not None and len(matrix) != size:
                raise ValueError(f"{name}: has {len(matrix)} rows for {size} places")
            for index, row in enumerate(matrix or ()):
                if len(row) != size:
                    raise ValueError(f"{name}[{index}]: has {len(row)} times for {size} places")
        for index, time in enumerate(self.times):
            if unknown := {time.from_, time.to} - seen:
                raise ValueError(f"times[{index}]: {min(unknown)!r} is not a place of the city")
        return self

    def _places_covered(self, matrix: Matrix) -> int:
        return len(self.places)


class Layers(Model):
    """Files named after their content, so a path can key a cache. Each is read on first use."""

    streets: Path | None = None
    base_map: Path | None = None
    timetables: tuple[Path, ...] = ()
    amenities: Path | None = None
    heights: Path | None = None
    """The tiles that the streets' slopes came from, kept for when the map is imported again."""

    @property
    def files(self) -> list[Path]:
        return [*(path for _, path in self if isinstance(path, Path)), *self.timetables]

    def within(self, folder: Path) -> "Layers":
        """The files of the same names in another folder."""
        single = {name: folder / path.name for name, path in self if isinstance(path, Path)}
        return self.but(**single, timetables=[folder / path.name for path in self.timetables])


class BikeSpot(Model):
    kind: Literal["share", "parking"]
    lat: float
    lon: float
    name: str | None = None


class City(CityFile):
    """One version of a city. It never changes; an edit makes another."""

    id: str
    version: int = 0
    layers: Layers = Layers()
    bike_spots: tuple[BikeSpot, ...] = ()

    def _places_covered(self, matrix: Matrix) -> int:
        """The matrices cover the city file's places, and those come first."""
        return min(len(matrix), len(self.places))

    @property
    def zone(self) -> ZoneInfo:
        return ZoneInfo(self.timezone)

    @cached_property
    def by_id(self) -> dict[str, Place]:
        return {place.id: place for place in self.places}

    @cached_property
    def sights(self) -> tuple[Place, ...]:
        """What a traveller can choose from, best first."""
        shown = (place for place in self.places if not place.hidden and not place.is_origin)
        return tuple(sorted(shown, key=lambda place: -place.score))

    @cached_property
    def origins(self) -> tuple[Place, ...]:
        return tuple(place for place in self.places if place.is_origin and not place.hidden)
