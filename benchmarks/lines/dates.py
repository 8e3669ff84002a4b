"""Duckling's phrases for a coming day or time, read by giro, and by dateparser if it is installed.

Am and pm are not told apart.
"""

import csv
import datetime as dt
import time
from collections.abc import Callable, Iterator
from contextlib import suppress

from benchmarks.data import DATA
from benchmarks.lines.labels import LANGUAGES
from bot.reading.line import read_line
from bot.reading.result import Context
from cities.base import InputError
from cities.bundled import bari
from solver.trip import Trip

NOW = dt.datetime(2013, 2, 12, 4, 30)  # noqa: DTZ001
Reader = Callable[[str, str], list[dt.datetime]]


def report() -> None:
    with (DATA / "lines" / "duckling.csv").open(encoding="utf-8") as file:
        rows = {(row["language"], row["phrase"]): row for row in csv.DictReader(file)}
    coming = [
        row
        for row in rows.values()
        if row["language"] in LANGUAGES
        and row["grain"] in ("Day", "Hour", "Minute")
        and f"{NOW:%Y-%m-%d}" <= row["value"] < "2016"
    ]
    print(
        f"\n| {len(coming)} phrases | Right | Wrong | Not read | ms each |\n|---|--:|--:|--:|--:|"
    )
    for name, read in _readers():
        for language in LANGUAGES:
            read("15:00", language)
        start = time.process_time()
        found = [(row, read(row["phrase"], row["language"])) for row in coming]
        each = 1000 * (time.process_time() - start) / len(coming)
        right = sum(any(_is_right(row, one) for one in moments) for row, moments in found)
        unread = sum(not moments for _row, moments in found)
        shares = (f"{n / len(coming):.0%}" for n in (right, len(coming) - right - unread, unread))
        print("|", " | ".join((name, *shares, f"{each:.1f}")), "|")


def _is_right(row: dict[str, str], moment: dt.datetime) -> bool:
    meant = dt.datetime.fromisoformat(row["value"])
    same_time = (moment.hour % 12, moment.minute) == (meant.hour % 12, meant.minute)
    if row["grain"] == "Day":
        return moment.date() == meant.date()
    # A time with no day may be today's or tomorrow's.
    is_undated = moment.date() == NOW.date() and meant - NOW < dt.timedelta(days=1)
    return same_time and (moment.date() == meant.date() or is_undated)


def _readers() -> Iterator[tuple[str, Reader]]:
    yield "giro", _giro
    with suppress(ImportError):
        import dateparser

        options = {"RELATIVE_BASE": NOW, "PREFER_DATES_FROM": "future"}
        yield (
            "dateparser",
            lambda phrase, code: [
                *filter(None, [dateparser.parse(phrase, languages=[code], settings=options)])
            ],
        )


def _giro(phrase: str, language: str) -> list[dt.datetime]:
    """Only what it would act on, in answer to "Which day?"."""
    city, trip = bari(), Trip(city="bari", origin="port")
    with suppress(InputError):
        context = Context(city, trip, NOW.replace(tzinfo=city.zone), language, screen="day")
        wishes = read_line(phrase, context).wishes
        moment = wishes.back if wishes.leave is None else wishes.leave
        if wishes.date or moment is not None:
            return [dt.datetime.combine(wishes.date or NOW.date(), moment or dt.time())]
    return []
