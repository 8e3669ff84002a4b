"""The calendar files that were sent, which a later one for the same trip or day revises."""

from datetime import UTC, datetime, time, timedelta

from solver.trip import Trip
from storage.database import Transaction

_KEPT_AFTER_ITS_DAY = timedelta(days=2)
_SAME = "chat_id = ? AND (trip_id = ? OR (city_id = ? AND day = ?))"


async def sent_calendars(tx: Transaction, chat_id: int, trip_id: int, trip: Trip) -> list[bytes]:
    key = (chat_id, trip_id, trip.city, str(trip.date))
    return [row[0] for row in await tx.rows(f"SELECT content FROM calendars WHERE {_SAME}", key)]


def save_calendar(tx: Transaction, chat_id: int, trip_id: int, trip: Trip, content: bytes) -> None:
    assert trip.date
    key = (chat_id, trip_id, trip.city, str(trip.date))
    expires = datetime.combine(trip.date, time(), UTC) + _KEPT_AFTER_ITS_DAY
    tx.write(f"DELETE FROM calendars WHERE {_SAME}", key)
    tx.write(
        "INSERT INTO calendars VALUES (?, ?, ?, ?, ?, ?)", (*key, content, expires.timestamp())
    )
