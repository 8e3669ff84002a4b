"""An outing as its screens see it."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import datetime
from typing import Self

from telegram.constants import ChatID

from bot.chat.actions import Stamp
from bot.chat.screen import excerpt
from bot.chat.turn import User
from bot.flows.trip.state import PLAN, TripState
from cities.base import InputError, text
from cities.index import starts_of
from cities.model import City, Place
from solver.clock import deadline, leave_time
from solver.day.changes import with_deadline_of
from solver.day.model import Day
from solver.edits import fitted_to, moved
from solver.group.ballots import ballot, with_votes, with_votes_of
from solver.group.needs import with_needs
from solver.group.outing import Member, Needs, Outing, Stage
from solver.trip import Trip
from solver.wishes import leaves_time
from storage.trips import Bookmark, TripRecord, seen_through

SHARED_IDS = (ChatID.ANONYMOUS_ADMIN, ChatID.FAKE_CHANNEL)
"""Whoever writes as the group or as a channel. They tap, and so vote, under their own ids."""
PLACES_SHOWN = 6
_LONGEST_NAME = 24


@dataclass(frozen=True, kw_only=True)
class OutingState(TripState):
    """A trip's screens read its plan in `record`, and what they change goes to the outing."""

    outing: Outing
    members: Sequence[Member]
    """Whoever has organised, voted or taken a copy. A bot is not told who else is in the chat."""
    needs: Sequence[Needs]
    user: User
    """Who is acting."""
    bot_username: str
    day: Day | None = None
    """Until it is over. It holds the deadline and the route."""

    @property
    def trip(self) -> Trip:
        return self.outing.frame

    @property
    def has_city(self) -> bool:
        return self.outing.has_city

    @property
    def card_name(self) -> str:
        return f"outing:{self.outing.id}"

    @property
    def stamp(self) -> Stamp:
        return Stamp(self.outing.id, self.outing.revision)

    @property
    def bookmark(self) -> Bookmark:
        """A question that has no answer yet comes before the stage's own screen."""
        missing = "day" if self.trip.date is None else "back" if self.trip.back is None else None
        return Bookmark(view=self.outing.view or missing or self.stage, page=self.outing.page)

    @property
    def stage(self) -> Stage:
        return self.outing.stage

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
    def day_due(self) -> datetime | None:
        """When a group that has no day to warn it gets one: a quarter into its hours."""
        trip = self.within_needs
        first, last = leave_time(trip, self.city), deadline(trip, self.city)
        if self.stage == "planned" or self.is_on_its_day or not (first and last):
            return None
        return first + (last - first) / 4 if self.now < last else None

    @property
    def has_votes_or_proposals(self) -> bool:
        return bool(self.outing.proposed) or any(one.has_voted for one in self.members)

    def is_replaced_by(self, city: City) -> bool:
        """Going to that city would cost the group a day that it has set, or wishes for one."""
        is_begun = self.has_votes_or_proposals or (self.has_city and self.trip.back is not None)
        return is_begun and city.id != self.city.id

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
    def within_needs(self) -> Trip:
        return with_needs(self.trip, self.city, self.needs)

    @property
    def asked(self) -> Trip:
        """The trip to plan when the vote closes."""
        return with_votes(self.within_needs, self.city, self.members)

    @property
    def ballot(self) -> list[str]:
        return ballot(self.trip, self.city, self.members, self.outing.proposed)

    @property
    def by_number(self) -> dict[int, str]:
        """Without the numbers of places that have left the ballot."""
        listed = set(self.ballot)
        return {n: one for n, one in enumerate(self.outing.numbered, 1) if one in listed}

    def numbering(self) -> Self:
        """A place keeps the number that it was first shown with, since people vote by it."""
        shown = self.paged(self.ballot, PLACES_SHOWN).items if self.view == "voting" else ()
        return self.noting(numbered=tuple(dict.fromkeys((*self.outing.numbered, *shown))))

    def seen_through(self, day: Day | None) -> Self:
        """With its day's deadline, unless the organiser is moving to another date."""
        living = day if day and day.stage != "over" else None
        state, frame = replace(self, day=living, record=record_of(self.outing, day)), self.trip
        if day is None or not (state.is_lived or state.is_on_its_day):
            return state
        if state.is_lived or not (day.trip.back and leaves_time(frame, day.trip.back)):
            frame = frame.but(date=day.trip.date, leave=day.trip.leave, progress=day.trip.progress)
        return state.editing(with_deadline_of(frame, day.trip))

    def framed_by_its_plan(self) -> Self:
        """The frame of a plan is the planned trip, unless the organiser is changing it."""
        if self.stage != "planned" or self.view not in ("planned", "organiser"):
            return self
        return self.editing(self.record.trip)

    def noting(self, **changes: object) -> Self:
        return replace(self, outing=self.outing.but(**changes))

    def at(self, view: str | None, place: Place | None = None, page: int = 0) -> Self:
        return self.noting(view=None if view == PLAN else view, page=page)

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
        state = replace(self, city=city).noting(city_version=city.version)
        if city.id == self.city.id:
            return state.editing(fitted_to(self.trip, self.city, city)[0])
        if not (starts := starts_of(city)):
            raise InputError(text("That city is no longer on offer."))
        blank = state.voting_again().with_everyone(wants=(), objects_to=(), top_pick=None)
        frame = moved(blank.trip, city.id, starts[0].id)
        return blank.noting(frame=frame, proposed=(), numbered=(), view=self.outing.view)

    def voting_again(self) -> Self:
        frame = with_votes_of(self.trip, ()).but(must=())
        reopened = self.noting(stage="voting", candidates=(), frame=frame)
        return reopened.at(None).with_everyone(choice=None)


def record_of(outing: Outing, day: Day | None) -> TripRecord:
    """An outing's plan as a trip holds one. Until it is planned, there is none."""
    record = TripRecord(
        id=outing.id, chat_id=outing.chat_id, trip=outing.frame, city_version=outing.city_version
    )
    if outing.stage != "planned":
        return record
    for made in outing.candidates:
        record = record.but(trip=made.trip, plan=made.plan, chosen=0)
    return seen_through(day, record) if day else record
