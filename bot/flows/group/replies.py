"""What members type or send. Only replies to the bot count: the rest is the group's own talk."""

import asyncio
from contextlib import suppress

from bot.chat.flow import END, PASS
from bot.chat.turn import Turn
from bot.flows.common.where import at_pin, is_elsewhere, offer_starts
from bot.flows.group.actions import AskToType, Propose, StartAtNamed
from bot.flows.group.deadlines import offer_deadline
from bot.flows.group.proposals import may_be_a_name, propose, propose_name, propose_pin
from bot.flows.group.setup import QUESTIONS
from bot.flows.group.state import SHARED_IDS, OutingState
from bot.flows.group.wiring import (
    as_organiser,
    card,
    coming_states,
    flow,
    may_organise,
    open_state,
    organisers_state,
    present,
    tapped_state,
)
from bot.flows.group.wishes import follow_line, subject_of, take_talk
from bot.flows.towns.offering import offer
from bot.language import _
from bot.reading.line import read_line
from cities.base import InputError, text

_PROPOSING = "group.proposing"
_ANSWERING = "group.answering"
_NOT_VOTING = text("No vote on places is open. /plan starts a day, or brings up its card.")


@flow.on(AskToType)
async def ask_to_type(turn: Turn, action: AskToType) -> str:
    state = await organisers_state(turn)
    questions = {
        "origin": _("Where do you start? Reply with a city or a place, or with a location."),
        "back": _("When must you all be back? Reply with a time, like “16:45”."),
    }
    # A question is aimed at its reader by name, which an anonymous admin would not want.
    turn.is_anonymous = state.organiser is not None and state.organiser.user_id in SHARED_IDS
    turn.ask(questions.get(state.view, _("Reply with a day and times, like “15 June 10-16:30”.")))
    return _ANSWERING


@flow.on(Propose)
async def propose_by_button(turn: Turn, action: Propose) -> str:
    state = await tapped_state(turn)
    if state.outing.stage != "voting":
        raise InputError(_NOT_VOTING)
    if action.place:
        await propose(turn, state, state.find(action.place))
        return END
    turn.toast(_("Reply to the card with a place's name, or with a pin."))
    return _ask_for_place(turn) if turn.step != _PROPOSING else _PROPOSING


@flow.command("add", menu=text("Propose a place"))
async def propose_by_command(turn: Turn) -> str:
    state = await open_state(turn)
    if state is None or state.outing.stage != "voting":
        raise InputError(_NOT_VOTING)
    if not turn.args:
        return _ask_for_place(turn)
    await propose_name(turn, state, turn.args, is_asked=True)
    return END


# At these steps a location is ours even if a day under way would take it for the group's position.
@flow.message(_PROPOSING, "location")
@flow.message(_ANSWERING, "location")
@flow.message(None, "location")
@flow.message(None, "text")
async def take_reply(turn: Turn) -> str:
    if not turn.replies_to_bot or turn.is_live:
        return PASS
    state, proposing = await open_state(turn), turn.step == _PROPOSING
    asked = state if state and state.view in QUESTIONS and await may_organise(turn, state) else None
    if not (asked and await _is_an_answer(turn, asked)) and await offer_deadline(turn, turn.text):
        return END
    if state and asked:
        if turn.location and is_elsewhere(turn, turn.location, state.cities):
            await offer(turn, turn.location)
        elif (
            state.view == "origin"
            and turn.text
            and await offer_starts(turn, state, lambda spot: StartAtNamed(spot.id), state.stamp)
        ):
            return END
        elif answered := await _answered(turn, state := await as_organiser(turn, state)):
            await present(turn, answered.at_the_bottom())
        else:
            await follow_line(turn, state, turn.text, draw=False)
    elif turn.text and not proposing and await _is_about_a_day(turn, state):
        return END
    elif state is None or not _takes_proposals(state, proposing):
        return PASS
    elif turn.location:
        await propose_pin(turn, state, turn.location, turn.location_name)
    elif proposing or may_be_a_name(turn.text):
        await propose_name(turn, state, turn.text, is_asked=proposing)
    return END


async def is_bare(turn: Turn, line: str) -> bool:
    """As in "back by 15:00": it names no new day, and so is about one that is set already."""
    for state in (await coming_states(turn))[:1] if line else ():
        reading = await asyncio.to_thread(read_line, line, subject_of(state).context)
        starts = reading.wishes.given & {"date", "leave"}
        return not (reading.city or reading.town or starts)
    return False


async def _is_an_answer(turn: Turn, state: OutingState) -> bool:
    """To the open question, and not news of the deadline of another day."""
    is_to_its_card = turn.stamp.subject == state.outing.id or turn.step == _ANSWERING
    return (is_to_its_card and state.trip.date is not None) or not await is_bare(turn, turn.text)


def _takes_proposals(state: OutingState, asked: bool) -> bool:
    return state.outing.stage == "voting" and (asked or state.view not in QUESTIONS)


async def _is_about_a_day(turn: Turn, deciding: OutingState | None) -> bool:
    state = deciding or next(iter(await coming_states(turn)), None)
    return state is not None and await take_talk(turn, state)


async def _answered(turn: Turn, state: OutingState) -> OutingState | None:
    if turn.location:
        if state.view != "origin":
            raise InputError(text("To start from that spot, go back to the first question."))
        return (await at_pin(turn, state, turn.location, turn.location_name)).at(None)
    with suppress(InputError):
        return card.read(state, turn.text)
    return None


def _ask_for_place(turn: Turn) -> str:
    turn.ask(_("Which place shall I add? Reply with its name, or with a pin."))
    return _PROPOSING
