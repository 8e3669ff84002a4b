"""The card on which everyone votes."""

from collections.abc import Sequence

from bot.chat.keys import key_of
from bot.chat.screen import Button, Row, Screen, bold, inline, italic, lines, paragraphs
from bot.chat.turn import Turn
from bot.chat.widgets import paged
from bot.flows.group import ballots
from bot.flows.group.actions import MakePlan, Open, Opinion, Propose, TurnPage, Vote
from bot.flows.group.labels import short_names
from bot.flows.group.parts import (
    MOST_NAMES,
    back_button,
    frame_text,
    needs_button,
    needs_text,
    organiser_button,
    organiser_text,
    rule_text,
)
from bot.flows.group.state import OutingState
from bot.flows.group.wiring import flow, have_reconsidered, present, tapped_state, view
from bot.language import _
from bot.wording.terms import place_name
from bot.wording.units import listing
from cities.hours import opening
from cities.model import Place
from solver.clock import deadline, leave_time
from storage.groups import Member

_PLACES_SHOWN = 6
_SIGHTS_LISTED = 60
"""Any other is a proposal away."""
_ELSEWHERE_SHOWN = 5
_SIGNS: dict[Opinion, str] = {"want": "👍", "not": "👎", "top": "⭐"}


@view("voting")
def voting_screen(state: OutingState) -> Screen:
    places = _on_the_ballot(state)
    page = paged(places, state.outing.page, TurnPage, _PLACES_SHOWN)
    labels = short_names([place_name(place) for place in page.items])
    voted = [member.name for member in state.members if member.has_voted]
    return Screen(
        paragraphs(
            frame_text(state),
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
                *(_place_line(state, place, n) for n, place in enumerate(page.items, 1)),
                _elsewhere(state, places, page.items),
            ),
        ),
        [
            *(_vote_row(place, label) for place, label in zip(page.items, labels, strict=True)),
            page.turner,
            [Button(_("➕ Add a place"), Propose()), needs_button(state)],
            [Button(_("Close the vote and plan"), MakePlan(), primary=True)],
            [back_button("back"), Button(_("Settings"), Open("settings")), organiser_button()],
        ],
    )


@flow.on(Vote)
async def vote(turn: Turn, action: Vote) -> None:
    """A vote counts whatever the card shows by now."""
    state = await tapped_state(turn)
    member, receipt = _cast(state.member(turn.user), state.find(action.place), action.opinion)
    if state.outing.stage == "planned":
        receipt = _("The day is planned. Your vote counts if the organiser reopens the voting.")
    elif state.outing.stage == "runoff":
        have_reconsidered(turn, state.outing)
    turn.toast(receipt)
    await present(turn, state.with_member(member))


@flow.on(TurnPage)
async def turn_page(turn: Turn, action: TurnPage) -> None:
    state = await tapped_state(turn)
    await present(turn, state.noting(page=action.page) if state.view == "voting" else state)


def _cast(member: Member, place: Place, opinion: Opinion) -> tuple[Member, str]:
    """A second tap takes a vote back."""
    name = place_name(place)
    if opinion == "top" and member.top_pick == place.id:
        return member.but(top_pick=None), _("{place} is now a plain wish of yours.", place=name)
    if opinion == "top":
        return ballots.picking(member, place.id), _("⭐ {place} is your top pick.", place=name)
    if place.id in (member.wants if opinion == "want" else member.objects_to):
        return ballots.neutral(member, place.id), _("Vote on {place} taken back.", place=name)
    if opinion == "want":
        receipt = _("👍 You want {place}. Tap again to take it back.", place=name)
        return ballots.wanting(member, place.id), receipt
    receipt = _("👎 You would rather not see {place}. Tap again to take it back.", place=name)
    return ballots.objecting(member, place.id), receipt


def _on_the_ballot(state: OutingState) -> list[Place]:
    """The newest proposals first. The order never follows the votes, so buttons stay put."""
    places = state.frame.places(state.city)
    sights = (place.id for place in state.city.sights[:_SIGHTS_LISTED])
    ids = dict.fromkeys((*state.outing.proposed, *sights, *ballots.voted_on(state.members)))
    return [places[one] for one in ids if one in places and state.can_visit(places[one])]


def _place_line(state: OutingState, place: Place, number: int) -> str:
    name = f"{number}. {place_name(place)}"
    return inline(name, _closed_text(state, place), _tally_text(state, place))


def _tally_text(state: OutingState, place: Place) -> str:
    counts = zip(_SIGNS.values(), ballots.tally(state.members, place.id), strict=True)
    return "  ".join(f"{sign} {count}" for sign, count in counts if count)


def _elsewhere(state: OutingState, places: Sequence[Place], shown: Sequence[Place]) -> str | None:
    seen = {place.id for place in shown}
    unseen = {place.id: place for place in places if place.id not in seen}
    order = dict.fromkeys((*ballots.most_wanted(state.members), *ballots.voted_on(state.members)))
    voted = (unseen[one] for one in order if one in unseen)
    tallies = [f"{place_name(place)} {_tally_text(state, place)}" for place in voted]
    if not tallies:
        return None
    return _("On other pages: {places}", places=listing(tallies, _ELSEWHERE_SHOWN))


def _closed_text(state: OutingState, place: Place) -> str | None:
    """So that nobody spends a wish on what cannot be in the day."""
    trip, city = state.frame, state.city
    first, last = leave_time(trip, city), deadline(trip, city)
    if first is None or last is None:
        return None
    hours = opening(place, city, first.date())
    if hours.status != "known" or any(start < last and end > first for start, end in hours.spans):
        return None
    opens = any(start.date() == first.date() for start, _end in hours.spans)
    return _("closed at those times") if opens else _("closed that day")


def _vote_row(place: Place, name: str) -> Row:
    labels: dict[Opinion, str] = {"want": name, "not": _("Not this"), "top": _("Top pick")}
    return [
        Button(f"{_SIGNS[opinion]} {label}", Vote(key_of(place.id), opinion))
        for opinion, label in labels.items()
    ]
