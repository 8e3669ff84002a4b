"""What a visitor may board, stay aboard and change to, and what the import says of it."""

from datetime import date

import pytest

from cities.transit import import_gtfs
from cities.transit.feed import load_feed
from cities.travel.network import Network
from tests.cities.transit.feeds import CALLS, at, city_with, imported, tables

RING = ("A 09:00 B 09:10 C 09:50 A 10:00", "A 10:00 B 10:10 C 10:50 A 11:00")
IN_A_BLOCK = "trip_id,route_id,service_id,block_id\nt0,r,S,bus\nt1,r,S,bus\n"
BY_TRIP = "from_stop_id,to_stop_id,transfer_type,min_transfer_time,from_trip_id,to_trip_id\n"


def hop(folder, feed, start, end, clock):
    city = city_with(folder, feed)
    return Network(city, city.places, day=date(2027, 5, 11)).hop(start, end, at(clock))


def told(folder, feed):
    return " ".join(map(str, imported(folder, feed).notes))


@pytest.mark.parametrize(
    ("others", "aboard"),
    [
        ({"trips": IN_A_BLOCK}, True),
        ({"transfers": BY_TRIP + ",,4,,t0,t1\n"}, True),
        ({"trips": IN_A_BLOCK, "transfers": BY_TRIP + ",,5,,t0,t1\n"}, False),
        ({}, False),
    ],
)
def test_one_stays_aboard_a_vehicle_that_goes_on(tmp_path, others, aboard):
    way = hop(tmp_path, tables(*RING, **others), "c", "b", "09:45")
    rides = [(ride.departs, ride.arrives) for ride in way.rides]
    assert (rides == [(at("09:50"), at("10:10"))]) == aboard


def test_nobody_stays_aboard_to_the_depot_and_across_town(tmp_path):
    feed = tables("A 09:00 B 09:10", "C 09:15 A 09:30", trips=IN_A_BLOCK)
    assert len(load_feed(imported(tmp_path, feed).path).trips) == 2


@pytest.mark.parametrize("line", ["T9,715", "T9,712", "T9,707", "T9,709", "Rufbus 9,3"])
def test_a_line_that_a_visitor_cannot_board_is_not_ridden(tmp_path, line):
    feed = tables(routes=f"route_id,route_short_name,route_type\nr,{line}\n")
    assert hop(tmp_path, feed, "a", "b", "10:00").mode == "walk"
    assert "Lines that are not ridden" in told(tmp_path, feed)


@pytest.mark.parametrize(
    ("first", "last"), [("2,,,", ",,,"), (",,phone,", ",,,"), (",,,", ",2,,"), (",,,", ",,,phone")]
)
def test_a_call_that_must_be_booked_is_not_used(tmp_path, first, last):
    header = CALLS.strip() + ",pickup_booking_rule_id,drop_off_booking_rule_id\n"
    calls = f"t0,10:10:00,10:10:00,A,1,{first}\nt0,10:20:00,10:20:00,B,2,{last}\n"
    feed = tables(stop_times=header + calls)
    assert hop(tmp_path, feed, "a", "b", "10:00").mode == "walk"
    assert told(tmp_path, feed) == "Calls that are not used, as they must be booked ahead: 1."


@pytest.mark.parametrize(("end", "estimated"), [("20270510", True), ("20270511", False)])
def test_a_ride_after_the_feeds_end_is_an_estimate(tmp_path, end, estimated):
    feed = tables(feed_info=f"feed_publisher_name,feed_end_date\nCity,{end}\n")
    assert hop(tmp_path, feed, "a", "b", "10:00").rides[0].estimated == estimated
    assert "Later rides are estimates" in told(tmp_path, feed)


@pytest.mark.parametrize(
    ("rules", "arrives"),
    [("B,B,2,60,t0,t1\n", "10:40"), ("B,B,2,600,t0,t1\nB,B,2,60,t0,t2\nB,B,2,0,,\n", "11:10")],
)
def test_the_strictest_rule_for_single_trips_holds(tmp_path, rules, arrives):
    journeys = ("A 10:10 B 10:20", "B 10:25 C 10:40", "B 10:55 C 11:10")
    feed = tables(*journeys, transfers=BY_TRIP + rules)
    assert hop(tmp_path, feed, "a", "c", "10:00").arrives == at(arrives)
    assert "The strictest holds" in told(tmp_path, feed)


def test_a_service_may_have_a_long_name(tmp_path):
    feed = {name: table.replace("S,", "weekdays,") for name, table in tables().items()}
    assert told(tmp_path, feed) == ""


@pytest.mark.parametrize(
    ("feed", "notes"),
    [
        ("bari/amtab-gtfs.zip", ["for schools or for special needs: 27. The first: 321."]),
        (
            "porto-alegre/eptc-gtfs.zip",
            ["no exact times", "stands by the timetable until 2019-07-11"],
        ),
        ("porto-alegre/trensurb-gtfs.zip", []),
        ("sao-paulo/sptrans-gtfs.zip", ["only how often they run"]),
    ],
)
def test_what_the_import_says_of_each_real_feed(shared_data, tmp_path, feed, notes):
    found = import_gtfs(shared_data / "cities" / feed, tmp_path)
    for note, words in zip(found.notes, notes, strict=True):
        assert words in str(note)
