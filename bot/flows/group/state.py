"""An outing as its screens see it."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import datetime
from typing import Self

from telegram.constants import ChatID

from bot.chat.keys import with_key
from bot.chat.screen import excerpt, lines
from bot.chat.turn import User
from bot.flows.common.where import starts_of
from cities.base import InputError, text
from cities.model import City, Place
from solver.clock import deadline
from solver.edits import fitted_to
from solver.trip import Trip
from storage.groups import Member, Needs, Outing

SHARED_IDS = (ChatID.ANONYMOUS_ADMIN, ChatID.FAKE_CHANNEL)
"""Whoever writes as the group or as a channel. They tap, and so vote, under their own ids."""
_LONGEST_NAME = 24


@dataclass(frozen=True)
class OutingState:
    outing: Outing
    members: Sequence[Member]
    """Whoever has organised, voted or taken a copy. A bot is not told who else is in the chat."""
    needs: Sequence[Needs]
    city: City
    cities: Sequence[City]
    now: datetime
    bot_username: str
    notice: str = ""
    """Shown once, at the top of the card."""
    moved_down: bool = False
    """The card must be posted anew, below what was sent since."""

    @property
    def frame(self) -> Trip:
        return self.outing.frame

    @property
    def view(self) -> str:
        """A question that has no answer yet comes before the stage's own screen."""
        missing = "day" if self.frame.date is None else "back" if self.frame.back is None else None
        return self.outing.view or missing or self.outing.stage

    @property
    def is_over(self) -> bool:
        last = deadline(self.frame, self.city)
        return last is not None and last <= self.now

    @property
    def organiser(self) -> Member | None:
        return next((member for member in self.members if member.organises), None)

    @property
    def voters(self) -> list[Member]:
        return [member for member in self.members if member.user_id not in SHARED_IDS]

    def can_visit(self, place: Place) -> bool:
        return not (place.hidden or place.is_origin or place.id == self.frame.origin)

    def member(self, user: User) -> Member:
        """Under their present name, and new if they have not taken part yet."""
        name = excerpt(user.name, _LONGEST_NAME)
        known = next((member for member in self.members if member.user_id == user.id), None)
        return known.but(name=name) if known else Member(user_id=user.id, name=name)

    def find(self, key: str) -> Place:
        place = with_key(key, self.frame.places(self.city).values())
        if place is None or not self.can_visit(place):
            raise InputError(text("That place is not part of this trip's city."))
        return place

    def noting(self, **changes: object) -> Self:
        return replace(self, outing=self.outing.but(**changes))

    def at(self, view: str | None, page: int = 0) -> Self:
        return self.noting(view=view, page=page)

    def saying(self, notice: str | None) -> Self:
        return replace(self, notice=lines(self.notice, notice))

    def at_the_bottom(self) -> Self:
        return replace(self, moved_down=True)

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
            return moved.noting(frame=fitted_to(self.frame, self.city, city)[0])
        if not (starts := starts_of(city)):
            raise InputError(text("That city is no longer on offer."))
        frame = self.frame.but(city=city.id, origin=starts[0].id, pins=(), bookings={}, stays={})
        blank = moved.with_everyone(wants=(), objects_to=(), top_pick=None)
        return blank.noting(frame=frame, proposed=())

    def up_to_date(self) -> Self:
        """On the city's newest version, unless the city has been removed."""
        return self.in_city(next((one for one in self.cities if one.id == self.city.id), self.city))

    def voting_again(self) -> Self:
        return self.noting(stage="voting", candidates=()).at(None).with_everyone(choice=None)
