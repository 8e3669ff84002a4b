"""Ruin: take strings of visits out of a route, and pool them with their unvisited neighbours."""

from typing import Final

from solver.kernel.dice import Dice, below, uniform
from solver.kernel.graph import FIRST, NO_WAY, NONE, SHARE, Graph
from solver.kernel.jit import Ints, compiled, inlined
from solver.kernel.pool import FIRST_TURN, Pool, add_to_pool, distance, empty_pool
from solver.kernel.routes import copy_route, length_of

_LONGEST_STRING: Final = 5
_ANOTHER_STRING: Final = 0.35
_NEWCOMER: Final = 0.65
"""How often an unvisited node is given the first turn, however poor it looks."""
_NEIGHBOURS: Final = 20
_STRAYS: Final = 5
"""Neighbours of the rest of the route, where the time that was freed may also be spent."""
_NOISE: Final = 0.4
_LEAST_LOYALTY: Final = 0.2
"""The appeal of the nodes taken out is scaled by between this and one more."""
_SEEDS: Final = 4
_SEED_KEENNESS: Final = 1000.0


@compiled
def ruin(graph: Graph, pool: Pool, dice: Dice, route: Ints, remains: Ints) -> None:
    length = length_of(route)
    empty_pool(pool, route)
    copy_route(route, remains)

    centre = below(dice, length)
    newcomer = _draw_newcomer(graph, pool, dice, route[centre])
    if uniform(dice) < _NEWCOMER and not pool.taken[newcomer]:
        add_to_pool(pool, newcomer, FIRST_TURN)
        centre = _nearest_position(graph, dice, route[:length], newcomer)
    loyalty = _LEAST_LOYALTY + uniform(dice)
    _cut_string(pool, dice, remains[:length], centre, loyalty)
    while uniform(dice) < _ANOTHER_STRING:
        _cut_string(pool, dice, remains[:length], below(dice, length), loyalty)
    _close_up(remains[:length])

    pooled = pool.size[0]
    for _ in range(_NEIGHBOURS if pooled else 0):
        _pool_a_neighbour(pool, dice, pool.nodes[below(dice, pooled)])
    for _ in range(_STRAYS):
        _pool_a_neighbour(pool, dice, route[below(dice, length)])


@compiled
def pool_the_rest(graph: Graph, pool: Pool, dice: Dice, route: Ints) -> None:
    """Pool every unvisited node. A bare route gets random seeds, so that no two grow alike."""
    empty_pool(pool, route)
    for node in range(FIRST, graph.size):
        if not pool.taken[node]:
            add_to_pool(pool, node, _whim(dice))
    if pool.size[0] and length_of(route) == 2 + graph.two_legs:
        for _ in range(_SEEDS):
            pool.keenness[below(dice, pool.size[0])] = _SEED_KEENNESS


@inlined
def _whim(dice: Dice) -> float:
    return 1 + _NOISE * uniform(dice)


@inlined
def _draw_newcomer(graph: Graph, pool: Pool, dice: Dice, near: int) -> int:
    """A neighbour, or else the better of two from anywhere."""
    if below(dice, 2):
        return int(pool.neighbours[near, below(dice, pool.neighbours.shape[1])])
    one = FIRST + below(dice, graph.size - FIRST)
    other = FIRST + below(dice, graph.size - FIRST)
    lead = graph.worth[one] + graph.traits[SHARE, one] - graph.traits[SHARE, other]
    return one if lead > graph.worth[other] else other


@inlined
def _nearest_position(graph: Graph, dice: Dice, route: Ints, node: int) -> int:
    nearest, least = 0, float(NO_WAY)
    for position in range(len(route)):
        blurred = distance(graph, route[position], node) * (1 + uniform(dice))
        if blurred < least:
            nearest, least = position, blurred
    return nearest


@inlined
def _cut_string(pool: Pool, dice: Dice, route: Ints, centre: int, loyalty: float) -> None:
    """Blank out visits around the position `centre`."""
    count = 1 + below(dice, _LONGEST_STRING)
    first = centre - below(dice, count)
    for position in range(max(first, 0), min(first + count, len(route))):
        if route[position] >= FIRST:
            add_to_pool(pool, route[position], loyalty * _whim(dice))
            route[position] = NONE


@inlined
def _close_up(route: Ints) -> None:
    kept = 0
    for node in route:
        route[kept] = node
        kept += node != NONE


@inlined
def _pool_a_neighbour(pool: Pool, dice: Dice, node: int) -> None:
    """The nearer, the likelier."""
    width = pool.neighbours.shape[1]
    for place in range(int(uniform(dice) * uniform(dice) * width), width):
        if not pool.taken[pool.neighbours[node, place]]:
            add_to_pool(pool, pool.neighbours[node, place], _whim(dice))
            break
