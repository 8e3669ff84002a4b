"""Questions to the kernel, and its answers held against real departures and fares."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from math import ceil
from typing import NamedTuple

from cities.travel.network import NO_WAY
from solver.kernel.problem import OUTWARD, RETURN, WHOLE_DAY, Candidate, Need, Outcome, Pause, Task
from solver.kernel.search import search
from solver.methods.mending import filled, tidied, trimmed
from solver.tours.departures import built, worth_trying
from solver.tours.schedule import Schedule, schedule
from solver.tours.space import CENTS, END, START, SearchSpace, Tour

THOROUGH = 8000
BRIEF = 2500
GLANCE = 1000
"""Iterations: for the recommended day, for an alternative, and for the must-sees alone."""

_ATTEMPTS = 3
_LIFTED = 10**6

Stops = Mapping[int, Candidate]


class Found(NamedTuple):
    day: Schedule | None
    proven: bool = False


def bound(space: SearchSpace, legs: Mapping[int, int | None]) -> dict[int, Candidate]:
    """Must-sees that have to be kept, each on the given leg."""
    return {n: space.stops[n]._replace(need=Need.REQUIRED, leg=leg) for n, leg in legs.items()}


def free(
    space: SearchSpace, nodes: Iterable[int], need: Need = Need.REQUIRED
) -> dict[int, Candidate]:
    """Must-sees that may change legs, though they would rather not."""
    return {n: space.stops[n]._replace(need=need, wish=space.musts[n]) for n in nodes}


def task_for(space: SearchSpace, stops: Stops) -> Task:
    request = space.request
    return Task(
        travel=space.guarded_travel,
        stops=[space.stops[n] if n in space.ends else stops.get(n) for n in range(len(space.ids))],
        start=START,
        end=END,
        budget=request.total,
        no_way=NO_WAY,
        pause=(request.lunch or Pause()) if request.two_legs else None,
        leg_budgets=request.budgets,
        source=space.source,
        destination=space.destination,
        voters=space.worth.voters,
        vote=space.worth.vote,
        cap=space.cap,
        tallies=space.tallies,
    )


def ask(task: Task, iterations: int = GLANCE, *, prove: bool = True) -> Outcome:
    if task.budget is not None and task.budget < 0:
        return Outcome(None, proven=True)
    return search(task, iterations=iterations, prove=prove)


def bare_day(space: SearchSpace, musts: Stops) -> Schedule | None:
    """A day of these must-sees and nothing else."""
    day = _real(space, musts, GLANCE, prove=not space.network.timetabled).day
    if not space.network.timetabled or (day and set(day.tour.visited) >= musts.keys()):
        return day
    # Real departures may be kinder than the planning minutes.
    if (closest := nearest_miss(space, musts)).fits:
        return closest
    return _better(space, day, built(space, musts) if worth_trying(space, len(musts)) else None)


def full_day(space: SearchSpace, musts: Stops, iterations: int) -> Found:
    """The best day of these must-sees and any optional places."""
    stops = {**musts, **{node: space.stops[node] for node in (*space.optional, *space.breaks)}}
    prove = iterations >= THOROUGH and space.candidates.complete and not space.network.timetabled
    found = _real(space, stops, iterations, prove=prove)
    if prove and space.worth.exact and not space.exact:
        found = _held_against_no_allowance(space, stops, found.day, iterations)
    if found.proven:
        return found
    days = [found.day, built(space, stops) if worth_trying(space, len(stops)) else None]
    return Found(_better(space, *(filled(tidied(day)) for day in days if day)))


def _held_against_no_allowance(
    space: SearchSpace, stops: Stops, day: Schedule | None, iterations: int
) -> Found:
    """No day beats the best one that allows nothing for a missed ride, so reaching it is proof."""
    route, proven = ask(task_for(replace(space, cautious=False), stops), iterations)
    if route is None:
        return Found(day, proven)
    ceiling = schedule(space, Tour(*route.legs))
    day = _better(space, day, ceiling if ceiling.fits else None)
    reached = day is not None and space.rank(day.tour)[:3] == space.rank(ceiling.tour)[:3]
    return Found(day, proven and reached)


def _better(space: SearchSpace, *days: Schedule | None) -> Schedule | None:
    return max(filter(None, days), key=lambda day: space.rank(day.tour), default=None)


def _real(space: SearchSpace, stops: Stops, iterations: int, *, prove: bool) -> Found:
    """Search until a day fits as it is really lived, learning from each one that does not."""
    guess, last_resort = space, None
    for attempt in range(_ATTEMPTS):
        effort = iterations if attempt == 0 else GLANCE
        route, proven = ask(task_for(guess, stops), effort, prove=prove)
        proven &= attempt == 0 and space.exact
        if route is None:
            return Found(last_resort, proven)
        day = schedule(space, Tour(*route.legs))
        if day.fits:
            return Found(day, proven)
        if mended := trimmed(day, space.optional):
            return Found(mended)
        droppable = [node for node, stop in stops.items() if stop.need != Need.REQUIRED]
        last_resort = last_resort or trimmed(day, droppable)
        guess = _wiser(guess, day)
    return Found(last_resort)


def _wiser(space: SearchSpace, day: Schedule) -> SearchSpace:
    travel = space.travel.copy()
    for here, there, minutes in day.arcs:
        travel[here, there] = max(travel[here, there], minutes)
    if day.in_time and (risky := day.risky_hop):
        travel[space.node.get(risky.from_, START), day.arriving_by(risky).node] = NO_WAY
    cap = space.cap
    if day.overspend and cap is not None:
        cap = max(0, cap - ceil(day.cost.fares * CENTS))
    margin = space.walk_margin + max(0, day.over.walk)
    return replace(space, travel=travel, cap=cap, walk_margin=margin)


def nearest_miss(space: SearchSpace, musts: Stops) -> Schedule:
    """The must-sees in their best order when they do not fit, lifting ever more of the limits."""
    outward, back = (None if limit is None else limit + _LIFTED for limit in space.request.budgets)
    timeless = replace(
        task_for(space, musts),
        budget=None,
        leg_budgets=(outward, back),
        cap=None,
        tallies=(),
        shorten=WHOLE_DAY if outward is None and back is None else None,
    )
    route = ask(timeless).route
    if route is None:
        stops = [s and s._replace(windows=None, need=Need.MUST) for s in timeless.stops]
        route = ask(replace(timeless, stops=stops, pause=timeless.pause and Pause())).route
    legs = [list(nodes) for nodes in (route.legs if route else Tour())]
    # What cannot be reached stays in the tour, so that the schedule reports it.
    for node, stop in enumerate(timeless.stops):
        if stop and node not in legs[OUTWARD] + legs[RETURN]:
            legs[RETURN if stop.leg is None else stop.leg].append(node)
    return schedule(space, Tour(*map(tuple, legs)))
