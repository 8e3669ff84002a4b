"""Clauses that ask for an answer or for what a button does. None of them changes a trip."""

import datetime as dt

from bot.reading.clauses import QUANTITIES, QUESTION_WORDS, TIME_CUES, Clause
from bot.reading.dates import DAYS, take_day
from bot.reading.result import Draft
from bot.reading.tokens import Token

IDLE = ("at", "to", "in", "from", "by", "is", "dash", "than", "praise", "hello", "yes", "thanks")
"""They say nothing once the rules have had what they lead to."""
GETTING_BACK = (
    "back",
    "vehicle",
    "departs",
    "berthed",
    "clock",
    "tender",
    "ahead",
    "behind",
    "zone",
)

_ASIDES = (*IDLE, "this", "now", "want", "people", "day", "plan")
_COFFEE_TIMES = {"morning": dt.time(10, 30), "afternoon": dt.time(15, 30)}
_BARE = {"drop": "skip", "back": "back", "longer": "longer", "closed": "closed", "plan": "plan"}
_BARE |= {"next": "next", "start": "start", "finish": "done", "seen": "done", "late": "late"}
_WHAT_IS = (*_ASIDES, *QUESTION_WORDS, "place", "kids", "indoor", "stops", "and", "or")
_NAMING_A_TOPIC = (
    *(
        *_ASIDES,
        *DAYS,
        *QUANTITIES,
        "half",
        "part",
        "until",
        "and",
        "more",
        "stops",
        "place",
        "kind",
    ),
    *("closed", "hours", "tickets", "price", "free", "suggest", "about", "weather", "distance"),
    *("around", "lunch", "cuisine", "diet", "national", "walk", "unknown", "town", "kids", "sort"),
)
_NEXT = ("next", "now", "first")
_UNPLACED = ("unknown", "kind", "town")
_NEEDS_NO_PLACE = ("weather", "lunch", "leave_by", "tickets", "nearby")


def take_asks(clause: Clause, draft: Draft) -> None:
    """A clause that has a time and a word on getting back is never passed over as a question."""
    if (
        clause.has(*QUANTITIES) and clause.has(*GETTING_BACK, "start", "leave", "finish")
    ) or _holds_a_wish(clause):
        draft.unsure |= clause.is_question
    elif any(rule(clause, draft) for rule in (_cannot, _more_days, _deed, _nearby, _question)):
        clause.tokens.clear()
        clause.is_condition = False
    elif clause.is_question and not clause.only(*IDLE):
        draft.unsure = True


def is_about_the_deadline(clause: Clause) -> bool:
    shifted_ = clause.has("late", "earlier", "later", "changed")
    timed = shifted_ or clause.has(*QUANTITIES, "leave") or "span" in clause.marks
    if clause.has("taxi", "taxis", "walk", "transit", "place") and not timed:
        return False
    return (shifted_ and clause.has("leave")) or any(
        token.kind != "vehicle" or timed for token in clause.all(*GETTING_BACK)
    )


def _holds_a_wish(clause: Clause) -> bool:
    """An answer uses up its clause, and would hide "beach last so we can have a drink"."""
    if "query" in clause.marks or clause.has("cannot", "do", "days", "why", "when", "if"):
        return False
    is_placed = clause.has("place") and clause.has("drop", "swap", "first", "last", "shorter")
    return (is_placed and not clause.is_question) or (clause.has("less") and clause.has("walk"))


def _cannot(clause: Clause, draft: Draft) -> bool:
    token = clause.find("cannot")
    if token and token.value == "emergency" and clause.has("km"):
        # "The doctor says 3 km at most".
        clause.drop(token)
        return False
    if token is None and clause.has("book") and not clause.is_question:
        token = Token("cannot", 0, 0, "taxi" if clause.has("taxi") else "book")
    if token:
        draft.ask("cannot", token.value, places=places_asked_about(clause))
    if token and token.value == "taxi":
        draft.ask("nearby", "taxi")
    return token is not None


def _more_days(clause: Clause, draft: Draft) -> bool:
    days = clause.find("days")
    if days is None or not 1 < (days.number or 0) < 100 or clause.has("not", "past"):
        return False
    draft.ask("days", str(round(days.number or 0)))
    clause.drop(days)
    return False


def _deed(clause: Clause, draft: Draft) -> bool:
    context = draft.context
    if context.under_way and _says_where(clause):
        draft.ask("at", places=places_asked_about(clause))
        return True
    about_focus = [token for token in clause.all("place") if token.place.id == context.focus]
    telling = [t for t in clause.tokens if t.kind not in _ASIDES and t not in about_focus]
    if deed := clause.find("do"):
        beside = ("do", "back", "vehicle", "transit", "tired", "how", "where", "what", "taxi")
        spare = (*beside, "stops") if deed.value == "left_out" else beside
        others = [t for t in telling if t.kind not in spare and not _is_hub(t)]
        if others or (deed.value == "help" and clause.marks & {"for", "thanks"}):
            return False
        if clause.is_question and deed.value in ("done", "end", "undo", "missed"):
            return False
        draft.ask("do", deed.value)
        return True
    if clause.is_question or clause.is_condition or (about_focus and not context.under_way):
        return False
    kinds = {"longer" if t.kind == "more" else t.kind for t in telling or clause.all("plan")}
    kinds = kinds or ({"longer"} if clause.marks >= {"still", "wish"} else set())
    if "back" in kinds and context.under_way:
        kinds -= {"vehicle", "tired", *(t.kind for t in telling if _is_hub(t))}
    kinds -= {"plan"} if clause.has("praise") else set()
    if len(kinds) != 1 or (kind := kinds.pop()) not in _BARE or clause.has("day"):
        return False
    if context.under_way or (kind in ("back", "plan") and not clause.has("now")):
        draft.ask("do", _BARE[kind])
    elif kind == "start" and context.stops and not clause.has("now"):
        draft.ask("do", "start")
    else:
        return False
    return True


def _says_where(clause: Clause) -> bool:
    is_plain = clause.only("is", "at", "in", "place", "now") and not clause.marks & {"wish", "kin"}
    return (
        is_plain
        and "is" in clause.marks
        and clause.has("at", "in")
        and len(places_asked_about(clause)) == 1
        and not clause.is_question
    )


def _nearby(clause: Clause, draft: Draft) -> bool:
    token = clause.find("near")
    hungry = clause.has("hungry") and not clause.has("not")
    if token is None and not hungry:
        return False
    at_the_ends = clause.has("from", "start", "finish", "back", "leave")
    is_a_name = (
        token
        and token.value in ("cafe", "bar", "shop", "hotel")
        and {clause.kind_beside(token, n) for n in (-1, 1)} & {"unknown", "town"}
    )
    if (is_a_name and not clause.is_question) or (token and token.value == "hotel" and at_the_ends):
        return False
    if clause.has("not", "drop", "past", "seen") and not clause.is_question:
        return False
    as_a_stop = clause.has("rest", "stops", "part", *QUANTITIES) or (
        clause.has("want") and not draft.context.under_way
    )
    if token and token.value == "cafe" and as_a_stop and not clause.is_question:
        times = [one.time.as_departure() for one in clause.all("time", "number") if one.time]
        usual = [_COFFEE_TIMES.get(one.value) for one in clause.all("part")]
        draft.ask("coffee", time=next(iter(times + usual), None))
    else:
        if token and token.value == "hotel" and not clause.is_question:
            draft.ask("cannot", "book")
        draft.ask(
            "nearby", token.value if token else "restaurant", places=places_asked_about(clause)
        )
    return True


def _question(clause: Clause, draft: Draft) -> bool:
    supposes = clause.has("if") and clause.only("if", "rain", "hot", "what", "indoor", *_ASIDES)
    if supposes and clause.has("rain", "hot"):
        draft.offers.append({"indoor": True})
        return True
    if clause.has("past") and clause.has("praise") and not clause.has("not", "but", *QUANTITIES):
        draft.ask("thanks")
        return True
    # "Can you get round the castle in a wheelchair?" is no request.
    stated = not (clause.is_question or clause.marks >= {"query", "place", "stepfree"})
    is_booked = clause.has("tickets") and clause.has("place") and not clause.is_request
    is_timed = clause.has(*QUANTITIES) and not (clause.has("hours") and clause.has("place"))
    if stated and (is_booked or is_timed or not clause.only(*_NAMING_A_TOPIC)):
        return False
    topic = _topic_named(clause) if stated else _topic_asked(clause)
    if topic is None:
        return False
    if (
        topic == "about"
        and clause.has("place")
        and not (clause.has("about") or clause.only(*_WHAT_IS))
    ):
        # What giro could not place is the very question.
        draft.ask("cannot", "other", places=places_asked_about(clause))
        return True
    if clause.has("unknown") and stated and topic != "about":
        return False
    places, focus = places_asked_about(clause), draft.context.focus
    is_elsewhere = any(one.town != draft.context.city.id for one in clause.all(*_UNPLACED))
    if not places and is_elsewhere and topic not in _NEEDS_NO_PLACE:
        return False
    if not places and focus and (clause.has("this") or topic in ("about", "hours")):
        places = (focus,)
    if topic == "about" and not places:
        topic = "plan"
    if stated and clause.has("closed") and set(places) & set(draft.context.stops):
        draft.offers.append({"skip": list(places)})
    detail = next((token.value for token in clause.all("cuisine", "national", "diet")), "")
    if topic == "taxi" and not places and not clause.has("howmuch", "price", "back", "vehicle"):
        topic, detail = "nearby", "taxi"
    draft.ask(topic, detail, places=places, date=take_day(clause, draft))
    return True


def _topic_named(clause: Clause) -> str | None:
    """As in "palace opening hours", which is a question without looking like one."""
    if clause.has("lunch") and clause.has("around", "suggest"):
        return "lunch"
    if clause.has("around") and clause.only("around", "suggest", "stops", *_ASIDES):
        return "nearby"
    if clause.has("free"):
        return "price" if clause.has("place") and "wish" not in clause.marks else None
    topics = {"closed": "hours", "tickets": "tickets", "price": "price", "suggest": "left_out"}
    topics |= {name: name for name in ("hours", "about", "weather", "distance")}
    return next((topics[token.kind] for token in clause.all(*topics)), None)


def _topic_asked(clause: Clause) -> str | None:
    has, place = clause.has, clause.has("place")
    eats = has("lunch", "dinner", "cuisine", "diet") or any(
        t.value == "food" for t in clause.tokens
    )
    returns = has(*TIME_CUES, "tender", "buffer", "late") and not has("start")
    is_a_way = has("from") and len(places_asked_about(clause)) > 1
    asks_where = has(*QUESTION_WORDS, "is", "around", "suggest") or not has("want", *QUANTITIES)
    rules = (
        ("weather", has("weather", "rain", "hot") and not has("indoor")),
        ("taxi", has("taxi", "taxis") and not has("not")),
        ("why", has("why") and (place or not has("not"))),
        ("hours", has("hours", "closed")),
        ("tickets", has("book") or (has("tickets") and not has("howmuch", "price"))),
        ("lunch", eats and asks_where and (not place or has("around", "where"))),
        ("access", has("stairs", "stepfree") or (has("frail") and place)),
        ("stay", has("howlong") and place and not has("to", "from", "walk", "transit")),
        ("distance", has("howfar", "far", "distance", "hills") and not has("toomuch", "less")),
        ("distance", has("howmuch", "howlong") and (has("walk", "transit") or place) and not
            (has("howmuch") and not has("walk"))),
        ("way_back", has("back", "vehicle") and has("how", "where")),
        ("leave_by", returns and has("when", "howlong", "is", "howmuch") and not place),
        ("leave_by", has("when") and (has("leave", "back") or (has("vehicle") and place))),
        ("leave_by", has("when") and has("start") and has("by", "vehicle")),
        ("next", has(*_NEXT) and has("what", "where") and not has("place", "around")),
        ("left_out", has("stops") and has("not") and has("what") and not place),
        ("plan", has("stops", "howlong", "start") and has(*QUESTION_WORDS) and not place),
        ("price", has("howmuch", "price", "free", "cheap") and not has("only")),
        ("distance", place and (has("how") or is_a_way) and has("to", "at", "walk", "transit")),
        ("distance", place and has("walk") and has("to", "at") and not has("want")),
        ("distance", place and has("how") and "wish" in clause.marks),
        ("nearby", has("around") and not place),
        ("left_out", has("suggest") and not place),
        ("stay", place and has("when")),
        ("about", has("about") or (place and has(*QUESTION_WORDS))),
        ("about", place and clause.only("place", "praise", "is", "kids", "indoor", "in", "plan")),
        ("about", has("what") and has("plan", "this", "want") and clause.only("what", *_ASIDES)),
    )  # fmt: skip
    return next((topic for topic, holds in rules if holds), None)


def places_asked_about(clause: Clause) -> tuple[str, ...]:
    """Beside a name that is spelt right, a word that only looks like one is none."""
    spelt_right = [token for token in clause.all("place") if "typo" not in token.tones]
    return tuple(token.place.id for token in spelt_right or clause.all("place"))


def _is_hub(token: Token) -> bool:
    return token.kind == "hub" or (token.kind == "place" and token.place.is_origin)
