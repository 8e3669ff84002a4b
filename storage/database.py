"""The SQLite file: one reader, one writer, and transactions that are units of work."""

import asyncio
import sqlite3
from collections.abc import AsyncIterator, Callable, Iterator, Mapping, Sequence
from contextlib import asynccontextmanager, contextmanager
from pathlib import Path
from typing import Self

import aiosqlite

from cities.base import InputError, text
from storage.schema import migrate

FILE_NAME = "giro.db"
BUSY_SECONDS = 10

Row = sqlite3.Row
Params = Sequence[object] | Mapping[str, object]

_PASSING_FAULTS = {
    sqlite3.SQLITE_BUSY,
    sqlite3.SQLITE_CANTOPEN,
    sqlite3.SQLITE_FULL,
    sqlite3.SQLITE_IOERR,
    sqlite3.SQLITE_READONLY,
}


class StorageUnavailableError(Exception):
    """The disk is full, failing or locked. Nothing was written, and a later try may succeed."""


class Transaction:
    """Reads see what is committed. Writes are queued, and commit together or not at all.

    So no lock is held while a handler waits, and a handler does not read its own writes.
    """

    def __init__(self, database: "Database") -> None:
        self._database = database
        self._writes: list[tuple[str, Params]] = []
        self._callbacks: list[Callable[[], object]] = []
        self._fallbacks: list[Callable[[], object]] = []

    async def rows(self, sql: str, params: Params = ()) -> list[Row]:
        return await self._database.rows(sql, params)

    async def row(self, sql: str, params: Params = ()) -> Row | None:
        return next(iter(await self.rows(sql, params)), None)

    def write(self, sql: str, params: Params = ()) -> None:
        self._writes.append((sql, params))

    def after_commit(self, callback: Callable[[], object]) -> None:
        self._callbacks.append(callback)

    def if_unstored(self, callback: Callable[[], object]) -> None:
        """For when the disk does not take the commit."""
        self._fallbacks.append(callback)

    async def __aenter__(self) -> Self:
        return self

    async def __aexit__(self, error: type[BaseException] | None, *_: object) -> None:
        if error is None:
            try:
                if self._writes:
                    await self._database.commit(self._writes)
            except StorageUnavailableError:
                for callback in self._fallbacks:
                    callback()
                raise
            for callback in self._callbacks:
                callback()


class Database:
    def __init__(
        self, folder: Path, reader: aiosqlite.Connection, writer: aiosqlite.Connection
    ) -> None:
        self.folder = folder
        self._reader = reader
        self._writer = writer
        self._writing = asyncio.Lock()
        self._has_written = True

    @classmethod
    @asynccontextmanager
    async def open(cls, folder: Path) -> AsyncIterator["Database"]:
        """Open the data folder's database, making it or bringing it up to date as needed."""
        path = folder / FILE_NAME
        await asyncio.to_thread(_prepare, path)
        with _explained(path):
            async with _connect(path) as reader, _connect(path) as writer:
                database = cls(folder, reader, writer)
                try:
                    yield database
                finally:
                    await database._writing.acquire()

    def transaction(self) -> Transaction:
        return Transaction(self)

    async def rows(self, sql: str, params: Params = ()) -> list[Row]:
        with _passing_faults():
            return list(await self._reader.execute_fetchall(sql, params))

    async def commit(self, writes: Sequence[tuple[str, Params]]) -> None:
        # Shielded, or a cancelled caller would leave the shared writer inside a transaction.
        await asyncio.shield(self._commit(writes))

    async def erase_log(self) -> None:
        """Empty the write-ahead log, where earlier copies of deleted rows remain."""
        if not self._has_written:
            return
        async with self._writing:
            with _passing_faults():
                # It must not wait for a reader such as a backup: the bot could write nothing then.
                await self._writer.execute_fetchall("PRAGMA busy_timeout = 0")
                try:
                    [outcome] = await self._writer.execute_fetchall(
                        "PRAGMA wal_checkpoint(TRUNCATE)"
                    )
                finally:
                    await self._writer.execute_fetchall(
                        f"PRAGMA busy_timeout = {BUSY_SECONDS * 1000}"
                    )
            self._has_written = bool(outcome["busy"])

    async def _commit(self, writes: Sequence[tuple[str, Params]]) -> None:
        async with self._writing:
            with _passing_faults():
                try:
                    await self._writer.execute_fetchall("BEGIN IMMEDIATE")
                    for sql, params in writes:
                        await self._writer.execute_fetchall(sql, params)
                    await self._writer.commit()
                    self._has_written = True
                except Exception:
                    await self._writer.rollback()
                    raise


def damaged(path: Path, cause: str) -> InputError:
    return InputError(
        text(
            "{path} is damaged ({cause}). Stop the bot and run giro restore with your latest "
            "backup.",
            path=str(path),
            cause=cause,
        )
    )


@contextmanager
def _explained(path: Path) -> Iterator[None]:
    """A fault of the file or the disk that ends a command is the operator's to fix."""
    try:
        with _passing_faults():
            yield
    except StorageUnavailableError as error:
        raise _cannot_open(path, str(error)) from error
    except sqlite3.DatabaseError as error:
        if getattr(error, "sqlite_errorcode", 0) & 0xFF == sqlite3.SQLITE_CORRUPT:
            raise damaged(path, str(error)) from error
        raise


def _cannot_open(path: Path, cause: str) -> InputError:
    return InputError(
        text("The database {path} cannot be opened: {cause}.", path=str(path), cause=cause)
    )


def _prepare(path: Path) -> None:
    try:
        path.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
        migrate(path)
    except (OSError, sqlite3.DatabaseError) as error:
        raise _cannot_open(path, getattr(error, "strerror", None) or str(error)) from error


@asynccontextmanager
async def _connect(path: Path) -> AsyncIterator[aiosqlite.Connection]:
    async with aiosqlite.connect(path, isolation_level=None, timeout=BUSY_SECONDS) as connection:
        connection.row_factory = sqlite3.Row
        # secure_delete: what is erased must not linger in the file's free pages.
        await connection.executescript(
            "PRAGMA foreign_keys = ON; PRAGMA synchronous = FULL; PRAGMA secure_delete = ON;"
        )
        yield connection


@contextmanager
def _passing_faults() -> Iterator[None]:
    try:
        yield
    except sqlite3.OperationalError as error:
        if error.sqlite_errorcode & 0xFF in _PASSING_FAULTS:
            raise StorageUnavailableError(str(error)) from error
        raise
