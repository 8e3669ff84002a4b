"""Intents, which say what a line asks for and not of what: from a reading, and back to one.

An intent is a field of `Wishes` ("skip"), with its value where that is a direction
("walking=less"), or the topic of a question ("?hours"). "skip+" is for more places than one.
"""

from collections.abc import Collection, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from pydantic import ValidationError

from bot.reading.asking import places_asked_about
from bot.reading.clauses import OLDEST_CHILD, QUANTITIES, Clause
from bot.reading.dates import DAYS, date_of
from bot.reading.result import Ask, Context, Draft, Reading
from bot.reading.tokens import Token
from bot.reading.wanting import FOR_KIDS, for_sort, with_mode
from solver.clock import leaves_at
from solver.wishes import Wishes

DEADLINE = {"back", "ship_ahead", "buffer", "tender_minutes"}
COUNTED = (*QUANTITIES, "money", "km")
THINGS = (
    *("place", "kind", "hub", "town", "sort", "near", "cuisine", "national", "diet", "dinner"),
    *(*COUNTED, "days", *DAYS),
)
"""Beside a wish, none of these may be left over."""

_DIRECTIONS = ("walking", "stops", "mode", "pace", "step_free", "indoor", "taxi", "taxi_back")
_IMPLIED = {
    "kids": ("interests", "pace=relaxed"),
    "skip_kinds": ("no_interests",),
    "taxi=False": ("taxi_back=False",),
    "walking=less": ("mode=fastest",),
    "back": ("last_tender",),
    **dict.fromkeys(("stays", "bookings"), ("must", "must+")),
    **dict.fromkeys(("cuisine", "diet", "lunch_from"), ("lunch=True",)),
}
_LISTS = ("skip", "must", "maybe", "longer", "shorter")
_AMOUNTS = {"max_walk_km": "km", "spending_cap": "money", "max_stops": "number"}
_AMOUNTS |= {"buffer": "length", "tender_minutes": "length"}
_COMPARED = ("more", "less", "longer", "shorter", "earlier", "later", "over", "out", "from", "drop")
_DETAILS = {"nearby": ("near",), "lunch": ("cuisine", "diet"), "cannot": ("cannot",)}


@dataclass(frozen=True)
class Attempt:
    """What the rules made of a line."""

    reading: Reading
    clauses: list[Clause]
    draft: Draft

    @cached_property
    def intents(self) -> set[str]:
        return intents_of(self.reading.wishes, self.reading.asks)

    def as_if(self, intents: Collection[str]) -> Reading | None:
        return _reading_for(intents, [one for it in self.clauses for one in it.whole], self.draft)


def intents_of(wishes: Wishes, asks: Sequence[Ask] = ()) -> set[str]:
    fields = wishes.model_dump(exclude_defaults=True)
    found = {
        f"{name}={value}" if name in (*_DIRECTIONS, "lunch") or value == 0 else name
        for name, value in fields.items()
    }
    found |= {f"{name}+" for name in ("skip", "must") if len(fields.get(name, ())) > 1}
    found |= {"kids"} if "family" in wishes.interests and wishes.pace == "relaxed" else set()
    found -= {part for intent in found for part in _IMPLIED.get(intent, ())}
    idle = ("as_it_is", *["thanks"] * (bool(found) or len(asks) > 1))
    return found | {f"?{ask.topic}" for ask in asks if ask.topic not in idle}


def _reading_for(intents: Collection[str], tokens: Sequence[Token], draft: Draft) -> Reading | None:
    """None unless each intent finds its things in the line, and each thing has an intent."""
    things = Clause([one for one in tokens if one.kind in THINGS], whole=tuple(tokens))
    things.drop(*(one for one in things.tokens if _is_no_news(one, things, draft.context)))
    fields: dict[str, Any] = {}
    asks: list[Ask] = []
    for intent in sorted(one for one in intents if one[-1] != "+"):
        if intent[0] == "?" and (ask := _ask(intent[1:], things, draft)):
            asks.append(ask)
            continue
        more = _fields(intent, things, draft.context, several=f"{intent}+" in intents)
        if not more or more.keys() & fields.keys():
            return None
        fields |= more
    with suppress(ValidationError):
        if (fields and not things.tokens) or (asks and not fields):
            return Reading(wishes=Wishes(**fields), asks=asks)
    return None


def _is_no_news(token: Token, things: Clause, context: Context) -> bool:
    """The plan's own town and day, where a taxi back goes, the kind in "Luxembourg gardens"."""
    if token.kind == "day":
        return date_of(token, context.here.date(), things) == context.trip.date
    if token.places and token.place.id == context.trip.home and things.had("taxi", "taxis"):
        return True
    if token.kind == "sort":
        return any(one.after == token.first for one in things.all("place"))
    return token.kind == "town" and token.town == context.city.id


def _fields(intent: str, things: Clause, context: Context, several: bool) -> dict[str, Any]:
    name, _, value = intent.partition("=")
    if value:
        return with_mode({name: value}, context.trip)
    if name == "kids":
        things.drop(*(one for one in things.all("number") if (one.number or 0) <= OLDEST_CHILD))
        return FOR_KIDS
    if name != "back" and things.has(*COUNTED) and things.had("too", "toomuch"):
        return {}  # "Noon is too early" and "two hours is too much" ask for neither.
    if name in (*_LISTS, "first", "last", "stays", "bookings"):
        return _of_sights(name, things, context, several)
    if name in ("origin", "end") and (hub := _only(things, "place")) and hub.place.is_origin:
        return {name: hub.place.id}
    if any("shared" in one.tones for one in things.whole) and things.has("money"):
        return {}  # A cap is for each person.
    if name in _AMOUNTS and (amount := _only(things, _AMOUNTS[name])):
        return {name: amount.minutes or amount.number}
    if name == "diet" and (diet := _only(things, "diet")):
        return {name: diet.value}
    if name == "cuisine" and (food := _only(things, "cuisine", "national")):
        return {name: food.value, "lunch": True}
    if name in ("interests", "skip_kinds") and (sort := _only(things, "sort")):
        return for_sort(sort, "yes" if name == "interests" else "no", context)
    if name == "date" and (day := _only(things, *DAYS)) and not things.had("next", "next_week"):
        # "A week from today" is not today.
        is_today = (day.kind, day.value) == ("day", "0")
        return {} if is_today else {name: date_of(day, context.here.date(), things)}
    if name in ("leave", "lunch_from", "back") and (hour := _only(things, "time")) and hour.time:
        leave = leaves_at(context.trip)
        return {name: hour.time.after(leave) if name == "back" else hour.time.as_departure()}
    return {}


def _of_sights(name: str, things: Clause, context: Context, several: bool) -> dict[str, Any]:
    sights = [one for one in things.all("place") if not one.place.is_origin]
    places = list(dict.fromkeys(one.place.id for one in sights))
    if not (places and all(one.sure for one in sights)) or (len(places) > 1) != several:
        return {}
    is_a_range = several and things.had("dash", "to", "at", "until")
    if is_a_range or any(one.has_own_verb for one in sights[1:]):
        return {}
    things.drop(*sights)
    if name in _LISTS:
        return {name: places}
    if name in ("first", "last"):
        return {name: places[0]}
    amount = _only(things, "length" if name == "stays" else "time")
    is_added = any(one.tones & {"other", "still"} for one in things.whole)
    is_added |= name == "stays" and things.had("want") and places[0] in context.stops
    if amount is None or is_added or things.had(*_COMPARED):
        return {}
    start = amount.time.as_departure() if amount.time else None
    return {name: {places[0]: start if name == "bookings" else amount.minutes}}


def _only(things: Clause, *kinds: str) -> Token | None:
    found = things.take(*kinds)
    return found[0] if len(found) == 1 else None


def _ask(topic: str, things: Clause, draft: Draft) -> Ask | None:
    places = places_asked_about(things)
    detail = next((one.value for one in things.whole if one.kind in _DETAILS.get(topic, ())), "")
    if not detail and topic == "nearby" and things.had("taxi"):
        detail = "taxi"
    if not detail and topic == "cannot" and things.had("book", "tickets"):
        detail = "book"
    lacks = {
        "thanks": things.has(*QUANTITIES),
        "nearby": not (detail or things.had("around")),
        **dict.fromkeys(("about", "stay"), not places),
        # It may be about a place that giro lacks.
        **dict.fromkeys(("hours", "price", "distance", "access"), things.has("kind", "town")),
    }
    if lacks.get(topic):
        return None
    date = next((ask.date for ask in draft.asks if ask.date), draft.fields.get("date"))
    return Ask(topic=topic, detail=detail, places=places, date=date)
