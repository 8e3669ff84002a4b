"""The plan itself, and what it leaves out."""

from collections.abc import Sequence

from bot.chat.keys import key_of
from bot.chat.screen import Button, Screen, bold, grid, italic, lines, paragraphs
from bot.chat.widgets import paged
from bot.flows.day.actions import StartDay
from bot.flows.day.screens import rest_text
from bot.flows.trip.actions import Accept, Open, SetLunch, Swap
from bot.flows.trip.replan import with_day
from bot.flows.trip.state import PLAN, TripState
from bot.flows.trip.wiring import answer, back_row, view
from bot.language import _, tell
from bot.wording.day import day_text, left_out_words
from bot.wording.options import offer_label, offer_text, swap_label
from cities.base import InputError, text
from solver.day.model import Day
from solver.edits import must_sees, swap
from solver.plans import LeftOut
from solver.trip import Lunch, Trip

_LEFT_OUT_PAGE = 6
_OFFERS_SHOWN = 2


def _came_from(state: TripState) -> Open:
    option = state.record.option
    if option and option.kind != "as_asked":
        return Open("options")
    return Open("places" if state.two_legs else "times")


@view(PLAN, parent=_came_from, prepare=with_day)
def plan_screen(state: TripState) -> Screen:
    if state.record.day and state.record.is_lived:
        return _lived_screen(state, state.record.day)
    city, trip, plan, option = state.city, state.trip, state.record.plan, state.record.option
    assert plan
    assert option
    as_asked = option.kind == "as_asked"
    # More time is offered when wishes do not fit. Unasked, it would only tempt fate.
    offers = [
        (n, offer)
        for n, offer in enumerate(plan.offers)
        if as_asked and not offer.keeps_all and (offer.kind != "more_time" or offer.leg)
    ][:_OFFERS_SHOWN]
    on_the_clock = trip.date is not None
    wished = must_sees(trip)
    painless = [one for one in option.left_out[:3] if one.instead_of not in wished]
    more = [
        *([Button(_("🍽 Add lunch"), SetLunch(Lunch().minutes))] if _lacks_lunch(trip) else []),
        *([Button(_("Left out"), Open("left_out"))] if option.left_out else []),
        *([Button(_("Other options"), Open("options"))] if as_asked and plan.options[1:] else []),
    ]
    return Screen(
        paragraphs(
            day_text(city, trip, option),
            lines(*(f"💡 {offer_text(city, trip, offer)}" for _n, offer in offers)),
            lines(*(italic(tell(note)) for note in plan.notes)),
            None if on_the_clock else italic(_undated_warning()),
        ),
        [
            [Button(_("▶ Start the day"), StartDay(), primary=True)] if on_the_clock else [],
            *grid((Button(offer_label(city, trip, offer), Accept(n)) for n, offer in offers), 1),
            *grid(_swap_buttons(state, painless)[:1], 1),
            [Button(_("Change places"), Open("places")), Button(_("Change times"), Open("times"))],
            [
                Button(_("Pace and travel"), Open("style")),
                Button(_("Save or share"), Open("share"), primary=not on_the_clock),
            ],
            *grid([*more, *back_row(state)], 2),
        ],
    )


def _lived_screen(state: TripState, day: Day) -> Screen:
    go_on = _("‹ Back to the stop") if day.started else _("▶ Start the day")
    rows = [
        [Button(go_on, StartDay(), primary=True)],
        [Button(_("Change places"), Open("places")), Button(_("Change times"), Open("times"))],
        [Button(_("Pace and travel"), Open("style")), Button(_("Save or share"), Open("share"))],
    ]
    return Screen(rest_text(day, state.city), rows)


@view("left_out", parent=PLAN, prepare=with_day)
def left_out_screen(state: TripState) -> Screen:
    option = state.record.option
    assert option
    page = paged(
        option.left_out, state.bookmark.page, lambda n: Open("left_out", page=n), _LEFT_OUT_PAGE
    )
    reasons = (f"• {left_out_words(state.city, state.trip, one)}" for one in page.items)
    return Screen(
        lines(bold(_("Left out")), *reasons),
        [*grid(_swap_buttons(state, page.items), 1), page.turner, back_row(state, primary=True)],
    )


@answer(Swap)
def swap_in(state: TripState, action: Swap) -> TripState:
    wanted, option = state.find(action.place).id, state.record.option
    found = [one for one in (option.left_out if option else ()) if one.place == wanted]
    if option is None or not found:
        raise InputError(text("That is no longer on offer."))
    return state.editing(swap(state.record.asked or state.trip, option, found[0])).at(PLAN)


def _swap_buttons(state: TripState, left_out: Sequence[LeftOut]) -> list[Button]:
    return [
        Button(swap_label(state.city, state.trip, one), Swap(key_of(one.place)))
        for one in left_out
        if one.instead_of
    ]


def _lacks_lunch(trip: Trip) -> bool:
    if trip.lunch or trip.leave is None or trip.back is None:
        return False
    return trip.leave <= Lunch().earliest and trip.back >= Lunch().latest


def _undated_warning() -> str:
    return _(
        "This plan knows no opening hours and no waits for buses. "
        "For a real deadline, give it a date under “Change times”."
    )
