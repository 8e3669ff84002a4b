"""How long a whole plan takes once warm: options, offers, reasons and verification included."""

import random
import time
from collections.abc import Callable
from datetime import timedelta
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

from cities.amenities import Amenity, store_amenities
from cities.bundled import bari
from cities.model import City, Layers, Place
from solver.journeys.model import Journey
from solver.journeys.planner import plan_journey
from solver.planner import plan, warm
from solver.trip import Method, Trip

PAPER_SECONDS = 2.0
"""What the paper reports for its example, on its own machine."""
MEMBERS, WISHES = 20, 6
TOWNS = 10
RESTAURANTS = 200

EXAMPLE = {
    "city": "bari",
    "origin": "port",
    "source": "2",
    "destination": "8",
    "outward": {"minutes": 150, "must": ["1", "4", "5"]},
    "return": {"minutes": 250, "must": ["9", "10"]},
    "optional": ["3", "6", "7"],
}
DAY = {"city": "town", "origin": "port", "date": "2027-05-11", "back": "16:30"}


def main() -> None:
    warm()
    example = Trip.model_validate(EXAMPLE)
    print("| The paper's example | CPU time | Share of the paper's 2 s |\n|---|--:|--:|")
    methods: tuple[Method, ...] = ("best", "paper")
    for method in methods:
        took = seconds(example, bari(), method, runs=101)
        print(f"| `{method}` | {1000 * took:.1f} ms | 1/{PAPER_SECONDS / took:.0f} |")

    day, towns = Trip.model_validate(DAY), [town(60, seed) for seed in range(TOWNS)]
    alone = median(seconds(day, city) for city in towns)
    visitor = Trip.model_validate(DAY | {"preset": "visitor"})
    with TemporaryDirectory() as folder:
        mapped = [with_restaurants(city, Path(folder), seed) for seed, city in enumerate(towns)]
        guided = median(seconds(visitor, city) for city in mapped)
        three_days = median(journey_seconds(visitor, city, days=3) for city in mapped)
    cases = {
        "One traveller, 60 places": alone,
        f"The same with the visitor's preset and {RESTAURANTS} restaurants": guided,
        "Three such days": three_days,
        f"{MEMBERS} members, 60 places": median(
            seconds(with_votes(day, city, seed), city) for seed, city in enumerate(towns)
        ),
        "One traveller, 16 places, proven": median(seconds(day, town(16, s)) for s in range(TOWNS)),
        "One traveller, 300 places": median(seconds(day, town(300, s)) for s in range(TOWNS)),
        "One traveller, 3,000 places": median(seconds(day, town(3000, s)) for s in range(TOWNS)),
    }
    print("\n| A day on the clock | CPU time | ÷ the first |\n|---|--:|--:|")
    for label, took in cases.items():
        print(f"| {label} | {1000 * took:.0f} ms | {took / alone:.1f} |")


def seconds(trip: Trip, city: City, method: Method = "best", runs: int = 3) -> float:
    return _median_seconds(lambda: plan(trip, city, method), runs)


def journey_seconds(first: Trip, city: City, days: int) -> float:
    assert first.date is not None
    journey = Journey(days=tuple(first.but(date=first.date + timedelta(n)) for n in range(days)))
    return _median_seconds(lambda: plan_journey(journey, {city.id: city}), runs=3)


def _median_seconds(work: Callable[[], object], runs: int) -> float:
    times = []
    for _ in range(runs):
        began = time.process_time()
        work()
        times.append(time.process_time() - began)
    return median(times)


def town(sights: int, seed: int) -> City:
    """Sights of the usual kinds, hours and stays, within about a kilometre of the centre."""
    dice = random.Random(seed)
    places = [
        Place(
            id=f"p{index}",
            name=f"Sight {index}",
            lat=41 + dice.gauss(0, 0.004),
            lon=16 + dice.gauss(0, 0.005),
            kind=dice.choice(["museum", "church", "square", "park", "castle", "monument"]),
            score=dice.randint(1, 100),
        )
        for index in range(sights)
    ]
    port = Place(id="port", name="Port", lat=41.006, lon=16, kind="origin")
    return City(id="town", name="Town", timezone="Europe/Rome", places=(port, *places))


def with_restaurants(city: City, folder: Path, seed: int) -> City:
    """They lie as the sights do, and a third have their hours recorded."""
    dice = random.Random(f"restaurants {seed}")
    restaurants = (
        Amenity(
            f"n{index}",
            "restaurant",
            41 + dice.gauss(0, 0.004),
            16 + dice.gauss(0, 0.005),
            f"Restaurant {index}",
            hours=dice.choice([None, None, None, None, "12:00-15:00,19:00-23:00", "19:00-23:00"]),
        )
        for index in range(RESTAURANTS)
    )
    return city.but(layers=Layers(amenities=store_amenities(folder, restaurants)))


def with_votes(trip: Trip, city: City, seed: int) -> Trip:
    """Each member has a top pick, some wishes and one objection."""
    dice, ids = random.Random(seed), [place.id for place in city.sights]
    ballots = {f"member {index}": dice.sample(ids, WISHES + 1) for index in range(MEMBERS)}
    return trip.but(
        votes={member: places[1:] for member, places in ballots.items()},
        top_picks={member: places[1] for member, places in ballots.items()},
        objections={member: places[:1] for member, places in ballots.items()},
    )
