"""Bringing a trip's plan up to date, and taking one of its options."""

from bot.chat.screen import bold
from bot.chat.turn import Turn
from bot.flows.common.when import caught_up
from bot.flows.day.changes import plan_changed
from bot.flows.day.moves import KEPT_OPEN
from bot.flows.trip.state import TripState
from bot.language import _, language
from bot.planning import planned, send_maps
from bot.wording.terms import place_names
from bot.wording.units import clock, listing
from solver.clock import deadline
from solver.edits import adopt, fitted_to
from storage.days import load_day
from storage.preferences import remember_preferences


async def with_plan(turn: Turn, state: TripState) -> TripState:
    """Plan what has changed, unless a question must be asked first."""
    if state.record.plan is not None and state.record.draft is None:
        return state
    day = await load_day(turn.tx, turn.chat_id)
    started, leave = day is not None and day.trip_id == state.record.id, state.trip.leave
    state = _in_the_present(state)
    may_be_out = state.record.plan is not None and state.trip.leave != leave and not started
    if missing := _missing(state):
        return state.asking(missing)
    city = await turn.cities.latest(state.city.id)
    trip, gone = fitted_to(state.trip, state.city, city)
    if gone:
        names = listing(place_names(state.city, state.trip).of(gone))
        state = state.saying(_("No longer in the city's list: {places}.", places=names))
    trip = trip.but(language=language())
    method = state.record.method if trip.source and trip.destination else "best"
    plan = await planned(turn, trip, city, method)
    if may_be_out and plan.options:
        state = state.saying(
            _("Out already? Start the day and send your location, for your real way back.")
        )
    elif may_be_out:
        state = state.saying(_head_back())
    remember_preferences(turn.tx, turn.user.id, trip, turn.now)
    return state.starting_over(trip, city).noting(plan=plan, method=method, questions=())


async def with_day(turn: Turn, state: TripState) -> TripState:
    """Plan, and take the first option if it is what was asked. Otherwise, offer the choice."""
    wanted = state.view
    state = await with_plan(turn, state)
    plan = state.record.plan
    if plan is None or state.view != wanted or state.record.chosen is not None:
        return state
    if plan.options and plan.as_asked.fits and plan.options[0].kind == "as_asked":
        return await choosing(turn, state, 0)
    await plan_changed(turn, state.record)
    return state.at("options")


async def choosing(turn: Turn, state: TripState, index: int) -> TripState:
    record = state.record
    assert record.plan
    asked, option = record.asked or record.trip, record.plan.options[index]
    state = state.noting(asked=asked, trip=adopt(asked, option), chosen=index, draft=None)
    await plan_changed(turn, state.record)
    return await with_maps(turn, state)


async def with_maps(turn: Turn, state: TripState) -> TripState:
    if state.record.option is None:
        return state
    await send_maps(turn, state.city, state.record.trip, state.record.option)
    return state.at_the_bottom()


def _in_the_present(state: TripState) -> TripState:
    before = state.trip
    trip = caught_up(before, state.city, state.now)
    if trip.date is None and before.date is not None:
        state = state.saying(_("That day is over, so choose another."))
    elif trip.leave is not None and trip.leave != before.leave and state.record.plan is not None:
        state = state.saying(
            _("It is {time} by now, so the plan starts then.", time=clock(trip.leave))
        )
    last = deadline(before, state.city)
    if trip.back is None and before.back is not None and last and state.now < last + KEPT_OPEN:
        state = state.saying(_head_back())
    return state.editing(trip)


def _head_back() -> str:
    return bold(_("⚠️ Too little time is left for a plan. If you are out, head back at once."))


def _missing(state: TripState) -> list[str]:
    if state.two_legs:
        return []
    answers = {"day": state.trip.date, "back": state.trip.back}
    return [question for question, given in answers.items() if given is None]
