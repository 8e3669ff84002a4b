"""What a line is read against, and what comes of it."""

import datetime as dt
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any

from bot.language import ENGLISH
from bot.reading.tokens import Token, Tokeniser
from cities.base import InputError, Model
from cities.index import CityIndex
from cities.model import City, Place
from solver.clock import wall_minutes
from solver.trip import Ids, Trip
from solver.wishes import Wishes


@dataclass(frozen=True)
class Context:
    city: City
    trip: Trip
    now: dt.datetime
    language: str = ENGLISH
    stops: Ids = ()
    """The plan's stops, as it numbers them. Empty before there is a plan."""
    focus: str | None = None
    """The place that "this" means: the one on the screen, or the next stop."""
    screen: str = ""
    """Where a question is open, a bare time or name is its answer."""
    under_way: bool = False
    cities: CityIndex | None = None

    @property
    def here(self) -> dt.datetime:
        return self.now.astimezone(self.city.zone)

    def place(self, place_id: str) -> Place:
        return self.trip.places(self.city)[place_id]


class Ask(Model):
    """What a line asks for besides a change: an answer, or what one of the buttons does."""

    topic: str
    detail: str = ""
    """Such as "toilets" for the topic "nearby", or "undo" for "do"."""
    places: Ids = ()
    date: dt.date | None = None
    time: dt.time | None = None


class Reading(Model):
    """It has `wishes` only if every word was accounted for. If not, it may have `choices`."""

    wishes: Wishes = Wishes()
    asks: tuple[Ask, ...] = ()
    choices: tuple[Wishes, ...] = ()
    """Likely readings, or what may help. The traveller picks one, or none."""
    unread: tuple[str, ...] = ()
    passed: tuple[str, ...] = ()
    """Words that stood beside the wishes, and were taken for a reason or for small talk."""
    unsure: bool = False
    about_deadline: bool = False
    """What is in doubt may be when to be back, or the ship's clock."""
    sails: dt.time | None = None
    """The departure from which the deadline was only assumed."""
    city: str | None = None
    """The one that the line names. If it is not the context's, read the line again there."""
    town: str | None = None
    """Words that look like a town which giro lacks."""
    names: tuple[str, ...] = ()
    """Words that look like places which the city's list lacks."""
    language: str | None = None
    """The language that the line is in, if that is neither the reader's nor English."""


@dataclass
class Draft:
    """What the rules have found so far."""

    context: Context
    line: Tokeniser
    fields: dict[str, Any] = field(default_factory=dict)
    asks: list[Ask] = field(default_factory=list)
    offers: list[dict[str, Any]] = field(default_factory=list)
    """What may help, though nobody asked for it."""
    forks: list[list[dict[str, Any]]] = field(default_factory=list)
    """For each thing that could be read in several ways, those ways."""
    unread: list[Token] = field(default_factory=list)
    unsure: bool = False
    effects: set[str] = field(default_factory=set)
    """Of the clause in hand: the fields that it wishes for, and the roles of its times."""

    def wish(self, **fields: Any) -> None:
        """Two different wishes for one thing leave the line in doubt."""
        plain = (name for name, value in fields.items() if not isinstance(value, list | dict))
        self.unsure |= any(self.fields.get(name, fields[name]) != fields[name] for name in plain)
        self.fields = merged(self.fields, fields)
        self.effects |= fields.keys()

    def either(self, *ways: dict[str, Any]) -> None:
        self.forks.append(list(ways))
        self.unsure = True

    def ask(self, topic: str, detail: str = "", **rest: Any) -> None:
        if (ask := Ask(topic=topic, detail=detail, **rest)) not in self.asks:
            self.asks.append(ask)

    def gives_more_time(self, fields: dict[str, Any]) -> bool:
        trip = self.context.trip
        if trip.back is None or fields.get("date", trip.date) != trip.date:
            return False
        moved = trip.but(ship_ahead=fields.get("ship_ahead", trip.ship_ahead))
        with suppress(InputError):
            return wall_minutes(moved, fields.get("back", trip.back)) > wall_minutes(
                trip, trip.back
            )
        return False

    def phrases(self, tokens: Sequence[Token]) -> list[str]:
        """Words as they were typed, those that stand close together as one phrase."""
        spans: list[list[int]] = []
        for token in sorted(tokens, key=lambda token: token.first):
            if spans and token.first <= spans[-1][1] + 1:
                spans[-1][1] = max(spans[-1][1], token.after)
            else:
                spans.append([token.first, token.after])
        return [self.line.text(first, after) for first, after in spans]


def merged(fields: dict[str, Any], more: dict[str, Any]) -> dict[str, Any]:
    joined = fields | more
    for name in fields.keys() & more.keys():
        if isinstance(more[name], list):
            joined[name] = fields[name] + [one for one in more[name] if one not in fields[name]]
        elif isinstance(more[name], dict):
            joined[name] = fields[name] | more[name]
    return joined
