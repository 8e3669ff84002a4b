"""Hops and missed rides, remembered while one trip is planned: a timetable is slow to ask."""

from datetime import UTC, datetime
from functools import cache

from cities.travel.hop import Hop
from cities.travel.network import NO_WAY, Network
from solver.asking.request import Request


class Ways:
    def __init__(self, network: Network, home: str) -> None:
        self._home = home
        self._network = network
        self.hop = cache(network.hop)
        self._if_missed = cache(network.if_missed)

    def can_be_missed(self, ride: Hop, deadline: datetime) -> bool:
        """Someone who misses it can turn back, having lost the hop's time, or go on later."""
        if ride.to != self._home and self._home_by(deadline, ride.from_, ride.arrives):
            return True
        missed = self._if_missed(ride)
        return missed is not None and self._home_by(deadline, missed.to, missed.arrives)

    def home_if_missed(self, place: str, request: Request) -> int:
        """The most minutes that a missed ride home can take. 0 for a walk."""
        return max(
            (
                ride.wait + missed.minutes if (missed := self._if_missed(ride)) else NO_WAY
                for ride in self._rides_home(place, request)
            ),
            default=0,
        )

    def may_ride_home_at_night(self, place: str, request: Request) -> bool:
        return any(map(self._network.may_not_run, self._rides_home(place, request)))

    def _rides_home(self, place: str, request: Request) -> list[Hop]:
        """The first and the last of the day, if the way from here is a ride."""
        first = self.hop(place, self._home, request.moment(0))
        if first is None or first.mode == "walk" or request.total is None:
            return []
        last = self.hop(place, self._home, request.moment(max(0, request.total - first.minutes)))
        return [first, last or first]

    def _home_by(self, deadline: datetime, place: str, moment: datetime | None) -> bool:
        if moment and place != self._home:
            # In UTC, so that the two readings of a repeated hour are two keys.
            hop = self.hop(place, self._home, moment.astimezone(UTC))
            moment = hop.arrives if hop else None
        return moment is not None and moment <= deadline
