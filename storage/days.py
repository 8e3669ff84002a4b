"""The day that a chat has under way."""

from datetime import datetime

from pydantic import AwareDatetime, Field

from cities.base import Model
from cities.travel.hop import Hop
from solver.plans import HeadBack, Option, Visit, WayBack
from solver.trip import Ids, Progress, Trip
from storage.database import Transaction


class Stop(Model):
    """A visit, or lunch where `visit` is None, and the way to it."""

    place: str
    start: AwareDatetime
    end: AwareDatetime
    visit: Visit | None = None
    hops: tuple[Hop, ...] = ()


class Fix(Model):
    """When the trip's pin for the traveller's position was last moved, and by whose location."""

    time: AwareDatetime
    sender: int


class Passed(Model):
    """The stop that was done or skipped last, so that a slip of the thumb can be undone."""

    place: str
    came_from: str


class LiveDay(Model):
    trip_id: int
    revision: int
    plan_mark: str
    """Tells whether the saved trip has been planned anew since the day started from it."""
    city_version: int
    trip: Trip
    """A working copy, with the progress so far and the latest position among its pins."""
    ends: AwareDatetime

    staying: Stop | None = None
    """Where the traveller is known to be. The progress already counts it as done."""
    rest: Option | None = None
    """None when all that is left is `head_back`."""
    head_back: HeadBack | None = None
    returning: bool = False
    """The traveller asked to go back, so no more stops are planned."""
    maybe_at: Ids = ()
    """Other places where someone who taps little may be. The warnings cover them too."""
    fares: float = 0
    passed: Passed | None = None

    fix: Fix | None = None
    metres_to_go: float = 0
    """From the start of the present hop to its end, as the crow flies."""
    exits: dict[str, WayBack] = Field(default_factory=dict)
    """The latest way back from each place where the traveller may be."""
    alarms: tuple[AwareDatetime, ...] = ()
    warned: AwareDatetime | None = None

    @property
    def progress(self) -> Progress:
        assert self.trip.progress is not None
        return self.trip.progress

    @property
    def ahead(self) -> list[Stop]:
        """The stops still to reach, in order."""
        if self.rest is None:
            return []
        outward, lunch = self.rest.outward, self.rest.lunch
        events: list[tuple[int, Stop]] = []
        for leg, hops_before in ((outward, 0), (self.rest.return_, len(outward.hops))):
            for visit in leg.visits:
                assert visit.start is not None
                assert visit.end is not None
                stop = Stop(place=visit.place, start=visit.start, end=visit.end, visit=visit)
                events.append((hops_before + visit.stop, stop))
            if lunch and leg is outward:
                stop = Stop(place=lunch.place, start=lunch.start, end=lunch.end)
                events.append((len(outward.hops), stop))
        starts = [0, *(index for index, _ in events)]
        return [
            stop.but(hops=self.rest.hops[start:end])
            for start, (end, stop) in zip(starts, events, strict=False)
        ]

    @property
    def current(self) -> Stop | None:
        """The stop that the card is about."""
        return self.staying or next(iter(self.ahead), None)


async def load_day(tx: Transaction, chat_id: int) -> LiveDay | None:
    row = await tx.row("SELECT record FROM days WHERE chat_id = ?", (chat_id,))
    return None if row is None else LiveDay.model_validate_json(row[0])


def save_day(tx: Transaction, chat_id: int, day: LiveDay, expires: datetime) -> None:
    tx.write(
        "REPLACE INTO days (chat_id, expires, record) VALUES (?, ?, ?)",
        (chat_id, expires.timestamp(), day.model_dump_json()),
    )


def delete_day(tx: Transaction, chat_id: int) -> None:
    tx.write("DELETE FROM days WHERE chat_id = ?", (chat_id,))
