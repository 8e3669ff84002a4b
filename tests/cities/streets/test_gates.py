"""A 600 m way through a park, beside a 2,400 m street around it."""

from datetime import date, datetime, timedelta
from zoneinfo import ZoneInfo

import pytest

from tests.cities.streets.conftest import network

THROUGH, AROUND = 600, 2400
NIGHTS = "no @ (Nov-Feb 16:30-08:00; Mar-Oct 20:00-08:00)"


def park(sketch, gate=None, **way):
    sketch.street((0, 0), (0, 900), (600, 900), (600, 0))
    sketch.street((0, 0), (50, 0), (550, 0), (600, 0), **{"highway": "footway", **way})
    for east in (50, 550):
        sketch.node(east, 0, **(gate or {}))
    return sketch.imported().streets


def hours(start, length=1):
    first = datetime.fromisoformat(f"2027-{start}").replace(tzinfo=ZoneInfo("Europe/Rome"))
    return first, first + timedelta(hours=length)


@pytest.mark.parametrize(
    ("tags", "open_at", "shut_at"),
    [
        ({"foot": "yes", "foot__conditional": NIGHTS}, "01-12 15:30", "01-12 15:31"),
        ({"access__conditional": NIGHTS}, "06-12 17:00", "01-12 17:00"),
        ({"access__conditional": "no @ sunset-sunrise"}, "06-12 19:00", "01-12 19:00"),
        ({"opening_hours": "Mo-Fr 08:00-18:00"}, "01-12 10:00", "01-16 10:00"),
        (
            {"access": "no", "foot__conditional": "yes @ (09:00-17:00)"},
            "01-12 09:00",
            "01-12 08:00",
        ),
        ({"foot": "no", "foot__conditional": "yes @ Su; yes @ Sa"}, "01-16 09:00", "01-12 09:00"),
        ({"foot__conditional": "no @ winter"}, "07-01 12:00", "11-15 12:00"),
        ({"seasonal": "summer"}, "07-01 12:00", "05-01 12:00"),
    ],
)
@pytest.mark.parametrize("on_gates", [True, False])
def test_a_way_counts_only_while_it_is_open(sketch, tags, open_at, shut_at, on_gates):
    streets = park(sketch, {"barrier": "gate", **tags}) if on_gates else park(sketch, **tags)
    found = [
        network(streets, (0, 0), (600, 0), hours=hours(start)).hop("a", "b").metres
        for start in (open_at, shut_at)
    ]
    assert found == [THROUGH, AROUND]


@pytest.mark.parametrize(
    ("tags", "metres"),
    [
        ({"foot__conditional": "no @ wet"}, AROUND),
        ({"opening_hours": "ask the keeper"}, AROUND),
        ({"access__conditional": "no @ (weight>7.5)"}, THROUGH),
        ({"access__conditional": "delivery @ (06:00-13:00)"}, THROUGH),
        ({"amenity": "marketplace", "opening_hours": "Su 08:00-09:00"}, THROUGH),
    ],
)
def test_conditions_that_are_not_hours(sketch, tags, metres):
    ways = network(park(sketch, **tags), (0, 0), (600, 0), hours=hours("01-12 12:00"))
    assert ways.hop("a", "b").metres == metres


@pytest.mark.parametrize(
    "when", [{}, {"day": date(2027, 1, 12)}, {"hours": hours("01-12 09:00", 9)}]
)
def test_gates_that_may_be_shut_lead_into_the_park_but_not_through_it(sketch, when):
    streets = park(sketch, {"barrier": "gate", "foot__conditional": NIGHTS})
    ways = network(streets, (0, 0), (600, 0), (300, 0), **when)
    assert ways.metres().tolist() == [[0, AROUND, 300], [AROUND, 0, 300], [300, 300, 0]]


def test_a_shut_park_lets_people_out_and_nobody_in(sketch):
    streets = park(sketch, {"barrier": "gate", "foot__conditional": NIGHTS})
    ways = network(streets, (0, 0), (300, 0), hours=hours("01-12 17:00"))
    assert (ways.hop("a", "b"), ways.hop("b", "a").metres) == (None, 300)


@pytest.mark.parametrize(("length", "returns"), [(7, True), (8, False)])
def test_no_day_ends_behind_a_gate_that_has_shut_by_then(sketch, length, returns):
    streets = park(sketch, {"barrier": "gate", "foot__conditional": NIGHTS})
    ways = network(streets, (0, 0), (300, 0), kind="origin", hours=hours("01-12 09:00", length))
    assert (ways.hop("a", "b") is not None) == returns
