"""The public orienteering instances as `solver.Problem` documents, and a check of any route."""

import csv
import math
from dataclasses import dataclass, replace
from itertools import pairwise
from pathlib import Path
from typing import Any

Document = dict[str, Any]

SETS = {
    "tsiligirides": "Tsiligirides",
    "solomon-100": "Solomon 100",
    "cordeau-1-10": "Cordeau 1-10",
}

# Units in one unit of distance. The sets with windows are published with these roundings.
_UNITS = {"tsiligirides": 100_000, "solomon-100": 10, "cordeau-1-10": 100}


@dataclass(frozen=True)
class Instance:
    set: str
    name: str
    document: Document
    optimum: int
    paper_score: int | None

    def gap(self, score: int) -> float:
        """In percent of the optimum."""
        return 100 * (self.optimum - score) / self.optimum


def load_instances(folder: Path) -> list[Instance]:
    with (folder / "best_known.csv").open(newline="") as file:
        return [_load(folder, row) for row in csv.DictReader(file)]


def with_tours(folder: Path, instances: list[Instance]) -> list[Instance]:
    """The instances with windows again, for 2 to 4 tours. Their best scores are not proven."""
    named = {instance.name: instance for instance in instances}
    with (folder / "best_known_tours.csv").open(newline="") as file:
        rows = [(named[row["instance"]], row) for row in csv.DictReader(file)]
    return [
        replace(one, document=one.document | {"tours": int(row["tours"])}, optimum=int(row["best"]))
        for one, row in rows
    ]


def _load(folder: Path, row: dict[str, str]) -> Instance:
    text = (folder / row["set"] / f"{row['instance']}.txt").read_text()
    lines = [[float(field) for field in line.split()] for line in text.splitlines() if line.strip()]
    read = _without_windows if row["set"] == "tsiligirides" else _with_windows
    paper_score = int(row["seed_paper_score"]) if row["seed_paper_score"] else None
    document = read(lines, _UNITS[row["set"]])
    return Instance(row["set"], row["instance"], document, int(row["best"]), paper_score)


def _without_windows(lines: list[list[float]], unit: int) -> Document:
    points = [line[:2] for line in lines[1:]]
    return {
        "travel": [[math.ceil(math.dist(a, b) * unit - 1e-6) for b in points] for a in points],
        "start": 0,
        "end": 1,
        "budget": round(lines[0][0] * unit),
        "places": [{"stay": 0, "score": round(line[2])} for line in lines[1:]],
    }


def _with_windows(lines: list[list[float]], unit: int) -> Document:
    points = [line[1:3] for line in lines[2:]]
    return {
        "travel": [[math.floor(math.dist(a, b) * unit + 1e-6) for b in points] for a in points],
        "start": 0,
        "end": 0,
        "budget": round(lines[2][-1] * unit),
        "places": [
            {
                "stay": round(line[3] * unit),
                "score": round(line[4]),
                "windows": [[round(line[-2] * unit), round(line[-1] * unit)]],
            }
            for line in lines[2:]
        ],
    }


def checked_score(document: Document, routes: list[list[int]]) -> int:
    """Replay the routes with no help from their solver. Raises ValueError if they break a rule."""
    visits = [index for route in routes for index in route[1:-1]]
    if len(routes) > document.get("tours", 1) or len(set(visits)) < len(visits):
        raise ValueError(f"{routes} are too many, or one repeats a place")
    return sum(_replayed(document, route) for route in routes)


def _replayed(document: Document, route: list[int]) -> int:
    visits = route[1:-1]
    ends = [document["start"], document["end"]]
    if route[:1] + route[-1:] != ends or len(set(visits) - set(ends)) != len(visits):
        raise ValueError(f"{route} has the wrong ends or repeats a place")
    time = 0
    for here, there in pairwise(route[:-1]):
        place = document["places"][there]
        time += document["travel"][here][there]
        windows = place.get("windows") or [[0, math.inf]]
        starts = [max(time, opens) for opens, closes in windows if time <= closes]
        if not starts:
            raise ValueError(f"{route} reaches {there} after it has closed")
        time = min(starts) + place["stay"]
    if time + document["travel"][route[-2]][route[-1]] > document["budget"]:
        raise ValueError(f"{route} is over the budget")
    return sum(document["places"][index]["score"] for index in visits)
