"""Reading a whole line, such as "Bari tomorrow 9-16:30, castle and basilica, on foot"."""

from collections.abc import Collection, Iterator, Sequence
from contextlib import suppress
from copy import copy
from itertools import islice, product
from typing import Any

from pydantic import ValidationError

from bot.language import ENGLISH
from bot.reading.asking import GETTING_BACK, IDLE, is_about_the_deadline, take_asks
from bot.reading.clauses import QUANTITIES, Clause, clauses_of
from bot.reading.dates import DAYS, take_day
from bot.reading.deadline import Times, settle
from bot.reading.ends import take_ends
from bot.reading.gist import Gist, has_examples
from bot.reading.intents import Attempt
from bot.reading.lengths import take_delay, take_lengths, take_ship_clock, take_zone
from bot.reading.lexicon import FILLER, Lexicon, codes, in_play, lexicon, tidy, words_of
from bot.reading.naming import city_named, mark_stops, names_unknown, town_unknown
from bot.reading.opinion import MOST_CHOICES, weighed
from bot.reading.places import Names, names_in
from bot.reading.result import Context, Draft, Reading, merged
from bot.reading.schedule import SPENT, take_times
from bot.reading.talk import (
    correct_places,
    denies_a_refusal,
    drop_old_days,
    drop_old_times,
    is_against,
    is_strange,
    is_worth_saying,
    join_pronouns,
    take_asides,
)
from bot.reading.tokens import Token, Tokeniser, likelier
from bot.reading.wanting import take_wants
from bot.reading.warrant import is_warranted, sets_a_deadline, warrants_more_time
from cities.base import InputError
from solver.clock import shifted
from solver.wishes import Wishes

LONGEST_LINE = 500

_WHEN = {"date", "leave", "back"}
_SAID_BY_A_PLAN = {"no", "as_it_is", "thanks", "plan", "left_out"}
_SCREENS = {"start": "leave", "back": "back", "finish": "back", "buffer": "buffer", "clock": "ship"}
_SCREENS |= {"berthed": "tender", "budget": "cap", "lunch": "lunch", "leave": "leave"}
_SCREENS |= {"arrive": "leave"}
_LUNCHTIMES = {"earlier": ("11:30", "12:00"), "later": ("13:00", "13:30", "14:00")}
_WITH_A_CUE = {"berthed": "not", "arrive": "late"}


def read_line(typed: str, context: Context) -> Reading:
    """In the reader's language and English. A line in another of ours gives only choices."""
    line = typed[:LONGEST_LINE]
    reading, is_clean = _read(line, context, likelier(line, context.language))
    if len(typed) > LONGEST_LINE:
        return _in_doubt(reading)
    if not is_clean and (code := _other_language(line, context.language)):
        with suppress(InputError):
            other = _read(line, context, in_play(code, ENGLISH))[0]
            if len(" ".join(other.unread)) < len(" ".join(reading.unread)) or not other.unread:
                return _in_doubt(other).but(language=code)
    return reading


def _other_language(line: str, own: str) -> str | None:
    words = [word.plain for word in words_of(tidy(line))]
    in_play_now = sum(lexicon(own).knows(word) or lexicon(ENGLISH).knows(word) for word in words)
    known = {code: sum(map(lexicon(code).knows, words)) for code in codes()}
    best = max(known, key=known.__getitem__)
    return best if known[best] > in_play_now else None


def _in_doubt(reading: Reading) -> Reading:
    if not reading.wishes:
        return reading
    return reading.but(wishes=Wishes(), choices=[reading.wishes], unsure=True)


def _read(line: str, context: Context, words: Lexicon) -> tuple[Reading, bool]:
    """Also says whether it knew every word as it was typed."""
    names = [names_in(context.city), *([Names(context.trip.pins)] if context.trip.pins else [])]
    tokeniser = Tokeniser(line, words, names, context.cities, context.stops)
    draft, tokens = Draft(context, tokeniser), tokeniser.tokens()
    is_clean = not tokeniser.typos and not any(one.is_strange for one in tokens)
    town = town_unknown(tokens, draft)
    city = None if town else city_named(tokens, draft)
    if town or city not in (None, context.city.id):
        days = [
            {"topic": "days", "detail": round(t.number or 0)} for t in tokens if t.kind == "days"
        ]
        unread = [town] if town else []
        return Reading(city=city, town=town, asks=days[:1], unread=unread), is_clean
    tokens = [token for token in tokens if token.kind != FILLER]

    def by_rules(left_out: Collection[range]) -> Attempt:
        kept = [copy(one) for one in tokens if not any(one.first in part for part in left_out)]
        clauses, draft = clauses_of(kept), Draft(context, tokeniser)
        return Attempt(
            _read_clauses(clauses, draft, city), [it for it in clauses if it.whole], draft
        )

    # The examples were all sent to a plan, and none answers a screen's question.
    is_on_a_plan = context.stops and (context.screen == "plan" or context.under_way)
    if is_on_a_plan and has_examples(words.code):
        return weighed(Gist(tokeniser, tokens), by_rules), is_clean
    return by_rules(()).reading, is_clean


def _read_clauses(clauses: Sequence[Clause], draft: Draft, city: str | None) -> Reading:
    deadlines = list(filter(is_about_the_deadline, clauses))
    times, previous, timed = Times(), "", []
    drop_old_times(clauses, draft)
    drop_old_days(clauses)
    for clause in clauses:
        mark_stops(clause, draft)
    correct_places(clauses)
    draft.unsure |= denies_a_refusal(clauses)
    join_pronouns(clauses)
    asides = take_asides(clauses)
    for clause in clauses:
        draft.effects, so_far = set(), bool(draft.fields or times.moments)
        previous = _take_clause(clause, draft, times, previous, is_first=clause is clauses[0])
        draft.unsure |= not is_warranted(clause, draft.effects, on_a_plan=bool(draft.context.stops))
        # What a correction takes back is anyone's guess.
        draft.unsure |= clause.joint == "oops" and so_far
        # "We don't eat meat or fish" wishes for no fish.
        draft.unsure |= clause.joint == "or" and bool(draft.effects) and previous != "no"
        timed += [clause] * sets_a_deadline(draft.effects)
    if draft.fields.get("date", draft.context.here.date()) != draft.context.here.date():
        draft.fields.pop("now", None)  # "It is Thursday now".
    sails = settle(times, draft, names_a_day=bool(city or draft.fields.keys() & {"date", "origin"}))
    if draft.context.stops and not city and draft.fields.keys() & _WHEN == {"date", "back"}:
        # "On Friday, all aboard is at 3" need not be about this plan.
        draft.unsure |= draft.fields["date"] != draft.context.trip.date
    if draft.gives_more_time(draft.fields):
        # When a ship sails says nothing against an all-aboard time that was given.
        draft.unsure |= sails is not None and not city and draft.context.screen != "back"
        _doubt_more_time(draft, timed)
    if asides and not _bears_out(asides, draft, any(one.had("thanks") for one in clauses)):
        for aside in asides:
            aside.tokens = list(aside.whole)
        draft.unsure = True
    reading = _outcome(draft, clauses)
    passed = [token for aside in filter(is_worth_saying, asides) for token in aside.whole]
    reading = reading.but(passed=draft.phrases(passed) if reading.wishes else [])
    in_doubt = any(token in draft.unread for clause in deadlines for token in clause.whole)
    open_ended = (clause for clause in clauses if not clause.had("lunch", "dinner", "hours"))
    in_doubt |= any(clause.has("time") for clause in open_ended)
    in_doubt |= bool(deadlines or "back" in draft.fields) and reading.unsure and not reading.names
    return reading.but(city=city, sails=sails, about_deadline=in_doubt)


def _doubt_more_time(draft: Draft, timed: Sequence[Clause]) -> None:
    trip = draft.context.trip
    draft.unsure |= not all(map(warrants_more_time, timed))
    # A ship that sails later need not board later.
    draft.unsure |= any(clause.had("later") and not clause.had("back") for clause in timed)
    if not timed and trip.back and draft.context.screen != "ship":
        # The deadline may have been given on the city's clock, and then it stays where it is.
        by = draft.fields.get("ship_ahead", trip.ship_ahead) - trip.ship_ahead
        draft.either({"back": shifted(trip.back, by)}, {"back": trip.back})


def _bears_out(asides: Sequence[Clause], draft: Draft, thanked: bool) -> bool:
    """Talk is passed over beside a wish or thanks, and a complaint is no reason to go somewhere."""
    if (
        draft.fields.keys() & {"must", "first", "last", "longer", "interests"}
        and "skip" not in draft.fields
    ):
        return not any(map(is_against, asides))
    if any(map(is_strange, asides)):
        return bool(draft.fields or draft.offers or draft.forks)
    return bool(draft.fields or draft.asks or draft.offers or draft.forks or thanked)


def _take_clause(clause: Clause, draft: Draft, times: Times, previous: str, is_first: bool) -> str:
    # "It is not that…" is no answer.
    is_a_no = clause.only("not", *IDLE) and clause.has("not") and not clause.has("is")
    if is_a_no and is_first and not clause.is_question:
        draft.ask("no")
        clause.take("not")
    is_ahead = clause.has("taxi", "taxis", "transit") and not draft.context.under_way
    for token in clause.all("do") if is_ahead or clause.has("time", "earlier", "later") else ():
        # "Get us back by 2" gives a deadline, and is no call to turn back now.
        token.kind = {"home": "back", "done": "finish", "end": "back"}.get(token.value, "do")
    take_asks(clause, draft)
    draft.unsure |= clause.is_condition and not clause.only(*IDLE)
    clause.take("if")
    if not (times.clock or times.moments):
        take_delay(clause, draft)
    take_ship_clock(clause, draft, times)
    take_zone(clause, draft)
    _take_day(clause, draft)
    take_ends(clause, draft)
    is_timed = take_lengths(clause, draft, times)
    is_timed |= take_times(clause, draft, times)
    if is_timed:
        sights = clause.has("place") and not clause.had("from")
        clause.take(*(kind for kind in SPENT if not (sights and kind == "start")))
    else:
        _take_bare_cues(clause, draft, times)
    if clause.has("town") and clause.only("town", "vehicle", "want", "plan", "after", *IDLE):
        clause.take("vehicle", "after")
    clause.take("town") if clause.had(*DAYS) or draft.context.city.id in _towns(clause) else None
    return take_wants(clause, draft, previous)


def _towns(clause: Clause) -> set[str]:
    return {token.town for token in clause.all("town")}


def _take_day(clause: Clause, draft: Draft) -> None:
    context = draft.context
    about_time = clause.only(*DAYS, *QUANTITIES, *SPENT, *IDLE, "town", "part", "next", "next_week")
    says_now = clause.has("now") and not clause.has(*GETTING_BACK, "changed", "finish")
    says_now &= not (clause.has("is") and clause.has("weekday", "date", "time"))
    if (
        says_now
        and about_time
        and not context.under_way
        and not clause.has("start", "leave") * clause.has("time")
    ):
        draft.wish(now=True)
        clause.take("start", "leave", "from")
    if clause.has("now") and clause.has("place") and context.stops and not context.under_way:
        # "The castle right away" may ask for it first.
        draft.unsure |= not clause.has("drop", "hours", *QUANTITIES)
    if not clause.has("not") or not about_time:
        clause.take("now")
    day = take_day(clause, draft)
    # "No museums today" does not move a day that is planned for tomorrow.
    is_known = day in (context.here.date(), context.trip.date) or clause.has("rain", "hot")
    in_passing = is_known and not about_time and context.stops
    if day and not in_passing and day != context.trip.date and context.stops:
        # "Our flight is on Saturday at 6" need not be about this plan.
        draft.unsure |= clause.has("back", "departs", "vehicle") and not clause.has("town")
    if day and not in_passing:
        draft.wish(date=day)
        clause.take(*(() if clause.has(*QUANTITIES) else ("changed", "start", "arrive", "berthed")))


def _take_bare_cues(clause: Clause, draft: Draft, times: Times) -> None:
    """ "Start later" names no time, so the screen that asks for one opens."""
    asides = ("earlier", "later", "changed", "more", "less", "want", "vehicle", "plan", *IDLE)
    cue = clause.find(*_SCREENS)
    told = {token.kind for token in clause.tokens} - {"want", *IDLE}
    if told in ({"back", "same"}, {"back", "not", "changed"}):
        draft.ask("as_it_is")
        clause.tokens.clear()
        return
    if cue and cue.kind == "lunch" and "other" in clause.marks and clause.only("lunch", *asides):
        clause.tokens.append(Token("changed", 0, 0))
    if cue is None or not clause.only(*asides, cue.kind, _WITH_A_CUE.get(cue.kind, "")):
        return
    if cue.kind == "clock" and len(clause.tokens) == 1 and times.moments:
        times.clock = cue.value
    elif cue.kind == "berthed" and not clause.has("not"):
        pass
    elif cue.kind in ("lunch", "arrive") and not clause.has("earlier", "later", "changed", "late"):
        return
    elif cue.kind == "lunch" and (way := clause.find(*_LUNCHTIMES)):
        draft.offers += [{"lunch_from": time} for time in _LUNCHTIMES[way.kind]]
    else:
        sails = cue.kind == "leave" and clause.has("vehicle")
        draft.ask("open", "back" if sails else _SCREENS[cue.kind])
    clause.tokens.clear()


def _outcome(draft: Draft, clauses: Sequence[Clause]) -> Reading:
    names = [name for clause in clauses for name in names_unknown(clause, draft, len(clauses) == 1)]
    for clause in clauses:
        if _is_said_twice(clause, draft.fields):
            continue
        spare = (*IDLE, "want", *["people"] * (not clause.had("place")), "this", "plan", "and")
        draft.unread += [token for token in clause.tokens if token.kind not in spare]
    fields, said = draft.fields, {token.kind for clause in clauses for token in clause.whole}
    unsure = draft.unsure or bool(draft.unread) or _contradicts(fields)
    unsure |= bool(fields) and any(ask.detail in ("undo", "cancel") for ask in draft.asks)
    # "Back by 3, in time for tea" asks for no café.
    pauses = "rest" in fields or any(ask.topic == "coffee" for ask in draft.asks)
    unsure |= "back" in fields and pauses
    asks = [ask for ask in draft.asks if not (fields and {ask.topic, ask.detail} & _SAID_BY_A_PLAN)]
    if not (unsure or asks or fields or draft.offers):
        talk = [kind for kind in ("thanks", "praise", "yes", "hello") if kind in said][:1]
        return Reading(asks=[{"topic": "thanks" if one == "praise" else one} for one in talk])
    if not unsure and (wishes := _valid([fields])):
        is_met = any(fields.keys() & offer.keys() for offer in draft.offers)
        return Reading(wishes=wishes[0], asks=asks, choices=[] if is_met else _valid(draft.offers))
    return Reading(
        asks=[ask for ask in asks if ask.topic not in ("do", "no", "as_it_is", "coffee", "open")],
        choices=_valid([one for one in _likely(draft) if not _contradicts(one)])[:MOST_CHOICES],
        unread=draft.phrases(draft.unread),
        names=names,
        unsure=True,
    )


def _is_said_twice(clause: Clause, fields: dict[str, Any]) -> bool:
    """As in "the times have changed, 11 to 6" and "too much walking, shorten it"."""
    kinds = {token.kind for token in clause.whole} - {*IDLE, "plan"}
    if kinds in ({"changed"}, {"changed", "hours"}):
        return bool(fields.keys() & _WHEN)
    if kinds - {"vehicle", "arrive"} == {"late"}:
        return "leave" in fields and "back" not in fields
    if kinds == {"drop", "stops"}:
        return fields.get("stops") == "less"
    if kinds - {"more"} in ({"not"}, {"ne"}) and clause.marks & {"other", "more"}:
        return bool(fields.get("only"))  # "Only the castle, nothing else".
    return kinds == {"shorter"} and "less" in (fields.get("walking"), fields.get("stops"))


def _contradicts(fields: dict[str, Any]) -> bool:
    wanted = {*fields.get("must", ()), *fields.get("longer", ()), fields.get("first")}
    both_ways = set(fields.get("interests", ())) & set(fields.get("no_interests", ()))
    if fields.keys() >= {"now", "leave"}:
        return True
    return bool(wanted & set(fields.get("skip", ()))) or (
        bool(both_ways) and not fields.get("skip_kinds")
    )


def _likely(draft: Draft) -> Iterator[dict[str, Any]]:
    """What was read, in each way that it could be. A word that was not read may undo a wish."""
    for ways in islice(product(*draft.forks), MOST_CHOICES):
        fields = draft.fields
        for way in ways:
            fields = merged(fields, way)
        if fields:
            yield fields
    if draft.fields.keys() in ({"must"}, {"shorter"}):
        yield {"skip": next(iter(draft.fields.values()))}
    if draft.fields.keys() in ({"must", "lunch"}, {"skip", "lunch"}):
        # "Drop the castle and lunch" may drop both.
        yield {"skip": draft.fields.get("skip") or draft.fields["must"], "lunch": False}
    yield from draft.offers


def _valid(choices: list[dict[str, Any]]) -> list[Wishes]:
    valid: list[Wishes] = []
    for fields in choices:
        with suppress(ValidationError):
            valid += [wishes for wishes in [Wishes(**fields)] if wishes not in valid]
    return valid
