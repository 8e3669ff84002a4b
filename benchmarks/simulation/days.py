"""One random day: its trip, its plans by both methods, and what becomes of them."""

import datetime as dt
import random
from typing import NamedTuple

from benchmarks.simulation.traveller import Traveller
from cities.hours import opening
from cities.model import City
from cities.transit import feed_dates
from solver import clock
from solver.planner import plan
from solver.plans import Option
from solver.trip import Lunch, Trip

HEEDING = "giro, heeding its warnings"
HEEDLESS = "giro, ignoring them"
PAPER = "The paper's method, which has none"


class Outcome(NamedTuple):
    closed_visit: bool
    planned_late: bool
    missed_ride: bool
    spare: float
    """Minutes between getting back and the deadline."""
    seen: int


def simulate(city: City, seed: int) -> dict[str, Outcome]:
    """All three travellers have the same trip and the same luck."""
    trip = random_trip(city, random.Random(seed))
    best, paper = plan(trip, city).options, plan(trip, city, "paper").options
    days = {HEEDING: best, HEEDLESS: best, PAPER: paper}
    return {
        name: _outcome(trip, city, options[0], Traveller(trip, city, seed, heeds=name == HEEDING))
        for name, options in days.items()
        if options
    }


def random_trip(city: City, dice: random.Random) -> Trip:
    sights = [place.id for place in city.sights[:25]]
    leave = dt.time(dice.randint(7, 13), dice.choice([0, 15, 30, 45]))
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
        lunch=dice.choice([None, None, Lunch()]),
    )


def _random_date(city: City, dice: random.Random) -> dt.date:
    """A day that the city's timetables cover, or any day of a year."""
    spans = [feed_dates(path) for path in city.layers.timetables]
    first = max((span[0] for span in spans), default=dt.date(2027, 1, 1))
    last = min((span[1] for span in spans), default=dt.date(2027, 12, 31))
    return first + dt.timedelta(days=dice.randint(0, max(0, (last - first).days)))


def _outcome(trip: Trip, city: City, option: Option, traveller: Traveller) -> Outcome:
    arrives, home_by = option.hops[-1].arrives if option.hops else None, clock.home_by(trip, city)
    spare = traveller.live(option)
    return Outcome(
        closed_visit=_visits_a_closed_place(trip, city, option),
        planned_late=bool(arrives and home_by and arrives > home_by),
        missed_ride=traveller.missed_ride,
        spare=spare,
        seen=len(traveller.done),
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
