"""A trip with its defaults filled in, its progress taken off, and its times as minutes."""

from dataclasses import dataclass
from datetime import datetime
from functools import cached_property
from math import floor
from typing import Self

from cities.amenities import amenities_of
from cities.model import City, Place
from solver import clock
from solver.asking.voting import Ballots
from solver.kernel.problem import OUTWARD, RETURN, Pause
from solver.trip import BreakKind, Ids, Trip

INTEREST_FACTOR = 3

_FAR = 10**5
"""Minutes: beyond any day."""


@dataclass(frozen=True)
class Request:
    trip: Trip
    city: City
    places: dict[str, Place]
    start: str
    source: str | None
    destination: str | None
    musts: dict[str, int | None]
    """Each with the leg that it was asked on, if any. The source and destination are apart."""
    budgets: tuple[int | None, int | None]
    leave: datetime | None
    """Minute 0."""
    total: int | None
    """The last minute at which to reach the day's end."""
    lenient: bool = False
    """Must-sees may be visited in the dark and in bad weather."""

    @classmethod
    def of(cls, trip: Trip, city: City, *, lenient: bool = False) -> Self:
        musts: dict[str, int | None] = dict.fromkeys((*trip.must, *trip.bookings))
        musts |= {place: None for place in (trip.first, trip.last) if place is not None}
        musts |= dict.fromkeys(trip.outward.must, OUTWARD)
        musts |= dict.fromkeys(trip.return_.must, RETURN)
        ends = [end for end in (trip.source, trip.destination) if end is not None]
        leave, progress = clock.start_time(trip, city), trip.progress
        if progress:
            # Under way, only the deadline shapes the rest of the day.
            settled = {*progress.done, *trip.skip}
            musts = {place: None for place in (*ends, *musts) if place not in settled}
        else:
            musts = {place: leg for place, leg in musts.items() if place not in ends}
        return cls(
            trip=trip,
            city=city,
            places=trip.places(city),
            start=progress.at if progress else trip.origin,
            source=None if progress else trip.source,
            destination=None if progress else trip.destination,
            musts=musts,
            budgets=(None, None) if progress else (trip.outward.minutes, trip.return_.minutes),
            leave=leave,
            total=_total(trip, city, leave),
            lenient=lenient,
        )

    @property
    def ends(self) -> Ids:
        return tuple(end for end in (self.source, self.destination) if end is not None)

    @property
    def done(self) -> Ids:
        return self.trip.progress.done if self.trip.progress else ()

    @property
    def first(self) -> str | None:
        return self.trip.first if self.trip.first in self.musts and not self.done else None

    @property
    def last(self) -> str | None:
        return self.trip.last if self.trip.last in self.musts else None

    @cached_property
    def ballots(self) -> Ballots:
        return Ballots.of(self.trip)

    @cached_property
    def optional(self) -> Ids:
        """Best first."""
        trip = self.trip
        if trip.optional is None:
            passed = trip.origin, trip.home, trip.restaurant
            listed = tuple(place.id for place in self.city.sights if place.id not in passed)
        else:
            listed = trip.optional
        taken = {*self.musts, *self.ends, *self.done, *trip.skip}
        free = dict.fromkeys((*self.ballots.wanted, *listed))
        return tuple(sorted((p for p in free if p not in taken), key=lambda p: -self.worth(p)))

    @cached_property
    def deadline(self) -> datetime | None:
        """What a missed ride must still make. Budgets alone set none until the day is under way."""
        return None if self.total is None else clock.deadline(self.trip, self.city)

    @cached_property
    def breaks(self) -> dict[BreakKind, Pause]:
        """Those that are still to come, where the day reaches across their window."""
        due = {}
        for kind, wish in self.trip.breaks.items():
            if window := clock.break_window(self.trip, self.city, kind):
                first, last = max(0, self.minute(window[0])), self.minute(window[1]) - wish.minutes
                if first <= last and (self.total is None or first + wish.minutes <= self.total):
                    due[kind] = Pause(wish.minutes, ((first, last),))
        return due

    @cached_property
    def has_restaurants(self) -> bool:
        """Whether meals are taken at restaurants of the map."""
        if not self.trip.chooses_restaurants:
            return False
        around = amenities_of(self.city).around(self.places[self.start].point, "restaurant")
        return any(restaurant.name for _, restaurant in around)

    @cached_property
    def lunch(self) -> Pause | None:
        """A lunch that is taken wherever the legs part. One at a restaurant is a stop instead."""
        if "lunch" not in self.breaks:
            return None
        is_a_stop = not self._has_own_legs and (self.trip.restaurant or self.has_restaurants)
        return None if is_a_stop else self.breaks["lunch"]

    @property
    def cap(self) -> float | None:
        """What may still be spent."""
        cap, progress = self.trip.spending_cap, self.trip.progress
        return None if cap is None else max(0.0, cap - (progress.spent if progress else 0))

    @property
    def walk_limit(self) -> int | None:
        """The metres that may still be walked."""
        km, progress = self.trip.walk_limit_km, self.trip.progress
        walked = progress.walked_metres if progress else 0
        return None if km is None else max(0, floor(round(1000 * km, 6)) - walked)

    @cached_property
    def dark(self) -> list[tuple[int, int]]:
        """The spans of minutes without daylight."""
        light = [
            self.minute(time) for span in clock.daylight(self.trip, self.city) for time in span
        ]
        marks = [-_FAR, *light, _FAR]
        return [(dusk - 1, dawn) for dusk, dawn in zip(marks[::2], marks[1::2], strict=True)]

    @cached_property
    def bad_weather(self) -> list[tuple[int, int]]:
        spans = clock.bad_weather(self.trip, self.city)
        return [(self.minute(start), self.minute(end)) for start, end in spans]

    @property
    def names_legs(self) -> bool:
        return any(leg is not None for leg in self.musts.values())

    @cached_property
    def two_legs(self) -> bool:
        """Whether it matters where the day is cut."""
        return self._has_own_legs or self.lunch is not None

    @property
    def _has_own_legs(self) -> bool:
        return bool(self.ends or self.names_legs or self.budgets != (None, None))

    def worth(self, place_id: str) -> float:
        place = self.places[place_id]
        liked = place.usual.interest in self.trip.interests
        return place.score * (INTEREST_FACTOR if liked else 1)

    def stay(self, place_id: str) -> int:
        return self.trip.stay_at(self.places[place_id])

    def name(self, place_id: str) -> str:
        return self.places[place_id].called(self.trip.language)

    def minute(self, moment: datetime) -> int:
        assert self.leave is not None
        return clock.minutes_between(self.leave, moment)

    def moment(self, minute: int) -> datetime | None:
        return self.leave and clock.after(self.leave, minute, self.city)

    def time_of_day(self, minute: int) -> str:
        moment, (landing, _) = self.moment(minute), clock.tenders(self.trip, self.city)
        time = (
            moment.time() if moment else clock.shifted(clock.leaves_at(self.trip), landing + minute)
        )
        return f"{time:%H:%M}"


def _total(trip: Trip, city: City, leave: datetime | None) -> int | None:
    if trip.back is None and trip.progress is None:
        return None
    home_by = clock.home_by(trip, city)
    if leave is not None and home_by is not None:
        return clock.minutes_between(leave, home_by)
    return clock.minutes_ashore(trip, city)
