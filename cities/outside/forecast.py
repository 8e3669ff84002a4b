"""The weather of a day, from MET Norway's Locationforecast."""

import json
from collections.abc import Sequence
from datetime import UTC, date, datetime, time, timedelta
from math import isfinite
from typing import NamedTuple
from zoneinfo import ZoneInfo

from cities.model import Point
from cities.outside.client import Outside
from cities.outside.services import FORECAST

DAYS_AHEAD = 9

_WET_MM = 0.3
"""In an hour. Less is a drizzle that keeps nobody indoors."""
_HOT_CELSIUS = 32
_HOUR = timedelta(hours=1)


class Hour(NamedTuple):
    celsius: float
    rain_mm: float


Forecast = dict[datetime, Hour]
"""By the hour's start, in UTC."""


class Weather(NamedTuple):
    """Of some local hours of one day. 14 is the hour from 14:00 to 15:00."""

    wet_hours: tuple[int, ...]
    hot_hours: tuple[int, ...]
    warmest: int
    """In degrees Celsius."""


def fetch_forecast(outside: Outside, point: Point) -> Forecast:
    """`point` is a city's, never a traveller's."""
    asked = {"lat": f"{point.lat:.2f}", "lon": f"{point.lon:.2f}"}
    return outside.fetch(FORECAST, read_forecast, params=asked)


def read_forecast(content: bytes) -> Forecast:
    """After two or three days the steps are six hours long, and their rain is spread evenly."""
    forecast: Forecast = {}
    for step in json.loads(content)["properties"]["timeseries"]:
        start, data = datetime.fromisoformat(step["time"]).astimezone(UTC), step["data"]
        celsius = float(data["instant"]["details"]["air_temperature"])
        length = next((n for n in (1, 6) if f"next_{n}_hours" in data), 0)
        for hour in range(length):
            rain = float(data[f"next_{length}_hours"]["details"]["precipitation_amount"])
            if not (isfinite(rain) and -90 < celsius < 60):
                raise ValueError("not weather")
            forecast[start + hour * _HOUR] = Hour(celsius, rain / length)
    return forecast


def weather_on(
    forecast: Forecast, day: date, zone: ZoneInfo, hours: Sequence[int] = range(24)
) -> Weather | None:
    """None if the forecast has none of those hours."""
    known = {}
    for hour in hours:
        middle = datetime.combine(day, time(hour, 30), zone).astimezone(UTC)
        if found := forecast.get(middle.replace(minute=0)):
            known[hour] = found
    if not known:
        return None
    return Weather(
        wet_hours=tuple(hour for hour, found in known.items() if found.rain_mm >= _WET_MM),
        hot_hours=tuple(hour for hour, found in known.items() if found.celsius >= _HOT_CELSIUS),
        warmest=round(max(found.celsius for found in known.values())),
    )
