"""How the traveller likes to go about: mode, pace, interests, steps and spending."""

from bot.chat.screen import Button, Screen, bold, grid, lines
from bot.chat.widgets import ticked
from bot.flows.common.questions import mode_buttons
from bot.flows.trip.actions import Open, SetCap, SetInterest, SetPace, SetStepFree
from bot.flows.trip.state import TripState
from bot.flows.trip.wiring import answer, back_row, closing_row, typed, view
from bot.language import _
from bot.reading.amounts import read_money
from bot.wording.terms import interest_names, pace_names
from bot.wording.units import money
from cities.base import InputError, text

_NO_CAP = -1


@view("style", parent="change")
def style_screen(state: TripState) -> Screen:
    trip = state.trip
    paces = [Button(ticked(name, p == trip.pace), SetPace(p)) for p, name in pace_names().items()]
    interests = (
        Button(ticked(name, one in trip.interests), SetInterest(one, one not in trip.interests))
        for one, name in interest_names().items()
    )
    cap = trip.spending_cap
    spending = (
        _("Spending cap") if cap is None else _("Cap {amount}", amount=money(cap, state.city))
    )
    step_free = Button(ticked(_("Step-free"), trip.step_free), SetStepFree(not trip.step_free))
    return Screen(
        lines(
            bold(_("How do you like to go about?")),
            _("Choose how you travel, the pace of your visits, and any interests."),
            _("I remember these for your next trip."),
        ),
        [
            *grid([*mode_buttons(trip), step_free], 2),
            paces,
            *grid(interests, 3),
            [Button(_("A single hop…"), Open("route")), Button(spending, Open("cap"))],
            closing_row(state),
        ],
    )


@answer(SetPace)
def set_pace(state: TripState, action: SetPace) -> TripState:
    return state.changing(pace=action.pace)


@answer(SetStepFree)
def set_step_free(state: TripState, action: SetStepFree) -> TripState:
    return state.changing(step_free=action.on)


@answer(SetInterest)
def set_interest(state: TripState, action: SetInterest) -> TripState:
    others = [interest for interest in state.trip.interests if interest != action.interest]
    return state.changing(interests=[*others, action.interest] if action.on else others)


@view("cap", parent="style")
def cap_screen(state: TripState) -> Screen:
    cap = state.trip.spending_cap
    return Screen(
        lines(
            bold(_("The most to spend on entry and fares, per person?")),
            _("Type an amount. A price that I do not know cannot count towards it."),
        ),
        [
            [
                Button(ticked(_("Spend nothing"), cap == 0), SetCap(0)),
                Button(ticked(_("No cap"), cap is None), SetCap(_NO_CAP)),
            ],
            back_row(state, primary=True),
        ],
    )


@answer(SetCap)
def set_cap(state: TripState, action: SetCap) -> TripState:
    cap = None if action.amount == _NO_CAP else action.amount
    return state.changing(spending_cap=cap).at("style")


@typed("cap")
def read_cap(state: TripState, words: str) -> TripState:
    amount = read_money(words)
    if amount is None:
        raise InputError(text("Type an amount, like “20” or “12.50”."))
    return state.changing(spending_cap=amount).at("style")
