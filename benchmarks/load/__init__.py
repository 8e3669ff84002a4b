"""`giro run` under simulated travellers on the imported Bari, beside a bare echo bot.

`python -m benchmarks.load --soak 2` shortens the soak; `--help` lists the rest.
"""

import argparse
import asyncio
import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Sequence
from functools import partial
from pathlib import Path

import numpy as np

from benchmarks.data import DATA
from benchmarks.load.crowd import Crowd, Timings
from benchmarks.load.rig import Rig, environment, running

PARTS = ("steady", "way-back", "cities")
PLANS_A_SECOND = 2
OPEN_CONVERSATIONS = (100, 1000)


def main(arguments: Sequence[str] = ()) -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.load", description=__doc__)
    parser.add_argument("--soak", type=int, default=20, help="minutes (default: 20)")
    parser.add_argument("--seconds", type=int, default=30, help="of each other run (default: 30)")
    parser.add_argument("--only", choices=PARTS)
    options = parser.parse_args(arguments)
    # Not at the top: the peer and the workers import this package too, and are weighed.
    from benchmarks.load import many_cities, way_back

    steady = partial(_measure, seconds=options.seconds, soak_minutes=options.soak)
    for part, measure in zip(PARTS, (steady, way_back.measure, many_cities.measure), strict=True):
        if options.only in (None, part):
            with tempfile.TemporaryDirectory() as folder:
                _import_bari(Path(folder))
                asyncio.run(measure(Path(folder)))
            print()


def _import_bari(data: Path) -> None:
    files = {"osm": "bari.osm.pbf", "gtfs": "amtab-gtfs.zip", "places": "places.csv"}
    sources = [f"--{kind}={DATA / 'cities' / 'bari' / name}" for kind, name in files.items()]
    command = [sys.executable, "-m", "bot", "city", "import", "bari", *sources]
    subprocess.run(command, cwd=data, env=environment(data), check=True, capture_output=True)


async def _measure(data: Path, seconds: int, soak_minutes: int) -> None:
    print(
        "| Run | Tap to answer, ms: median / 95% / 99% | Against the echo bot "
        "| Last tap to map, ms | Plans/s | Messages/s | CPU | Memory, MB |\n" + "|---" * 8 + "|"
    )
    async with running(data, "benchmarks.load.echo") as rig:
        crowd = Crowd(rig.standin.world, draws_maps=False)
        await crowd.grow_to(OPEN_CONVERSATIONS[0])
        meter = _Meter(rig)
        peer = await crowd.steady(seconds, PLANS_A_SECOND)
        meter.report("Echo bot", peer, peer)
    async with running(data, "bot", "run") as rig:
        crowd = Crowd(rig.standin.world, draws_maps=True)
        await crowd.grow_to(OPEN_CONVERSATIONS[0])
        await crowd.flat_out(5, at_once=4)  # Until every worker has loaded the city.
        await crowd.flat_out(5, at_once=4)
        for size in OPEN_CONVERSATIONS:
            await crowd.grow_to(size)
            meter = _Meter(rig)
            meter.report(f"{size} open", await crowd.steady(seconds, PLANS_A_SECOND), peer)
        meter = _Meter(rig)
        meter.report("Flat out, 20 at once", await crowd.flat_out(seconds, at_once=20), peer)
        if soak_minutes:
            await _soak(rig, crowd, soak_minutes, peer)


async def _soak(rig: Rig, crowd: Crowd, minutes: int, peer: Timings) -> None:
    meter, memory = _Meter(rig), [rig.megabytes()]
    soaking = asyncio.create_task(crowd.steady(60 * minutes, PLANS_A_SECOND))
    while not (await asyncio.wait([soaking], timeout=60))[0]:
        memory.append(rig.megabytes())
        rig.messages()
    meter.report(f"Soak, {minutes} min", soaking.result(), peer)
    print("\nMemory in the soak, MB each minute:", *(f"{figure:.0f}" for figure in memory))


class _Meter:
    def __init__(self, rig: Rig) -> None:
        self._rig = rig
        self._start = (time.monotonic(), rig.messages(), rig.cpu_seconds())

    def report(self, name: str, timings: Timings, peer: Timings) -> None:
        rig = self._rig
        now = (time.monotonic(), rig.messages(), rig.cpu_seconds())
        seconds, messages, cpu = np.subtract(now, self._start)
        ratios = _percentiles(timings.answers) / _percentiles(peer.answers)
        cells = [
            name,
            " / ".join(f"{figure:.1f}" for figure in _percentiles(timings.answers)),
            " / ".join(f"{ratio:.1f}×" for ratio in ratios),
            " / ".join(f"{ms:.0f}" for ms in _percentiles(timings.maps)) if timings.maps else "–",
            f"{len(timings.maps) / seconds:.1f}",
            f"{messages / seconds:.1f}",
            f"{cpu / seconds / (os.cpu_count() or 1):.0%}",
            f"{rig.megabytes():.0f}",
        ]
        print("|", " | ".join(cells), "|", flush=True)


def _percentiles(seconds: list[float]) -> np.ndarray:
    return 1000 * np.percentile(seconds, [50, 95, 99])
