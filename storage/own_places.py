"""The places that a person has added, kept for their later trips."""

from collections.abc import Iterable
from datetime import datetime, timedelta

from cities.keys import key_of
from cities.model import Place, Point
from cities.own.leads import MOST_PLACES
from storage.database import Transaction

KEPT = timedelta(days=2 * 365)


async def load_places(tx: Transaction, user_id: int) -> list[Place]:
    """By name. An id is short enough for a button."""
    sql = "SELECT id, name, lat, lon FROM own_places WHERE user_id = ? ORDER BY name COLLATE NOCASE"
    return [Place(**row) for row in await tx.rows(sql, (user_id,))]


async def keep_places(
    tx: Transaction, user_id: int, places: Iterable[tuple[str, Point]], now: datetime
) -> int:
    """Returns for how many there was no room."""
    held, left_out = {place.id for place in await load_places(tx, user_id)}, 0
    for name, point in places:
        place_id = key_of(f"{point.lat:.5f},{point.lon:.5f}")
        if place_id not in held and len(held) >= MOST_PLACES:
            left_out += 1
            continue
        held.add(place_id)
        row = (user_id, place_id, name, *point, (now + KEPT).timestamp())
        tx.write("REPLACE INTO own_places VALUES (?, ?, ?, ?, ?, ?)", row)
    return left_out


def remove_places(tx: Transaction, user_id: int, place_id: str = "") -> None:
    """One, or else all."""
    tx.write("DELETE FROM own_places WHERE user_id = ? AND ? IN (id, '')", (user_id, place_id))
