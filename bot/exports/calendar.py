"""The day as an iCalendar file. Its times are in UTC, so they are right in every reader's zone."""

from collections.abc import Iterator, Sequence
from datetime import UTC, datetime, timedelta
from hashlib import sha256
from typing import NamedTuple

from icalendar import Alarm, Calendar, Event

from bot.chat.screen import inline, lines
from bot.exports.links import directions
from bot.exports.plain import plain
from bot.language import _
from bot.wording.day import deadline_text, visit_facts, way_back_text
from bot.wording.hops import hop_text
from bot.wording.plan import break_title
from bot.wording.terms import place_name
from cities.base import InputError, text
from cities.model import City, Place
from cities.travel.hop import Hop
from solver.plans import Option
from solver.trip import Trip

_NOTICE = timedelta(minutes=10)
_FIRST_REVISION = datetime(2025, 1, 1, tzinfo=UTC)


class _Entry(NamedTuple):
    key: str
    summary: str
    place: Place
    start: datetime | None
    end: datetime | None
    description: str = ""
    alarm: bool = False


def calendar_file(
    city: City, trip: Trip, option: Option, now: datetime, earlier: Sequence[bytes] = ()
) -> bytes:
    """It revises the `earlier` files: what they had and this day lacks is cancelled."""
    if trip.date is None:
        raise InputError(text("A calendar needs a day. Choose one for this trip first."))
    calendar = Calendar()
    calendar.add("version", "2.0")
    calendar.add("prodid", "-//giro//day plan//EN")
    events = {}
    for entry in sorted(_entries(city, trip, option), key=lambda entry: entry.start or now):
        if entry.start and entry.end:
            # The same day exported again updates its entries instead of doubling them.
            identity = sha256(f"{city.id} {trip.date} {entry.key}".encode()).hexdigest()[:32]
            events[f"{identity}@giro"] = _event(entry, entry.start, entry.end)
    before = [event for file in earlier for event in Calendar.from_ical(file).events]
    for event in before:
        events.setdefault(str(event["uid"]), _cancelled(event))
    # By the clock, so that it also outranks a file that another chat got, or that is forgotten.
    minutes = (now - _FIRST_REVISION) // timedelta(minutes=1)
    sequence = max(0, minutes, *(event.sequence + 1 for event in before))
    for uid, event in events.items():
        event.add("uid", uid)
        event.add("sequence", sequence)
        event.add("dtstamp", now.astimezone(UTC))
        calendar.add_component(event)
    return bytes(calendar.to_ical())


def _cancelled(event: Event) -> Event:
    """Without its alarm, which would ring in a calendar that shows cancelled entries."""
    kept = Event({name: event[name] for name in ("summary", "dtstart", "dtend") if name in event})
    kept.add("status", "CANCELLED")
    return kept


def _entries(city: City, trip: Trip, option: Option) -> Iterator[_Entry]:
    places, number = trip.places(city), 0
    for leg in (option.outward, option.return_):
        for visit in leg.visits:
            number += 1
            place = places[visit.place]
            way = _way_there(city, place, leg.hops[visit.stop - 1]) if visit.stop else None
            notes = lines(inline(*visit_facts(city, visit)), way, place.website)
            summary = f"{number}. {place_name(place)}"
            yield _Entry(f"visit {place.id}", summary, place, visit.start, visit.end, notes)
    for pause in option.breaks:
        place = places[pause.place]
        hops = [
            hop
            for hop in option.hops
            if hop.to == place.id and hop.arrives and hop.arrives <= pause.start
        ]
        is_apart = pause.venue or pause.kind.endswith("luggage")
        way = _way_there(city, place, hops[-1]) if hops and is_apart else None
        summary = break_title(city, trip, pause).partition(" ")[2]
        yield _Entry(pause.kind, summary, place, pause.start, pause.end, way or "")
    if option.hops:
        hop, origin = option.hops[-1], places[trip.home]
        notes = lines(
            deadline_text(city, trip),
            _way_there(city, origin, hop),
            way_back_text(city, trip, option.way_back) if option.way_back else None,
        )
        summary = _("Head back to {place}", place=place_name(origin))
        yield _Entry("back", summary, origin, hop.leaves, hop.arrives, notes, alarm=True)


def _way_there(city: City, place: Place, hop: Hop) -> str:
    return lines(hop_text(hop, city), directions(place.point, hop.mode))


def _event(entry: _Entry, start: datetime, end: datetime) -> Event:
    event = Event()
    event.add("summary", plain(entry.summary))
    event.add("dtstart", start.astimezone(UTC))
    if end > start:
        event.add("dtend", end.astimezone(UTC))
    event.add("location", plain(place_name(entry.place)))
    event.add("geo", tuple(entry.place.point))
    if entry.description:
        event.add("description", plain(entry.description))
    if entry.alarm:
        alarm = Alarm()
        alarm.add("action", "DISPLAY")
        alarm.add("description", plain(entry.summary))
        alarm.add("trigger", -_NOTICE)
        event.add_component(alarm)
    return event
