"""How much a partial route can still gain: a fractional knapsack of the time that is left.

A node weighs its stay and half of its cheapest way in and out. Weights are kept doubled, so
that they are whole numbers.
"""

from typing import NamedTuple

import numpy as np

from solver.kernel.graph import (
    END,
    FIRST,
    NO_WAY,
    PAUSE,
    RESUMING,
    UNFIT,
    Graph,
    Rank,
    State,
    deadline,
    gain,
    leg_of,
    toll_of,
)
from solver.kernel.jit import Floats, Ints, compiled, entry, inlined
from solver.kernel.problem import OUTWARD, RETURN


class Bounds(NamedTuple):
    hops: Ints
    """The least time of one hop between two nodes, on either leg or across the pause."""
    ways: Ints
    """By the leg under way: the least time between two nodes, over any number of hops."""
    through: Ints
    """The least travel into and out of each node."""
    gains: Ints
    rates: Floats
    order: Ints
    """The nodes still to be had, by falling rate, up to an END."""


def new_bounds(graph: Graph) -> Bounds:
    size = graph.size
    matrices, vectors = np.empty((3, size, size), np.int64), np.empty((3, size), np.int64)
    bounds = Bounds(matrices[2], matrices[:2], vectors[0], vectors[1], np.empty(size), vectors[2])
    _measure(graph, bounds)
    return bounds


@entry
def _measure(graph: Graph, bounds: Bounds) -> None:
    size = graph.size
    for node in range(size):
        for to in range(size):
            hop = back = graph.travel[node, to]
            if graph.two_legs:
                back = graph.travel[size + node, to]
                across = graph.travel[node, PAUSE] + graph.travel[RESUMING * size + node, to]
                hop = min(hop, min(back, across))
            if to in (node, PAUSE):
                hop = back = NO_WAY
            bounds.hops[node, to] = bounds.ways[OUTWARD, node, to] = hop
            bounds.ways[RETURN, node, to] = back
    for leg in range(2):
        for via in range(FIRST, size):
            for node in range(size):
                there = bounds.ways[leg, node, via] + graph.stay[via]
                for to in range(size):
                    way = there + bounds.ways[leg, via, to]
                    bounds.ways[leg, node, to] = min(bounds.ways[leg, node, to], way)


@inlined
def _least_through(graph: Graph, bounds: Bounds, visited: int, node: int) -> int:
    """The cheapest pair of hops between the node and two others that are still ahead."""
    best_in = second_in = NO_WAY
    best_out, second_out = bounds.hops[node, END], NO_WAY
    source = target = END
    for other in range(FIRST, graph.size):
        if not visited >> other & 1:
            into, out = bounds.hops[other, node], bounds.hops[node, other]
            source = other if into < best_in else source
            target = other if out < best_out else target
            best_in, second_in = min(best_in, into), min(second_in, max(best_in, into))
            best_out, second_out = min(best_out, out), min(second_out, max(best_out, out))
    if source != target:
        return int(best_in + best_out)
    return int(min(best_in + second_out, second_in + best_out))


@compiled
def survey(graph: Graph, bounds: Bounds, visited: int, granted: Ints) -> None:
    """Prepare the bounds of every route that has these nodes and then one more."""
    count = 0
    for node in range(FIRST, graph.size):
        if visited >> node & 1:
            continue
        bounds.gains[node] = gain(graph, granted, node)
        if bounds.gains[node] <= 0:
            continue
        bounds.through[node] = _least_through(graph, bounds, visited, node)
        bounds.rates[node] = bounds.gains[node] / (2 * graph.stay[node] + bounds.through[node])
        place = count
        while place and bounds.rates[bounds.order[place - 1]] < bounds.rates[node]:
            bounds.order[place] = bounds.order[place - 1]
            place -= 1
        bounds.order[place] = node
        count += 1
    bounds.order[count] = END


@inlined
def _time_left(graph: Graph, state: State) -> int:
    if not graph.two_legs or leg_of(graph, state.row) == RETURN:
        return deadline(graph, state.resumed) - state.time
    both_legs = graph.outward_budget + graph.return_budget
    return int(min(graph.budget - graph.stay[PAUSE], both_legs) - state.time)


@inlined
def best_case(graph: Graph, bounds: Bounds, state: State, node: int, value: int) -> Rank:
    """No route that adds this visit to `node` to `value`, and goes on, outranks the result."""
    value += bounds.gains[node] - toll_of(graph, state.load)
    leg = leg_of(graph, state.row)
    left = _time_left(graph, state)
    home = bounds.ways[leg, node, END]
    if home > left:
        return Rank(UNFIT, 0, 0, 0)
    room, travel = 2 * left, 0
    for other in bounds.order:
        if other == END:
            break
        start = max(state.time + bounds.ways[leg, node, other], graph.opens[other])
        busy = bounds.ways[leg, node, other] + graph.stay[other] + bounds.ways[leg, other, END]
        finish = start + graph.stay[other] + bounds.ways[leg, other, END]
        if other == node or start > graph.closes[other] or busy > left or finish > graph.budget:
            continue
        weight = 2 * graph.stay[other] + bounds.through[other]
        if weight > room:
            # The margin is for rounding. Any of the nodes may be left out, so their travel too.
            value += int(bounds.rates[other] * room * (1 + 1e-9))
            travel = 0
            break
        room -= weight
        travel += bounds.through[other]
        value += bounds.gains[other]
    return Rank(value, -state.penalty, -state.effort - travel, NO_WAY)
