"""What each length of time in a clause stands for, the ship's clock among them."""

import datetime as dt
from zoneinfo import ZoneInfo

from bot.reading.asking import IDLE
from bot.reading.clauses import QUANTITIES, TIME_CUES, Clause
from bot.reading.deadline import BOARDING_MINUTES, Times
from bot.reading.result import Draft
from bot.reading.tokens import Token
from cities.model import DAY_MINUTES
from solver.clock import MINUTE, leaves_at, minute_of, shifted

FURTHEST_MINUTES = 12 * 60
"""Between a ship's clock and a city's."""

_FURTHEST_SIGNED = 3 * 60
_LONGEST_TENDER = 240
_LONGEST_SHIFT = 5 * 60
_A_WHILE = 30
_MORE = {"more", "longer", "still"}
_WAYS = ("ahead", "behind")
_DIFFERENCES = {"later": "ahead", "more": "ahead", "earlier": "behind", "less": "behind"}
_SHIFTS = {"earlier": -1, "before": -1, "later": 1}
_ABOUT_THE_DAY = ("length", "town", "only", "most", "at", "in", "is", "plan", "now", "from", "walk")


def take_ship_clock(clause: Clause, draft: Draft, times: Times) -> None:
    """To move the deadline a clock must be named: "we are an hour behind" sets none."""
    _mark_difference(clause)
    clocks = [
        token
        for token in clause.all("clock", "vehicle", "town")
        if token.kind != "vehicle" or token.value == "port"
    ]
    if clause.has("same") and clause.has("clock") and not clause.has("not"):
        draft.wish(ship_ahead=0)
        clause.drop(*clocks, *clause.all("same"))
        return
    # Only of a named clock does "an hour late" not speak of a delay.
    way = clause.find("ahead", "behind", *["late"] * clause.has("clock"))
    amount = clause.find("length") if way else None
    if way is None:
        way, amount = _signed(clause, clocks, draft)
    if way is None or amount is None or clause.has("not"):
        return
    draft.unsure |= way.kind == "late" and not clause.has("than")
    minutes = _minutes(amount) * (1 if way.kind in ("ahead", "plus") else -1)
    subject = next((one for one in clocks if clause.kind_beside(one, -1) != "than"), None)
    if abs(minutes) > FURTHEST_MINUTES:
        return
    if subject and subject.value == "local" and way.kind in _WAYS and way.first < subject.first:
        of_the_ship = True  # "An hour behind local time".
    elif subject:
        of_the_ship = subject.value in ("ship", "port")
        # In "by 4 local time is an hour behind", whose clock is the 4 on?
        draft.unsure |= subject.kind == "clock" and clause.kind_beside(subject, -1) == "time"
    elif clocks or times.clock:
        of_the_ship = clocks[0].value not in ("ship", "port") if clocks else times.clock == "ship"
    else:
        of_the_ship = True
        draft.unsure |= draft.context.screen != "ship" and not (minutes > 0 and times.moments)
    draft.wish(ship_ahead=minutes if of_the_ship else -minutes)
    ashore = [one for one in clause.all("arrive") if clause.kind_beside(one, -1) == "than"]
    clause.drop(way, amount, *clocks, *ashore)
    if clause.only("back", "is", "than"):
        clause.take("back")  # "On board it is an hour later than here".


def _mark_difference(clause: Clause) -> None:
    """As in "on board it is an hour later than in town"."""
    said = [token for token in clause.tokens if token.kind not in ("at", "in", "than")]
    match [token.kind for token in said]:
        case ["vehicle" | "back", "is", "length", way, "town" | "arrive" | "this"] if (
            way in _DIFFERENCES and "wish" not in clause.marks
        ):
            said[0].kind, said[0].value, said[3].kind = "clock", "ship", _DIFFERENCES[way]
            clause.tokens = said[:4]
            clause.marks.add("clock")


def take_zone(clause: Clause, draft: Draft) -> None:
    """ "The ship is on UK time" is only offered: ships do not all keep summer time."""
    zone, context = clause.find("zone"), draft.context
    if zone is None or not clause.has("vehicle", "clock") or clause.has("not", *QUANTITIES):
        return
    day = draft.fields.get("date") or context.trip.date or context.here.date()
    noon = dt.datetime.combine(day, dt.time(12))
    ship, city = (noon.replace(tzinfo=one) for one in (ZoneInfo(zone.value), context.city.zone))
    if abs(ahead := (city - ship) // MINUTE) <= FURTHEST_MINUTES:
        draft.wish(ship_ahead=ahead)
        draft.unsure |= ahead != context.trip.ship_ahead
        clause.take("zone", "vehicle", "clock", "want")


def take_delay(clause: Clause, draft: Draft) -> None:
    """ "We are running 30 minutes late". A delay of the ship is not this, and stays unread."""
    context, amount = draft.context, clause.find("length")
    is_late = clause.has("late", "behind") and clause.only("late", "behind", "length", *IDLE)
    if (
        not (is_late and amount and (context.stops or context.under_way))
        or context.screen == "ship"
    ):
        return
    if context.under_way:
        draft.ask("do", "late")
    else:
        draft.either({"leave": shifted(leaves_at(context.trip), _minutes(amount))})
    clause.tokens.clear()


def _signed(clause: Clause, clocks: list[Token], draft: Draft) -> tuple[Token | None, Token | None]:
    """As in "ship +1" and "ship time -1:30", and unlike "ship - 4:30"."""
    for sign in clause.all("plus", "dash"):
        amount, words = clause.beside(sign, 1), draft.line.words
        before = [
            token for token in clause.tokens[: clause.tokens.index(sign)] if token.kind != "is"
        ]
        is_named = before[-1] in clocks if before else draft.context.screen == "ship"
        if amount and amount.kind in QUANTITIES and is_named:
            is_close = sign.kind == "plus" or words[sign.first].end == words[amount.first].start
            furthest = _FURTHEST_SIGNED if before and amount.kind != "length" else FURTHEST_MINUTES
            if is_close and _minutes(amount) <= furthest:
                return sign, amount
    return None, None


def _minutes(amount: Token) -> int:
    if amount.minutes is not None:
        return amount.minutes
    if amount.kind == "time" and amount.time:
        return minute_of(amount.time.time)
    number = amount.number or 0
    return round(number * 60 if number <= 12 else number)


def take_lengths(clause: Clause, draft: Draft, times: Times) -> bool:
    """Whether it took any."""
    took = False
    for token in clause.all("length"):
        minutes = token.minutes or 0
        if minutes < DAY_MINUTES and _give_role(token, minutes, clause, draft, times):
            clause.drop(token, *clause.all("enough"))
            took = True
    return took


def _give_role(token: Token, minutes: int, clause: Clause, draft: Draft, times: Times) -> bool:
    if clause.has("not") and clause.kind_beside(token, -1) == "over":
        clause.take("not", "over")
    if clause.has("arrive") and not clause.has("vehicle", "back", "place"):
        clause.recast("late", "later")
    if clause.has("not", "drop", "late", "ahead", "behind", "clock", "over"):
        return False
    due = clause.beside(token, 2) if clause.kind_beside(token, 1) == "before" else None
    is_a_margin = due and due.kind == "back" and len(clause.all("back")) > 1
    if clause.has("buffer") or (is_a_margin and not clause.has("time")):
        # As in "we want to be back 45 minutes before all aboard".
        draft.wish(buffer=minutes)
        clause.take("buffer", "want", "before", "last", "fine")
        clause.take(*() if clause.has("time") else ("leave", "back"))
        return not clause.has("more", "less")
    if clause.has("tender") and not clause.has("back", "earlier", "later"):
        clause.take("tender")
        draft.wish(tender_minutes=min(minutes, _LONGEST_TENDER))
        return minutes <= _LONGEST_TENDER
    if clause.has("lunch") and not clause.has("back", *_SHIFTS, "more", "longer", "after", "in"):
        draft.wish(lunch_minutes=minutes)
        clause.take("only", "most")
        return True
    if clause.has("arrive") and clause.only("arrive", *_ABOUT_THE_DAY) and "only" in clause.marks:
        clause.take("arrive")  # "We only have four hours ashore".
    if clause.kind_beside(token, 1) == "after" and clause.tokens[-1].kind == "after":
        clause.recast("after", "later")
    if clause.has(*TIME_CUES, "checkin"):
        draft.effects.add("back" if clause.has("back", "finish", "vehicle", "checkin") else "start")
        return minutes > 0 and _of_the_day(token, minutes, clause, times)
    if _stay(token, minutes, clause, draft):
        return True
    is_plain = clause.only(*_ABOUT_THE_DAY, "time", "pace", "praise", "sort", "kids")
    if is_plain and minutes >= 60 and times.length is None:
        times.length = minutes
        draft.effects.add("length")
        draft.unsure |= clause.kind_beside(token, -1) == "in" or draft.context.under_way
        # Asked when to be back, "4h30" may be half past four.
        draft.unsure |= token.time is not None and draft.context.screen == "back"
        clause.take("most")
        return True
    return False


def _of_the_day(token: Token, minutes: int, clause: Clause, times: Times) -> bool:
    has = clause.has
    # When the captain says that "we leave" early, it is the ship that does.
    is_announced = "said" in clause.marks and has("earlier") and not clause.marks & {"kin", "wish"}
    sails = has("departs", "leave") and (has("vehicle") or is_announced)
    role = "back" if has("back", "finish", "checkin") else "sails" if sails else ""
    # "We leave an hour early" may be said of the ship, and "can we leave an hour earlier" is not.
    sets_off = has("leave") and (has("later") or bool(clause.marks & {"request", "wish"}))
    role = role or ("start" if has("start", "arrive") or sets_off else "")
    shift = clause.find(*_SHIFTS)
    if shift is None and clause.kind_beside(token, -1) == "in":
        role = role or ("start" if has("leave") else "sails" if has("vehicle") else "")
        # "We'll be back in 20 minutes" is no deadline.
        role = "" if role == "back" and "firm" not in clause.marks else role
        times.counted += [(role, minutes)] if role else []
        return bool(role)
    if has("vehicle") and role in ("", "sails") and has("before", "until", "to", "berthed"):
        times.length, times.until_sailing = minutes, True
        return minutes > BOARDING_MINUTES
    if minutes > _LONGEST_SHIFT or has("more"):
        return False
    if shift is None or not role or (has("is") and role == "back" and "firm" not in clause.marks):
        return False
    counts_from_a_time = shift.kind == "before" and has("time") and role == "back"
    times.shifts["before" if counts_from_a_time else role] = minutes * _SHIFTS[shift.kind]
    clause.drop(shift, *clause.all("checkin", "tender"))
    if shift.kind == "before" and sails and not has("time") and not times.of("sails"):
        # "An hour before it sails", and nothing says when that is.
        del times.shifts[role]
        return False
    return True


def _stay(token: Token, minutes: int, clause: Clause, draft: Draft) -> bool:
    context = draft.context
    sights = [one for one in clause.all("place") if not one.place.is_origin]
    if sights:
        place = min(sights, key=lambda one: abs(one.first - token.first)).place
    elif context.focus and (context.screen == "place" or clause.marks & {"this", *_MORE}):
        place = context.place(context.focus)
    else:
        return False
    if clause.has("walk", "transit", "taxi", "from", "before", "after", "earlier", "later"):
        return False
    # "Cut it to 30 minutes", "cut it by 30 minutes", "30 minutes less".
    way, amounts = clause.beside(token, -1), clause.take("more", "longer", "less", "shorter")
    # Only a stop of the plan can get "another hour".
    more = clause.marks & (_MORE | {"other"} if place.id in context.stops else {"more", "longer"})
    less = any(one.kind in ("less", "shorter") for one in amounts)
    if "onto" in token.tones:
        more, less = set(), False
    elif amounts and amounts[0].first < token.first and way and way not in amounts:
        is_total = way.kind in ("to", "at", "most") and way.value != "by"
        draft.unsure |= not is_total and "by" not in (way.kind, way.value)
        more, less = (set(), False) if is_total else (more, less)
    adds = [one for one in clause.all("want") if one.first < token.first and "firm" in clause.marks]
    if adds and place.id in context.stops and not (more or less):
        # "Add half an hour to the castle" is worded like "keep half an hour for the castle".
        draft.either(
            *({"stays": {place.id: minutes + it}} for it in (context.trip.stay_at(place), 0))
        )
    elif more and context.under_way and place.id == context.focus and minutes <= _A_WHILE:
        draft.ask("do", "longer")
        clause.drop(*sights)
    else:
        total = (
            context.trip.stay_at(place) + (minutes if more else -minutes)
            if more or less
            else minutes
        )
        draft.unsure |= total <= 0
        draft.wish(stays={place.id: min(max(total, 5), DAY_MINUTES)})
    clause.take("most", "this", "fine", "changed")
    return True
