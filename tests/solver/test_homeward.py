"""Real departures, the missed bus, and planning again on the day."""

import pytest

from cities.travel.table import UNTIMETABLED_WAIT
from solver import homeward
from solver.planner import plan
from tests.cities.transit.feeds import at, city_with, tables
from tests.solver.towns import clock_of, day_trip, town, trip, visited

NEAR_AND_FAR = {"A": (41.0, 16.0), "B": (41.1, 16.0), "N": (41.002, 16.0)}


def far_town(folder, *returns):
    """B is nearly four hours' walk from the origin A, and ten minutes by bus."""
    feed = tables("A 09:15 B 09:25", *returns, points={k: NEAR_AND_FAR[k] for k in "AB"})
    return city_with(folder, feed, points=NEAR_AND_FAR)


def to_b(**fields):
    return day_trip(**{"origin": "a", "must": ["b"], "back": "13:00"} | fields)


def test_the_leave_by_time_is_the_last_bus_that_can_be_missed(tmp_path):
    city = far_town(tmp_path, "B 11:00 A 11:10", "B 11:40 A 11:50", "B 12:15 A 12:25")
    [option] = plan(to_b(optional=[]), city).options
    way = option.way_back

    assert [clock_of(hop.rides[0].departs) for hop in option.hops] == ["09:15", "11:00"]
    assert way.safe
    assert clock_of(way.hop.rides[0].departs) == "11:40"
    assert clock_of(way.if_missed.arrives) == "12:25"
    assert way.leave_by < way.hop.rides[0].departs


def test_the_next_bus_may_spend_the_buffer(tmp_path):
    city = far_town(tmp_path, "B 12:10 A 12:20", "B 12:48 A 12:58")

    assert plan(to_b(), city).options[0].way_back.safe


def test_a_day_that_hangs_on_the_last_bus_is_never_the_recommended_one(tmp_path):
    planned = plan(to_b(), far_town(tmp_path, "B 12:00 A 12:10"))
    safe, risky = planned.options

    assert (visited(safe), safe.dropped, safe.way_back.safe) == (["n"], ("b",), True)
    assert (visited(risky), risky.way_back.safe) == (["b"], False)
    assert "no safe way back" in str(planned.notes[0])
    assert "missing it would mean missing the deadline" in str(safe.left_out[0].why)


def test_an_optional_place_is_never_worth_that_risk(tmp_path):
    [option] = plan(to_b(must=[]), far_town(tmp_path, "B 12:00 A 12:10")).options

    assert visited(option) == ["n"]


def test_a_day_that_the_timetable_does_not_cover_is_walked_and_says_so(tmp_path):
    planned = plan(to_b(date="2028-05-09", must=[]), far_town(tmp_path, "B 12:00 A 12:10"))

    assert {hop.mode for hop in planned.options[0].hops} == {"walk"}
    assert "timetable" in str(planned.notes[0])


BY_BUS = town({"a": {}}, walk=90, transit=[[0, 10], [10, 0]])


def test_a_date_adds_a_wait_to_rides_with_no_timetable():
    undated = plan(trip(outward={"minutes": 99}, back_leg={"minutes": 99}), BY_BUS).options[0]
    dated = plan(day_trip(), BY_BUS).options[0]

    assert [hop.minutes for hop in undated.hops] == [10, 10]
    assert [hop.minutes for hop in dated.hops] == [10 + UNTIMETABLED_WAIT] * 2


def test_with_no_buffer_the_leave_by_time_still_allows_for_a_missed_ride():
    way = plan(day_trip(buffer=0), BY_BUS).options[0].way_back

    assert way.safe
    assert clock_of(way.if_missed.arrives) == "17:00"


CITY = town({"a": {}, "b": {"score": 2}, "c": {}, "d": {}})


def under_way(time, done=("a",), **fields):
    return day_trip(progress={"at": "a", "time": at(time), "done": done}, **fields)


def test_the_rest_of_the_day_starts_here_and_now_and_keeps_what_is_done():
    [option] = plan(under_way("13:59:20", must=["a", "c", "d"], skip=["d"]), CITY).options

    assert option.outward.route[0] == "a"
    assert clock_of(option.visits[0].start) == "14:10"
    assert (set(visited(option)), option.dropped) == ({"b", "c"}, ())


def test_the_place_that_one_stands_at_can_still_be_visited():
    [option] = plan(under_way("15:20", done=[]), CITY).options

    assert [(visit.place, clock_of(visit.start)) for visit in option.visits] == [("a", "15:20")]


def test_with_time_only_to_go_back_that_is_the_option():
    [option] = plan(under_way("16:00", must=["b"], lunch={"latest": "17:00"}), CITY).options

    assert (option.visits, option.dropped, option.lunch) == ((), ("b",), None)
    assert clock_of(option.way_back.leave_by) == "16:20"


def test_a_late_lunch_yields_to_a_must_see():
    planned = plan(under_way("14:40", must=["b"], lunch={"latest": "16:00"}), CITY)

    assert (visited(planned.options[0]), planned.options[0].lunch) == (["b"], None)


@pytest.mark.parametrize(
    ("now", "spare", "words"), [("16:35", 15, "15 min to spare"), ("17:05", -15, "15 min too late")]
)
def test_too_late_for_the_buffer_still_gives_the_way_back(now, spare, words):
    planned = plan(under_way(now), CITY)

    assert planned.options == ()
    assert (planned.head_back.hop.to, planned.head_back.spare) == ("port", spare)
    assert words in str(planned.reason)


def test_a_walker_who_is_late_is_sent_to_the_bus():
    assert homeward.head_back(under_way("14:00", mode="walk"), BY_BUS).hop.mode == "walk"
    assert homeward.head_back(under_way("16:00", mode="walk"), BY_BUS).hop.mode == "transit"


def test_the_allowance_for_a_missed_ride_does_not_use_up_the_way_back_budget():
    city = town({"far": {}}, walk=90, transit=[[0, 20], [20, 0]])
    legs = {"outward": {"minutes": 90}, "back_leg": {"minutes": 30}}
    planned = plan(day_trip(buffer=0, **legs), city)

    assert planned.proven
    assert [visit.place for visit in planned.options[0].visits] == ["far"]


def across_town(walk):
    return town({"far": {}}, walk=walk, transit=[[0, 10], [10, 0]])


def test_at_night_a_ride_with_no_timetable_is_backed_by_the_walk():
    late = day_trip(leave="21:00", back="01:00", must=["far"])
    planned = plan(late, across_town(walk=90))
    way = planned.options[0].way_back

    assert (way.safe, way.if_missed.mode) == (True, "walk")
    assert (clock_of(way.leave_by), clock_of(way.if_missed.arrives)) == ("23:20", "01:00")
    assert any("may not run" in str(note) for note in planned.notes)

    too_far = plan(late, across_town(walk=200))
    assert [option.way_back.safe for option in too_far.options if option.visits] == [False]


def test_a_late_deadline_keeps_the_rides_of_the_daytime():
    planned = plan(day_trip(back="23:30", optional=["far"]), across_town(walk=900))
    [option] = planned.options

    assert (visited(option), planned.proven, planned.notes) == (["far"], True, ())
    assert option.way_back.safe
    assert clock_of(option.way_back.leave_by) == "21:40"
