"""Putting a place on the card, by its name or as a pin."""

import asyncio

from bot.chat.screen import Screen, excerpt, shorten
from bot.chat.turn import Turn
from bot.flows.common.picker import place_rows
from bot.flows.common.where import city_around
from bot.flows.group.actions import Propose
from bot.flows.group.state import SHARED_IDS, OutingState
from bot.flows.group.wiring import present
from bot.language import _
from bot.reading.places import find_places, names_of
from bot.reading.tokens import name_in
from bot.wording.terms import place_name
from cities.base import InputError, text
from cities.geo.globe import metres_between
from cities.model import Place, Point
from cities.names import fold
from solver.group.ballots import can_visit

MOST_PINS = 20
_MATCHES_OFFERED = 4
_SAME_SPOT_METRES = 15
_LONGEST_NAME_WORDS = 6


def may_be_a_name(typed: str) -> bool:
    """People also reply to the card to talk about it."""
    return len(typed.split()) <= _LONGEST_NAME_WORDS and bool(name_in(typed))


async def propose_name(turn: Turn, state: OutingState, typed: str) -> None:
    known = [
        place for place in (*state.trip.pins, *state.city.sights) if can_visit(state.trip, place)
    ]
    found = await asyncio.to_thread(_places_meant, typed, known)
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
    trip = state.trip
    known = [place for place in trip.places(state.city).values() if not place.hidden]
    nearest = min(known, key=lambda place: metres_between(point, place.point))
    if metres_between(point, nearest.point) <= _SAME_SPOT_METRES and can_visit(state.trip, nearest):
        await propose(turn, state, nearest)
        return
    if len(trip.pins) >= MOST_PINS:
        raise InputError(text("This day already has {count} pins.", count=MOST_PINS))
    listed = (place for place in known if place not in trip.pins)
    landmark = min(listed, key=lambda place: metres_between(point, place.point))
    called = shorten(name.strip(), 60) or _("Pin near {place}", place=place_name(landmark))
    pin = Place(
        id=f"pin:{point.lat:.5f},{point.lon:.5f}", name=called, lat=point.lat, lon=point.lon
    )
    others = (one for one in trip.pins if one.id != pin.id)
    await propose(turn, state.editing(trip.but(pins=(*others, pin))), pin)


async def propose(turn: Turn, state: OutingState, place: Place) -> None:
    state = state.noting(proposed=tuple(dict.fromkeys((place.id, *state.outing.proposed))))
    member, name = state.me, place_name(place)
    if turn.user.id in SHARED_IDS:
        receipt = _("{place} is on the card. Vote for it there.", place=name)
    else:
        state = state.with_member(member.voting("want", place.id))
        receipt = _("{place} is on the card, with a 👍 from {name}.", place=name, name=member.name)
    await present(turn, state.noting(page=0) if state.view == "voting" else state)
    (turn.say if turn.is_message else turn.toast)(receipt)


def _places_meant(typed: str, known: list[Place]) -> list[Place]:
    """By the whole line, or else by what is left of "I want to see the castle"."""
    return find_places(typed, known) or find_places(name_in(typed), known)
