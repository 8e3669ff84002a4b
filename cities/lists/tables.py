"""Lists in rows and columns: CSV and XLSX."""

import csv
import io
import re
import warnings
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from datetime import date, datetime, time, timedelta
from itertools import islice

from cities.base import InputError, Text, text
from cities.limits import MAX_PLACE_BYTES
from cities.lists.columns import OWN_ID, cells_by_field, has_position, name_columns
from cities.lists.positions import read_position
from cities.lists.records import MAX_RECORDS, Record, Records, too_long_a_place, too_many_places

FORMULA_GUARD = re.compile(r"^'(?='*[=+\-@])")
"""The apostrophe that an exported CSV puts before text that a spreadsheet would run."""

_SEPARATORS = ",;\t|"
_TITLE_ROWS = 50
_WIDEST = 500
_COLUMNS_NAMED = 12
_MOST_LINES = 1_100_000
"""A spreadsheet may save all of its million empty rows."""
_MOST_SHEET_ROWS = 3 * MAX_RECORDS

Row = Sequence[str]


def read_csv(content: str, names_suffice: bool = False) -> Records:
    csv.field_size_limit(MAX_PLACE_BYTES)
    content = content.replace("\0", "").rstrip("\x1a")
    tops = {mark: list(islice(_csv_rows(content, mark), _TITLE_ROWS)) for mark in _SEPARATORS}
    headers = {
        mark: found for mark, top in tops.items() if (found := _find_header(top, names_suffice))
    }
    if not headers:
        raise _no_header(max(tops.values(), key=lambda top: max(map(len, top), default=0)))
    mark = max(headers, key=lambda mark: _fit(headers[mark][1], tops[mark]))
    records = Records()
    _add_table(records, _csv_rows(content, mark), tops[mark], headers[mark], sheet=None)
    for record in records.rows:
        if OWN_ID in record.cells:
            record.cells.update({k: FORMULA_GUARD.sub("", v) for k, v in record.cells.items()})
    return records


def read_workbook(content: bytes, names_suffice: bool = False) -> Records:
    """Every visible sheet that has coordinates."""
    sheets = _sheets(content)
    tops = {title: rows[:_TITLE_ROWS] for title, rows in sheets.items()}
    headers = {
        title: found for title, top in tops.items() if (found := _find_header(top, names_suffice))
    }
    if not headers:
        raise _no_header(next(iter(tops.values()), []))
    records = Records()
    for title, found in headers.items():
        _add_table(records, sheets[title], tops[title], found, title if len(sheets) > 1 else None)
    return records


def _add_table(
    records: Records,
    rows: Iterable[Row],
    top: Sequence[Row],
    found: tuple[int, tuple[str, ...]],
    sheet: str | None,
) -> None:
    header, headings = found
    headings = _with_a_name(headings, top[header + 1 :], records)
    records.extend(_records(rows, header, headings, sheet))
    _note_unused(headings, records)


def _csv_rows(content: str, separator: str) -> Iterator[Row]:
    row_start = end = 0

    def lines() -> Iterator[str]:
        nonlocal end
        for number, line in enumerate(re.finditer(r"[^\r\n]+\r?\n?|\r\n?|\n", content)):
            if (end := line.end()) - row_start > MAX_PLACE_BYTES:
                raise too_long_a_place()
            if number > _MOST_LINES:
                raise too_many_places()
            yield line[0]

    for row in csv.reader(lines(), delimiter=separator, skipinitialspace=True):
        row_start = end
        yield row[: _WIDEST + 1]


def _sheets(content: bytes) -> dict[str, list[Row]]:
    from openpyxl import load_workbook

    try:
        with warnings.catch_warnings(action="ignore"):
            workbook = load_workbook(io.BytesIO(content), read_only=True, data_only=True)
            visible = (sheet for sheet in workbook.worksheets if sheet.sheet_state == "visible")
            sheets = {}
            for sheet in visible:
                sheet.reset_dimensions()
                sheets[sheet.title] = list(_sheet_rows(sheet.iter_rows(values_only=True)))
            return sheets
    except InputError:
        raise
    except Exception as error:  # openpyxl has no exception of its own for a damaged workbook.
        raise InputError(text("The workbook is damaged. Open it and save it again.")) from error


def _sheet_rows(rows: Iterable[Sequence[object]]) -> Iterator[Row]:
    filled = 0
    # Formatting alone can stretch a sheet to a million empty rows.
    for row in islice(rows, _MOST_SHEET_ROWS):
        cells = (
            [_written(value) for value in row[:_WIDEST]] if any(v is not None for v in row) else []
        )
        filled += bool(cells)
        if filled > MAX_RECORDS + _TITLE_ROWS:
            raise too_many_places()
        yield cells


def _written(value: object) -> str:
    match value:
        case None:
            return ""
        case datetime():
            return value.date().isoformat()
        case timedelta():
            return "{}:{:02}".format(*divmod(round(value.total_seconds() / 60), 60))
        case time() | date():
            return value.isoformat()
        case float() if re.fullmatch(r"\d+\.\d{3}", str(value)):
            return f"{value}0"  # So that nobody takes the point for a thousands mark.
        case _:
            return str(value)


def _find_header(top: Sequence[Row], names_suffice: bool) -> tuple[int, tuple[str, ...]] | None:
    """The row that names the most columns, coordinates or links to them among these."""
    candidates = [
        (len(columns), -index, headings)
        for index, row in enumerate(top)
        if has_position(columns := name_columns(headings := tuple(row[:_WIDEST])))
        or (columns.keys() >= {"name", "website"} and any("maps" in "".join(r) for r in top))
        or (names_suffice and "name" in columns)
    ]
    if not candidates:
        return None
    _, minus_index, headings = max(candidates)
    return -minus_index, headings


def _fit(headings: tuple[str, ...], rows: Sequence[Row]) -> tuple[int, int, int]:
    """How well a separator serves: the rows that it gives a position, then the columns."""
    placed = 0
    for row in rows:
        with suppress(InputError):
            placed += bool(read_position(cells_by_field(headings, row)))
    return placed, len(name_columns(headings)), len(headings)


def _with_a_name(
    headings: tuple[str, ...], rows: Sequence[Row], records: Records
) -> tuple[str, ...]:
    """Where no heading says "name", the first other column of words is taken for it."""
    known = name_columns(headings)
    for column in range(0 if "name" in known else len(headings)):
        words = sum(
            bool(re.search(r"[^\W\d]{2}", "".join(row[column : column + 1]))) for row in rows
        )
        if column not in known.values() and 2 * words > sum(map(any, rows)):
            records.notes.append(
                text("I took the names from “{column}”.", column=headings[column][:40])
            )
            return (*headings[:column], "name", *headings[column + 1 :])
    return headings


def _note_unused(headings: tuple[str, ...], records: Records) -> None:
    used = set(name_columns(headings).values())
    others = [" ".join(name.split())[:30] for at, name in enumerate(headings) if at not in used]
    named = [name for name in others if name]
    shown = ", ".join(named[:_COLUMNS_NAMED]) + ", …" * (len(named) > _COLUMNS_NAMED)
    note = text("Columns that I did not use: {columns}", columns=shown)
    if named and records.rows and note not in records.notes:
        records.notes.append(note)


def _records(
    rows: Iterable[Row], header: int, headings: tuple[str, ...], sheet: str | None
) -> Iterator[Record]:
    for number, row in islice(enumerate(rows, 1), header + 1, None):
        if not "".join(row).strip() or tuple(row) == headings:
            continue
        where = text("Row {number}", number=number)
        if sheet:
            where = text("{sheet}, row {number}", sheet=sheet, number=number)
        cells = cells_by_field(headings, row)
        yield Record(where, cells, _misshapen(row, len(headings), cells))


def _misshapen(row: Row, width: int, cells: dict[str, str]) -> Text | None:
    name = cells.get("name", "")
    holds_rows = "\n" in name and re.search(r"\d[.,]\d+[,;\t|] ?-?\d+[.,]\d", name)
    if holds_rows or ("\n" in row[-1] and len(row) < width):
        return text("a quotation mark is never closed, and takes in the rows after it")
    # An unquoted 41,137 reads as latitude 41 and longitude 137.
    split = all(cells.get(axis, "").lstrip("-").isdecimal() for axis in ("lat", "lon"))
    if width < len(row) <= _WIDEST and (split or "".join(row[width:]).strip()):
        return text("it has more cells than the heading: put quotes around values with commas")
    return None


def _no_header(top: Sequence[Row]) -> InputError:
    widest = max(top, key=lambda row: sum(map(bool, row)), default=())
    seen = ", ".join(cell.strip()[:30] for cell in widest[:12] if cell.strip())
    if not seen:
        return InputError(text("The file is empty."))
    return InputError(
        text(
            "I found no columns of coordinates. The first row must name the columns, such as:"
            " name, lat, lon. This file has: {seen}.",
            seen=seen,
        )
    )
