import datetime as dt
import io
from zoneinfo import ZoneInfo

import pytest
from icalendar import Calendar
from pypdf import PdfReader

from cities.model import City, Place
from storage.days import days_between
from tests.bot.fetching.test_forecasts import answered, reply, step
from tests.support.stored_cities import store_city
from tests.support.towns import NAMESAKE, PORTAVEL, place

ROME, ATHENS = ZoneInfo("Europe/Rome"), ZoneInfo("Europe/Athens")
CRUISE = """Day\tPort\tArrive\tDepart
Wed 12 May\tVenice, Italy\t--\t5:00 PM
Thu 13 May\tBari, Italy\t8:00 AM\t5:00 PM
Fri 14 May\tAt sea
Sat 15 May\tOlympia (Limani), Greece\t9:00 AM\t3:00 PM
Prices from 499"""


def limani(hub="port"):
    sights = [
        Place(id=name, name=name, lat=37.65 + n / 300, lon=21.32)
        for n, name in enumerate(("Lighthouse", "Windmill", "Chapel"), start=1)
    ]
    quay = Place(id="quay", name="Quay", lat=37.65, lon=21.32, kind="origin", hub=hub)
    return City(
        id="limani", name="Limani", country="GR", timezone="Europe/Athens", places=[quay, *sights]
    )


async def booked(telegram, pasted=CRUISE, city=None):
    await store_city(telegram.data, city or limani())
    ada = await telegram.person()
    await ada.send(pasted)
    await ada.tap("60 min")
    await ada.tap("Local time")
    return ada


async def heard_at(telegram, person, day, hour, minute, zone):
    before = max(message.revision for message in person.messages)
    await telegram.set_time(dt.datetime(2027, 5, day, hour, minute, tzinfo=zone))
    return "\n".join(message.text or "" for message in person.messages if message.revision > before)


async def days_of(telegram, person):
    async with telegram.bot.running.services.database.transaction() as tx:
        days = await days_between(tx, person.chat.id, dt.date.min, dt.date.max)
    return sorted(days, key=lambda day: day.trip.date)


async def test_each_port_is_offered_and_warns_in_its_own_zone(telegram):
    await store_city(telegram.data, limani())
    ada = await telegram.person()
    await ada.send(CRUISE)
    assert "Thu 13 May · Bari · 08:00 → 17:00" in ada.card.text
    assert "could not read:\n• Prices from 499" in ada.card.text
    await ada.tap("30 min")
    await ada.tap("own time")
    await ada.tap("Rome")
    assert "Back by 16:30 ·" in ada.card.text
    assert "Back by 14:30 ship's time" in ada.card.text
    assert "Olympia is beyond what I can plan a safe return from" in ada.card.text

    await heard_at(telegram, ada, 12, 19, 0, ROME)
    assert "Tomorrow: Bari" in await heard_at(telegram, ada, 12, 19, 3, ROME)
    assert "16:30" in await heard_at(telegram, ada, 13, 15, 55, ROME)
    assert "Limani" not in await heard_at(telegram, ada, 14, 12, 0, ROME)
    assert "15:30 local" in await heard_at(telegram, ada, 15, 14, 55, ATHENS)


async def test_a_changed_or_cancelled_port_changes_only_that_day(telegram):
    ada = await booked(telegram)
    await ada.tap("Calendar")
    first = {e["uid"]: e for e in Calendar.from_ical(ada.documents[-1].content).events}
    await ada.send(CRUISE.replace("3:00 PM", "1:00 PM"))
    await ada.tap("60 min")
    await ada.tap("Local time")
    assert "Back by 12:00" in ada.card.text
    await ada.tap("Limani")
    await ada.send("9-14")
    assert "Back by 13:00" in ada.card.text
    await ada.tap("PDF")
    pages = [page.extract_text() for page in PdfReader(io.BytesIO(ada.documents[-1].content)).pages]
    assert [page.split()[0] for page in pages] == ["Your", "Bari", "Limani"]
    assert "Back by 13:00" in pages[2]

    await ada.tap("Limani")
    await ada.tap("No day ashore")
    await ada.tap("Calendar")
    for event in Calendar.from_ical(ada.documents[-1].content).events:
        assert ("status" in event) == (event.start.day == 15)
        assert event.start.day == 15 or event.start == first[event["uid"]].start
    await ada.send("/trips")
    assert [label[:4] for label in ada.labels] == ["Bari", "Plan"]
    await heard_at(telegram, ada, 14, 0, 0, ROME)
    assert await heard_at(telegram, ada, 15, 12, 25, ATHENS) == ""


async def test_words_about_a_port_change_its_day_and_begin_no_other_trip(telegram):
    async def deadlines():
        return [f"{day.trip.back:%H:%M}" for day in await days_of(telegram, ada)]

    ada = await booked(telegram, "13 May Limani 9-17\n14 May At sea")
    await ada.send("all aboard is at 15:30")
    assert "for one day" in ada.last.text
    await ada.send("Limani now leaves at 4pm")
    assert await deadlines() == ["15:00"]
    await ada.send("Thu 13 May Limani 9-19")
    assert "Nothing has changed" in ada.card.text
    await ada.send("we leave at 3pm")
    await ada.tap("Back by 14:00")
    assert await deadlines() == ["14:00"]
    await ada.send("/journey")
    await ada.send("Limani is cancelled")
    assert await deadlines() == []
    await ada.tap("Limani")
    await ada.tap("Go ashore")
    assert await deadlines() == ["15:00"]


async def test_news_of_a_port_reaches_its_day_by_any_name_and_from_any_card(telegram):
    async def deadlines():
        return [f"{day.trip.back:%H:%M}" for day in await days_of(telegram, ada)]

    city = limani().but(names={"it": "Portonovo"})
    ada = await booked(telegram, "13 May Bari 8-17\n15 May Portonovo 9-17", city)
    await ada.send("Limani all aboard is 15:30")
    await ada.send("Bari back by 15:00")
    assert await deadlines() == ["15:00", "15:30"]
    await ada.send("last tender in Portonovo is 14:30")
    await ada.send("Bari back by 16:00")
    assert "Nothing has changed yet" in ada.card.text
    await ada.tap("Open the day")
    await ada.send("Bari on Thursday, all aboard is 14:45")
    await ada.send("/trips")
    await ada.tap("Bari")
    await ada.send("Limani leaves at 15:00")
    assert await deadlines() == ["14:45", "14:00"]

    await telegram.set_time(dt.datetime(2027, 5, 13, 10, 30, tzinfo=ROME))
    await ada.send("/journey")
    await ada.send("all aboard is now 14:00")
    assert await deadlines() == ["14:00", "14:00"]


async def test_a_port_that_is_part_of_a_city_uses_it(online):
    near, far = place("Molo", (37.655, 21.32), "gr"), place("Akra", (37.655, 21.35), "gr")
    online.services.places = [near, far]
    cape = Place(id="cape", name="Cape", lat=37.66, lon=21.36)
    await online.start()
    pasted = "13 May Molo 08:00 17:00\n14 May Akra 08:00 17:00"
    ada = await booked(online.telegram, pasted, limani().but(places=[*limani().places, cape]))
    await online.idle()
    assert "Back by 16:00 · Quay · Greece · Limani" in ada.card.text
    assert "no sights in Akra" in ada.card.text


async def test_what_is_in_doubt_is_asked(telegram):
    ada = await telegram.person()
    await ada.send("Day 1 At sea\nDay 2 Alberobello (Bari) 8:00 5:00\nDay 3 Atlantis 08:00 17:00")
    assert "the first of these days (at sea)" in ada.card.text
    await ada.send("13 May")
    await ada.tap("Bari")
    assert "When does the ship leave Bari?" in ada.card.text
    await ada.send("17:00")
    await ada.send("45")
    await ada.tap_primary()
    assert "Fri 14 May · Bari · 08:00 → 17:00" in ada.card.text
    assert "Back by 16:15" in ada.card.text
    assert "Atlantis · 08:00 → 17:00\n⚠️ I don't have it" in ada.card.text
    await ada.tap("Atlantis")
    await ada.tap("Another port")
    await ada.send("Bari")
    assert "When does the ship leave Bari?" in ada.card.text


async def test_a_town_without_a_known_berth_is_planned_only_from_a_pin(telegram):
    ada = await booked(telegram, city=limani(hub="station"))
    assert "where ships dock" in ada.card.text
    await ada.tap("Limani")
    await ada.send_location(37.649, 21.321)
    assert "Back by 14:00 · Your ship" in ada.card.text
    await ada.tap("Limani")
    await ada.tap("Open the day")
    await ada.send("back by 13:15")
    await ada.send("/journey")
    await ada.tap("Limani")
    await ada.send_location(37.648, 21.321)
    assert "Back by 13:15 · Your ship" in ada.card.text


async def test_an_earlier_departure_reaches_a_day_under_way(telegram):
    ada = await booked(telegram)
    await heard_at(telegram, ada, 13, 8, 30, ROME)
    await ada.send("/journey")
    await ada.tap("Bari")
    await ada.tap("Open the day")
    await ada.tap("Start the day")
    await ada.send("/journey")
    await ada.tap("Bari")
    await ada.send("13:00")
    assert "12:00" in await heard_at(telegram, ada, 13, 11, 25, ROME)


async def test_a_missing_port_is_fetched_and_never_its_namesake(online):
    online.services.places = [NAMESAKE, PORTAVEL]
    await online.start()
    pasted = "13 May Portavel, Italy 08:00 17:00\n14 May Bari, Brazil 08:00 17:00"
    ada = await booked(online.telegram, pasted)
    await online.idle()
    assert "Back by 16:00 · Cruise Terminal" in ada.card.text
    assert "Bari · 08:00 → 17:00\n⚠️ The map has no town" in ada.card.text


async def test_the_evening_before_plans_for_the_forecast(online):
    online.mock.answer("forecast", reply(step("2027-05-13T09:00:00Z", 18, next_1_hours=2)))
    await online.start()
    telegram = online.telegram
    ada = await booked(telegram)
    await heard_at(telegram, ada, 12, 19, 0, ROME)
    await answered(telegram.bot.running.services.forecasts)
    assert "rain 11:00–12:00, 18 °C" in await heard_at(telegram, ada, 12, 19, 3, ROME)
    assert [day.trip.wet_hours for day in await days_of(telegram, ada)] == [(11,), ()]


@pytest.mark.parametrize("still_voting", [False, True])
async def test_the_evening_before_keeps_a_groups_votes(online, still_voting):
    online.mock.answer("forecast", "no forecast yet")
    await online.start()
    telegram = online.telegram
    ada, bob = await telegram.group("Ada", "Bob")
    await ada.send("/plan 13 May Bari 08:00 13:00\n14 May Bari 08:00 13:00")
    for label in ("60 min", "Local time", "Bari", "Open the day", "Back to voting"):
        await ada.tap(label)
    await bob.tap("👍")
    if not still_voting:
        await ada.tap_primary()
    online.mock.answer("forecast", reply(step("2027-05-13T09:00:00Z", 18, next_1_hours=2)))
    await heard_at(telegram, ada, 12, 19, 0, ROME)
    await answered(telegram.bot.running.services.forecasts)
    await heard_at(telegram, ada, 12, 19, 3, ROME)
    await ada.tap("Open the day")
    assert ("Voted: Bob" if still_voting else "Bob: 1 of 1") in ada.card.text
    assert (await days_of(telegram, ada))[0].trip.wet_hours == (() if still_voting else (11,))


async def test_forgetting_leaves_nothing(telegram):
    ada = await booked(telegram)
    await ada.send("/forget")
    await ada.tap("Delete my data")
    assert await heard_at(telegram, ada, 13, 15, 25, ROME) == ""
    await ada.send("/journey")
    assert "Paste your cruise" in ada.last.text


async def test_a_group_has_a_day_for_each_port(telegram):
    await store_city(telegram.data, limani())
    ada, bob = await telegram.group("Ada", "Bob")
    await ada.send(f"/plan {CRUISE}")
    await bob.tap("60 min")
    assert "Only Ada" in bob.toast
    await ada.tap("60 min")
    await ada.tap("Local time")
    await bob.tap("Bari")
    await ada.reply("we must be back by 3pm")
    assert "deadline 15:00" in ada.card.text
    await bob.tap("Bari")
    await ada.reply("8:00-15:00")
    await bob.tap("Bari")
    await bob.tap("Open the day")
    assert "Back by 14:00" in bob.card.text
    assert "My own copy" in bob.labels
    assert "14:00" in await heard_at(telegram, ada, 13, 13, 25, ROME)


async def test_a_last_tender_is_not_called_all_aboard(telegram):
    ada = await booked(telegram, "13 May Bari 8:00 17:00 last tender 16:15\n15 May Limani 9-17")
    await ada.send("last tender in Limani is 14:30")
    assert "aboard" not in ada.card.text
    assert "deadline 16:15" in ada.card.text
    assert "deadline 14:30" in ada.card.text
