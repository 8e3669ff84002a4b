"""How the clauses of a line lean on each other: corrections, "it", and reasons for a wish."""

import datetime as dt
from collections.abc import Sequence
from itertools import pairwise, zip_longest

from bot.reading.clauses import TIME_CUES, Clause
from bot.reading.dates import DAYS
from bot.reading.result import Draft
from bot.reading.schedule import mark_times
from bot.reading.tokens import Token
from solver.clock import leaves_at

_AROUND_A_TIME = ("at", "by", "is", "time", "number", "length", "half")
_AGAINST = ("not", "drop", "seen", "toomuch", "cheap", "price", "closed", "far", "enough", "past")
_OPINIONS = (*_AGAINST, "unknown", "praise")
_TALK = (
    *(*_OPINIONS, "is", "at", "to", "in", "from", "this", "much", "want", "people", "kids"),
    *("hungry", "earlier", "before", "thanks", "hello", "yes", "plan", "day", "more", "only"),
    *("now", "fine", "after", "than", "merely", "suggest", "around", "weather", "less", "until"),
)
_BESIDE_STRANGE_WORDS = (
    *("frail", "tired", "hot", "rain", "about", "arrive", "ne", "part", "out", "most", "longer"),
    *("what", "how", "where", "when", "same", "first", "free", "dash", "stops", "forget", "done"),
)
"""With `_TALK`, all that a reason may hold. It names no place, time or way to get about."""
_TELLING = {"is", "kin", "kids", "past", "said", "before", "after", "what", "how"}
_WISHING = {"want", "drop", "first", "wish", "less", "only", "day"}
_VERDICTS = ("drop", "out", "not", "want", "swap", "first", "last", "seen", "less")
_REFERRED_TO = ("place", "sort", "walk")


def drop_old_times(clauses: Sequence[Clause], draft: Draft) -> None:
    """As in "back by 3, not 4:30", "not at 5 but at 4:30" and "back at 4:30, sorry, 3:30"."""
    trip = draft.context.trip
    for one, other in pairwise(clauses):
        _drop_complaint(one, other, draft)
    for clause in clauses:
        mark_times(clause)
    for one, other in pairwise(clauses):
        if not (one.has("time") and other.has("time")):
            continue
        is_one_for_one = len(one.all("time")) == len(other.all("time", "number")) == 1
        if other.joint == "oops" and other.only(*_AROUND_A_TIME) and is_one_for_one:
            one.all("time")[0].time, other.tokens, other.joint = other.all("time")[0].time, [], ""
        for old, new in ((other, one), (one, other)):
            is_old = old.has("not", "instead") and len(old.all("time", "number")) == 1
            is_old |= old is one and "said" in old.marks and new.joint == "but" and new.has("back")
            cues = TIME_CUES if old is one and not new.has(*TIME_CUES) else ()
            if is_old and not new.has("not") and old.only("not", "instead", *_AROUND_A_TIME, *cues):
                was, is_ = (_hour(it, draft) for it in (old, new))
                implied = [Token("back", 0, 0)] * (was == trip.back and not new.has(*TIME_CUES))
                new.tokens = (old.all(*TIME_CUES) or implied) + new.tokens
                new.marks |= {token.kind for token in new.tokens}
                # "No 3:30" and "not 3:30" are a letter apart, so the earlier time must be the old.
                draft.unsure |= new.has("back") and was < is_ and was != trip.back
                old.tokens = []


def drop_old_days(clauses: Sequence[Clause]) -> None:
    """As in "on Thursday, not tomorrow"."""
    for new, old in pairwise(clauses):
        is_old = old.has("not") and old.has(*DAYS) and old.only("not", "at", *DAYS)
        if is_old and new.has(*DAYS) and not new.has("not"):
            old.tokens = []


def _drop_complaint(one: Clause, other: Clause, draft: Draft) -> None:
    """As in "9 is too early, make it 10", where the day starts at 9."""
    old = [token.time.as_departure() for token in one.tokens if token.time]
    is_early = one.has("earlier") and one.only("earlier", "toomuch", *_AROUND_A_TIME)
    if is_early and old == [draft.context.trip.leave] and other.only(*_AROUND_A_TIME):
        one.tokens, other.tokens = [], [Token("start", 0, 0), *other.tokens]
        other.marks.add("start")


def _hour(clause: Clause, draft: Draft) -> dt.time:
    typed = next(token.time for token in clause.tokens if token.time)
    return typed.after(leaves_at(draft.context.trip))


def correct_places(clauses: Sequence[Clause]) -> None:
    """As in "skip the castle, sorry, I meant the basilica"."""
    for one, other in pairwise(clauses):
        old, new = one.all("place"), other.all("place")
        is_plain = other.only("place", "at", "to") and not other.marks & {"wish", "other"}
        # "Not the castle, I meant the park" refuses no park.
        is_plain &= not one.had("not")
        if "meant" in other.marks and is_plain and len(old) == len(new) == 1:
            old[0].places, old[0].sure = new[0].places, new[0].sure
            other.tokens, other.joint = [], ""


def denies_a_refusal(clauses: Sequence[Clause]) -> bool:
    """As in "drop the castle, not the park", which is a word away from dropping both."""
    return any(clause.had("drop") for clause in clauses) and any(
        {token.kind for token in clause.whole} - {"at", "is"} == {"not", "place"}
        and not clause.marks & {"firm", "wish"}
        and not any(token.value == "no" for token in clause.whole)
        for clause in clauses
    )


def join_pronouns(clauses: Sequence[Clause]) -> None:
    """In "the castle is too dear, skip it" and "the castle? No thanks" the verdict comes last."""
    for one, other in pairwise(clauses):
        things = one.all(*_REFERRED_TO)
        is_verdict = other.has(*_VERDICTS) and other.only(
            *_VERDICTS, "this", "thanks", "plan", "is", "ne", "from"
        )
        is_again = one.has("seen") and other.has("not", "drop", "out")
        is_verdict &= not other.has("is") or "firm" in other.marks or is_again
        is_verdict &= not (other.is_question or one.has("not"))
        is_verdict &= other.has("drop") or not one.has("drop")
        is_verdict &= "other" not in other.marks or is_again
        # "My son wants the castle, but I don't" leaves it open.
        is_verdict &= not other.has("not") or not one.marks & {"want", "wish", "kin", "kids"}
        is_verdict &= other.has("less") == one.has("walk")
        # "Less time at the castle, for they get bored" gives a reason.
        is_verdict &= not ("for" in other.marks and one.has(*_VERDICTS))
        if not (is_verdict and (len(things) == 1 or (things and is_again))):
            continue
        before, moved = one.tokens, one.all(*_REFERRED_TO, "and", "comma")
        one.drop(*moved)
        is_firm = other.has("drop", "less") or (other.has("want") and "firm" in other.marks)
        if _is_talk(one) or (is_firm and one.only(*_TALK, *_BESIDE_STRANGE_WORDS, "howmuch")):
            other.tokens = moved + other.tokens
            other.marks -= {"other", "is"} if is_again else set()
            if not any(token.is_strange for token in one.tokens):
                one.tokens, one.is_question = [], False
        else:
            one.tokens = before


def take_asides(clauses: Sequence[Clause]) -> list[Clause]:
    """The clauses of small talk and reasons. Beside one, a wish must be said outright."""
    asides = [
        clause
        for clause, following in zip_longest(clauses, clauses[1:])
        if (_is_an_aside(clause) if _is_talk(clause) else _is_a_reason(clause, following))
        and (clause is clauses[0] or clause.joint not in ("but", "oops"))
    ]
    if len(asides) == len(clauses) and not all(map(_is_talk, asides)):
        return []
    if len(asides) == len(clauses) and not any(clause.has("thanks") for clause in asides):
        return []
    marks = {"mixed", "strange"} if any(map(is_strange, asides)) else {"mixed"}
    for clause in clauses:
        if clause in asides:
            clause.tokens = []
        elif asides:
            clause.marks |= marks
    return asides


def is_strange(aside: Clause) -> bool:
    return any(token.is_strange for token in aside.whole)


def is_worth_saying(aside: Clause) -> bool:
    """That it was passed over, as it may have been a wish."""
    return is_strange(aside) or "wish" in aside.marks


def _is_a_reason(clause: Clause, following: Clause | None) -> bool:
    """No list of words holds all that people give as reasons, so one is known by what it lacks.

    It must be a statement, which a name, a "nope" or a wish in words that giro lacks is not.
    """
    known = {token.value if token.kind == "do" else token.kind for token in clause.tokens}
    suffers = clause.has("frail", "tired", "weather")
    suffers &= clause.has("past", "do", "toomuch", "drop")
    suffers |= known >= {"kids", "not"}
    if not ("unknown" in known or suffers) or known - {*_TALK, *_BESIDE_STRANGE_WORDS}:
        return False
    if clause.is_request or clause.is_condition or (clause.is_question and "query" in clause.marks):
        return False
    if clause.has("this") and clause.only("this", "unknown", "not"):
        # It may be about the wish itself, as "disregard this" is.
        return False
    if "because" in (clause.joint, following and following.joint) or suffers:
        return not clause.has("day")
    marks = clause.marks - ({"wish"} if clause.marks & {"kids", "vague"} else set())
    is_told = bool(marks & _TELLING)
    is_bare = clause.has("not", "more") and len(clause.tokens) < 3 and not is_told
    is_listed = clause.joint in ("and", "or", "plus")
    return not (marks & _WISHING or is_bare) and (
        is_told or (len(clause.tokens) > 1 and not is_listed)
    )


def is_against(aside: Clause) -> bool:
    """ "We have never seen it" is not."""
    return sum(token.kind in _AGAINST or token.value == "bad" for token in aside.whole) % 2 == 1


def _is_talk(clause: Clause) -> bool:
    return clause.only(*_TALK) and not any(token.is_strange for token in clause.tokens)


def _is_an_aside(clause: Clause) -> bool:
    """It says something of its own, so "not really" is none."""
    is_opinion = (
        clause.has("unknown", "seen", "past")
        or (clause.has("toomuch", "enough") and clause.only("toomuch", "enough"))
        or (clause.has("toomuch", "cheap", "far", "closed", "drop", "price") and clause.has("is"))
    )
    is_opinion |= clause.has("not") and clause.has("want") and "firm" in clause.marks
    # "They would be bored", "the kids are not allowed in".
    is_opinion |= clause.has("drop", "not") and (clause.has("kids") or "vague" in clause.marks)
    return is_opinion and not (clause.is_question or clause.is_condition)
