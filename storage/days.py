"""The days of each chat: one for every dated plan, under its trip's id."""

from datetime import date, datetime, timedelta

from solver.day.model import Day
from storage.database import Transaction

_FURTHEST_ZONE = timedelta(days=2)


async def load_day(tx: Transaction, chat_id: int, day_id: int) -> Day | None:
    row = await tx.row("SELECT record FROM days WHERE id = ? AND chat_id = ?", (day_id, chat_id))
    return None if row is None else Day.model_validate_json(row[0])


async def days_around(tx: Transaction, chat_id: int, moment: datetime) -> list[Day]:
    """Those that are started, or planned for about that date."""
    first, last = ((moment + n * _FURTHEST_ZONE).date().isoformat() for n in (-1, 1))
    rows = await tx.rows(
        "SELECT record FROM days WHERE chat_id = ? AND CASE json_extract(record, '$.stage') "
        "WHEN 'planned' THEN json_extract(record, '$.trip.date') BETWEEN ? AND ? "
        "WHEN 'over' THEN 0 ELSE 1 END",
        (chat_id, first, last),
    )
    return [Day.model_validate_json(row[0]) for row in rows]


async def days_between(tx: Transaction, chat_id: int, first: date, last: date) -> list[Day]:
    rows = await tx.rows(
        "SELECT record FROM days WHERE chat_id = ? "
        "AND json_extract(record, '$.trip.date') BETWEEN ? AND ?",
        (chat_id, str(first), str(last)),
    )
    return [Day.model_validate_json(row[0]) for row in rows]


async def leader_of(tx: Transaction, copy: Day) -> Day | None:
    """The group's day, which belongs to another chat."""
    row = await tx.row("SELECT record FROM days WHERE id = ?", (copy.leader and copy.leader.id,))
    return None if row is None else Day.model_validate_json(row[0])


async def copies_of(tx: Transaction, day_id: int) -> list[tuple[int, int]]:
    """The chat and the id of each member's copy."""
    rows = await tx.rows("SELECT chat_id, id FROM days WHERE leader = ?", (day_id,))
    return [(row[0], row[1]) for row in rows]


def save_day(tx: Transaction, chat_id: int, day: Day, expires: datetime) -> None:
    leader = day.leader and day.leader.id
    tx.write(
        "REPLACE INTO days (id, chat_id, leader, expires, record) VALUES (?, ?, ?, ?, ?)",
        (day.id, chat_id, leader, expires.timestamp(), day.model_dump_json()),
    )


def delete_day(tx: Transaction, chat_id: int, day_id: int) -> None:
    tx.write("DELETE FROM days WHERE id = ? AND chat_id = ?", (day_id, chat_id))
