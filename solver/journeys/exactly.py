"""Sharing a few sights among days by trying every way."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import combinations, product
from typing import NamedTuple

from solver.asking.request import Request
from solver.kernel.problem import Need
from solver.methods.searching import THOROUGH, free, full_day
from solver.tours.space import SearchSpace

_MOST_SEARCHES = 800
_MOST_SHARINGS = 7000
_MOST_NODES = 13


class _Best(NamedTuple):
    """The best that one day can do with some of the sights."""

    sights: frozenset[str] = frozenset()
    musts: int = 0
    support: float = 0
    worth: float = 0
    travel: int = 0


def best_shares(requests: Sequence[Request], sights: Sequence[str]) -> list[set[str]] | None:
    """The sights of each day. None where there are too many to try, or a day cannot be proven.

    The best sharing has the most must-sees, votes and worth, then the best worst day, and then
    the least travel.
    """
    days, count = len(requests), len(sights)
    if days * 2**count > _MOST_SEARCHES or days**count > _MOST_SHARINGS:
        return None
    tables = []
    for request in requests:
        if (table := _for_each_subset(SearchSpace.of(request), sights)) is None:
            return None
        tables.append(table)

    def shares(day_of: Sequence[int]) -> list[set[str]]:
        return [{s for s, d in zip(sights, day_of, strict=True) if d == day} for day in range(days)]

    def rank(day_of: Sequence[int]) -> tuple[float, ...]:
        bests = (table[frozenset(own)] for table, own in zip(tables, shares(day_of), strict=True))
        _, musts, support, worths, travel = zip(*bests, strict=True)
        return sum(musts), round(sum(support), 9), round(sum(worths), 9), min(worths), -sum(travel)

    return shares(max(product(range(days), repeat=count), key=rank))


def _for_each_subset(
    space: SearchSpace, sights: Sequence[str]
) -> dict[frozenset[str], _Best] | None:
    if len(space.ids) > _MOST_NODES or not space.candidates.complete or space.network.timetabled:
        return None
    table: dict[frozenset[str], _Best] = {}
    everything = frozenset(sights)
    for size in range(len(sights), -1, -1):
        for own in map(frozenset, combinations(sights, size)):
            # A day that did without a sight is still the best once that sight is gone.
            wider = (table[own | {sight}] for sight in sights if sight not in own)
            known = next((best for best in wider if best.sights & everything <= own), None)
            if (best := known or _searched(space, everything - own)) is None:
                return None
            table[own] = best
    return table


def _searched(space: SearchSpace, others: frozenset[str]) -> _Best | None:
    request, candidates = space.request, space.candidates
    searched = tuple(place for place in candidates.searched if place not in others)
    narrow = replace(space, candidates=candidates._replace(searched=searched))
    musts = (node for node in space.musts if space.ids[node] not in others)
    day, proven = full_day(narrow, free(narrow, musts, Need.MUST), THOROUGH)
    if not proven:
        return None
    if day is None:
        return _Best()
    seen = frozenset(space.ids[node] for node in space.sights(day.tour))
    return _Best(
        seen,
        len(seen & request.musts.keys()),
        float(request.ballots.support(seen)),
        sum(map(request.worth, sorted(seen))),
        sum(hop.minutes for hop in day.hops),
    )
