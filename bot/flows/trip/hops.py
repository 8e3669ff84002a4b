"""Travel times from one place to the others, and the mode of a single hop."""

from dataclasses import replace
from typing import Literal

from bot.chat.keys import key_of
from bot.chat.screen import Button, Screen, bold, grid, inline, lines, paragraphs
from bot.chat.turn import Turn
from bot.chat.widgets import Page, paged, ticked
from bot.flows.trip.actions import Open, SetHopMode
from bot.flows.trip.state import TripState
from bot.flows.trip.wiring import answer, back_row, closing_row, view
from bot.flows.typed.lookups import taxi_hop
from bot.language import _
from bot.planning import look_up_hops
from bot.wording.hops import hop_sign, hop_words
from bot.wording.terms import mode_names, place_name, place_names
from bot.wording.units import duration
from cities.geo.globe import metres_between
from cities.model import Mode, Place
from solver.trip import HopMode, Trip


async def _fetch_times(turn: Turn, state: TripState) -> TripState:
    ends = [state.find(state.bookmark.other)] if state.view == "hop" else _nearest(state).items
    ids = [end.id for end in ends]
    hops = await turn.work(look_up_hops, state.city, state.trip, state.place.id, ids)
    if state.view == "hop":
        taxi = await turn.work(taxi_hop, state.city, state.trip, state.place.id, ids[0])
        hops += [taxi] if taxi else []
    return replace(state, hops=hops)


@view("hops", parent=lambda state: Open("place", state.bookmark.place), prepare=_fetch_times)
def times_screen(state: TripState) -> Screen:
    page = _nearest(state)
    numbered = list(enumerate(page.items, 1))
    buttons = (
        Button(str(n), Open("hop", state.bookmark.place, key_of(end.id))) for n, end in numbered
    )
    estimated = any(hop.estimated for hop in state.hops)
    return Screen(
        paragraphs(
            bold(_("From {place}", place=place_name(state.place))),
            lines(*(inline(f"{n}. {place_name(end)}", *_times(state, end)) for n, end in numbered)),
            lines(
                _("~ marks an estimate.") if estimated else None,
                _("Tap a number to choose how you make that hop."),
            ),
        ),
        [*grid(buttons, 4), page.turner, back_row(state, primary=True)],
    )


@view("route", parent="change")
def route_screen(state: TripState) -> Screen:
    option, names = state.record.option, place_names(state.city, state.record.trip)
    page = paged(
        option.hops if option else (), state.bookmark.page, lambda n: Open("route", page=n)
    )
    buttons = (
        Button(
            f"{hop_sign(hop)} {names.brief(hop.from_, 15)} → {names.brief(hop.to, 15)}",
            Open("hop", key_of(hop.from_), key_of(hop.to), page=1),
        )
        for hop in page.items
    )
    others = Button(_("Times from the start"), Open("hops", key_of(state.trip.origin)))
    return Screen(
        lines(
            bold(_("Which hop do you want to make another way?")),
            _("For any other pair of places, open a place and tap “Times from here”."),
        ),
        [*grid(buttons, 1), page.turner, [others], back_row(state, primary=True)],
    )


def _came_from(state: TripState) -> Open:
    # The list of the plan's hops opens this screen with a page, the list of times without.
    return Open("route") if state.bookmark.page else Open("hops", state.bookmark.place)


@view("hop", parent=_came_from, prepare=_fetch_times)
def hop_screen(state: TripState) -> Screen:
    start, end = state.place, state.find(state.bookmark.other)
    current = _mode_between(state.trip, start.id, end.id)
    modes: dict[Mode | Literal["taxi"], str] = {mode: name for mode, name in mode_names().items()}  # noqa: C416
    if any(hop.mode == "taxi" for hop in state.hops):
        modes["taxi"] = _("By taxi")
    buttons = (
        Button(ticked(name, mode == current), SetHopMode(key_of(start.id), key_of(end.id), mode))
        for mode, name in modes.items()
    )
    rides = any(hop.mode == "transit" for hop in state.hops)
    return Screen(
        lines(
            bold(f"{place_name(start)} ⇄ {place_name(end)}"),
            *(f"{hop_sign(hop)} {hop_words(hop)}" for hop in state.hops),
            None if rides else _("I know of no bus or metro between them."),
        ),
        [*grid(buttons, 2), closing_row(state)],
    )


@answer(SetHopMode)
def set_hop_mode(state: TripState, action: SetHopMode) -> TripState:
    start, end = state.find(action.place).id, state.find(action.other).id
    choices = [hop for hop in state.trip.hop_modes if {hop.from_, hop.to} != {start, end}]
    if action.mode != state.trip.mode:
        choices.append(HopMode.model_validate({"from": start, "to": end, "mode": action.mode}))
    return state.changing(hop_modes=choices)


def _nearest(state: TripState) -> Page[Place]:
    here, city = state.place, state.city
    origin = state.trip.places(city)[state.trip.origin]
    others = {place.id: place for place in (origin, *city.sights) if place.id != here.id}
    ordered = sorted(others.values(), key=lambda place: metres_between(here.point, place.point))
    return paged(ordered, state.bookmark.page, lambda n: Open("hops", state.bookmark.place, page=n))


def _times(state: TripState, end: Place) -> list[str]:
    times = [
        f"{hop_sign(hop)} {'~' if hop.estimated else ''}{duration(hop.minutes)}"
        for hop in state.hops
        if hop.to == end.id
    ]
    return times or [_("no way known")]


def _mode_between(trip: Trip, start: str, end: str) -> str:
    chosen = (hop.mode for hop in trip.hop_modes if {hop.from_, hop.to} == {start, end})
    return next(chosen, trip.mode)
