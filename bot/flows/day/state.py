"""A day as its card sees it."""

from dataclasses import dataclass, replace
from datetime import datetime
from typing import Final, Self

from bot.chat.actions import Stamp
from bot.chat.card import State
from bot.wording.terms import PlaceNames, place_names
from cities.model import City
from solver.day.alarms import alarms
from solver.day.events import Event, Notice
from solver.day.model import Day

CARD: Final = "card"


@dataclass(frozen=True)
class DayState(State):
    day: Day
    city: City
    now: datetime
    in_group: bool
    screen: str = CARD
    event: Event | None = None
    """What the day is to take before the card is drawn."""
    told: tuple[Notice, ...] = ()
    """What came of that."""

    @property
    def view(self) -> str:
        return "over" if self.day.stage == "over" else self.screen

    @property
    def card_name(self) -> str:
        return f"day:{self.day.id}"

    @property
    def stamp(self) -> Stamp:
        return Stamp(self.day.id, self.day.revision)

    @property
    def names(self) -> PlaceNames:
        return place_names(self.city, self.day.trip)

    @property
    def next_warning(self) -> datetime | None:
        due = alarms(self.day, self.city, self.now)
        return next((alarm.at for alarm in due if alarm.kind == "warn"), None)

    def at(self, screen: str) -> Self:
        return replace(self, screen=screen)

    def taking(self, event: Event) -> Self:
        return replace(self, event=event)
