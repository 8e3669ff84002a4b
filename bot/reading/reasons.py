"""Which clauses are only talk beside a wish, going by the gist: "it's our first cruise"."""

from collections.abc import Sequence

from bot.reading.asking import is_about_the_deadline
from bot.reading.clauses import Clause
from bot.reading.gist import LIKELY, Gist
from bot.reading.intents import COUNTED, DEADLINE
from bot.reading.talk import is_against, is_strange
from bot.reading.tokens import Token
from bot.reading.warrant import is_outright

NEGATIONS = ("not", "ne", "except", "instead", "over")

_NEVER_TALK = (*COUNTED, "unsure", "if", "date", "weekday")
_ON_THE_DEADLINE = ("vehicle", "day", "hours", "earlier", "later", "before", "maybe", "changed")
_VERDICTS = (*NEGATIONS, "want", "drop", "out", "forget", "this", "is", "yes", "plan", "do", "now")
REFUSALS = {"skip", "skip+", "skip_kinds", "walking=less", "lunch=False", "taxi=False"}
_LIKINGS = {"must", "first", "last", "longer", "interests", "cuisine", "walking=more"}


def reasons_among(clauses: Sequence[Clause], gist: Gist) -> list[range]:
    """As ranges of words. For each intent, the clause that says it best is none of them."""
    spans = [gist.span(clause.whole) for clause in clauses]
    parts = [gist.of_part(span).chances for span in spans]
    if not gist.intents or any(all(part[one] < LIKELY for part in parts) for one in gist.intents):
        return []  # It took two clauses to say it.
    wishing = {max(range(len(parts)), key=lambda at: parts[at][one]) for one in gist.intents}
    named = {token.place.id for at in wishing for token in clauses[at].whole if token.places}
    # "Three hours at the castle" is a wish only until "I'd go mad" follows.
    is_told = all(is_outright(clauses[at]) for at in wishing)
    return [
        spans[at]
        for at, clause in enumerate(clauses)
        if at not in wishing
        and not (at - 1 in wishing and clause.joint in ("and", "or", "plus"))
        and not (at > min(wishing) and clause.joint in ("but", "oops"))
        and all(token.place.id in named for token in clause.whole if _is_a_sight(token))
        and (is_told or not (is_strange(clause) or is_against(clause)))
        and _is_talk(clause, len(spans[at]), gist.intents)
    ]


def speaks_against(clause: Clause, intents: set[str]) -> bool:
    """A complaint is no reason to go somewhere."""
    return bool(intents & _LIKINGS) and not intents & REFUSALS and is_against(clause)


def may_move_the_deadline(clause: Clause) -> bool:
    whole = Clause(list(clause.whole), marks=clause.marks)
    is_news = whole.has("changed") and bool(clause.marks & {"said", "span"})
    return is_news or is_about_the_deadline(whole) or (whole.has("vehicle") and whole.has("before"))


def _is_a_sight(token: Token) -> bool:
    return bool(token.places) and not token.place.is_origin and "typo" not in token.tones


def _is_talk(clause: Clause, words: int, intents: set[str]) -> bool:
    """A lone word, a verdict or a wish is not: "psych", "not really", "I want to snorkel"."""
    is_a_reason = clause.joint == "because" or clause.had("kids") or "for" in clause.marks
    if (words < 2 and not is_a_reason) or clause.had(*_NEVER_TALK):
        return False
    if (clause.is_question and "query" in clause.marks) or clause.is_request:
        return False
    if all(token.kind in _VERDICTS for token in clause.whole):
        # "It isn't our thing" bears out a refusal.
        return clause.had("not") and "firm" in clause.marks and intents <= REFUSALS
    if may_move_the_deadline(clause) or (intents & DEADLINE and clause.had(*_ON_THE_DEADLINE)):
        return False
    is_a_wish = "wish" in clause.marks and any(token.is_strange for token in clause.whole)
    return (is_a_reason or not is_a_wish) and not speaks_against(clause, intents)
