"""The quickest ways between points along the links of a street network.

A junction off the main network, behind a private way or a gate that may be shut, has two nodes:
one for leaving and one for arriving. No edge leads from the second kind to the main network or
from there to the first, so such ways serve the places behind them and are never a short cut.
"""

from collections import OrderedDict
from functools import cached_property
from itertools import pairwise
from threading import Lock
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_array
from scipy.sparse.csgraph import dijkstra

from cities.arrays import Flags, Floats, Ints, offsets
from cities.streets.links import Links, Trait, pieces_of
from cities.streets.profiles import Profile, link_costs
from cities.streets.ways import part_of

_CACHED_NODES = 4_000_000
_NO_LINK = -1


class Footholds(NamedTuple):
    """Where some points join the streets."""

    link: Ints
    share: Floats
    """How far along the link, from 0 to 1."""
    leaving: Floats
    """The costs to the link's two ends."""
    arriving: Floats
    """The costs from them."""

    def some(self, rows: Any) -> "Footholds":
        return Footholds(*(column[rows] for column in self))


class Tree(NamedTuple):
    """The nodes that a search reached, in order, and their costs."""

    limit: float
    nodes: NDArray[np.int32]
    costs: Floats

    def at(self, nodes: Ints) -> Floats:
        found = np.minimum(self.nodes.searchsorted(nodes.astype(np.int32)), len(self.nodes) - 1)
        return np.where(self.nodes[found] == nodes, self.costs[found], np.inf)


class _Edges:
    """Edges with one spare node, which each search joins to the ends of its own link."""

    def __init__(self, tails: Ints, heads: Ints, costs: Floats, links: Ints, size: int) -> None:
        order = np.argsort(tails, kind="stable")
        rows = offsets(np.append(np.bincount(tails, minlength=size), 2)).astype(np.int32)
        heads = np.append(heads[order], [0, 0]).astype(np.int32)
        # Built from its parts, as scipy would otherwise add up two streets between one pair.
        self._matrix = csr_array((np.append(costs[order], [0, 0]), heads, rows), (size + 1,) * 2)
        self._links = links[order].astype(np.int32)
        self._lock = Lock()
        self.spare = size

    def search(self, nodes: Ints, costs: Floats, limit: float, *, traced: bool = False) -> Any:
        with self._lock:
            self._matrix.indices[-2:], self._matrix.data[-2:] = nodes, costs
            return dijkstra(
                self._matrix, indices=self.spare, limit=limit, return_predecessors=traced
            )  # type: ignore[call-overload]

    def link_between(self, tail: int, head: int) -> int:
        own = slice(*self._matrix.indptr[tail : tail + 2])
        costs = np.where(self._matrix.indices[own] == head, self._matrix.data[own], np.inf)
        return int(self._links[own][costs.argmin()])


class Graph:
    """Costs are packed, as in `cities.streets.ways`."""

    def __init__(self, links: Links, islands: Ints, profile: Profile) -> None:
        self._ends = links.junctions
        self._costs = link_costs(links, profile.mover)
        self._shut = np.isin(links.rule, list(profile.gates.shut))
        self.usable: Flags = np.isfinite(self._costs[:, 0]) | np.isfinite(self._costs[:, 1])
        self.public = np.isin(links.rule, [0, *profile.gates.open]) & ~links.are(Trait.PRIVATE)
        self.public |= profile.mover == "car"  # Its speeds already say where it may go.
        self.main = self._main_junctions(links, islands)
        self._behind = np.flatnonzero(~self.main & self._touched(self.usable))
        self._arrival = np.arange(len(islands))
        self._arrival[self._behind] = len(islands) + np.arange(len(self._behind))
        self.size = len(islands) + len(self._behind)
        self._trees: OrderedDict[tuple[int, float, bool], Tree] = OrderedDict()
        self._cached = 0

    def _touched(self, links: Flags) -> Flags:
        return np.bincount(self._ends[links].ravel(), minlength=len(self.main)) > 0

    def _main_junctions(self, links: Links, islands: Ints) -> Flags:
        """The longest piece of each island within which anyone can get there and back."""
        link, back = np.nonzero(np.isfinite(self._costs) & self.public[:, None])
        tails, heads = self._ends[link, back], self._ends[link, 1 - back]
        pieces = pieces_of(np.column_stack([tails, heads]), len(islands), both_ways=True)
        within = pieces[tails] == pieces[heads]
        lengths = np.bincount(pieces[tails], links.metres[link] * within, len(islands))[pieces]
        longest = np.zeros(len(islands))
        np.maximum.at(longest, islands, lengths)
        main: Flags = (lengths == longest[islands]) & (lengths > 0)
        return main

    def _edges(self) -> tuple[Ints, Ints, Floats, Ints]:
        link, back = np.nonzero(np.isfinite(self._costs))
        tails, heads = self._ends[link, back], self._ends[link, 1 - back]
        costs = self._costs[link, back]
        out = ~self.main[tails] | (self.main[heads] & self.public[link])
        into = ~self.main[heads] & ~self._shut[link]
        count = len(self._behind)
        return (
            np.concatenate([tails[out], self._arrival[tails[into]], self._behind]),
            np.concatenate([heads[out], self._arrival[heads[into]], self._arrival[self._behind]]),
            np.concatenate([costs[out], costs[into], np.zeros(count)]),
            np.concatenate([link[out], link[into], np.full(count, _NO_LINK)]),
        )

    @cached_property
    def _forward(self) -> _Edges:
        return _Edges(*self._edges(), self.size)

    @cached_property
    def _backward(self) -> _Edges:
        tails, heads, costs, links = self._edges()
        return _Edges(heads, tails, costs, links, self.size)

    def footholds(self, link: Ints, share: Floats) -> Footholds:
        shares, costs = np.column_stack([share, 1 - share]), self._costs[link]
        entering = np.where(self._shut[link, None], np.inf, costs)
        return Footholds(link, share, part_of(costs[:, ::-1], shares), part_of(entering, shares))

    def _gateways(self, footholds: Footholds, *, arriving: bool) -> tuple[Ints, Floats]:
        ends = self._ends[footholds.link]
        return (self._arrival[ends], footholds.arriving) if arriving else (ends, footholds.leaving)

    def tree(self, footholds: Footholds, row: int, limit: float, *, backward: bool = False) -> Tree:
        """From one foothold, or backward to it. It may reach beyond the limit."""
        key = int(footholds.link[row]), float(footholds.share[row]), backward
        if tree := self._trees.pop(key, None):
            self._cached -= len(tree.nodes)
        if not tree or tree.limit < limit:
            edges = self._backward if backward else self._forward
            costs = edges.search(*self._gateways(footholds.some(row), arriving=backward), limit)
            nodes = np.flatnonzero(costs < np.inf).astype(np.int32)
            tree = Tree(limit, nodes, costs[nodes])
        self._trees[key] = tree
        self._cached += len(tree.nodes)
        while self._cached > _CACHED_NODES:
            self._cached -= len(self._trees.popitem(last=False)[1].nodes)
        return tree

    def from_junction(self, junction: int) -> Floats:
        """The cost to every node."""
        return np.asarray(self._forward.search(np.full(2, junction), np.zeros(2), np.inf))

    def costs(self, sources: Footholds, targets: Footholds, limits: Floats) -> Floats:
        """Infinite beyond each pair's limit. A pair whose limit is below 0 is not searched for."""
        rows, columns = (np.flatnonzero((limits >= 0).any(axis=axis)) for axis in (1, 0))
        found = np.full(limits.shape, np.inf)
        backward = len(columns) < len(rows)
        roots, leaves = (targets, sources) if backward else (sources, targets)
        table, bounds = (found.T, limits.T) if backward else (found, limits)
        nodes, last_bit = self._gateways(leaves, arriving=not backward)
        for root in (columns if backward else rows).tolist():
            tree = self.tree(roots, root, bounds[root].max(), backward=backward)
            table[root] = np.minimum(*(tree.at(nodes) + last_bit).T)
        a, b = np.nonzero(sources.link[:, None] == targets.link)
        found[a, b] = np.minimum(found[a, b], self._along(sources.some(a), targets.some(b)))
        return np.where(found <= limits, found, np.inf)

    def _along(self, sources: Footholds, targets: Footholds) -> Floats:
        """For pairs that are on one link."""
        ahead = targets.share - sources.share
        return part_of(self._costs[sources.link, (ahead < 0).astype(int)], abs(ahead))

    def route(
        self, source: Footholds, target: Footholds, limit: float
    ) -> list[tuple[int, float, float]]:
        """The links of a quickest way within the limit, each from one share to another."""
        edges, first, last = self._forward, int(source.link[0]), int(target.link[0])
        (outs,), (first_bit,) = self._gateways(source, arriving=False)
        (ins,), (last_bit,) = self._gateways(target, arriving=True)
        costs, before = edges.search(outs, first_bit, limit, traced=True)
        arrivals = costs[ins] + last_bit
        if first == last and self._along(source, target)[0] <= arrivals.min():
            return [(first, source.share[0], target.share[0])]
        nodes = [ins[arrivals.argmin()]]
        while before[nodes[-1]] != edges.spare:
            nodes.append(before[nodes[-1]])
        nodes.reverse()
        left_by = np.where(outs == nodes[0], first_bit, np.inf).argmin()
        route = [(first, source.share[0], float(left_by))]
        for tail, head in pairwise(nodes):
            if (link := edges.link_between(tail, head)) != _NO_LINK:
                start = self._ends[link, 0]
                route.append(
                    (link, 0, 1) if tail in (start, self._arrival[start]) else (link, 1, 0)
                )
        return [*route, (last, float(arrivals.argmin()), target.share[0])]
