"""Going on with the day that was asked for, now that its city is there."""

import asyncio

from bot.chat.flow import PASS
from bot.chat.turn import Turn
from bot.flows.group import wiring as group
from bot.flows.group.commands import new_outing
from bot.flows.group.wishes import follow_line as follow_together
from bot.flows.journey.stay import begin_stay
from bot.flows.trip import wiring as trip
from bot.flows.trip.fresh import new_state
from bot.flows.trip.starts import from_pin
from bot.flows.trip.wishes import follow_line
from bot.language import _, language, tell
from bot.reading.line import read_line
from bot.reading.result import Context, Reading
from cities.base import InputError
from cities.model import City
from storage.town_searches import Search


async def arrive(turn: Turn, city: City, search: Search) -> str | None:
    line = ", ".join(search.lines) or ("" if search.point else city.name)
    line = line.replace(search.name, city.name) if search.name else line
    if (step := await begin_stay(turn, line)) != PASS:
        return step
    if turn.is_group:
        await _arrive_together(turn, city, search, line)
        return None
    state = (await new_state(turn)).in_city(city)
    if search.point:
        state = from_pin(state, search.point).answered(otherwise="times")
    try:
        step = await follow_line(turn, line, state) if line else PASS
    except InputError as error:
        state, step = state.saying(tell(error.message)), PASS
    return await trip.present(turn, state) if step == PASS else step


async def read_meanwhile(turn: Turn, line: str) -> Reading:
    """As on a plan, where an unknown name by itself is a sight and not another town."""
    state = await new_state(turn)
    stops = (state.trip.origin,)
    context = Context(state.city, state.trip, turn.now, language(), stops, cities=state.cities)
    return await asyncio.to_thread(read_line, line, context)


async def _arrive_together(turn: Turn, city: City, search: Search, line: str) -> None:
    """An outing that is set, has votes or is someone else's stays as it is."""
    state = await group.open_state(turn) or await new_outing(turn)
    has_votes = any(one.has_voted and one.user_id != turn.user.id for one in state.members)
    is_taken = has_votes or state.is_replaced_by(city) or state.outing.stage != "voting"
    if is_taken or not await group.may_organise(turn, state):
        turn.say(_("Another day is being decided here. /cancel drops it, and /plan starts anew."))
        return None
    state = state.in_city(city).noting(has_city=True)
    if search.point:
        state = from_pin(state, search.point).at(None)
    try:
        if line:
            return await follow_together(turn, state, line)
    except InputError as error:
        state = state.saying(tell(error.message))
    await group.present(turn, state.at_the_bottom())
    return None
