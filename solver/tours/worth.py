"""What each place is worth to the search, as whole numbers."""

from collections import Counter, defaultdict
from collections.abc import Collection, Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction
from math import isclose
from typing import Self

from solver.asking.guiding import MOST_HOP_POINTS, Tolls, kind_of
from solver.asking.request import Request
from solver.kernel.problem import FADING_STEPS, FADING_UNIT

_VOTE_PARTS = 720_720
"""Divisible by every number up to 16, so that many wishes of one member are counted exactly."""
_EXACT_WISHES = 16
_MOST_DECIMALS = 4
_FINEST = 10**12
_AS_GOOD_AS_EXACT = 10**8
_MOST_SUPPORT = 9
"""More than one member's votes can add up to."""
_GUIDED_PARTS = 100
"""Scores are made this much finer, so that a toll can be a small share of one."""


@dataclass(frozen=True)
class Worth:
    scores: tuple[int, ...]
    """By node, as the first of its kind."""
    voters: tuple[tuple[int, ...], ...]
    vote: int
    """What a member's first wish counts."""
    exact: bool
    """The whole numbers rank days just as the scores and votes do."""
    kinds: list[list[int]] = field(default_factory=list)
    """The nodes of each kind."""
    fading: dict[int, int] = field(default_factory=dict)
    """By node: the part of its score that counts less for each better one of its kind."""
    unit: float = 1
    """What a score of 1 comes to."""

    @classmethod
    def of(cls, request: Request, nodes: Sequence[str | None], tolls: Tolls) -> Self:
        members = len(request.ballots.wishes) if request.ballots else 0
        room = _ceiling(request) // max(1, members * _MOST_SUPPORT * _VOTE_PARTS)
        worths = [0 if place is None else request.worth(place) for place in nodes]
        unscored = worths.count(0) - nodes.count(None)
        largest = room // (len(nodes) * (unscored + 1))
        scores, exact = _whole_scores(worths, min(max(1, largest), _FINEST))
        # A place that scores nothing is still worth adding where it costs nothing else.
        scores = [max(1, score * (unscored + 1)) for score in scores]
        plain = cls(tuple(scores), (), _VOTE_PARTS, exact, unit=max(scores) / (max(worths) or 1))
        if request.trip.preset:
            plain = plain._guided(request, nodes, tolls)
            scores = [abs(score) + plain.fading.get(n, 0) for n, score in enumerate(plain.scores)]
            scores.append(MOST_HOP_POINTS * round(tolls.a_point * plain.unit))
        if not request.ballots:
            return plain
        # All scores together weigh less than one part of a vote, so they only break ties.
        vote = _VOTE_PARTS * (sum(scores) + 1)
        voters, extras = _votes(request, nodes)
        exact &= all(len(voter) <= _EXACT_WISHES for voter in voters)
        exact &= all((extra * _VOTE_PARTS).denominator == 1 for extra in extras)
        totals = (s + round(extra * vote) for s, extra in zip(plain.scores, extras, strict=True))
        return replace(plain, scores=tuple(totals), voters=voters, vote=vote, exact=exact)

    def _guided(self, request: Request, nodes: Sequence[str | None], tolls: Tolls) -> Self:
        """With each sight's toll taken off, and its kind noted. Sights that are done count too."""
        scale = _GUIDED_PARTS * FADING_UNIT
        places, unit = request.places, scale * self.unit
        done = Counter(kind_of(places[place], request) for place in request.done if place in places)
        scores, fading, kinds = [scale * score for score in self.scores], {}, defaultdict(list)
        for node, place in enumerate(nodes):
            if place is None:
                continue
            if kind := kind_of(places[place], request):
                kinds[kind].append(node)
                scores[node] = fading[node] = FADING_UNIT * (
                    scores[node] // FADING_UNIT // (1 + done[kind])
                )
            scores[node] -= round(tolls[place] * unit)
        return replace(
            self, scores=tuple(scores), kinds=list(kinds.values()), fading=fading, unit=unit
        )

    def of_all(self, visited: Collection[int]) -> int:
        counts = Counter(sum(node in visited for node in voter) for voter in self.voters)
        votes = sum(
            n * (self.vote // k) for count, n in counts.items() for k in range(1, count + 1)
        )
        faded = sum(self._faded([n for n in kind if n in visited]) for kind in self.kinds)
        return votes + sum(self.scores[node] for node in visited) - faded

    def gains(self, visited: Collection[int]) -> list[int]:
        """By node: what adding it would bring, or what a visited one brings now."""
        gains = list(self.scores)
        for voter in self.voters:
            count = sum(node in visited for node in voter)
            for node in voter:
                gains[node] += self.vote // (count + (node not in visited))
        for kind in self.kinds:
            held = {node for node in kind if node in visited}
            now = self._faded(held)
            for node in kind if held else ():
                gains[node] -= abs(self._faded(held ^ {node}) - now)
        return gains

    def _faded(self, nodes: Collection[int]) -> int:
        """What these sights lose by being of one kind."""
        shares = sorted((self.fading[node] for node in nodes), reverse=True)
        return sum(share - share // min(k, FADING_STEPS) for k, share in enumerate(shares, 1))


def _ceiling(request: Request) -> int:
    """The kernel multiplies the total worth by the count of must-sees, twice, within 64 bits."""
    finer = 4 * _GUIDED_PARTS * FADING_UNIT if request.trip.preset else 1
    return 2**61 // (len(request.musts) + 3) ** 2 // finer // (1 + len(request.breaks)) ** 2


def _whole_scores(scores: Sequence[float], largest: int) -> tuple[list[int], bool]:
    """Scaled by the least power of ten that makes them whole, or else as finely as may be."""
    for decimals in range(_MOST_DECIMALS + 1):
        scaled = [score * 10**decimals for score in scores]
        whole = all(isclose(value, round(value), rel_tol=1e-12) for value in scaled)
        if whole and max(scaled) <= largest:
            return [round(value) for value in scaled], True
    return [round(score / max(scores) * largest) for score in scores], largest >= _AS_GOOD_AS_EXACT


def _votes(
    request: Request, nodes: Sequence[str | None]
) -> tuple[tuple[tuple[int, ...], ...], list[Fraction]]:
    node_of = {place: node for node, place in enumerate(nodes) if place is not None}
    wishes = request.ballots.wishes.values()
    voters = (tuple(node_of[place] for place in wanted if place in node_of) for wanted in wishes)
    extras = [request.ballots.extras.get(place or "", Fraction()) for place in nodes]
    return tuple(voter for voter in voters if voter), extras
