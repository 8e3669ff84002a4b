"""Whether the gist bears out what the rules made of a line."""

from itertools import permutations

from bot.reading.asking import GETTING_BACK
from bot.reading.clauses import Clause
from bot.reading.gist import CERTAIN, LIKELY, Gist
from bot.reading.intents import COUNTED, DEADLINE, Attempt, intents_of

_POSSIBLE = 0.02
_PLAUSIBLE = 0.25
_MOST_INTENTS = 3
"""Few examples hold more, or name the town for another trip."""
_TERSE = 2
"""Words besides names and amounts. So few leave the rules little room to err."""
_NAMED = ("place", *COUNTED)
_TALKING = {"unknown", "vague", "kin", "typo", "past", "query", "enough", "seen", "or"}


def is_plausible(attempt: Attempt, gist: Gist) -> bool:
    reading, clauses, intents = attempt.reading, attempt.clauses, attempt.intents
    marks = {mark for clause in clauses for mark in clause.marks}
    lacks_a_deadline = gist.chances["back"] >= CERTAIN and "back" not in intents
    if reading.wishes and lacks_a_deadline and marks.intersection(GETTING_BACK):
        return False
    for read, meant in permutations(("must", "skip")):
        is_reversed = gist.chances[read] < _PLAUSIBLE and gist.chances[meant] >= CERTAIN
        if is_reversed and intents & {read, meant} == {read}:
            return False
    is_unlike_examples = reading.city or len(intents) > _MOST_INTENTS
    if intents and not reading.unsure and (is_unlike_examples or _is_plain(attempt, gist)):
        return True
    covered = {"offer", "other", "kids", *("longer", "shorter") * ("stays" in intents)}
    covered |= {"?left_out"} if "?why" in intents else set()
    missed = gist.intents - intents - covered
    least = dict.fromkeys(DEADLINE, LIKELY) | dict.fromkeys(("?open", "must+"), 0)
    # "Book it for us and two children" asks for no other day.
    least |= dict.fromkeys(intents_of(reading.wishes) if "?cannot" in intents else (), CERTAIN)
    is_said = marks & {*GETTING_BACK, "finish", "leave", "by", "dash"}
    if "back" in intents and is_said and not attempt.draft.gives_more_time(attempt.draft.fields):
        # To doubt an earlier deadline is the greater risk.
        questions = {one for one in intents | missed if one[0] == "?"}
        least |= dict.fromkeys((*questions, "date", "origin", "end", "ship_ahead"), 0)
        least["back"], missed = _POSSIBLE, missed - questions
    if any(gist.chances[one] >= (LIKELY if "back" in intents else CERTAIN) for one in missed):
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
        # Thanks beside one wish make no list.
        is_listed = len(clauses) > 1 and len({one.rstrip("+") for one in attempt.intents}) > 1
        alone = gist.of_part(span).intents if is_listed else set()
        return bool(alone) and alone - {"must"} <= attempt.intents

    return all(map(is_a_wish, clauses))
