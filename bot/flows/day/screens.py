"""The side views of a day, and the messages that go with its start."""

from bot.chat.actions import Stamp
from bot.chat.keys import key_of
from bot.chat.screen import Button, Screen, bold, grid, lines, paragraphs, shorten
from bot.chat.turn import Turn
from bot.chat.widgets import back_to, ticked
from bot.flows.day.actions import (
    Adjust,
    AskLocation,
    EndDay,
    IAmAt,
    Show,
    StartLater,
    StartNow,
    TakeAlong,
)
from bot.flows.day.keeping import card
from bot.flows.day.state import CARD, DayState
from bot.language import _, ngettext
from bot.planning import send_maps
from bot.wording.day import both_clocks, deadline_clock, deadline_text, way_back_text
from bot.wording.places import sight_text
from bot.wording.plan import itinerary
from bot.wording.terms import place_names
from bot.wording.units import clock, day_name, listing
from cities.model import City
from solver.day.model import HERE, Day

_PLACES_OFFERED = 10


async def _with_maps(turn: Turn, state: DayState) -> DayState:
    if state.day.route is None:
        return state
    await send_maps(turn, state.city, state.day.trip, state.day.route)
    return state.at_the_bottom()


@card.view("rest", prepare=_with_maps)
def rest_screen(state: DayState) -> Screen:
    weather = Button(ticked(_("☂ Indoor day"), state.day.trip.indoor), Adjust("indoor"))
    rows = [
        [weather, Button(_("Less walking"), Adjust("walking"))] if state.day.route else [],
        [Button(_("End the day"), Show("end")), back_to(Show(CARD), primary=True)],
    ]
    return Screen(rest_text(state.day, state.city), rows)


def rest_text(day: Day, city: City) -> str:
    trip, rest = day.trip, day.route
    return paragraphs(
        lines(bold(_("The rest of the day")), deadline_text(city, trip)),
        _seen(day, city),
        *(
            itinerary(city, trip, rest, short=True)
            if rest
            else [_("No more stops: only the way back.")]
        ),
        way_back_text(city, trip, rest.way_back) if rest and rest.way_back else None,
    )


@card.view("about")
def about_screen(state: DayState) -> Screen:
    day, stop = state.day, state.day.current
    place = day.trip.places(state.city)[stop.place if stop else day.trip.home]
    rows = [[back_to(Show(CARD), primary=True)]]
    return Screen(sight_text(place, state.city, day.trip.date), rows, photo=place.photo)


@card.view("where")
def where_screen(state: DayState) -> Screen:
    day, home = state.day, state.day.trip.home
    known = (*(stop.place for stop in day.ahead), *day.whereabouts, *day.trip.done[::-1])
    here = (day.progress.at,) if day.begun else ()
    places = [place for place in dict.fromkeys((*here, *known)) if place not in (HERE, home)]
    buttons = (
        Button(shorten(state.names[place], 32), IAmAt(key_of(place)))
        for place in (*places[:_PLACES_OFFERED], home)
    )
    text = lines(
        bold(_("Where are you?")),
        _("I will plan on from there. Share a live location, and I follow you as you go."),
        _("I keep only your latest position, until the day ends."),
    )
    send = Button(_("📍 Send my location"), AskLocation(), primary=True)
    return Screen(text, [[send], *grid(buttons, 1), [back_to(Show(CARD))]])


@card.view("end")
def end_screen(state: DayState) -> Screen:
    if state.in_group:
        question = _("Is everyone back? Ending the day stops the warnings for the whole group.")
    else:
        question = _("End the day? I will stop warning you about the time.")
    rows = [[back_to(Show(CARD)), Button(_("End the day"), EndDay(), primary=True)]]
    return Screen(question, rows)


@card.view("over")
def farewell_screen(state: DayState) -> Screen:
    over = bold(_("Your day in {city} is over", city=state.city.name))
    privacy = _("I keep no position of yours. Send /plan for another day.")
    return Screen(paragraphs(over, _seen(state.day, state.city), privacy))


def no_signal(state: DayState) -> Screen | None:
    day, city, first = state.day, state.city, state.next_warning
    if first is None or day.route is None:
        return None
    advice = _(
        "⚠️ With no signal, my warning cannot reach you. Set your phone's own alarm for {time}, "
        "and take the plan along.",
        time=both_clocks(first, city, day.trip),
    )
    files = [
        Button(_("📅 Calendar"), TakeAlong("ics"), primary=True),
        Button(_("📄 PDF with the map"), TakeAlong("pdf")),
    ]
    return Screen(advice, [files], Stamp(day.id))


def another_day(state: DayState) -> Screen:
    leave, today = state.day.leave(state.city), state.told[0].other
    coming, day, rows = leave > state.now, day_name(leave.date()), []
    if coming:
        words = _("This plan is for {day} at {time}.", day=day, time=clock(leave))
        rows.append([Button(_("Start it for me then"), StartLater(), primary=True)])
    else:
        words = _("This plan was for {day}, and its time has passed.", day=day)
    if today is not None:
        label = _("Set off now instead")
        if today.back is not None:
            label = _("Go now, back by {time}", time=deadline_clock(today.back, today))
        rows.append([Button(label, StartNow(), primary=not coming)])
    way_on = None if rows else _("Send /plan for a new day.")
    return Screen(lines(words, way_on), rows, Stamp(state.day.id))


def _seen(day: Day, city: City) -> str | None:
    if not (done := place_names(city, day.trip).of(day.trip.done)):
        return None
    return ngettext(
        "✓ {count} stop done: {places}",
        "✓ {count} stops done: {places}",
        len(done),
        places=listing(done, 20),
    )
