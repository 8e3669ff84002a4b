"""Dates of closure, as people write them and as spreadsheets rewrite them."""

import re
from collections.abc import Iterable
from contextlib import suppress
from datetime import date, timedelta
from functools import cache, partial

from babel import Locale, UnknownLocaleError
from babel.dates import get_month_names

from cities.model import Closure

_LANGUAGES = ("en", "it", "es", "de", "fr", "pt", "nl")
_YEAR = r"(?P<year>\d{4}|\d\d)(?![\d:])"
_DAY = r"(?<!\d)(?P<day>\d\d?)(?:st|nd|rd|th|er|\.)?"
_MONTH = r"(?P<month>[^\W\d]{3,})\.?"
_YEAR_FIRST = re.compile(r"(?<!\d)(?P<year>\d{4})([-/.])(?P<month>\d\d?)\2(?P<day>\d\d?)(?!\d)")
_IN_FIGURES = re.compile(rf"(?<!\d)(\d\d?)([-/.])(\d\d?)\2{_YEAR}")
_IN_WORDS = (
    re.compile(rf"{_DAY}[ -](?:de |of )?{_MONTH},?[ -](?:de )?{_YEAR}"),
    re.compile(rf"{_MONTH} {_DAY},? {_YEAR}"),
)
_WEEKDAY = r"\b(mon|tues?|wed(nes)?|thu(rs)?|fri|sat(ur)?|sun)(day)?\b,?"
_MIDNIGHT = r"[ t](00?|12):00(:00)?( am)?"
_READ = r"<(\d+)>"
_SPAN = re.compile(rf"(?:from )?{_READ}(?: ?(?:to|until|al|bis|au|\.\.|[-–—/]) ?{_READ})?")
_SHEET_EPOCH = date(1899, 12, 30)


def read_closures(cell: str, day_first: bool | None = None) -> list[Closure]:
    """Raises ValueError. With no `day_first`, so does a date with two readings, as 05/11/2027."""
    written = re.sub(f"{_WEEKDAY}|{_MIDNIGHT}|[<>]", "", re.sub(r"\s*\n\s*", ";", cell.lower()))
    written = " ".join(written.split())
    if re.fullmatch(r"[4-6]\d{4}(\.0)?", written):
        written = str(_SHEET_EPOCH + timedelta(float(written)))
    written = re.sub(r"(?<!\d)(\d{4})(\d\d)(\d\d)(?!\d)", r"\1-\2-\3", written)
    for pattern in (_YEAR_FIRST, *_IN_WORDS):
        written = pattern.sub(lambda found: _marked(*found.group("year", "month", "day")), written)
    written = _IN_FIGURES.sub(partial(_from_figures, day_first=day_first), written)
    closures = []
    for part in filter(None, map(str.strip, re.split("[;,&]| and ", written))):
        span = _SPAN.fullmatch(part)
        if span is None or int(span[2] or span[1]) < int(span[1]):
            raise ValueError(part)
        first, last = (date.fromordinal(int(day)) for day in (span[1], span[2] or span[1]))
        closures.append(Closure(first=first, last=last))
    return closures


def orders_shown(cells: Iterable[str]) -> set[bool]:
    """Whether the day comes first, for each date that has one reading only."""
    dates = (found for cell in cells for found in _IN_FIGURES.finditer(cell))
    return {order for found in dates if (order := _order_shown(found)) is not None}


def writes_day_first(country: str | None) -> bool | None:
    with suppress(UnknownLocaleError, ValueError):
        if country:
            pattern = Locale.parse(f"und_{country.upper()}").date_formats["short"].pattern
            # Where the year leads, a date with the year last is written in someone else's way.
            return None if pattern.startswith("y") else pattern.index("d") < pattern.index("M")
    return None


def _order_shown(found: re.Match[str]) -> bool | None:
    if found[2] == "." or int(found[1]) > 12:
        return True
    return False if int(found[3]) > 12 else None


def _from_figures(found: re.Match[str], day_first: bool | None) -> str:
    shown = _order_shown(found)
    order = day_first if shown is None else shown
    if order is None and int(found[1]) != int(found[3]):
        raise ValueError(found[0])
    return _marked(found["year"], *(found.group(3, 1) if order else found.group(1, 3)))


def _marked(year: str, month: str, day: str) -> str:
    number = int(month) if month.isdecimal() else _months().get(month, 0)
    return f"<{date(int(year) + 2000 * (len(year) == 2), number, int(day)).toordinal()}>"


@cache
def _months() -> dict[str, int]:
    return {"sept": 9} | {
        name.lower().rstrip("."): number
        for language in _LANGUAGES
        for names in (get_month_names(width, locale=language) for width in ("wide", "abbreviated"))
        for number, name in names.items()
    }
