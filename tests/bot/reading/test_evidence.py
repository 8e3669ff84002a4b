"""A line acts only if all its words are evidence for the action."""

import random
from datetime import time

import pytest

from bot.reading.lexicon import codes
from tests.bot.reading.lines import BASILICA, CASTLE, PLANNED, read, wished

ACTING = {
    "en": "skip the castle; we want to see the basilica; castle first; 1 hour at the castle; "
    "we must be back by 4; all aboard is at 6pm; the ship leaves at 4; start at 10; "
    "ship 1 hour ahead; we take the bus; lunch at 1; max 3 km",
    "it": "togli il castello; vogliamo vedere la basilica; castello per primo; 1 ora al castello; "
    "dobbiamo rientrare alle 16; tutti a bordo alle 18; la nave parte alle 16; iniziamo alle 10; "
    "nave 1 ora avanti; prendiamo il bus; pranzo alle 13; massimo 3 km",
    "es": "quita el castillo; queremos ver la basílica; castillo primero; 1 hora en el castillo; "
    "hay que volver a las 4; todos a bordo a las 18; el barco sale a las 4; empezamos a las 10; "
    "barco 1 hora adelantado; vamos en bus; comer a las 13; máximo 3 km",
    "fr": "enlève le château; on veut voir la basilique; le château d'abord; 1 heure au château; "
    "il faut rentrer à 16h; tous à bord à 18h; le bateau part à 16h; on commence à 10h; "
    "bateau 1 heure d'avance; on prend le bus; déjeuner à 13h; maximum 3 km",
    "de": "streich die Burg; wir wollen die Basilika sehen; die Burg zuerst; 1 Stunde in der Burg; "
    "wir müssen um 16 Uhr zurück; alle an Bord um 18 Uhr; das Schiff fährt um 16 Uhr; "
    "Start um 10 Uhr; Schiff 1 Stunde voraus; wir nehmen den Bus; Essen um 13 Uhr; maximal 3 km",
}
NEGATIONS = {"en": "not", "it": "non", "es": "no", "fr": "pas", "de": "nicht"}
DOUBTS = {
    "en": ("if", "yesterday", "our friends", "probably"),
    "it": ("se", "ieri", "gli amici", "probabilmente"),
    "es": ("en caso de", "ayer", "los amigos", "probablemente"),
    "fr": ("si", "hier", "les amis", "probablement"),
    "de": ("falls", "gestern", "die Freunde", "wahrscheinlich"),
}


def with_word(language, word):
    """Each acting line's wishes, and those of the line with the word put in at each gap."""
    for line in ACTING[language].split("; "):
        before, words = wished(line, language=language), line.split()
        assert before, line
        for at in range(len(words) + 1):
            changed = " ".join([*words[:at], word, *words[at:]])
            yield changed, before, wished(changed, language=language)


@pytest.mark.parametrize("language", codes())
def test_an_unknown_word_or_a_doubt_stops_any_action(language):
    dice = random.Random(language)
    strange = "".join(dice.choice("bgklmz") + dice.choice("aou") for _ in range(4))
    for word in (strange, dice.choice(DOUBTS[language])):
        assert [line for line, _before, after in with_word(language, word) if after] == []


@pytest.mark.parametrize("language", codes())
def test_a_negation_is_never_passed_over(language):
    for line, before, after in with_word(language, NEGATIONS[language]):
        assert not [name for name in before if before[name] == after.get(name)], line
        assert not after.keys() & {"back", "ship_ahead", "leave"}, line


@pytest.mark.parametrize(
    ("language", "line"),
    [
        ("en", "we are at the castle"),
        ("en", "I don't see the castle"),
        ("en", "can kids go in the castle"),
        ("en", "the castle is the last thing I want to see"),
        ("en", "my son wants the castle but I don't"),
        ("en", "2 hours at the castle is a lot"),
        ("en", "the castle 🙄"),
        ("en", "add the castle, it's too expensive"),
        ("en", "skip the castle, sorry, the basilica"),
        ("en", "the castle, what a dump it is"),
        ("en", "skip the castle, psych"),
        ("en", "add the basilica and the Grimaldi Forum"),
        ("en", "all aboard is at 6, the purser mumbled something"),
        ("en", "we leave an hour early"),
        ("en", "just want to see the castle from outside"),
        ("en", "it's going to rain from 2 to 6"),
        ("en", "we'll be back in 20 minutes"),
        ("en", "it finishes at 4"),
        ("en", "tenders go every 15 minutes"),
        ("en", "2 and 4"),
        ("it", "mio marito torna alle 16"),
        ("es", "la vuelta tarda 30 minutos más"),
        ("fr", "le bateau a une heure de retard"),
        ("de", "an Bord ist es eine Stunde später"),
        ("en", "skip the castle and eat"),
        ("en", "I walk with a stick"),
        ("en", "can you get round the castle in a wheelchair?"),
        ("en", "just the morning"),
        ("en", "make the cathedral stop 1"),
        ("en", "extend it to 4"),
        ("fr", "je n'ai jamais dit pas de musées"),
        ("fr", "maman a 84 ans et se fatigue vite"),
        ("de", "es ist nicht so, dass wir keine Kirchen mögen"),
        ("en", "the walking isn't too much at all"),
        ("fr", "ce n'est pas trop de marche du tout"),
    ],
)
def test_a_remark_is_no_wish(language, line):
    assert wished(line, language=language) == {}


@pytest.mark.parametrize(
    "line", ["I think all aboard is 6", "can we come back at 6", "until 6", "all abaord at 6"]
)
def test_only_the_plainest_words_make_the_deadline_later(line):
    reading = read(line)
    assert (bool(reading.wishes), reading.about_deadline) == (False, True)
    assert [choice.back for choice in reading.choices] == [time(18)]


def test_a_clock_that_gives_more_time_asks_which_clock_the_deadline_was_on():
    choices = read("clocks on the ship are an hour behind").choices
    assert [(one.ship_ahead, one.back) for one in choices] == [(-60, time(16)), (-60, time(17))]
    assert wished("ship 1 hour behind", screen="ship") == {"ship_ahead": -60}


@pytest.mark.parametrize(
    ("language", "line"),
    [("en", "drop the castle and lunch"), ("de", "Kastell und Mittagessen streichen")],
)
def test_by_the_rules_alone_a_refusal_that_may_reach_a_meal_is_asked_about(language, line):
    reading = read(line, language=language, stops=())
    assert not reading.wishes
    assert ((CASTLE,), False) in [(one.skip, one.lunch) for one in reading.choices]


def test_numbers_on_a_ballot_are_places():
    assert wished("1 and 3 please", screen="ballot") == {"must": [CASTLE, BASILICA]}
    assert wished("back at 3 please", screen="ballot") == {"back": "15:00"}


def test_another_place_for_lunch_opens_the_restaurants():
    assert [(ask.topic, ask.detail) for ask in read("somewhere else for lunch").asks] == [
        ("open", "lunch")
    ]


def test_a_last_tender_outlasts_a_later_all_aboard():
    for line in ("last tender is at 4", "all aboard 5:30, last tender at 4"):
        assert wished(line) == {"back": "16:00", "last_tender": "16:00"}


@pytest.mark.parametrize(
    ("language", "line", "wishes"),
    [
        ("de", "bloß kein Kastell", {"skip": [CASTLE]}),
        ("en", "the castle is too expensive, take it out", {"skip": [CASTLE]}),
        ("en", "Castle? No thanks.", {"skip": [CASTLE]}),
        ("en", "we're on holiday so add the basilica", {"must": [BASILICA]}),
        ("en", "skip the castle we need to be back by 4", {"skip": [CASTLE], "back": "16:00"}),
        ("en", "back by 4:30, sorry, 3:30", {"back": "15:30"}),
        ("en", "not 5, 3:30", {"back": "15:30"}),
        ("en", "I want 90 minutes to spare before all aboard", {"buffer": 90}),
        ("fr", "tous à bord à 15h et non 16h", {"back": "15:00"}),
        ("it", "tutti a bordo alle 15 e non alle 16", {"back": "15:00"}),
        ("en", "last tender 4:30, departure 6:15", {"back": "16:30", "last_tender": "16:30"}),
        ("en", "9 is too early, make it 10", {"leave": "10:00"}),
        ("en", "we'll be half an hour late getting off", {"leave": "09:30"}),
        ("fr", "plutôt la basilique que le château", {"must": [BASILICA], "skip": [CASTLE]}),
        ("en", "just the morning, back by noon", {"back": "12:00"}),
        ("en", "I want the castle as our first stop", {"first": CASTLE}),
        ("de", "wir müssen um 16:20 am Bahnhof sein", {"back": "16:20", "end": "station"}),
        ("it", "non possiamo tornare dopo le 16:15", {"back": "16:15"}),
        ("en", "finish at the station instead of the port", {"end": "station"}),
        ("de", "zurück um 16:30, nein 15:30", {"back": "15:30"}),
        ("en", "skip the castle, sorry I mean the basilica", {"skip": [BASILICA]}),
        ("en", "I told you 5 but we have to be back at 4", {"back": "16:00"}),
        ("en", "the castle can go", {"skip": [CASTLE]}),
        ("es", "quita el castillo, que mi marido tiene vértigo", {"skip": [CASTLE]}),
        ("it", "aggiungeremmo la basilica", {"must": [BASILICA]}),
        ("it", "mettici anche la basilica", {"must": [BASILICA]}),
    ],
)
def test_clauses_lean_on_each_other(language, line, wishes):
    assert wished(line, language=language) == wishes


@pytest.mark.parametrize(
    ("language", "line", "topic", "detail"),
    [
        ("en", "20 more minutes", "do", "longer"),
        ("de", "noch 20 Minuten", "do", "longer"),
        ("en", "we're at the basilica", "at", ""),
        ("en", "we're going to miss the ship!", "do", "home"),
    ],
)
def test_lines_of_a_day_under_way(language, line, topic, detail):
    reading = read(line, PLANNED, language=language, under_way=True, focus=CASTLE)
    assert (bool(reading.wishes), [(ask.topic, ask.detail) for ask in reading.asks]) == (
        False,
        [(topic, detail)],
    )
