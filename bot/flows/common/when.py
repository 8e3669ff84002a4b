"""Which day, from when and back by when: the buttons that ask, and the trip that follows."""

import datetime as dt
from collections.abc import Iterator

from bot.chat.screen import Button, Row, grid
from bot.flows.common.actions import SetBack, SetDay
from bot.language import _
from bot.reading.line import Wishes
from bot.reading.schedule import BOARDING_MINUTES, Schedule
from bot.reading.times import names_a_start
from bot.wording.day import both_clocks, deadline_clock
from bot.wording.units import clock, day_name, short_day_name
from cities.base import InputError, text
from cities.model import City
from solver.clock import (
    USUAL_LEAVE,
    deadline,
    leave_time,
    leaves_at,
    leaves_by_ship_clock,
    minute_of,
    shifted,
    time_of,
    wall_minutes,
)
from solver.trip import Trip

_NOW_IS_LIKELY = range(7, 16)
_DAYS_OFFERED = 6
_FURTHEST_DAY = dt.timedelta(days=730)
_USUAL_BACK = 17 * 60
_SHORTEST_USUAL_DAY = 3 * 60
_BACK_TIMES = 16


def day_rows(city: City, now: dt.datetime) -> list[Row]:
    here = now.astimezone(city.zone)
    today, nine = here.date(), clock(USUAL_LEAVE)
    tomorrow, *later = (today + dt.timedelta(days=n) for n in range(1, _DAYS_OFFERED + 2))
    now_is_likely, early = here.hour in _NOW_IS_LIKELY, here.time() < USUAL_LEAVE
    soon = [
        Button(_("Today, leaving now"), SetDay(""), primary=now_is_likely),
        Button(
            _("Tomorrow at {time}", time=nine),
            SetDay(tomorrow.isoformat()),
            primary=not now_is_likely and not early,
        ),
    ]
    if early:
        label = _("Today at {time}", time=nine)
        soon.insert(1, Button(label, SetDay(today.isoformat()), primary=not now_is_likely))
    others = (Button(short_day_name(day), SetDay(day.isoformat())) for day in later)
    return [*grid(sorted(soon, key=lambda button: not button.primary), 1), *grid(others, 3)]


def tapped_day(iso: str) -> dt.date | None:
    """What a button of `day_rows` stands for."""
    try:
        return dt.date.fromisoformat(iso) if iso else None
    except ValueError:
        raise InputError(text("There is no such date as “{date}”.", date=iso[:20])) from None


def on_day(
    trip: Trip, city: City, now: dt.datetime, day: dt.date | None, leave: dt.time | None = None
) -> Trip:
    """Set the day, None meaning now. A start that has passed becomes now."""
    here = now.astimezone(city.zone)
    if day is not None and day < here.date():
        raise InputError(text("{day} has passed. Choose today or a later day.", day=_dated(day)))
    if day is not None and day > here.date() + _FURTHEST_DAY:
        raise InputError(text("{day} is more than two years away.", day=_dated(day)))
    leave = USUAL_LEAVE if leave is None else leave
    if day is None or (day == here.date() and leave <= here.time()):
        soon = (now + dt.timedelta(seconds=59)).astimezone(city.zone)
        day, leave = soon.date(), dt.time(soon.hour, soon.minute)
    moved = trip.but(date=day, leave=leave)
    return moved if trip.back is None or _usable(moved, trip.back) else moved.but(back=None)


def caught_up(trip: Trip, city: City, now: dt.datetime) -> Trip:
    """A plan must not start in the past. A day that is over loses its date and deadline."""
    leave, last = leave_time(trip, city), deadline(trip, city)
    if leave is None or leave >= now:
        return trip
    if last is not None and last <= now:
        return trip.but(date=None, leave=None, back=None)
    return on_day(trip, city, now, None)


def back_rows(trip: Trip) -> list[Row]:
    """Times on the ship's clock, with the likeliest on top."""
    start = minute_of(leaves_by_ship_clock(trip))
    earliest = 30 * -(-(start + trip.buffer + 60) // 30)
    usual = max(_USUAL_BACK, 60 * -(-(start + _SHORTEST_USUAL_DAY) // 60), earliest)
    middle = usual if trip.back is None else start + wall_minutes(trip, trip.back)
    first, likely = max(earliest, 30 * (middle // 30 - _BACK_TIMES // 2)), time_of(middle)
    times = [time_of(first + 30 * step) for step in range(_BACK_TIMES)]
    buttons = (
        Button(clock(time), SetBack(minute_of(time))) for time in times if _usable(trip, time)
    )
    primary = Button(
        _("Back by {time}", time=deadline_clock(likely, trip)),
        SetBack(minute_of(likely)),
        primary=True,
    )
    return [[primary], *grid(buttons, 4)]


def back_by(trip: Trip, back: dt.time) -> Trip:
    if not _usable(trip, back):
        raise no_time_left(back, leaves_by_ship_clock(trip), trip.buffer)
    return trip.but(back=back)


def no_time_left(back: dt.time, leave: dt.time, buffer: int) -> InputError:
    return InputError(
        text(
            "{back} leaves no time: you set off at {leave}, and I keep {buffer} min spare.",
            back=clock(back),
            leave=clock(leave),
            buffer=buffer,
        )
    )


def with_times(trip: Trip, wishes: Wishes, city: City, now: dt.datetime) -> Trip:
    """Apply the day and the times of a typed line."""
    leave = wishes.leave.as_departure() if wishes.leave else None
    if wishes.now:
        trip = on_day(trip, city, now, None)
    elif (day := wishes.date or trip.date) and (wishes.date or leave is not None):
        trip = on_day(trip, city, now, day, trip.leave if leave is None else leave)
    elif leave is not None:
        trip = trip.but(leave=leave)
    trip = on_its_clock(trip, wishes)
    start = leaves_by_ship_clock(trip)
    back = wishes.deadline(leaves_at(trip) if leave is None else leave, trip.ship_ahead, trip.back)
    if back is not None:
        return back_by(trip, back)
    if wishes.minutes and trip.date:
        return back_by(trip, shifted(start, min(wishes.minutes, 20 * 60)))
    return trip if wishes.ship_ahead is None or trip.back is None else back_by(trip, trip.back)


def on_its_clock(trip: Trip, wishes: Schedule) -> Trip:
    return trip if wishes.ship_ahead is None else trip.but(ship_ahead=wishes.ship_ahead)


def moved_deadline(trip: Trip, wishes: Schedule, start: dt.time) -> dt.time | None:
    """The time on the ship's clock that a line gives. Setting that clock moves the deadline too."""
    back = wishes.deadline(start, on_its_clock(trip, wishes).ship_ahead, trip.back)
    return trip.back if back is None and wishes.ship_ahead is not None else back


def with_deadline(trip: Trip, typed: Schedule) -> Trip:
    """Apply what `read_deadline` gave."""
    back = typed.deadline(leaves_at(trip), trip.ship_ahead)
    assert back is not None
    return back_by(trip, back)


def later_deadline_text(before: Trip, after: Trip, city: City) -> str | None:
    """A warning, if the deadline of the same day has moved back."""
    old, new = deadline(before, city), deadline(after, city)
    if before.back is None or before.date != after.date or not (old and new and new > old):
        return None
    time = both_clocks(new, city, after)
    return _("⚠️ Your deadline is now {time}. Be sure that it is true.", time=time)


def refuse_lone_time(line: str, wishes: Wishes) -> None:
    """For where a deadline is as likely as a start, which such a time would be taken for."""
    if wishes.leave and not (wishes.gives_deadline or names_a_start(line)):
        raise InputError(
            text("Is that time the start or the deadline? Say “from 10:00” or “back by 16:30”.")
        )


def deadline_doubts(trip: Trip, wishes: Schedule) -> Iterator[str]:
    """What was assumed in reading a typed deadline."""
    if trip.back is not None and wishes.assumes_boarding(leaves_at(trip), trip.ship_ahead):
        yield _(
            "⚠️ It leaves at {sails}, so I took {time} as your deadline. "
            "If you know the all-aboard time, type it, like “back by {time}”.",
            sails=clock(shifted(trip.back, BOARDING_MINUTES)),
            time=clock(trip.back),
        )
    if wishes.clock == "ship" and not trip.ship_ahead:
        yield _("⚠️ If ship's time is not local time, say so, like “ship 1 hour ahead”.")


def _usable(trip: Trip, back: dt.time) -> bool:
    try:
        return wall_minutes(trip, back) > trip.buffer
    except InputError:
        return False


def _dated(day: dt.date) -> str:
    return f"{day_name(day)} {day.year}"
