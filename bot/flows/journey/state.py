"""A journey as its screens see it, and how it is found."""

import datetime as dt
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import NamedTuple, Self

from bot.chat.actions import Stamp
from bot.chat.card import State
from bot.chat.turn import Turn
from cities.base import InputError, text
from cities.index import CityIndex
from cities.model import City
from solver.plans import Option
from solver.trip import Ids, Trip
from storage.journeys import Call, JourneyRecord, load_journey
from storage.trips import TripRecord, load_trip

GONE = text("That journey is no longer kept.")


class Planned(NamedTuple):
    """One day, as its trip now has it."""

    call: Call
    record: TripRecord

    @property
    def trip(self) -> Trip:
        return self.record.trip

    @property
    def option(self) -> Option | None:
        return self.record.option

    @property
    def sights(self) -> Ids:
        return self.record.day.sights if self.record.day else ()

    @property
    def is_ahead(self) -> bool:
        day = self.record.day
        return day is not None and day.stage == "planned" and not day.begun


@dataclass(frozen=True, kw_only=True)
class JourneyState(State):
    journey: JourneyRecord
    cities: CityIndex
    now: dt.datetime
    is_group: bool
    records: Mapping[int, TripRecord] = field(default_factory=dict)
    """The trips of its days, by the call's id."""
    city: City | None = None
    """Of a stay."""

    @property
    def card_name(self) -> str:
        return "journey"

    @property
    def stamp(self) -> Stamp:
        return Stamp(self.journey.id)

    @property
    def step_detail(self) -> str:
        return str(self.journey.id)

    @property
    def view(self) -> str:
        return self.journey.view or self._question[0]

    @property
    def call(self) -> Call:
        """The one that the screen is about."""
        return self.find(self.journey.focus if self.journey.view else self._question[1])

    @property
    def days(self) -> list[Planned]:
        calls = (call for call in self.journey.calls if call.id in self.records)
        return [Planned(call, self.records[call.id]) for call in calls]

    @property
    def stay(self) -> tuple[Trip, City]:
        if not (self.journey.stay and self.city):
            raise InputError(text("That is no longer on offer."))
        return self.journey.stay, self.city

    @property
    def is_out(self) -> bool:
        return any(record.day and record.day.started for record in self.records.values())

    @property
    def _question(self) -> tuple[str, int]:
        journey = self.journey
        if journey.stay:
            return "days" if journey.confirmed else "stay", 0
        if journey.first is None:
            return "date", 0
        for call in journey.calls:
            if call.kind != "ashore":
                continue
            if call.other:
                return "dock", call.id
            if call.depart is None and call.aboard is None and not call.overnight:
                return "times", call.id
        if journey.margin is None:
            return "margin", 0
        return "days" if journey.confirmed else "clock", 0

    def find(self, call_id: int) -> Call:
        call = next((call for call in self.journey.calls if call.id == call_id), None)
        if call is None:
            raise InputError(text("That is no longer on offer."))
        return call

    def day(self, call_id: int) -> Planned:
        if call_id not in self.records:
            raise InputError(text("That is no longer on offer."))
        return Planned(self.find(call_id), self.records[call_id])

    def elsewhere(self, city_id: str, *call_ids: int) -> set[str]:
        """The sights that the other days in a city have."""
        others = (d for d in self.days if d.trip.city == city_id and d.call.id not in call_ids)
        return {place for other in others for place in other.sights}

    def missed(self, day: Planned) -> list[str]:
        """What earlier days in its city were planned with, and no day has any longer."""
        begun = (d for d in self.days if d.trip.city == day.trip.city and not d.is_ahead)
        taken = self.elsewhere(day.trip.city)
        missed = (place for other in begun for place in other.call.share if place not in taken)
        return list(dict.fromkeys(missed)) if day.is_ahead else []

    def with_record(self, record: TripRecord) -> Self:
        return replace(self, records={**self.records, record.id: record})

    def noting(self, **changes: object) -> Self:
        return replace(self, journey=self.journey.but(**changes))

    def at(self, view: str = "", call_id: int = 0) -> Self:
        return self.noting(view=view, focus=call_id)

    def with_call(self, call: Call) -> Self:
        return self.noting(calls=[call if c.id == call.id else c for c in self.journey.calls])

    def changing(self, call: Call, **changes: object) -> Self:
        """Have that day planned again, and go on."""
        return self.with_call(call.but(settled=False, trouble=None, **changes)).at()


async def state_of(turn: Turn, journey: JourneyRecord) -> JourneyState:
    found = [await load_trip(turn.tx, turn.chat_id, call.id) for call in journey.calls]
    return JourneyState(
        journey=journey,
        cities=await turn.cities.index(),
        now=turn.now,
        is_group=turn.is_group,
        records={record.id: record for record in found if record},
        city=await turn.cities.latest(journey.stay.city) if journey.stay else None,
    )


async def stamped_state(turn: Turn) -> JourneyState | None:
    """The journey of a button, of a reminder, or of the card that a message replies to."""
    journey = await load_journey(turn.tx, turn.chat_id, turn.stamp.subject)
    if journey is None and turn.answer:
        raise InputError(GONE)
    return await state_of(turn, journey) if journey else None


async def owners_state(turn: Turn) -> JourneyState | None:
    state = await stamped_state(turn)
    if state and turn.user.id != state.journey.user_id and not await turn.is_chat_admin():
        name = state.journey.user_name
        raise InputError(text("Only {name} or a chat admin can change this journey.", name=name))
    return state


async def current_state(turn: Turn) -> JourneyState | None:
    journey = await load_journey(turn.tx, turn.chat_id, int(turn.step_detail or 0))
    return await state_of(turn, journey) if journey else None
