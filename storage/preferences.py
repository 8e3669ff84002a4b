"""What a traveller's next trip starts with."""

from datetime import datetime

from cities.base import Model
from cities.kinds import Interest
from cities.model import Mode
from solver.trip import Lunch, Pace, Trip
from solver.wishes import USUAL_BUFFER
from storage.database import Transaction


class Preferences(Model):
    """Each field is the `Trip` field of the same name."""

    city: str
    origin: str
    interests: tuple[Interest, ...]
    pace: Pace
    mode: Mode
    step_free: bool
    buffer: int
    lunch: Lunch | None
    max_walk_km: float | None = None
    walk_speed_kmh: float | None = None
    taxi: bool | None = None


async def load_preferences(tx: Transaction, user_id: int) -> Preferences | None:
    row = await tx.row("SELECT record FROM preferences WHERE user_id = ?", (user_id,))
    return None if row is None else Preferences.model_validate_json(row[0])


def remember_preferences(tx: Transaction, user_id: int, trip: Trip, now: datetime) -> None:
    preferences = Preferences.model_validate(trip, from_attributes=True)
    if trip.end:
        # A flight's margin is that day's alone.
        preferences = preferences.but(buffer=min(trip.buffer, USUAL_BUFFER))
    tx.write(
        "INSERT OR REPLACE INTO preferences (user_id, updated_at, record) VALUES (?, ?, ?)",
        (user_id, now.timestamp(), preferences.model_dump_json()),
    )
