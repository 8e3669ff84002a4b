"""Forecasts that are at hand. Nothing ever waits for one."""

import logging
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from datetime import datetime, timedelta

from bot.clock import Clock
from cities.model import City, Point
from cities.outside.client import Outside, ServiceError
from cities.outside.forecast import DAYS_AHEAD, Forecast, Weather, fetch_forecast, weather_on
from cities.outside.services import FORECAST
from solver.clock import leaves_at, shifted
from solver.trip import Trip
from storage.cities import CityStore

log = logging.getLogger(__name__)

_ASK_AGAIN = timedelta(minutes=20)
"""The client's cache decides whether that reaches the service."""
_POPULAR = 10
_TRUSTED = timedelta(hours=12)


@dataclass
class Forecasts:
    outside: Outside
    clock: Clock
    _asked: dict[str, datetime] = field(default_factory=dict)
    _known: dict[str, tuple[datetime, Forecast]] = field(default_factory=dict)
    _thread: ThreadPoolExecutor = field(default_factory=lambda: ThreadPoolExecutor(1, "forecast"))

    def prepare(self, city_id: str, point: Point) -> None:
        """Have a city's forecast fetched, unless that was done lately. Call it early."""
        now, asked = self.clock(), self._asked.get(city_id)
        if self.outside.has(FORECAST) and (not asked or now - asked > _ASK_AGAIN):
            self._asked[city_id] = now
            self._thread.submit(self._fetch, city_id, point, now)

    async def prepare_popular(self, cities: CityStore) -> None:
        """A day that is asked for in one line is planned before a forecast could come."""
        index = await cities.index()
        for entry in index.popular(_POPULAR):
            self.prepare(entry.id, entry.starts[0].point)

    def weather(self, trip: Trip, city: City) -> Weather | None:
        """Of the hours that a trip is out, if it is at hand."""
        now = self.clock()
        if (
            not trip.date
            or not 0 <= (trip.date - now.astimezone(city.zone).date()).days <= DAYS_AHEAD
        ):
            return None
        if starts := city.origins or city.places:
            self.prepare(city.id, starts[0].point)
        fetched_at, forecast = self._known.get(city.id, (now, {}))
        if now - fetched_at > _TRUSTED:
            return None
        leave = leaves_at(trip)
        back = shifted(trip.back, -trip.ship_ahead) if trip.back else leave
        end = back.hour + bool(back.minute) if back > leave else 24
        return weather_on(forecast, trip.date, city.zone, range(leave.hour, end))

    def applied(self, trip: Trip, city: City) -> Trip:
        """With the wet and hot hours as they are now known, and none if they are not."""
        wet, hot, _warmest = self.weather(trip, city) or ((), (), 0)
        is_same = (wet, hot) == (trip.wet_hours, trip.hot_hours)
        return trip if is_same else trip.but(wet_hours=wet, hot_hours=hot)

    def close(self) -> None:
        self._thread.shutdown(wait=False, cancel_futures=True)

    def _fetch(self, city_id: str, point: Point, now: datetime) -> None:
        try:
            self._known[city_id] = (now, fetch_forecast(self.outside, point))
        except ServiceError as error:
            log.warning("No forecast", extra={"trouble": error.trouble})
