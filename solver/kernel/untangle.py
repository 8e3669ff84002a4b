"""2-opt: turn a stretch of a route round. Ruining a few visits cannot undo a long crossing."""

from solver.kernel.graph import PAUSE, Graph, Rank, next_row, outranks
from solver.kernel.jit import Ints, compiled, inlined
from solver.kernel.problem import OUTWARD, RETURN
from solver.kernel.routes import length_of, rank_route


@compiled
def untangle(graph: Graph, route: Ints, granted: Ints) -> Rank:
    """One pass over the route. Returns its rank."""
    rank = rank_route(graph, route, granted)
    end, leg = length_of(route) - 1, OUTWARD
    for first in range(1, end):
        if route[first] == PAUSE:
            leg = RETURN
            continue
        rows = graph.travel[leg * graph.size :]
        into = graph.travel[_row_before(graph, route, first, leg)]
        saved_within = 0
        for last in range(first + 1, end):
            head, inner, tail, after = route[first], route[last - 1], route[last], route[last + 1]
            if tail == PAUSE or graph.opens[tail] > graph.closes[head]:
                break
            saved_within += rows[inner, tail] - rows[tail, inner]
            if saved_within + into[head] - into[tail] + rows[tail, after] - rows[head, after] > 0:
                _reverse(route, first, last)
                new = rank_route(graph, route, granted)
                if outranks(new, rank):
                    rank = new
                    break
                _reverse(route, first, last)
    return rank


@compiled
def reorder(graph: Graph, route: Ints, granted: Ints) -> None:
    """Move a visit or turn a stretch round, for as long as that raises the rank.

    It is slow, but it sees waits and urgency, where an insertion goes by travel alone.
    """
    rank, end, improved = rank_route(graph, route, granted), length_of(route) - 1, True
    while improved:
        improved = False
        for first in range(1, end):
            for last in range(first + 1, end):
                # Turning all but one end back moves just that visit.
                for back in (first, first), (first + 1, last), (first, last - 1):
                    _reverse(route, first, last)
                    _reverse(route, back[0], back[1])
                    new = rank_route(graph, route, granted)
                    if outranks(new, rank):
                        rank, improved = new, True
                    else:
                        _reverse(route, back[0], back[1])
                        _reverse(route, first, last)


@inlined
def _row_before(graph: Graph, route: Ints, position: int, leg: int) -> int:
    if route[position - 1] == PAUSE:
        return next_row(graph, route[position - 2], PAUSE)
    return int(leg * graph.size + route[position - 1])


@inlined
def _reverse(route: Ints, first: int, last: int) -> None:
    while first < last:
        route[first], route[last] = route[last], route[first]
        first, last = first + 1, last - 1
