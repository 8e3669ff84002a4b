"""The time to read a line when giro has 300 cities."""

import random
import time
from contextlib import suppress

import numpy as np

from benchmarks.lines.labels import HELD_OUT, lines_in
from bot.reading.lexicon import lexicon
from bot.reading.line import LONGEST_LINE, read_line
from bot.reading.result import Context
from cities.base import InputError
from cities.index import CityEntry, CityIndex
from cities.model import City
from solver.trip import Trip
from tests.support.fixtures import TUESDAY_MORNING

_CITIES = 300
_SYLLABLES = "ba ri mo na co li va ten sor gen ul tra mar pel do stad burg".split()  # noqa: SIM905


def report(city: City) -> None:
    dice, entry = random.Random(0), CityEntry.of(city)

    def name() -> str:
        return "".join(dice.choices(_SYLLABLES, k=dice.randint(2, 4))).capitalize()

    others = (
        entry.but(id=f"c{n}", name=name(), names={code: name() for code in ("de", "fr", "it")})
        for n in range(_CITIES - 1)
    )
    index, trip = CityIndex([entry, *others]), Trip(city=city.id, origin=city.origins[0].id)
    stops = tuple(place.id for place in city.sights[:8])

    def milliseconds(language: str, line: str) -> float:
        context = Context(city, trip, TUESDAY_MORNING, language, stops, screen="plan", cities=index)
        start = time.process_time()
        with suppress(InputError):
            read_line(line, context)
        return 1000 * (time.process_time() - start)

    lines = [(line.language, line.text) for line in lines_in(HELD_OUT)]
    words = [(code, sorted(lexicon(code).vocabulary)) for code in ("en", "de")]
    salads = [
        (code, " ".join(dice.choices([*known, *(name() for _ in range(200))], k=99))[:LONGEST_LINE])
        for code, known in words * 25
    ]
    for line in lines[:50]:
        milliseconds(*line)
    print("\n| CPU ms a line | Median | 99th percentile | Slowest |\n|---|--:|--:|--:|")
    for title, some in (("Held out", lines), ("500 characters of random words", salads)):
        figures = np.percentile([milliseconds(*line) for line in some], [50, 99, 100])
        print("|", title, "|", " | ".join(f"{figure:.1f}" for figure in figures), "|")
