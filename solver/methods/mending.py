"""Small repairs to a searched day: take out what does not really fit, and put in what does."""

from collections.abc import Collection
from itertools import pairwise

from solver.methods.ordering import has_elkai, shortest_path
from solver.tours.schedule import Schedule, schedule
from solver.tours.space import END, START, SearchSpace, Tour
from solver.tours.timing import Timing

_REMOVALS_TRIED = 5
_REFUSALS_BORNE = 6
_LONG_LEG = 16
"""Visits. The kernel orders shorter legs exactly, or as good as."""


def trimmed(day: Schedule, droppable: Collection[int]) -> Schedule | None:
    """The day less what it misses least, until it fits. None if it never does."""
    space = day.space
    while not day.fits:
        gains = space.worth.gains(day.tour.visited)
        nodes = [node for node in day.tour.visited if node in droppable]
        if not nodes:
            return None
        nodes.sort(key=lambda node: (node in space.musts, node in space.spots, gains[node]))
        cheap = [
            n for n in nodes[:_REMOVALS_TRIED] if (n in space.musts) == (nodes[0] in space.musts)
        ]
        culprits = [node for node in _culprits(day) if node in nodes]
        for node in (*cheap, *culprits):
            if (trial := schedule(space, day.tour.without([node]))).fits:
                return trial
        optional_culprits = [node for node in culprits if node not in space.musts]
        day = schedule(space, day.tour.without((optional_culprits or nodes)[:1]))
    return day


def _culprits(day: Schedule) -> list[int]:
    nodes = [*day.unreached, *(call.node for call in day.shut)]
    if day.in_time and (risky := day.risky_hop):
        nodes.append(day.space.node.get(risky.from_, START))
    return nodes


def filled(day: Schedule) -> Schedule:
    """The day with places added, best first, until none fits."""
    space, refused = day.space, set[int]()
    # Trying real departures is slow, and the planning minutes are seldom far out.
    patience = _REFUSALS_BORNE if space.network.timetabled else len(space.ids)
    while len(refused) < patience:
        gains = space.worth.gains(day.tour.visited)
        missing = space.breaks_left_out(day.tour)
        breaks = (node for node in space.breaks if space.spots[node].kind in missing)
        wanted = (*space.musts, *breaks, *(node for node in space.optional if gains[node] > 0))
        outside = [node for node in wanted if node not in refused and node not in day.tour.visited]
        outside = [node for node in outside if not space.crowded(day.tour, node)]
        fits = Timing(day.informed_space).insertions(day.tour, outside)
        roomy = [n for n in outside if max(fits[n].over) <= 0 and not space.overspend(fits[n].tour)]
        rank = space.rank(day.tour)[:3]
        roomy = [node for node in roomy if space.rank(fits[node].tour)[:3] > rank]
        if not roomy and space.network.timetabled and not day.tour.visited:
            # Real departures may beat the planning minutes, and save the day from being empty.
            roomy = sorted(outside, key=lambda node: fits[node].over.need)[:1]
        if not roomy:
            break
        node = max(roomy, key=lambda n: (n in space.musts, n in space.spots, gains[n]))
        if (trial := schedule(space, fits[node].tour)).fits:
            day = trial
        else:
            refused.add(node)
    return day


def tidied(day: Schedule) -> Schedule:
    """The day with its long legs in Lin-Kernighan's order, where that is shorter and still fits."""
    space = day.space
    legs = day.tour.without(space.ends) if space.request.two_legs else Tour(day.tour.visited)
    for leg, nodes in enumerate(legs):
        if len(nodes) <= _LONG_LEG or not has_elkai():
            continue
        path = [START, *(node for points in space.points(day.tour) for node, _ in points), END]
        first, last = path[path.index(nodes[0]) - 1], path[path.index(nodes[-1]) + 1]
        if leg == 0 and space.request.two_legs and space.destination is None:
            *inner, last = nodes
            order = [*shortest_path(space.travel, first, inner, last), last]
        else:
            order = shortest_path(space.travel, first, nodes, last)
        if _length(space, [first, *order, last]) < _length(space, [first, *nodes, last]):
            swap = dict(zip(nodes, order, strict=True))
            trial = schedule(space, Tour(*(tuple(swap.get(n, n) for n in ns) for ns in day.tour)))
            if trial.fits and trial.finish <= day.finish:
                day = trial
    return day


def _length(space: SearchSpace, path: list[int]) -> int:
    return sum(int(space.travel[arc]) for arc in pairwise(path))
