"""What a member sees of their own private needs."""

import datetime as dt
from dataclasses import dataclass

from bot.chat.screen import Button, Row, Screen, bold, grid, lines, paragraphs
from bot.chat.widgets import back_to, ticked
from bot.flows.group.actions import NeedBack, NeedCap, NeedStepFree, OpenNeeds
from bot.language import _
from bot.wording.day import deadline_text, title
from bot.wording.units import clock, duration, money
from cities.model import City
from solver.clock import leaves_at, minute_of, shifted, wall_minutes
from storage.groups import Needs, Outing

_TIMES_OFFERED = 8
_STEP_MINUTES = 30
_CAPS = (0, 10, 20, 40)


@dataclass(frozen=True)
class NeedsState:
    outing: Outing
    city: City
    needs: Needs


def all_screen(state: NeedsState) -> Screen:
    needs, trip = state.needs, state.outing.frame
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


def back_screen(state: NeedsState) -> Screen:
    trip = state.outing.frame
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
    ahead = state.outing.frame.ship_ahead
    if not ahead:
        return clock(local)
    ship = clock(shifted(local, ahead))
    return _("{ship} ship's time ({local} local)", ship=ship, local=clock(local))


def _last_row(no_need: Button) -> Row:
    return [back_to(OpenNeeds("all"), primary=True), no_need]
