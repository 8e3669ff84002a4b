"""What a line asks for, going by example lines and by no rule.

For each intent, such as "skip" or "?hours", a logistic regression weighs the line's words and
concepts. `make weights` learns `gist.npz` from the lines in `benchmarks/lines/examples`.
"""

from collections.abc import Iterable, Iterator, Sequence
from functools import cache
from itertools import combinations, groupby, pairwise
from math import prod, sqrt
from pathlib import Path
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from bot.reading.tokens import Token, Tokeniser

WEIGHTS = Path(__file__).with_suffix(".npz")
LIKELY = 0.5
CERTAIN = 0.8
STEP = 0.25
"""Weights are stored as whole multiples of it."""

_MASKED = ("place", "town", "time", "number", "length", "money", "km", "date")
_BETWEEN_CLAUSES = ("comma", "period", "query", "but", "because", "oops")
_IN_PASSING = ("?thanks", "offer")
"""Beside another intent, thanks and circumstances ask for nothing."""
_PIECE = 4
_SIGN = 0.5


class _Model(NamedTuple):
    rows: dict[str, int]
    intents: list[str]
    weights: NDArray[np.int8]
    biases: NDArray[np.float64]

    def weights_of(self, names: Iterable[str]) -> NDArray[np.floating]:
        """A row for each of them that it knows."""
        return self.weights[[self.rows[name] for name in names if name in self.rows]] * STEP


@cache
def _model() -> _Model:
    with np.load(WEIGHTS) as file:
        rows = {name: row for row, name in enumerate(file["features"].item().decode().split("\n"))}
        return _Model(rows, file["intents"].tolist(), file["weights"], file["biases"])


def has_examples(code: str) -> bool:
    return f"{code} ^" in _model().rows


class Gist:
    def __init__(self, line: Tokeniser, tokens: Sequence[Token], part: range | None = None) -> None:
        self._line, self._tokens, model = line, tokens, _model()
        weights = model.weights_of(features(line, tokens, part))
        odds = weights.sum(axis=0) / sqrt(len(weights)) + model.biases
        self.chances = dict(zip(model.intents, (1 / (1 + np.exp(-odds))).tolist(), strict=True))
        """Of each intent."""
        if any(chance > LIKELY for one, chance in self.chances.items() if one not in _IN_PASSING):
            self.chances |= dict.fromkeys(_IN_PASSING, 0.0)
        self.intents = {intent for intent, chance in self.chances.items() if chance > LIKELY}
        self.certainty = prod(max(chance, 1 - chance) for chance in self.chances.values())
        """That the line asks for all of `intents`, and for nothing else."""

    def rests_on(self, token: Token) -> bool:
        """Whether the examples make its word, or its concept, a sign of one of `intents`."""
        model, first = _model(), self._line.words[token.first]
        names = (f"{self._line.lexicon.code} {first.plain}", _concept(token))
        weights = model.weights_of(names).sum(axis=0)
        return any(weights[model.intents.index(one)] >= _SIGN for one in self.intents)

    def span(self, tokens: Sequence[Token]) -> range:
        """Their words, with the fillers on either side."""
        first, after = min(one.first for one in tokens), max(one.after for one in tokens)
        start = max((one.after for one in self._tokens if one.after <= first), default=0)
        stops = (one.first for one in self._tokens if one.first >= after)
        return range(start, min(stops, default=len(self._line.words)))

    def of_part(self, part: range) -> "Gist":
        return Gist(self._line, [one for one in self._tokens if one.first in part], part)


def features(line: Tokeniser, tokens: Sequence[Token], part: range | None = None) -> set[str]:
    """Words count only in their own language, and concepts in all. No name or number counts."""
    words = [word.plain for word in line.words]
    for token in (token for token in tokens if token.kind in _MASKED):
        words[token.first : token.after] = [""] * (token.after - token.first)
        words[token.first] = _concept(token).upper()
    spelt = _spelt(["^", *filter(None, words[part.start : part.stop] if part else words), "$"])
    return {*(f"{line.lexicon.code} {one}" for one in spelt), *_meant(tokens)}


def _spelt(words: list[str]) -> Iterator[str]:
    yield from words
    yield from map(" ".join, pairwise(words))
    for word in (f"<{word}>" for word in words if word.islower()):
        yield from (f"~{word[at : at + _PIECE]}" for at in range(len(word) - _PIECE + 1))


def _meant(tokens: Sequence[Token]) -> Iterator[str]:
    concepts = [_concept(token) for token in tokens if token.kind != "unknown"]
    yield from concepts
    yield from (f"{token.kind}:{token.value}" for token in tokens if token.kind != "place")
    yield from map(">".join, pairwise(["^", *concepts, "$"]))
    yield from (f"{concept}?" for concept in concepts if "query" in concepts)
    yield from (f"{concept}*{concepts.count(concept)}" for concept in concepts)
    for _, group in groupby(tokens, lambda token: token.kind in _BETWEEN_CLAUSES):
        clause = list(group)
        tones = {f"_{tone}" for token in clause for tone in token.tones if tone}
        yield from tones
        yield from map("+".join, combinations(sorted({*map(_concept, clause), *tones}), 2))


def _concept(token: Token) -> str:
    if token.places and token.place.is_origin:
        return "hub"
    return f"{token.kind}:{token.value}" if token.kind in ("pace", "do", "clock") else token.kind
