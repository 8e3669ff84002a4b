"""The memory of the exact search: labels, chained by the set of nodes that they have visited."""

from typing import Final, NamedTuple

import numpy as np
from numpy.typing import NDArray

from solver.kernel.graph import NONE, State
from solver.kernel.jit import Ints, inlined

# The columns of `labels`, after those of a State.
PARENT: Final = 7
NEXT: Final = 8
# The columns of `sets`.
VISITED: Final = 0
HEAD: Final = 1
# The items of `counts`.
LABELS: Final = 0
SETS: Final = 1
DONE: Final = 2

_SCRAMBLE = np.uint64(0x9E3779B97F4A7C15)


class Table(NamedTuple):
    labels: Ints
    sets: Ints
    """In the order in which they were found, which is that of their size."""
    slots: NDArray[np.int32]
    """A hash table of one more than each set's index."""
    counts: Ints


def new_table(capacity: int) -> Table:
    """The capacity must be a power of two."""
    return Table(
        np.empty((capacity, NEXT + 1), np.int64),
        np.empty((capacity, HEAD + 1), np.int64),
        np.zeros(2 * capacity, np.int32),
        np.zeros(DONE + 1, np.int64),
    )


@inlined
def is_full(table: Table, labels: int) -> bool:
    return labels == len(table.labels)


@inlined
def load(table: Table, label: int) -> State:
    cells = table.labels[label]
    return State(cells[0], cells[1], cells[2], cells[3], cells[4], cells[5], cells[6])


@inlined
def store(table: Table, label: int, state: State, parent: int) -> None:
    cells = table.labels[label]
    cells[0], cells[1], cells[2], cells[3], cells[4], cells[5], cells[6] = state
    cells[PARENT] = parent


@inlined
def move(table: Table, label: int, to: int) -> None:
    store(table, to, load(table, label), table.labels[label, PARENT])


@inlined
def add_to_set(table: Table, visited: int) -> None:
    """Keep the label that follows the last one kept."""
    last_slot = len(table.slots) - 1
    slot = np.int64(np.uint64(visited) * _SCRAMBLE >> np.uint64(36)) & last_slot
    while table.slots[slot] and table.sets[table.slots[slot] - 1, VISITED] != visited:
        slot = (slot + 1) & last_slot
    if not table.slots[slot]:
        table.sets[table.counts[SETS], VISITED] = visited
        table.sets[table.counts[SETS], HEAD] = NONE
        table.counts[SETS] += 1
        table.slots[slot] = table.counts[SETS]
    index, label = table.slots[slot] - 1, table.counts[LABELS]
    table.labels[label, NEXT] = table.sets[index, HEAD]
    table.sets[index, HEAD] = label
    table.counts[LABELS] += 1
