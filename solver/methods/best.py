"""The best day, and the alternatives to it that are worth a button."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import islice

from solver.kernel.problem import OUTWARD, RETURN, Need
from solver.methods.choice import Choice
from solver.methods.mending import filled
from solver.methods.searching import (
    BRIEF,
    THOROUGH,
    Stops,
    bare_day,
    bound,
    free,
    full_day,
    nearest_miss,
)
from solver.tours.schedule import Schedule
from solver.tours.space import Nodes, SearchSpace

_MOST_OPTIONS = 6
_OF_EACH_KIND = 2
_DROPS = 4
_MOST_TRIALS = 16
_FEW_OPTIONAL = 3


def choose(space: SearchSpace) -> Choice:
    asked = bound(space, space.musts)
    as_asked = bare_day(space, asked) or nearest_miss(space, asked)
    best, proven = full_day(space, free(space, space.musts, Need.MUST), THOROUGH)
    if as_asked.fits:
        return Choice(as_asked, _when_it_fits(as_asked, best), proven)
    if not proven and (best is None or space.dropped(best.tour)):
        # The must-sees alone are a smaller search, and it may succeed where the full one failed.
        anywhere = bound(space, dict.fromkeys(space.musts))
        best = filled(bare) if (bare := bare_day(space, anywhere)) else best
    options = _ranked([best, *_other_drops(space, best)]) if best else []
    if options and not space.dropped(options[0].tour):
        return Choice(as_asked, _rearranged(space, options[0]), proven)
    if risky := _risky(space, options):
        return Choice(bare_day(risky.space, asked) or as_asked, [*options, risky], proven)
    return Choice(as_asked, options, proven)


def _when_it_fits(as_asked: Schedule, best: Schedule | None) -> list[Schedule]:
    """The request comes first. A change of legs follows only if it makes a better day."""
    space = as_asked.space
    if best and not space.dropped(best.tour) and not space.moved(best.tour).visited:
        return [best]
    kept = _completed(as_asked, bound(space, space.musts), THOROUGH)
    if best and space.rank(best.tour) > space.rank(kept.tour):
        return [kept, best]
    return [kept]


def _rearranged(space: SearchSpace, best: Schedule) -> list[Schedule]:
    """The best day, then the exchanges, then single moves, then the best free split."""
    outward, back = (
        [n for n, asked in space.musts.items() if asked == leg] for leg in (OUTWARD, RETURN)
    )
    exchanges = _changed(space, ((first, second) for first in outward for second in back))
    moves = _changed(space, ((node,) for node in (*outward, *back)))
    resplit = full_day(space, bound(space, dict.fromkeys(space.musts)), BRIEF).day
    others = [*exchanges, *moves, *([resplit] if resplit else [])]
    return _distinct([_ranked([best, *others])[0], *others, best])[:_MOST_OPTIONS]


def _changed(space: SearchSpace, changes: Iterable[Nodes]) -> list[Schedule]:
    """The best few days in which just these must-sees change legs."""
    splits = [
        {
            node: 1 - leg if leg is not None and node in change else leg
            for node, leg in space.musts.items()
        }
        for change in changes
    ]
    promising = sorted(splits, key=lambda legs: -_room(space, legs))[:_MOST_TRIALS]
    trials = (bound(space, legs) for legs in promising if _room(space, legs) >= 0)
    days = filter(None, (_day_of(space, musts) for musts in trials))
    return _ranked(list(islice(days, _OF_EACH_KIND + 1)))[:_OF_EACH_KIND]


def _day_of(space: SearchSpace, musts: Stops) -> Schedule | None:
    """With many optional places, the must-sees alone are a quicker way to rule a split out."""
    if len(space.optional) <= _FEW_OPTIONAL and not space.network.timetabled:
        return full_day(space, musts, BRIEF).day
    bare = bare_day(space, musts)
    return bare and _completed(bare, musts)


def _room(space: SearchSpace, legs: dict[int, int | None]) -> int:
    """What the tighter leg has left for travel, once its own must-sees have had their stays."""
    return min(
        (
            budget - sum(space.stops[node].stay for node in legs if legs[node] == leg)
            for leg, budget in enumerate(space.request.budgets)
            if budget is not None
        ),
        default=0,
    )


def _other_drops(space: SearchSpace, best: Schedule) -> list[Schedule]:
    """Days that keep what the best one drops, or that drop something else for it."""
    kept = [node for node in space.musts if node in best.tour.visited]
    bare = [
        day
        for musts in islice(_drop_trials(space, space.dropped(best.tour), kept), _MOST_TRIALS)
        if (day := bare_day(space, musts))
    ]
    days: list[Schedule] = []
    seen = [set(space.dropped(best.tour))]
    for day in _ranked(bare):
        dropped = set(space.dropped(day.tour))
        if len(seen) < _DROPS and not any(other <= dropped for other in seen):
            seen.append(dropped)
            days.append(_completed(day, free(space, space.musts.keys() - dropped)))
    return days


def _drop_trials(space: SearchSpace, dropped: Nodes, kept: list[int]) -> Iterator[Stops]:
    soft = free(space, space.musts, Need.MUST)
    possible = [node for node in dropped if space.stops[node].windows != ()]
    for node in possible[: _MOST_TRIALS // 2]:
        yield soft | free(space, [node])
    for spared in sorted(kept, key=lambda node: space.worth.scores[node]) if possible else ():
        yield {node: stop for node, stop in soft.items() if node != spared}


def _risky(space: SearchSpace, safe: list[Schedule]) -> Schedule | None:
    """A day that keeps more must-sees by relying on a ride. It comes last, with a warning."""
    if space.request.deadline is None or not (space.musts or space.ends):
        return None
    bold = replace(space, cautious=False)
    day = bare_day(bold, free(bold, bold.musts, Need.MUST))
    to_beat = space.rank(safe[0].tour)[0] if safe else -1
    return filled(day) if day and bold.rank(day.tour)[0] > to_beat else None


def _completed(bare: Schedule, musts: Stops, iterations: int = BRIEF) -> Schedule:
    if not bare.space.optional and not bare.space.breaks:
        return bare
    return full_day(bare.space, musts, iterations).day or filled(bare)


def _ranked(days: list[Schedule]) -> list[Schedule]:
    """Best first; among equals, less travel and then more slack on the tighter leg."""

    def rank(day: Schedule) -> tuple[int, ...]:
        return *day.space.rank(day.tour), -sum(hop.minutes for hop in day.hops), -max(day.over)

    return _distinct(sorted(days, key=rank, reverse=True))


def _distinct(days: list[Schedule]) -> list[Schedule]:
    """The first of each set of days that ask the same of the traveller."""
    first: dict[tuple[frozenset[int], Nodes], Schedule] = {}
    for day in days:
        moved = frozenset(day.space.moved(day.tour).visited)
        first.setdefault((moved, day.space.dropped(day.tour)), day)
    return list(first.values())
