"""From the ways that people walk and taxis drive to the links of a street network."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

import numpy as np

from cities.arrays import Ints, offsets
from cities.osm import access, roads
from cities.osm.elements import Element, Extract, Tags, has
from cities.osm.geometry import runs
from cities.streets.gates import written
from cities.streets.links import Links, Trait

_ANY_KMH = 255


class _Use(NamedTuple):
    """How a way, or a node along one, can be used."""

    traits: int
    rule: int
    kmh_forward: int
    kmh_back: int


_PLAIN_NODE = _Use(Trait.WALKED | Trait.STEP_FREE, 0, _ANY_KMH, _ANY_KMH)


class _Strand(NamedTuple):
    way: Element
    run: slice
    use: _Use


class _Uses:
    def __init__(self) -> None:
        self.rules = {"": 0}
        self._of_ways: dict[int, _Use] = {}

    def of_way(self, tags: Tags) -> _Use:
        # Ways with the same tags share one mapping.
        if id(tags) not in self._of_ways:
            traits, kmh = access.way_traits(tags), roads.taxi_kmh(tags)
            self._of_ways[id(tags)] = _Use(traits, self._rule(tags), *kmh)
        return self._of_ways[id(tags)]

    def of_node(self, tags: Tags) -> _Use:
        kmh = _ANY_KMH * roads.lets_taxis_through(tags)
        return _Use(access.node_traits(tags), self._rule(tags), kmh, kmh)

    def _rule(self, tags: Tags) -> int:
        return self.rules.setdefault(written(access.hours_of(tags)), len(self.rules))


def build_links(extract: Extract) -> Links | None:
    uses = _Uses()
    shapes = extract.ways + extract.relations
    strands = [
        strand
        for element in shapes
        if has(element.tags, "highway", "man_made", "railway", "amenity")
        for strand in _strands(element, uses.of_way(element.tags))
    ]
    if not any(strand.use.traits & Trait.WALKED for strand in strands):
        return None
    nodes = np.concatenate([way.nodes[run] for way, run, _ in strands])
    on_a_way = np.isin([node.id for node in extract.nodes], nodes)
    special = {
        node.id: use
        for node, is_on in zip(extract.nodes, on_a_way, strict=True)
        if is_on and (use := uses.of_node(node.tags)) != _PLAIN_NODE
    }
    return _cut_at_junctions(strands, nodes, special, list(uses.rules))


def _strands(element: Element, use: _Use) -> Iterator[_Strand]:
    """A square is walked along its outline, which errs on the slow side."""
    if use.traits & Trait.WALKED or use.kmh_forward or use.kmh_back:
        for way in (element, *element.members):
            for run in runs(way):
                yield _Strand(way, run, use)


def _cut_at_junctions(
    strands: list[_Strand], nodes: Ints, special: Mapping[int, _Use], rules: list[str]
) -> Links:
    points = np.concatenate([way.points[run] for way, run, _ in strands])
    sizes = [run.stop - run.start for _, run, _ in strands]
    owner = np.repeat(np.arange(len(strands)), sizes)
    # The doors and gates around a square do not stop anyone from crossing it.
    of_strands = np.array([strand.use for strand in strands], np.int32)
    is_special = np.isin(nodes, list(special)) & (of_strands[owner, 0] & Trait.OUTLINE.value == 0)

    _, number, shared = np.unique(nodes, return_inverse=True, return_counts=True)
    is_cut = (shared[number] > 1) | is_special
    bounds = offsets(sizes)
    is_cut[bounds[:-1]] = is_cut[bounds[1:] - 1] = True
    cuts = np.flatnonzero(is_cut)
    spans = np.column_stack([cuts[:-1], cuts[1:]])
    spans = spans[owner[spans[:, 0]] == owner[spans[:, 1]]]
    uses = of_strands[owner[spans[:, 0]]]
    ends = number[spans]

    # At a gate, a kerb or a lift, a link gets an end of its own, and a doorway to the node.
    link, side = np.nonzero(is_special[spans])
    rows = spans[link, side]
    ends[link, side] = len(shared) + np.arange(len(link))
    doorways = np.array([special[node] for node in nodes[rows].tolist()], np.int32).reshape(-1, 4)
    doorways[:, 0] = doorways[:, 0] & (uses[link, 0] | ~Trait.WALKED.value) | Trait.DOORWAY.value
    doorways[:, 2:] *= uses[link, 2:].any(axis=1, keepdims=True)
    ends = np.concatenate([ends, np.column_stack([ends[link, side], number[rows]])])
    uses = np.concatenate([uses, doorways])

    counts = spans[:, 1] - spans[:, 0] + 1
    along = np.arange(counts.sum()) + np.repeat(spans[:, 0] - offsets(counts)[:-1], counts)
    return Links(
        points[np.concatenate([along, np.repeat(rows, 2)])],
        offsets(np.concatenate([counts, np.full(len(rows), 2)])),
        np.unique(ends, return_inverse=True)[1].reshape(-1, 2),
        traits=uses[:, 0].astype(np.uint16),
        rule=uses[:, 1].copy(),
        rules=np.array(rules),
        kmh=uses[:, 2:].astype(np.uint8),
    )
