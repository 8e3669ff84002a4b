"""What members type or send. Only replies to the bot count: the rest is the group's own talk."""

import asyncio
from contextlib import suppress
from dataclasses import replace

from bot.chat.flow import END, PASS
from bot.chat.turn import Turn
from bot.flows.common.where import is_elsewhere
from bot.flows.group.deciding import choose
from bot.flows.group.proposals import PROPOSING, propose, propose_name, propose_pin
from bot.flows.group.setup import ANSWERING, EDITS, start_at_named
from bot.flows.group.state import OutingState
from bot.flows.group.wiring import as_organiser, card, coming_states, flow, may_organise, present
from bot.flows.group.wishes import NEW_HOURS, follow_line, subject_of, take_talk
from bot.flows.towns.offering import offer
from bot.flows.trip.starts import at_pin, offer_starts
from bot.language import _, language
from bot.reading.clauses import Clause
from bot.reading.lexicon import lexicon
from bot.reading.line import read_line
from bot.reading.result import Ask
from bot.reading.tokens import tokens_of
from cities.base import InputError, text
from cities.names import fold


# At these steps a location is ours even if a day under way would take it for the group's position.
@flow.message(PROPOSING, "location")
@flow.message(ANSWERING, "location")
@flow.message(None, "location")
@flow.message(None, "text")
async def take_reply(turn: Turn) -> str:
    if not turn.replies_to_bot or turn.is_live or not (states := await coming_states(turn)):
        return PASS
    line, is_asked = turn.text, turn.step == PROPOSING
    # The card that is replied to, or else one that still waits for something.
    state = min(
        states, key=lambda one: (one.outing.id != turn.stamp.subject, one.view == "planned")
    )
    is_to_it = turn.stamp.subject == state.outing.id
    may_answer = state.view in EDITS and await may_organise(turn, state)
    is_answer = may_answer and state.trip.date and (is_to_it or turn.step == ANSWERING)
    if is_to_it and await _take_numbers(turn, state):
        return END
    if not is_answer and await take_news(turn, states, line, may_be_new=may_answer):
        return END
    if may_answer:
        await _take_answer(turn, state)
    elif line and not is_asked and await take_talk(turn, state, line):
        return END
    elif state.stage != "voting" or (state.view in EDITS and not is_asked):
        return PASS
    elif not is_asked and _may_be_a_vote(line, state):
        turn.say(_("To vote by number, reply like “2, 5” for a place or “drop 3” against it."))
    elif turn.location:
        await propose_pin(turn, state, turn.location, turn.location_name)
    else:
        await propose_name(turn, state, line, is_asked=is_asked)
    return END


async def take_news(turn: Turn, states: list[OutingState], line: str, *, may_be_new: bool) -> bool:
    """Give a line about a deadline to the likeliest day that has one. False if it is none.

    With `may_be_new`, one that names a city or a start is left to set a day of its own.
    """
    for state in (state for state in states if line and state.trip.back):
        context = replace(subject_of(state).context, screen="")
        reading = await asyncio.to_thread(read_line, line, context)
        readings = (reading.wishes, *reading.choices)
        if may_be_new and (reading.city or reading.town or reading.wishes.given & NEW_HOURS):
            break
        if all(one.date in (None, state.trip.date) for one in readings):
            asks = {Ask(topic="open", detail=one) for one in ("ship", "back")} & {*reading.asks}
            is_news = asks or reading.about_deadline or any(one.moves_deadline for one in readings)
            return bool(is_news) and await take_talk(turn, state, line)
    return False


async def _take_numbers(turn: Turn, state: OutingState) -> bool:
    """On a card that numbers places or days, "2" is a vote and no time."""
    days = {n: one.key for n, one in enumerate(state.outing.candidates, 1)}
    listed = {"voting": state.by_number, "runoff": days}.get(state.view, {})
    by_number = {str(number): one for number, one in listed.items()}
    words, phrases = turn.text.replace(",", " ").split(), lexicon(language()).phrases
    numbers = (word for word in words if ("and", "") not in phrases.get((fold(word),), ()))
    picked = [by_number.get(number, "") for number in numbers]
    if not (picked and all(picked)):
        return False
    if state.view == "runoff":
        await turn.act(choose(picked[0]), state.stamp)
    else:
        await propose(turn, state, *(state.trip.places(state.city)[one] for one in picked))
    return True


def _may_be_a_vote(line: str, state: OutingState) -> bool:
    """As "number 2 for me" may be, and "we eat at 2" is not."""
    words, count = Clause(tokens_of(line)), len(state.outing.numbered)
    numbers = (one for one in words.all("number") if one.number in range(1, count + 1))
    return any(words.kind_beside(one, -1) in ("", "not", "number_sign") for one in numbers)


async def _take_answer(turn: Turn, state: OutingState) -> None:
    state, answered = await as_organiser(turn, state), None
    if turn.location and is_elsewhere(turn, turn.location, state.cities):
        await offer(turn, turn.location)
        return
    if turn.location:
        if state.view != "origin":
            raise InputError(text("To start from that spot, go back to the first question."))
        answered = (await at_pin(turn, state, turn.location, turn.location_name)).at(None)
    elif state.view == "origin" and await offer_starts(
        turn, state, lambda spot: start_at_named(spot.id), state.stamp
    ):
        return
    with suppress(InputError):
        answered = answered or card.read(state, turn.text)
    if answered:
        await present(turn, answered.at_the_bottom())
    else:
        await follow_line(turn, state, turn.text, draw=False)
