"""The ways between any points for one profile: to the streets, along them, and off again."""

from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from cities.arrays import Flags, Floats, Ints
from cities.geo.plane import Plane
from cities.model import Point
from cities.streets.graph import Footholds, Graph
from cities.streets.joining import Joiner
from cities.streets.links import Links, Trait
from cities.streets.pace import DETOUR, WALK_METRES_PER_SECOND
from cities.streets.profiles import Profile
from cities.streets.relays import Relays
from cities.streets.ways import cost_within

ON_NETWORK_METRES = 80
"""A place this near a street is on it: the rest is its own yard or hall."""
_RESTRICTED_METRES = 50
"""How much nearer than a public street a private or gated way must be, for a place to use it."""
_ACROSS_METRES = 30
"""How much further than the edge of its square a path may be, for a place to join that too."""
_SEARCH_MARGIN_METRES = 750
_SLOW_CAR_METRES_PER_SECOND = 5
_REMEMBERED_POINTS = 50_000
_NOT_WANTED = -1
_LINK, _OFF_NETWORK = 2, 9


class Spots(NamedTuple):
    """How some points join the streets. The first rows are each point's nearest way onto them.

    From a square's edge one would have to walk round it, so such a point has a further row,
    for a path near by.
    """

    point: Ints
    position: Floats
    """In metres."""
    footholds: Footholds
    gap: Floats
    off_network: Floats
    """The gap where it is a guess, and else 0."""
    approach: Floats
    """The metres allowed for the gap; infinite where nothing can be reached from the point."""


class Router:
    def __init__(
        self, links: Links, plane: Plane, joiner: Joiner, islands: Ints, profile: Profile
    ) -> None:
        self._links, self._plane, self._joiner = links, plane, joiner
        mover, is_car = profile.mover, profile.mover == "car"
        self.graph = graph = Graph(links, islands, profile)
        self._relays = Relays(graph, links.hubs, mover) if mover in links.hubs else None
        self._pace = _SLOW_CAR_METRES_PER_SECOND if is_car else WALK_METRES_PER_SECOND
        first, last = links.junctions.T
        self._pieces = links.pieces(graph.usable)[first]
        self.main: Flags = graph.usable & graph.public & graph.main[first] & graph.main[last]
        """The links of the main network."""
        # An island that has no main network, being all private, is still walked.
        lacking = np.bincount(islands, graph.main)[islands[first]] == 0
        attached = np.isin(self._pieces, self._pieces[self.main]) | lacking
        allowed = joiner.indexed & (self.main if is_car else graph.usable & attached)
        self._handicap = np.where(allowed, _RESTRICTED_METRES * ~self.main, np.inf)
        self._outlines = links.are(Trait.OUTLINE)
        self._off_outlines = self._handicap + _ACROSS_METRES * self._outlines
        self.is_empty = not allowed.any()
        self._joined: dict[Point, list[list[float]]] = {}

    def spots(self, points: Sequence[Point]) -> Spots:
        known = self._joined = self._joined if len(self._joined) < _REMEMBERED_POINTS else {}
        if new := [point for point in dict.fromkeys(points) if point not in known]:
            position = self._plane.metres(np.array(new, dtype=float)[:, ::-1])
            nearest = self._join(position, self._handicap)
            own = [[row] for row in nearest.tolist()]
            if len(again := np.flatnonzero(self._outlines[nearest[:, _LINK].astype(int)])):
                others = self._join(position[again], self._off_outlines).tolist()
                for at, row in zip(again, others, strict=True):
                    own[at] += [] if row[_OFF_NETWORK] or self._outlines[int(row[_LINK])] else [row]
            known.update(zip(new, own, strict=True))
        each = [known[point] for point in points]
        twice = [at for at, joins in enumerate(each) if len(joins) > 1]
        rows = np.array([joins[0] for joins in each] + [each[at][1] for at in twice])
        footholds = Footholds(rows[:, _LINK].astype(int), rows[:, 3], rows[:, 4:6], rows[:, 6:8])
        return Spots(np.array([*range(len(each)), *twice]), rows[:, :2], footholds, *rows[:, 8:].T)

    def _join(self, position: Floats, handicap: Floats) -> Floats:
        """A row for each point, with the columns of `Spots` from `position` on."""
        link, share, gap, blocked, detour = self._joiner.join(position, handicap)
        off = blocked | (gap > ON_NETWORK_METRES)
        approach = np.where(off, np.maximum(gap * DETOUR, gap + detour), gap)
        return np.column_stack(
            [position, *self.graph.footholds(link, share), gap, gap * off, approach]
        )

    def takes_points_on(self, link: int) -> bool:
        return bool(np.isfinite(self._handicap[link]))

    def takes_points_at(self, nodes: NDArray[np.int32]) -> Flags:
        return self._joinable.take(nodes, mode="clip")

    @cached_property
    def _joinable(self) -> Flags:
        """By junction, with one more for every other node."""
        ends = self._links.junctions[np.isfinite(self._handicap)]
        return np.bincount(ends.ravel(), minlength=len(self.graph.main) + 1) > 0

    def costs(self, start: Footholds, end: Footholds, straight: Floats, limit: float) -> Floats:
        """Packed, from foothold to foothold. `limit` is in seconds.

        Near by is searched first, so that a day in the centre does not pay for the suburbs.
        """
        graph, relays = self.graph, self._relays
        joined = self._pieces[start.link, None] == self._pieces[end.link]
        if limit < np.inf:
            return graph.costs(
                start, end, np.where(joined, cost_within(np.array(limit)), _NOT_WANTED)
            )
        likely = cost_within((straight * DETOUR + _SEARCH_MARGIN_METRES) / self._pace)
        # All pairs of a row share one search, so each may as well have the longest's limit.
        likely = np.where(joined, likely, _NOT_WANTED).max(axis=1, keepdims=True)
        found = np.full(straight.shape, np.inf)

        def search(limits: Floats | float) -> Flags:
            missing = joined & np.isinf(found)
            if missing.any():
                more = graph.costs(start, end, np.where(missing, limits, _NOT_WANTED))
                np.minimum(found, more, out=found)
            return np.asarray(joined & np.isinf(found))

        missing = search(np.minimum(likely, relays.near) if relays else likely)
        if relays and (missing := search(relays.near)).any():
            rows, columns = (np.flatnonzero(missing.any(axis=axis)) for axis in (1, 0))
            block = np.ix_(rows, columns)
            relayed = relays.costs(start.some(rows), end.some(columns))
            found[block] = np.where(missing[block], relayed, found[block])
        search(np.inf)
        return found

    def line(self, start: Footholds, end: Footholds, seconds: float) -> list[Point]:
        """A quickest way between two footholds that is known to take no longer."""
        links, parts = self._links, []
        for link, *shares in self.graph.route(
            start, end, float(cost_within(np.array(seconds + 1)))
        ):
            own = slice(links.starts[link], links.starts[link + 1])
            along, points = links.along[own], links.points[own]
            first, last = along[0] + np.array(shares) * links.metres[link]
            between = along[(along > min(first, last) + 0.01) & (along < max(first, last) - 0.01)]
            stops = [first, *(between if first < last else between[::-1]), last]
            parts.append(np.column_stack([np.interp(stops, along, axis) for axis in points.T]))
        return [Point(lat, lon) for lon, lat in np.concatenate(parts).round(7).tolist()]
