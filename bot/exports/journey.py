"""Several days in one file."""

from collections.abc import Sequence
from datetime import datetime

from icalendar import Calendar

from bot.exports.calendar import calendar_file
from cities.model import City
from solver.plans import Option
from solver.trip import Trip

Days = Sequence[tuple[City, Trip, Option]]


def calendar_of(days: Days, now: datetime, earlier: Sequence[bytes]) -> bytes:
    """What the `earlier` files had and no day has any longer is cancelled."""
    files = [Calendar.from_ical(calendar_file(*day, now, earlier)) for day in days]
    events = [event for file in files for event in file.events]
    standing = {event["uid"]: event for event in events if "status" not in event}
    whole = Calendar(files[0])
    for event in ({event["uid"]: event for event in events} | standing).values():
        whole.add_component(event)
    return bytes(whole.to_ical())
