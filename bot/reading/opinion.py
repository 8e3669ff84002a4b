"""Holding what the rules made of a line against its gist, as the two seldom err alike.

A reading stands if the gist finds it plausible. If not, or if the rules are unsure, the gist may
answer a question or rescue a wish. What is left is offered as buttons.
"""

from collections.abc import Callable, Collection

from bot.reading.gist import Gist
from bot.reading.intents import DEADLINE, Attempt
from bot.reading.plausibility import is_plausible
from bot.reading.rescue import rescued
from bot.reading.result import Reading
from solver.wishes import Wishes

MOST_CHOICES = 4

_ANSWERED = 0.6
_NAMED_SERVICES = ("tour", "rental", "taxi", "emergency")
_TAPS = {"?do", "?at", "?days", "?no_airport"}


def weighed(gist: Gist, by_rules: Callable[[Collection[range]], Attempt]) -> Reading:
    """`by_rules` reads the line without the words in those ranges."""
    first = by_rules(())
    reading, holds = first.reading, is_plausible(first, gist)
    if (holds and not reading.unsure) or _is_for_the_rules_alone(first):
        return reading
    other = first.as_if(gist.intents)
    answers = other.asks if other and not other.wishes and gist.certainty >= _ANSWERED else ()
    if answers and not reading.about_deadline:
        return Reading(asks=answers, choices=[reading.wishes] * bool(reading.wishes))
    if wished := rescued(gist, first, by_rules):
        return wished
    offers = [reading.wishes, *reading.choices]
    if other and (not other.wishes.moves_deadline or _may_be_offered(other.wishes, first)):
        offers.insert(0, other.wishes)
    choices = [one for at, one in enumerate(offers) if one and one not in offers[:at]]
    return Reading(
        asks=answers or (reading.asks if holds else ()),
        choices=choices[:MOST_CHOICES],
        unread=reading.unread,
        unsure=True,
        about_deadline=reading.about_deadline or bool((first.intents | gist.intents) & DEADLINE),
        names=reading.names,
        city=reading.city,
    )


def _is_for_the_rules_alone(attempt: Attempt) -> bool:
    """They know a button's words, and tours, rentals and emergencies, by name."""
    reading = attempt.reading
    if attempt.intents & _TAPS:
        return attempt.draft.context.under_way or not reading.wishes
    declined = (ask.detail for ask in reading.asks if ask.topic == "cannot")
    return not (reading.wishes or reading.unsure) and any(it in _NAMED_SERVICES for it in declined)


def _may_be_offered(deadline: Wishes, attempt: Attempt) -> bool:
    """The gist cannot tell a sailing from all aboard, so its deadline is a last resort."""
    reading, clauses = attempt.reading, attempt.clauses
    return not (
        any(one.moves_deadline for one in (reading.wishes, *reading.choices))
        or any(clause.had("departs", "leave", "berthed") for clause in clauses)
        or attempt.draft.gives_more_time(deadline.model_dump(exclude_defaults=True))
    )
