"""Exact search: dynamic programming over sets of visited nodes, pruned by dominance and bounds.

A label is one way to have visited a set. Sets are expanded in order of size. All labels of a
set that end at one node come from the same smaller set, so they are compared as they are made.
"""

from typing import Final, NamedTuple

from solver.kernel.allowance import Allowance
from solver.kernel.bounds import Bounds, best_case, new_bounds, survey
from solver.kernel.graph import (
    END,
    FIRST,
    FOREVER,
    NO_WAY,
    NONE,
    PAUSE,
    PRICE,
    RESUMING,
    Graph,
    Rank,
    State,
    advance,
    deadline,
    grant,
    leg_of,
    outranks,
    rank_of,
    setting_out,
)
from solver.kernel.jit import Ints, compiled, entry, inlined
from solver.kernel.labels import (
    DONE,
    HEAD,
    LABELS,
    NEXT,
    PARENT,
    SETS,
    VISITED,
    Table,
    add_to_set,
    is_full,
    load,
    move,
    new_table,
    store,
)
from solver.kernel.problem import OUTWARD, RETURN, WHOLE_DAY
from solver.kernel.routes import clear, rank_route
from solver.kernel.tallies import within

MOST_CANDIDATES: Final = 63 - FIRST
"""A set is one integer."""

_FIRST_CAPACITIES = 2**13, 2**17
"""The search starts again with a larger table when one is too small."""
_WORK_OF_A_STEP: Final = 4000
_STEPS_OF_A_TURN: Final = 200


class _Rules(NamedTuple):
    break_ties: bool
    timed: bool
    """Being earlier can matter beyond the time that it leaves."""
    last_opening: int
    """From then on nobody waits at a stop."""


def explore(
    graph: Graph,
    best: Ints,
    granted: Ints,
    allowance: Allowance,
    break_ties: bool,
    most_labels: int,
) -> bool:
    """Improve `best`. True if no route has a higher value or, breaking ties, a higher rank."""
    bounds = new_bounds(graph)
    for capacity in (*_FIRST_CAPACITIES, most_labels):
        table = new_table(capacity)
        began = allowance.progress()
        while began < 1 and _expand_some(graph, bounds, table, best, granted, break_ties):
            if table.counts[DONE] == table.counts[SETS]:
                return True
            allowance.take(_STEPS_OF_A_TURN)
            # Give up as soon as the sets found so far are more than can be expanded.
            needed = (allowance.progress() - began) * table.counts[SETS] / table.counts[DONE]
            if began + needed >= 1:
                return False
    return False


@entry
def _expand_some(
    graph: Graph, bounds: Bounds, table: Table, best: Ints, granted: Ints, break_ties: bool
) -> bool:
    """Take one turn. False if the table is too small."""
    rules = _rules(graph, break_ties)
    record = rank_route(graph, best, granted)
    if table.counts[LABELS] == 0:
        store(table, 0, setting_out(), NONE)
        add_to_set(table, 0)
    work = 0
    while table.counts[DONE] < table.counts[SETS] and work < _STEPS_OF_A_TURN * _WORK_OF_A_STEP:
        visited, head = (
            table.sets[table.counts[DONE], VISITED],
            table.sets[table.counts[DONE], HEAD],
        )
        value, spent = _tally(graph, visited, granted)
        record = _finish(graph, table, head, value, record, best)
        survey(graph, bounds, visited, granted)
        work += graph.size**2
        for node in range(PAUSE if graph.two_legs else FIRST, graph.size):
            if visited >> node & 1 or spent + graph.traits[PRICE, node] > graph.cap:
                continue
            end, compared = _extend(graph, rules, table, head, node)
            if is_full(table, end):
                return False
            work += 4 * compared + 2 * graph.size * (end - table.counts[LABELS])
            for label in range(table.counts[LABELS], end):
                if node != PAUSE:
                    hope = best_case(graph, bounds, load(table, label), node, value)
                    if not (outranks(hope, record) if break_ties else hope.value > record.value):
                        continue
                move(table, label, table.counts[LABELS])
                add_to_set(table, visited | 1 << node)
        table.counts[DONE] += 1
    return True


@inlined
def _rules(graph: Graph, break_ties: bool) -> _Rules:
    timed, last_opening = graph.shorten == WHOLE_DAY, 0
    for node in range(FIRST, graph.size):
        timed |= graph.closes[node] < FOREVER
        last_opening = max(last_opening, graph.opens[node])
    for index in range(graph.first_closure[FIRST], len(graph.closures)):
        last_opening = max(last_opening, graph.closures[index, 1])
    return _Rules(break_ties, timed or last_opening > 0, last_opening)


@inlined
def _tally(graph: Graph, visited: int, granted: Ints) -> tuple[int, int]:
    clear(granted)
    value = spent = 0
    for node in range(FIRST, graph.size):
        if visited >> node & 1:
            value += grant(graph, granted, node)
            spent += graph.traits[PRICE, node]
    return value, spent


@compiled
def _finish(graph: Graph, table: Table, label: int, value: int, record: Rank, best: Ints) -> Rank:
    """Take each label of a set to the end, and keep the best route."""
    while label != NONE and value >= record.value:
        rank = rank_of(graph, advance(graph, load(table, label), END), value)
        if outranks(rank, record):
            record = rank
            _trace(graph, table, label, best)
        label = table.labels[label, NEXT]
    return record


@compiled
def _trace(graph: Graph, table: Table, last: int, route: Ints) -> None:
    length, label = 0, last
    while label != NONE:
        length, label = length + 1, table.labels[label, PARENT]
    route[length], label = END, last
    for position in range(length - 1, -1, -1):
        row = load(table, label).row
        route[position] = PAUSE if row >= RESUMING * graph.size else row % graph.size
        label = table.labels[label, PARENT]


@inlined
def _extend(graph: Graph, rules: _Rules, table: Table, label: int, node: int) -> tuple[int, int]:
    """Take a set's labels to the node, and write those that none dominates after the last label.

    Returns where they end, and the work done.
    """
    first = end = table.counts[LABELS]
    work = 0
    while label != NONE and not is_full(table, end):
        state = advance(graph, load(table, label), node)
        work += 1 + end - first
        if state.time != NO_WAY:
            rival = first
            while rival < end and not _dominates(graph, rules, load(table, rival), state):
                if _dominates(graph, rules, state, load(table, rival)):
                    end -= 1
                    move(table, end, rival)
                else:
                    rival += 1
            if rival == end:
                store(table, end, state, label)
                end += 1
        label = table.labels[label, NEXT]
    return end, work


@inlined
def _dominates(graph: Graph, rules: _Rules, one: State, other: State) -> bool:
    if one.row != other.row or not _can_follow(graph, rules, one, other):
        return False
    if not within(one.load, other.load, graph.guards):
        return False
    if not rules.break_ties:
        return True
    if one.penalty != other.penalty:
        return one.penalty < other.penalty
    # A lead in time may be lost in a wait, so the travel alone must be no more either.
    more_travel = one.effort - other.effort - (one.time - other.time)
    if more_travel == 0 and one.outward > other.outward:
        return False
    return one.effort <= other.effort and more_travel <= 0


@inlined
def _can_follow(graph: Graph, rules: _Rules, one: State, other: State) -> bool:
    """Whether every way on from `other` is open to `one`."""
    later = one.time - other.time
    may_wait = one.time < rules.last_opening
    if leg_of(graph, one.row) == OUTWARD:
        # To begin the return earlier can make it longer, by a wait.
        return_is_timed = graph.return_budget < graph.budget or graph.shorten == RETURN
        return later == 0 or (later < 0 and not (may_wait and return_is_timed))
    if later > 0 and rules.timed:
        return False
    lag = 0 if may_wait else later
    if graph.shorten == RETURN and one.resumed - other.resumed < lag:
        return False
    return deadline(graph, one.resumed) - deadline(graph, other.resumed) >= lag
