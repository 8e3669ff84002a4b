from datetime import UTC, date, datetime, time

import pytest

from cities.base import InputError
from cities.bundled import bari
from solver.trip import Trip
from solver.wishes import Wishes, apply, role_of

NOW = datetime(2027, 5, 11, 6, tzinfo=UTC)
TRIP = Trip(city="bari", origin="port", date=date(2027, 5, 12), leave="9:00", back="17:00")


def wished(trip=TRIP, **wishes):
    stored = Wishes(**wishes).model_dump_json()
    return apply(trip, Wishes.model_validate_json(stored), bari(), NOW)


def test_no_wish_changes_nothing():
    assert not Wishes()
    assert wished() == TRIP


def test_a_later_start_keeps_the_deadline_and_a_new_end_the_start():
    trip = wished(leave="10:00", end="station")
    assert (trip.leave, trip.back, trip.origin, trip.home) == (
        time(10),
        time(17),
        "port",
        "station",
    )
    assert wished(trip, end="port").end is None


def test_a_skipped_kind_spares_what_is_asked_for_with_it():
    trip = wished(skip_kinds=["museum"], must=["1"])
    assert [role_of(trip, place) for place in ("1", "civic-museum", "4")] == [
        "must",
        "skip",
        "maybe",
    ]


def test_to_skip_a_place_drops_its_ticket_and_its_turn():
    trip = wished(wished(bookings={"4": "11:00"}, first="4"), skip=["4"])
    assert (trip.bookings, trip.first, trip.must, trip.skip) == ({}, None, (), ("4",))


def test_the_first_stop_can_become_the_last():
    trip = wished(wished(first="4"), last="4")
    assert (trip.first, trip.last) == (None, "4")


def test_comparatives_count_from_the_trip_as_it_is():
    trip = wished(TRIP.but(stays={"4": 60, "2": 30}), longer=["4"], shorter=["2"])
    assert trip.stays == {"4": 90, "2": 20}


@pytest.mark.parametrize("wishes", [{"back": "9:15"}, {"buffer": 500}, {"date": "2027-05-01"}])
def test_impossible_times_are_refused(wishes):
    with pytest.raises(InputError):
        wished(**wishes)
