"""Several limited sums in one integer, so that a step adds to all and checks all at once.

Each sum has a field of bits with a guard bit above it. Taking a sum from its limit clears the
guard just when the sum is over.
"""

from collections.abc import Iterable

import numpy as np

from solver.kernel.jit import Ints, inlined

_BITS = 63


def pack(tallies: Iterable[tuple[Ints, int]], shape: tuple[int, ...]) -> tuple[Ints, int, int]:
    """From each tally's amounts and limit: all amounts, all limits, and the guard bits."""
    amounts, limits, guards, shift = np.zeros(shape, np.int64), 0, 0, 0
    for added, limit in tallies:
        added = np.minimum(added, limit + 1)
        # An insertion adds two hops to a sum that is within its limit.
        width = (2 * int(added.max()) + limit).bit_length()
        if shift + width >= _BITS:
            raise OverflowError("the tallies' limits are too many or too large")
        amounts += added << shift
        limits |= limit << shift
        guards |= 1 << shift + width
        shift += width + 1
    return amounts, limits, guards


@inlined
def within(sums: int, limits: int, guards: int) -> bool:
    return ((limits | guards) - sums) & guards == guards


@inlined
def first_sum(sums: int, guards: int) -> int:
    return sums & (guards & -guards) - 1
