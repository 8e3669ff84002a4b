"""Learns the weights of `bot.reading.gist` from the example lines: `make weights`."""

import random
import tempfile
from collections.abc import Iterator
from functools import cache
from pathlib import Path

import numpy as np
from sklearn.feature_extraction.text import CountVectorizer
from sklearn.linear_model import LogisticRegression
from sklearn.preprocessing import normalize

from benchmarks.data import DATA
from benchmarks.lines.labels import EXAMPLES, LANGUAGES, Line, intents, lines_in
from bot.reading.gist import STEP, WEIGHTS, features
from bot.reading.lexicon import FILLER
from bot.reading.places import names_in
from bot.reading.tokens import Tokeniser, likelier
from cities.index import CityIndex
from tests.support.shared_cities import SharedCities

_LOOSENESS = 100
_SMALLEST_WEIGHT = 0.3
_FEWEST_LINES = 20
_JOINED_SHARE = 0.15


def joined(lines: list[Line]) -> Iterator[Line]:
    """Few examples hold several wishes, so short ones are strung together."""
    dice = random.Random(0)
    for language in LANGUAGES:
        plain = [
            line
            for line in lines
            if line.language == language
            and len(line.text.split()) < 8
            and not any(sign in line.right for sign in ("/", "ask", "offer", "other"))
        ]
        for _ in range(int(_JOINED_SHARE * len(lines) / len(LANGUAGES))):
            parts = dice.sample(plain, dice.choice((2, 2, 3)))
            text = dice.choice((", ", ". ")).join(part.text for part in parts)
            yield Line(language, text, " ".join(part.right for part in parts))


def learn(lines: list[Line], city) -> dict[str, np.ndarray]:
    names, towns = [names_in(city)], CityIndex.of([city])

    @cache
    def described(line: Line) -> set[str]:
        words = Tokeniser(line.text, likelier(line.text, line.language), names, towns)
        return features(words, [token for token in words.tokens() if token.kind != FILLER])

    columns = CountVectorizer(analyzer=described, min_df=2).fit(lines)
    lines = [*lines, *joined(lines)]
    table = normalize(columns.transform(lines))
    ways = [[intents(way) for way in line.right.split(" / ")] for line in lines]
    every = [intent for way in ways for intent in way[0]]
    models = {}
    for intent in sorted(one for one in set(every) if every.count(one) >= _FEWEST_LINES):
        is_meant = [intent in way[0] for way in ways]
        # A line counts against no intent that is as right as its first.
        counts = [intent in way[0] or not any(intent in one for one in way) for way in ways]
        model = LogisticRegression(C=_LOOSENESS, solver="liblinear")
        models[intent] = model.fit(table, is_meant, sample_weight=np.array(counts, float))
    weights = np.array([model.coef_[0] for model in models.values()]).T
    weights[abs(weights) < _SMALLEST_WEIGHT] = 0
    return {
        "features": np.array("\n".join(columns.get_feature_names_out()).encode()),
        "intents": np.array(list(models)),
        "weights": np.clip(np.round(weights / STEP), -127, 127).astype(np.int8),
        "biases": np.array([model.intercept_[0] for model in models.values()]),
    }


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        monaco = SharedCities(DATA / "cities", Path(folder))("monaco")
    np.savez_compressed(WEIGHTS, **learn(list(lines_in(EXAMPLES)), monaco))
