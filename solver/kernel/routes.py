"""A route is an array of nodes from START to END. What follows END means nothing."""

import numpy as np

from solver.kernel.graph import (
    END,
    PRICE,
    START,
    UNFIT,
    Graph,
    Rank,
    State,
    advance,
    grant,
    rank_of,
    score_in,
    setting_out,
)
from solver.kernel.jit import Ints, compiled, entry, inlined


def new_route(graph: Graph, between: list[int]) -> Ints:
    route = np.empty(graph.size, np.int64)
    route[: len(between) + 2] = [START, *between, END]
    return route


@inlined
def clear(array: Ints) -> None:
    for index in range(len(array)):
        array[index] = 0


@inlined
def length_of(route: Ints) -> int:
    length = 2
    while route[length - 1] != END:
        length += 1
    return length


@inlined
def copy_route(source: Ints, target: Ints) -> None:
    for position in range(len(source)):
        target[position] = source[position]
        if source[position] == END:
            break


@compiled
def replay(graph: Graph, route: Ints) -> State:
    state = setting_out()
    for position in range(1, length_of(route)):
        state = advance(graph, state, route[position])
    return state


@compiled
def rank_route(graph: Graph, route: Ints, granted: Ints) -> Rank:
    clear(granted)
    value = spent = 0
    for position in range(length_of(route)):
        value += grant(graph, granted, route[position])
        spent += graph.traits[PRICE, route[position]]
    if spent > graph.cap:
        return Rank(UNFIT, 0, 0, 0)
    return rank_of(graph, replay(graph, route), value)


@entry
def assess(graph: Graph, route: Ints, granted: Ints) -> tuple[int, int, int, int, int]:
    """The route's value, its score, the times of its legs, and its finish."""
    value, end = rank_route(graph, route, granted).value, replay(graph, route)
    if not graph.two_legs:
        return value, score_in(graph, value), end.time, 0, end.time
    return value, score_in(graph, value), end.outward, end.time - end.resumed, end.time
