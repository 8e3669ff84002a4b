"""Trips, each of which belongs to one chat, and the copies that links open."""

import secrets
from datetime import datetime

from cities.base import Model
from solver.plans import Option, Plan
from solver.trip import Method, Trip
from storage.database import Transaction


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

    @property
    def option(self) -> Option | None:
        return None if self.plan is None or self.chosen is None else self.plan.options[self.chosen]


def new_trip_id() -> int:
    """Random, so that a button of a deleted trip never finds another in its place."""
    return 1 + secrets.randbits(44)


async def load_trip(tx: Transaction, chat_id: int, trip_id: int) -> TripRecord | None:
    row = await tx.row("SELECT record FROM trips WHERE id = ? AND chat_id = ?", (trip_id, chat_id))
    return None if row is None else _read(row[0], chat_id)


async def current_trip(tx: Transaction, chat_id: int) -> TripRecord | None:
    """The chat's trip that was saved last."""
    row = await tx.row(
        "SELECT record FROM trips WHERE chat_id = ? ORDER BY recency DESC LIMIT 1", (chat_id,)
    )
    return None if row is None else _read(row[0], chat_id)


async def planned_trips(tx: Transaction, chat_id: int, limit: int) -> list[TripRecord]:
    rows = await tx.rows(
        "SELECT record FROM trips WHERE chat_id = ? AND planned ORDER BY recency DESC LIMIT ?",
        (chat_id, limit),
    )
    return [_read(row[0], chat_id) for row in rows]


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
            record.plan is not None,
            record.chat_id,
            now.timestamp(),
            record.model_dump_json(),
        ),
    )


def delete_trip(tx: Transaction, chat_id: int, trip_id: int) -> None:
    tx.write("DELETE FROM trips WHERE id = ? AND chat_id = ?", (trip_id, chat_id))


def share_trip(tx: Transaction, record: TripRecord) -> str:
    """Keep the trip as it is now, and give the code that opens a copy of it."""
    code = secrets.token_urlsafe(12)
    tx.write(
        "INSERT INTO shared_trips (code, trip_id, record) VALUES (?, ?, ?)",
        (code, record.id, record.model_dump_json()),
    )
    return code


async def shared_trip(tx: Transaction, code: str, chat_id: int) -> TripRecord | None:
    """A copy of a shared trip for this chat, not saved yet."""
    row = await tx.row("SELECT record FROM shared_trips WHERE code = ?", (code,))
    return None if row is None else _read(row[0], chat_id).but(id=new_trip_id())


def _read(stored: str, chat_id: int) -> TripRecord:
    # The column is the authority, since a group's id changes when it becomes a supergroup.
    return TripRecord.model_validate_json(stored).but(chat_id=chat_id)
