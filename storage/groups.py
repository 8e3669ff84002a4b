"""A group's outings, with each member's votes and private needs."""

import datetime as dt

from solver.group.outing import Member, Needs, Outing
from storage.database import Row, Transaction


async def load_outing(tx: Transaction, chat_id: int, outing_id: int) -> Outing | None:
    row = await tx.row("SELECT * FROM outings WHERE id = ? AND chat_id = ?", (outing_id, chat_id))
    return _outing(row) if row else None


async def outings_of_chat(tx: Transaction, chat_id: int, limit: int) -> list[Outing]:
    """The newest first."""
    rows = await tx.rows(
        "SELECT * FROM outings WHERE chat_id = ? ORDER BY serial DESC LIMIT ?", (chat_id, limit)
    )
    return [_outing(row) for row in rows]


async def outing_by_code(tx: Transaction, code: str) -> Outing | None:
    row = await tx.row("SELECT * FROM outings WHERE code = ?", (code,))
    return _outing(row) if row else None


async def outings_of_person(tx: Transaction, user_id: int) -> list[Outing]:
    rows = await tx.rows(
        "SELECT * FROM outings WHERE id IN (SELECT outing_id FROM outing_members WHERE user_id = ?1"
        " UNION SELECT outing_id FROM outing_needs WHERE user_id = ?1)",
        (user_id,),
    )
    return [_outing(row) for row in rows]


def save_outing(tx: Transaction, outing: Outing, expires: dt.datetime) -> None:
    tx.write(
        "INSERT INTO outings (id, chat_id, code, expires, record) VALUES (?, ?, ?, ?, ?) "
        "ON CONFLICT (id) DO UPDATE SET expires = excluded.expires, record = excluded.record",
        (outing.id, outing.chat_id, outing.code, expires.timestamp(), outing.model_dump_json()),
    )


def delete_outing(tx: Transaction, outing_id: int) -> None:
    tx.write("DELETE FROM outings WHERE id = ?", (outing_id,))


async def load_members(tx: Transaction, outing_id: int) -> list[Member]:
    rows = await tx.rows(
        "SELECT record FROM outing_members WHERE outing_id = ? ORDER BY serial", (outing_id,)
    )
    return [Member.model_validate_json(row[0]) for row in rows]


def save_member(tx: Transaction, outing_id: int, member: Member) -> None:
    tx.write(
        "INSERT INTO outing_members (outing_id, user_id, record) VALUES (?, ?, ?) "
        "ON CONFLICT (outing_id, user_id) DO UPDATE SET record = excluded.record",
        (outing_id, member.user_id, member.model_dump_json()),
    )


def remove_member(tx: Transaction, outing_id: int, user_id: int) -> None:
    for table in ("outing_members", "outing_needs"):
        tx.write(f"DELETE FROM {table} WHERE outing_id = ? AND user_id = ?", (outing_id, user_id))


async def all_needs(tx: Transaction, outing_id: int) -> list[Needs]:
    """Without their owners."""
    rows = await tx.rows("SELECT record FROM outing_needs WHERE outing_id = ?", (outing_id,))
    return [Needs.model_validate_json(row[0]) for row in rows]


async def own_needs(tx: Transaction, outing_id: int, user_id: int) -> tuple[Outing, Needs] | None:
    """None unless this person was let in to this outing by `save_needs`."""
    row = await tx.row(
        "SELECT outings.*, needs.record AS needs FROM outings JOIN outing_needs AS needs "
        "ON outing_id = id WHERE id = ? AND user_id = ?",
        (outing_id, user_id),
    )
    return (_outing(row), Needs.model_validate_json(row["needs"])) if row else None


def save_needs(tx: Transaction, outing_id: int, user_id: int, needs: Needs) -> None:
    # The group's own turns run beside this one, and may just have cancelled the outing.
    tx.write(
        "REPLACE INTO outing_needs SELECT id, ?, ? FROM outings WHERE id = ?",
        (user_id, needs.model_dump_json(), outing_id),
    )


def _outing(row: Row) -> Outing:
    # The column is the authority, since a group's id changes when it becomes a supergroup.
    return Outing.model_validate_json(row["record"]).but(chat_id=row["chat_id"])
