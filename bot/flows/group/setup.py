"""What the organiser sets: the first questions and the Change menu, as a traveller has them."""

import asyncio
from dataclasses import replace
from typing import Any

from bot.chat.actions import Action, Index
from bot.chat.card import Card, View
from bot.chat.keys import on_offer
from bot.chat.screen import Button, Screen, paragraphs
from bot.chat.turn import Turn
from bot.flows.group.organiser import organiser_button, organiser_text
from bot.flows.group.state import SHARED_IDS, OutingState
from bot.flows.group.wiring import answer, card, flow, organisers_state, typed, work
from bot.flows.trip import wiring as trips
from bot.flows.trip.actions import Open
from bot.flows.trip.questions import ask_where_and_when
from bot.flows.trip.starts import from_pin
from bot.flows.trip.state import PLAN
from bot.language import _
from bot.reading.places import find_places
from cities.amenities import amenities_of
from solver.trip import Lunch

ANSWERING = "group.answering"
_QUESTIONS = {"origin": None, "day": "origin", "back": "day", "ship": "back"}
"""Each with the screen that Back leads to, the first time round."""
_MENUS = ("change", "walking", "taxis", "lunch", "food", "style", "interests", "cap")
_TIMES = ("times", "leave", "buffer", "tender")
_THEIR_ANSWERS = ("w", "eat", "lunch", "pace", "like", "steps", "cap", "leave", "buffer")
EDITS = (*_QUESTIONS, *_MENUS, *_TIMES, "settings")

_trips: Card[Any] = trips.card


def _framed(state: OutingState, screen: Screen) -> Screen:
    is_at_stake = state.view == "origin" and state.has_votes_or_proposals
    warning = _("⚠️ Another city drops the votes and the proposed places.") if is_at_stake else None
    words = paragraphs(
        organiser_text(state), screen.text, warning, _("To type, reply to this card.")
    )
    return Screen(
        words, screen.rows, beside_back=[Button(_("Type it"), ask_to_type()), organiser_button()]
    )


def _before(state: OutingState) -> Action | None:
    is_set = state.trip.back is not None and state.view != "ship"
    earlier = "times" if is_set else _QUESTIONS[state.view]
    return Open(earlier) if earlier else None


ask_where_and_when(
    card, _framed, lambda state: state.at("back" if state.view == "ship" else None), _before
)


def _borrowed(menu: View[OutingState]) -> View[OutingState]:
    """Without the buttons for what a group decides by its votes."""

    def draw(state: OutingState) -> Screen:
        def works(action: Action | None) -> bool:
            if isinstance(action, Open):
                return action.view in EDITS or (action.view == PLAN and state.stage == "planned")
            return type(action) in card.answers

        screen = menu.draw(state)
        every = (*screen.rows, screen.beside_back)
        rows = [[button for button in row if works(button.action)] for row in every]
        return _framed(state, replace(screen, rows=rows))

    return menu._replace(draw=draw)


for name in (*_MENUS, *_TIMES):
    card.views[name] = _borrowed(_trips.views[name])
    if name in _trips.readers:
        typed(name)(_trips.readers[name])
for kind, change in _trips.answers.items():
    if kind.code in _THEIR_ANSWERS:
        answer(kind)(change)


@answer(Open)
def open_view(state: OutingState, action: Open) -> OutingState:
    on_offer(state if action.view in (*EDITS, PLAN) and state.stage != "runoff" else None)
    # Whoever comes back to the first question may want another city.
    has_city = state.has_city and action.view == state.view
    return state.noting(has_city=has_city).at(action.view, page=action.page)


# Cards that were sent with a group's own settings screen.
card.views["settings"] = card.views["change"]


@answer("Go")
def open_as_before(state: OutingState, view: str = "", page: Index = 0) -> OutingState:
    return open_view(state, Open(view or PLAN, page=page))


@answer("Gl")
def set_lunch_as_before(state: OutingState, on: bool) -> OutingState:
    return state.changing(lunch=Lunch() if on else None)


@typed("origin")
def read_origin(state: OutingState, words: str) -> OutingState | None:
    city = state.city
    found = [] if state.cities.named(words) else find_places(words, city.origins + city.sights)
    return state.changing(origin=found[0].id).at(None) if found else None


@work("Gspot")
async def start_at_named(turn: Turn, state: OutingState, amenity: str) -> OutingState:
    spot = on_offer(await asyncio.to_thread(lambda: amenities_of(state.city).with_id(amenity)))
    turn.replace_tapped(_("✓ Done"))
    return from_pin(state, spot.point, spot.name or "").at(None).at_the_bottom()


@flow.on("Gt")
async def ask_to_type(turn: Turn) -> str:
    state = await organisers_state(turn)
    questions = {
        "origin": _("Where do you start? Reply with a city or a place, or with a location."),
        "day": _("Reply with a day and times, like “15 June 10-16:30”."),
        "back": _("When must you all be back? Reply with a time, like “16:45”."),
    }
    # A question is aimed at its reader by name, which an anonymous admin would not want.
    turn.is_anonymous = state.organiser is not None and state.organiser.user_id in SHARED_IDS
    turn.ask(questions.get(state.view, _("What would you like to change?")))
    return ANSWERING
