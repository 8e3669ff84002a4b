from cities.model import Place
from tests.bot.journeys.test_cruise import limani
from tests.bot.journeys.test_stay import days_of
from tests.support.stored_cities import store_city


async def test_a_day_ends_at_the_airport_with_its_margin_and_its_bags(telegram):
    airport = Place(id="air", name="Airfield", lat=37.665, lon=21.32, kind="origin", hub="airport")
    await store_city(telegram.data, limani().but(places=(*limani().places, airport)))
    ada = await telegram.person()
    await ada.send("Limani tomorrow 9-17, from the Quay")
    for label in ("Change", "Change times", "End elsewhere", "Airfield"):
        await ada.tap(label)
    assert "I get you there 2 h before it" in ada.card.text
    for label in ("Left luggage", "Airfield", "Show the plan"):
        await ada.tap(label)
    (day,) = await days_of(telegram, ada)
    assert (day.trip.origin, day.trip.end, day.trip.luggage) == ("quay", "air", "air")
    assert day.route.hops[-1].arrives.hour < 15
    assert {"drop_luggage", "collect_luggage"} <= {pause.kind for pause in day.route.breaks}

    for label in ("Change", "Change times", "End elsewhere"):
        await ada.tap(label)
    await ada.send_location(37.651, 21.321)
    await ada.tap("Show the plan")
    (day,) = await days_of(telegram, ada)
    assert (day.trip.origin, day.trip.end, day.trip.buffer) == ("quay", "pin:end", 30)


async def test_a_day_that_ends_at_a_station_has_no_all_aboard(telegram):
    ada = await telegram.person()
    await ada.send("Bari tomorrow from the station")
    assert "When must you be back at Bari Centrale?" in ada.card.text
    assert "aboard" not in ada.card.text
