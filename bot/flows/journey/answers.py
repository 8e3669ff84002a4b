"""The ways into a journey, and what its card and its reminders do."""

from datetime import timedelta

from bot.chat.flow import END, FIRST, PASS
from bot.chat.screen import Button, Screen, bold, grid, italic, lines, paragraphs
from bot.chat.turn import Turn, User
from bot.flows.journey import actions as do
from bot.flows.journey.cruise import begin_cruise
from bot.flows.journey.planning import dropped, planned_together
from bot.flows.journey.screens import card, catch_up_row, flow, opening, saved, shown
from bot.flows.journey.state import GONE, JourneyState, owners_state, stamped_state, state_of
from bot.flows.journey.stay import begin_stay, follow
from bot.flows.journey.wording import (
    beyond_text,
    days_text,
    journey_title,
)
from bot.language import _
from bot.planning import journey_file
from bot.wording.day import deadline_text, guessed_port_text, title
from bot.wording.terms import place_names
from bot.wording.units import listing
from bot.wording.weather import weather_text
from cities.base import InputError, text
from storage.calendars import save_calendar, sent_calendars
from storage.journeys import delete_journey, journeys_of, load_journey

__all__ = ["flow"]

_FORECAST_TAKES = timedelta(minutes=2)


@flow.message(FIRST, "text")
async def read_text(turn: Turn) -> str | None:
    """Before the open screen can take an itinerary for its own answer."""
    if (turn.is_group and not turn.replies_to_bot) or (turn.step or "").startswith("admin"):
        return PASS
    return await begin_cruise(turn, turn.text)


@flow.message(None, "text")
@flow.message(None, "location")
async def read_other(turn: Turn) -> str | None:
    """In a group, a reply to the card stands for what is typed at it."""
    if not turn.is_group:
        return await begin_stay(turn, turn.text)
    if not turn.replies_to_bot or (state := await owners_state(turn)) is None:
        return await begin_stay(turn, turn.text) if turn.replies_to_bot else PASS
    changed = card.read(state, turn.text)
    return await (shown(turn, changed) if changed else follow(turn, state))


@flow.command("plan")
async def plan(turn: Turn) -> str | None:
    step = await begin_cruise(turn, turn.args)
    return await begin_stay(turn, turn.args) if step == PASS else step


@flow.command("journey", "cruise", menu=text("A cruise, or several days"))
async def list_journeys(turn: Turn) -> str | None:
    if (step := await plan(turn)) != PASS:
        return step
    states = [await state_of(turn, one) for one in await journeys_of(turn.tx, turn.chat_id)]
    if len(states) == 1 and not turn.args:
        return await shown(turn, states[0].at().at_the_bottom())
    how = _(
        "Paste your cruise's itinerary, with a day, a port, arrival and departure in each row. "
        "Or type a stay, like “3 days in Helsinki”."
    )
    reply = _("To type, reply to this card.") if turn.is_group else None
    buttons = (Button(journey_title(one), do.ShowJourney(one.journey.id)) for one in states[:8])
    turn.say(Screen(lines(how, reply), grid(buttons, 1)))
    return None


@flow.on(do.ShowJourney)
async def show_journey(turn: Turn, action: do.ShowJourney) -> str | None:
    if (journey := await load_journey(turn.tx, turn.chat_id, action.journey)) is None:
        raise InputError(GONE)
    return await shown(turn, (await state_of(turn, journey)).at().at_the_bottom())


@card.answer(do.Show, stamped_state)
def show(state: JourneyState, action: do.Show) -> JourneyState:
    if action.view and action.view not in card.views:
        raise InputError(text("That is no longer on offer."))
    return state.at(action.view, action.call and state.find(action.call).id)


@flow.on(do.Remove)
async def remove(turn: Turn, action: do.Remove) -> str | None:
    state = await owners_state(turn)
    assert state
    if state.journey.confirmed and state.view != "remove":
        return await shown(turn, state.at("remove"))
    for call in state.journey.calls:
        await dropped(turn, state, call)
    delete_journey(turn.tx, state.journey.id)
    await turn.show(state.card_name, Screen(_("Removed. /plan starts a new day.")))
    return None if turn.is_group else END


@card.work(do.TakeAlong, stamped_state)
async def take_along(turn: Turn, state: JourneyState, action: do.TakeAlong) -> None:
    days = [
        (await turn.cities.get(day.trip.city, day.record.city_version), day.trip, day.option)
        for day in state.days
        if day.option
    ]
    if not days:
        raise InputError(text("No day of this journey has a plan yet."))
    # Under no city's name, so that a single day's file does not cancel the other days.
    key = (turn.tx, turn.chat_id, state.journey.id, days[-1][1].but(city=""))
    earlier = await sent_calendars(*key) if action.what == "ics" else []
    cover = (journey_title(state), lines(*days_text(state)))
    content = await turn.work(
        journey_file, action.what, days, cover, turn.settings, turn.now, earlier
    )
    if action.what == "ics":
        save_calendar(*key, content)
    turn.send_document(f"giro-{state.journey.first}-{state.journey.last}.{action.what}", content)


@flow.on(do.Fetched)
async def fetched(turn: Turn, action: do.Fetched) -> None:
    """It moves nobody's step, and makes a sound only when the last port is there."""
    if (state := await stamped_state(turn)) is None or _is_complete(state):
        return
    turn.user = User(state.journey.user_id, state.journey.user_name)
    state = await saved(turn, state)
    screen = card.views[state.view].draw(state).as_card(state.stamp)
    await turn.show(state.card_name, screen, fresh=_is_complete(state))


@flow.on(do.Evening)
async def evening(turn: Turn, action: do.Evening) -> None:
    state = await stamped_state(turn)
    day = next((day for day in state.days if day.call.id == action.call), None) if state else None
    if state is None or day is None or day.record.day is None or day.record.day.stage != "planned":
        return
    city = await turn.cities.get(day.trip.city, day.record.city_version)
    if day.record.day.leave(city).date() != turn.now.astimezone(city.zone).date() + timedelta(1):
        return
    weather = turn.services.forecasts.weather(day.trip, city)
    if weather is None and not action.has_asked:
        again = do.Evening(action.call, has_asked=True)
        turn.remind(f"journey.{action.call}.again", turn.now + _FORECAST_TAKES, again, state.stamp)
        return
    if not state.elsewhere(city.id, day.call.id).isdisjoint(day.sights):
        state = await planned_together(turn, state, city, {day.call.id: day.trip}, afresh=False)
        state, day = await saved(turn, state), state.day(day.call.id)
    names = place_names(city, day.trip)
    missed = listing(names.of([one for one in state.missed(day) if one in day.trip.places(city)]))
    words = lines(
        bold(_("Tomorrow: {day}", day=title(city, day.trip))),
        deadline_text(city, day.trip),
        weather and weather_text(weather),
        listing(names.of(day.sights)),
        missed and _("Missed so far: {places}.", places=missed),
    )
    check = None if state.journey.stay else _("Check all aboard against the ship's programme.")
    notes = lines(beyond_text(day.call), guessed_port_text(city, day.trip), check and italic(check))
    rows = [
        [Button(_("Open the day"), opening(state, day.call), primary=True)],
        catch_up_row(state, day),
        [Button(_("The whole journey"), do.ShowJourney(state.journey.id))],
    ]
    turn.say(Screen(paragraphs(words, notes), rows, state.stamp))


def _is_complete(state: JourneyState) -> bool:
    return all(call.settled for call in state.journey.calls)
