"""Trips that mix every field get a verified plan or a clear message, and never a crash."""

import datetime as dt
import json
import random

import pytest

from cities.amenities import Amenity, store_amenities
from cities.base import InputError
from cities.bundled import bari
from solver import edits
from solver.planner import plan
from solver.plans import Plan
from solver.trip import Trip
from tests.cities.transit import feeds
from tests.solver.towns import hhmm, random_case

DAYS = ("2027-05-11", "2027-03-28", "2027-10-30", "2027-12-25")


def any_trip(dice, city, days=DAYS):
    ids = [place.id for place in city.places] + ["hotel"]
    here = city.places[0]

    def some(most):
        return dice.sample(ids, dice.randint(0, min(most, len(ids))))

    def leg():
        return {"minutes": dice.choice([None, 0, 60, 150, 300, 10**6]), "must": some(2)}

    day, leave = dice.choice(days), dice.choice([540, 540, 60, 840, 1320])
    now = dt.datetime.fromisoformat(f"{day}T{hhmm(leave)}+01:00")
    chances = {
        "source": (0.2, dice.choice(ids)),
        "destination": (0.25, dice.choice(ids)),
        "outward": (0.3, leg()),
        "return": (0.3, leg()),
        "must": (0.6, some(5)),
        "optional": (0.85, some(9)),
        "skip": (0.1, some(2)),
        "stays": (0.2, {place: dice.choice([0, 5, 200, 1440]) for place in some(2)}),
        "interests": (0.2, ["art", "food"]),
        "pace": (0.2, dice.choice(["relaxed", "brisk"])),
        "spending_cap": (0.2, dice.choice([0, 1.5, 4, 12])),
        "mode": (0.6, dice.choice(["walk", "transit", "fastest"])),
        "hop_modes": (0.1, [{"from": ids[0], "to": dice.choice(ids), "mode": "transit"}]),
        "step_free": (0.1, True),
        "date": (0.9, day),
        "leave": (0.9, hhmm(leave)),
        "back": (0.9, hhmm((leave + dice.choice([0, 20, 100, 240, 450, 700])) % 1440)),
        "ship_ahead": (0.1, dice.choice([-60, 60])),
        "buffer": (0.3, dice.choice([0, 5, 60])),
        "lunch": (0.25, {}),
        "bookings": (0.15, {place: hhmm(dice.randint(500, 900)) for place in some(2)}),
        "votes": (0.15, {"ann": some(4), "bob": some(4)}),
        "objections": (0.1, {"bob": some(2)}),
        "progress": (
            0.25,
            {
                "at": dice.choice(ids),
                "time": now + dt.timedelta(seconds=dice.randint(0, 25_000)),
                "done": some(3),
                "spent": dice.choice([0, 5]),
            },
        ),
    }
    hotel = {"id": "hotel", "name": "Hotel", "lat": here.lat + 0.002, "lon": here.lon}
    fields = {name: value for name, (chance, value) in chances.items() if dice.random() < chance}
    origin = dice.choice([ids[0], ids[0], dice.choice(ids)])
    return Trip.model_validate({"city": city.id, "origin": origin, "pins": [hotel]} | fields)


def any_guided_trip(dice, city):
    trip, ids = any_trip(dice, city), [place.id for place in city.places]
    chances = {
        "preset": (0.7, "visitor"),
        **{field: (0.12, dice.choice(ids)) for field in ("first", "last", "luggage", "restaurant")},
        "end": (0.3, dice.choice(ids)),
        "max_walk_km": (0.3, dice.choice([0, 1, 3, 1000])),
        "walk_speed_kmh": (0.1, 2),
        "max_stops": (0.2, dice.choice([1, 3, 1000])),
        "taxi": (0.4, dice.random() < 0.7),
        "taxi_back": (0.15, True),
        "hop_modes": (0.1, [{"from": ids[0], "to": dice.choice(ids), "mode": "taxi"}]),
        "tender_minutes": (0.15, 25),
        "last_tender": (0.05, "15:00"),
        "indoor": (0.05, True),
        "wet_hours": (0.2, dice.sample(range(24), 8)),
        "cuisine": (0.1, "pizza"),
        "diet": (0.1, "vegan"),
        "dinner": (0.1, {"earliest": "14:00", "latest": "20:00"}),
    }
    fields = {name: value for name, (chance, value) in chances.items() if dice.random() < chance}
    return Trip.model_validate(trip.model_dump(exclude_defaults=True) | fields)


def with_restaurants(city, folder):
    hours = (None, "12:00-14:00", "18:00-02:00", "nonsense")
    found = [
        Amenity(
            f"n{n}", "restaurant", place.lat + n / 9000, place.lon, f"Osteria {n}", (), hours[n % 4]
        )
        for n, place in enumerate(city.places[::2] * 3)
    ]
    found[0] = found[0]._replace(cuisines=("pizza",))
    return city.but(layers=city.layers.but(amenities=store_amenities(folder, found)))


def check_trip(trip, city, method):
    try:
        planned = plan(trip, city, method)
    except InputError as error:
        field = str(error.message).partition(":")[0]
        assert field.partition(".")[0] in trip.model_dump()
        return False
    assert Plan.model_validate_json(planned.model_dump_json()).document() == planned.document()
    assert json.dumps(planned.document())
    for option in planned.options:
        assert option.visits or trip.progress
        if option.way_back and not option.way_back.safe:
            assert any("no safe way back" in str(note) for note in planned.notes)
    for offer in planned.offers:
        if offer.keeps_all:
            after = plan(edits.accept(trip, offer), city)
            assert any(not option.dropped for option in after.options)
    return bool(planned.options)


def bus_town(folder):
    """Three districts two hours' walk apart, with a bus now and then."""
    points = feeds.STOPS | {"D": (41.052, 16.0), "E": (41.102, 16.001), "F": (41.003, 16.0)}
    north = [f"A {hhmm(t)} B {hhmm(t + 10)} C {hhmm(t + 20)}" for t in range(480, 1200, 45)]
    south = [f"C {hhmm(t)} B {hhmm(t + 10)} A {hhmm(t + 20)}" for t in range(500, 1000, 25)]
    return feeds.city_with(folder, feeds.tables(*north, *south), points=points, fare=1.5)


def cities(folder):
    given = random_case(3, "clock", most=8)[1].but(fare=2)
    return {"bari": bari(), "given times": given, "timetable": bus_town(folder)}


def check_trips(city, seeds, trip_of=any_trip):
    planned = sum(
        check_trip(trip_of(random.Random(seed), city), city, "best" if seed % 4 else "paper")
        for seed in seeds
    )
    assert planned > len(seeds) / 5


@pytest.mark.parametrize("name", ["bari", "given times", "timetable"])
def test_a_plan_or_a_message(name, tmp_path):
    check_trips(cities(tmp_path)[name], range(40))


@pytest.mark.parametrize("name", ["bari", "timetable"])
def test_so_too_with_the_fields_of_a_guided_day(name, tmp_path):
    check_trips(with_restaurants(cities(tmp_path)[name], tmp_path), range(12), any_guided_trip)


@pytest.mark.soak
@pytest.mark.parametrize("name", ["bari", "given times", "timetable"])
def test_many_more_trips(name, tmp_path):
    city = cities(tmp_path)[name]
    check_trips(city, range(40, 1000))
    check_trips(city, range(12, 300), any_guided_trip)
    check_trips(with_restaurants(city, tmp_path), range(300, 800), any_guided_trip)
