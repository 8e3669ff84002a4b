"""A misread deadline makes someone miss their ship."""

from datetime import time

import pytest

from solver.clock import shifted
from tests.bot.reading.lines import BLANK, read, wished


def day(line):
    """For a speaker of Italian, whose English is read too."""
    wishes = wished(line, BLANK, language="it")
    return f"{wishes.get('leave', '')}-{wishes.get('back', '')}"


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
        ("back by 10 minutes to 5", "-16:50"),
        ("back by quarter till 5", "-16:45"),
        ("rientro un quarto alle cinque", "-16:45"),
        ("rientro alle cinque meno venticinque", "-16:35"),
        ("dalle 9 meno un quarto alle 17", "08:45-17:00"),
        ("dalle 9 e 10 alle 4 e 20", "09:10-16:20"),
        ("entro le 4 e 10", "-16:10"),
        ("rientro all'una e mezza", "-13:30"),
        ("ship docks 8am-5pm", "08:00-16:00"),
        ("the ship is here from 8 to 5", "08:00-16:00"),
        ("the ship is in Bari 8-17", "08:00-16:00"),
        ("la nave è a Bari dalle 8 alle 17", "08:00-16:00"),
        ("I'm on the 10am train, back by 5", "10:00-17:00"),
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
        ("siamo in 4 con 2 bambini, domani 9-16", "09:00-16:00"),
    ],
)
def test_each_time_gets_its_part(line, times):
    assert day(line) == times


@pytest.mark.parametrize(
    "line",
    [
        "4:30",
        "captain says 4:30pm",
        "moved to 4:30",
        "5:30 departure",
        "we leave at 4:30",
        "castle and basilica by 4:30",
        "what if we must be back by 4:30?",
        "back by 4:30 unless it rains",
        "back by 4:30 Athens time",
    ],
)
def test_a_time_that_may_be_the_deadline_is_offered_as_one(line):
    reading = read(line)
    assert not reading.wishes
    assert time(16, 30) in [choice.back for choice in reading.choices]


@pytest.mark.parametrize(
    "line",
    [
        "I'm running 1 hour behind",
        "we are an hour behind",
        "my train is 30 minutes behind",
        "the ship is running 2 hours late",
        "the ship is off by 1 hour",
        "tomorrow 9-16:30, ship time is Athens time",
        "we don't need to be back at 4",
        "all aboard 4:30 local time is 1 hour behind ship time",
        "back an hour before the ship leaves",
        "we're on the ship until 10",
        "is all aboard at 4?",
    ],
)
def test_what_is_unclear_about_the_deadline_changes_nothing(line):
    reading = read(line)
    assert (bool(reading.wishes), reading.unsure, reading.about_deadline) == (False, True, True)


@pytest.mark.parametrize(
    ("line", "back"),
    [
        ("2-3 hours", "10:00"),
        ("I have 90 minutes", "09:30"),
        ("now for 2h30", "10:30"),
        ("3 hours until the ship leaves", "10:00"),
        ("the ship leaves in 5 hours", "12:00"),
    ],
)
def test_hours_are_counted_from_now(line, back):
    assert wished(line, BLANK) == {"now": True, "back": back}


@pytest.mark.parametrize(
    ("line", "wishes"),
    [
        ("das Schiff legt um 11 Uhr an", {"leave": "11:00"}),
        ("das Schiff legt um 16 Uhr ab", {"back": "15:00"}),
        ("das Schiff läuft um 16 Uhr aus", {"back": "15:00"}),
        ("die Einschiffung wurde von 17 auf 16 Uhr vorverlegt", {"back": "16:00"}),
    ],
)
def test_a_verb_at_the_end_of_its_clause_counts(line, wishes):
    assert wished(line, language="de") == wishes


def test_hours_beside_a_date_are_a_time():
    assert wished("15 juin 10h30", language="fr") == {"date": "2027-06-15", "leave": "10:30"}


def test_a_deadline_that_is_only_assumed_says_from_what():
    assert read("my train is at 5").sails == time(17)
    assert read("back by 4, the ship leaves at 5").sails is None


@pytest.mark.parametrize(
    ("line", "wishes"),
    [
        ("we need to be back an hour earlier", {"back": "16:00"}),
        ("ship leaves 1 hour earlier", {"back": "16:00"}),
        ("start an hour earlier", {"leave": "08:00"}),
        ("we won't get off the ship until 10", {"leave": "10:00"}),
        ("the ship doesn't leave until 4", {"back": "15:00"}),
        ("buffer 1 hour", {"buffer": 60}),
        ("2 hours for lunch at 1", {"lunch": True, "lunch_from": "13:00", "lunch_minutes": 120}),
        ("castle at 8:30", {"must": ["4"], "bookings": {"4": "08:30:00"}}),
        ("1 hour at the basilica", {"must": ["2"], "stays": {"2": 60}}),
        ("my train is at 5", {"end": "station", "back": "16:00"}),
        ("finish at the station", {"end": "station"}),
        (
            "tender 20 min, last tender 16:00",
            {"back": "16:20", "tender_minutes": 20, "last_tender": "16:00"},
        ),
    ],
)
def test_times_on_a_plan(line, wishes):
    assert wished(line) == wishes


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
    line = f"all aboard 16:30, {words}"
    assert wished(line, language="it") == {"back": "16:30", "ship_ahead": ahead}


@pytest.mark.parametrize(
    ("line", "local"),
    [
        ("all aboard 4:30 local time, 1 hour ahead of ship time", time(16, 30)),
        ("rientro alle 16:30 ora locale, un'ora avanti rispetto alla nave", time(16, 30)),
        ("all aboard 4:30 ship time, Bari is 1 hour behind", time(15, 30)),
        ("ship 1 hour ahead, ship leaves in 8 hours, all aboard 15:00", time(14)),
    ],
)
def test_each_time_stays_on_its_own_clock(line, local):
    wishes = read(line, BLANK, language="it").wishes
    assert shifted(wishes.back, -wishes.ship_ahead) == local
