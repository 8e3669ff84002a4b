"""The start and the deadline that follow from all the times of a line."""

import datetime as dt
from dataclasses import dataclass, field
from typing import Any

from bot.reading.quantities import TypedTime
from bot.reading.result import Context, Draft
from cities.model import DAY_MINUTES
from solver.clock import leaves_at, minute_of, shifted

BOARDING_MINUTES = 60
"""How long before a ship or a train leaves the traveller is taken to be due."""
NOON = dt.time(12)

_ASKING = ("day", "leave", "back")
_LONGEST_DAY = 20 * 60


@dataclass
class Times:
    """What the clauses said. Which half of the day a time is in depends on the start."""

    moments: list[tuple[str, TypedTime]] = field(default_factory=list)
    """Each is a "start", a "back" or a "sails", or else an "arrive", "leave", "departs" or "bare",
    which may be either end of the day."""
    counted: list[tuple[str, int]] = field(default_factory=list)
    """As in "the ship leaves in 3 hours": minutes from now, and so on the city's clock."""
    shifts: dict[str, int] = field(default_factory=dict)
    """As in "back an hour earlier"."""
    length: int | None = None
    until_sailing: bool = False
    """As in "3 hours before my train"."""
    clock: str = ""
    last_tender: TypedTime | None = None
    part_of_day: dt.time | None = None
    only_morning: bool = False

    def of(self, role: str) -> list[TypedTime]:
        return [time for its, time in self.moments if its == role]


def settle(times: Times, draft: Draft, names_a_day: bool) -> dt.time | None:
    """Wish for the start and the deadline. Gives the departure, if the deadline is assumed."""
    _give_roles(times, draft, names_a_day)
    context, trip = draft.context, draft.context.trip
    ahead = draft.fields.get("ship_ahead", trip.ship_ahead)
    if (leave := _leave(times, draft, ahead)) is not None:
        draft.wish(leave=leave)
    else:
        day, today = draft.fields.get("date", trip.date), context.here.date()
        if not context.under_way and (
            (times.counted and day != today) or (times.length and not day)
        ):
            draft.wish(now=True)
        from_now = draft.fields.get("now") or context.under_way
        leave = _minute(context.here) if from_now else leaves_at(trip)
    back, sails = _deadline(times, context, leave, ahead)
    # "Start at 10 and be back five hours later" and "four hours, ending at 2" count from elsewhere.
    draft.unsure |= bool(times.of("start")) and "back" in times.shifts
    draft.unsure |= bool(times.length and times.of("back") and not times.of("start"))
    if context.stops and back is None and times.part_of_day and "date" not in draft.fields:
        # "Night!" looks like a start after the deadline, which would do away with that.
        draft.unsure |= trip.back is not None and leaves_at(trip) < trip.back <= leave
    tender = draft.fields.get("tender_minutes", trip.tender_minutes)
    is_tender = times.last_tender and (
        len(times.moments) == 1 or times.last_tender.after(shifted(leave, ahead)) == back
    )
    if back is not None and is_tender and len(times.of("back") + times.of("sails")) > 1:
        draft.wish(last_tender=back, back=back)
    elif back is not None and is_tender:
        # All aboard stays if it is sooner, unless it only ever came from the last tender.
        on_board = shifted(back, tender)
        is_own = trip.back and trip.back != (trip.last_tender and shifted(trip.last_tender, tender))
        draft.wish(
            last_tender=back, back=min(on_board, trip.back if is_own and trip.back else on_board)
        )
    elif back is not None:
        draft.wish(back=back)
    elif times.only_morning:
        draft.either({"back": NOON}, {"back": dt.time(13)})
    elif times.shifts.keys() - {"start"}:
        draft.ask("open", "back")
    if times.clock == "ship" and not ahead and "ship_ahead" not in draft.fields:
        draft.ask("open", "ship")
    return sails


def _give_roles(times: Times, draft: Draft, names_a_day: bool) -> None:
    """A time that may be either end is the end that the line or the open question lacks."""
    screen = draft.context.screen
    settled: list[tuple[str, TypedTime]] = []
    for at, (role, time) in enumerate(times.moments):
        started = draft.fields.get("now") or any(its == "start" for its, _time in settled)
        ends = [one for its, one in times.moments if its in ("back", "sails")]
        start = time.as_departure()
        ends_later = bool(times.length) or any(start < one.after(leaves_at(draft.context.trip))
            and (start < NOON or role != "departs") for one in ends)  # fmt: skip
        if role in ("start", "back", "sails"):
            pass
        elif role == "departs" and any(_follows_soon(time, one, draft.context) for one in ends):
            role = "sails"
        elif role == "bare" and draft.context.stops and not (names_a_day or screen in _ASKING):
            draft.either(*_either_end(role, time, draft.context))
            continue
        elif role == "arrive" and (start <= NOON or not draft.context.stops):
            role = "start"
        elif role == "leave" and started and _is_in_the_morning(time, settled):
            draft.either(*_either_end(role, time, draft.context))
            continue
        elif (started and role != "arrive") or (role == "departs" and ends and not ends_later):
            role = "back" if role == "bare" else "sails"
        elif (ends_later and (start < NOON or not settled)) or (
            not ends and at + 1 < len(times.moments)
        ):
            role = "start"
        elif role == "bare" and (screen == "back" and not names_a_day):
            role = "back"
        elif (role == "bare" and (names_a_day or screen in ("day", "leave"))) or (
            role != "bare" and start < NOON and not draft.context.under_way
        ):
            role = "start"
        else:
            draft.either(*_either_end(role, time, draft.context))
            continue
        settled.append((role, time))
    times.moments = settled


def _is_in_the_morning(time: TypedTime, settled: list[tuple[str, TypedTime]]) -> bool:
    """As in "we dock at 7 and leave at 10:30", where leaving may be setting off."""
    starts = [one.as_departure() for role, one in settled if role == "start"]
    return time.after(starts[0] if starts else NOON) < NOON


def _follows_soon(time: TypedTime, end: TypedTime, context: Context) -> bool:
    """As in "last tender 5:30, departure 6:15"."""
    due = end.after(leaves_at(context.trip))
    return _between(due, time.after(due)) <= 2 * BOARDING_MINUTES


def _either_end(role: str, time: TypedTime, context: Context) -> list[dict[str, Any]]:
    back = time.after(leaves_at(context.trip))
    backs = [back] if role in ("bare", "arrive") else [shifted(back, -BOARDING_MINUTES), back]
    ways: list[dict[str, Any]] = [{"back": one} for one in backs]
    return sorted([*ways, {"leave": time.as_departure()}], key=lambda way: "back" in way
        and time.as_departure() < NOON)  # fmt: skip


def _leave(times: Times, draft: Draft, ahead: int) -> dt.time | None:
    starts = [time.as_departure() for time in times.of("start")]
    starts = [shifted(start, -ahead) if times.clock == "ship" else start for start in starts]
    now = _minute(draft.context.here)
    starts += [shifted(now, minutes) for role, minutes in times.counted if role == "start"]
    if "start" in times.shifts:
        starts.append(shifted(leaves_at(draft.context.trip), times.shifts["start"]))
    if not (starts or times.moments or draft.fields.get("now")):
        return times.part_of_day
    # "We dock at 8, off the ship at 9".
    return max(starts, default=None)


def _deadline(
    times: Times, context: Context, leave: dt.time, ahead: int
) -> tuple[dt.time | None, dt.time | None]:
    """On the ship's clock. Of several, the earliest counts."""
    on_board = shifted(leave, ahead)
    start = leave if times.clock == "local" else on_board

    def due(role: str) -> list[int]:
        """In minutes after setting off."""
        now = _minute(context.here)
        typed = [_between(start, time.after(start)) for time in times.of(role)]
        return typed + [_between(leave, shifted(now, n)) for its, n in times.counted if its == role]

    backs, sailings, shift = due("back"), due("sails"), times.shifts.get("back")
    if times.length and times.until_sailing:
        sailings.append(times.length)
    elif times.length:
        backs.append(min(times.length, _LONGEST_DAY))
    if not (backs or sailings):
        shift, so_far = shift or times.shifts.get("sails"), context.trip.back
        return (shifted(so_far, shift) if shift and so_far is not None else None), None
    if not sailings:
        return shifted(on_board, min(backs) + min(times.shifts.get("before", 0), 0)), None
    sails, margin = min(sailings), times.shifts.get("before") or shift
    if margin or any(back < sails for back in backs):
        return shifted(on_board, min(*backs, sails + min(margin or 0, 0), sails)), None
    return shifted(on_board, sails - BOARDING_MINUTES), shifted(on_board, sails)


def _between(start: dt.time, end: dt.time) -> int:
    return (minute_of(end) - minute_of(start)) % DAY_MINUTES


def _minute(moment: dt.datetime) -> dt.time:
    return dt.time(moment.hour, moment.minute)
