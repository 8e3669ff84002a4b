import re
from datetime import UTC, date, datetime
from functools import cache
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from benchmarks.lines.labels import EXAMPLES, lines_in
from bot.reading.lexicon import codes, lexicon
from cities.base import InputError
from cities.model import Place
from solver.wishes import apply
from tests.bot.reading.lines import (
    BARI,
    BASILICA,
    BLANK,
    CASTLE,
    CATHEDRAL,
    MUSEUM,
    PLANNED,
    read,
    wished,
)

A_WHOLE_DAY = {
    "en": "Bari tomorrow 9-16:30, castle and basilica, on foot",
    "it": "Bari domani dalle 9 alle 16:30, castello e basilica, a piedi",
    "es": "Bari mañana de 9 a 16:30, el castillo y la basílica, a pie",
    "fr": "Bari demain de 9h à 16h30, le château et la basilique, à pied",
    "de": "Bari morgen von 9 bis halb fünf, Burg und Basilika, zu Fuß",
}


@pytest.mark.parametrize(("language", "line"), A_WHOLE_DAY.items())
def test_a_whole_day(language, line):
    assert wished(line, BLANK, language=language) == {
        "date": "2027-05-12",
        "leave": "09:00",
        "back": "16:30",
        "must": [CASTLE, BASILICA],
        "mode": "walk",
    }


def test_a_line_in_another_of_our_languages_is_only_offered():
    reading = read("sans le château")
    assert (reading.language, bool(reading.wishes)) == ("fr", False)
    assert reading.choices[0].skip == (CASTLE,)


@pytest.mark.parametrize("language", codes())
def test_english_is_read_whatever_the_language(language):
    assert wished("out 9, back 4", language=language) == {"leave": "09:00", "back": "16:00"}


@pytest.mark.parametrize(
    "day",
    ["15 June", "June 15th", "tue 15 jun", "15/6", "6/15", "15.06.2027", "2027-06-15", "15.6"],
)
def test_dates(day):
    assert wished(f"{day} 9-17") == {"date": "2027-06-15", "leave": "09:00", "back": "17:00"}


@pytest.mark.parametrize(
    ("line", "day"),
    [
        ("friday", date(2027, 5, 14)),
        ("today", date(2027, 5, 11)),
        ("the day after tomorrow", date(2027, 5, 13)),
        ("next tuesday", date(2027, 5, 18)),
        ("in 3 days", date(2027, 5, 14)),
        ("on the 2nd", date(2027, 6, 2)),
        ("3 January", date(2028, 1, 3)),
        ("lunedì prossimo", date(2027, 5, 17)),
        ("1° giu", date(2027, 6, 1)),
    ],
)
def test_dates_lie_ahead(line, day):
    assert read(line, BLANK, language="it").wishes.date == day


def test_tomorrow_is_the_citys_tomorrow():
    night = datetime(2027, 5, 11, 1, tzinfo=UTC)
    assert read("sao paulo tomorrow", now=night).wishes.date == date(2027, 5, 11)
    assert read("bari tomorrow", now=night).wishes.date == date(2027, 5, 12)


def test_an_impossible_date_is_named():
    with pytest.raises(InputError, match="31 June"):
        read("31 June")


def test_a_name_is_not_taken_apart():
    assert wished("Sao Paulo, praça 1 may and rua 25 de marco") == {"must": ["may", "rua"]}


@pytest.mark.parametrize(
    ("line", "language", "city", "town"),
    [
        ("a nice day in Rome", "en", "rome", None),
        ("Nice tomorrow 9-17", "en", "nice", None),
        ("nice!", "en", None, None),
        ("domani 9-16:30 dal porto di Bari", "it", "bari", None),
        ("Lisbon tomorrow 9-17", "en", None, "Lisbon"),
        ("a day in Las Palmas", "en", None, "Las Palmas"),
        ("Valencia, Spain friday", "en", None, "Valencia, Spain"),
        ("eiffel tower", "en", None, None),
    ],
)
def test_towns(line, language, city, town):
    reading = read(line, language=language)
    assert (reading.city, reading.town) == (city, town)


@pytest.mark.parametrize(
    ("line", "wishes"),
    [
        ("the cathedral", {"must": [CATHEDRAL]}),
        ("castello", {"must": [CASTLE]}),
        ("I want to see the catedrale", {"must": [CATHEDRAL]}),
        ("no museum", {"skip": [MUSEUM]}),
        ("don't skip the castle", {"must": [CASTLE]}),
        ("I don't want to see the castle or the basilica", {"skip": [CASTLE, BASILICA]}),
        ("basilica but not the castle", {"must": [BASILICA], "skip": [CASTLE]}),
        ("not the castle, we have been there", {"skip": [CASTLE]}),
        ("my son wants to see the castle", {"must": [CASTLE]}),
        ("drop 1 and 3", {"skip": [CASTLE, BASILICA]}),
        ("castle first, basilica last", {"first": CASTLE, "last": BASILICA}),
        ("from Bari Centrale", {"origin": "station"}),
        ("churches and food", {"interests": ["churches", "food"]}),
        ("too much walking", {"walking": "less"}),
        ("not by bus", {"mode": "walk"}),
        ("max €15", {"spending_cap": 15}),
        ("no more than €12.50", {"spending_cap": 12.5}),
        ("relaxd, wheelchiar, with lunhc", {"pace": "relaxed", "step_free": True, "lunch": True}),
    ],
)
def test_wishes(line, wishes):
    assert wished(line) == wishes


def documented_lines():
    page = (Path(__file__).parents[3] / "docs" / "typing.md").read_text("utf-8")
    table = page[page.index("| Day |") : page.index("| Lengths")]
    return re.findall("`(.+?)`", table)


@pytest.mark.parametrize("line", documented_lines())
def test_every_documented_line_is_read(line):
    reading = read(line, stops=(*PLANNED.stops, "5", "6", "7", "9"))
    assert not reading.unsure
    assert reading.wishes or reading.asks or reading.choices


def test_places_are_found_inside_german_compounds():
    places = [Place(id="p", name="Fürstenpalast", lat=0, lon=0), *BARI.origins]
    city = BARI.but(places=places, walk=None, transit=None)
    assert wished("ohne den Palast", city=city, stops=(), language="de") == {"skip": ["p"]}
    assert wished("kein Burgbesuch", language="de") == {"skip": [CASTLE]}


@pytest.mark.parametrize(
    "line",
    [
        "the castle is overrated",
        "the castle is too far",
        "no lunch at the castle",
        "castle or basilica",
        "the castle will have to do",
        "go back to the castle at 3",
        "indoors until 2",
        "back by 4 is too early",
        "we arrive at the ship at 4",
        "that's a long walk",
        "castle first?",
        "no castle, basilica",
        "no skip the castle",
        "skip the castle if it rains",
        "at least 5 km",
        "more than 5 km",
        "not tomorrow",
        "castle before the basilica",
        "the 13th century castle",
        "castle " * 100,
    ],
)
def test_what_is_not_wholly_read_changes_nothing(line):
    reading = read(line)
    assert (bool(reading.wishes), reading.unsure) == (False, True)


@pytest.mark.parametrize(
    ("line", "topic"),
    [
        ("What is the castle?", "about"),
        ("is the castle open", "hours"),
        ("the castle closes at 6", "hours"),
        ("how far is the castle on foot", "distance"),
        ("why no castle?", "why"),
        ("thanks, that's great", "thanks"),
        ("we'll take the hop on hop off bus", "cannot"),
    ],
)
def test_a_question_is_no_wish(line, topic):
    reading = read(line)
    assert (bool(reading.wishes), [ask.topic for ask in reading.asks]) == (False, [topic])


@cache
def example_phrases(language):
    texts = (line.text for line in lines_in(EXAMPLES) if line.language == language)
    return [phrase for text in texts for phrase in text.split(",")]


@st.composite
def lines(draw):
    language = draw(st.sampled_from(codes()))
    known = st.sampled_from(sorted(lexicon(language).phrases)).map(" ".join)
    odd = st.sampled_from(["bari", "9", "16:30", "-", "31", "/", ".", ",", "h", "²", "0", "99999"])
    real = st.sampled_from(example_phrases(language))
    parts = st.lists(known | odd | real | st.text(max_size=3), max_size=9)
    return language, " ".join(draw(parts))


def check_line(line, context):
    language, typed = line
    try:
        reading = read(typed, context, language=language)
        if reading.city in (None, "bari"):
            for wishes in (reading.wishes, *reading.choices):
                apply(context.trip, wishes, BARI, context.now)
    except InputError:
        return
    assert not (reading.wishes and (reading.unread or reading.unsure))


@settings(max_examples=100)
@given(lines(), st.sampled_from([BLANK, PLANNED]))
def test_any_line_is_read_or_refused_with_a_reason(line, context):
    check_line(line, context)


@pytest.mark.soak
@settings(max_examples=20_000, deadline=500)
@given(lines(), st.sampled_from([BLANK, PLANNED]))
def test_no_line_crashes_the_reader_or_holds_it_up(line, context):
    check_line(line, context)
