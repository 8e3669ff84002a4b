"""Forecasts that are at hand. Nothing ever waits for one."""

import logging
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from datetime import date, datetime, timedelta

from bot.clock import Clock
from cities.editing.region import middle_of
from cities.model import City
from cities.outside.client import Outside, ServiceError
from cities.outside.forecast import DAYS_AHEAD, Forecast, Weather, fetch_forecast, weather_on
from cities.outside.services import FORECAST

log = logging.getLogger(__name__)

_ASK_AGAIN = timedelta(minutes=20)
"""The client's cache decides whether that reaches the service."""
_TRUSTED = timedelta(hours=12)


@dataclass
class Forecasts:
    outside: Outside
    clock: Clock
    _asked: dict[str, datetime] = field(default_factory=dict)
    _known: dict[str, tuple[datetime, Forecast]] = field(default_factory=dict)
    _thread: ThreadPoolExecutor = field(default_factory=lambda: ThreadPoolExecutor(1, "forecast"))

    def prepare(self, city: City) -> None:
        """Have the city's forecast fetched, unless that was done lately. Call it early."""
        now, asked = self.clock(), self._asked.get(city.id)
        if self.outside.has(FORECAST) and city.places and (not asked or now - asked > _ASK_AGAIN):
            self._asked[city.id] = now
            self._thread.submit(self._fetch, city, now)

    def weather(self, city: City, day: date, hours: Sequence[int] = range(24)) -> Weather | None:
        """Of those local hours, if it is at hand."""
        now = self.clock()
        if not 0 <= (day - now.astimezone(city.zone).date()).days <= DAYS_AHEAD:
            return None
        self.prepare(city)
        fetched_at, forecast = self._known.get(city.id, (now, {}))
        return weather_on(forecast, day, city.zone, hours) if now - fetched_at < _TRUSTED else None

    def close(self) -> None:
        self._thread.shutdown(wait=False, cancel_futures=True)

    def _fetch(self, city: City, now: datetime) -> None:
        try:
            self._known[city.id] = (now, fetch_forecast(self.outside, middle_of(city.places)))
        except ServiceError as error:
            log.warning("No forecast", extra={"trouble": error.trouble})
