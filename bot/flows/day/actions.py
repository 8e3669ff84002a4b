"""The buttons and reminders of a day that are shared or urgent. Each is stamped with its trip.

Dc and Dz were reminders of an earlier release, and stay unused.
"""

from datetime import datetime
from typing import Annotated, Literal, Self

from pydantic import Field

from bot.chat.actions import Action
from cities.model import Stay
from solver.clock import minute_of, time_of
from solver.trip import Trip

Moment = Annotated[int, Field(ge=0, lt=2**31)]
"""In minutes since 1970."""


class StartDay(Action, code="Ds"):
    pass


class TakeMeBack(Action, code="Db", urgent=True):
    pass


class BackBy(Action, code="Dh", urgent=True):
    taxi: bool


class MoveDeadline(Action, code="Dk", also="Gy"):
    minute: int
    """Of the day, on the ship's clock."""
    ship_ahead: Annotated[int, Field(ge=-720, le=720)]
    against: Moment = 0
    """The deadline that the message named as the present one."""
    tender: Annotated[int, Field(ge=0, le=240)] | Literal[""] = ""
    """Its minutes. Empty leaves the tender as it is."""
    last_tender: Stay | Literal[""] = ""

    @classmethod
    def to(cls, trip: Trip, against: datetime) -> Self:
        assert trip.back is not None
        last: int | Literal[""] = "" if trip.last_tender is None else minute_of(trip.last_tender)
        present = int(against.timestamp()) // 60
        return cls(minute_of(trip.back), trip.ship_ahead, present, trip.tender_minutes, last)

    def applied_to(self, trip: Trip) -> Trip:
        trip = trip.but(back=time_of(self.minute), ship_ahead=self.ship_ahead)
        last = None if self.last_tender == "" else time_of(self.last_tender)
        return trip if self.tender == "" else trip.but(tender_minutes=self.tender, last_tender=last)


class KeepDeadline(Action, code="Dv"):
    minute: int = 0


class Show(Action, code="Do"):
    view: Literal["card", "rest", "where", "end", "nearby", "about", "lunch"]


class TakeAlong(Action, code="Df"):
    what: Literal["ics", "pdf"]


class Alarm(Action, code="Dt", urgent=True):
    """The day's one reminder."""

    unsent: bool = False
    """A warning could not be sent in time, and is to be worded again."""


class Follow(Action, code="Dy"):
    """Has a member's copy take in the group's day, in a turn of its owner's chat."""
