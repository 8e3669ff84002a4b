"""How far the kernel's proofs reach, and what a large problem costs in memory, beside PyVRP."""

import multiprocessing
import random
import resource
from concurrent.futures import ProcessPoolExecutor
from math import dist

import solver
import solver.kernel
from benchmarks.kernel.instances import Document, checked_score

SIZES = 16, 24, 32, 48, 500
PROBLEMS, SECONDS = 10, 1.0


def main() -> None:
    print("| Candidates | Proven | Score ÷ PyVRP's | Peak memory, MB | PyVRP's, MB |")
    print("|--:|--:|--:|--:|--:|")
    fresh = multiprocessing.get_context("spawn")
    with ProcessPoolExecutor(1, fresh, max_tasks_per_child=1) as pool:
        pool.submit(solver.kernel.warm).result()  # Compiling takes more memory than searching.
        for size in SIZES:
            score, proven, memory = pool.submit(_giro, size).result()
            peer_score, peer_memory = pool.submit(_pyvrp, size).result()
            cells = (
                size,
                f"{proven} of {PROBLEMS}",
                f"{score / peer_score:.3f}",
                memory,
                peer_memory,
            )
            print("|", " | ".join(map(str, cells)), "|", flush=True)


def _giro(size: int) -> tuple[int, int, int]:
    solver.kernel.warm()
    score = proven = 0
    for seed in range(PROBLEMS):
        document = _day(size, seed)
        result = solver.solve(solver.Problem.model_validate(document), seconds=SECONDS)
        score += checked_score(document, result.routes)
        proven += result.optimal
    return score, proven, _peak_megabytes()


def _pyvrp(size: int) -> tuple[int, int]:
    from benchmarks.kernel.solvers import with_pyvrp

    days = (_day(size, seed) for seed in range(PROBLEMS))
    return sum(checked_score(day, with_pyvrp(day, SECONDS)) for day in days), _peak_megabytes()


def _day(size: int, seed: int) -> Document:
    """Eight hours, in seconds, in a town 40 minutes across. Half of its sights keep hours."""
    dice = random.Random(seed)
    points = [(dice.uniform(0, 2400), dice.uniform(0, 2400)) for _ in range(size + 1)]
    places = [{"stay": 0, "score": 0}]
    for _ in range(size):
        opens = 3600 * dice.randint(0, 4)
        windows = [[opens, opens + 3600 * dice.randint(2, 4)]] if dice.random() < 0.5 else []
        stay = 60 * dice.randrange(15, 91, 5)
        places.append({"stay": stay, "score": dice.randint(1, 100), "windows": windows})
    travel = [[round(dist(one, other)) for other in points] for one in points]
    return {"travel": travel, "start": 0, "end": 0, "budget": 8 * 3600, "places": places}


def _peak_megabytes() -> int:
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss // 1024
