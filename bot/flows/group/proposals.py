"""Putting a place on the card, by its name or as a pin."""

import asyncio

from bot.chat.screen import Screen, excerpt, lines
from bot.chat.turn import Turn
from bot.flows.common.picker import place_rows
from bot.flows.common.where import city_around
from bot.flows.group.actions import Propose
from bot.flows.group.state import SHARED_IDS, OutingState
from bot.flows.group.wiring import present
from bot.flows.own.finding import find, keep
from bot.language import _, language, ngettext
from bot.reading.places import find_places, names_of
from bot.reading.result import Context
from bot.reading.tokens import name_in
from bot.wording.terms import place_name
from bot.wording.units import listing
from cities.base import InputError, text
from cities.model import Place, Point
from cities.names import fold
from cities.own.leads import LONGEST_NAME
from cities.own.links import Lead
from solver.group.ballots import can_visit

MOST_PINS = 40
_MATCHES_OFFERED = 4
_LONGEST_NAME_WORDS = 6


def may_be_a_name(typed: str) -> bool:
    """People also reply to the card to talk about it."""
    return len(typed.split()) <= _LONGEST_NAME_WORDS and bool(name_in(typed))


async def propose_name(turn: Turn, state: OutingState, typed: str, *, is_asked: bool) -> None:
    known = [
        place for place in (*state.trip.pins, *state.city.sights) if can_visit(state.trip, place)
    ]
    found = await asyncio.to_thread(_places_meant, typed, known)
    if not (found and fold(typed) in map(fold, names_of(found[0]))):
        leads = [Lead(typed[:LONGEST_NAME])]
        own = await find(turn, leads, _context(state), geocode=is_asked and not found)
        if own.places and (not found or own.places.keys() - state.city.by_id.keys()):
            await propose(turn, state, *own.places.values(), remark=await keep(turn, own))
            return
    if not found:
        raise InputError(
            text(
                "I know no “{name}” in {city}. Reply to the card with another name, or with a pin.",
                name=excerpt(typed),
                city=state.city.name,
            )
        )
    if len(found) == 1 or fold(typed) in map(fold, names_of(found[0])):
        await propose(turn, state, found[0])
        return
    rows = place_rows(found[:_MATCHES_OFFERED], Propose, recommend=True)
    turn.say(Screen(_("Which do you mean?"), rows, state.stamp))


async def propose_pin(turn: Turn, state: OutingState, point: Point, name: str) -> None:
    city_around(point, [state.city])
    found = await find(turn, [Lead(name.strip()[:LONGEST_NAME], point)], _context(state))
    await propose(turn, state, *found.places.values(), remark=await keep(turn, found))


async def propose(turn: Turn, state: OutingState, *places: Place, remark: str = "") -> None:
    places = tuple(place for place in places if can_visit(state.trip, place))
    if not places:
        turn.say(remark or _("That is where you start."))
        return
    pins = {one.id: one for one in (*state.trip.pins, *places) if one.id not in state.city.by_id}
    if len(pins) > max(MOST_PINS, len(state.trip.pins)):
        raise InputError(text("A day can have up to {count} pins.", count=MOST_PINS))
    proposed = dict.fromkeys((*(place.id for place in places), *state.outing.proposed))
    state = state.changing(pins=list(pins.values())).noting(proposed=tuple(proposed))
    names = listing([place_name(place) for place in places], MOST_PINS)
    if turn.user.id in SHARED_IDS:
        receipt = ngettext(
            "{place} is on the card. Vote for it there.",
            "{place} are on the card. Vote for them there.",
            len(places),
            place=names,
        )
    else:
        for place in places:
            state = state.with_member(state.me.voting("want", place.id))
        receipt = ngettext(
            "{place} is on the card, with a 👍 from {name}.",
            "{place} are on the card, with a 👍 from {name}.",
            len(places),
            place=names,
            name=state.me.name,
        )
    await present(turn, state.noting(page=0) if state.view == "voting" else state)
    if turn.is_message:
        turn.say(lines(receipt, remark))
    else:
        turn.toast(receipt)


def _context(state: OutingState) -> Context:
    return Context(state.city, state.trip, state.now, language())


def _places_meant(typed: str, known: list[Place]) -> list[Place]:
    """By the whole line, or else by what is left of "I want to see the castle"."""
    return find_places(typed, known) or find_places(name_in(typed), known)
