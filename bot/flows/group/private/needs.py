"""A member's private needs, given in their own chat."""

import datetime as dt
from dataclasses import dataclass, replace
from typing import Self

from bot.chat.actions import Stamp
from bot.chat.card import Card, State
from bot.chat.screen import Button, Row, Screen, bold, grid, lines, paragraphs
from bot.chat.turn import Turn
from bot.chat.widgets import back_to, ticked
from bot.flows.group.actions import NeedBack, NeedCap, NeedStepFree, NeedsView, OpenNeeds
from bot.flows.group.parts import NEEDS_LINK
from bot.flows.group.private.links import linked_outing
from bot.flows.group.wiring import GONE, have_reconsidered, private_flow, state_of
from bot.language import _
from bot.reading.amounts import read_money
from bot.reading.times import read_deadline
from bot.wording.day import deadline_text, title
from bot.wording.units import clock, duration, money
from cities.base import InputError, text
from cities.model import City
from solver.clock import leaves_at, minute_of, shifted, time_of, wall_minutes
from solver.group.needs import minutes_until
from solver.group.outing import Needs, Outing
from solver.trip import Trip
from solver.wishes import no_time_left
from storage import groups

_TIMES_OFFERED = 8
_STEP_MINUTES = 30
_CAPS = (0, 10, 20, 40)


@dataclass(frozen=True, kw_only=True)
class NeedsState(State):
    outing: Outing
    city: City
    needs: Needs
    screen: NeedsView = "all"

    @property
    def view(self) -> str:
        return self.screen

    @property
    def card_name(self) -> str:
        return f"needs:{self.outing.id}"

    @property
    def stamp(self) -> Stamp:
        return Stamp(self.outing.id)

    @property
    def step_detail(self) -> str:
        return str(self.outing.id)

    @property
    def trip(self) -> Trip:
        return self.outing.frame

    def needing(self, **changes: object) -> Self:
        return replace(self, needs=self.needs.but(**changes), screen="all")


async def _load(turn: Turn) -> NeedsState:
    outing_id = turn.stamp.subject if turn.action else int(turn.step_detail)
    own = await groups.own_needs(turn.tx, outing_id, turn.user.id)
    if own is None:
        raise InputError(GONE)
    state = await _state(turn, *own)
    return replace(state, screen="cap") if turn.step == card.step_of("cap") else state


async def _state(turn: Turn, outing: Outing, needs: Needs) -> NeedsState:
    group = await state_of(turn, outing)
    return NeedsState(outing=group.outing, city=group.city, needs=needs)


async def _save(turn: Turn, state: NeedsState) -> NeedsState:
    own = await groups.own_needs(turn.tx, state.outing.id, turn.user.id)
    groups.save_needs(turn.tx, state.outing.id, turn.user.id, state.needs)
    if own and own[1] != state.needs:
        have_reconsidered(turn, state.outing)
    return state


card: Card[NeedsState] = Card(private_flow, "needs", _load, _load, _save)


@private_flow.link(NEEDS_LINK)
async def open_link(turn: Turn) -> str:
    outing = await linked_outing(turn)
    own = await groups.own_needs(turn.tx, outing.id, turn.user.id)
    return await card.present(turn, await _state(turn, outing, own[1] if own else Needs()))


@card.answer(OpenNeeds)
def open_view(state: NeedsState, action: OpenNeeds) -> NeedsState:
    return replace(state, screen=action.view)


@card.answer(NeedStepFree)
def need_step_free(state: NeedsState, action: NeedStepFree) -> NeedsState:
    return state.needing(step_free=action.on)


@card.answer(NeedBack)
def need_back(state: NeedsState, action: NeedBack) -> NeedsState:
    trip, back = state.trip, None if action.minute == "none" else time_of(action.minute)
    if back is not None and minutes_until(trip, back) <= trip.buffer:
        raise no_time_left(back, leaves_at(trip), trip.buffer)
    return state.needing(back=back)


@card.typed("all", "back")
def read_back(state: NeedsState, words: str) -> NeedsState:
    if (typed := read_deadline(words)) is None:
        raise InputError(text("Use the buttons, or type when you must be back, like “15:30”."))
    # The screen asks for local time, so only a time that is called the ship's is moved.
    time, is_the_ships = typed
    ahead = state.trip.ship_ahead if is_the_ships else 0
    back = time.after(shifted(leaves_at(state.trip), ahead))
    return need_back(state, NeedBack(minute_of(shifted(back, -ahead))))


@card.answer(NeedCap)
def need_cap(state: NeedsState, action: NeedCap) -> NeedsState:
    return state.needing(spending_cap=None if action.amount == "none" else action.amount)


@card.typed("cap")
def read_cap(state: NeedsState, words: str) -> NeedsState:
    if (amount := read_money(words)) is None:
        raise InputError(text("Type an amount, like “20” or “12.50”."))
    return state.needing(spending_cap=amount)


@card.view("all")
def all_screen(state: NeedsState) -> Screen:
    needs, trip = state.needs, state.trip
    promise = _(
        "The group's day keeps to the strictest of everyone's needs. The others see what that "
        "does to the day, but never whose need it is."
    )
    step_free = Button(ticked(_("Step-free"), needs.step_free), NeedStepFree(not needs.step_free))
    return Screen(
        paragraphs(
            lines(bold(title(state.city, trip)), deadline_text(state.city, trip)),
            lines(bold(_("Your private needs")), _summary(state)),
            promise,
        ),
        [
            [
                Button(ticked(_("Back earlier"), needs.back is not None), OpenNeeds("back")),
                step_free,
            ],
            [Button(ticked(_("Spending cap"), needs.spending_cap is not None), OpenNeeds("cap"))],
            [Button(_("Done"), OpenNeeds("done"), primary=True)],
        ],
    )


@card.view("back")
def back_screen(state: NeedsState) -> Screen:
    trip = state.trip
    span = 0 if trip.back is None else wall_minutes(trip, trip.back)
    earlier = range(span - _STEP_MINUTES, trip.buffer + _STEP_MINUTES, -_STEP_MINUTES)
    times = [shifted(leaves_at(trip), minutes) for minutes in reversed(earlier[:_TIMES_OFFERED])]
    buttons = (
        Button(ticked(clock(time), time == state.needs.back), NeedBack(minute_of(time)))
        for time in times
    )
    return Screen(
        lines(
            bold(_("When must you be back?")),
            _(
                "Tap or type a local time. I get you there {time} before it.",
                time=duration(trip.buffer),
            ),
        ),
        [*grid(buttons, 4), _last_row(Button(_("With the others"), NeedBack("none")))],
    )


@card.view("cap")
def cap_screen(state: NeedsState) -> Screen:
    buttons = (
        Button(ticked(money(cap, state.city), cap == state.needs.spending_cap), NeedCap(cap))
        for cap in _CAPS
    )
    return Screen(
        lines(
            bold(_("The most to spend on entry and fares, per person?")),
            _("Type an amount. A price that I do not know cannot count towards it."),
        ),
        [*grid(buttons, 4), _last_row(Button(_("No cap"), NeedCap("none")))],
    )


@card.view("done")
def done_screen(state: NeedsState) -> Screen:
    return Screen(
        paragraphs(
            lines(bold(_("Saved")), _summary(state)), _("You can go back to the group now.")
        ),
        [[Button(_("Change my needs"), OpenNeeds("all"), primary=True)]],
    )


def _summary(state: NeedsState) -> str:
    back, cap = state.needs.back, state.needs.spending_cap
    given = lines(
        None if back is None else _("Back by {time}", time=_on_both_clocks(state, back)),
        _("Step-free") if state.needs.step_free else None,
        None if cap is None else _("Spend at most {amount}", amount=money(cap, state.city)),
    )
    return given or _("You have given none.")


def _on_both_clocks(state: NeedsState, local: dt.time) -> str:
    """Someone who typed ship's time must see that it was taken as local."""
    ahead = state.trip.ship_ahead
    if not ahead:
        return clock(local)
    ship = clock(shifted(local, ahead))
    return _("{ship} ship's time ({local} local)", ship=ship, local=clock(local))


def _last_row(no_need: Button) -> Row:
    return [back_to(OpenNeeds("all"), primary=True), no_need]
