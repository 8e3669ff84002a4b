"""The shared lines, each on a plan for Monaco. `RIGHT` has their right results, in their order."""

import csv
import shutil

from benchmarks.lines.chat import verdicts
from benchmarks.lines.labels import Line

RIGHT = """
?about:hall; ?about:palace; ?about:aquarium; ?hours:palace; ?price:aquarium; ?tickets; ?distance;
?taxi:casino; ?weather; offer; indoor; walk:less; km=3; offer; step_free; taxi_back; ?nearby; ?open;
leave=10:00; back=15:30; ship=60; ship=60; ship=60; skip:#8; skip:#7; first:casino; stops:less;
longer:aquarium; skip:palace; no:museum; must:cars; must:aquarium must:japanese;
ticket:palace=08:30; pin; pin; lunch=13:00 cuisine=seafood; ?lunch; ?nearby; ?nearby; ?nearby;
like:family pace=relaxed; cap=0; end=station; date=+2 leave=None back=None;
?cannot; ask; ?thanks; ask; elsewhere;
skip:casino; skip:japanese; no:museum; back=16:00; must:palace must:casino mode=walk; skip:casino;
step_free; back=16:00; must:palace must:casino mode=walk; skip:japanese; no:museum; lunch=yes;
back=16:00
"""


async def test_every_line_gets_its_right_result(shared_data, shared_cities, no_settings, tmp_path):
    shared_cities.import_output("monaco")
    shutil.copytree(shared_cities.data, tmp_path / "data")
    with (shared_data / "lines" / "travellers.csv").open(encoding="utf-8") as file:
        rows = list(csv.DictReader(file))
    lines = [
        Line(row["language"], row["line"], right.strip())
        for row, right in zip(rows, RIGHT.split(";"), strict=True)
    ]
    judged = await verdicts(tmp_path / "data", lines)
    assert [(line, verdict) for line, verdict in judged if verdict != "done"] == []
