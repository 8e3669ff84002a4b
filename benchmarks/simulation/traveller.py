"""Someone who lingers at every sight and misses one ride."""

import random
from datetime import datetime
from math import inf
from typing import NamedTuple

from cities.model import City
from cities.travel.hop import Hop
from solver import clock, homeward
from solver.planner import plan
from solver.plans import Option
from solver.travel import network_for
from solver.trip import Progress, Trip

MOST_OVERSTAY = 0.5
LOST_IN_IT = (0.1, 20, 60)
"""The chance that a stay runs on further still, and by how many minutes at least and at most."""
SLOWEST_REACTION = 8
"""Minutes from a warning to setting off."""


class _Stay(NamedTuple):
    place: str
    start: datetime
    minutes: int
    is_lunch: bool


class StrandedError(Exception):
    """No way leads on from here."""


class Traveller:
    """One who heeds sets off when warned, and plans again when the next stop has become too late.

    Any other follows the plan to its end.
    """

    def __init__(self, trip: Trip, city: City, seed: int, *, heeds: bool) -> None:
        start = clock.leave_time(trip, city)
        assert start is not None
        self._trip, self._city, self._seed, self._heeds = trip, city, seed, heeds
        self._here, self._now, self._had_lunch = trip.origin, start, False
        self.done: list[str] = []
        self.missed_ride = False

    def live(self, option: Option) -> float:
        """The minutes to spare on getting back. Negative: late."""
        try:
            self._follow(_stays(option))
            self._go_home()
        except StrandedError:
            return -inf
        deadline = clock.deadline(self._trip, self._city)
        assert deadline is not None
        return clock.minutes_between(self._now, deadline)

    def _follow(self, stays: list[_Stay]) -> None:
        fresh = True
        while stays:
            warning = self._warning(stays[0].place)
            if not fresh and warning and self._planned_end(stays[0]) > warning:
                options = plan(self._so_far(), self._city).options
                stays, fresh = _stays(options[0]) if options else [], True
                continue
            stay, fresh = stays.pop(0), False
            self._take(self._hop(stay.place))
            end = self._later(max(self._now, stay.start), self._lingering(stay))
            self._had_lunch |= stay.is_lunch
            self.done += [] if stay.is_lunch else [stay.place]
            if warning and end > warning:
                reaction = self._luck("reaction").randint(0, SLOWEST_REACTION)
                self._now = min(end, self._later(max(self._now, warning), reaction))
                return
            self._now = end

    def _go_home(self) -> None:
        way = homeward.head_back(self._so_far(), self._city) if self._heeds else None
        if way and way.hop.mode == "transit" and self._trip.mode == "walk":
            self._trip = self._trip.but(mode="fastest")
        self._take(way.hop if way else self._hop(self._trip.origin))

    def _take(self, hop: Hop | None) -> None:
        """Each ride is missed by the toss of a coin, and the ride home for sure, until one is."""
        if hop and hop.mode == "transit" and not self.missed_ride:
            self.missed_ride = hop.to == self._trip.origin or self._luck(hop.to).random() < 0.5
            if self.missed_ride:
                hop = network_for(self._trip, self._city, (hop.from_, hop.to)).if_missed(hop)
        if hop is None or hop.arrives is None:
            raise StrandedError
        self._here, self._now = hop.to, clock.local(hop.arrives, self._city)

    def _hop(self, there: str) -> Hop | None:
        ends = self._here, there
        return network_for(self._trip, self._city, ends).hop(*ends, self._now)

    def _planned_end(self, stay: _Stay) -> datetime:
        hop = self._hop(stay.place)
        arrival = self._later(self._now, hop.minutes if hop else 0)
        return self._later(max(arrival, stay.start), stay.minutes)

    def _warning(self, place: str) -> datetime | None:
        return homeward.warning_time(self._so_far(), self._city, place) if self._heeds else None

    def _lingering(self, stay: _Stay) -> int:
        luck = self._luck(f"{stay.place} {stay.is_lunch}")
        chance, least, most = LOST_IN_IT
        lost = luck.randint(least, most) if luck.random() < chance else 0
        return round(stay.minutes * (1 + luck.uniform(0, MOST_OVERSTAY))) + lost

    def _luck(self, occasion: str) -> random.Random:
        return random.Random(f"{self._seed} {occasion}")

    def _later(self, moment: datetime, minutes: int) -> datetime:
        return clock.after(moment, minutes, self._city)

    def _so_far(self) -> Trip:
        done = tuple(self.done)
        progress = Progress(at=self._here, time=self._now, done=done, had_lunch=self._had_lunch)
        return self._trip.but(progress=progress)


def _stays(option: Option) -> list[_Stay]:
    stays = [_Stay(v.place, v.start, v.minutes, False) for v in option.visits if v.start]
    if lunch := option.lunch:
        minutes = clock.minutes_between(lunch.start, lunch.end)
        stays.insert(len(option.outward.visits), _Stay(lunch.place, lunch.start, minutes, True))
    return stays
