"""The ways among the places of one trip."""

from bisect import bisect_left
from collections.abc import Mapping, Sequence
from datetime import UTC, date, datetime, time, timedelta
from functools import cached_property
from math import ceil
from types import MappingProxyType
from typing import TYPE_CHECKING

import numpy as np

from cities.arrays import Floats, Ints
from cities.base import Text
from cities.model import DAY_MINUTES, City, Mode, Place, Point
from cities.streets.pace import USUAL_KMH
from cities.travel.habits import OF_MODE, WARY, Habits
from cities.travel.hop import Hop, Ride, Stretch
from cities.travel.notes import ride_notes, walk_notes
from cities.travel.table import UNTIMETABLED_WAIT, Table
from cities.travel.taxi import TAXI_WAIT, Taxis
from cities.travel.walker import Walker

if TYPE_CHECKING:
    from cities.travel.rider import Rider

NO_WAY = 10**7
"""The minutes of a pair with no way: more than any budget, and safe to add up."""

FIRST_SURE_RIDE, LAST_SURE_RIDE = time(6), time(22)
"""Outside these hours, a ride that has no timetable is not counted on."""

_SAMPLED_MINUTES = (0, 23, 46)
"""Out of step with the usual headways, so that the mean holds a fair wait."""
_NIGHT_ENDS = 28 * 3600


class Network:
    """Places may include pins that are not in the city. An override holds in both directions.

    `speed` is in km/h on the level. `hours` are the first and the last moment of the walks: they
    decide which gates are open, and default to the whole day.
    Taxis have methods of their own, as the planner chooses them.
    """

    def __init__(
        self,
        city: City,
        places: Sequence[Place],
        *,
        mode: Mode = "fastest",
        overrides: Mapping[tuple[str, str], Mode] = MappingProxyType({}),
        step_free: bool = False,
        day: date | None = None,
        hours: tuple[datetime, datetime] | None = None,
        speed: float = USUAL_KMH,
    ) -> None:
        self._city = city
        self._day = day
        self._modes = {mode, *overrides.values()}
        self._points = [place.point for place in places]
        self._walker = Walker(city.layers.streets, step_free, speed)
        if hours:
            first, last = (moment.astimezone(city.zone) for moment in hours)
            homes = [place.point for place in places if place.is_origin]
            self._walker = self._walker.during(first, last).sure_to_return(homes, last)
        elif day:
            first, last = (datetime.combine(day, at, city.zone) for at in (time.min, time.max))
            self._walker = self._walker.during(first, last)
        self._means: dict[datetime | None, tuple[Floats, Floats]] = {}
        self._table = Table(
            city, places, self._walker, mode=mode, overrides=overrides, dated=day is not None
        )
        self._rider = self._rider_for(day) if day and self._modes != {"walk"} else None

    @property
    def timetabled(self) -> bool:
        return self._rider is not None

    @cached_property
    def notes(self) -> tuple[Text, ...]:
        step_free = self._walker.step_free
        notes = tuple(walk_notes(self._city, step_free=step_free))
        if self._modes == {"walk"}:
            return notes
        asked_for = "transit" in self._modes
        return (
            *ride_notes(self._city, self._day, asked_for=asked_for, step_free=step_free),
            *notes,
        )

    def minutes(self, at: datetime | None = None) -> Ints:
        """In the order of the places. With a timetable, the mean for the hour after `at`."""
        return _whole_minutes(self._mean(at)[0])

    def metres(self, at: datetime | None = None) -> Ints:
        """On foot, along the ways that `minutes` times. Around a ride they are approximate."""
        return self._mean(at)[1].round().astype(np.int64)

    def taxi_minutes(self) -> Ints:
        """With the wait, and the walks to and from the kerb."""
        return _whole_minutes(self._taxis.seconds)

    def taxi_metres(self) -> Ints:
        """On foot, to and from the kerb."""
        return np.asarray(self._taxis.walked.round(), np.int64)

    def hop(self, from_id: str, to_id: str, leave: datetime | None = None) -> Hop | None:
        """None where there is no way. A timetable is read at noon if no time is given."""
        a, b = self._table.index[from_id], self._table.index[to_id]
        if habits := self._habits(a, b):
            start, walk = self._points[a], self._table.walk[a, b]
            if ridden := self._by_timetable(
                from_id, to_id, start, leave or self._noon, walk, habits
            ):
                return ridden
        if self._table.ridden[a, b]:
            wait = UNTIMETABLED_WAIT if self._day else 0
            ride = {"mode": "transit", "wait": wait, "fare": self._city.fare, **self._effort(0, 0)}
            return self._hop(from_id, to_id, leave, self._table.seconds[a, b], **ride)
        return self._on_foot(from_id, to_id, leave)

    def taxi_hop(self, from_id: str, to_id: str, leave: datetime | None = None) -> Hop | None:
        """None where no car gets from near the one to near the other."""
        pair = self._table.index[from_id], self._table.index[to_id]
        taxis, tariff = self._taxis, self._city.taxi
        if from_id == to_id:
            return self._on_foot(from_id, to_id, leave)
        if np.isinf(taxis.seconds[pair]):
            return None
        details = {
            "mode": "taxi",
            "estimated": True,
            "wait": TAXI_WAIT,
            "fare": tariff and round(tariff.fare(float(taxis.driven[pair])), 2),
            **self._effort(taxis.walked[pair], taxis.climb[pair]),
        }
        return self._hop(from_id, to_id, leave, taxis.seconds[pair], **details)

    def latest_taxi_hop(self, from_id: str, to_id: str, arrive_by: datetime) -> Hop | None:
        hop = self.taxi_hop(from_id, to_id)
        return hop and self.taxi_hop(from_id, to_id, self._later(arrive_by, -hop.minutes))

    def latest_hop(self, from_id: str, to_id: str, arrive_by: datetime) -> Hop | None:
        """The `hop` of the last minute at which one can leave and still arrive in time."""
        a, b = self._table.index[from_id], self._table.index[to_id]
        fixed = int(_whole_minutes(self._table.seconds[a, b]))
        habits = self._habits(a, b)
        if habits is None:
            return self.hop(from_id, to_id, self._later(arrive_by, -fixed))

        def rides_in_time(early: int) -> bool:
            leave = self._later(arrive_by, -early)
            hop = self._by_timetable(from_id, to_id, self._points[a], leave, 60 * early + 1, WARY)
            return hop is not None

        longest = min(fixed, DAY_MINUTES)
        # The quickest way bounds the search; the way that would be chosen may be a little slower.
        quickest = bisect_left(range(longest), True, key=rides_in_time)
        for early in range(quickest, ceil(habits.cost_of_walk(float(longest))) + 1):
            hop = self.hop(from_id, to_id, self._later(arrive_by, -early))
            if hop is None and early >= longest:
                break
            if hop and hop.minutes <= early:
                return hop
        return self._on_foot(from_id, to_id, self._later(arrive_by, -fixed))

    def if_missed(self, hop: Hop) -> Hop | None:
        """The way on, from the stop, after missing whichever of the hop's rides hurts most.

        After a taxi that does not come, it is the way without one. None for a walk, and where
        no way is left.
        """
        if hop.mode == "walk":
            return None
        if hop.mode == "taxi":
            return self.hop(hop.from_, hop.to, hop.leaves and self._later(hop.leaves, hop.wait))
        if not hop.rides:
            missed = hop.leaves and self._later(hop.leaves, hop.wait)
            ways = [self._on_foot(hop.from_, hop.to, missed)]
            if not self.may_not_run(hop):
                ways.insert(0, self.hop(hop.from_, hop.to, missed))
            return min(filter(None, ways), key=lambda way: way.minutes, default=None)
        ways = [self._after_missing(hop, ride) for ride in hop.rides]
        if None in ways:
            return None
        return max(
            filter(None, ways), key=lambda way: way.arrives.timestamp() if way.arrives else 0
        )

    def may_not_run(self, hop: Hop) -> bool:
        """Whether it is a ride with no timetable, and it or the next would be at night."""
        if hop.mode != "transit" or hop.rides or hop.leaves is None:
            return False
        moments = (self._later(hop.leaves, waits * hop.wait) for waits in (0, 2))
        return not all(FIRST_SURE_RIDE <= moment.time() <= LAST_SURE_RIDE for moment in moments)

    def path(self, hop: Hop) -> list[Stretch]:
        a, b = self._table.index[hop.from_], self._table.index[hop.to]
        if hop.mode == "taxi":
            return self._taxis.path(a, b)
        here, end = self._points[a], self._points[b]
        if not hop.rides and (hop.mode == "transit" or not self._walker.streets):
            return [Stretch(hop.mode, (here, end), hop.estimated)]
        stretches = []
        for ride in hop.rides:
            stretches += self._walker.path(here, ride.path[0]) if here != ride.path[0] else []
            stretches.append(Stretch("transit", ride.path, ride.estimated))
            here = ride.path[-1]
        return stretches + (self._walker.path(here, end) if here != end or not stretches else [])

    def _rider_for(self, day: date) -> "Rider | None":
        if not self._city.layers.timetables:
            return None
        # Only a city with a timetable pays for loading numba.
        from cities.travel.rider import Rider

        rider = Rider(self._city, day, self._walker)
        return rider if (rider.timetable.runs.start < _NIGHT_ENDS).any() else None

    @cached_property
    def _taxis(self) -> Taxis:
        return Taxis(self._walker, self._points)

    def _mean(self, at: datetime | None) -> tuple[Floats, Floats]:
        """The seconds and the metres on foot of every pair, in its mode."""
        table = self._table
        seconds, metres = table.seconds, np.where(table.ridden, 0, table.metres)
        if not self._rider or not self._points:
            return seconds, metres
        if at not in self._means:
            first = self._rider.timetable.second_of(at or self._noon)
            leaves = [first + 60 * minutes for minutes in _SAMPLED_MINUTES]
            for mode in self._modes - {"walk"}:
                found = self._rider.means(
                    self._points, leaves, table.walk, table.metres, OF_MODE[mode]
                )
                chosen = table.pairs_in(mode) & ~table.ridden
                seconds, metres = np.where(chosen, found, (seconds, metres))
            self._means[at] = seconds, metres
        return self._means[at]

    def _effort(self, metres: float, climb: float) -> dict[str, int | None]:
        return {
            "metres": round(metres),
            "climb": round(climb) if self._walker.knows_heights else None,
        }

    @property
    def _noon(self) -> datetime:
        return datetime.combine(self._day or date.min, time(12), self._city.zone)

    def _habits(self, a: int, b: int) -> Habits | None:
        """None where the timetable has no say."""
        if self._rider is None or a == b or self._table.ridden[a, b]:
            return None
        return OF_MODE.get(self._table.mode_of(a, b))

    def _on_foot(self, from_id: str, to_id: str, leave: datetime | None) -> Hop | None:
        a, b = self._table.index[from_id], self._table.index[to_id]
        estimated = self._table.walk_is_estimated(a, b)
        effort = self._effort(self._table.metres[a, b], self._table.climb[a, b])
        return self._hop(
            from_id, to_id, leave, self._table.walk[a, b], estimated=estimated, **effort
        )

    def _by_timetable(
        self, from_id: str, to_id: str, start: Point, leave: datetime, walk: float, habits: Habits
    ) -> Hop | None:
        assert self._rider is not None
        second, end = self._rider.timetable.second_of(leave), self._points[self._table.index[to_id]]
        journey = self._rider.journey(start, end, second, walk, habits)
        if journey is None:
            return None
        ends = [start, *(ride.path[at] for ride in journey.rides for at in (0, -1)), end]
        details = {
            "rides": journey.rides,
            "estimated": journey.estimated,
            "fare": journey.fare,
            **self._effort(*self._walker.effort(zip(ends[::2], ends[1::2], strict=True))),
        }
        return self._hop(from_id, to_id, leave, journey.arrives - second, mode="transit", **details)

    def _after_missing(self, hop: Hop, ride: Ride) -> Hop | None:
        a, b = self._table.index[hop.from_], self._table.index[hop.to]
        stop, end = ride.path[0], self._points[b]
        leave = self._later(ride.departs, 1 if ride.departs.second else 0).replace(second=0)
        # A time given for the whole walk still binds the rest of it.
        rest = self._table.walk[a, b] - self._walker.between(self._points[a], stop)
        walk = max(self._walker.between(stop, end), rest)
        effort = self._effort(*self._walker.effort([(stop, end)]))
        return self._by_timetable(hop.from_, hop.to, stop, leave, walk, WARY) or self._hop(
            hop.from_, hop.to, leave, walk, estimated=self._walker.estimates(stop, end), **effort
        )

    def _hop(
        self, from_id: str, to_id: str, leave: datetime | None, seconds: float, **details: object
    ) -> Hop | None:
        minutes = int(_whole_minutes(np.asarray(seconds)))
        if minutes == NO_WAY:
            return None
        fields: dict[str, object] = {
            "from": from_id,
            "to": to_id,
            "mode": "walk",
            "minutes": minutes,
        }
        if leave:
            fields |= {"leaves": self._later(leave, 0), "arrives": self._later(leave, minutes)}
        return Hop.model_validate(fields | details)

    def _later(self, moment: datetime, minutes: int) -> datetime:
        return (moment.astimezone(UTC) + timedelta(minutes=minutes)).astimezone(self._city.zone)


def _whole_minutes(seconds: Floats) -> Ints:
    return np.minimum(np.ceil(seconds.round(3) / 60), NO_WAY).astype(np.int64)
