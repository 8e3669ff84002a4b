"""Numbered migrations. Format N is reached by running every file in `migrations/<N>/`."""

import sqlite3
from collections.abc import Iterator
from contextlib import closing
from hashlib import sha256
from pathlib import Path

from filelock import FileLock

from cities.base import InputError, text

_MIGRATIONS = sorted((Path(__file__).parent / "migrations").glob("[0-9][0-9][0-9]"))
FORMAT = len(_MIGRATIONS)


def readable_format(path: Path, called: Path | None = None) -> int:
    """The format of a database file, which is left untouched. One from the future is refused."""
    if not path.exists():
        return 0
    # Even a read-only connection makes -wal and -shm files, unless told that nothing can change.
    in_use = any(path.with_name(path.name + end).exists() for end in ("-wal", "-journal"))
    address = f"{path.resolve().as_uri()}?{'mode=ro' if in_use else 'immutable=1'}"
    try:
        with closing(sqlite3.connect(address, uri=True)) as connection:
            found: int = connection.execute("PRAGMA user_version").fetchone()[0]
    except sqlite3.DatabaseError as error:
        raise InputError(
            text(
                "{path} cannot be read: {cause}. Check that the disk has room and that this user "
                "owns the folder. If the file is damaged, use giro restore.",
                path=str(called or path),
                cause=str(error),
            )
        ) from error
    if found > FORMAT:
        raise InputError(
            text(
                "{path} was written by a newer giro (format {found}; this one reads up to "
                "{known}). Nothing was changed. Upgrade giro, or restore an older backup.",
                path=str(called or path),
                found=found,
                known=FORMAT,
            )
        )
    return found


def migrate(path: Path) -> None:
    if readable_format(path) == FORMAT:
        return
    # It holds people's positions, and the folder may be open to all. Its log takes the same mode.
    path.touch(0o600)
    with (
        FileLock(path.with_name("migration.lock")),
        closing(sqlite3.connect(path, isolation_level=None)) as connection,
    ):
        connection.execute("PRAGMA journal_mode = WAL")
        connection.create_function("copy_id", 2, copy_id)
        # Read again: another process may have migrated while this one waited for the lock.
        found = connection.execute("PRAGMA user_version").fetchone()[0]
        for script in _scripts(after=found):
            connection.executescript(script)


def copy_id(outing_id: int, user_id: int) -> int:
    """The id of a member's copy of a group's trip. It is derived, so a link finds the same one."""
    return 1 + int.from_bytes(sha256(f"{outing_id} {user_id}".encode()).digest()[:5])


def _scripts(after: int) -> Iterator[str]:
    for number, folder in enumerate(_MIGRATIONS[after:], start=after + 1):
        body = "\n".join(file.read_text("utf-8") for file in sorted(folder.glob("*.sql")))
        yield f"BEGIN IMMEDIATE;\n{body}\nPRAGMA user_version = {number};\nCOMMIT;"
