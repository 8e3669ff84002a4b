"""From the votes to the plan: planning, the runoff's end, and taking in later changes."""

from dataclasses import replace

from bot.chat.screen import bold, lines
from bot.chat.turn import Turn
from bot.flows.common.when import caught_up
from bot.flows.day.keeping import keep_plan
from bot.flows.group.actions import (
    Choose,
    CloseRunoff,
    MakePlan,
    Reconsider,
    ReopenVoting,
)
from bot.flows.group.parts import needs_text
from bot.flows.group.state import OutingState
from bot.flows.group.wiring import (
    answer,
    flow,
    present,
    state_of,
    tapped_state,
    tell_day,
    up_to_date,
    work,
)
from bot.language import _, language, tell
from bot.planning import make_plan, send_maps
from cities.base import InputError, text
from solver.clock import leave_time
from solver.day.changes import with_deadline_of
from solver.edits import fitted_to
from solver.group.ballots import with_votes_of
from solver.group.exchanges import find_candidates, undecided, winner
from solver.group.needs import strictest, with_needs
from solver.group.outing import Candidate
from solver.plans import Plan
from solver.trip import Trip
from storage.groups import load_outing
from storage.trips import TripRecord, save_trip

_CLOSED = text("That vote is closed. /trips brings up the card.")


@work(MakePlan)
async def close_voting(turn: Turn, state: OutingState, action: MakePlan) -> OutingState:
    turn.toast(_("Looking for the fairest day…"))
    return await _with_candidates(turn, state)


@work(Choose, tapped_state)
async def choose(turn: Turn, state: OutingState, action: Choose) -> OutingState:
    keys = [candidate.key for candidate in state.outing.candidates]
    if state.outing.stage != "runoff" or action.candidate not in keys:
        raise InputError(_CLOSED)
    turn.toast(_("You vote for day {number}.", number=keys.index(action.candidate) + 1))
    return await _closed_if_complete(turn, state.with_member(state.me.but(choice=action.candidate)))


@work(CloseRunoff)
async def close_runoff(turn: Turn, state: OutingState, action: CloseRunoff) -> OutingState:
    if state.outing.stage != "runoff":
        raise InputError(_CLOSED)
    turn.toast(_("The vote is closed. Drawing the map…"))
    return await _closed(turn, state)


@answer(ReopenVoting)
def reopen_voting(state: OutingState, action: ReopenVoting) -> OutingState:
    return state.voting_again()


@flow.on(Reconsider)
async def reconsider(turn: Turn, action: Reconsider) -> None:
    if (outing := await load_outing(turn.tx, turn.chat_id, turn.stamp.subject)) is None:
        return
    before = await state_of(turn, outing)
    state = await tell_day(turn, before, strictest(before.needs))
    notice = _("🔒 Planned again, to keep to a private need.")
    await present(turn, await after_change(turn, before, state, notice))


async def after_change(
    turn: Turn, before: OutingState, state: OutingState, notice: str
) -> OutingState:
    """Bring the plan, or the days in the runoff, in line with a new deadline, need or vote."""
    if state.outing.stage == "voting" or state.is_over:
        return state
    if state.outing.stage == "runoff":
        first = state.outing.candidates[0].trip
        if state.asked.but(language=first.language) != first.but(must=()):
            state = await _with_candidates(turn, state)
        return await _closed_if_complete(turn, state)
    if state.day and before.day:
        was, trip = before.day.trip, state.day.trip
    else:
        was = state.outing.candidates[0].trip if state.outing.candidates else before.asked
        trip = with_needs(with_deadline_of(was, state.trip), state.city, state.needs)
    # A call to head back must stay the last word.
    if trip == was or (state.day and state.day.warned == turn.now and not state.is_lived):
        return state
    leave = leave_time(was, state.city)
    if leave and leave < turn.now and not state.is_lived:
        notice = lines(notice, _lost_text())
    return await _planned(turn, state.saying(bold(notice)), trip)


async def _with_candidates(turn: Turn, state: OutingState) -> OutingState:
    if state.is_lived:
        return (await _planned(turn, state, state.asked)).at_the_bottom()
    state = await up_to_date(turn, state)
    state = state.editing(caught_up(state.trip, state.city, turn.now))
    if state.trip.back is None:
        return _too_late(state)
    trip = turn.services.forecasts.applied(state.asked, state.city).but(language=language())
    found = await turn.work(find_candidates, trip, state.city, make_plan)
    if isinstance(found, Plan):
        return _without_a_day(state, found)
    if len(found) == 1:
        return await _planned(turn, state, found[0].trip, found[0])
    # A new vote is posted anew, as an edit would notify nobody.
    state = state if state.outing.stage == "runoff" else state.at_the_bottom()
    return state.noting(stage="runoff", candidates=found).at(None)


async def _closed_if_complete(turn: Turn, state: OutingState) -> OutingState:
    is_open = state.outing.stage == "runoff" and any(one.choice for one in state.members)
    if is_open and not undecided(state.outing.candidates, state.voters):
        return await _closed(turn, state)
    return state


async def _closed(turn: Turn, state: OutingState) -> OutingState:
    won = winner(state.outing.candidates, state.members)
    return await _planned(turn, state, won.trip, won)


async def _planned(
    turn: Turn, state: OutingState, trip: Trip, found: Candidate | None = None
) -> OutingState:
    """Make a trip the group's day. It is planned again unless `found` is still true of it."""
    old_city, state = state.city, await up_to_date(turn, state)
    city, day = state.city, state.day
    trip = with_votes_of(fitted_to(trip, old_city, city)[0], state.members)
    trip = with_needs(trip, city, state.needs)
    if day and day.begun:
        if (trip, city.version) != (day.trip, day.city_version):
            day, notice = await keep_plan(turn, day.id, day, trip, None, city)
            state = state.saying(notice)
        found = None
    else:
        # Time passes while a group votes, and a day must not start in the past.
        trip = caught_up(trip, city, turn.now)
        if trip.back is None:
            return _too_late(state.editing(caught_up(state.trip, city, turn.now)))
        if found is None or (trip, city.version) != (found.trip, old_city.version):
            days = await turn.work(find_candidates, trip, city, make_plan)
            if isinstance(days, Plan):
                return _without_a_day(state, days)
            found = days[0]
        await send_maps(turn, city, found.trip, found.option)
        day, _notice = await keep_plan(turn, state.outing.id, day, found.trip, found.option, city)
        state = state.at_the_bottom()
    record = TripRecord(
        id=state.outing.id, chat_id=turn.chat_id, trip=trip, city_version=city.version
    )
    save_trip(turn.tx, record, turn.now)
    state = state.noting(stage="planned", candidates=[found] if found else []).at(None)
    return await tell_day(turn, state.seen_through(day), strictest(state.needs))


def _lost_text() -> str:
    return _(
        "If you are out already, I do not know where. For the way back, tap “Start the "
        "day” and reply with your location."
    )


def _too_late(state: OutingState) -> OutingState:
    return (
        state.voting_again().at("day").saying(_("Too little is left of that day. Choose another."))
    )


def _without_a_day(state: OutingState, plan: Plan) -> OutingState:
    why = lines(bold(tell(plan.reason)) if plan.reason else None, needs_text(state))
    stuck = replace(state.voting_again().at("stuck"), notice=why)
    return stuck.at_the_bottom() if state.outing.stage == "planned" else stuck
