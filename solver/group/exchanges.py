"""The days that a group can choose from, and the runoff between them."""

import time
from collections.abc import Callable, Sequence

from cities.model import City
from solver.asking.voting import Ballots
from solver.edits import adopt
from solver.group.ballots import most_wanted
from solver.group.needs import may_insist_on
from solver.group.outing import Candidate, Member
from solver.plans import Option, Plan
from solver.trip import Method, Trip

MOST_EXCHANGES = 3
_MOST_TRIES = 8
_PATIENCE_SECONDS = 20
"""In a large city, fewer exchanges are better than a job that overruns and gives no plan."""


def find_candidates(
    trip: Trip, city: City, make_plan: Callable[[Trip, City, Method], Plan]
) -> list[Candidate] | Plan:
    """The fairest day and its exchanges, fairest first; or the plan that says why no day fits.

    An exchange is the fairest day that has one of the wishes which the first leaves out.
    """
    started = time.monotonic()
    fairest = make_plan(trip, city, "best")
    if not fairest.options:
        return fairest
    found = [_candidate(trip, fairest)]
    missed = [one for one in most_wanted(trip) if one not in found[0].visited]
    for place in [one for one in missed if may_insist_on(trip, city, one)][:_MOST_TRIES]:
        if len(found) > MOST_EXCHANGES or time.monotonic() - started > _PATIENCE_SECONDS:
            break
        if not any(place in one.visited for one in found):
            insisting = found[0].trip.but(must=(*found[0].trip.must, place))
            plan = make_plan(insisting, city, "best")
            if plan.options and _is_sound(plan.options[0]):
                found.append(_candidate(insisting, plan))
    ballots = Ballots.of(trip)
    first, *others = sorted(
        found, key=lambda one: (-ballots.support(one.visited), -one.members_served)
    )
    gains = set(ballots.wanted) - set(first.visited)
    return [first, *(one for one in others if gains.intersection(one.visited))]


def backers(candidate: Candidate, members: Sequence[Member]) -> int:
    return sum(member.choice == candidate.key for member in members)


def winner(candidates: Sequence[Candidate], members: Sequence[Member]) -> Candidate:
    """The day with most votes. Of equals, the one that serves more members, then the fairer."""
    return max(candidates, key=lambda one: (backers(one, members), one.members_served))


def undecided(candidates: Sequence[Candidate], members: Sequence[Member]) -> list[Member]:
    keys = {candidate.key for candidate in candidates}
    return [member for member in members if member.choice not in keys]


def exchange(candidate: Candidate, fairest: Candidate) -> tuple[list[str], list[str]]:
    """The wishes that a day gains and loses against the fairest, which itself gains all it has."""
    wanted = most_wanted(fairest.trip)
    before = [] if candidate is fairest else [one for one in fairest.visited if one in wanted]
    after = [one for one in candidate.visited if one in wanted]
    return [one for one in after if one not in before], [one for one in before if one not in after]


def _candidate(trip: Trip, plan: Plan) -> Candidate:
    return Candidate(
        trip=adopt(trip, plan.options[0]), plan=plan.but(options=plan.options[:1], offers=())
    )


def _is_sound(option: Option) -> bool:
    """A day that hangs on one ride is not for a majority to impose."""
    return not option.dropped and (option.way_back is None or option.way_back.safe)
