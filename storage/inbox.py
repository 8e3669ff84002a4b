"""Updates, written down before Telegram is told that they arrived."""

import json
from collections.abc import Mapping
from datetime import datetime

from storage.database import Transaction


async def add(tx: Transaction, contents: Mapping[int, str], now: datetime) -> list[int]:
    """Store updates by id, and return the ids that were not known before."""
    rows = await tx.rows(
        "SELECT update_id FROM inbox WHERE update_id IN (SELECT value FROM json_each(?))",
        (json.dumps(list(contents)),),
    )
    known = {row[0] for row in rows}
    new = {update_id: content for update_id, content in contents.items() if update_id not in known}
    if new:
        tx.write(
            "INSERT INTO inbox (update_id, content, received) "
            "SELECT key, value, ? FROM json_each(?)",
            (now.timestamp(), json.dumps(new)),
        )
    return list(new)


async def unhandled(tx: Transaction) -> list[str]:
    rows = await tx.rows("SELECT content FROM inbox WHERE content IS NOT NULL ORDER BY id")
    return [row[0] for row in rows]


def mark_handled(tx: Transaction, update_id: int) -> None:
    tx.write("UPDATE inbox SET content = NULL WHERE update_id = ?", (update_id,))


async def load_mark(tx: Transaction, chat_id: int, message_id: int) -> bytes | None:
    sql = "SELECT mark FROM line_marks WHERE chat_id = ? AND message_id = ?"
    row = await tx.row(sql, (chat_id, message_id))
    return row[0] if row else None


def save_mark(
    tx: Transaction, chat_id: int, message_id: int, user_id: int, mark: bytes, expires: datetime
) -> None:
    row = (chat_id, message_id, user_id, expires.timestamp(), mark)
    tx.write("REPLACE INTO line_marks VALUES (?, ?, ?, ?, ?)", row)
