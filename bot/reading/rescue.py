"""Acting on a line whose gist is certain, though the rules were not. Only they read a deadline."""

from collections.abc import Callable, Collection
from math import inf

from bot.reading.clauses import Clause
from bot.reading.deadline import NOON
from bot.reading.gist import CERTAIN, Gist
from bot.reading.intents import COUNTED, THINGS, Attempt
from bot.reading.reasons import (
    NEGATIONS,
    REFUSALS,
    may_move_the_deadline,
    reasons_among,
    speaks_against,
)
from bot.reading.result import Draft, Reading
from bot.reading.talk import denies_a_refusal
from bot.reading.warrant import is_outright

_OF_THE_ENDS = {"taxi_back=True", "origin", "end", "leave", "date"}


def rescued(
    gist: Gist, first: Attempt, by_rules: Callable[[Collection[range]], Attempt]
) -> Reading | None:
    """It may leave out some of what the rules were sure of, but turns nothing round."""
    if gist.certainty < CERTAIN or (first.reading.wishes and not gist.intents < first.intents):
        return None
    if denies_a_refusal(first.clauses):
        return None
    if agreed := _agreed(gist, first):
        return agreed
    reasons = reasons_among(first.clauses, gist)
    if reasons and (agreed := _agreed(gist, by_rules(reasons))):
        passed = [first.draft.line.text(one.start, one.stop) for one in reasons]
        # The town's name beside such talk begins no other trip.
        return agreed.but(passed=passed, city=None)
    return None


def _agreed(gist: Gist, attempt: Attempt) -> Reading | None:
    """The rules' wishes if they fit the gist, or else its own if nothing speaks against them."""
    reading, draft, clauses = attempt.reading, attempt.draft, attempt.clauses
    if reading.wishes and attempt.intents == gist.intents:
        is_thinner = draft.fields.get("buffer", inf) < draft.context.trip.buffer
        return None if is_thinner or draft.gives_more_time(draft.fields) else reading
    other = attempt.as_if(gist.intents)
    if other is None or other.asks or draft.context.under_way:
        return None
    may_be_due = any(one.moves_deadline for one in (other.wishes, *reading.choices))
    may_be_due |= other.wishes.leave is not None and other.wishes.leave >= NOON
    if not gist.intents & _OF_THE_ENDS:
        may_be_due |= any(map(may_move_the_deadline, clauses))
    is_corrected = any(
        clause.joint == "oops" or (clause.joint == "but" and not clause.had(*THINGS))
        for clause in clauses[1:]
    )
    own = other.wishes.model_dump(exclude_defaults=True)
    is_opposed = any(
        one is not draft.fields.get(name, one) for name, one in own.items() if isinstance(one, bool)
    )
    if may_be_due or is_opposed or is_corrected or _is_an_amount_cut_short(attempt):
        return None
    return None if any(_may_matter(clause, gist, draft) for clause in clauses) else other


def _may_matter(clause: Clause, gist: Gist, draft: Draft) -> bool:
    """Whether it holds something that the gist is too coarse to weigh."""
    if clause.is_question or clause.is_condition or clause.had("unsure", "past", "or", "cannot"):
        return True
    is_a_remark = "is" in clause.marks and clause.had("place") and not is_outright(clause)
    if is_a_remark or speaks_against(clause, gist.intents):
        return True
    fields = {intent.partition("=")[0].rstrip("+") for intent in gist.intents}
    against = NEGATIONS if gist.intents & REFUSALS else (*NEGATIONS, "drop")
    negations = [token for token in clause.whole if token.kind in against]
    if negations and (fields - draft.fields.keys() or any(it in draft.unread for it in negations)):
        return True
    # A word that is merely known may turn a wish round: "more walking would be a nightmare".
    left = (
        one for one in clause.whole if one in draft.unread or one.kind in ("unknown", "toomuch")
    )
    return not all(one.kind in THINGS or gist.rests_on(one) for one in left)


def _is_an_amount_cut_short(attempt: Attempt) -> bool:
    """As in "an hour and half", where "half" is unread."""
    tokens = [token for clause in attempt.clauses for token in clause.whole]
    ends = [token.after for token in tokens if token.kind in COUNTED]
    return any(0 <= one.first - end < 3 for one in tokens if one.is_strange for end in ends)
