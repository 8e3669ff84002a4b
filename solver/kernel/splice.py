"""Crossing two routes: the beginning of one, and as much of the other's end as then fits."""

from solver.kernel.annealing import Workshop
from solver.kernel.dice import below
from solver.kernel.draft import LENGTH, take_stock
from solver.kernel.graph import FIRST, Graph, advance, leg_of, setting_out
from solver.kernel.jit import Ints, entry
from solver.kernel.routes import clear, copy_route, length_of


@entry
def splice(graph: Graph, shop: Workshop, route: Ints, tail: Ints) -> None:
    """Cut `route` at random and go on along `tail`. It stays as it is if that cannot be done."""
    draft, taken = shop.draft, shop.pool.taken
    clear(taken)
    cut = 1 + below(shop.dice, length_of(route) - 1)
    state = setting_out()
    for position in range(1, cut):
        state = advance(graph, state, route[position])
        taken[route[position]] = route[position] >= FIRST

    kept = 0
    for position in range(length_of(tail)):
        draft.route[kept] = tail[position]
        kept += not taken[tail[position]]
    take_stock(graph, draft)
    for position in range(1, draft.totals[LENGTH]):
        arrival = state.time + graph.travel[state.row, draft.route[position]]
        same_leg = leg_of(graph, draft.rows[position - 1]) == leg_of(graph, state.row)
        if same_leg and arrival <= draft.arrive_by[position]:
            copy_route(draft.route[position:], route[cut:])
            return
