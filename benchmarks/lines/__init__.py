"""Typed lines: what the real bot makes of them, how fast, and dates beside other libraries."""

import asyncio
import sys
import tempfile
from collections import Counter
from pathlib import Path

from benchmarks.data import DATA
from benchmarks.lines import dates, speed
from benchmarks.lines.chat import verdicts
from benchmarks.lines.labels import EXAMPLES, HELD_OUT, LANGUAGES, Line, lines_in
from cities.names import fold
from tests.support.shared_cities import SharedCities


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        cities = SharedCities(DATA / "cities", Path(folder))
        monaco = cities("monaco")
        judged = asyncio.run(verdicts(cities.data, list(lines_in(HELD_OUT))))
        report("Held out", judged)
        # Short lines such as "thanks" recur by chance.
        known = {(line.language, fold(line.text)) for line in lines_in(EXAMPLES)}
        report(
            "Not among the examples",
            [it for it in judged if (it[0].language, fold(it[0].text)) not in known],
        )
        speed.report(monaco)
    dates.report()
    for line, verdict in judged:
        if verdict in ("misread", "deadline"):
            print(f"{verdict}: {line.text} (meant: {line.right})", file=sys.stderr)


def report(name: str, judged: list[tuple[Line, str]]) -> None:
    print(f"\n| {name} | Lines | Done as meant | Asked or declined | Misread | of them deadlines |")
    print("|---|--:|--:|--:|--:|--:|")
    for language in (*LANGUAGES, "all"):
        count = Counter(verdict for line, verdict in judged if language in (line.language, "all"))
        total, misread = count.total(), count["misread"] + count["deadline"]
        shares = (f"{part / total:.1%}" for part in (count["done"], count["asked"], misread))
        print("|", " | ".join((language, str(total), *shares, str(count["deadline"]))), "|")
