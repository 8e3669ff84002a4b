import asyncio
from datetime import date, timedelta

import pytest

from bot.fetching.forecasts import Forecasts
from bot.wording.weather import weather_text
from cities.bundled import bari
from solver.trip import Trip
from tests.cities.outside.test_forecast import reply, step
from tests.support.fixtures import TUESDAY_MORNING
from tests.support.outside import TROUBLES

TRIP = Trip(city="bari", origin="port", date=date(2027, 5, 11), leave="09:00", back="16:30")


async def answered(forecasts):
    await asyncio.wrap_future(forecasts._thread.submit(int))


async def test_a_forecast_is_taken_only_while_it_is_at_hand(outside_mock, tmp_path):
    outside_mock.answer("forecast", reply(step("2027-05-11T09:00:00Z", 18, next_1_hours=2)))
    outside_mock.break_("forecast", "slow")
    now = TUESDAY_MORNING
    forecasts = Forecasts(outside_mock.client(tmp_path, most_seconds=60), lambda: now)
    assert forecasts.weather(TRIP.but(date=date(2027, 6, 11)), bari()) is None
    await answered(forecasts)
    assert not outside_mock.asked
    assert [forecasts.weather(TRIP, bari()) for _ in range(2)] == [None, None]
    outside_mock.released.set()
    await answered(forecasts)
    wet = forecasts.applied(TRIP, bari())
    assert wet.wet_hours == (11,)
    assert weather_text(forecasts.weather(TRIP, bari())).startswith("rain 11:00–12:00, 18 °C (<a")
    assert forecasts.weather(TRIP.but(back="12:00", ship_ahead=60), bari()) is None
    assert len(outside_mock.asked["forecast"]) == 1
    forecasts.outside = outside_mock.client(tmp_path / "empty")
    outside_mock.break_("forecast", "down")
    now += timedelta(hours=13)
    assert forecasts.applied(wet, bari()).wet_hours == ()


@pytest.mark.parametrize("trouble", TROUBLES)
async def test_trouble_means_no_weather(outside_mock, tmp_path, trouble):
    outside_mock.break_("forecast", trouble)
    forecasts = Forecasts(outside_mock.client(tmp_path), lambda: TUESDAY_MORNING)
    forecasts.weather(TRIP, bari())
    await answered(forecasts)
    assert forecasts.weather(TRIP, bari()) is None
    assert len(outside_mock.asked["forecast"]) == 1
