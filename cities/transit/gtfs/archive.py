"""The tables of a feed, from a zip or a folder, however they were saved."""

import csv
import io
import lzma
import zipfile
import zlib
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from functools import partial
from pathlib import Path, PurePosixPath
from typing import IO, NamedTuple

from cities import limits
from cities.base import InputError, Text, text
from cities.decoding import encoding_of, guess_notes
from cities.refusals import no_such_file, too_large

_LONGEST_LINE = 64 * 1024
_LONGEST_QUOTE = 60
_LINES_PER_REPORT = 50_000
_TOO_SMALL_FOR_A_BOMB = 16 * limits.MEGABYTE
_DAMAGE = (zipfile.BadZipFile, zlib.error, lzma.LZMAError, EOFError, OSError, NotImplementedError)


class _Member(NamedTuple):
    size: int
    packed: int
    open: Callable[[], IO[bytes]]


class Archive:
    """Reads one table at a time, and knows where it is, so that errors can name the line."""

    def __init__(self, members: dict[str, _Member]) -> None:
        self._members = members
        self._table = ""
        self._line = 0
        self._skipped: Counter[str] = Counter()
        self._first_skipped: dict[str, Text] = {}
        self.notes: list[Text] = []
        """What the admin should know of how the feed was read."""

    def has(self, table: str) -> bool:
        return table in self._members

    def rows(
        self,
        table: str,
        required: Sequence[str],
        optional: Sequence[str] = (),
        *,
        limit: int = limits.MAX_FEED_ROWS,
        report: Callable[[float], None] = lambda share: None,
    ) -> Iterator[list[str]]:
        """The named columns of each row, in that order. An absent table has no rows."""
        if not self.has(table):
            return
        self._table, self._line = table, 0
        try:
            with self._members[table].open() as file:
                yield from self._cells(self._lines(file, limit, report), required, optional)
        except csv.Error:
            raise InputError(self._here(text("a quotation mark is never closed"))) from None
        except _DAMAGE:
            raise InputError(text("{table} is damaged in the zip.", table=table)) from None

    def wrong(self, field: str, value: str, cause: Text) -> InputError:
        """An error about the row that was read last."""
        shown = value[:_LONGEST_QUOTE]
        problem = text("{field} is “{value}”, but {cause}", field=field, value=shown, cause=cause)
        return InputError(self._here(problem))

    def skip(self, problem: Text, table: str | None = None) -> None:
        """Count something that is left out. The first of each table is told to the admin."""
        self._skipped[table or self._table] += 1
        self._first_skipped.setdefault(table or self._table, problem)

    def skipped(self) -> list[Text]:
        return [
            text(
                "Entries left out of {table}: {count}. The first: {problem}",
                table=table,
                count=count,
                problem=self._first_skipped[table],
            )
            for table, count in self._skipped.items()
        ]

    def _here(self, problem: Text) -> Text:
        return text(
            "{table}, line {line}: {problem}.", table=self._table, line=self._line, problem=problem
        )

    def _lines(self, file: IO[bytes], limit: int, report: Callable[[float], None]) -> Iterator[str]:
        encoding = encoding_of(file.read(limits.MEGABYTE))
        self.notes += guess_notes(self._table, encoding)
        file.seek(0)
        stream = io.TextIOWrapper(file, encoding, errors="replace")
        size, done = self._members[self._table].size, 0
        for self._line, line in enumerate(iter(partial(stream.readline, _LONGEST_LINE), ""), 1):
            if len(line) == _LONGEST_LINE:
                raise InputError(self._here(text("the line is too long")))
            if self._line > limit:
                raise InputError(
                    text("{table} has more than {limit} rows.", table=self._table, limit=limit)
                )
            done += len(line)
            if self._line % _LINES_PER_REPORT == 0:
                report(min(1, done / max(1, size)))
            yield line

    def _cells(
        self, lines: Iterator[str], required: Sequence[str], optional: Sequence[str]
    ) -> Iterator[list[str]]:
        title = next((line for line in lines if line.strip()), None)
        if title is None:
            return
        separator = max(",;\t", key=title.count)
        header = [name.strip().strip('"').strip().lower() for name in title.split(separator)]
        for name in required:
            if name not in header:
                raise InputError(
                    text("{table} has no column {name}.", table=self._table, name=name)
                )
        wanted = (*required, *optional)
        # An absent column reads the blank that is added to each row.
        columns = [header.index(name) if name in header else -1 for name in wanted]
        blanks = [""] * (len(header) + 1)
        first = self._line + 1
        for row in csv.reader(lines, delimiter=separator, skipinitialspace=True):
            if self._line > first and _swallows_rows(row, separator, len(header)):
                self._line = first
                raise csv.Error
            first = self._line + 1
            row += blanks
            cells = [row[column].strip() for column in columns]
            if any(cells):
                yield cells


def _swallows_rows(row: list[str], separator: str, width: int) -> bool:
    """Of a row on several lines: whether a stray quote, and not a description, made it so."""
    return any(
        cell.count(separator) >= width - 1
        and (len(row) != width or cell.endswith("\n") or '"' in cell)
        for cell in row
        if "\n" in cell
    )


@contextmanager
def open_archive(path: Path) -> Iterator[Archive]:
    if path.is_dir():
        files = [file for file in path.iterdir() if file.is_file()]
        yield _archive(path, {file.name: _on_disk(file) for file in files})
        return
    with _open_zip(path) as packed:
        yield _archive(path, {each.filename: _in_zip(packed, each) for each in packed.infolist()})


def _on_disk(file: Path) -> _Member:
    size = file.stat().st_size
    return _Member(size, size, lambda: file.open("rb"))


def _in_zip(packed: zipfile.ZipFile, entry: zipfile.ZipInfo) -> _Member:
    if entry.flag_bits & 1:
        raise InputError(text("The zip has a password. Send it without one."))

    def read() -> IO[bytes]:
        try:
            return packed.open(entry)
        except ValueError as error:
            raise zipfile.BadZipFile from error

    return _Member(entry.file_size, entry.compress_size, read)


def _open_zip(path: Path) -> zipfile.ZipFile:
    if not path.exists():
        raise no_such_file(path)
    if path.stat().st_size > limits.MAX_FEED_BYTES:
        raise too_large(path, limits.MAX_FEED_BYTES)
    try:
        return zipfile.ZipFile(path)
    except (*_DAMAGE, ValueError):
        raise InputError(
            text("{file} is not a zip, or it is damaged. A GTFS feed is a zip.", file=path.name)
        ) from None


def _archive(path: Path, members: dict[str, _Member]) -> Archive:
    named = {PurePosixPath(name.replace("\\", "/").lower()): each for name, each in members.items()}
    folder = _feed_folder(path, [name for name in named if "__macosx" not in name.parts])
    tables = {name.name: each for name, each in named.items() if name.parent == folder}
    if sum(each.size for each in tables.values()) > limits.MAX_UNPACKED_FEED_BYTES:
        limit = limits.MAX_UNPACKED_FEED_BYTES // limits.MEGABYTE
        raise InputError(
            text("{file} unpacks to more than {limit} MB.", file=path.name, limit=limit)
        )
    for name, each in tables.items():
        if each.size > max(_TOO_SMALL_FOR_A_BOMB, limits.MAX_PACKING_RATIO * each.packed):
            raise InputError(
                text(
                    "{table} unpacks to more than {ratio} times its size, as no timetable does.",
                    table=name,
                    ratio=limits.MAX_PACKING_RATIO,
                )
            )
    return Archive(tables)


def _feed_folder(path: Path, names: list[PurePosixPath]) -> PurePosixPath:
    folders = [name.parent for name in names if name.name == "stop_times.txt"]
    if PurePosixPath() in folders:
        return PurePosixPath()
    if len(folders) == 1:
        return folders[0]
    if folders or any(name.suffix == ".zip" for name in names):
        raise InputError(
            text("{file} holds feeds of its own. Unpack it and import each one.", file=path.name)
        )
    raise InputError(text("{file} is not a GTFS feed: it has no stop_times.txt.", file=path.name))
