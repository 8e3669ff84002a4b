"""Hops and missed rides, remembered while one trip is planned: a timetable is slow to ask."""

from datetime import UTC, datetime
from functools import cache

from cities.travel.hop import Hop
from cities.travel.network import Network


class Ways:
    def __init__(self, network: Network, home: str) -> None:
        self._home = home
        self.hop = cache(network.hop)
        self._if_missed = cache(network.if_missed)

    def can_be_missed(self, ride: Hop, deadline: datetime) -> bool:
        """Someone who misses it can turn back, having lost the hop's time, or go on later."""
        if ride.to != self._home and self._home_by(deadline, ride.from_, ride.arrives):
            return True
        missed = self._if_missed(ride)
        return missed is not None and self._home_by(deadline, missed.to, missed.arrives)

    def _home_by(self, deadline: datetime, place: str, moment: datetime | None) -> bool:
        if moment and place != self._home:
            # In UTC, so that the two readings of a repeated hour are two keys.
            hop = self.hop(place, self._home, moment.astimezone(UTC))
            moment = hop.arrives if hop else None
        return moment is not None and moment <= deadline
