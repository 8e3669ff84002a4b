"""The search kernel beside PyVRP with 2 to 4 tours, against the best published scores."""

from statistics import mean

import solver.kernel
from benchmarks.data import DATA
from benchmarks.kernel.instances import SETS, checked_score, load_instances, with_tours

_RUNS = (("giro", 0.3), ("PyVRP", 0.3), ("PyVRP", 3))


def main(every: int = 1) -> None:
    """`every`: take only each n-th instance."""
    from benchmarks.kernel.solvers import SOLVERS

    instances = with_tours(DATA / "benchmarks", load_instances(DATA / "benchmarks"))[::every]
    sets = {name: [one for one in instances if one.set == name] for name in SETS}
    sets = {f"{SETS[name]} ({len(members)})": members for name, members in sets.items() if members}
    solver.kernel.warm()
    print("| Solver | Limit |", " | ".join(sets), "|\n|---|--:|" + "--:|" * len(sets))
    for name, limit in _RUNS:
        solve = SOLVERS[name]
        gaps = (
            mean(
                one.gap(checked_score(one.document, solve(one.document, limit))) for one in members
            )
            for members in sets.values()
        )
        print(f"| {name} | {limit} s |", " | ".join(f"{gap:.2f}%" for gap in gaps), "|", flush=True)
