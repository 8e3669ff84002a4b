"""The plan itself, and what it leaves out."""

from collections.abc import Sequence

from bot.chat.keys import key_of
from bot.chat.screen import Button, Row, Screen, bold, grid, italic, lines, paragraphs
from bot.chat.turn import Turn
from bot.chat.widgets import paged
from bot.flows.day.actions import StartDay
from bot.flows.day.screens import rest_text
from bot.flows.trip.actions import Accept, Open, Swap, UseForecast
from bot.flows.trip.replan import with_day
from bot.flows.trip.rides import with_taxi_rides
from bot.flows.trip.state import PLAN, TripState
from bot.flows.trip.wiring import answer, back_row, view
from bot.language import _
from bot.wording.day import left_out_words
from bot.wording.options import offer_label, offer_text, swap_label
from bot.wording.plan import card_text, small_print
from cities.base import InputError, text
from solver.day.model import Day
from solver.edits import swap
from solver.plans import LeftOut

_LEFT_OUT_PAGE = 6
_OFFERS_SHOWN = 2


def _came_from(state: TripState) -> Open:
    option = state.record.option
    if option and option.kind != "as_asked":
        return Open("options")
    return Open("places" if state.two_legs else "times")


async def with_card(turn: Turn, state: TripState) -> TripState:
    return await with_taxi_rides(turn, await with_day(turn, state))


@view(PLAN, parent=_came_from, prepare=with_card)
def plan_screen(state: TripState) -> Screen:
    if state.record.day and state.record.is_lived:
        return _lived_screen(state, state.record.day)
    city, trip, plan, option = state.city, state.trip, state.record.plan, state.record.option
    assert plan
    assert option
    on_the_clock, weather = trip.date is not None, state.weather
    is_news = weather and not {*weather.wet_hours, *weather.hot_hours} <= {
        *trip.wet_hours,
        *trip.hot_hours,
    }
    hints, offers = _offers(state) if state.two_legs else ("", [])
    return Screen(
        paragraphs(
            card_text(city, trip, option, plan.notes, weather),
            hints,
            None if on_the_clock else italic(_undated_warning()),
            small_print(city, trip, option, plan.notes, *state.looked_up),
        ),
        [
            [Button(_("▶ Start the day"), StartDay(), primary=True)] if on_the_clock else [],
            [Button(_("☂ Plan around the weather"), UseForecast())] if is_news else [],
            *offers,
            _about_and_change(state),
            [*back_row(state), Button(_("Save or share"), Open("share"), primary=not on_the_clock)],
        ],
    )


@answer(UseForecast)
def use_forecast(state: TripState, action: UseForecast) -> TripState:
    """A forecast that came after the plan changes it only when asked to."""
    return state.noting(draft=state.trip).saying(_("✓ Planned again with the forecast."))


def _lived_screen(state: TripState, day: Day) -> Screen:
    go_on = _("‹ Back to the stop") if day.started else _("▶ Start the day")
    rows = [
        [Button(go_on, StartDay(), primary=True)],
        _about_and_change(state),
        [Button(_("Save or share"), Open("share"))],
    ]
    return Screen(rest_text(day, state.city), rows)


def _about_and_change(state: TripState) -> Row:
    option = state.record.option
    about = [Button(_("About the stops"), Open("stop"))] if option and option.visits else []
    return [*about, Button(_("Change"), Open("change"))]


def _offers(state: TripState) -> tuple[str, list[Row]]:
    """More time is offered when wishes do not fit. Unasked, it would only tempt fate."""
    city, trip, plan, option = state.city, state.trip, state.record.plan, state.record.option
    offers = [
        (n, offer)
        for n, offer in enumerate(
            plan.offers if plan and option and option.kind == "as_asked" else ()
        )
        if not offer.keeps_all and (offer.kind != "more_time" or offer.leg)
    ][:_OFFERS_SHOWN]
    return (
        lines(*(f"💡 {offer_text(city, trip, offer)}" for _n, offer in offers)),
        grid((Button(offer_label(city, trip, offer), Accept(n)) for n, offer in offers), 1),
    )


@view("left_out", parent="change", prepare=with_day)
def left_out_screen(state: TripState) -> Screen:
    option = state.record.option
    assert option
    page = paged(
        option.left_out, state.bookmark.page, lambda n: Open("left_out", page=n), _LEFT_OUT_PAGE
    )
    reasons = (f"• {left_out_words(state.city, state.trip, one)}" for one in page.items)
    hints, offers = ("", []) if state.page else _offers(state)
    swaps = grid(_swap_buttons(state, page.items), 1)
    return Screen(
        paragraphs(lines(bold(_("Left out")), *reasons), hints),
        [*swaps, *offers, page.turner, back_row(state, primary=True)],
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


def _undated_warning() -> str:
    return _(
        "This plan knows no opening hours and no waits for buses. "
        "For a real deadline, give it a date under “Change times”."
    )
