import json
from datetime import date
from zoneinfo import ZoneInfo

from cities.outside.forecast import read_forecast, weather_on


def step(time, celsius, **rain):
    spans = {name: {"details": {"precipitation_amount": mm}} for name, mm in rain.items()}
    return {"time": time, "data": {"instant": {"details": {"air_temperature": celsius}}, **spans}}


def reply(*steps):
    return json.dumps({"type": "Feature", "properties": {"timeseries": steps}}).encode()


def test_wet_and_hot_hours_are_local_and_long_steps_are_spread():
    forecast = read_forecast(
        reply(
            step("2027-05-11T08:00:00Z", 33.4, next_1_hours=0.1, next_6_hours=9),
            step("2027-05-11T09:00:00Z", 25, next_1_hours=1.2, next_6_hours=9),
            step("2027-05-11T12:00:00Z", 20, next_6_hours=3),
            step("2027-05-11T18:00:00Z", 15),
        )
    )
    day, rome = date(2027, 5, 11), ZoneInfo("Europe/Rome")
    assert weather_on(forecast, day, rome, range(9, 17)) == ((11, 14, 15, 16), (10,), 33)
    assert weather_on(forecast, date(2027, 5, 12), rome) is None
    assert weather_on(forecast, day, ZoneInfo("Asia/Kolkata")).hot_hours == (13,)


def test_a_real_reply(shared_data):
    real = json.loads((shared_data / "weather" / "metno-new-york-compact.json").read_text())
    forecast = read_forecast(json.dumps(real["data"]).encode())
    days = [
        weather_on(forecast, date(2020, 7, day), ZoneInfo("America/New_York"), range(9, 18))
        for day in range(20, 30)
    ]
    assert all(20 < day.warmest < 40 for day in days[:-1])
    assert days[0].hot_hours
    assert days[-1] is None
