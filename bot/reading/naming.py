"""What a line names besides the places in a city's list: stops by number, towns, other places."""

from collections.abc import Iterator, Sequence

from bot.reading.clauses import QUANTITIES, QUESTION_WORDS, Clause
from bot.reading.dates import DAYS
from bot.reading.places import is_link
from bot.reading.result import Draft
from bot.reading.tokens import Token

_ABOUT_A_STOP = (
    "changed",
    *("drop", "swap", "out", "seen", "want", "first", "last", "longer", "shorter", "more", "less"),
    *("about", "what", "why", "hours", "howmuch", "number_sign", "stops", "instead", "not"),
)
_ABOUT_THIS = ("drop", "swap", "seen", "longer", "shorter", "first", "last", "want", "maybe")
_IN_A_NAME = ("unknown", "near", "kind", "town", "place", "cuisine", "national", "praise")
_AROUND_A_NAME = (
    *_IN_A_NAME,
    *("want", "at", "to", "in", "is", "lunch", "about", "hours", "price", "thanks", "hello"),
    *("stops", "plan", "first", "last", "length", "time", "from", "start", "finish", "drop"),
    *QUESTION_WORDS,
)
_AFTER_A_TOWN = (
    *("comma", "period", "from", "at", "in", "now", "next", "plan", "days", "part", "until"),
    *("between", "by", "back", "walk", "hub", "thanks", *DAYS, *QUANTITIES),
)
_COUNTABLE = ("sort", "kind", "place", "unknown", "tickets", "price")
_LONGEST_TOWN = 4


def mark_stops(clause: Clause, draft: Draft) -> None:
    """Make places of "number 8", "the last stop" and "this one"."""
    stops, focus = draft.context.stops, draft.context.focus

    def mark(token: Token, stop: str, *spent: Token | None) -> None:
        token.kind, token.value, token.places = "place", "", (draft.context.place(stop),)
        clause.drop(*(one for one in spent if one and one.kind in ("stops", "number_sign")))

    is_bare = clause.only("number", "time", "and", "comma")
    is_listed = draft.context.screen == "ballot" and is_bare
    for token in clause.all("time") if is_listed else ():
        token.kind = "number" if token.number else token.kind
    for token in clause.all("number", "ordinal", "first", "last", "next"):
        before, after = clause.beside(token, -1), clause.beside(token, 1)
        counts = after is not None and after.kind == "stops"
        number = token.number or int(token.value or 0)
        if token.kind in ("first", "last", "next"):
            stop = {"first": stops[:1], "last": stops[-1:], "next": [focus]}[token.kind]
            counts |= clause.has("not", "drop") and clause.only("not", "drop", token.kind)
            if counts and any(stop) and not clause.has("place", "kind", "unknown", "number"):
                mark(token, stop[0] or "", after)
        elif number in range(1, len(stops) + 1) and not (counts and token.kind == "number"):
            is_numbered = before is not None and before.kind in ("stops", "number_sign")
            is_counted = after is not None and after.kind in _COUNTABLE
            is_counted |= clause.kind_beside(token, 1) in ("more", "less") and not is_numbered
            # "Extend it to 6" names a time, and "make the castle stop 1" a turn.
            is_counted |= clause.kind_beside(token, -1) in ("to", "until") and not is_listed
            draft.unsure |= (
                is_numbered and clause.kind_beside(token, -2) == "place" and not is_listed
            )
            if is_numbered or (not is_counted and (is_listed or clause.has(*_ABOUT_A_STOP))):
                mark(token, stops[int(number) - 1], before, after)
                is_listed = True
    for dash in clause.all("dash", "to", "at", "until") if is_listed else ():
        # "Drop 3-5" is more than two stops, and so is left for the traveller to confirm.
        draft.unsure |= clause.kind_beside(dash, -1) == clause.kind_beside(dash, 1) == "place"
    on_its_screen = focus and draft.context.screen == "place" and clause.has(*_ABOUT_THIS)
    if focus and on_its_screen and clause.only(*_ABOUT_THIS, "this", "not", "is", "stops"):
        clause.tokens.append(Token("place", 0, 0, places=(draft.context.place(focus),)))


def city_named(tokens: Sequence[Token], draft: Draft) -> str | None:
    """Another city must not stand in a name or a question, and "Nice!" on a plan is praise."""
    context, is_dated = draft.context, _is_dated(tokens)
    is_asked = any(token.kind in (*QUESTION_WORDS, "past", "not") for token in tokens)
    for before, token, _after in _with_neighbours(tokens):
        in_a_name = before in ("near", "unknown") or (before == "from" and not is_dated)
        is_everyday = token.kind != "town" and before != "in" and bool(context.stops)
        stands_out = not in_a_name and (is_dated or not (is_asked or is_everyday))
        if token.town and (stands_out or token.town == context.city.id):
            token.kind = "town"
            return token.town
    return None


def town_unknown(tokens: Sequence[Token], draft: Draft) -> str | None:
    """Unknown words that stand where a town would: "Lisbon tomorrow", "a day in Las Palmas"."""
    context, words = draft.context, draft.line.words
    if context.under_way or any(token.town for token in tokens):
        return None
    is_new = _is_dated(tokens) or (context.screen == "origin" and not context.stops)
    for at, (before, token, _after) in enumerate(_with_neighbours(tokens)):
        earlier = {one.kind for one in tokens[:at]}
        leads = earlier <= {"hello", "comma", "want", "plan", "praise", "days", "length", *DAYS}
        is_in = before in ("in", "at", "to") and earlier <= {
            *("in", "at", "to", "plan", "praise", "days", "length", "hello", "comma", "is", "want"),
            *("arrive", "berthed", "vehicle", *DAYS),
        }
        is_proper = words[token.first].text[0].isupper() and before == "in"
        is_talk = token.value and not (is_proper and (is_new or "plan" in earlier))
        if token.kind != "unknown" or is_talk or not (leads or is_in):
            continue
        run = _unknown_run(tokens[at:])
        follows = tokens[at + len(run) :][:1]
        if (
            any(one.kind not in _AFTER_A_TOWN for one in follows)
            or len(words[token.first].text) < 2
        ):
            return None
        if len(run) <= _LONGEST_TOWN and (is_new or (is_in and (is_proper or "plan" in earlier))):
            first = token.first - _is_article(token.first - 1, draft)
            return draft.line.text(first, run[-1].after)
    return None


def names_unknown(clause: Clause, draft: Draft, is_alone: bool) -> Iterator[str]:
    """The words of a clause that asks for, or about, a place that the city's list lacks."""
    if not clause.has("unknown", "town", "kind") or not all(
        token.kind in _AROUND_A_NAME for token in clause.whole
    ):
        return
    named = [token for token in clause.whole if token.kind in _IN_A_NAME]
    # A stray word beside other clauses is talk, even if some bar is called so.
    is_stray = len(clause.whole) == 1 and not is_alone and clause.joint not in ("and", "or")
    is_stray |= all(token.kind != "unknown" or token.value for token in named) and not clause.has(
        "kind"
    )
    if named and not (is_stray and draft.line.words[named[0].first].text.islower()):
        first = named[0].first - _is_article(named[0].first - 1, draft)
        yield draft.line.text(first, named[-1].after)


def _unknown_run(tokens: Sequence[Token]) -> list[Token]:
    """It runs over one comma, as in "Valencia, Spain"."""
    run = []
    for _before, token, after in _with_neighbours(tokens):
        if token.kind != "unknown" and not (token.kind == "comma" and after == "unknown"):
            break
        run.append(token)
    return run


def _is_article(index: int, draft: Draft) -> bool:
    """One that is part of a name, as in "La Spezia"."""
    word = draft.line.words[index]
    return index >= 0 and word.text[0].isupper() and len(word.text) > 1 and is_link(word.plain)


def _is_dated(tokens: Sequence[Token]) -> bool:
    kinds = [token.kind for token in tokens]
    has_span = any(
        before in (*QUANTITIES, "half") and token.kind == "dash" and after in QUANTITIES
        for before, token, after in _with_neighbours(tokens)
    )
    is_today = all(token.kind != "day" or token.value == "0" for token in tokens)
    return has_span or bool({"date", "weekday", "days", "in_days"} & set(kinds)) or not is_today


def _with_neighbours(tokens: Sequence[Token]) -> Iterator[tuple[str, Token, str]]:
    kinds = ["", *(token.kind for token in tokens), ""]
    return zip(kinds, tokens, kinds[2:], strict=False)
