"""What a traveller asks for. Every flow builds a `Trip` and hands it to `solver.plan`."""

import datetime as dt
import re
from typing import Annotated, Any, Literal

from pydantic import AwareDatetime, BeforeValidator, Field, model_validator

from cities.amenities import Amenity
from cities.base import Model
from cities.kinds import Interest
from cities.model import DAY_MINUTES, City, Mode, Money, Place, Stay
from solver.spots import Places

LegName = Literal["outward", "return"]
Method = Literal["best", "paper"]
Pace = Literal["relaxed", "normal", "brisk"]
Ids = tuple[str, ...]
BreakKind = Literal["lunch", "rest", "dinner", "drop_luggage", "collect_luggage"]
Diet = Literal["vegetarian", "vegan", "gluten_free", "halal", "kosher"]
Hours = tuple[Annotated[int, Field(ge=0, le=23)], ...]

USUAL_WALK_KM = 8
LUGGAGE_MINUTES = 10

_WALK_FACTOR: dict[Pace, float] = {"relaxed": 0.6, "normal": 1.0, "brisk": 1.25}
_STEP_FREE_WALK_FACTOR = 0.7
_STAY_FACTOR: dict[Pace, float] = {"relaxed": 1.3, "normal": 1.0, "brisk": 0.75}


def _clock_time(value: object) -> dt.time:
    if isinstance(value, dt.time):
        return dt.time(value.hour, value.minute)
    if value == "24:00":
        return dt.time(0, 0)
    if found := re.fullmatch(r"([01]?\d|2[0-3]):([0-5]\d)(:00)?", str(value).strip()):
        return dt.time(int(found[1]), int(found[2]))
    raise ValueError("not a time of day, such as 09:30")


ClockTime = Annotated[dt.time, BeforeValidator(_clock_time)]
Date = Annotated[dt.date, Field(ge=dt.date(1900, 1, 2), le=dt.date(9990, 1, 1))]


class LegWish(Model):
    minutes: Annotated[int, Field(ge=0, le=10**6)] | None = None
    must: Ids = ()


class HopMode(Model):
    """The mode for one pair of places, in both directions."""

    from_: str = Field(alias="from")
    to: str
    mode: Mode | Literal["taxi"]


class Lunch(Model):
    """A break that lies wholly between `earliest` and `latest`. Dinner and a rest are alike."""

    earliest: ClockTime = dt.time(12, 0)
    latest: ClockTime = dt.time(14, 30)
    minutes: int = Field(default=60, ge=1, le=DAY_MINUTES)
    if_spanned: bool = False
    """Nobody asked for it, so only a day that reaches well across its hours has it."""


_VISITOR_BREAKS = {
    "lunch": Lunch(if_spanned=True),
    "rest": Lunch(earliest=dt.time(15), latest=dt.time(17, 30), minutes=20, if_spanned=True),
    "dinner": Lunch(earliest=dt.time(19), latest=dt.time(21, 30), minutes=75, if_spanned=True),
}


class Progress(Model):
    """How far a day under way has come. Only the rest is planned."""

    at: str
    """A place, or one of the trip's pins."""
    time: AwareDatetime
    done: Ids = ()
    had_lunch: bool = False
    spent: Money = 0
    had: tuple[BreakKind, ...] = ()
    """The other breaks that are over."""
    walked_metres: int = Field(default=0, ge=0)


class Trip(Model):
    city: str
    origin: str
    end: str | None = None
    """Where the day ends and the deadline holds, if not at the origin. `home` is either."""
    preset: Literal["visitor"] | None = None
    """Plans as a guide would, wherever the trip is silent. Set it when the trip is made."""
    pins: tuple[Place, ...] = ()
    """Places of this trip alone, such as a hotel. Their ids work wherever a city's do."""

    source: str | None = None
    destination: str | None = None
    outward: LegWish = LegWish()
    return_: LegWish = Field(default=LegWish(), alias="return")

    must: Ids = ()
    """Must-sees for either leg."""
    optional: Ids | None = None
    """None: every other sight."""
    skip: Ids = ()
    stays: dict[str, Stay] = Field(default_factory=dict)
    interests: tuple[Interest, ...] = ()
    pace: Pace = "normal"
    spending_cap: Money | None = None
    first: str | None = None
    last: str | None = None
    """Must-sees that open and close the day."""
    max_stops: int | None = Field(default=None, ge=1, le=1000)
    indoor: bool = False
    """Of the optional sights, only those under a roof."""
    wet_hours: Hours = ()
    hot_hours: Hours = ()
    """From the forecast. 14 is the local hour from 14:00 to 15:00."""

    mode: Mode = "fastest"
    hop_modes: tuple[HopMode, ...] = ()
    step_free: bool = False
    max_walk_km: float | None = Field(default=None, ge=0, le=1000)
    """None leaves it to the preset. `walk_limit_km` is what holds."""
    walk_speed_kmh: float | None = Field(default=None, ge=1, le=8)
    taxi: bool | None = None
    """Whether long hops go by taxi. None leaves it to the preset, and `takes_taxis` says."""
    taxi_back: bool = False

    date: Date | None = None
    leave: ClockTime | None = None
    back: ClockTime | None = None
    """On the ship's clock where `ship_ahead` is set. Every other time is local."""
    ship_ahead: int = Field(default=0, ge=-12 * 60, le=12 * 60)
    """Minutes by which the ship's clock is ahead of the city's."""
    buffer: int = Field(default=30, ge=0, le=DAY_MINUTES)
    tender_minutes: int = Field(default=0, ge=0, le=240)
    """By tender or port shuttle, each way. `leave` and `back` are then times on board."""
    last_tender: ClockTime | None = None
    """When it leaves the shore, on the same clock as `back`."""
    luggage: str | None = None
    """Where bags are left at the start of the day, and collected at its end."""
    lunch: Lunch | None = None
    rest: Lunch | None = None
    dinner: Lunch | None = None
    """The preset fills in each of these three that is absent. An explicit None is no break."""
    cuisine: str | None = Field(default=None, min_length=1, max_length=50)
    """As OpenStreetMap names it, such as "pizza" or "seafood"."""
    diet: Diet | None = None
    restaurant: str | None = None
    """Where to have lunch: a place, a pin, or the `place` of a break or of one of its `others`."""
    bookings: dict[str, ClockTime] = Field(default_factory=dict)
    """Timed tickets: each is a must-see whose visit starts at exactly that time."""
    progress: Progress | None = None

    votes: dict[str, Ids] = Field(default_factory=dict)
    objections: dict[str, Ids] = Field(default_factory=dict)
    top_picks: dict[str, str] = Field(default_factory=dict)

    language: str = "en"
    """The language of the place names in reasons."""

    @model_validator(mode="before")
    @classmethod
    def _with_the_presets_breaks(cls, fields: Any) -> Any:
        is_visitor = isinstance(fields, dict) and fields.get("preset") == "visitor"
        return _VISITOR_BREAKS | fields if is_visitor else fields

    @property
    def home(self) -> str:
        return self.origin if self.end is None else self.end

    @property
    def walk_limit_km(self) -> float | None:
        if self.max_walk_km is not None or self.preset is None:
            return self.max_walk_km
        effort = _WALK_FACTOR[self.pace] * (_STEP_FREE_WALK_FACTOR if self.step_free else 1)
        return round(2 * USUAL_WALK_KM * effort) / 2

    @property
    def takes_taxis(self) -> bool:
        """The preset takes none for someone who chose a mode, or counts their money."""
        if self.taxi is not None:
            return self.taxi
        return self.preset is not None and self.mode == "fastest" and self.spending_cap is None

    @property
    def chooses_restaurants(self) -> bool:
        return bool(self.preset or self.cuisine or self.diet or self.restaurant)

    def would_eat_at(self, restaurant: Amenity) -> bool:
        """It is known to have the cuisine and the diet, and not known to have steps in the way."""
        served = {*restaurant.cuisines, *restaurant.diets}
        if "vegan" in served:
            served.add("vegetarian")
        wanted = {self.cuisine and self.cuisine.strip().lower().replace(" ", "_"), self.diet}
        return wanted - {None} <= served and not (self.step_free and restaurant.step_free is False)

    @property
    def luggage_stops(self) -> tuple[BreakKind, ...]:
        """Those still to come."""
        if self.luggage is None or self.has_had("collect_luggage"):
            return ()
        if self.done or self.has_had("drop_luggage"):
            return ("collect_luggage",)
        return "drop_luggage", "collect_luggage"

    @property
    def breaks(self) -> dict[BreakKind, Lunch]:
        """Those of lunch, a rest and dinner that are wished for."""
        wishes: dict[BreakKind, Lunch | None]
        wishes = {"lunch": self.lunch, "rest": self.rest, "dinner": self.dinner}
        return {kind: wish for kind, wish in wishes.items() if wish}

    def has_had(self, kind: BreakKind) -> bool:
        progress = self.progress
        if progress is None:
            return False
        return kind in progress.had or (kind == "lunch" and progress.had_lunch)

    @property
    def done(self) -> Ids:
        return self.progress.done if self.progress else ()

    def leg(self, name: LegName) -> LegWish:
        return self.outward if name == "outward" else self.return_

    def with_leg(self, name: LegName, wish: LegWish) -> "Trip":
        return self.but(outward=wish) if name == "outward" else self.but(return_=wish)

    def places(self, city: City) -> dict[str, Place]:
        return Places(city.by_id | {pin.id: pin for pin in self.pins})

    def stay_at(self, place: Place) -> int:
        """The traveller's own figure, or else the usual stay at their pace."""
        factor = 1 if place.is_event else _STAY_FACTOR[self.pace]
        return self.stays.get(place.id, round(place.usual_stay * factor))
