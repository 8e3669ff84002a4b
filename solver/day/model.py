"""The day: the one holder of a dated plan's deadline, its route and what is done."""

import datetime as dt
from functools import cached_property
from typing import Literal

from pydantic import AwareDatetime, Field

from cities.base import Model
from cities.model import City
from cities.travel.hop import Hop
from solver import clock
from solver.plans import Break, HeadBack, Option, Visit, WayBack
from solver.trip import Ids, Progress, Trip

HERE = "pin:here"
"""The trip's pin for the traveller's latest position."""

Stage = Literal["planned", "under_way", "returning", "over"]


class Stop(Model):
    """A visit or a break, and the way to it."""

    place: str
    start: AwareDatetime
    end: AwareDatetime
    visit: Visit | None = None
    pause: Break | None = None
    hops: tuple[Hop, ...] = ()

    @property
    def is_lunch(self) -> bool:
        return self.visit is None and (self.pause is None or self.pause.kind == "lunch")

    @property
    def nearest_from(self) -> dt.datetime:
        """When someone who keeps to the plan is halfway there."""
        leaves, arrives = (self.hops[0].leaves, self.hops[-1].arrives) if self.hops else (None,) * 2
        return leaves + (arrives - leaves) / 2 if leaves and arrives else self.start


class Fix(Model):
    """When the position was taken, and whose it is."""

    time: AwareDatetime
    sender: int


class Passed(Model):
    """The stop that was done or skipped last, and the day as it was before."""

    place: str
    progress: Progress
    skip: Ids
    route: Option | None
    staying: Stop | None


class Leader(Model):
    """The group's day of which this one is a member's copy."""

    id: int
    deadline: AwareDatetime
    mirrored: bool = True
    """The copy shows the group's route until its owner starts or changes it."""


class Day(Model):
    id: int
    """Its trip's."""
    revision: int = 0
    city_version: int
    stage: Stage = "planned"
    trip: Trip
    """With the deadline as it stands and, once the day has begun, the progress."""
    needs: tuple[dt.time, ...] = ()
    """Local times by which members of a group must be back. No deadline goes past them."""
    leader: Leader | None = None
    starts_itself: bool = False
    started_at: AwareDatetime | None = None

    route: Option | None = None
    """Once the day has begun, only the rest. None when no stop is left, or none is chosen yet."""
    head_back: HeadBack | None = None
    """The way back, when no stop is left."""
    staying: Stop | None = None
    """Where the traveller is known to be. The progress already counts it as done."""
    passed: Passed | None = None

    fix: Fix | None = None
    metres_to_go: float = 0
    """From the start of the present hop to its end, as the crow flies."""
    maybe_at: dict[str, AwareDatetime] = Field(default_factory=dict)
    """Places off the route where the traveller may be, and from when."""
    exits: dict[str, WayBack | None] = Field(default_factory=dict)
    """The latest way back from each of `whereabouts`. None: there is none."""
    warned: AwareDatetime | None = None

    @property
    def started(self) -> bool:
        """Whether the chat is shown one stop at a time."""
        return self.stage in ("under_way", "returning")

    @property
    def begun(self) -> bool:
        """Whether a change plans only the rest."""
        return self.trip.progress is not None

    @property
    def progress(self) -> Progress:
        assert self.trip.progress is not None
        return self.trip.progress

    def leave(self, city: City) -> dt.datetime:
        moment = clock.leave_time(self.trip, city)
        assert moment is not None
        return moment

    def deadline(self, city: City) -> dt.datetime:
        moment = clock.deadline(self.trip, city)
        assert moment is not None
        return moment

    @cached_property
    def ahead(self) -> tuple[Stop, ...]:
        """The stops still to reach, in order."""
        return stops_of(self.route) if self.route else ()

    @property
    def sights(self) -> Ids:
        """Those that are seen, and those still to come. A plan that was never begun has all."""
        coming = self.route.visits if self.route and self.stage != "returning" else ()
        return (*self.trip.done, *(visit.place for visit in coming))

    @property
    def current(self) -> Stop | None:
        return self.staying or next(iter(self.ahead), None)

    @cached_property
    def whereabouts(self) -> dict[str, dt.datetime]:
        """Every place that the traveller may have to get back from, and from when."""
        known = [*self.maybe_at.items(), *((stop.place, stop.nearest_from) for stop in self.ahead)]
        if self.begun:
            since = self.staying.start if self.staying else self.progress.time
            known.append((self.progress.at, since))
        elif self.ahead:
            known.append((self.trip.origin, self.ahead[0].nearest_from))
        latest_first = sorted(known, key=lambda pair: pair[1], reverse=True)
        return {place: since for place, since in latest_first if place != self.trip.home}

    @property
    def last_place(self) -> str:
        """Where the plan has the traveller before they head back."""
        if self.ahead:
            return self.ahead[-1].place
        return self.progress.at if self.begun else self.trip.origin

    def leave_by(self, place: str) -> dt.datetime:
        """A place with no known way back must be left as soon as it is reached."""
        way = self.exits.get(place)
        return way.leave_by if way else self.whereabouts[place]

    def with_trip(self, **changes: object) -> "Day":
        return self.but(trip=self.trip.but(**changes))


def as_wished(trip: Trip) -> Trip:
    """Without the traveller's progress and position."""
    return trip.but(
        progress=None,
        pins=[pin for pin in trip.pins if pin.id != HERE],
        hop_modes=[hop for hop in trip.hop_modes if HERE not in (hop.from_, hop.to)],
    )


def stops_of(route: Option) -> tuple[Stop, ...]:
    bare = [
        *(
            Stop(place=v.place, start=v.start, end=v.end, visit=v)
            for v in route.visits
            if v.start and v.end
        ),
        *(Stop(place=p.place, start=p.start, end=p.end, pause=p) for p in route.breaks),
    ]
    stops, hops = [], list(route.hops)
    for stop in sorted(bare, key=lambda stop: (stop.start, stop.end)):
        way = [hop for hop in hops if hop.arrives and hop.arrives <= stop.start]
        del hops[: len(way)]
        stops.append(stop.but(hops=way))
    return tuple(stops)
