"""The rows behind the index of cities: what it holds of each, and how much each is used."""

from datetime import UTC, datetime
from typing import NamedTuple

from cities.index import CityEntry, Use
from storage.database import Transaction


class Newest(NamedTuple):
    """A city's newest version, and its stored entry, which may be of an older file."""

    city_id: str
    version: int
    city_file: str
    removed: bool
    entry_file: str | None
    entry: str | None


async def last_change(tx: Transaction) -> int:
    """A number that grows with every new version of any city. This runs at every tap."""
    row = await tx.row("SELECT max(serial) FROM city_versions")
    return (row and row[0]) or 0


async def newest(tx: Transaction, after: int) -> list[Newest]:
    """Of each city that has changed since `last_change` gave `after`."""
    rows = await tx.rows(
        "SELECT city_id, version, v.city_file, removed, e.city_file, entry"
        " FROM city_versions v LEFT JOIN city_entries e USING (city_id) WHERE serial IN"
        " (SELECT max(serial) FROM city_versions WHERE serial > ? GROUP BY city_id)",
        (after,),
    )
    return [Newest(*row) for row in rows]


def save_entry(tx: Transaction, entry: CityEntry, city_file: str) -> None:
    content = entry.model_dump_json(exclude_defaults=True)
    tx.write("REPLACE INTO city_entries VALUES (?, ?, ?)", (entry.id, city_file, content))


async def uses(tx: Transaction) -> dict[str, Use]:
    rows = await tx.rows("SELECT city_id, plans, last_used FROM city_uses")
    return {row[0]: Use(row[1], datetime.fromtimestamp(row[2], UTC)) for row in rows}


def add_use(tx: Transaction, city_id: str, now: datetime) -> None:
    tx.write(
        "INSERT INTO city_uses VALUES (?, 1, ?)"
        " ON CONFLICT DO UPDATE SET plans = plans + 1, last_used = excluded.last_used",
        (city_id, now.timestamp()),
    )
