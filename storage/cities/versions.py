"""The rows that say which versions a city has had, and who made them."""

import json
from datetime import datetime
from typing import NamedTuple

from cities.base import Model, Text
from storage.cities.files import VersionFiles
from storage.database import Transaction


class Author(NamedTuple):
    name: str
    user_id: int | None = None


class Draft(Model):
    """A version whose files are written. Nobody meets it until it is added."""

    city_id: str
    number: int
    files: VersionFiles
    summary: tuple[Text, ...]
    removed: bool = False
    undo_to: int | None = None


class Version(Draft):
    made_at: datetime
    author: str | None


def add_version(tx: Transaction, draft: Draft, author: Author | None, now: datetime) -> None:
    """If another writer took the number first, the whole transaction fails.

    A version with no author is a bundled city: every writer has the same, so it just yields.
    """
    summary = json.dumps([line.model_dump() for line in draft.summary])
    city, recipe, layers = draft.files
    key = (draft.city_id, draft.number)
    tx.write(
        "INSERT INTO city_versions (city_id, version, city_file, recipe_file, layer_files,"
        " removed, undo_to, summary, made_at) VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?)"
        + ("" if author else " ON CONFLICT DO NOTHING"),
        (
            *key,
            city,
            recipe,
            json.dumps(layers),
            draft.removed,
            draft.undo_to,
            summary,
            now.isoformat(),
        ),
    )
    if author:
        tx.write(
            "INSERT INTO city_authors (city_id, version, name, user_id) VALUES (?, ?, ?, ?)",
            (*key, *author),
        )


async def newest_version(tx: Transaction, city_id: str) -> Version | None:
    found = await history(tx, city_id, limit=1)
    return found[0] if found else None


async def newest_versions(tx: Transaction) -> list[Version]:
    """One for each city, the removed ones too."""
    newest = "serial IN (SELECT max(serial) FROM city_versions GROUP BY city_id) ORDER BY city_id"
    return await _select(tx, newest)


async def find_version(tx: Transaction, city_id: str, number: int) -> Version | None:
    found = await _select(tx, "city_id = ? AND version = ?", city_id, number)
    return found[0] if found else None


async def history(tx: Transaction, city_id: str, limit: int = -1, skip: int = 0) -> list[Version]:
    page = "city_id = ? ORDER BY version DESC LIMIT ? OFFSET ?"
    return await _select(tx, page, city_id, limit, skip)


async def files_in_use(tx: Transaction) -> set[str]:
    rows = await tx.rows("SELECT city_file, recipe_file, layer_files FROM city_versions")
    return {name for row in rows for name in (row[0], row[1], *json.loads(row[2]))}


async def _select(tx: Transaction, condition: str, *values: str | int) -> list[Version]:
    rows = await tx.rows(
        "SELECT * FROM city_versions LEFT JOIN city_authors USING (city_id, version)"
        f" WHERE {condition}",
        values,
    )
    return [
        Version(
            city_id=row["city_id"],
            number=row["version"],
            files=VersionFiles(
                row["city_file"], row["recipe_file"], json.loads(row["layer_files"])
            ),
            summary=json.loads(row["summary"]),
            removed=row["removed"],
            undo_to=row["undo_to"],
            made_at=row["made_at"],
            author=row["name"],
        )
        for row in rows
    ]
