"""Trips, each of which belongs to one chat, and the copies that links open.

A dated trip is read through its day, which alone holds the deadline, the route and the progress.
"""

import secrets
from datetime import datetime

from pydantic import Field

from cities.base import Model
from solver.day.changes import with_deadline_of
from solver.day.model import Day, as_wished
from solver.plans import AsAsked, Option, Plan
from solver.trip import Method, Trip
from storage.database import Row, Transaction
from storage.days import delete_day

_WITH_DAYS = "SELECT trips.record, days.record FROM trips LEFT JOIN days USING (id, chat_id)"


class Bookmark(Model):
    """The screen that a trip's card shows."""

    view: str = "plan"
    place: str = ""
    other: str = ""
    page: int = 0
    query: str = ""


class TripRecord(Model):
    id: int
    chat_id: int
    revision: int = 0
    trip: Trip
    city_version: int
    plan: Plan | None = None
    """Made for `trip` on that version of the city."""
    chosen: int | None = None
    method: Method = "best"

    asked: Trip | None = None
    """The trip before the chosen option was adopted, so that another can still be chosen."""
    draft: Trip | None = None
    """Changes that have not been planned yet."""
    questions: tuple[str, ...] = ()
    """The screens to go through before the next plan."""
    bookmark: Bookmark = Bookmark()
    day: Day | None = Field(default=None, exclude=True)

    @property
    def is_lived(self) -> bool:
        """Its day has begun and is not over, so `option` is the rest of it."""
        return self.day is not None and self.day.begun and self.day.stage != "over"

    @property
    def option(self) -> Option | None:
        if self.day and self.is_lived:
            return self.day.route
        return None if self.plan is None or self.chosen is None else self.plan.options[self.chosen]


def new_trip_id() -> int:
    """Random, so that a button of a deleted trip never finds another in its place."""
    return 1 + secrets.randbits(44)


async def load_trip(tx: Transaction, chat_id: int, trip_id: int) -> TripRecord | None:
    row = await tx.row(f"{_WITH_DAYS} WHERE id = ? AND chat_id = ?", (trip_id, chat_id))
    return None if row is None else _read(row, chat_id)


async def current_trip(tx: Transaction, chat_id: int) -> TripRecord | None:
    """The chat's trip that was saved last."""
    row = await tx.row(f"{_WITH_DAYS} WHERE chat_id = ? ORDER BY recency DESC LIMIT 1", (chat_id,))
    return None if row is None else _read(row, chat_id)


async def planned_trips(tx: Transaction, chat_id: int, limit: int) -> list[TripRecord]:
    rows = await tx.rows(
        f"{_WITH_DAYS} WHERE chat_id = ? AND planned ORDER BY recency DESC LIMIT ?",
        (chat_id, limit),
    )
    return [_read(row, chat_id) for row in rows]


def save_trip(tx: Transaction, record: TripRecord, now: datetime) -> None:
    tx.write(
        """
        INSERT INTO trips (id, chat_id, planned, recency, updated_at, record)
        VALUES (?, ?, ?, (SELECT coalesce(max(recency), 0) + 1 FROM trips WHERE chat_id = ?), ?, ?)
        ON CONFLICT (id) DO UPDATE SET
            planned = excluded.planned, recency = excluded.recency,
            updated_at = excluded.updated_at, record = excluded.record
        WHERE chat_id = excluded.chat_id
        """,
        (
            record.id,
            record.chat_id,
            record.plan is not None or record.day is not None,
            record.chat_id,
            now.timestamp(),
            _written(record),
        ),
    )


def delete_trip(tx: Transaction, chat_id: int, trip_id: int) -> None:
    tx.write("DELETE FROM trips WHERE id = ? AND chat_id = ?", (trip_id, chat_id))
    delete_day(tx, chat_id, trip_id)


def share_trip(tx: Transaction, record: TripRecord) -> str:
    """Keep the trip as it is now, and give the code that opens a copy of it."""
    code = secrets.token_urlsafe(12)
    # The rest of someone else's day is no plan, and may start at their position.
    record = record.but(plan=None, chosen=None, asked=None) if record.is_lived else record
    tx.write(
        "INSERT INTO shared_trips (code, trip_id, record) VALUES (?, ?, ?)",
        (code, record.id, _written(record)),
    )
    return code


async def shared_trip(tx: Transaction, code: str, chat_id: int) -> TripRecord | None:
    """A copy of a shared trip for this chat, not saved yet."""
    row = await tx.row("SELECT record FROM shared_trips WHERE code = ?", (code,))
    return None if row is None else _stored(row[0], chat_id).but(id=new_trip_id())


def _written(record: TripRecord) -> str:
    trips = {"trip": record.trip, "asked": record.asked, "draft": record.draft}
    wished = {name: trip and as_wished(trip) for name, trip in trips.items()}
    return record.but(**wished).model_dump_json()


def _stored(stored: str, chat_id: int) -> TripRecord:
    # The column is the authority, since a group's id changes when it becomes a supergroup.
    return TripRecord.model_validate_json(stored).but(chat_id=chat_id)


def _read(row: Row, chat_id: int) -> TripRecord:
    record = _stored(row[0], chat_id)
    return record if row[1] is None else seen_through(Day.model_validate_json(row[1]), record)


def seen_through(day: Day, record: TripRecord) -> TripRecord:
    """The record with all that its day knows better."""
    record, draft = record.but(day=day), record.draft
    if record.trip.city != day.trip.city:
        return record
    shown = draft if draft and draft.date == day.trip.date else record.trip
    if (with_deadline_of(shown, day.trip), shown.date) != (shown, day.trip.date):
        # The card's buttons were drawn beside another deadline.
        draft = with_deadline_of(draft, day.trip) if draft and shown is draft else draft
        record = record.but(revision=record.revision + 1, draft=draft, plan=None, chosen=None)
    trip = day.trip if record.is_lived else as_wished(day.trip)
    record = record.but(trip=trip, city_version=day.city_version)
    route = day.route
    if day.begun or route == record.option:
        return record
    if route is None:
        return record.but(plan=None, chosen=None, asked=None)
    legs = AsAsked(outward=route.outward, return_=route.return_, lunch=route.lunch, fits=True)
    plan = Plan(as_asked=legs, options=(route,), notes=record.plan.notes if record.plan else ())
    return record.but(plan=plan, chosen=0, asked=None)
