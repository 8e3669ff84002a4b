"""Lines with their right results. A row is a result and a line in each language, parted by " | ".

A right result lists facts. `back=16:00` or `skip:casino` is a change to the trip, and nothing else
may change. `?price:palace` is an answer, `offer` asks for readings or help as buttons, and `ask`
for any reply that changes nothing. A `/` parts results that are equally right. Examples may also
have `other`, for any wish that has no fact of its own.
"""

from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

EXAMPLES, HELD_OUT = (Path(__file__).parent / name for name in ("examples", "held_out"))
LANGUAGES = ("en", "it", "es", "fr", "de")

_INTENTS = {"stay": "stays", "ticket": "bookings", "no": "skip_kinds", "like": "interests"}
_INTENTS |= {"km": "max_walk_km", "stops": "max_stops", "like:family": "kids"}
_INTENTS |= {"cap": "spending_cap", "cap=0": "spending_cap=0.0"}
_INTENTS |= {"ship": "ship_ahead", "tender": "tender_minutes"}
_INTENTS |= {"lunch": "lunch_from", "lunch=yes": "lunch=True", "lunch=no": "lunch=False"}
_INTENTS |= {"taxi=yes": "taxi=True", "taxi=no": "taxi=False"}
_INTENTS |= {name: f"{name}=True" for name in ("step_free", "indoor", "taxi_back")}
_INTENTS |= {f"walk:{way}": f"walking={way}" for way in ("less", "more")}
_INTENTS |= {f"stops:{way}": f"stops={way}" for way in ("less", "more")}


class Line(NamedTuple):
    language: str
    text: str
    right: str


def lines_in(folder: Path) -> Iterator[Line]:
    rows = (
        row for file in sorted(folder.glob("*.txt")) for row in file.read_text("utf-8").splitlines()
    )
    for row in rows:
        if not row.startswith("#"):
            right, *texts = row.split(" | ")
            yield from (Line(*pair, right) for pair in zip(LANGUAGES, texts, strict=True))


def intents(facts: str) -> set[str]:
    """Those of `bot.reading.intents`, for one right result."""
    found = []
    for fact in facts.split():
        name = fact.partition("=")[0].partition(":")[0]
        found.append(
            fact if name in ("mode", "pace") else _INTENTS.get(fact, _INTENTS.get(name, name))
        )
    several = {f"{name}+" for name in ("skip", "must") if found.count(name) > 1}
    implied = {"must"} if {"stays", "bookings"} & set(found) else set()
    return {*found, *several} - {"ask", *implied, *["pace=relaxed"] * ("kids" in found)}
