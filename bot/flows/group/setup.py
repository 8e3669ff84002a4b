"""What the organiser sets: the shared questions, and the rest of the frame."""

import asyncio

from bot.chat.screen import Button, Row, Screen, grid, paragraphs
from bot.chat.turn import Turn
from bot.chat.widgets import ticked
from bot.flows.common.questions import ask_where_and_when, mode_buttons
from bot.flows.common.where import from_pin
from bot.flows.group.actions import AskToType, Open, SetLunch, StartAtNamed
from bot.flows.group.parts import back_button, frame_text, organiser_button, organiser_text
from bot.flows.group.state import OutingState
from bot.flows.group.wiring import answer, card, typed, view, work
from bot.language import _
from bot.reading.places import find_places
from cities.amenities import amenities_of
from cities.base import InputError, text
from solver.trip import Lunch

QUESTIONS = {"origin": "", "day": "origin", "back": "day", "ship": "back", "settings": ""}
"""Each with the screen that Back leads to."""


def _framed(state: OutingState, screen: Screen) -> Screen:
    return Screen(
        paragraphs(organiser_text(state), screen.text, _("To type, reply to this card.")),
        [*screen.rows, _last_row(state)],
    )


ask_where_and_when(card, _framed, lambda state: state.at("back" if state.view == "ship" else None))


@typed("origin")
def read_origin(state: OutingState, words: str) -> OutingState | None:
    city = state.city
    found = [] if state.cities.named(words) else find_places(words, city.origins + city.sights)
    return state.changing(origin=found[0].id).at(None) if found else None


@work(StartAtNamed)
async def start_at_named(turn: Turn, state: OutingState, action: StartAtNamed) -> OutingState:
    spot = await asyncio.to_thread(lambda: amenities_of(state.city).with_id(action.amenity))
    if spot is None:
        raise InputError(text("That is no longer on offer."))
    turn.replace_tapped(_("✓ Done"))
    return from_pin(state, spot.point, spot.name or "").at(None).at_the_bottom()


@answer(Open)
def open_view(state: OutingState, action: Open) -> OutingState:
    if action.view and (action.view not in QUESTIONS or state.outing.stage != "voting"):
        raise InputError(text("That is no longer on offer."))
    # Whoever comes back to the first question may want another city.
    has_city = state.has_city and action.view == state.view
    return state.noting(has_city=has_city).at(action.view or None, action.page)


@view("settings")
def settings_screen(state: OutingState) -> Screen:
    trip = state.trip
    lunch = Button(ticked(_("Lunch break"), trip.lunch is not None), SetLunch(trip.lunch is None))
    return Screen(
        paragraphs(
            frame_text(state),
            organiser_text(state),
            _("Tap what to change, or reply with it, like “from 10:30” or “relaxed”."),
        ),
        [
            [
                Button(_("Start"), Open("origin")),
                Button(_("Day"), Open("day")),
                Button(_("Back by"), Open("back")),
            ],
            *grid([*mode_buttons(trip), lunch], 2),
            _last_row(state),
        ],
    )


@answer(SetLunch)
def set_lunch(state: OutingState, action: SetLunch) -> OutingState:
    return state.changing(lunch=Lunch() if action.on else None)


def _last_row(state: OutingState) -> Row:
    back = back_button(QUESTIONS[state.view], primary=state.view in ("ship", "settings"))
    is_first = state.view == "origin" and state.trip.back is None
    return [*([] if is_first else [back]), Button(_("Type it"), AskToType()), organiser_button()]
