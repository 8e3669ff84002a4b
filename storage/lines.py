"""What the buttons under a typed line stand for, which is too long for their own data."""

from datetime import datetime, timedelta

from cities.base import InputError, Model, text
from solver.trip import Trip
from solver.wishes import Wishes
from storage.database import Transaction
from storage.trips import new_trip_id

KEPT = timedelta(days=1)


class Held(Model):
    """Never the line itself."""

    city: str
    """That of `before`; or for choices, the one that the line named, if any."""
    choices: tuple[Wishes, ...] = ()
    before: Trip | None = None
    subject: int = 0
    revision: int = 0
    """The id of the trip that was changed, and its revision until then."""


def hold(tx: Transaction, chat_id: int, user_id: int, held: Held, now: datetime) -> int:
    held_id, record = new_trip_id(), held.model_dump_json()
    row = (held_id, chat_id, user_id, (now + KEPT).timestamp(), record)
    tx.write("INSERT INTO typed_lines VALUES (?, ?, ?, ?, ?)", row)
    return held_id


async def load_held(tx: Transaction, chat_id: int, held_id: int) -> Held:
    sql = "SELECT record FROM typed_lines WHERE chat_id = ? AND id = ?"
    if (row := await tx.row(sql, (chat_id, held_id))) is None:
        raise InputError(text("That is no longer on offer."))
    return Held.model_validate_json(row[0])


async def latest_undo(tx: Transaction, chat_id: int) -> tuple[int, Held] | None:
    sql = (
        "SELECT id, record FROM typed_lines WHERE chat_id = ? AND "
        "json_extract(record, '$.subject') != 0 "
        "ORDER BY expires DESC, json_extract(record, '$.revision') DESC LIMIT 1"
    )
    row = await tx.row(sql, (chat_id,))
    return (row[0], Held.model_validate_json(row[1])) if row else None
