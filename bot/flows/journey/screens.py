"""The journey's card: the questions about a cruise, the list of days, and one day."""

from dataclasses import replace

from babel.dates import get_timezone_location

from bot.chat.actions import Action
from bot.chat.card import Card
from bot.chat.flow import Flow
from bot.chat.screen import (
    Button,
    Screen,
    bold,
    excerpt,
    grid,
    italic,
    lines,
    paragraphs,
)
from bot.chat.turn import Turn
from bot.chat.widgets import back_to
from bot.flows.group.actions import Recall
from bot.flows.journey import actions as do
from bot.flows.journey.planning import settled
from bot.flows.journey.state import JourneyState, Planned, current_state, owners_state
from bot.flows.journey.wording import (
    day_label,
    days_text,
    how_to_type,
    journey_title,
    printed_text,
    status_text,
    town_text,
    when_text,
)
from bot.flows.trip.actions import Reopen
from bot.language import _, language
from bot.wording.units import minutes
from storage.journeys import Call, save_journey

_MARGINS = (60, 30, 90)
_ZONES = ("Europe/London", "Europe/Rome", "Europe/Athens", "America/New_York")
_UNREAD_SHOWN = 10


async def saved(turn: Turn, state: JourneyState) -> JourneyState:
    if state.journey.confirmed:
        state = await settled(turn, state)
    save_journey(turn.tx, turn.chat_id, state.journey, turn.now, turn.settings.keep_days)
    return replace(state, cities=await turn.cities.index())


flow = Flow("journey", chats="any")
card: Card[JourneyState] = Card(flow, "journey", owners_state, current_state, saved)


shown = card.shown


@card.view("date")
def date_screen(state: JourneyState) -> Screen:
    return _question(state, _("On which date is day 1?"), _("Type it, like “15 June”."), [])


@card.view("dock")
def dock_screen(state: JourneyState) -> Screen:
    call = state.call
    names = [Button(call.name, do.Dock(call.id, False)), Button(call.other, do.Dock(call.id, True))]
    question = _("{day}: where does the ship dock?", day=when_text(state, call))
    return _question(state, question, None, [names])


@card.view("times")
def times_screen(state: JourneyState) -> Screen:
    call = state.call
    question = _("When does the ship leave {port}?", port=call.name)
    how = _("I could not be sure. Type arrival and departure, like “08:00-17:00”.")
    return _question(state, question, how, [[Button(_("No day ashore"), do.StayAboard(call.id))]])


@card.view("margin")
def margin_screen(state: JourneyState) -> Screen:
    buttons = [Button(minutes(m), do.SetMargin(m), primary=m == _MARGINS[0]) for m in _MARGINS]
    question = _("How long before departure is all aboard?")
    how = _("Check the times above first. If one is wrong, paste the corrected itinerary.")
    return _question(state, question, how, [buttons])


@card.view("clock")
def clock_screen(state: JourneyState) -> Screen:
    rows = [
        [Button(_("Local time in each port"), do.SetZone(""), primary=True)],
        [Button(_("The ship keeps its own time"), do.Show("zone"))],
        [back_to(do.Show("margin"))],
    ]
    how = _("Most ships change their clocks to each port's time. If unsure, ask on board.")
    return _question(state, _("Which clock are these times on?"), how, rows)


@card.view("zone")
def zone_screen(state: JourneyState) -> Screen:
    zones = (Button(get_timezone_location(z, language(), True), do.SetZone(z)) for z in _ZONES)  # type: ignore[arg-type]
    rows = [*grid(zones, 2), [back_to(do.Show())]]
    how = _("Tap a city that has the same time, or type it like “UTC+2”.")
    return Screen(lines(bold(_("Which time does the ship keep?")), how, how_to_type(state)), rows)


@card.view("days")
def days_screen(state: JourneyState) -> Screen:
    calls = [call for call in state.journey.calls if call.kind != "sea"]
    coming = [day for day in state.days if state.journey.date_of(day.call) >= state.now.date()]
    first = next((call for call in calls if call.trouble), coming[0].call if coming else None)
    days = (
        Button(
            "⚠️ " * bool(call.trouble) + day_label(state, call),
            do.Show("call", call.id),
            primary=call == first,
        )
        for call in calls
    )
    files = [
        Button(_("📄 One PDF"), do.TakeAlong("pdf")),
        Button(_("📅 Calendar"), do.TakeAlong("ics")),
    ]
    return Screen(
        paragraphs(
            bold(journey_title(state)),
            *(days_text(state)),
            italic(_("I offer each day the evening before, and warn you when to head back."))
            if coming
            else None,
        ),
        [*grid(days, 1), files if state.days else [], [Button(_("Remove"), do.Show("remove"))]],
    )


@card.view("call")
def call_screen(state: JourneyState) -> Screen:
    call, has_trip = state.call, state.call.id in state.records
    choices = call.towns if call.trouble and not call.city_id else ()
    towns = (
        Button(town_text(t), do.ChooseTown(call.id, n), primary=not n)
        for n, t in enumerate(choices)
    )
    again = Button(_("Try again"), do.TryAgain(call.id))
    cancel = [Button(_("No day ashore"), do.StayAboard(call.id))] * (call.kind == "ashore")
    how = _("New times? Type them, like “08:00-16:00”. Another berth? Send a pin.")
    about = lines(printed_text(state, call), status_text(state, call))
    first = [
        [Button(_("Open the day"), opening(state, call), primary=True)] * has_trip,
        catch_up_row(state, state.day(call.id)) if has_trip else [],
    ]
    if state.journey.stay:
        move = [Button(_("Move a sight"), do.Show("move", call.id))] * has_trip
        how = _("Open the day to change its times, its start or its end.")
        return Screen(paragraphs(about, how), [*first, move, [back_to(do.Show())]])
    return Screen(
        paragraphs(about, lines(how, how_to_type(state))),
        [
            *first,
            *grid(towns, 1),
            [again] if call.trouble and not (choices or has_trip) else [],
            [Button(_("Another port"), do.Show("port", call.id)), *cancel],
            [back_to(do.Show())],
        ],
    )


@card.view("port")
def port_screen(state: JourneyState) -> Screen:
    question = bold(_("{day}: which port instead?", day=when_text(state, state.call)))
    how = _("Type it with its times, like “Salerno, Italy 08:00-17:00”.")
    back = back_to(do.Show("call", state.call.id))
    return Screen(lines(question, how, how_to_type(state)), [[back]])


@card.view("remove")
def remove_screen(state: JourneyState) -> Screen:
    question = _("Remove this journey, with the plans and warnings of all its days?")
    return Screen(question, [[Button(_("Remove"), do.Remove()), back_to(do.Show(), primary=True)]])


def opening(state: JourneyState, call: Call) -> Action:
    return Recall(call.id) if state.is_group else Reopen(call.id)


def catch_up_row(state: JourneyState, day: Planned) -> list[Button]:
    return [Button(_("Add what we missed"), do.CatchUp(day.call.id))] * bool(state.missed(day))


def _question(
    state: JourneyState, question: str, how: str | None, rows: list[list[Button]]
) -> Screen:
    unread = [f"• {excerpt(line, 60)}" for line in state.journey.unread]
    more = ["…"] * (len(unread) > _UNREAD_SHOWN)
    return Screen(
        paragraphs(
            lines(
                bold(_("The cruise as I read it")),
                *(printed_text(state, c) for c in state.journey.calls),
            ),
            lines(_("⚠️ I could not read:"), *unread[:_UNREAD_SHOWN], *more) if unread else None,
            lines(bold(question), how, how_to_type(state) if state.view in card.readers else None),
        ),
        [*rows, [] if state.journey.confirmed else [Button(_("Cancel"), do.Remove())]],
    )
