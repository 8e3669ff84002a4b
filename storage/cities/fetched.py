"""The cities that giro fetches by itself: their queue, and the chats that wait for them."""

from collections.abc import Iterable
from datetime import date, datetime, timedelta
from itertools import product
from typing import Literal

from cities.base import Model, Text
from cities.outside.geocoder import Town
from storage import reminders
from storage.cities.versions import Author
from storage.database import Transaction

FETCHER = Author("giro (fetched)")
CAP_SPAN = timedelta(days=1)

Job = Literal["map", "feeds"]
"""A map comes with its feeds."""


class Fetched(Model):
    city_id: str
    town: Town
    job: Job | None = None
    streets_only: bool = False
    """The city has places of its own."""
    day: date | None = None
    """Of the trip that it was asked for."""
    attempts: int = 0
    asked_at: datetime
    """When its map was last queued."""
    tried_at: datetime | None = None
    mapped_at: datetime | None = None
    failure: Text | None = None
    has_no_sights: bool = False
    is_lacking: bool = False
    """A service failed to add to its map, which is therefore renewed early."""
    base_map: str | None = None
    """The layer that was fetched. If the city has another, an admin has imported their own."""
    feeds_end: date | None = None
    size: int = 0
    """Of all its versions, in bytes."""


def save(tx: Transaction, fetched: Fetched) -> None:
    row = (fetched.city_id, fetched.job, fetched.model_dump_json())
    tx.write("REPLACE INTO fetched_cities VALUES (?, ?, ?)", row)


async def load(tx: Transaction, city_id: str) -> Fetched | None:
    row = await tx.row("SELECT record FROM fetched_cities WHERE city_id = ?", (city_id,))
    return Fetched.model_validate_json(row[0]) if row else None


async def load_all(tx: Transaction) -> list[Fetched]:
    rows = await tx.rows("SELECT record FROM fetched_cities")
    return [Fetched.model_validate_json(row[0]) for row in rows]


async def queue(tx: Transaction) -> list[Fetched]:
    """New cities come before renewals, for which nobody waits."""
    rows = await tx.rows("SELECT record FROM fetched_cities WHERE job IS NOT NULL")
    queued = [Fetched.model_validate_json(row[0]) for row in rows]
    return sorted(
        queued, key=lambda each: (bool(each.mapped_at or each.streets_only), each.asked_at)
    )


def note_request(tx: Transaction, user_id: int, city_id: str, now: datetime) -> None:
    row = (user_id, city_id, (now + CAP_SPAN).timestamp())
    tx.write("REPLACE INTO city_requests VALUES (?, ?, ?)", row)


async def requested_by(tx: Transaction, user_id: int, now: datetime) -> set[str]:
    sql = "SELECT city_id FROM city_requests WHERE user_id = ? AND expires > ?"
    return {row[0] for row in await tx.rows(sql, (user_id, now.timestamp()))}


def wait_for(
    tx: Transaction, city_id: str, chat_id: int, thread_id: int | None, action: str, follows: bool
) -> None:
    row = (chat_id, action, city_id, thread_id, follows)
    tx.write("REPLACE INTO city_waits VALUES (?, ?, ?, ?, ?)", row)


async def tell_of_progress(tx: Transaction, city_id: str, now: datetime) -> None:
    for wait in await tx.rows("SELECT * FROM city_waits WHERE city_id = ? AND follows", (city_id,)):
        key = f"building:{wait['action']}"
        reminders.save(tx, wait["chat_id"], key, wait["thread_id"], now, wait["action"])


async def end_waits(tx: Transaction, now: datetime) -> None:
    """Remind each chat whose city has no job left.

    The key is not that of progress, or a turn that is showing progress would cancel it.
    """
    busy = "SELECT city_id FROM fetched_cities WHERE job IS NOT NULL"
    for wait in await tx.rows(f"SELECT * FROM city_waits WHERE city_id NOT IN ({busy})"):
        chat_id, action, city_id = wait["chat_id"], wait["action"], wait["city_id"]
        reminders.save(tx, chat_id, f"built:{city_id}:{action}", wait["thread_id"], now, action)
        tx.write(
            "DELETE FROM city_waits WHERE chat_id = ? AND action = ? AND city_id = ?",
            (chat_id, action, city_id),
        )


async def is_named_by_a_trip(tx: Transaction, city_id: str, version: int | None = None) -> bool:
    """It reads every trip, so it is asked only of what would otherwise be deleted."""
    named = (
        "SELECT 1 FROM (SELECT record FROM trips UNION ALL SELECT record FROM outings"
        " UNION ALL SELECT record FROM shared_trips) WHERE instr(record, :city)"
        " AND (:version IS NULL OR json_extract(record, '$.city_version') = :version) LIMIT 1"
    )
    return bool(await tx.row(named, {"city": f'"city":"{city_id}"', "version": version}))


def forget(tx: Transaction, city_id: str) -> None:
    tx.write("DELETE FROM fetched_cities WHERE city_id = ?", (city_id,))


def drop_versions(tx: Transaction, city_id: str, numbers: Iterable[int]) -> None:
    for table, number in product(("city_versions", "city_authors"), numbers):
        tx.write(f"DELETE FROM {table} WHERE city_id = ? AND version = ?", (city_id, number))
