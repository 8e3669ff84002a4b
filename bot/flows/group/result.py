"""The group's plan, and what each member gets of it."""

from bot.chat.screen import Button, Screen, bold, inline, italic, lines, paragraphs
from bot.flows.day.actions import StartDay
from bot.flows.group.actions import ReopenVoting
from bot.flows.group.parts import (
    COPY_LINK,
    MOST_NAMES,
    needs_button,
    needs_text,
    organiser_button,
    private_link,
    rule_text,
)
from bot.flows.group.state import OutingState
from bot.flows.group.wiring import view
from bot.language import _, tell
from bot.wording.day import day_text
from bot.wording.terms import place_names
from bot.wording.units import listing
from solver.group.outing import Candidate

_MEMBERS_IN_FULL = 8


@view("planned")
def result_screen(state: OutingState) -> Screen:
    day = state.outing.candidates[0]
    wanted = {place for wishes in day.trip.votes.values() for place in wishes}
    missed = [one for one in day.option.left_out if one.place in wanted]
    return Screen(
        paragraphs(
            day_text(state.city, day.trip, day.option.but(left_out=missed)),
            _shares_text(state, day),
            needs_text(state),
            lines(*(italic(tell(note)) for note in day.plan.notes)),
        ),
        [
            [Button(_("▶ Start the day"), StartDay(), primary=True)],
            [Button(_("My own copy"), url=private_link(state, COPY_LINK)), needs_button(state)],
            [Button(_("‹ Back to voting"), ReopenVoting()), organiser_button()],
        ],
    )


def _shares_text(state: OutingState, day: Candidate) -> str | None:
    names, votes = place_names(state.city, day.trip), day.trip.votes
    shares = [
        (member.name, day.option.shares.get(member.key, ()), len(votes[member.key]))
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
