"""The search kernel beside PyVRP and OR-Tools, on public instances whose optima are proven."""

from collections.abc import Callable
from importlib.metadata import version
from pathlib import Path
from statistics import mean

import solver.kernel
from benchmarks.data import DATA
from benchmarks.kernel.instances import SETS, Document, Instance, checked_score, load_instances

_LIMITS = 0.01, 0.03, 0.1, 0.3, 1.0
_IN_THE_TABLE = 0.1, 1.0
_PLOT = Path(__file__).parents[2] / "docs" / "kernel-gaps.png"


def main() -> None:
    from benchmarks.kernel.plot import draw
    from benchmarks.kernel.solvers import SOLVERS

    if not (DATA / "benchmarks").is_dir():
        raise SystemExit(f"No benchmarks/ under {DATA}: set GIRO_TEST_DATA.")
    instances = load_instances(DATA / "benchmarks")
    sets = {title: [i for i in instances if i.set == name] for name, title in SETS.items()}
    solver.kernel.warm()
    gaps = {
        title: {
            name: {limit: [_gap(solve, i, limit) for i in members] for limit in _LIMITS}
            for name, solve in SOLVERS.items()
        }
        for title, members in sets.items()
    }

    print(f"Mean gap to the optimum (and optima found). PyVRP {version('pyvrp')},", end=" ")
    print(f"OR-Tools {version('ortools')}.\n")
    _print_row("Solver", "Limit", *(f"{title} ({len(sets[title])})" for title in sets))
    _print_row(*["---"] * (2 + len(sets)))
    for name in SOLVERS:
        for limit in _IN_THE_TABLE:
            _print_row(name, f"{limit:g} s", *(_cell(gaps[title][name][limit]) for title in sets))
    published = [[i.gap(i.paper_score) for i in one if i.paper_score] for one in sets.values()]
    _print_row("The paper, as published", "", *map(_cell, published))

    panels = {
        title: {name: list(map(mean, runs.values())) for name, runs in by_solver.items()}
        for title, by_solver in gaps.items()
    }
    draw(panels, _LIMITS, _PLOT)


def _gap(
    solve: Callable[[Document, float], list[list[int]]], instance: Instance, limit: float
) -> float:
    score = checked_score(instance.document, solve(instance.document, limit))
    if score > instance.optimum:
        raise ValueError(f"{score} is above the optimum of {instance.name}: is it read rightly?")
    return instance.gap(score)


def _cell(gaps: list[float]) -> str:
    return f"{mean(gaps):.2f}% ({gaps.count(0)})" if gaps else ""


def _print_row(*cells: str) -> None:
    print("|", " | ".join(cells), "|")
