"""The card on which everyone votes."""

from collections.abc import Sequence
from itertools import chain

from bot.chat.actions import Index
from bot.chat.keys import key_of
from bot.chat.screen import Button, Row, Screen, bold, inline, italic, lines, paragraphs, shorten
from bot.chat.turn import Turn
from bot.chat.widgets import Page, paged
from bot.flows.group.actions import Propose
from bot.flows.group.deciding import close_voting
from bot.flows.group.organiser import organiser_button, organiser_text
from bot.flows.group.parts import (
    MOST_NAMES,
    frame_text,
    needs_button,
    needs_text,
    rule_text,
    sight_link,
)
from bot.flows.group.state import PLACES_SHOWN, OutingState
from bot.flows.group.wiring import answer, have_reconsidered, tapped_state, view, work
from bot.flows.trip.actions import Open
from bot.language import _
from bot.wording.terms import place_name, place_names
from bot.wording.units import listing
from cities.hours import opening
from cities.model import Place
from solver.clock import deadline, leave_time
from solver.group import ballots
from solver.group.outing import Opinion

_LABEL_WIDTH = 10
"""Of a name, with three buttons in a row."""
_ELSEWHERE_SHOWN = 5
_SIGNS: dict[Opinion, str] = {"want": "👍", "not": "👎", "top": "⭐"}


@view("voting", parent="back")
def voting_screen(state: OutingState) -> Screen:
    page, names = ballot_page(state), place_names(state.city, state.trip)
    shown = {state.outing.numbered.index(place) + 1: place for place in page.items}
    labels = numbered_if_alike({n: names.brief(one, _LABEL_WIDTH) for n, one in shown.items()})
    voted = [member.name for member in state.members if member.has_voted]
    return Screen(
        paragraphs(
            frame_text(state, state.within_needs),
            italic(rule_text()),
            lines(
                organiser_text(state),
                _("Voted: {names}", names=listing(voted, MOST_NAMES))
                if voted
                else _("Nobody has voted yet."),
                needs_text(state),
            ),
            lines(
                bold(_("Everyone: tap the places that you want, and one top pick.")),
                *(_place_line(state, place, n) for n, place in shown.items()),
                _elsewhere(state, page.items),
            ),
        ),
        [
            *(_vote_row(place, label) for place, label in zip(page.items, labels, strict=True)),
            page.turner,
            [Button(_("➕ Add a place"), Propose()), needs_button(state)],
            [Button(_("Close the vote and plan"), close_voting(), primary=True)],
        ],
        beside_back=[Button(_("Settings"), Open("change")), organiser_button()],
    )


@work("Gv", tapped_state)
async def vote(turn: Turn, state: OutingState, key: str, opinion: Opinion) -> OutingState:
    """A vote counts whatever the card shows by now, and a second tap takes it back."""
    place, me = state.find(key), state.me
    again = me.holds(opinion, place.id)
    me = me.taking_back(opinion, place.id) if again else me.voting(opinion, place.id)
    receipt = _receipt(opinion, again, place_name(place))
    if state.stage == "planned":
        receipt = _("The day is planned. Your vote counts if the organiser reopens the voting.")
    elif state.stage == "runoff":
        have_reconsidered(turn, state.outing)
    return state.with_member(me).toasting(receipt)


@answer("Gp", tapped_state)
def turn_page(state: OutingState, page: Index) -> OutingState:
    return state.noting(page=page) if state.view == "voting" else state


def _receipt(opinion: Opinion, taken_back: bool, name: str) -> str:
    if taken_back and opinion == "top":
        return _("{place} is now a plain wish of yours.", place=name)
    if taken_back:
        return _("Vote on {place} taken back.", place=name)
    return {
        "top": _("⭐ {place} is your top pick.", place=name),
        "want": _("👍 You want {place}. Tap again to take it back.", place=name),
        "not": _("👎 You would rather not see {place}. Tap again to take it back.", place=name),
    }[opinion]


def ballot_page(state: OutingState) -> Page[str]:
    return paged(state.ballot, state.page, turn_page, PLACES_SHOWN)


def _place_line(state: OutingState, place_id: str, number: int) -> str:
    place = state.trip.places(state.city)[place_id]
    name = inline(f"{number}.", sight_link(state, place), separator=" ")
    return inline(name, _closed_text(state, place), _tally_text(state, place_id))


def _tally_text(state: OutingState, place: str) -> str:
    counts = {
        sign: sum(one.holds(it, place) for one in state.members) for it, sign in _SIGNS.items()
    }
    return "  ".join(f"{sign} {count}" for sign, count in counts.items() if count)


def _elsewhere(state: OutingState, shown: Sequence[str]) -> str | None:
    trip, names = state.asked, place_names(state.city, state.trip)
    voted = dict.fromkeys(chain(ballots.most_wanted(trip), *trip.objections.values()))
    tallies = [f"{names[one]} {_tally_text(state, one)}" for one in voted if one not in shown]
    places = listing(tallies, _ELSEWHERE_SHOWN)
    return _("On other pages: {places}", places=places) if tallies else None


def _closed_text(state: OutingState, place: Place) -> str | None:
    """So that nobody spends a wish on what cannot be in the day."""
    trip, city = state.within_needs, state.city
    first, last = leave_time(trip, city), deadline(trip, city)
    if first is None or last is None:
        return None
    hours = opening(place, city, first.date())
    if hours.status != "known" or any(start < last and end > first for start, end in hours.spans):
        return None
    opens = any(start.date() == first.date() for start, _end in hours.spans)
    return _("closed at those times") if opens else _("closed that day")


def numbered_if_alike(labels: dict[int, str]) -> list[str]:
    every = list(labels.values())
    return [
        shorten(f"{number}. {label}", _LABEL_WIDTH) if every.count(label) > 1 else label
        for number, label in labels.items()
    ]


def _vote_row(place: str, name: str) -> Row:
    labels: dict[Opinion, str] = {"want": name, "not": _("Not this"), "top": _("Top pick")}
    return [
        Button(f"{_SIGNS[opinion]} {label}", vote(key_of(place), opinion))
        for opinion, label in labels.items()
    ]
