"""The days that a group can choose from: the fairest, and exchanges that bring in a wish."""

import time
from collections.abc import Sequence

from bot.chat.keys import key_of
from bot.flows.group.request import may_insist_on
from bot.planning import make_plan
from cities.model import City
from solver.asking.voting import Ballots
from solver.plans import Option, Plan
from solver.trip import Trip
from storage.groups import Candidate

MOST_EXCHANGES = 3
_MOST_TRIES = 8
_PATIENCE_SECONDS = 20
"""In a large city, fewer exchanges are better than a job that overruns and gives no plan."""


def find_candidates(trip: Trip, city: City, most_wanted: Sequence[str]) -> list[Candidate] | Plan:
    """Fairest first; or the plan that says why no day fits. This runs in a worker.

    An exchange is the fairest day that has one of the wishes which the first leaves out.
    """
    started = time.monotonic()
    fairest = make_plan(trip, city, "best")
    if not fairest.options:
        return fairest
    found = [as_candidate(trip, fairest)]
    wanted = [one for one in most_wanted if one not in visited(found[0])]
    for place in [one for one in wanted if may_insist_on(trip, city, one)][:_MOST_TRIES]:
        if len(found) > MOST_EXCHANGES or time.monotonic() - started > _PATIENCE_SECONDS:
            break
        if not any(place in visited(one) for one in found):
            insisting = trip.but(must=(place,))
            plan = make_plan(insisting, city, "best")
            if plan.options and _is_sound(plan.options[0]):
                found.append(as_candidate(insisting, plan))
    ballots = Ballots.of(trip)
    found.sort(key=lambda one: -ballots.support(visited(one)))
    return [one for one in found if one is found[0] or not _adds_nothing(one, found[0], ballots)]


def as_candidate(trip: Trip, plan: Plan) -> Candidate:
    return Candidate(trip=trip, plan=plan.but(options=plan.options[:1], offers=()))


def visited(candidate: Candidate) -> list[str]:
    return [visit.place for visit in candidate.option.visits]


def candidate_key(candidate: Candidate) -> str:
    """It depends on the places alone, so a vote outlives a new plan that offers the same day."""
    return key_of("\n".join(sorted(visited(candidate))))


def _is_sound(option: Option) -> bool:
    """A day that hangs on one ride is not for a majority to impose."""
    return not option.dropped and (option.way_back is None or option.way_back.safe)


def _adds_nothing(candidate: Candidate, fairest: Candidate, ballots: Ballots) -> bool:
    return set(visited(candidate)) & set(ballots.wanted) <= set(visited(fairest))
