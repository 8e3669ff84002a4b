"""Cruises and stays, as a chat has described them. Their plans are ordinary trips."""

import datetime as dt
from typing import Literal

from pydantic import Field

from cities.base import Model, Text
from cities.model import Point
from cities.outside.geocoder import Town
from solver.trip import Ids, Trip
from storage.database import Transaction
from storage.trips import new_trip_id


class Call(Model):
    """One day of a journey. Its times are as they were printed."""

    id: int = Field(default_factory=new_trip_id)
    """Its trip's."""
    offset: int = 0
    """Days after the journey's first."""
    kind: Literal["ashore", "sea", "boarding", "landing", "aboard"] = "ashore"
    name: str = ""
    other: str = ""
    """A second name, as in "Naples (Capri)", until it is known at which the ship docks."""
    famous: str = ""
    """The city that the port is sold as, if that lies beyond the plan."""
    country: str | None = None
    region: str = ""
    """What follows the name, if that is no country."""
    arrive: dt.time | None = None
    depart: dt.time | None = None
    aboard: dt.time | None = None
    overnight: bool = False
    tender: bool = False

    towns: tuple[Town, ...] = ()
    """Those that the name may mean."""
    city_id: str | None = None
    berth: Point | None = None
    due: dt.datetime | None = None
    """The deadline that last followed from its times."""
    share: Ids = ()
    """The sights that it was planned with."""
    barred: Ids = ()
    """What its trip skips only because other days have it."""
    trouble: Text | None = None
    settled: bool = False
    """Its trip is in line with it, or its trouble says why not."""


class JourneyRecord(Model):
    id: int = Field(default_factory=new_trip_id)
    user_id: int
    user_name: str = ""
    first: dt.date | None = None
    calls: tuple[Call, ...]
    unread: tuple[str, ...] = ()
    margin: int | None = None
    """The minutes from all aboard to departure."""
    ship_zone: str | None = None
    """The clock that the times are on, if not each port's own."""
    stay: Trip | None = None
    """What the days in one city start out from. A cruise has none."""
    confirmed: bool = False
    view: str = ""
    """Empty for the next open question, or else the list of days."""
    focus: int = 0
    """The call that the screen is about."""
    picked: str = ""
    """The key of the sight that is being moved."""

    def date_of(self, call: Call) -> dt.date:
        assert self.first
        return self.first + dt.timedelta(days=call.offset)

    @property
    def last(self) -> dt.date:
        return self.date_of(self.calls[-1])


async def load_journey(tx: Transaction, chat_id: int, journey_id: int) -> JourneyRecord | None:
    key = (journey_id, chat_id)
    row = await tx.row("SELECT record FROM journeys WHERE id = ? AND chat_id = ?", key)
    return None if row is None else JourneyRecord.model_validate_json(row[0])


async def journeys_of(tx: Transaction, chat_id: int) -> list[JourneyRecord]:
    """The confirmed ones, the one that ends last first."""
    rows = await tx.rows("SELECT record FROM journeys WHERE chat_id = ?", (chat_id,))
    journeys = (JourneyRecord.model_validate_json(row[0]) for row in rows)
    return sorted((one for one in journeys if one.confirmed), key=lambda j: j.last, reverse=True)


def save_journey(
    tx: Transaction, chat_id: int, journey: JourneyRecord, now: dt.datetime, keep_days: int
) -> None:
    last = max(now.date(), journey.last) if journey.confirmed else now.date()
    expires = dt.datetime.combine(last, dt.time.max, dt.UTC) + dt.timedelta(days=keep_days)
    tx.write(
        "REPLACE INTO journeys VALUES (?, ?, ?, ?, ?)",
        (journey.id, chat_id, journey.user_id, expires.timestamp(), journey.model_dump_json()),
    )


def delete_journey(tx: Transaction, journey_id: int) -> None:
    tx.write("DELETE FROM journeys WHERE id = ?", (journey_id,))


def put_last(tx: Transaction, chat_id: int, trip_id: int) -> None:
    """A trip that was saved unseen must not become the one that typed words change."""
    tx.write(
        "UPDATE trips SET recency = (SELECT min(recency) - 1 FROM trips WHERE chat_id = ?) "
        "WHERE id = ?",
        (chat_id, trip_id),
    )
