"""The journey's buttons and reminders. `call` is the id of one of its days."""

from typing import Annotated, Literal

from pydantic import Field

from bot.chat.actions import Action, Index


class Show(Action, code="Jo"):
    view: str = ""
    call: int = 0


class ShowJourney(Action, code="Jj"):
    journey: int


class SetMargin(Action, code="Jm"):
    minutes: Annotated[int, Field(ge=0, le=240)]


class SetZone(Action, code="Jz"):
    zone: Literal["", "Europe/London", "Europe/Rome", "Europe/Athens", "America/New_York"]
    """Empty for each port's own."""


class Dock(Action, code="Jd"):
    """At the first of two names, or at the other."""

    call: int
    other: bool


class ChooseTown(Action, code="Jt"):
    call: int
    number: Index


class StayAboard(Action, code="Jx"):
    call: int


class TryAgain(Action, code="Jr"):
    call: int


class Remove(Action, code="Jq"):
    pass


class TakeAlong(Action, code="Je"):
    what: Literal["pdf", "ics"]


class StayAt(Action, code="Js"):
    place: str


class PlanStay(Action, code="Jp"):
    pass


class Pick(Action, code="Jk"):
    call: int
    place: str


class Move(Action, code="Jw"):
    call: int


class CatchUp(Action, code="Jc"):
    """Add to a day what the days before it missed."""

    call: int


class Exchanges(Action, code="Jg"):
    call: int


class Fetched(Action, code="Jf"):
    pass


class Evening(Action, code="Jv"):
    call: int
    has_asked: bool = False
    """For the forecast, which takes a moment to come."""
