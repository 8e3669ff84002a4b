"""Which day, from when, and back by when."""

from bot.chat.screen import Button, Screen, bold, grid, inline, lines, paragraphs
from bot.chat.widgets import ticked
from bot.flows.common.when import (
    back_by,
    back_rows,
    day_rows,
    deadline_doubts,
    on_day,
    tapped_day,
    with_deadline,
)
from bot.flows.trip.actions import Open, SetBack, SetDay, SetLeave, SetShipClock
from bot.flows.trip.legs import on_the_clock
from bot.flows.trip.state import TripState
from bot.flows.trip.wiring import answer, back_row, typed, view
from bot.language import _
from bot.reading.amounts import read_duration
from bot.reading.schedule import read_deadline
from bot.reading.ship_clock import FURTHEST_MINUTES
from bot.reading.times import read_time
from bot.wording.day import title
from bot.wording.terms import place_names, ship_clock_name
from bot.wording.units import clock, duration, local_clock
from cities.base import InputError, text
from solver.clock import leaves_at, minute_of, time_of

_SHIP_CLOCKS = (-120, -60, 60, 120)


@view("day", parent="times")
def day_screen(state: TripState) -> Screen:
    city = state.city
    return Screen(
        paragraphs(
            inline(city.name, place_names(city, state.trip)[state.trip.origin]),
            lines(
                bold(_("Which day?")),
                _("It is {time} in {city}.", time=local_clock(state.now, city), city=city.name),
                _("You can also type a day and a time, like “15 June 10:30”."),
            ),
        ),
        [*day_rows(city, state.now, SetDay), back_row(state)],
    )


@answer(SetDay)
def set_day(state: TripState, action: SetDay) -> TripState:
    day = tapped_day(action.day)
    typed_before = state.trip.leave if state.trip.date is None else None
    trip = on_day(state.trip, state.city, state.now, day, typed_before)
    return state.editing(trip).answered(otherwise="times")


@view("leave", parent="times")
def leave_screen(state: TripState) -> Screen:
    times = (time_of(minute) for minute in range(7 * 60, 15 * 60, 30))
    buttons = (
        Button(ticked(clock(time), time == state.trip.leave), SetLeave(minute_of(time)))
        for time in times
    )
    return Screen(
        lines(bold(_("When do you set off?")), _("Tap a local time, or type one.")),
        [*grid(buttons, 4), back_row(state, primary=True)],
    )


@answer(SetLeave)
def set_leave(state: TripState, action: SetLeave) -> TripState:
    leave = time_of(action.minute)
    trip = on_day(state.trip, state.city, state.now, state.trip.date, leave)
    return state.editing(trip).at("times")


@typed("leave")
def read_leave(state: TripState, words: str) -> TripState | None:
    time = read_time(words)
    return time and set_leave(state, SetLeave(minute_of(time.as_departure())))


@view("back", parent="times")
def back_screen(state: TripState) -> Screen:
    city, trip = state.city, state.trip
    origin = place_names(city, trip)[trip.origin]
    ship = ship_clock_name(trip.ship_ahead) if trip.ship_ahead else _("Ship's time differs?")
    return Screen(
        paragraphs(
            inline(title(city, trip), _("from {time}", time=clock(leaves_at(trip)))),
            lines(
                bold(_("When must you be back at {place}?", place=origin)),
                _("Give it in ship's time.") if trip.ship_ahead else None,
                _(
                    "Tap or type your real deadline, such as your ship's all-aboard time. "
                    "I get you there {time} before it.",
                    time=duration(trip.buffer),
                ),
            ),
        ),
        [*back_rows(trip, SetBack), [*back_row(state), Button(ship, Open("ship"))]],
    )


@answer(SetBack)
def set_back(state: TripState, action: SetBack) -> TripState:
    trip = back_by(on_the_clock(state.trip), time_of(action.minute))
    return state.editing(trip).answered(otherwise="times")


@typed("back")
def read_back(state: TripState, words: str) -> TripState | None:
    deadline = read_deadline(words)
    if deadline is None:
        return None
    trip = with_deadline(on_the_clock(state.trip), deadline)
    doubts = lines(*deadline_doubts(trip, deadline))
    return state.editing(trip).saying(doubts).answered(otherwise="times")


@view("ship", parent=lambda state: Open(_after_ship(state)))
def ship_screen(state: TripState) -> Screen:
    def button(ahead: int) -> Button:
        current = ahead == state.trip.ship_ahead
        return Button(ticked(ship_clock_name(ahead), current), SetShipClock(ahead))

    return Screen(
        lines(
            bold(_("Is the ship's clock ahead of the city's, or behind it?")),
            _("It is {time} in the city now.", time=local_clock(state.now, state.city)),
            _("For another difference, type it, like “+1:30” or “-30”."),
        ),
        [[button(0)], *grid(map(button, _SHIP_CLOCKS), 2), back_row(state, primary=True)],
    )


@answer(SetShipClock)
def set_ship_clock(state: TripState, action: SetShipClock) -> TripState:
    trip = state.trip.but(ship_ahead=action.ahead)
    if trip.back is not None:
        trip = back_by(trip, trip.back)
    return state.editing(trip).at(_after_ship(state))


@typed("ship")
def read_ship_clock(state: TripState, words: str) -> TripState:
    sign, amount = words.strip()[:1].replace("−", "-"), read_duration(words.strip()[1:])
    if amount is not None and amount <= 12:
        amount *= 60
    if sign not in ("+", "-") or amount is None or amount > FURTHEST_MINUTES:
        raise InputError(text("Type + for ahead or - for behind, then the time, like “+1:30”."))
    return set_ship_clock(state, SetShipClock(amount if sign == "+" else -amount))


def _after_ship(state: TripState) -> str:
    return "back" if "back" in state.record.questions or state.trip.back is None else "times"
