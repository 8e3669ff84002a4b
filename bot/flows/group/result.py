"""The group's plan, and what each member gets of it."""

from dataclasses import replace

from bot.chat.screen import Button, Screen, bold, inline, italic, lines, paragraphs
from bot.chat.turn import Turn
from bot.flows.day.actions import StartDay
from bot.flows.day.screens import rest_text
from bot.flows.group.actions import ReopenVoting
from bot.flows.group.parts import (
    COPY_LINK,
    MOST_NAMES,
    needs_button,
    needs_text,
    organiser_button,
    private_link,
    rule_text,
    sight_link,
)
from bot.flows.group.state import OutingState
from bot.flows.group.wiring import view
from bot.language import _
from bot.wording.day import heading
from bot.wording.plan import card_text, small_print
from bot.wording.retelling import retold
from bot.wording.terms import place_names
from bot.wording.units import listing
from solver.group.ballots import most_wanted
from solver.plans import Option
from solver.trip import Trip

_MEMBERS_IN_FULL = 8


async def _with_weather(turn: Turn, state: OutingState) -> OutingState:
    return replace(state, weather=turn.services.forecasts.weather(state.trip, state.city))


@view("planned", prepare=_with_weather)
def result_screen(state: OutingState) -> Screen:
    day = state.day
    go_on = _("‹ Back to the stop") if day and day.started else _("▶ Start the day")
    return Screen(
        paragraphs(_plan_text(state), needs_text(state)),
        [
            [Button(go_on, StartDay(), primary=True)],
            [Button(_("My own copy"), url=private_link(state, COPY_LINK)), needs_button(state)],
            [Button(_("‹ Back to voting"), ReopenVoting()), organiser_button()],
        ],
    )


def _plan_text(state: OutingState) -> str:
    day, made = state.day, next(iter(state.outing.candidates), None)
    if day and not day.begun and day.route:
        trip, route = day.trip, day.route
    elif day or made is None:
        return rest_text(day, state.city) if day else heading(state.city, state.trip)
    else:
        trip, route = made.trip, made.option
    route, made = retold(route, trip, state.city), made and retold(made, made.trip, state.city)
    missed = [one for one in route.left_out if one.place in most_wanted(trip)]
    notes = made.plan.notes if made else ()
    names = (
        sight_link(state, state.trip.places(state.city)[one.place])
        for one in route.visits
        if one.place in state.city.by_id
    )
    about = inline(_("About the stops:"), inline(*names, separator=", "), separator=" ")
    return paragraphs(
        card_text(state.city, trip, route, notes, state.weather),
        _shares_text(state, trip, route),
        small_print(state.city, trip, route.but(left_out=missed), notes, about),
    )


def _shares_text(state: OutingState, trip: Trip, route: Option) -> str | None:
    names, votes = place_names(state.city, trip), trip.votes
    shares = [
        (member.name, route.shares.get(member.key, ()), len(votes[member.key]))
        for member in state.members
        if member.key in votes
    ]
    if not shares:
        return None
    counts = [
        _("{name}: {count} of {total}", name=name, count=len(share), total=total)
        for name, share, total in shares
    ]
    if len(shares) > _MEMBERS_IN_FULL:
        details = [listing(counts, MOST_NAMES)]
    else:
        places = (listing(names.of(share), 3) for _name, share, _total in shares)
        details = [inline(*pair) for pair in zip(counts, places, strict=True)]
    return paragraphs(lines(bold(_("Wishes that each of you gets")), *details), italic(rule_text()))
