"""Reading a cruise's itinerary. A time that is in doubt is left out, to be asked for."""

import datetime as dt
import re
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from itertools import pairwise, product
from typing import NamedTuple

from bot.flows.journey.printed import (
    Printed,
    PrintedTime,
    country_called,
    printed_lines,
    read_printed,
)
from cities.base import InputError, text
from cities.model import DAY_MINUTES
from cities.names import fold
from solver.clock import minute_of
from solver.journeys.model import MOST_DAYS
from storage.journeys import Call

_LONGEST_CROSSING = 14
_USUAL_CALL_MINUTES = 4 * 60
_LONGEST_NAME = 60
SMALL_HOURS_END = dt.time(5)
_INLAND = re.compile(
    r"\b(?:rom[ae]?|floren(?:ce|z|cia)|firenze|pis[ae]|paris|parigi|london|londra|londres|berlino?"
    r"|athen[es]*|aten(?:e|as)|sevill[ae]|siviglia|bruges|brugge|brussels|edinburgh|glasgow|ephesus"
    r"|olympia|cairo|jerusalem|marrakech|bangkok|beijing|kyoto|seoul|hanoi|santiago|orlando)\b"
)
"""Cities that cruise lines print beside the port that serves them, in either order."""


class Itinerary(NamedTuple):
    calls: list[Call]
    first: dt.date | None
    """None if it has no dates, or they can be read in two ways."""
    unread: list[str]


def read_itinerary(pasted: str, today: dt.date) -> Itinerary | None:
    """None if it is none. Raises `InputError` if it is one whose days make no sense."""
    rows = list(_rows(printed_lines(pasted))) if "\n" in pasted.strip() else []
    has_days = sum(row.has_day for row in rows) > 1
    usable = [row for row in rows if _is_usable(row, has_days)]
    if sum(bool(row.dates) for row in usable) > len(usable) / 2:
        usable = [row for row in usable if row.dates]
    if not _is_a_cruise(usable, has_days):
        return None
    first, offsets = _days(usable, today)
    if offsets[-1] >= MOST_DAYS:
        raise InputError(text("I plan up to {count} days at once. Paste a part.", count=MOST_DAYS))
    calls = [named(Call(offset=n), row.name) for row, n in zip(usable, offsets, strict=True)]
    timed = [_timed(calls, at, row) for at, row in enumerate(usable)]
    unread = [row.source for row in rows if row not in usable and (row.name or row.times)]
    return Itinerary(timed, first, unread)


def first_day(line: Printed, length: int, today: dt.date) -> dt.date:
    """The typed date of day 1, for a cruise that may have begun."""
    readings = _readings([line], today - dt.timedelta(days=length))
    if len(readings) != 1:
        raise InputError(text("Type the date with the month's name, like “15 June”."))
    return readings[0][0]


def named(call: Call, printed: str) -> Call:
    """From "Rome (Civitavecchia), Italy" and the like."""
    parts = [part.strip() for part in re.split(r"[,()]| for | per | für | pour ", printed)]
    name, *more = [part for part in parts if part] or [""]
    country = next(filter(None, map(country_called, reversed(more))), None)
    words = [] if country or country_called(name) else name.split()
    for at in range(len(words) - 1, 0, -1):
        # "Port of Spain" and "New Jersey" end in no country.
        is_whole = fold(words[at - 1]) not in ("of", "de", "di", "new", "port", "puerto", "la")
        if is_whole and (found := country_called(" ".join(words[at:]))):
            name, country = " ".join(words[:at]), found
    beside = [one for one in more if not country_called(one) and f", {one}" not in printed]
    names = [one.strip() for each in (name, *beside) for one in each.split("/") if one.strip()]
    ports = [one for one in names if not _INLAND.fullmatch(fold(one))] or names or [""]
    famous = [one for one in names if one not in ports]
    other = ports[1] if ports[1:] else ""
    region = "" if country else next((one for one in more if one not in beside), "")
    return call.but(
        name=ports[0], other=other, famous="/".join(famous), country=country, region=region
    )


def retimed(call: Call, typed: str) -> Call | None:
    """With the times of an answer. One alone is the departure. None if it has other words."""
    line = read_printed(re.sub(r"(?<![\d:.])(\d\d?)(?=\s*(?:[-–]|to\b|$))", r"\1:00", typed))
    if line.name or line.dates or not line.times:
        return None
    arrive, depart, aboard = _times(line.times, "depart")
    is_read = all(one.time in (arrive, depart, aboard) for one in line.times)
    ends = [one for one in line.times if one.time != arrive]
    arrive = arrive or call.arrive
    if not (is_read and all(_follows(one, arrive) for one in ends)):
        raise InputError(text("Type arrival and departure on the 24-hour clock, like 08:00-17:00."))
    if depart is None:
        depart, aboard = call.depart, aboard or call.aboard
    return call.but(kind="ashore", arrive=arrive, depart=depart, aboard=aboard, overnight=False)


def _rows(lines: Iterable[Printed]) -> Iterator[Printed]:
    """A line begins a new row if it has something that the row has already."""
    row = Printed()
    for line in lines:
        is_country = country_called(line.name) and not (line.has_day or row.times)
        is_named = (row.name or "sea" in row.notes) and not (is_country and row.name)
        if (
            (row.number is not None and line.number is not None)
            or (row.dates and line.dates)
            or (row.weekday is not None and line.weekday is not None)
            or (is_named and (line.name or "sea" in line.notes))
            or (is_named and line.has_day and not row.has_day and (row.times or _is_title(row)))
        ):
            yield row
            row = Printed()
        if not (row.has_day or row.name or row.times or "sea" in row.notes):
            row = Printed()  # The table's headings.
        row.source = f"{row.source} {line.source}".strip()
        row.name = ", ".join(filter(None, (row.name, line.name)))
        row.number = row.number if line.number is None else line.number
        row.weekday = row.weekday if line.weekday is None else line.weekday
        row.dates += line.dates
        row.times += line.times
        row.notes += line.notes
    yield row


def _is_title(row: Printed) -> bool:
    return bool(re.search(r"\d|cruise|crociera|kreuzfahrt|croisiere|crucero", fold(row.name)))


def _is_usable(row: Printed, has_days: bool) -> bool:
    if len(row.dates) > 1 or (has_days and not row.has_day):
        return False
    if "sea" in row.notes:
        return True
    is_name = 0 < len(row.name) <= _LONGEST_NAME and not re.search(r"\d", row.name)
    return is_name and (has_days or bool(row.times))


def _is_a_cruise(rows: Sequence[Printed], has_days: bool) -> bool:
    """A numbered list of sights with their times is none."""
    ports = [row for row in rows if row.name and "sea" not in row.notes]
    if len(rows) < 2 or not ports:
        return False
    if len(ports) < len(rows):
        return has_days or any(row.times for row in ports)
    spans = (
        abs(minute_of(row.times[-1].time) - minute_of(row.times[0].time))
        for row in ports
        if row.times
    )
    return has_days and any(span >= _USUAL_CALL_MINUTES for span in spans)


def _days(rows: Sequence[Printed], today: dt.date) -> tuple[dt.date | None, list[int]]:
    if all(row.dates for row in rows):
        readings = _readings(rows, today)
        if not readings:
            raise InputError(
                text(
                    "That looks like a cruise, but its dates have passed, are out of order or do "
                    "not match their weekdays. Check them and paste it again."
                )
            )
        dates = readings[0]
        return None if readings[1:] else dates[0], [(date - dates[0]).days for date in dates]
    offsets = [0]
    for before, row in pairwise(rows):
        if before.number is not None and row.number is not None:
            step = row.number - before.number
        elif before.weekday is not None and row.weekday is not None:
            step = (row.weekday - before.weekday) % 7
        else:
            step = -1 if row.has_day else 1
        if step < 0:
            raise InputError(
                text("I can't tell which day this is: “{line}”.", line=row.source[:_LONGEST_NAME])
            )
        offsets.append(offsets[-1] + step)
    return None, offsets


def _readings(rows: Sequence[Printed], today: dt.date) -> list[tuple[dt.date, ...]]:
    """With the day first and with the month first, each in the nearest year that is not over."""
    readings: dict[bool, tuple[dt.date, ...]] = {}
    for swap, year in product((False, True), range(today.year - 1, today.year + 3)):
        with suppress(ValueError):
            if (dates := _dates(rows, swap, year))[-1] >= today:
                readings.setdefault(swap, tuple(dates))
    return list(dict.fromkeys(readings.values()))


def _dates(rows: Sequence[Printed], swap: bool, year: int) -> list[dt.date]:
    """Raises ValueError unless they follow each other, and fall on their weekdays."""
    dates: list[dt.date] = []
    for row in rows:
        day, month, printed_year, may_swap = row.dates[0]
        day, month = (month, day) if swap and may_swap else (day, month)
        year = printed_year or year + bool(dates and month < dates[-1].month)
        date = dt.date(year, month, day)
        gap = (date - dates[-1]).days if dates else 0
        if not 0 <= gap <= _LONGEST_CROSSING or row.weekday not in (None, date.weekday()):
            raise ValueError(date)
        dates.append(date)
    return dates


def _timed(calls: Sequence[Call], at: int, row: Printed) -> Call:
    call, is_first, is_last = calls[at], at == 0, at == len(calls) - 1
    if "sea" in row.notes:
        return Call(offset=call.offset, kind="sea")
    if is_first and "boarding" in row.notes:
        return call.but(kind="boarding")
    if is_last and "landing" in row.notes:
        return call.but(kind="landing")
    around = [(other.name, other.offset - call.offset) for other in calls]
    stayed, stays = (call.name, -1) in around, (call.name, 1) in around or "overnight" in row.notes
    alone = "depart" if stayed and not stays else "arrive" if stays or is_last else ""
    arrive, depart, aboard = _times(row.times, "depart" if is_first and not stays else alone)
    if len(row.times) < 2 and is_first and not stays and arrive is None:
        return call.but(kind="boarding")
    if len(row.times) < 2 and is_last and not stayed and depart is None:
        return call.but(kind="landing")
    is_early = len(row.times) == 1 and not row.times[0].is_plain and row.times[0].time.hour < 10
    if stayed and arrive is None and is_early:
        # "1:00 AM" on an overnight's second row is the night before, not the one after.
        return call.but(kind="aboard")
    overnight = stays and depart is None and len(row.times) < 2
    return call.but(
        arrive=arrive,
        depart=depart,
        aboard=aboard,
        overnight=overnight,
        tender="tender" in row.notes,
    )


def _times(
    times: Sequence[PrintedTime], alone: str
) -> tuple[dt.time | None, dt.time | None, dt.time | None]:
    """Arrival, departure and all aboard. `alone` is what a single time without a cue is."""
    cued = {one.cue: one for one in times if one.cue in ("arrive", "depart", "aboard")}
    bare = [one for one in times if cued.get(one.cue) is not one]
    roles = [role for role in ("arrive", "depart") if role not in cued]
    if len(bare) == len(roles):
        cued |= dict(zip(roles, bare, strict=True))
    elif len(bare) == 1 and roles:
        cued["arrive" if "aboard" in cued else alone] = bare[0]
    elif bare:
        return None, None, None
    arrival = cued.get("arrive")
    if arrival and arrival.is_plain and arrival.time < SMALL_HOURS_END:
        return None, None, None
    arrive = arrival and arrival.time
    ends = [cued.get("depart"), cued.get("aboard")]
    if not all(_follows(one, arrive) for one in ends if one):
        return arrive, None, None
    depart, aboard = (one and one.time for one in ends)
    if (
        depart
        and aboard
        and (minute_of(depart) - minute_of(aboard)) % DAY_MINUTES > DAY_MINUTES / 2
    ):
        return arrive, None, None
    return arrive, depart, aboard


def _follows(end: PrintedTime, arrive: dt.time | None) -> bool:
    """Later that day, or plainly in the small hours of the next."""
    if end.time < SMALL_HOURS_END:
        return arrive is not None and not end.is_plain
    return end.time > arrive if arrive else not end.is_plain
