import asyncio
from datetime import date, timedelta

import pytest

from bot.fetching.forecasts import Forecasts
from cities.bundled import bari
from tests.cities.outside.test_forecast import reply, step
from tests.support.fixtures import TUESDAY_MORNING
from tests.support.outside import TROUBLES

DAY = date(2027, 5, 11)


async def answered(forecasts):
    await asyncio.wrap_future(forecasts._thread.submit(int))


async def test_a_forecast_is_taken_only_while_it_is_at_hand(outside_mock, tmp_path):
    outside_mock.answer("forecast", reply(step("2027-05-11T09:00:00Z", 18, next_1_hours=2)))
    outside_mock.break_("forecast", "slow")
    now = TUESDAY_MORNING
    forecasts = Forecasts(outside_mock.client(tmp_path, most_seconds=60), lambda: now)
    assert forecasts.weather(bari(), DAY + timedelta(days=30)) is None
    await answered(forecasts)
    assert not outside_mock.asked
    assert [forecasts.weather(bari(), DAY) for _ in range(2)] == [None, None]
    outside_mock.released.set()
    await answered(forecasts)
    assert forecasts.weather(bari(), DAY).wet_hours == (11,)
    assert len(outside_mock.asked["forecast"]) == 1
    forecasts.outside = outside_mock.client(tmp_path / "empty")
    outside_mock.break_("forecast", "down")
    now += timedelta(hours=13)
    assert forecasts.weather(bari(), DAY) is None


@pytest.mark.parametrize("trouble", TROUBLES)
async def test_trouble_means_no_weather(outside_mock, tmp_path, trouble):
    outside_mock.break_("forecast", trouble)
    forecasts = Forecasts(outside_mock.client(tmp_path), lambda: TUESDAY_MORNING)
    forecasts.prepare(bari())
    await answered(forecasts)
    assert forecasts.weather(bari(), DAY) is None
    assert len(outside_mock.asked["forecast"]) == 1
