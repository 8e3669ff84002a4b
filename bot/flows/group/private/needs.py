"""A member's private needs, given in their own chat."""

import datetime as dt
from dataclasses import replace

from bot.chat.actions import Stamp
from bot.chat.flow import END
from bot.chat.turn import Turn
from bot.flows.common.when import no_time_left
from bot.flows.group.actions import NeedBack, NeedCap, NeedStepFree, NeedsView, OpenNeeds
from bot.flows.group.parts import NEEDS_LINK
from bot.flows.group.private.links import linked_outing
from bot.flows.group.private.needs_screens import (
    NeedsState,
    all_screen,
    back_screen,
    cap_screen,
    done_screen,
)
from bot.flows.group.request import minutes_until
from bot.flows.group.wiring import GONE, have_reconsidered, private_flow
from bot.reading.amounts import read_money
from bot.reading.schedule import read_deadline
from cities.base import InputError, text
from cities.model import City
from solver.clock import leaves_at, shifted, time_of
from storage import groups
from storage.groups import Needs, Outing

_SCREENS = {"all": all_screen, "back": back_screen, "cap": cap_screen, "done": done_screen}


@private_flow.link(NEEDS_LINK)
async def open_link(turn: Turn) -> str:
    outing = await linked_outing(turn)
    own = await groups.own_needs(turn.tx, outing.id, turn.user.id)
    if own is None:
        groups.save_needs(turn.tx, outing.id, turn.user.id, Needs())
    return await _show(
        turn, NeedsState(outing, await _city(turn, outing), own[1] if own else Needs())
    )


@private_flow.on(OpenNeeds)
async def open_view(turn: Turn, action: OpenNeeds) -> str:
    return await _show(turn, await _state(turn), action.view)


@private_flow.on(NeedStepFree)
async def need_step_free(turn: Turn, action: NeedStepFree) -> str:
    return await _change(turn, await _state(turn), step_free=action.on)


@private_flow.on(NeedBack)
async def need_back(turn: Turn, action: NeedBack) -> str:
    back = None if action.minute == "none" else time_of(action.minute)
    return await _change_back(turn, await _state(turn), back)


@private_flow.message("needs.all", "text")
@private_flow.message("needs.back", "text")
async def read_back(turn: Turn) -> str:
    state, typed = await _state(turn), read_deadline(turn.text)
    if typed is None:
        raise InputError(text("Use the buttons, or type when you must be back, like “15:30”."))
    # The screen asks for local time, so only a time that is called the ship's is moved.
    trip = state.outing.frame
    ahead = trip.ship_ahead if typed.clock == "ship" else 0
    back = typed.backs[0].after(shifted(leaves_at(trip), ahead))
    return await _change_back(turn, state, shifted(back, -ahead))


@private_flow.on(NeedCap)
async def need_cap(turn: Turn, action: NeedCap) -> str:
    cap = None if action.amount == "none" else action.amount
    return await _change(turn, await _state(turn), spending_cap=cap)


@private_flow.message("needs.cap", "text")
async def read_cap(turn: Turn) -> str:
    amount = read_money(turn.text)
    if amount is None:
        raise InputError(text("Type an amount, like “20” or “12.50”."))
    return await _change(turn, await _state(turn), spending_cap=amount)


async def _state(turn: Turn) -> NeedsState:
    outing_id = turn.stamp.subject if turn.action else int(turn.step_detail)
    own = await groups.own_needs(turn.tx, outing_id, turn.user.id)
    if own is None:
        raise InputError(GONE)
    return NeedsState(own[0], await _city(turn, own[0]), own[1])


async def _city(turn: Turn, outing: Outing) -> City:
    return await turn.cities.get(outing.frame.city, outing.city_version)


async def _change_back(turn: Turn, state: NeedsState, back: dt.time | None) -> str:
    trip = state.outing.frame
    if back is not None and minutes_until(trip, back) <= trip.buffer:
        raise no_time_left(back, leaves_at(trip), trip.buffer)
    return await _change(turn, state, back=back)


async def _change(turn: Turn, state: NeedsState, **changes: object) -> str:
    state = replace(state, needs=state.needs.but(**changes))
    groups.save_needs(turn.tx, state.outing.id, turn.user.id, state.needs)
    have_reconsidered(turn, state.outing)
    return await _show(turn, state)


async def _show(turn: Turn, state: NeedsState, name: NeedsView = "all") -> str:
    outing_id = state.outing.id
    await turn.show(f"needs:{outing_id}", replace(_SCREENS[name](state), stamp=Stamp(outing_id)))
    return END if name == "done" else f"needs.{name}|{outing_id}"
