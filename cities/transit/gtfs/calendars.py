"""The days on which a feed's services run."""

from collections.abc import Iterable
from datetime import date
from typing import NamedTuple

import numpy as np

from cities.base import InputError, text
from cities.transit.feed import EXCEPTION, WEEK, Records
from cities.transit.gtfs import values
from cities.transit.gtfs.archive import Archive

_WEEKDAYS = ("monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday")


class Calendar(NamedTuple):
    weeks: Records
    exceptions: Records
    first_day: date
    last_day: date


def listed_services(archive: Archive) -> set[str]:
    tables = ("calendar.txt", "calendar_dates.txt")
    return {row[0] for table in tables for row in archive.rows(table, ("service_id",))}


def read_end_date(archive: Archive) -> date | None:
    """The last day that the publisher stands by."""
    for [end] in archive.rows("feed_info.txt", (), ("feed_end_date",)):
        try:
            return date.fromordinal(values.ordinal(archive, "feed_end_date", end))
        except InputError as error:
            archive.skip(error.message)
    return None


def read_calendar(archive: Archive, services: dict[str, int]) -> Calendar:
    """A wrong row refuses the feed: leaving it out could promise a bus on a day without one."""
    weeks = sorted(set(_weeks(archive, services)))
    exceptions = sorted(set(_exceptions(archive, services)))
    removed = {(service, day) for service, day, added in exceptions if not added}
    days = [day for service, day, _ in exceptions if (service, day) not in removed]
    for service, first, last, weekdays in weeks:
        span = range(first, last + 1) if weekdays else range(0)
        for inwards in (span, reversed(span)):
            running = (day for day in inwards if weekdays >> (day - 1) % 7 & 1)
            if end := next((day for day in running if (service, day) not in removed), None):
                days.append(end)
    if not days:
        raise InputError(
            text("No trip runs on any day: check calendar.txt and calendar_dates.txt.")
        )
    return Calendar(
        np.array(weeks, WEEK),
        np.array(exceptions, EXCEPTION),
        date.fromordinal(min(days)),
        date.fromordinal(max(days)),
    )


def _weeks(archive: Archive, services: dict[str, int]) -> Iterable[tuple[int, int, int, int]]:
    columns = ("service_id", "start_date", "end_date", *_WEEKDAYS)
    for service, first, last, *runs in archive.rows("calendar.txt", columns):
        if service in services:
            yield (
                services[service],
                values.ordinal(archive, "start_date", first),
                values.ordinal(archive, "end_date", last),
                sum(
                    values.whole(archive, name, value or "0", most=1) << bit
                    for bit, (name, value) in enumerate(zip(_WEEKDAYS, runs, strict=True))
                ),
            )


def _exceptions(archive: Archive, services: dict[str, int]) -> Iterable[tuple[int, int, bool]]:
    columns = ("service_id", "date", "exception_type")
    for service, day, kind in archive.rows("calendar_dates.txt", columns):
        if service in services:
            added = values.whole(archive, "exception_type", kind, 1, 2) == 1
            yield services[service], values.ordinal(archive, "date", day), added
