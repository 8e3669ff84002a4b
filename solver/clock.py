"""When a trip starts and must end.

Moments carry the city's UTC offset instead of its zone: Python adds and compares times of one
zone by the wall clock, which is an hour out across a daylight-saving change.
"""

import datetime as dt
from math import ceil

from cities.base import InputError, text
from cities.hours import opening
from cities.model import DAY_MINUTES, City, Place
from solver.trip import BreakKind, Trip

USUAL_LEAVE = dt.time(9, 0)
SMALL_HOURS_END = dt.time(6, 0)
MINUTE = dt.timedelta(minutes=1)
WARNING_MINUTES = 10
"""How long before the latest safe departure the traveller is warned."""

LONG_DAY = 8 * 60
"""Minutes ashore, from which a day gets a rest without asking."""

_LONGEST_NIGHT = 12 * 60
_BEFORE_A_BREAK, _AFTER_A_BREAK = 30, 60
"""The minutes that a day must have around a break that nobody asked for."""

Span = tuple[dt.datetime, dt.datetime]


def local(moment: dt.datetime, city: City) -> dt.datetime:
    """The same instant on the city's clock."""
    there = moment.astimezone(dt.UTC).astimezone(city.zone)
    return there.replace(tzinfo=dt.timezone(there.utcoffset() or dt.timedelta()), fold=0)


def after(moment: dt.datetime, minutes: int, city: City) -> dt.datetime:
    return local(moment.astimezone(dt.UTC) + minutes * MINUTE, city)


def minutes_between(start: dt.datetime, end: dt.datetime) -> int:
    """Rounded up; negative if `end` comes first."""
    return ceil((end.timestamp() - start.timestamp()) / 60)


def minute_of(time: dt.time) -> int:
    return 60 * time.hour + time.minute


def time_of(minute: int) -> dt.time:
    return dt.time(*divmod(minute % DAY_MINUTES, 60))


def shifted(time: dt.time, minutes: int) -> dt.time:
    return time_of(minute_of(time) + minutes)


def leaves_at(trip: Trip) -> dt.time:
    return USUAL_LEAVE if trip.leave is None else trip.leave


def leaves_by_ship_clock(trip: Trip) -> dt.time:
    """For comparing with `back`, which is given on that clock."""
    return shifted(leaves_at(trip), trip.ship_ahead)


def leave_time(trip: Trip, city: City) -> dt.datetime | None:
    """When the day begins, whatever its progress. None without a date."""
    if trip.date is None:
        return None
    return local(dt.datetime.combine(trip.date, leaves_at(trip), city.zone), city)


def tenders(trip: Trip, city: City) -> tuple[int, int]:
    """The minutes between ship and shore at each end. Of a port and another place, at the port."""
    if not trip.tender_minutes:
        return 0, 0
    places = trip.places(city)
    first, last = (places[end].hub == "port" for end in (trip.origin, trip.home))
    return trip.tender_minutes * (first or not last), trip.tender_minutes * (last or not first)


def minutes_ashore(trip: Trip, city: City) -> int | None:
    """On the wall clock, from landing until the buffer begins. None without `back`."""
    if trip.back is None:
        return None
    landing, boarding = tenders(trip, city)
    last = wall_minutes(trip, trip.back) - boarding
    if trip.last_tender is not None:
        last = min(last, wall_minutes(trip, trip.last_tender))
    return last - trip.buffer - landing


def start_time(trip: Trip, city: City) -> dt.datetime | None:
    """When what is still to plan begins: on landing, or in the progress's first whole minute."""
    leave, (landing, _) = leave_time(trip, city), tenders(trip, city)
    landed = leave and after(leave, landing, city)
    if trip.progress is None:
        return landed
    whole = ceil(trip.progress.time.timestamp() / 60) * 60
    now = local(dt.datetime.fromtimestamp(whole, dt.UTC), city)
    is_aboard = landing and trip.progress.at == trip.origin and not trip.done
    return max(now, landed) if landed and is_aboard else now


def deadline(trip: Trip, city: City) -> dt.datetime | None:
    """The last moment to be at the day's end, with no buffer taken off. None without a date.

    With a tender, that is on the quay. With no `back`, it is when both budgets have run out.
    """
    leave = leave_time(trip, city)
    if leave is None:
        return None
    landing, boarding = tenders(trip, city)
    if trip.back is not None:
        last = after(_on_the_day(trip.back, leave, trip, city), -boarding, city)
        if trip.last_tender is None:
            return last
        return min(last, _on_the_day(trip.last_tender, leave, trip, city))
    if trip.outward.minutes is None or trip.return_.minutes is None:
        return None
    lunch = trip.lunch.minutes if trip.lunch and not trip.lunch.if_spanned else 0
    return after(leave, landing + trip.outward.minutes + lunch + trip.return_.minutes, city)


def _on_the_day(back: dt.time, leave: dt.datetime, trip: Trip, city: City) -> dt.datetime:
    wall = leave.replace(tzinfo=city.zone) + wall_minutes(trip, back) * MINUTE
    # A time that the clocks skip or repeat has two readings, and the earlier is the safe one.
    return min(local(wall.replace(fold=fold), city) for fold in (0, 1))


def buffer_minutes(trip: Trip) -> int:
    """The buffer guards `back`. Budgets are kept as they are given."""
    return 0 if trip.back is None else trip.buffer


def home_by(trip: Trip, city: City) -> dt.datetime | None:
    """When the plan has the traveller at the day's end, at the latest."""
    last = deadline(trip, city)
    return None if last is None else after(last, -buffer_minutes(trip), city)


def on_ship_clock(moment: dt.datetime, trip: Trip, city: City) -> dt.time:
    return shifted(local(moment, city).time(), trip.ship_ahead)


def wall_minutes(trip: Trip, back: dt.time) -> int:
    """Minutes on the wall clock from `leave` to `back`, which may be on the next day."""
    local_back = shifted(back, -trip.ship_ahead)
    span = (minute_of(local_back) - minute_of(leaves_at(trip))) % DAY_MINUTES
    if (
        local_back < leaves_at(trip)
        and min(back, local_back) > SMALL_HOURS_END
        and span > _LONGEST_NIGHT
    ):
        raise InputError(
            text(
                "back: {back} local time is earlier than leave, which is {leave}.",
                back=f"{local_back:%H:%M}",
                leave=f"{leaves_at(trip):%H:%M}",
            )
        )
    return span


def moment_of(time: dt.time, trip: Trip, city: City) -> dt.datetime | None:
    """A local time of the trip, such as a booking: after midnight if the day lasts until then."""
    leave, last = leave_time(trip, city), deadline(trip, city)
    if leave is None:
        return None
    today, tomorrow = (
        local(dt.datetime.combine(day, time, city.zone), city)
        for day in (leave.date(), leave.date() + dt.timedelta(days=1))
    )
    return tomorrow if today < leave and last is not None and tomorrow <= last else today


def break_window(trip: Trip, city: City, kind: BreakKind) -> Span | None:
    """The span that the break must lie in, if one is still to come."""
    wish = trip.breaks.get(kind)
    if wish is None or trip.has_had(kind):
        return None
    latest, leave = moment_of(wish.latest, trip, city), leave_time(trip, city)
    if latest is None or leave is None:
        return None
    length = (minute_of(wish.latest) - minute_of(wish.earliest)) % DAY_MINUTES
    if wish.if_spanned:
        ashore = minutes_ashore(trip, city) or 0
        closes = minutes_between(leave, latest) - tenders(trip, city)[0]
        start = max(_BEFORE_A_BREAK, closes - length)
        if start + wish.minutes > min(closes, ashore - _AFTER_A_BREAK):
            return None
        if kind == "rest" and ashore < LONG_DAY:
            return None
    return after(latest, -length, city), latest


def daylight(trip: Trip, city: City) -> tuple[Span, ...]:
    """From sunrise to sunset at the origin, on the trip's date."""
    assert trip.date is not None
    lat, lon = trip.places(city)[trip.origin].point
    sun = Place(id="sun", name="sun", lat=lat, lon=lon, hours="sunrise-sunset")
    return opening(sun, city, trip.date).spans


def bad_weather(trip: Trip, city: City) -> list[Span]:
    """The hours that are wet or very hot."""
    starts = (moment_of(dt.time(hour), trip, city) for hour in {*trip.wet_hours, *trip.hot_hours})
    return [(start, after(start, 60, city)) for start in sorted(filter(None, starts))]
