"""One random day: its trip, its plans by both methods, and what becomes of them."""

import datetime as dt
import random
from typing import Any, NamedTuple

from benchmarks.simulation.traveller import Habit, Traveller, Trouble
from cities.hours import opening
from cities.model import City
from cities.transit import feed_dates
from solver import clock
from solver.day.advance import advance
from solver.day.events import Start
from solver.day.model import Day
from solver.planner import plan
from solver.plans import Option
from solver.trip import Lunch, Trip

HEEDING: dict[str, Habit] = {
    "Taps Done on leaving each stop": "taps_all",
    "Taps late, during the next visit": "taps_late",
    "Starts the day, and taps nothing": "taps_nothing",
    "Shares one location": "one_location",
    "Never starts the day": "never_starts",
}
HEEDLESS = "Ignores the warnings"
PAPER = "The paper's method, which has none"
TROUBLES: tuple[Trouble, ...] = ("none", "slow", "delays")


class Outcome(NamedTuple):
    trouble: Trouble
    is_unsound: bool
    """The plan visits a closed place, or ends late."""
    missed_ride: bool
    spare: float
    """Minutes between getting back and the deadline."""
    seen: int


def simulate(city: City, seed: int) -> dict[str, Outcome]:
    """All the travellers have the same trip and the same luck."""
    trip, trouble = random_trip(city, random.Random(seed)), TROUBLES[seed % len(TROUBLES)]
    best, paper = plan(trip, city).options, plan(trip, city, "paper").options
    if not best:
        return {}
    planned = Day(id=seed, city_version=city.version, trip=trip, route=best[0])
    started, _notices = advance(planned, Start(), city, planned.leave(city))
    lives: dict[str, tuple[Day, Habit]] = {
        name: (planned if habit == "never_starts" else started, habit)
        for name, habit in HEEDING.items()
    }
    lives[HEEDLESS] = planned, "ignores"
    if paper:
        lives[PAPER] = planned.but(route=paper[0]), "ignores"
    outcomes = {}
    for name, (day, habit) in lives.items():
        traveller = Traveller(day, city, seed, habit, trouble)
        spare, is_unsound = traveller.live(), bool(day.route and _is_unsound(trip, city, day.route))
        outcomes[name] = Outcome(trouble, is_unsound, traveller.missed_ride, spare, traveller.seen)
    return outcomes


def random_trip(city: City, dice: random.Random) -> Trip:
    sights = [place.id for place in city.sights[:25]]
    leave = dt.time(dice.randint(7, 13), dice.choice([0, 15, 30, 45]))
    as_in_the_chat: dict[str, Any] = {"preset": "visitor", "taxi_back": dice.random() < 0.3}
    return Trip(
        city=city.id,
        origin=dice.choice(city.origins or city.places).id,
        date=_random_date(city, dice),
        leave=leave,
        back=clock.shifted(leave, dice.randrange(180, 541, 15)),
        must=tuple(dice.sample(sights, min(len(sights), dice.choice([0, 0, 1, 2, 3])))),
        optional=dice.choice([None, *[tuple(dice.sample(sights, min(len(sights), 10)))] * 2]),
        mode=dice.choice(["fastest", "fastest", "transit", "walk"]),
        pace=dice.choice(["relaxed", "normal", "normal", "brisk"]),
        **dice.choice([as_in_the_chat, as_in_the_chat, {"lunch": Lunch()}, {}]),
    )


def _random_date(city: City, dice: random.Random) -> dt.date:
    """A day that the city's timetables cover, or any day of a year."""
    spans = [feed_dates(path) for path in city.layers.timetables]
    first = max((span[0] for span in spans), default=dt.date(2027, 1, 1))
    last = min((span[1] for span in spans), default=dt.date(2027, 12, 31))
    return first + dt.timedelta(days=dice.randint(0, max(0, (last - first).days)))


def _is_unsound(trip: Trip, city: City, option: Option) -> bool:
    arrives, home_by = option.hops[-1].arrives if option.hops else None, clock.home_by(trip, city)
    return bool(arrives and home_by and arrives > home_by) or _visits_a_closed_place(
        trip, city, option
    )


def _visits_a_closed_place(trip: Trip, city: City, option: Option) -> bool:
    assert trip.date is not None
    return not all(
        any(
            visit.start and visit.end and opens <= visit.start and visit.end <= closes
            for opens, closes in opening(city.by_id[visit.place], city, trip.date).spans
        )
        for visit in option.visits
    )
