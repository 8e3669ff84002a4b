"""A town that a chat has asked for and giro lacks, with the day that is wanted there."""

from datetime import date, datetime, timedelta
from typing import Literal

from cities.base import Model, Text
from cities.model import Point
from cities.outside.geocoder import Town
from storage.database import Transaction

KEPT = timedelta(days=1)

View = Literal["offer", "matches", "waiting", "trouble"]


class Search(Model):
    id: int
    user_id: int
    user_name: str = ""
    """Kept only in a group, where whoever asked becomes the organiser."""
    view: View = "offer"
    name: str = ""
    point: Point | None = None
    lines: tuple[str, ...] = ()
    """What was typed, to be read once the city is there."""
    day: date | None = None
    towns: tuple[Town, ...] = ()
    chosen: Town | None = None
    city_id: str | None = None
    trouble: Text | None = None
    may_pass: bool = False
    """Trying again may help."""


def save_search(tx: Transaction, chat_id: int, search: Search, now: datetime) -> None:
    tx.write(
        "REPLACE INTO town_searches VALUES (?, ?, ?, ?, ?)",
        (search.id, chat_id, search.user_id, (now + KEPT).timestamp(), search.model_dump_json()),
    )


async def load_search(tx: Transaction, chat_id: int, search_id: int) -> Search | None:
    sql = "SELECT record FROM town_searches WHERE chat_id = ? AND id = ?"
    row = await tx.row(sql, (chat_id, search_id))
    return Search.model_validate_json(row[0]) if row else None


def delete_search(tx: Transaction, search_id: int) -> None:
    tx.write("DELETE FROM town_searches WHERE id = ?", (search_id,))
