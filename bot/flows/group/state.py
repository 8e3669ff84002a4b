"""An outing as its screens see it."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Self

from telegram.constants import ChatID

from bot.chat.actions import Stamp
from bot.chat.keys import with_key
from bot.chat.screen import excerpt
from bot.chat.turn import User
from bot.flows.common.state import PlanningState
from bot.flows.common.where import starts_of
from bot.flows.group.actions import Open
from cities.base import InputError, text
from cities.model import City, Place
from solver.clock import deadline
from solver.day.changes import with_deadline_of
from solver.day.model import Day
from solver.edits import fitted_to
from solver.group.ballots import can_visit, with_votes
from solver.group.needs import with_needs
from solver.group.outing import Member, Needs, Outing
from solver.trip import Trip
from solver.wishes import leaves_time

SHARED_IDS = (ChatID.ANONYMOUS_ADMIN, ChatID.FAKE_CHANNEL)
"""Whoever writes as the group or as a channel. They tap, and so vote, under their own ids."""
_LONGEST_NAME = 24


@dataclass(frozen=True, kw_only=True)
class OutingState(PlanningState):
    outing: Outing
    members: Sequence[Member]
    """Whoever has organised, voted or taken a copy. A bot is not told who else is in the chat."""
    needs: Sequence[Needs]
    user: User
    """Who is acting."""
    bot_username: str
    day: Day | None = None
    """Once there is a plan, it holds the deadline and the route."""

    @property
    def trip(self) -> Trip:
        return self.outing.frame

    @property
    def has_city(self) -> bool:
        return self.outing.has_city

    @property
    def page(self) -> int:
        return self.outing.page

    @property
    def card_name(self) -> str:
        return f"outing:{self.outing.id}"

    @property
    def stamp(self) -> Stamp:
        return Stamp(self.outing.id, self.outing.revision)

    @property
    def view(self) -> str:
        """A question that has no answer yet comes before the stage's own screen."""
        missing = "day" if self.trip.date is None else "back" if self.trip.back is None else None
        return self.outing.view or missing or self.outing.stage

    @property
    def is_over(self) -> bool:
        last = deadline(self.trip, self.city)
        return last is not None and last <= self.now

    @property
    def is_lived(self) -> bool:
        """Its day has begun, so a change plans only the rest."""
        return self.day is not None and self.day.begun

    @property
    def is_on_its_day(self) -> bool:
        """It has a day, and the frame is still for that city and date."""
        held, frame = self.day.trip if self.day else None, self.trip
        return bool(held and frame.back and (held.city, held.date) == (frame.city, frame.date))

    @property
    def organiser(self) -> Member | None:
        return next((member for member in self.members if member.organises), None)

    @property
    def voters(self) -> list[Member]:
        return [member for member in self.members if member.user_id not in SHARED_IDS]

    @property
    def me(self) -> Member:
        """Whoever is acting: under their present name, and new if they have not taken part yet."""
        user, name = self.user, excerpt(self.user.name, _LONGEST_NAME)
        known = next((member for member in self.members if member.user_id == user.id), None)
        return known.but(name=name) if known else Member(user_id=user.id, name=name)

    @property
    def asked(self) -> Trip:
        """The trip to plan: the frame, with everyone's votes and needs."""
        return with_needs(with_votes(self.trip, self.city, self.members), self.city, self.needs)

    def find(self, key: str) -> Place:
        place = with_key(key, self.trip.places(self.city).values())
        if place is None or not can_visit(self.trip, place):
            raise InputError(text("That place is not part of this trip's city."))
        return place

    def seen_through(self, day: Day | None) -> Self:
        """With all that its day knows better, unless the organiser is moving to another date."""
        state, frame = replace(self, day=day if day and day.stage != "over" else None), self.trip
        is_settled = state.is_lived or self.outing.stage == "planned"
        if day is None or not ((state.day and is_settled) or state.is_on_its_day):
            return state
        if is_settled or not (day.trip.back and leaves_time(frame, day.trip.back)):
            frame = frame.but(date=day.trip.date, leave=day.trip.leave)
        return state.editing(with_deadline_of(frame, day.trip))

    def noting(self, **changes: object) -> Self:
        return replace(self, outing=self.outing.but(**changes))

    def at(self, view: str | None, page: int = 0) -> Self:
        return self.noting(view=view, page=page)

    def opening(self, view: str, page: int = 0) -> Open:
        return Open(view, page)

    def editing(self, trip: Trip) -> Self:
        return self.noting(frame=trip)

    def with_member(self, member: Member) -> Self:
        by_id = {one.user_id: one for one in (*self.members, member)}
        return replace(self, members=list(by_id.values()))

    def with_everyone(self, **changes: object) -> Self:
        return replace(self, members=[member.but(**changes) for member in self.members])

    def led_by(self, member: Member) -> Self:
        return self.with_everyone(organises=False).with_member(member.but(organises=True))

    def in_city(self, city: City) -> Self:
        """A newer version of the city keeps the votes and pins. Another city does not."""
        if (city.id, city.version) == (self.city.id, self.city.version):
            return self
        moved = replace(self, city=city).noting(city_version=city.version)
        if city.id == self.city.id:
            return moved.editing(fitted_to(self.trip, self.city, city)[0])
        if not (starts := starts_of(city)):
            raise InputError(text("That city is no longer on offer."))
        frame = self.trip.but(city=city.id, origin=starts[0].id, pins=(), bookings={}, stays={})
        blank = moved.with_everyone(wants=(), objects_to=(), top_pick=None)
        return blank.noting(frame=frame, proposed=())

    def voting_again(self) -> Self:
        return self.noting(stage="voting", candidates=()).at(None).with_everyone(choice=None)
