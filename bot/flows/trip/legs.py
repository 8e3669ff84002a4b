"""The two legs of the published method: where they start and turn, and how long each may take."""

from functools import partial
from typing import Literal

from bot.chat.keys import key_of
from bot.chat.screen import Button, Screen, bold, grid, lines, shorten
from bot.flows.common.picker import place_picker
from bot.flows.trip.actions import Open, SetBudget, SetEnd, UseClock
from bot.flows.trip.state import TripState
from bot.flows.trip.wiring import answer, back_row, typed, view
from bot.language import _
from bot.reading.amounts import require_minutes
from bot.reading.places import find_places
from bot.wording.units import duration
from cities.base import InputError, text
from cities.geo.globe import metres_between
from cities.model import City, Place
from solver.edits import without
from solver.trip import LegName, LegWish, Trip

_USUAL_BUDGET = 180
_BUDGETS = (60, 90, 120, 150, 180, 210, 240, 300)
_BEST_SIGHTS = 6
_MOST_HOURS = 12


def with_usual_legs(trip: Trip, city: City) -> Trip:
    """Fill in what is not set: out by the nearest of the best sights, to the furthest."""
    origin = trip.places(city)[trip.origin]
    best = sorted(
        [place for place in city.sights if place != origin][:_BEST_SIGHTS],
        key=lambda place: metres_between(origin.point, place.point),
    )
    source, destination = (None if e == origin.id else e for e in (trip.source, trip.destination))
    source = source or next((place.id for place in best if place.id != destination), None)
    destination = destination or next((p.id for p in reversed(best) if p.id != source), None)
    for end in filter(None, (source, destination)):
        trip = without(trip, end)
    return trip.but(
        source=source,
        destination=destination,
        outward=trip.outward.but(minutes=trip.outward.minutes or _USUAL_BUDGET),
        return_=trip.return_.but(minutes=trip.return_.minutes or _USUAL_BUDGET),
        date=None,
        leave=None,
        back=None,
        preset=None,
        lunch=None,
        rest=None,
        dinner=None,
        bookings={},
    )


def on_the_clock(trip: Trip) -> Trip:
    """The same must-sees, in a day that the planner is free to shape."""
    must = (trip.source, *trip.outward.must, trip.destination, *trip.return_.must, *trip.must)
    if trip.outward.minutes is not None:
        usual = Trip(city=trip.city, origin=trip.origin, preset="visitor")
        trip = trip.but(preset=usual.preset, **usual.breaks | trip.breaks)
    return trip.but(
        source=None,
        destination=None,
        outward=LegWish(),
        return_=LegWish(),
        must=tuple(dict.fromkeys(filter(None, must))),
    )


@view("source", "destination", parent="times")
def end_screen(state: TripState) -> Screen:
    end = _end(state)
    current = state.trip.source if end == "source" else state.trip.destination
    picker = place_picker(
        sorted(_choices(state), key=lambda place: place.id != current),
        partial(SetEnd, end),
        lambda n: Open(end, page=n),
        state.page,
        state.query,
        recommend=True,
    )
    skip = [Button(_("Next ›"), Open(state.question(+1) or "times"), primary=True)]
    question = {
        "source": (_("Which is your first stop?"), _("You also pass it last, on the way back.")),
        "destination": (_("Where do you turn back?"), _("The way out ends there.")),
    }[end]
    return Screen(
        lines(bold(question[0]), question[1], _("Tap a place, or type its name.")),
        [*picker, [] if any(picker) else skip, back_row(state)],
    )


@answer(SetEnd)
def set_end(state: TripState, action: SetEnd) -> TripState:
    place, trip = state.find(action.place), state.trip
    ends = {"source": trip.source, "destination": trip.destination}
    # Choosing the other end's place turns the day around.
    turned = {end: ends[action.end] for end, held in ends.items() if held == place.id}
    trip = without(trip, place.id).but(**(turned | {action.end: place.id}))
    return state.editing(trip).answered(otherwise="times")


@typed("source", "destination")
def read_end(state: TripState, words: str) -> TripState:
    found = find_places(words, _choices(state))
    if not found:
        raise InputError(text("I found no place called “{name}”.", name=shorten(words, 40)))
    if len(found) > 1:
        return state.searching(words)
    return set_end(state, SetEnd(_end(state), key_of(found[0].id)))


@view("outward", "return", parent="times")
def budget_screen(state: TripState) -> Screen:
    leg = _leg(state)
    current = state.trip.leg(leg).minutes or _USUAL_BUDGET
    question = _("How long for the way out?") if leg == "outward" else _("And for the way back?")
    others = (Button(duration(count), SetBudget(leg, count)) for count in _BUDGETS)
    return Screen(
        lines(
            bold(question),
            _("Travel and visits together. Tap a time, or type one, like “150” or “2h30”."),
        ),
        [
            [
                Button(
                    _("Allow {time}", time=duration(current)), SetBudget(leg, current), primary=True
                )
            ],
            *grid(others, 2),
            back_row(state),
        ],
    )


@answer(SetBudget)
def set_budget(state: TripState, action: SetBudget) -> TripState:
    trip = with_usual_legs(state.trip, state.city)
    trip = trip.with_leg(action.leg, trip.leg(action.leg).but(minutes=max(1, action.minutes)))
    return state.editing(trip).answered(otherwise="times")


@typed("outward", "return")
def read_budget(state: TripState, words: str) -> TripState:
    count = require_minutes(words)
    if words.strip().isdecimal() and count <= _MOST_HOURS:
        count *= 60
    understood = _("Understood: {time}", time=duration(count))
    return set_budget(state, SetBudget(_leg(state), count)).saying(understood)


@answer(UseClock)
def use_clock(state: TripState, action: UseClock) -> TripState:
    return state.editing(on_the_clock(state.trip)).asking(("day", "back"))


def _choices(state: TripState) -> list[Place]:
    return [place for place in state.city.sights if place.id != state.trip.origin]


def _end(state: TripState) -> Literal["source", "destination"]:
    return "source" if state.view == "source" else "destination"


def _leg(state: TripState) -> LegName:
    return "outward" if state.view == "outward" else "return"
