"""The stored form of a street network: links, each a piece of street between two junctions."""

from dataclasses import dataclass, field, fields, replace
from enum import IntFlag
from functools import cached_property
from pathlib import Path
from typing import Any, Self

import numpy as np
import shapely
from numpy.typing import NDArray
from scipy.sparse import csr_array
from scipy.sparse.csgraph import connected_components

from cities.arrays import (
    Flags,
    Floats,
    Ints,
    load_arrays,
    offsets,
    pack_degrees,
    store_arrays,
    unpack_degrees,
)
from cities.geo.plane import Plane, step_lengths

_FORMAT = 2


class Trait(IntFlag):
    """What a link is like. The numbers are stored."""

    WALKED = 1
    STAIRS = 2
    STEP_FREE = 4
    COVERED = 8
    """In a tunnel or on another floor: a place above or below it has no door onto it."""
    PRIVATE = 16
    """Or unfit for walking: only for getting to or from a place that lies behind it."""
    OFF_GROUND = 32
    """A bridge, a tunnel or a floor, whose height is not the ground's."""
    CARRIES = 64
    """An escalator or a lift, which does the climbing."""
    LIFT = 128
    STEEP = 256
    ONLY_FORWARD = 512
    ONLY_BACKWARD = 1024
    DOORWAY = 2048
    """Of no length: it joins a way to a gate, a kerb or a lift, and has that node's rules."""
    OUTLINE = 4096
    """The edge of a square or a car park, which stands for the whole of it."""


@dataclass(frozen=True)
class Links:
    """A field that is None is not known, as in a layer of format 1."""

    points: Floats
    """Longitude and latitude along every link, one link after another."""
    starts: Ints
    """Link `i` runs through `points[starts[i]:starts[i + 1]]`."""
    junctions: Ints
    """The two ends of each link."""
    traits: NDArray[np.uint16]
    rule: NDArray[np.int32]
    """For each link, which of `rules` says when it is open. Rule 0 is always."""
    rules: NDArray[np.str_]
    kmh: NDArray[np.uint8] | None = None
    """A taxi's speed along each link and back; 0 where it may not drive."""
    rises: NDArray[np.float32] | None = None
    """The metres of climb along each link and back."""
    obstacles: NDArray[np.uint8] | None = None
    """Waters, walls, railways and motorways: one collection in WKB, in degrees."""
    hubs: dict[str, NDArray[Any]] = field(default_factory=dict)
    """What `cities.streets.relays` worked out for a large city."""

    def __len__(self) -> int:
        return len(self.junctions)

    @property
    def junction_count(self) -> int:
        return int(self.junctions.max(initial=-1)) + 1

    def are(self, trait: Trait) -> Flags:
        return (self.traits & trait.value).astype(bool)

    @cached_property
    def along(self) -> Floats:
        """The metres up to each point, if the links were laid end to end."""
        steps = step_lengths(self.points)
        steps[self.starts[1:-1] - 1] = 0
        return np.concatenate([[0], np.cumsum(steps)])

    @cached_property
    def metres(self) -> Floats:
        return self.along[self.starts[1:] - 1] - self.along[self.starts[:-1]]

    @cached_property
    def junction_points(self) -> Floats:
        points = np.empty((self.junction_count, 2))
        points[self.junctions[:, 0]] = self.points[self.starts[:-1]]
        points[self.junctions[:, 1]] = self.points[self.starts[1:] - 1]
        return points

    def lines(self, plane: Plane) -> NDArray[np.object_]:
        owners = np.repeat(np.arange(len(self)), np.diff(self.starts))
        return np.asarray(shapely.linestrings(plane.metres(self.points), indices=owners))

    def pieces(self, among: Flags) -> Ints:
        """For each junction, the number of the piece that those links make it part of."""
        return pieces_of(self.junctions[among], self.junction_count)

    def only(self, kept: Flags) -> Self:
        sizes = np.diff(self.starts)
        _, junctions = np.unique(self.junctions[kept], return_inverse=True)
        return replace(
            self,
            points=self.points[np.repeat(kept, sizes)],
            starts=offsets(sizes[kept]),
            junctions=junctions.reshape(-1, 2),
            traits=self.traits[kept],
            rule=self.rule[kept],
            kmh=None if self.kmh is None else self.kmh[kept],
            rises=None if self.rises is None else self.rises[kept],
            hubs={},
        )

    def store(self, folder: Path) -> Path:
        arrays = {each.name: getattr(self, each.name) for each in fields(self)}
        arrays |= {f"hubs.{name}": array for name, array in arrays.pop("hubs").items()}
        arrays |= {name: arrays[name].astype(np.int32) for name in ("starts", "junctions")}
        arrays["points"] = pack_degrees(self.points)
        known = {name: array for name, array in arrays.items() if array is not None}
        return store_arrays(folder, ".streets.npz", _FORMAT, known)

    @classmethod
    def load(cls, path: Path) -> Self:
        arrays = load_arrays(path, _FORMAT)
        if "stairs" in arrays:
            arrays = _from_format_1(arrays)
        hubs = {name[5:]: arrays.pop(name) for name in list(arrays) if name.startswith("hubs.")}
        return cls(points=unpack_degrees(arrays.pop("points")), hubs=hubs, **arrays)


def _from_format_1(arrays: dict[str, NDArray[Any]]) -> dict[str, NDArray[Any]]:
    traits = np.full(len(arrays["stairs"]), Trait.WALKED.value, np.uint16)
    traits[arrays.pop("stairs")] |= Trait.STAIRS.value
    traits[arrays.pop("step_free")] |= Trait.STEP_FREE.value
    traits[arrays.pop("covered")] |= (Trait.COVERED | Trait.OFF_GROUND).value
    rule = np.zeros(len(traits), np.int32)
    return arrays | {"traits": traits, "rule": rule, "rules": np.array([""])}


def pieces_of(edges: Ints, size: int, *, both_ways: bool = False) -> Ints:
    """With `both_ways`, edges are one-way, and a piece is what can be reached and left again."""
    graph = csr_array((np.ones(len(edges)), tuple(edges.T)), shape=(size, size))
    _, labels = connected_components(graph, connection="strong" if both_ways else "weak")
    return np.asarray(labels, np.int64)
