"""A day that ends elsewhere: where, with what margin, and where the bags wait."""

from bot.chat.flow import PASS
from bot.chat.keys import key_of
from bot.chat.screen import Button, Screen, bold, grid, lines, paragraphs, shorten
from bot.chat.turn import Turn
from bot.chat.widgets import ticked
from bot.flows.common.pins import pin_in
from bot.flows.trip.actions import EndAt, LeaveBags, Open
from bot.flows.trip.state import TripState
from bot.flows.trip.wiring import (
    answer,
    card,
    closing_row,
    current_state,
    flow,
    present,
    view,
    work,
)
from bot.flows.typed.lookups import place_called
from bot.language import _
from bot.wording.day import deadline_text
from bot.wording.terms import place_name
from bot.wording.units import duration
from cities.amenities import amenities_of
from cities.base import InputError, text
from cities.model import City, Place, Point
from solver.trip import LUGGAGE_MINUTES
from solver.wishes import Wishes, apply

_END_PIN = "pin:end"
_ENDS_SHOWN = 6
_LUGGAGE_METRES = 2000


@view("end", parent="change")
def end_screen(state: TripState) -> Screen:
    city, trip = state.city, state.trip
    places = trip.places(city)
    home, origin = places[trip.home], places[trip.origin]
    ends = {place.id: place for place in (origin, home, *city.origins[:_ENDS_SHOWN])}
    buttons = (
        Button(ticked(shorten(place_name(one), 34), one == home), EndAt(key_of(one.id)))
        for one in ends.values()
    )
    margins = {
        "airport": _(
            "Give your flight's departure as the deadline. I get you there {time} before it.",
            time=duration(trip.buffer),
        ),
        "station": _(
            "Give your train's departure as the deadline. I get you there {time} before it.",
            time=duration(trip.buffer),
        ),
    }
    return Screen(
        paragraphs(
            lines(
                bold(_("Where does the day end?")),
                _("Tap a place, type a name, or send a location."),
            ),
            lines(deadline_text(city, trip), margins.get(home.hub or "")),
            trip.luggage and _("🧳 Bags wait at {place}.", place=place_name(places[trip.luggage])),
        ),
        [
            *grid(buttons, 1),
            [Button(_("Deadline"), Open("back")), Button(_("Margin"), Open("buffer"))],
            [Button(_("🧳 Left luggage"), Open("luggage"))],
            closing_row(state),
        ],
    )


@answer(EndAt)
def end_at(state: TripState, action: EndAt) -> TripState:
    return _ending(state, state.find(action.place))


@flow.message(card.step_of("end"), "text")
@flow.message(card.step_of("end"), "location")
async def end_given(turn: Turn) -> str:
    state = await current_state(turn)
    if state is None or turn.is_live:
        return PASS
    if turn.location:
        place = pin_in(state.city, state.cities, turn, _END_PIN)
    elif found := await turn.work(place_called, state.city, turn.text):
        place = found
    else:
        return PASS
    return await present(turn, _ending(state, place))


@view("luggage", parent="end")
def luggage_screen(state: TripState) -> Screen:
    trip = state.trip
    places = trip.places(state.city)
    ends = {trip.origin: LeaveBags("origin")} | ({trip.end: LeaveBags("end")} if trip.end else {})
    buttons = (
        Button(ticked(shorten(place_name(places[end]), 34), end == trip.luggage), action)
        for end, action in ends.items()
    )
    how = _(
        "I allow {count} min to leave them and to collect them. Check that the place takes bags.",
        count=LUGGAGE_MINUTES,
    )
    return Screen(
        lines(bold(_("Where do you leave your bags?")), how),
        [
            *grid(buttons, 1),
            [Button(_("Nearest luggage office"), LeaveBags("map"))],
            [Button(ticked(_("No bags"), trip.luggage is None), LeaveBags(""))],
            closing_row(state),
        ],
    )


@work(LeaveBags)
async def leave_bags(turn: Turn, state: TripState, action: LeaveBags) -> TripState:
    trip = state.trip
    if action.where != "map":
        return state.changing(
            luggage={"origin": trip.origin, "end": trip.end}.get(action.where)
        ).at("end")
    home = trip.places(state.city)[trip.home]
    office = await turn.work(_luggage_office, state.city, home.point)
    if office is None:
        raise InputError(
            text("The map shows no luggage office near {place}.", place=place_name(home))
        )
    pins = (*(pin for pin in trip.pins if pin.id != office.id), office)
    return state.changing(luggage=office.id, pins=pins).at("end")


def _ending(state: TripState, place: Place) -> TripState:
    is_listed = place.id in state.city.by_id
    wishes = Wishes(end=place.id, pins=() if is_listed else (place,))
    return state.editing(apply(state.trip, wishes, state.city, state.now))


def _luggage_office(city: City, near: Point) -> Place | None:
    found = amenities_of(city).nearest(near, "luggage", within=_LUGGAGE_METRES)
    return (
        found[0].as_place(name=found[0].name or _("Left luggage"), kind="origin") if found else None
    )
