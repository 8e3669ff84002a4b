"""Holding what the rules made of a line against its gist, as the two seldom err alike.

The gist stops a reading that it finds unlikely. Where it is certain and the rules are not, they
try again without the clauses that are only talk, and then the gist may act by itself. Only
the rules read a deadline. What is left is offered as buttons.
"""

import datetime as dt
from collections.abc import Callable, Collection
from math import inf
from typing import NamedTuple

from bot.reading.asking import GETTING_BACK
from bot.reading.clauses import Clause
from bot.reading.gist import LIKELY, Gist
from bot.reading.intents import COUNTED, DEADLINE, THINGS, intents_of, reading_for
from bot.reading.reasons import (
    NEGATIONS,
    REFUSALS,
    may_move_the_deadline,
    reasons_among,
    speaks_against,
)
from bot.reading.result import Draft, Reading
from bot.reading.warrant import is_outright
from solver.wishes import Wishes

MOST_CHOICES = 4

_POSSIBLE = 0.02
_PLAUSIBLE = 0.25
_ANSWERED = 0.6
_CERTAIN = 0.8
_MOST_INTENTS = 3
"""Few examples hold more, or name the town for another trip."""
_TERSE = 2
"""Words besides names and amounts. So few leave the rules little room to err."""
_NAMED = ("place", *COUNTED)
_TALKING = {"unknown", "vague", "kin", "typo", "past", "query", "enough", "seen", "or"}
_TAPS = {"?do", "?at", "?days", "?no_airport"}
_OF_THE_ENDS = {"taxi_back=True", "origin", "end", "leave", "date"}
_NOON = dt.time(12)


class Attempt(NamedTuple):
    reading: Reading
    clauses: list[Clause]
    draft: Draft

    @property
    def intents(self) -> set[str]:
        return intents_of(self.reading.wishes, self.reading.asks)

    def as_if(self, intents: Collection[str]) -> Reading | None:
        return reading_for(intents, [one for it in self.clauses for one in it.whole], self.draft)


def weighed(gist: Gist, by_rules: Callable[[Collection[range]], Attempt]) -> Reading:
    """`by_rules` reads the line without the words in those ranges."""
    first = by_rules(())
    reading, intents, line = first.reading, first.intents, first.draft.line
    is_plausible = _is_plausible(first, gist)
    is_a_tap = intents & _TAPS and (first.draft.context.under_way or not reading.wishes)
    if is_a_tap or (is_plausible and not reading.unsure):
        return reading
    other = first.as_if(gist.intents)
    if other and not (other.wishes or reading.about_deadline) and gist.certainty >= _ANSWERED:
        return other.but(choices=[reading.wishes] * bool(reading.wishes))
    # It may leave out some of what the rules were sure of, but turns nothing round.
    if gist.certainty >= _CERTAIN and (not reading.wishes or gist.intents < intents):
        if agreed := _agreed(gist, first):
            return agreed
        reasons = reasons_among(first.clauses, gist)
        if reasons and (agreed := _agreed(gist, by_rules(reasons))):
            # The town's name beside such talk begins no other trip.
            return agreed.but(passed=[line.text(it.start, it.stop) for it in reasons], city=None)
    offers = [reading.wishes, *reading.choices]
    if other and (not other.wishes.moves_deadline or _may_be_offered(other.wishes, first)):
        offers.insert(0, other.wishes)
    choices = [one for at, one in enumerate(offers) if one and one not in offers[:at]]
    return Reading(
        asks=reading.asks if is_plausible else (),
        choices=choices[:MOST_CHOICES],
        unread=reading.unread,
        unsure=True,
        about_deadline=reading.about_deadline or bool((intents | gist.intents) & DEADLINE),
        names=reading.names,
        city=reading.city,
    )


def _may_be_offered(deadline: Wishes, attempt: Attempt) -> bool:
    """The gist cannot tell a sailing from all aboard, so its deadline is a last resort."""
    reading, clauses = attempt.reading, attempt.clauses
    return not (
        any(one.moves_deadline for one in (reading.wishes, *reading.choices))
        or any(clause.had("departs", "leave", "berthed") for clause in clauses)
        or attempt.draft.gives_more_time(deadline.model_dump(exclude_defaults=True))
    )


def _is_plausible(attempt: Attempt, gist: Gist) -> bool:
    reading, clauses, intents = attempt.reading, attempt.clauses, attempt.intents
    is_unlike_examples = reading.city or len(intents) > _MOST_INTENTS
    if intents and not reading.unsure and (is_unlike_examples or _is_plain(attempt, gist)):
        return True
    missed = gist.intents - intents - {"offer", "other"}
    least = dict.fromkeys(DEADLINE, LIKELY) | dict.fromkeys(("?open", "must+"), 0)
    # "Book it for us and two children" asks for no other day.
    least |= dict.fromkeys(intents_of(reading.wishes) if "?cannot" in intents else (), _CERTAIN)
    is_said = any(
        clause.marks & {*GETTING_BACK, "finish", "leave", "by", "dash"} for clause in clauses
    )
    if "back" in intents and is_said and not attempt.draft.gives_more_time(attempt.draft.fields):
        # To doubt an earlier deadline is the greater risk.
        questions = {one for one in intents | missed if one[0] == "?"}
        least |= dict.fromkeys((*questions, "date", "origin", "end", "ship_ahead"), 0)
        least["back"], missed = _POSSIBLE, missed - questions
    if any(gist.chances[one] >= (LIKELY if "back" in intents else _CERTAIN) for one in missed):
        return False
    if intents - gist.chances.keys() and len(clauses) == 1:
        return True
    # An intent that has no examples of its own is among the "other" ones.
    chances = {one: gist.chances.get(one, gist.chances["other"]) for one in intents}
    return all(chance >= least.get(one, _PLAUSIBLE) for one, chance in chances.items())


def _is_plain(attempt: Attempt, gist: Gist) -> bool:
    """A list of wishes such as "castle at 11, no museums", which is unlike most examples."""
    clauses, words = attempt.clauses, attempt.draft.line.words
    if len(clauses) > 1 and (attempt.reading.asks or any(it.marks & _TALKING for it in clauses)):
        return False

    def is_a_wish(clause: Clause) -> bool:
        span, named = gist.span(clause.whole), (it for it in clause.whole if it.kind in _NAMED)
        others = set(span).difference(*(range(token.first, token.after) for token in named))
        is_terse = sum(words[at].plain.isalpha() for at in others) <= _TERSE
        is_a_remark = "is" in clause.marks or all(it.kind in COUNTED for it in clause.whole)
        if is_terse and not (is_a_remark and len(clauses) > 1):
            return True
        alone = gist.of_part(span).intents if len(clauses) > 1 else set()
        return bool(alone) and alone - {"must"} <= attempt.intents

    return all(map(is_a_wish, clauses))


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
    may_be_due |= other.wishes.leave is not None and other.wishes.leave >= _NOON
    if not gist.intents & _OF_THE_ENDS:
        may_be_due |= any(may_move_the_deadline(clause, gist.intents) for clause in clauses)
    is_corrected = any(
        clause.joint == "oops" or (clause.joint == "but" and not clause.had(*THINGS))
        for clause in clauses[1:]
    )
    if may_be_due or is_corrected or _is_an_amount_cut_short(attempt):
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
