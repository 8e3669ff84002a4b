"""An outing: the day that a group is deciding on, its members, and what each has asked for."""

import datetime as dt
import secrets
from typing import Literal, Self

from pydantic import AwareDatetime, Field

from cities.base import Model
from cities.keys import key_of
from cities.model import Money
from solver.plans import Option, Plan
from solver.trip import Ids, Trip

Opinion = Literal["want", "not", "top"]
Stage = Literal["voting", "runoff", "planned"]


class Candidate(Model):
    """A day that the group could have: the trip as it was asked, and a plan of one option."""

    trip: Trip
    plan: Plan

    @property
    def option(self) -> Option:
        return self.plan.options[0]

    @property
    def visited(self) -> list[str]:
        return [visit.place for visit in self.option.visits]

    @property
    def key(self) -> str:
        """It depends on the places alone, so a vote outlives a new plan with the same day."""
        return key_of("\n".join(sorted(self.visited)))

    @property
    def members_served(self) -> int:
        """How many get at least one wish."""
        return sum(map(bool, self.option.shares.values()))


class Outing(Model):
    id: int
    chat_id: int
    thread_id: int | None = None
    code: str = Field(default_factory=lambda: secrets.token_urlsafe(12))
    """Names the outing in links to a private chat."""
    begun: AwareDatetime
    frame: Trip
    """What the organiser set, and the pins that were proposed. Once planned, the planned trip."""
    city_version: int
    has_city: bool = False
    """The city has been chosen, and is not merely the likeliest."""
    proposed: Ids = ()
    numbered: Ids = ()
    """The places that the ballot has shown, in the order of their numbers."""
    stage: Stage = "voting"
    view: str | None = None
    """The screen that the card shows instead of the stage's own."""
    page: int = 0
    revision: int = 0
    candidates: tuple[Candidate, ...] = ()
    """In a runoff the days to choose from, fairest first. Once planned, the one that won.

    A plan that is made again on the road is in the day alone.
    """


class Member(Model):
    user_id: int
    name: str
    key: str = Field(default_factory=lambda: secrets.token_hex(4))
    """Stands for the member in trips and plans, which so hold nothing personal."""
    organises: bool = False
    wants: Ids = ()
    objects_to: Ids = ()
    top_pick: str | None = None
    choice: str | None = None
    """The candidate that they back in the runoff."""

    @property
    def has_voted(self) -> bool:
        return bool(self.wants or self.objects_to)

    def holds(self, opinion: Opinion, place: str) -> bool:
        held = {"want": self.wants, "not": self.objects_to, "top": (self.top_pick,)}
        return place in held[opinion]

    def voting(self, opinion: Opinion, place: str) -> Self:
        """A top pick is a wish too, and the one before it stays a wish."""
        if opinion == "not":
            bare = self.taking_back("want", place)
            return bare.but(objects_to=(*bare.objects_to, place))
        wisher = self if place in self.wants else self.taking_back("not", place)
        wants = tuple(dict.fromkeys((*self.wants, place)))
        return wisher.but(wants=wants, top_pick=place if opinion == "top" else self.top_pick)

    def taking_back(self, opinion: Opinion, place: str) -> Self:
        """A top pick that is taken back stays a wish."""
        unpicked = self.but(top_pick=None) if self.top_pick == place else self
        if opinion == "top":
            return unpicked
        return unpicked.but(
            wants=[one for one in self.wants if one != place],
            objects_to=[one for one in self.objects_to if one != place],
        )


class Needs(Model):
    back: dt.time | None = None
    """In local time."""
    step_free: bool = False
    spending_cap: Money | None = None
