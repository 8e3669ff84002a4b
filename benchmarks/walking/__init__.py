"""Walking times beside OSRM's, on the same extracts and at the same pace."""

import json
import subprocess
import tempfile
from datetime import datetime, timedelta
from pathlib import Path
from zoneinfo import ZoneInfo

import numpy as np

from benchmarks.data import DATA
from benchmarks.walking.peer import PEER, peer_python
from cities.model import Point
from cities.osm.importing import OsmImport, import_osm
from cities.streets import Streets, load_streets
from cities.streets.links import Links, Trait
from cities.streets.pace import STAIRS_METRES_PER_SECOND, WALK_METRES_PER_SECOND
from cities.streets.profiles import Profile

RANDOM_POINTS = 100
SCATTER_DEGREES = 2e-4
SHORT_SECONDS = 900
NOON = datetime(2026, 6, 16, 12, tzinfo=ZoneInfo("UTC"))


def main() -> None:
    extracts = sorted(DATA.glob("cities/*/*.osm.pbf"))
    if not extracts:
        raise SystemExit(f"No cities/*/*.osm.pbf under {DATA}: set GIRO_TEST_DATA.")
    python = peer_python()
    print(f"Difference from {PEER} in walking time. Target: 3% at the median, 10% at the 95th.\n")
    print("| City | Pairs | Median | 95th | 95th, short walks | 95th, aligned |")
    print("|---|--:|--:|--:|--:|--:|")
    for extract in extracts:
        points, ours = giro_seconds(extract)
        theirs, aligned = (
            osrm_seconds(python, extract, points, aligned=each) for each in (False, True)
        )
        every = differences(ours, theirs)
        short = differences(ours, np.where(theirs < SHORT_SECONDS, theirs, 0))
        shares = (
            np.median(every),
            *(np.percentile(each, 95) for each in (every, short, differences(ours, aligned))),
        )
        cells = " | ".join(f"{share:.1%}" for share in shares)
        print(f"| {extract.parent.name} | {len(every):,} | {cells} |", flush=True)


def giro_seconds(extract: Path) -> tuple[list[Point], np.ndarray]:
    with tempfile.TemporaryDirectory() as folder:
        city = import_osm(extract, Path(folder))
        points = sample(city)
        return points, midday_seconds(load_streets(city.streets), points)


def midday_seconds(streets: Streets, points: list[Point]) -> np.ndarray:
    """OSRM knows no hours, so giro walks on a summer weekday when gates are open."""
    gates = streets.gates(NOON, NOON + timedelta(hours=1))
    return streets.ways(points, points, Profile("foot", gates)).seconds


def sample(city: OsmImport) -> list[Point]:
    """The city's places and seeded points near its public streets, where no estimate is needed."""
    streets, links = load_streets(city.streets), Links.load(city.streets)
    corners = links.only(links.are(Trait.WALKED) & ~links.are(Trait.PRIVATE)).points
    random = np.random.default_rng(0)
    scatter = random.uniform(-SCATTER_DEGREES, SCATTER_DEGREES, (RANDOM_POINTS, 2))
    near = random.choice(corners, RANDOM_POINTS) + scatter
    points = [place.point for place in city.places] + [Point(y, x) for x, y in near.tolist()]
    return [point for point in points if not streets.off_network(point)]


def osrm_seconds(python: Path, extract: Path, points: list[Point], *, aligned: bool) -> np.ndarray:
    job = {
        "extract": str(extract),
        "points": points,
        "aligned": aligned,
        "kmh": WALK_METRES_PER_SECOND * 3.6,
        "stairs_kmh": STAIRS_METRES_PER_SECOND * 3.6,
    }
    script = Path(__file__).with_name("osrm_table.py")
    run = subprocess.run([python, script], input=json.dumps(job), capture_output=True, text=True)
    if run.returncode:
        raise SystemExit(f"OSRM failed on {extract.name}:\n{run.stderr[-2000:]}")
    return np.array(json.loads(run.stdout), dtype=float)


def differences(ours: np.ndarray, theirs: np.ndarray) -> np.ndarray:
    """Over every pair of two points that OSRM can route. One that giro cannot counts as 100%."""
    pairs = (theirs > 0) & ~np.eye(len(ours), dtype=bool)
    return np.nan_to_num(abs(ours[pairs] / theirs[pairs] - 1), posinf=1)
