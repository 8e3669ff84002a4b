"""The first questions as one traveller gets them, with the welcome and the pin."""

import asyncio
from dataclasses import replace

from bot.chat.flow import PASS
from bot.chat.screen import Button, Screen, grid, italic, lines, paragraphs, shorten
from bot.chat.turn import Turn
from bot.chat.widgets import back_to
from bot.flows.common.questions import ask_where_and_when
from bot.flows.common.where import at_pin, city_near, from_pin, is_elsewhere
from bot.flows.towns.offering import offer
from bot.flows.trip.actions import AskForPin, Guide, Open, PaperExample, StartAt
from bot.flows.trip.fresh import PAPER_TRIP, new_state
from bot.flows.trip.legs import on_the_clock, with_usual_legs
from bot.flows.trip.state import GUIDED, PLAN, QUICK, TripState
from bot.flows.trip.wiring import (
    answer,
    back_row,
    card,
    current_state,
    flow,
    present,
    tapped_state,
    work,
)
from bot.language import _
from bot.reading.places import find_places
from bot.wording.terms import place_name
from cities.amenities import Amenity, amenities_of
from cities.model import Point
from cities.names import fold

_NEARLY_THE_NAME = 90
_SPOTS_OFFERED = 4


def _framed(state: TripState, screen: Screen) -> Screen:
    if state.view != "origin":
        return replace(screen, rows=[*screen.rows, back_row(state, primary=state.view == "ship")])
    pin = Button(_("📍 From a pin"), AskForPin())
    if state.record.plan:
        return replace(screen, rows=[*screen.rows, [pin], back_row(state)])
    guide = Button(_("Quick plan") if state.guided else _("Step by step"), Guide(not state.guided))
    if state.has_city or state.query:
        return replace(screen, rows=[*screen.rows, [pin, guide], [back_to(Open("origin"))]])
    paper = [Button(_("The paper's Bari example"), PaperExample())] if state.demo else []
    return Screen(_welcome(state, screen.text), [*screen.rows, [pin, guide], paper])


def _welcome(state: TripState, question: str) -> str:
    if state.guided:
        return paragraphs(_("Step by step: two legs, each with a time limit of its own."), question)
    city = state.city
    sight = place_name(city.sights[0]) if city.sights else ""
    example = _("{city} tomorrow 9-16:30, {sight}, on foot", city=city.name, sight=sight)
    return paragraphs(
        _("👋 I plan your day in a city, and get you back in time."),
        question,
        lines(_("Or say it all in one line:"), italic(example)),
    )


def _answered(state: TripState) -> TripState:
    if state.view == "ship":
        return state.at(_parent(state).view)
    if state.view == "back":
        state = state.editing(on_the_clock(state.trip))
    elif state.view == "origin" and (state.guided or state.two_legs):
        state = state.editing(with_usual_legs(state.trip, state.city))
    return state.answered(otherwise="times")


def _parent(state: TripState) -> Open:
    asks_deadline = "back" in state.record.questions or state.trip.back is None
    return Open("back" if state.view == "ship" and asks_deadline else "times")


ask_where_and_when(card, _framed, _answered, _parent)


@flow.on(AskForPin)
async def ask_for_pin(turn: Turn, action: AskForPin) -> str | None:
    state = await tapped_state(turn)
    if state is None:
        return None
    step = await present(turn, state)
    turn.ask_location(_("Send your location, or use 📎 to drop a pin on your hotel or pier."))
    return step


@answer(Guide)
def guide(state: TripState, action: Guide) -> TripState:
    trip = (
        state.trip
        if action.step_by_step
        else on_the_clock(state.trip.but(source=None, destination=None))
    )
    return state.editing(trip).asking(GUIDED if action.step_by_step else QUICK)


@work(PaperExample)
async def paper_example(turn: Turn, state: TripState, action: PaperExample) -> TripState:
    city = await turn.cities.latest(PAPER_TRIP.city)
    return state.starting_over(PAPER_TRIP, city).noting(questions=()).at(PLAN)


@flow.message(None, "location")
async def pin_sent(turn: Turn) -> str | None:
    assert turn.location
    state = await current_state(turn) or await new_state(turn)
    if is_elsewhere(turn, turn.location, state.cities):
        return await offer(turn, turn.location)
    if state.view == "origin":
        return await present(
            turn, _answered(await at_pin(turn, state, turn.location, turn.location_name))
        )
    # The origin is also where the traveller must be back, so it never moves unasked.
    city_near(turn.location, state.cities)
    start = StartAt(round(turn.location.lat, 5), round(turn.location.lon, 5))
    button = Button(_("Start and end here"), start, primary=True)
    turn.say(Screen(_("Shall the day start and end at this spot?"), [[button]]))
    return None


@flow.message(card.step_of("origin"), "text")
async def name_typed(turn: Turn) -> str | None:
    """A quay, a street or a hotel. Other words are left to the reader of lines."""
    state = await current_state(turn)
    if state is None or not (found := await asyncio.to_thread(_on_the_map, state, turn.text)):
        return PASS
    buttons = (
        Button(
            shorten(", ".join(filter(None, (spot.name, spot.address))), 38),
            StartAt(round(spot.lat, 5), round(spot.lon, 5), spot.id),
            primary=not number,
        )
        for number, spot in enumerate(found)
    )
    turn.say(Screen(_("Shall the day start and end at this spot?"), grid(buttons, 1)))
    return None


def _on_the_map(state: TripState, words: str) -> list[Amenity]:
    city = state.city
    # Until the city is chosen, one word is more likely to be a town.
    if state.cities.named(words) or not (state.has_city or len(words.split()) > 1):
        return []
    own = find_places(words, (*city.origins, *city.sights))
    if any(
        fold(words) == fold(name) for place in own for name in (place.name, *place.names.values())
    ):
        return []
    least = _NEARLY_THE_NAME if state.has_city and not own else 100
    found = amenities_of(city).search(words, near=state.trip.places(city)[state.trip.origin].point)
    return [spot for likeness, spot in found if likeness >= least][:_SPOTS_OFFERED]


@flow.on(StartAt)
async def start_at(turn: Turn, action: StartAt) -> str:
    state = await current_state(turn) or await new_state(turn)
    state = await at_pin(turn, state, Point(action.lat, action.lon), "")
    if action.amenity:
        city = state.city
        named = await asyncio.to_thread(lambda: amenities_of(city).with_id(action.amenity))
        state = from_pin(state, named.point, named.name or "") if named else state
    return await present(turn, _answered(state.at("origin")))
