"""A misread deadline makes someone miss their ship."""

from datetime import time

import pytest

from solver.clock import shifted
from tests.bot.reading.test_line import names, read


def day(line):
    wishes = read(line)
    leave = wishes.leave and wishes.leave.as_departure()
    back = wishes.deadline(leave or time(9), 0)
    return "-".join(f"{end:%H:%M}" if end else "" for end in (leave, back))


@pytest.mark.parametrize(
    "line",
    [
        "all aboard is at 4:30",
        "all aboard is now 4:30",
        "the ship now leaves at 5:30",
        "last tender at 4:30",
        "back at 4.30-5",
        "back between 4:30 and 5",
        "back 30 min before 5",
        "in port until 5:30",
        "ship leaves at 6:30, need to be back 2 hours before",
        "all aboard 30 minutes before the ship leaves at 5",
        "back by 4:30, ship leaves at 6:30",
        "4:30 all aboard",
        "I must be back at the ship at 4.30",
        "we must be back tomorrow at 4:30",
        "back to the ship by half past four",
        "back by four thirty",
        "back by 4 30",
        "back by 4,30",
        "back by 04:30",
        "back by 1630 hrs",
        "back by 16h30",
        "back around 4:30",
        "no later than 4:30pm",
        "ship sails at 6pm, all aboard 4:30",
        "all aboard 4.30pm, ship leaves 5pm",
        "the ship leaves Bari tomorrow at 5:30",
        "my train is at 17:30",
        "must be back before the ship leaves at 5:30",
        "ship leaves by 5:30",
        "back for my train at 17:30",
        "return train 17:30",
        "train back at 17:30",
        "17:30 train",
        "departure moved to 5:30",
        "partenza anticipata alle 17:30",
        "moved to 4:30",
        "the boat goes at 5:30",
        "il treno di ritorno è alle 17:30",
        "l'imbarco è alle 16:30",
        "5:30pm sailing",
        "ferry at 19:30, check in 3 hours before",
        "ship leaves at 6:30, we must be on board two hours prior",
        "all aboard changed from 17:30 to 16:30",
        "all aboard has moved to 4:30",
        "back at 4:30 instead of 5",
        "deadline is 4:30 not 5:30",
        "back not at 5 but at 4:30",
        "imbarco spostato dalle 17:30 alle 16:30",
        "rientro alle sedici e trenta",
    ],
)
def test_a_deadline_is_never_taken_for_the_start(line):
    assert day(line) == "-16:30"
    assert read(line).unknown == []


@pytest.mark.parametrize(
    ("line", "times"),
    [
        ("in port 8-18, all aboard 17:30", "08:00-17:30"),
        ("9-17, last shuttle at 4", "09:00-16:00"),
        ("in port 8-18", "08:00-17:00"),
        ("8am-6pm but back by 4", "08:00-16:00"),
        ("we dock at 8 and the ship leaves at 5", "08:00-16:00"),
        ("arriving at 7, leaving at 4", "07:00-15:00"),
        ("leave at 9 return 4", "09:00-16:00"),
        ("leave the ship at 9", "09:00-"),
        ("between 9 and 4", "09:00-16:00"),
        ("9am 5pm", "09:00-17:00"),
        ("nine to five", "09:00-17:00"),
        ("10 to 5", "10:00-17:00"),
        ("back by 10 to 5", "-16:50"),
        ("back by quarter to 5", "-16:45"),
        ("back by 20 to 12", "-11:40"),
        ("back by 10 to 12", "-10:00"),
        ("back by 10 minutes to 5", "-16:50"),
        ("back by quarter till 5", "-16:45"),
        ("rientro un quarto alle cinque", "-16:45"),
        ("rientro alle cinque meno venticinque", "-16:35"),
        ("dalle 9 meno un quarto alle 17", "08:45-17:00"),
        ("dalle 9 e 10 alle 4 e 20", "09:10-16:20"),
        ("entro le 4 e 10", "-16:10"),
        ("tra le 10 e 20", "10:00-20:00"),
        ("rientro all'una e mezza", "-13:30"),
        ("ship docks 8am-5pm", "08:00-16:00"),
        ("the ship is here from 8 to 5", "08:00-16:00"),
        ("the ship is in Bari 8-17", "08:00-16:00"),
        ("la nave è a Bari dalle 8 alle 17", "08:00-16:00"),
        ("I'm on the 10am train, back by 5", "10:00-17:00"),
        ("9-19, hotel check-in at 14:00", "09:00-19:00"),
        ("start moved to 10", "10:00-"),
        ("from the ship 9-5", "09:00-17:00"),
        ("arriving on the 9:15 train, back by 5", "09:15-17:00"),
        ("9-16:30, we are 4", "09:00-16:30"),
        ("tonight 7-11", "19:00-23:00"),
        ("from 9 until 8 tonight", "09:00-20:00"),
        ("tomorrow afternoon", "14:00-"),
        ("family of 4, back by 5", "-17:00"),
        ("kids aged 5-8, back by 4", "-16:00"),
        ("lunch 12-2, back by 5", "-17:00"),
        ("with lunch 9-17", "09:00-17:00"),
        ("castle and basilica by 4", "-16:00"),
        ("siamo in 4 con 2 bambini, domani 9-16", "09:00-16:00"),
    ],
)
def test_each_time_gets_its_part(line, times):
    assert day(line) == times


@pytest.mark.parametrize(
    ("line", "minutes"),
    [
        ("2-3 hours", 120),
        ("I have 90 minutes", 90),
        ("now for 2h30", 150),
        ("3 hours to spare", 180),
    ],
)
def test_the_length_of_the_day(line, minutes):
    assert (read(line).minutes, day(line)) == (minutes, "-")


def test_the_times_of_a_place_or_of_lunch_leave_the_day_alone():
    line = "tickets for the castle at 11, 1 hour at the basilica, lunch at 1"
    wishes = read(line)
    castle, basilica = wishes.must
    assert names(wishes.must) == ["Castello Svevo", "Basilica San Nicola"]
    assert (wishes.bookings[castle.id].time, wishes.stays) == (time(11), {basilica.id: 60})
    assert (wishes.lunch_from, wishes.minutes, day(line)) == (time(13), None, "-")


def test_the_length_of_lunch_is_not_that_of_the_day():
    wishes = read("2 hours for lunch at 1")
    assert (wishes.lunch_minutes, wishes.lunch_from, wishes.minutes) == (120, time(13), None)


def test_the_earliest_deadline_is_found_for_the_real_start():
    assert read("back by 5, ship leaves at 10").deadline(time(11), 0) == time(17)


def test_a_deadline_is_put_on_the_ships_clock():
    assert read("the ship is 1 hour behind").ship_ahead == -60
    assert read("back by 4 local time").deadline(time(9), -60) == time(15)
    assert read("back by 4").deadline(time(9), -60) == time(16)


@pytest.mark.parametrize(
    ("words", "ahead"),
    [
        ("ship ahead by 1 hour", 60),
        ("1 hour ahead", 60),
        ("ship +1 hour", 60),
        ("ship time +1h", 60),
        ("ship -1:30", -90),
        ("ship's time is half an hour behind", -30),
        ("the ship is 1 hour ahead of local time", 60),
        ("ship time (30 min ahead)", 30),
        ("local time is 1 hour behind ship time", 60),
        ("port time is 2 hours ahead", -120),
        ("Bari is 1 hour behind ship time", 60),
        ("Bari è un'ora indietro rispetto alla nave", 60),
        ("la nave è avanti di un'ora", 60),
    ],
)
def test_either_clock_may_be_the_one_that_is_ahead(words, ahead):
    wishes = read(f"Bari, all aboard 16:30, {words}")
    assert (wishes.ship_ahead, wishes.deadline(time(9), ahead)) == (ahead, time(16, 30))
    assert (wishes.must, wishes.unknown, wishes.origin) == ([], [], None)


@pytest.mark.parametrize(
    "line",
    [
        "buffer 1 hour",
        "start an hour earlier",
    ],
)
def test_other_hours_set_neither_the_clock_nor_the_length_of_the_day(line):
    wishes = read(line)
    assert (wishes.ship_ahead, wishes.gives_deadline, wishes.has_unread_time) == (None, False, True)


@pytest.mark.parametrize(
    "line",
    [
        "we need to be back an hour earlier",
        "ship leaves 1 hour earlier",
        "dobbiamo tornare un'ora prima",
        "the ship leaves 30 minutes earlier, all aboard 15:30",
    ],
)
def test_a_deadline_can_be_brought_forward(line):
    assert read(line).deadline(time(9), 0, so_far=time(16, 30)) == time(15, 30)


@pytest.mark.parametrize("line", ["the ship leaves in 5 hours", "la nave parte tra cinque ore"])
def test_a_departure_is_counted_from_now_on_the_citys_clock(line):
    wishes = read(line)
    assert (wishes.now, wishes.deadline(time(8), 60)) == (True, time(13))


@pytest.mark.parametrize(
    ("line", "origin", "other_start"),
    [
        ("from the station at 9, back at the ship by 16:30", "port", "station"),
        ("train arrives at 9, ferry leaves at 18:00", "port", "station"),
        ("from the port 9-17, finish at the station", "station", "port"),
        ("from the port, back at the ship by 16:30", "port", None),
    ],
)
def test_the_day_ends_where_the_deadline_is(line, origin, other_start):
    wishes = read(line)
    assert (wishes.origin.hub, wishes.other_start and wishes.other_start.hub) == (
        origin,
        other_start,
    )


@pytest.mark.parametrize(
    ("line", "local"),
    [
        ("all aboard 4:30 local time, 1 hour ahead of ship time", time(16, 30)),
        ("all aboard 4:30 local time which is 1 hour ahead of the ship", time(16, 30)),
        ("rientro alle 16:30 ora locale, un'ora avanti rispetto alla nave", time(16, 30)),
        ("all aboard 4:30 local time is 1 hour behind ship time", time(15, 30)),
        ("all aboard 4:30 ship time, Bari is 1 hour behind", time(15, 30)),
        ("ship 1 hour ahead, ship leaves in 8 hours, all aboard 15:00", time(14)),
    ],
)
def test_each_time_stays_on_its_own_clock(line, local):
    wishes = read(line)
    assert shifted(wishes.deadline(time(8), wishes.ship_ahead), -wishes.ship_ahead) == local


@pytest.mark.parametrize(
    "line",
    ["I have 3 hours before my train", "3 hours until the ship leaves", "ho 3 ore prima del treno"],
)
def test_the_hours_until_a_departure_leave_time_to_board(line):
    wishes = read(line)
    assert (wishes.minutes, wishes.assumes_boarding(time(9), 0)) == (120, True)
