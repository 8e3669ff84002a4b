"""What each time of day in a clause stands for, going by the words around it."""

import datetime as dt
from typing import NamedTuple

from bot.reading.clauses import QUANTITIES, TIME_CUES, Clause
from bot.reading.dates import DAYS
from bot.reading.deadline import NOON, Times
from bot.reading.quantities import TypedTime
from bot.reading.result import Draft
from bot.reading.tokens import Token
from solver.clock import leaves_at, minute_of

PREPOSITIONS = ("at", "to", "from", "by", "until", "before", "after", "between")
SPENT = (*TIME_CUES, *PREPOSITIONS, "changed", "now", "earlier", "later", "tickets", "only", "plan")
"""Once a clause's times are read, these have said all that they had to."""

SPANS = ("dash", "to", "until", "at")
_SUBJECTS = (*TIME_CUES, "lunch", "dinner", "place")
_LUNCHTIME = dt.time(10, 30), dt.time(16)
_LONGEST_LIKELY = 7
"""In hours. Beyond it, "10h30" is a time of day and not a length."""
_LONGEST_VISIT = 3 * 60
_OUTINGS = {"afternoon": dt.time(14), "evening": dt.time(18)}


class Mention(NamedTuple):
    tokens: list[Token]
    time: TypedTime
    last: TypedTime | None
    """The end of a span."""
    way: str
    """The preposition before it."""


def mark_times(clause: Clause) -> None:
    """Turn "4" and "4h" into times where the words beside them say that they are."""
    for token in clause.all("number", "length"):
        if token.time and _is_a_time(token, clause):
            token.kind = "time"
    for half in clause.all("half", "part"):
        before = clause.beside(half, -2 if clause.kind_beside(half, -1) == "day" else -1)
        meant = [before] if before and before.kind == "time" else []
        later = [one for one in clause.all("time") if one.first > half.first]
        for token in meant or (later if half.kind == "part" else ()):
            _put_in_half(token, half, is_beside=bool(meant) or token is later[0])
        if meant or later or half.value == "am":
            clause.drop(half)


def _put_in_half(token: Token, half: Token, is_beside: bool) -> None:
    assert token.time
    which = {"morning": "am", "afternoon": "pm", "evening": "pm"}.get(half.value, half.value)
    in_doubt = token.time.could_be_pm and (which == "pm" or is_beside)
    if half.kind == "half" or (in_doubt and (which == "pm" or token.time.time.hour > 5)):
        token.time = token.time.in_half(which)
        token.kind = "time" if token.time else "unknown"


def _is_a_time(token: Token, clause: Clause) -> bool:
    before, after = clause.kind_beside(token, -1), clause.kind_beside(token, 1)
    assert token.time
    opens = after in SPANS and clause.kind_beside(token, 2) in QUANTITIES
    closes = before in SPANS and clause.kind_beside(token, -2) in (*QUANTITIES, "half", "now")
    if token.kind == "length":
        counted = after in ("before", "earlier", "later", "ahead", "behind", "more", "longer")
        cued = before in PREPOSITIONS or after in ("half", "part") or opens or closes
        dated = before in ("back", "departs", *DAYS) or clause.has("tickets")
        # "Avance le retour de deux heures" moves it by that much.
        dated &= not clause.has("changed", "earlier", "later")
        is_late = dated or (token.time.time.hour > _LONGEST_LIKELY and not clause.has("now"))
        return (cued or is_late) and not counted and before not in ("plus", "in")
    if after == "stops" or clause.has("drop", "swap", "longer", "shorter", "number_sign"):
        return False
    cued = before in (*PREPOSITIONS, *TIME_CUES, "out", "lunch", "part", "day", "changed", "now")
    paired = before in ("and", "not", "instead", "is") and clause.has(
        "between", "tickets", "lunch", *TIME_CUES
    )
    # The numbers in "2 and 4" may be anything.
    alone = clause.only("number", "clock", "is", "not") and clause.joint != "and"
    is_named = after in ("half", "part", "clock", "back", "day")
    return cued or paired or opens or closes or alone or is_named


def take_times(clause: Clause, draft: Draft, times: Times) -> bool:
    """Whether it took any. One that it cannot account for stays in the clause."""
    mentions = _without_old(clause, _mentions(clause))
    if not mentions:
        outing = next((_OUTINGS.get(part.value) for part in clause.all("part")), None)
        if clause.only("part", "town", "at", "in", "start", "plan", "only") and clause.take("part"):
            times.part_of_day = outing
            times.only_morning = bool(clause.take("only")) and outing is None
        return False
    edges = [clause.tokens.index(one.tokens[end]) for one in mentions for end in (0, -1)]
    gaps = [
        clause.tokens[after + 1 : first]
        for after, first in zip([-1, *edges[1::2]], [*edges[::2], len(clause.tokens)], strict=True)
    ]
    verb_last = not Clause(gaps[0]).has(*_SUBJECTS) and Clause(gaps[-1]).has(*_SUBJECTS)
    took = False
    for at, mention in enumerate(mentions):
        lead = gaps[at] if at == 0 or not verb_last else []
        tail = gaps[at + 1] if verb_last or at + 1 == len(mentions) else []
        if _give_role(mention, Clause(lead + tail), clause, draft, times):
            clause.drop(*mention.tokens)
            took = True
    for token in clause.take("clock") if took else ():
        draft.unsure |= times.clock not in ("", token.value)
        times.clock = token.value
    return took


def _mentions(clause: Clause) -> list[Mention]:
    mentions: list[Mention] = []
    for token in clause.all("time"):
        if mentions and token in mentions[-1].tokens:
            continue
        assert token.time
        way, link, last = clause.kind_beside(token, -1), *(clause.beside(token, n) for n in (1, 2))
        links = ("and",) if way == "between" else SPANS
        if link and last and last.kind == "time" and link.kind in links:
            mentions.append(Mention([token, link, last], token.time, last.time, way))
        else:
            mentions.append(Mention([token], token.time, None, way))
    return mentions


def _without_old(clause: Clause, mentions: list[Mention]) -> list[Mention]:
    """Only the new time counts in "moved from 4:30 to 3" and in "3, not 4:30"."""
    kept = []
    is_moved = clause.has("changed") and len(mentions) == 2 and not clause.has("not", "instead")
    is_moved &= not clause.has("start", "arrive", "leave") or not clause.has("back", "departs")
    for one in mentions:
        lead = clause.beside(one.tokens[0], -2 if one.way in ("at", "by") else -1)
        if one.last and clause.has("changed") and clause.has(*TIME_CUES, "lunch"):
            clause.drop(*one.tokens[:2])
            kept.append(Mention(one.tokens[2:], one.last, None, "at"))
        elif is_moved and one is mentions[0]:
            clause.drop(*one.tokens)
        elif lead and lead.kind in ("not", "instead") and len(mentions) > 1:
            clause.drop(lead, *one.tokens)
        else:
            kept.append(one)
    return kept


def _give_role(
    mention: Mention, around: Clause, clause: Clause, draft: Draft, times: Times
) -> bool:
    if around.has("toomuch"):
        return False
    if around.has("hours", "closed") and not (around.has("back") and "firm" in clause.marks):
        return False
    if negation := around.find("not"):
        # "We won't get off until 10" is "we get off at 10", and "not back after 4" is "by 4".
        is_after = mention.way == "after" or (mention.way == "than" and around.has("later"))
        if is_after and around.has("back"):
            way = "by"
        elif mention.way in ("until", "before") and around.has(*TIME_CUES, "lunch"):
            way = "at"
        else:
            return False
        is_a_limit = around.has("back") and mention.way == "before"
        draft.unsure |= is_a_limit and "wish" not in clause.marks
        clause.drop(negation)
        mention = mention._replace(way=way)
    if around.has("lunch") and not around.has("back") and _lunch(mention, draft):
        clause.drop(*around.all("late"))
        return True
    sights = [token for token in around.all("place") if not token.place.is_origin]
    if not sights and draft.context.screen == "place" and not around.has(*TIME_CUES):
        focus = draft.context.focus
        sights = [Token("place", 0, 0, places=(draft.context.place(focus),))] if focus else []
    if sights and not _is_long(mention):
        return not around.has("back", "vehicle") and _booking(mention, sights[-1], around, draft)
    if around.has("lunch") and not mention.last:
        return False
    roles = _roles(mention, around, "firm" in clause.marks)
    draft.unsure |= roles in (["start"], ["arrive"]) and _is_a_doubtful_start(
        mention, clause, draft
    )
    if roles == ["back"] and mention.time.after(leaves_at(draft.context.trip)) < NOON:
        # A deadline in the morning is seldom meant, unless it is called one.
        draft.unsure |= not clause.marks & {"back", "finish", "departs", "by", "until"}
    clause.marks |= {"dash"} if mention.last else set()
    times.moments += zip(roles, filter(None, (mention.time, mention.last)), strict=False)
    if roles:
        draft.effects |= set(roles)
        if around.has("tender") and roles == ["back"]:
            times.last_tender = mention.time
        clause.drop(
            *around.all("tender", "out", "hours", "closed", *["most"] * (roles == ["back"]))
        )
    return bool(roles)


def _is_a_doubtful_start(mention: Mention, clause: Clause, draft: Draft) -> bool:
    """It would cost a plan its morning, and "start with 3" or "a call at 2" need not mean that."""
    context = draft.context
    if not context.stops or not leaves_at(context.trip) < NOON < mention.time.as_departure():
        return False
    is_a_number = mention.tokens[0].number in range(1, len(context.stops) + 1)
    is_plain = clause.had("start", "arrive", "town") or mention.way == "from"
    is_plain &= not clause.marks & {"vague", "typo"}
    return not is_plain or (is_a_number and mention.way != "at")


def _roles(mention: Mention, around: Clause, is_firm: bool) -> list[str]:
    has, way = around.has, mention.way
    vehicle, verb = around.find("vehicle"), around.find("leave", "departs")
    sails = bool(vehicle and verb and (verb.kind == "departs" or vehicle.first < verb.first))
    if has("vehicle") and has("out") and not has("back"):
        return []
    if (
        has("dinner")
        or (has("transit") and has("departs"))
        or (has("tender") and not has("back", "start", "arrive"))
    ):
        return []
    if mention.last:
        if has("back", "finish") and way != "from":
            return ["back"]
        in_port = has("berthed") or (vehicle and not has("from")) or (vehicle and way == "from")
        return ["start", "sails" if in_port else "back"]
    if has("back", "finish") and has("start", "arrive", "out") and way not in ("by", "before"):
        return ["back"] if has("arrive") and not has("start") else []
    if has("back", "finish"):
        # Nobody is back at a train: the time beside it is when it leaves.
        by_train = vehicle and vehicle.value != "port" and way != "by"
        call_ends = has("berthed") and not has("back")
        sails = (sails or bool(by_train) or call_ends) and not has("tender")
        return [] if way in ("after", "from") else ["sails" if sails else "back"]
    if sails or (has("berthed") and way in ("until", "to")):
        return ["sails"]
    if has("start", "arrive", "out", "berthed") or way in ("from", "after"):
        in_doubt = way in ("until", "before") or (
            way == "by" and mention.time.as_departure().hour > 11 and has("arrive")
        )
        return ["bare" if in_doubt else "arrive" if has("arrive") and way != "after" else "start"]
    if verb:
        return [verb.kind]
    if has("by") or way == "before" or (way in ("until", "to", "dash") and not vehicle):
        return ["bare" if has("changed") else "back"]
    if vehicle:
        if way == "until" or has("from"):
            return ["bare"]
        if vehicle.value == "port" and not is_firm:
            # "At the ship at 4" may be all aboard, and "our ship is at 4" its sailing.
            return ["back" if around.kind_beside(vehicle, -1) in ("at", "to") else "departs"]
        return ["departs" if mention.time.as_departure().hour < 12 else "sails"]
    return ["bare"]


def _lunch(mention: Mention, draft: Draft) -> bool:
    first = mention.time.as_departure()
    last = mention.last.after(first) if mention.last else None
    if not all(_LUNCHTIME[0] <= time <= _LUNCHTIME[1] for time in (first, last or first)):
        return False
    if mention.way in ("until", "by", "before"):
        draft.wish(
            lunch_until=first, lunch_from=min(dt.time(12), first.replace(hour=first.hour - 1))
        )
    else:
        draft.wish(lunch_from=first, **({"lunch_until": last} if last else {}))
    return True


def _booking(mention: Mention, sight: Token, around: Clause, draft: Draft) -> bool:
    trip, time = draft.context.trip, mention.time.as_departure()
    if around.has("tickets") and mention.way == "by":
        mention = mention._replace(way="at")
    if mention.way == "by":
        draft.either({"back": mention.time.after(leaves_at(trip))}, {})
    if around.has("leave", "departs", "finish", "drop") or mention.way in PREPOSITIONS[3:]:
        return False
    late = mention.time.after(leaves_at(trip))
    if time < leaves_at(trip) and trip.back is not None and late < trip.back:
        time = late
    if around.has("start", "from") and not mention.last:
        draft.wish(leave=time)
        return True
    draft.wish(bookings={sight.place.id: time})
    if mention.last:
        draft.wish(stays={sight.place.id: minute_of(mention.last.after(time)) - minute_of(time)})
    return True


def _is_long(mention: Mention) -> bool:
    first = mention.time.as_departure()
    last = mention.last.after(first) if mention.last else None
    return last is not None and not 0 < minute_of(last) - minute_of(first) <= _LONGEST_VISIT
