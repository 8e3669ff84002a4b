"""What a large city costs: Helsinki's centre tiled up to 96 times, with buses to match."""

import asyncio
import json
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from statistics import median

from benchmarks.data import DATA
from benchmarks.large_city.tiling import STOP_TIMES_A_TILE, Tiling

SIZES = ((1, 1), (5, 2), (12, 8))
DAYS = (
    {"date": "2027-05-11", "back": "16:30"},
    {"date": "2027-05-11", "back": "15:00"},
    {"date": "2027-05-11", "leave": "10:00", "back": "17:30"},
    {"date": "2027-05-12", "back": "16:30"},
)


def main() -> None:
    tiling = Tiling(DATA / "cities" / "helsinki" / "helsinki.osm.pbf")
    print("CPU time and peak memory. A plan is the chat's default day, with its maps.\n")
    print("| Tiles | Stop times | Import | Memory | `giro plan` | First plan | Later plans |")
    print("|--:|--:|--:|--:|--:|--:|--:|")
    for columns, rows in SIZES:
        with tempfile.TemporaryDirectory() as scratch:
            folder = Path(scratch)
            tiling.write_map(folder / "map.osm.pbf", columns, rows)
            tiling.write_feed(folder / "feed.zip", columns, rows)
            seconds, megabytes = importing(folder)
            cold, first, later = planning(folder)
        tiles = columns * rows
        print(
            f"| {tiles} | {tiles * STOP_TIMES_A_TILE / 1e6:.2f} million | {seconds:.0f} s "
            f"| {megabytes:.0f} MB | {cold:.1f} s | {first:.2f} s | {later:.2f} s |",
            flush=True,
        )


def importing(folder: Path) -> tuple[float, float]:
    files = ("--osm", folder / "map.osm.pbf", "--gtfs", folder / "feed.zip")
    return run(folder, "-m", "bot", "city", "import", "city", *files)[:2]


def planning(folder: Path) -> tuple[float, float, float]:
    """CPU seconds of a plan with its map: as a whole command, and first and later in a worker."""
    times = json.loads(run(folder, "-c", f"import {__name__} as b; b.plan_days()")[2])
    cold = run(folder, "-m", "bot", "plan", folder / "trip.json", "--maps", folder / "maps")[0]
    return cold, times[0], median(times[1:])


def run(folder: Path, *arguments: str | Path) -> tuple[float, float, str]:
    """CPU seconds, peak megabytes and output of a Python of its own."""
    settings = os.environ | {"GIRO_DATA": str(folder / "data"), "GIRO_OFFLINE": "1"}
    with tempfile.TemporaryFile("w+") as output:
        child = subprocess.Popen([sys.executable, *arguments], env=settings, stdout=output)
        _, status, usage = os.wait4(child.pid, 0)
        if status:
            raise SystemExit(f"Failed: {arguments}")
        output.seek(0)
        megabytes = usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)
        return usage.ru_utime + usage.ru_stime, megabytes, output.read()


def plan_days() -> None:
    """As a worker does that has started, and has not yet seen the city."""
    from bot.planning import draw_maps, warm
    from bot.settings import load_settings
    from solver.planner import plan
    from solver.trip import Trip
    from storage.cities import open_cities

    async def load():
        async with open_cities(settings.data) as cities:
            return await cities.latest("city")

    warm()
    settings, times = load_settings(), []
    began, city = time.process_time(), asyncio.run(load())
    for day in DAYS:
        fields = {"city": "city", "origin": city.origins[0].id, "preset": "visitor", **day}
        trip = Trip.model_validate(fields)
        draw_maps(city, trip, plan(trip, city).options[0], settings)
        times.append(time.process_time() - began)
        began = time.process_time()
    (settings.data.parent / "trip.json").write_text(json.dumps(fields))
    print(json.dumps(times))
