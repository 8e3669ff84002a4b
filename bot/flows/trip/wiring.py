"""The trip's card: how its state is found and saved, and its way back."""

from dataclasses import replace

from bot.chat.card import Card
from bot.chat.flow import Flow
from bot.chat.screen import Button
from bot.chat.turn import Turn
from bot.flows.trip.actions import Open
from bot.flows.trip.replan import with_day_kept
from bot.flows.trip.state import PLAN, TripState
from bot.flows.typed.actions import Meant
from bot.language import _, tell
from bot.wording.retelling import retold
from cities.base import text
from storage.trips import TripRecord, current_trip, load_trip, save_trip


async def state_of(turn: Turn, record: TripRecord) -> TripState:
    city = await turn.cities.get(record.trip.city, record.city_version)
    cities, demo = await turn.cities.index(), turn.settings.demo
    return TripState(record=record, city=city, cities=cities, now=turn.now, demo=demo)


EARLIER_STEP = text("That button was for an earlier step. Use the latest card, or see /trips.")


async def current_state(turn: Turn, *, or_its_day: bool = False) -> TripState | None:
    """The trip that the traveller is in the middle of.

    A warning for a plan that was never started leaves its owner at a step of the day.
    """
    in_trip = (turn.step or "").partition(".")[0] in (card.name, "day" if or_its_day else None)
    record = await current_trip(turn.tx, turn.chat_id) if in_trip else None
    return await state_of(turn, record) if record else None


async def tapped_state(turn: Turn) -> TripState | None:
    """The trip that a button was drawn for. If it is gone or has moved on, say so instead."""
    record = await load_trip(turn.tx, turn.chat_id, turn.stamp.subject)
    if record is None:
        turn.toast(_("That trip is no longer kept. Send /start to plan a new day."), alert=True)
        return None
    if turn.stamp.revision != record.revision and not isinstance(turn.action, Open | Meant):
        turn.toast(tell(EARLIER_STEP))
        return None
    return await state_of(turn, record)


async def _save(turn: Turn, state: TripState) -> TripState:
    was_lived = state.record.is_lived
    state = await with_day_kept(turn, state)
    if state.record.is_lived and not was_lived and card.views[state.view].prepare:
        # A day that was ended is taken up again, so the plan that the view was to show is gone.
        state = state.at(PLAN)
    saved = await load_trip(turn.tx, turn.chat_id, state.record.id)
    # Taps on one screen all count, even those made before it was redrawn.
    if saved and (saved.bookmark, saved.plan) != (state.bookmark, state.record.plan):
        state = state.noting(revision=saved.revision + 1)
    save_trip(turn.tx, state.record, turn.now)
    weather = turn.services.forecasts.weather(state.trip, state.city)
    record = retold(state.record, state.record.trip, state.city)
    return replace(state, record=record, weather=weather)


flow = Flow("trip")
card: Card[TripState] = Card(flow, "trip", tapped_state, save=_save)
view, answer, typed, work, present = card.view, card.answer, card.typed, card.work, card.present


def onward(state: TripState) -> list[Button]:
    """The way on, for a screen on which several things can be changed."""
    following = state.question(+1) or PLAN
    label = _("Show the plan") if following == PLAN else _("Next ›")
    return [Button(label, Open(following), primary=True)]
