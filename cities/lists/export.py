"""A city's places as a sheet to edit and send back. No cell is ever a formula."""

import csv
import io
import re
from collections.abc import Sequence

from cities.lists.cells import FIELDS, one_line, write_cell
from cities.lists.columns import OWN_ID, TRANSLATED_NAME
from cities.model import Place

_HEADINGS = {"closed": "closed on", "stay": "stay (minutes)"}
_NUMBERS = ("lat", "lon", "stay", "score", "price")
_WIDTHS = {"name": 42, "hours": 42, "closed": 26, "website": 30, "source": 30, "description": 60}


def as_csv(places: Sequence[Place]) -> bytes:
    fields = _fields(places)
    output = io.StringIO()
    writer = csv.writer(output)
    writer.writerow(map(_heading, fields))
    for place in places:
        writer.writerow(
            _cell(place, field) if field in _NUMBERS else _guarded(_cell(place, field))
            for field in fields
        )
    # Without the mark, Excel does not take the file for UTF-8.
    return output.getvalue().encode("utf-8-sig")


def as_workbook(places: Sequence[Place]) -> bytes:
    from openpyxl import Workbook
    from openpyxl.styles import Font
    from openpyxl.utils import get_column_letter

    fields = _fields(places)
    workbook = Workbook()
    sheet = workbook.worksheets[0]
    sheet.title, sheet.freeze_panes = "places", "C2"
    for column, field in enumerate(fields, 1):
        sheet.cell(1, column, _heading(field)).font = Font(bold=True)
        sheet.column_dimensions[get_column_letter(column)].width = _WIDTHS.get(field, 14)
        for row, place in enumerate(places, 2):
            if field in _NUMBERS:
                sheet.cell(row, column, getattr(place, field))
            elif written := _cell(place, field):
                cell = sheet.cell(row, column, written)
                # As text, and still so when someone edits the cell.
                cell.data_type, cell.number_format = "s", "@"
    output = io.BytesIO()
    workbook.save(output)
    return output.getvalue()


def _fields(places: Sequence[Place]) -> list[str]:
    languages = sorted({language for place in places for language in place.names})
    return [OWN_ID, *FIELDS, *(TRANSLATED_NAME + language for language in languages)]


def _heading(field: str) -> str:
    return _HEADINGS.get(field, field.replace("_", " "))


def _cell(place: Place, field: str) -> str:
    if field == OWN_ID:
        return one_line(place.id)
    if field.startswith(TRANSLATED_NAME):
        return one_line(place.names.get(field.removeprefix(TRANSLATED_NAME), ""))
    return one_line(write_cell(place, field))


def _guarded(cell: str) -> str:
    return "'" + cell if re.match(r"'*[=+\-@]", cell) else cell
