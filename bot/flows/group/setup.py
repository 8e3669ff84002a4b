"""The organiser's questions: where from, which day, and back by when."""

from bot.chat.keys import key_of, with_key
from bot.chat.screen import Button, Row, Screen, bold, grid, inline, lines, paragraphs
from bot.chat.widgets import paged, ticked
from bot.flows.common.when import (
    back_by,
    back_rows,
    day_rows,
    on_day,
    tapped_day,
)
from bot.flows.common.where import start_label, starting_points
from bot.flows.group.actions import AskToType, Open, SetBack, SetDay, SetShipClock, StartFrom
from bot.flows.group.parts import back_button, organiser_button, organiser_text
from bot.flows.group.state import OutingState
from bot.flows.group.wiring import (
    organisers_answer,
    view,
)
from bot.language import _
from bot.wording.day import title
from bot.wording.terms import place_names, ship_clock_name
from bot.wording.units import clock, duration, local_clock
from cities.base import InputError, text
from cities.model import City, Place
from solver.clock import leaves_at, time_of

QUESTIONS = ("origin", "day", "back", "settings")

_STARTS_SHOWN = 6
_SHIP_CLOCKS = (0, -120, -60, 60, 120)


@organisers_answer(Open)
def open_view(state: OutingState, action: Open) -> OutingState:
    if action.view and (action.view not in (*QUESTIONS, "ship") or state.outing.stage != "voting"):
        raise InputError(text("That is no longer on offer."))
    return state.at(action.view or None, action.page)


@view("origin")
def origin_screen(state: OutingState) -> Screen:
    starts = sorted(starting_points(state.cities), key=lambda start: not _is_ours(state, *start))
    page = paged(starts, state.outing.page, lambda n: Open("origin", n), _STARTS_SHOWN)
    buttons = (
        Button(
            start_label(city, place),
            StartFrom(key_of(city.id), key_of(place.id)),
            primary=not n,
        )
        for n, (city, place) in enumerate(page.items)
    )
    return Screen(
        paragraphs(
            organiser_text(state),
            lines(
                bold(_("Where do you all start, and must be back?")),
                _("Tap a place, or reply to this card with a name or a location."),
            ),
        ),
        [*grid(buttons, 1), page.turner, _last_row("" if state.frame.back else None)],
    )


@organisers_answer(StartFrom)
def start_from(state: OutingState, action: StartFrom) -> OutingState:
    city = with_key(action.city, state.cities)
    place = with_key(action.place, city.places) if city else None
    if city is None or place is None:
        raise InputError(text("That is no longer on offer."))
    state = state.in_city(city)
    return state.noting(frame=state.frame.but(origin=place.id)).at(None)


@view("day")
def day_screen(state: OutingState) -> Screen:
    city, trip = state.city, state.frame
    return Screen(
        paragraphs(
            lines(inline(city.name, place_names(city, trip)[trip.origin]), organiser_text(state)),
            lines(
                bold(_("Which day?")),
                _("It is {time} in {city}.", time=local_clock(state.now, city), city=city.name),
                _("You can also reply with a day and a time, like “15 June 10:30”."),
            ),
        ),
        [*day_rows(city, state.now, SetDay), _last_row("origin")],
    )


@organisers_answer(SetDay)
def set_day(state: OutingState, action: SetDay) -> OutingState:
    day = tapped_day(action.day)
    return state.noting(frame=on_day(state.frame, state.city, state.now, day)).at(None)


@view("back")
def back_screen(state: OutingState) -> Screen:
    city, trip = state.city, state.frame
    when = inline(title(city, trip), _("from {time}", time=clock(leaves_at(trip))))
    origin = place_names(city, trip)[trip.origin]
    ship = ship_clock_name(trip.ship_ahead) if trip.ship_ahead else _("Ship's time differs?")
    return Screen(
        paragraphs(
            lines(when, organiser_text(state)),
            lines(
                bold(_("When must you all be back at {place}?", place=origin)),
                _("Give it in ship's time.") if trip.ship_ahead else None,
                _(
                    "Tap or reply with the last possible time, such as “all aboard”. "
                    "I get you there {time} before it.",
                    time=duration(trip.buffer),
                ),
            ),
        ),
        [*back_rows(trip, SetBack), [Button(ship, Open("ship"))], _last_row("day")],
    )


@organisers_answer(SetBack)
def set_back(state: OutingState, action: SetBack) -> OutingState:
    return state.noting(frame=back_by(state.frame, time_of(action.minute))).at(None)


@view("ship")
def ship_screen(state: OutingState) -> Screen:
    same, *others = (
        Button(ticked(ship_clock_name(ahead), ahead == state.frame.ship_ahead), SetShipClock(ahead))
        for ahead in _SHIP_CLOCKS
    )
    return Screen(
        lines(
            bold(_("Is the ship's clock ahead of the city's, or behind it?")),
            _("It is {time} in the city now.", time=local_clock(state.now, state.city)),
        ),
        [[same], *grid(others, 2), [back_button("back", primary=True)]],
    )


@organisers_answer(SetShipClock)
def set_ship_clock(state: OutingState, action: SetShipClock) -> OutingState:
    """The deadline is asked again, as it was given on the other clock."""
    return state.noting(frame=state.frame.but(ship_ahead=action.ahead, back=None)).at(None)


def _is_ours(state: OutingState, city: City, place: Place) -> bool:
    return (city.id, place.id) == (state.frame.city, state.frame.origin)


def _last_row(back_to: str | None) -> Row:
    back = [] if back_to is None else [back_button(back_to)]
    return [*back, Button(_("Type it"), AskToType()), organiser_button()]
