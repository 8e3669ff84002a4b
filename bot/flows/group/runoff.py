"""When not every wish fits: the vote between the fairest day and its exchanges."""

from bot.chat.screen import Button, Screen, bold, grid, inline, italic, lines, paragraphs
from bot.chat.widgets import back_to
from bot.flows.group.actions import Choose, CloseRunoff, Open, ReopenVoting
from bot.flows.group.exchanges import candidate_key, visited
from bot.flows.group.labels import short_names
from bot.flows.group.parts import (
    MOST_NAMES,
    back_button,
    frame_text,
    needs_text,
    organiser_button,
    organiser_text,
)
from bot.flows.group.request import with_needs
from bot.flows.group.state import OutingState
from bot.flows.group.wiring import view
from bot.language import _, ngettext
from bot.wording.options import timing
from bot.wording.terms import place_names
from bot.wording.units import listing
from storage.groups import Candidate, Member

_PLACES_NAMED = 6


def backers(state: OutingState, candidate: Candidate) -> int:
    return sum(member.choice == candidate_key(candidate) for member in state.members)


def leader(state: OutingState) -> Candidate:
    """Of days with equally many votes the earlier wins, and they are in order of fairness."""
    return max(state.outing.candidates, key=lambda candidate: backers(state, candidate))


def undecided(state: OutingState) -> list[Member]:
    keys = {candidate_key(candidate) for candidate in state.outing.candidates}
    return [member for member in state.voters if member.choice not in keys]


@view("runoff")
def runoff_screen(state: OutingState) -> Screen:
    numbered = list(enumerate(state.outing.candidates, 1))
    waiting = listing([member.name for member in undecided(state)], MOST_NAMES)
    rule = _(
        "The vote ends when all have voted, or when the organiser closes it. "
        "A tie goes to the fairer day, which is the one listed first."
    )
    return Screen(
        paragraphs(
            frame_text(state, state.outing.candidates[0].trip),
            bold(_("Not every wish fits. Everyone votes for one day:")),
            *(_candidate_text(state, candidate, n) for n, candidate in numbered),
            lines(
                _("Still to vote: {names}", names=waiting) if waiting else None,
                organiser_text(state),
                needs_text(state),
            ),
            italic(rule),
        ),
        [
            *grid(
                (Button(_label(state, one, n), Choose(candidate_key(one))) for n, one in numbered),
                1,
            ),
            [Button(_("Close the vote"), CloseRunoff(), primary=True)],
            [back_to(ReopenVoting()), organiser_button()],
        ],
    )


@view("stuck")
def stuck_screen(state: OutingState) -> Screen:
    trip = with_needs(state.frame, state.city, state.needs)
    return Screen(
        paragraphs(frame_text(state, trip), _("No day fits. Try another day, or other times.")),
        [
            [Button(_("Choose another day"), Open("day"), primary=True)],
            [back_button(), Button(_("Settings"), Open("settings")), organiser_button()],
        ],
    )


def _candidate_text(state: OutingState, candidate: Candidate, number: int) -> str:
    gained, lost = (listing(names, _PLACES_NAMED) for names in _exchange(state, candidate))
    if number == 1:
        change = (
            _("The fairest day, with {places}", places=gained) if gained else _("The fairest day")
        )
    elif lost:
        change = _("{gained} instead of {lost}", gained=gained, lost=lost)
    else:
        change = _("Also {places}", places=gained)
    shares, count = candidate.option.shares, backers(state, candidate)
    empty_handed = [one.name for one in state.members if shares.get(one.key) == ()]
    facts = inline(
        _("no wish for {names}", names=listing(empty_handed))
        if empty_handed
        else _("a wish for everyone"),
        timing(state.city, candidate.option),
        bold(ngettext("{count} vote", "{count} votes", count)) if count else None,
    )
    return lines(f"{number}. {change}", inline("\u2003", facts, separator=""))


def _label(state: OutingState, candidate: Candidate, number: int) -> str:
    gained, lost = _exchange(state, candidate)
    if number == 1:
        return _("1 · The fairest day")
    pair = short_names([*gained[:1], *lost[:1]])
    signs = "+" * bool(gained) + "−" * bool(lost)
    changes = (f"{sign} {name}" for sign, name in zip(signs, pair, strict=True))
    return f"{number} · {'  '.join(changes)}"


def _exchange(state: OutingState, candidate: Candidate) -> tuple[list[str], list[str]]:
    """The wishes that a day gains and loses against the fairest, which itself gains all it has."""
    fairest = state.outing.candidates[0]
    wanted = {place for wishes in fairest.trip.votes.values() for place in wishes}
    before = [] if candidate is fairest else [p for p in visited(fairest) if p in wanted]
    after = [place for place in visited(candidate) if place in wanted]
    names = place_names(state.city, fairest.trip)
    gained = [place for place in after if place not in before]
    return names.of(gained), names.of([place for place in before if place not in after])
