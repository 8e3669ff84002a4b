"""From the votes to the plan: planning, the runoff's end, and taking in later changes."""

from dataclasses import replace

from bot.chat.screen import bold, lines
from bot.chat.turn import Turn
from bot.flows.common.when import back_by, caught_up
from bot.flows.group import warning
from bot.flows.group.actions import (
    Choose,
    CloseRunoff,
    MakePlan,
    MoveDeadline,
    Reconsider,
    ReopenVoting,
)
from bot.flows.group.parts import needs_text
from bot.flows.group.state import OutingState
from bot.flows.group.wiring import (
    answer,
    flow,
    organisers_state,
    present,
    state_of,
    tapped_state,
    up_to_date,
    work,
)
from bot.language import _, language, tell
from bot.planning import make_plan, send_maps
from bot.wording.day import deadline_text, title
from cities.base import InputError, text
from solver.clock import time_of
from solver.group.exchanges import find_candidates, undecided, winner
from solver.group.needs import with_needs
from solver.group.outing import Candidate
from solver.plans import Plan
from solver.trip import Trip
from storage.groups import load_outing
from storage.trips import TripRecord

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
    return await _settled_on(turn, state, winner(state.outing.candidates, state.members))


@answer(ReopenVoting)
def reopen_voting(state: OutingState, action: ReopenVoting) -> OutingState:
    return state.voting_again()


@flow.on(MoveDeadline)
async def move_deadline(turn: Turn, action: MoveDeadline) -> None:
    state, back = await organisers_state(turn), time_of(action.minute)
    state = state.editing(back_by(state.trip.but(ship_ahead=action.ship_ahead), back))
    city, frame = state.city, state.trip
    turn.replace_tapped(
        lines(bold(title(city, frame)), deadline_text(city, frame), needs_text(state))
    )
    if state.outing.stage == "planned":
        day = state.outing.candidates[0]
        trip = day.trip.but(ship_ahead=action.ship_ahead)
        state = await _planned(turn, state, day, back_by(trip, back))
    elif state.outing.stage == "runoff":
        state = await _with_candidates(turn, state)
    await present(turn, state.at_the_bottom())


@flow.on(Reconsider)
async def reconsider(turn: Turn, action: Reconsider) -> None:
    outing = await load_outing(turn.tx, turn.chat_id, turn.stamp.subject)
    if outing is None:
        return
    state = await state_of(turn, outing)
    await warning.tighten(turn, state)
    if outing.stage == "planned" and not state.is_over:
        day = outing.candidates[0]
        if with_needs(day.trip, state.city, state.needs) != day.trip:
            state = state.saying(bold(_("🔒 Planned again, to keep to a private need.")))
            state = await _planned(turn, state, day, day.trip)
    elif outing.stage == "runoff":
        asked = outing.candidates[0].trip.but(must=())
        if state.asked.but(language=asked.language) != asked:
            state = await _with_candidates(turn, state)
        state = await _closed_if_complete(turn, state)
    await present(turn, state)


async def _with_candidates(turn: Turn, state: OutingState) -> OutingState:
    state = await up_to_date(turn, state)
    state = state.editing(caught_up(state.trip, state.city, turn.now))
    if state.trip.back is None:
        return _too_late(state)
    trip = turn.services.forecasts.applied(state.asked, state.city).but(language=language())
    found = await turn.work(find_candidates, trip, state.city, make_plan)
    if isinstance(found, Plan):
        return _without_a_day(state, found)
    if len(found) == 1:
        return await _settled_on(turn, state, found[0])
    # A new vote is posted anew, as an edit would notify nobody.
    state = state if state.outing.stage == "runoff" else state.at_the_bottom()
    return state.noting(stage="runoff", candidates=found).at(None)


async def _closed_if_complete(turn: Turn, state: OutingState) -> OutingState:
    anyone = any(member.choice for member in state.members)
    complete = (
        state.outing.stage == "runoff"
        and anyone
        and not undecided(state.outing.candidates, state.voters)
    )
    return (
        await _settled_on(turn, state, winner(state.outing.candidates, state.members))
        if complete
        else state
    )


async def _settled_on(turn: Turn, state: OutingState, day: Candidate) -> OutingState:
    # Time passes while a group votes, and a day must not start in the past.
    trip = caught_up(day.trip, state.city, turn.now)
    if trip.back is None:
        return _too_late(state.editing(caught_up(state.trip, state.city, turn.now)))
    return await _planned(turn, state, day, trip)


async def _planned(turn: Turn, state: OutingState, day: Candidate, trip: Trip) -> OutingState:
    """Make the day the group's, planning it again if `trip` or a need asks for more."""
    trip = with_needs(trip, state.city, state.needs)
    if trip != day.trip:
        found = await turn.work(find_candidates, trip, state.city, make_plan)
        if isinstance(found, Plan):
            return _without_a_day(state, found)
        day = found[0]
    record = TripRecord(
        id=state.outing.id,
        chat_id=turn.chat_id,
        trip=day.trip,
        city_version=state.outing.city_version,
        plan=day.plan,
        chosen=0,
    )
    await warning.save(turn, record)
    await send_maps(turn, state.city, day.trip, day.option)
    return state.noting(stage="planned", candidates=(day,)).at(None).at_the_bottom()


def _too_late(state: OutingState) -> OutingState:
    return (
        state.voting_again().at("day").saying(_("Too little is left of that day. Choose another."))
    )


def _without_a_day(state: OutingState, plan: Plan) -> OutingState:
    why = lines(bold(tell(plan.reason)) if plan.reason else None, needs_text(state))
    stuck = replace(state.voting_again().at("stuck"), notice=why)
    return stuck.at_the_bottom() if state.outing.stage == "planned" else stuck
