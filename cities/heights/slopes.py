"""How much each link climbs.

A tile's cells are far wider than a street, so the ground's heights are smoothed along the
network. Bridges and tunnels take no height from the ground, and so run straight between their
ends. Nothing is smoothed across a lift, whose two ends may be at any heights.
"""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_array, diags_array
from scipy.sparse.linalg import cg

from cities.arrays import Floats, offsets
from cities.heights.tiles import Tile, heights_at
from cities.streets.links import Links, Trait

_SMOOTHED_METRES = 40
_STAIRS_STIFFNESS = 0.1
"""Of a street's: a change of height between two streets is mostly in the stairs between them."""
_SAMPLED_METRES = 120
_LEAST_COVERED = 0.9


def rises(links: Links, tiles: Sequence[Tile]) -> NDArray[np.float32] | None:
    """Along each link and back. None if the tiles leave out too much of the network."""
    on_ground = ~links.are(Trait.OFF_GROUND | Trait.CARRIES)
    between = (links.metres // _SAMPLED_METRES).astype(int) * on_ground
    link = np.repeat(np.arange(len(links)), between)
    nth = np.arange(len(link)) - offsets(between)[link] + 1
    along = links.along[links.starts[link]] + links.metres[link] * nth / (between[link] + 1)
    samples = np.column_stack([np.interp(along, links.along, axis) for axis in links.points.T])

    ground = heights_at(tiles, np.concatenate([links.junction_points, samples]))
    if np.isfinite(ground).mean() < _LEAST_COVERED:
        return None
    # Some tiles hold the sea bed, which would drag a quay down.
    ground = np.maximum(ground, min(0, np.nanmedian(ground)))

    # Each link becomes a chain: its first junction, its samples, and its last junction.
    starts = offsets(between + 1)
    tails, heads = np.empty((2, starts[-1]), int)
    tails[starts[:-1]], heads[starts[1:] - 1] = links.junctions.T
    tails[starts[link] + nth] = heads[starts[link] + nth - 1] = np.arange(len(ground))[
        links.junction_count :
    ]
    owner = np.repeat(np.arange(len(links)), between + 1)
    metres = (links.metres / (between + 1))[owner]
    stiffness = np.select(
        [links.are(Trait.LIFT), links.are(Trait.STAIRS)], [0, _STAIRS_STIFFNESS], 1
    )
    heights = _smoothed(
        ground,
        np.stack([tails, heads]),
        pull=metres * on_ground[owner] / 2,
        springs=stiffness[owner] * _SMOOTHED_METRES**2 / np.maximum(metres, 2),
    )
    gains = heights[heads] - heights[tails]
    both_ways = [np.bincount(owner, np.maximum(sign * gains, 0)) for sign in (1, -1)]
    return np.column_stack(both_ways).astype(np.float32)


def _smoothed(ground: Floats, edges: NDArray[np.int_], pull: Floats, springs: Floats) -> Floats:
    """The heights at which the ground's pull on each edge's ends and its spring are in balance."""
    size = len(ground)
    weight = np.bincount(edges.ravel(), np.tile(pull, 2), size) * np.isfinite(ground) + 1e-3
    ground = np.where(np.isfinite(ground), ground, np.nanmedian(ground))
    coupling = csr_array((np.tile(springs, 2), (edges.ravel(), edges[::-1].ravel())), (size, size))
    diagonal = weight + coupling.sum(axis=1)
    system = diags_array(diagonal) - coupling
    heights, _ = cg(system, weight * ground, ground, rtol=1e-6, M=diags_array(1 / diagonal))
    return np.asarray(heights)
