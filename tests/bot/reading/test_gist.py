"""The gist and the rules as checks on each other. The examples are of Monaco, and this is Bari."""

import random
from datetime import time
from itertools import permutations

import pytest

from benchmarks.lines.labels import EXAMPLES, intents, lines_in
from bot.reading.gist import Gist, features, has_examples
from bot.reading.lexicon import FILLER, codes
from bot.reading.places import names_in
from bot.reading.tokens import Tokeniser, likelier
from solver.wishes import apply
from tests.bot.reading.lines import BARI, BASILICA, CASTLE, PLANNED, read, wished


def tokenised(line, language="en", city=BARI):
    words = Tokeniser(line, likelier(line, language), [names_in(city)])
    return words, [token for token in words.tokens() if token.kind != FILLER]


def by_the_rules_alone(line, language):
    return wished(line, language=language, screen="")


@pytest.mark.parametrize(
    ("language", "line", "misread"),
    [
        ("en", "can you get round the castle with a pram", "step_free"),
        ("en", "we'd like a wander in the castle", "mode"),
        ("en", "still no basilica. I'm waiting", "skip"),
        ("en", "order me a cab to the pier, now", "now"),
        ("it", "più tempo al castello, un'ora e mezza vola", "back"),
        ("es", "no nos parece que sea mucho andar", "walking"),
        ("fr", "la dernière fois on a zappé le château, cette fois on y va", "skip"),
        ("de", "das Kastell lassen wir mal bleiben", "must"),
    ],
)
def test_it_stops_a_misreading(language, line, misread):
    assert misread in by_the_rules_alone(line, language)
    assert misread not in wished(line, language=language)


@pytest.mark.parametrize(
    ("language", "line", "wishes"),
    [
        ("en", "knock the castle off the list", {"skip": [CASTLE]}),
        ("es", "súmale la basílica al paseo", {"must": [BASILICA]}),
    ],
)
def test_it_acts_where_the_rules_are_unsure(language, line, wishes):
    assert by_the_rules_alone(line, language) != wishes
    assert wished(line, language=language) == wishes


def test_it_says_what_it_took_for_talk():
    reading = read("skip the castle, the cruise was dear enough")
    assert reading.wishes.skip == (CASTLE,)
    assert reading.passed == ("the cruise was dear enough",)


@pytest.mark.parametrize(
    "line",
    [
        "I'm terrified of missing the ship. Have us back by 6pm please",
        "the ship is go away at 4 pm",
        "karaoke on board at 4:30 so we need to be back at 4",
        "Start at ten and be back five hours later",
        "just four hours, ending at 2pm",
        "remind me at 4 to head back",
        "15 min tender, last one at 4:30",
        "back at four no wait three thirty",
    ],
)
def test_a_deadline_in_doubt_is_asked_about(line):
    reading = read(line)
    assert (bool(reading.wishes), reading.about_deadline) == (False, True)


@pytest.mark.parametrize(
    "line",
    [
        "skip the castle, not really",
        "skip the castle. No, keep it",
        "skip the castle. I want to go snorkelling",
        "drop the castle, not the basilica",
        "castle for one hour and half",
        "should we skip the castle?",
        "noon is far too early to eat",
        "2 hours at the castle is too much",
        "more walking would be a nightmare",
        "I doubt we need more time at the castle",
        "we hate going slowly",
        "pizza makes me sick",
        "who wants more walking",
        "drop stops 1 to 3",
        "three hours at the castle, I'd go bonkers",
        "drop the cathedral, we have to be on board by lunchtime",
        "back by 4, the ship keeps Greek hours",
        "less walking, all aboard is threeish",
        "add half an hour to the castle",
    ],
)
def test_what_may_matter_is_not_taken_for_talk(line):
    assert wished(line) == {}


def test_a_line_that_nothing_reads_gets_its_likely_reading_as_a_button():
    reading = read("my wife is not up to the castle, frobnicate it")
    assert (bool(reading.wishes), reading.choices[0].skip) == (False, (CASTLE,))


def test_a_list_of_plain_wishes_is_not_doubted():
    wishes = (
        "castle at 11; two kids; step-free; lunch 12-2; back by 4; from the station; no museums"
    )
    for pair in permutations(wishes.split("; "), 2):
        assert wished(", ".join(pair)) == by_the_rules_alone(", ".join(pair), "en") != {}


def test_a_clause_with_nothing_left_in_it_is_no_matter():
    assert not read("fais ce que tu veux mais enlève pas le château", language="fr").wishes.skip


@pytest.mark.parametrize(
    ("language", "line", "wishes"),
    [
        ("en", "we're in Bari on Thursday now", {"date": "2027-05-13"}),
        ("en", "on Thursday, not tomorrow", {"date": "2027-05-13"}),
        ("en", "7 km is too much walking", {"walking": "less"}),
        ("en", "we only have 4 hours ashore", {"back": "13:00"}),
        ("en", "only the castle, nothing else", {"must": [CASTLE], "only": True}),
        ("en", "under 60 euros for the two of us", {}),
        ("es", "en el barco es una hora más que en Bari", {"ship_ahead": 60}),
        ("fr", "sur le navire il est une heure plus tard qu'à terre", {"ship_ahead": 60}),
        ("fr", "17h c'est le départ du bateau ou l'heure où il faut être à bord ?", {}),
        ("fr", "on préfère prendre le bus que marcher", {"mode": "transit"}),
        ("en", "we'd rather walk than take the bus", {"mode": "walk"}),
        ("en", "the ship is late, we get off at noon", {"leave": "12:00"}),
        ("it", "a bordo per le 15 così faccio un riposino", {}),
        ("es", "el barco atraca a las 7 pero no saldremos hasta las 10:30", {}),
        ("it", "voglio rientrare 45 minuti prima del tutti a bordo", {"buffer": 45}),
        ("it", "meglio la basilica che il castello, grazie", {}),
        ("en", "we don't eat meat or fish", {}),
        ("es", "no comemos carne ni pescado", {}),
        ("en", "leaves at 6 but they want us aboard 30 min before", {}),
        ("it", "grazie, notte", {}),
        ("it", "elimina le tappe dalla 1 alla 3", {}),
        ("en", "delete stops 1 through 3", {}),
        ("fr", "avance le retour de deux heures", {}),
        ("it", "mi basta già il castello", {}),
        ("de", "Kastell auf eine Stunde kürzen", {"must": [CASTLE], "stays": {CASTLE: 60}}),
    ],
)
def test_the_rules_alone(language, line, wishes):
    assert by_the_rules_alone(line, language) == wishes


@pytest.mark.parametrize("line", ["the ship sails at 7pm", "the ship doesn't leave until 7"])
def test_a_later_sailing_is_no_later_deadline_until_that_is_confirmed(line):
    reading = read(line)
    assert (bool(reading.wishes), [one.back for one in reading.choices]) == (False, [time(18)])


@pytest.mark.parametrize(
    ("language", "line", "kept"),
    [
        ("fr", "Merci ! Enlève juste le château et mets la basilique", BASILICA),
        ("it", "togli il castello, metti la basilica e facci rientrare per le 16", BASILICA),
        ("es", "quita el castillo, pon la basílica y la catedral", BASILICA),
        ("en", "drop the castle and do the basilica", BASILICA),
        ("it", "non il castello, dicevo di togliere quello dei pesci", CASTLE),
    ],
)
def test_a_refusal_does_not_reach_a_place_that_is_wanted(language, line, kept):
    assert kept not in read(line, language=language).wishes.skip


def test_turning_back_is_never_taken_for_talk():
    reading = read("we want to go back to the ship, less walking", under_way=True, screen="")
    assert [(ask.topic, ask.detail) for ask in reading.asks] == [("do", "back")]


def test_done_counts_beside_a_question():
    reading = read("ok done, where next?", under_way=True, screen="", focus=CASTLE)
    assert [ask.detail for ask in reading.asks] == ["done", "next"]


def test_a_later_lunch_offers_times():
    choices = read("could we have lunch a bit later").choices
    assert [one.lunch_from for one in choices] == [time(13), time(13, 30), time(14)]


def test_names_and_numbers_do_not_count():
    assert features(*tokenised("castle at 11")) == features(*tokenised("Teatro Petruzzelli at 9"))


def test_every_language_has_examples_and_a_new_one_needs_none():
    assert [code for code in (*codes(), "pt") if not has_examples(code)] == ["pt"]


def test_the_weights_are_those_of_the_examples_and_the_words(shared_cities):
    """If this fails, run `make weights`."""
    monaco, lines = shared_cities("monaco"), random.Random(0).sample([*lines_in(EXAMPLES)], 1000)
    known = sum(
        Gist(*tokenised(line.text, line.language, monaco)).intents
        in [intents(way) for way in line.right.split(" / ")]
        for line in lines
    )
    assert known > 0.97 * len(lines)


def test_the_end_of_a_port_call_is_no_all_aboard_time():
    reading = read("Liegezeit endet um 14 Uhr, dann legen wir ab", language="de")
    assert next(filter(None, (reading.wishes, *reading.choices))).back == time(13)


def test_a_time_for_lunch_counts_beside_a_diet():
    trip = apply(PLANNED.trip, read("veggie lunch at 1").wishes, BARI, PLANNED.now)
    assert (trip.diet, trip.lunch.earliest) == ("vegetarian", time(13))
