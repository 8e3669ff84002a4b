import pytest

from tests.bot.flows.trip.journeys import change
from tests.bot.journeys.test_cruise import ROME, days_of, heard_at, limani
from tests.support.stored_cities import store_city


async def staying(telegram, line="2 days in Bari, 9-13"):
    ada = await telegram.person()
    await ada.send(line)
    await ada.tap("Plan the days")
    return ada


async def test_days_share_the_sights_and_one_can_be_moved(telegram):
    ada = await staying(telegram, "2 days in Bari from Thursday, 9-13, end at the station")
    first, second = await days_of(telegram, ada)
    assert [str(day.trip.date) for day in (first, second)] == ["2027-05-13", "2027-05-14"]
    assert first.sights
    assert second.sights
    assert set(first.sights).isdisjoint(second.sights)
    assert (first.trip.end, second.trip.end) == (None, "station")

    await ada.tap("Thu 13 May")
    await ada.tap("Move a sight")
    await ada.tap(ada.labels[0])
    await ada.tap("Fri 14 May")
    moved, (first, second) = first.sights[0], await days_of(telegram, ada)
    assert moved in second.sights
    assert set(first.sights).isdisjoint(second.sights)
    assert "added" in ada.card.text


async def test_a_wish_is_for_every_day_and_a_deadline_for_one(telegram):
    ada = await staying(telegram)
    await ada.send("no cathedral, relaxed")
    days = await days_of(telegram, ada)
    assert [day.trip.pace for day in days] == ["relaxed", "relaxed"]
    assert "Cattedrale" not in ada.card.text.partition("\n\n")[2]
    await ada.send("back by 12")
    assert "for one day" in ada.last.text
    await ada.tap("Wed 12 May")
    await ada.send("back by 12")
    assert [day.trip.back.hour for day in await days_of(telegram, ada)] == [12, 13]


async def test_a_train_is_the_last_days_whatever_the_others_hours(telegram):
    async def ends():
        return [(f"{day.trip.back:%H:%M}", day.trip.end) for day in await days_of(telegram, ada)]

    ada = await telegram.person()
    await ada.send("2 days in Bari, my train leaves at 13:00")
    await ada.send("10-14")
    assert "The last day ends at Bari Centrale. Back by 12:" in ada.card.text
    await ada.tap("Plan the days")
    first, (back, end) = await ends()
    assert (first, back < "13:00", end) == (("14:00", None), True, "station")
    await ada.send("on the last day back by 11:45")
    assert "Understood: back by 11:45" in ada.card.text
    assert await ends() == [first, ("11:45", "station")]


@pytest.mark.parametrize("start", ["Bari Centrale", "Terminal Crociere"])
async def test_the_last_days_end_outlasts_a_new_start(telegram, start):
    ada = await telegram.person()
    await ada.send("2 days in Bari, 9-14")
    await ada.tap(start)
    await ada.send("on the last day we end at the station")
    await ada.send("Castello Svevo")
    assert "From: Castello" in ada.card.text
    assert "The last day ends at Bari Centrale" in ada.card.text


async def test_one_line_gives_every_days_hours_and_the_last_days_train(telegram):
    ada = await staying(telegram, "2 days in Bari, 9-14, train at 13:00 on the last day")
    days = await days_of(telegram, ada)
    assert [(day.trip.back.hour, day.trip.end) for day in days] == [(14, None), (12, "station")]


async def test_what_was_missed_is_offered_and_what_was_seen_is_not(telegram):
    ada = await staying(telegram)
    planned = (await days_of(telegram, ada))[0].sights
    await heard_at(telegram, ada, 12, 9, 0, ROME)
    await ada.send("/journey")
    await ada.tap("Wed 12 May")
    await ada.tap("Open the day")
    await ada.tap("Start the day")
    await ada.tap("Done")
    await ada.send("take me back")
    await heard_at(telegram, ada, 12, 19, 0, ROME)
    assert "Missed so far" in await heard_at(telegram, ada, 12, 19, 3, ROME)
    await ada.tap("Add what we missed")
    second = (await days_of(telegram, ada))[1]
    assert planned[0] not in second.sights
    assert set(planned[1:]) & set(second.sights)


async def test_a_group_stays_too(telegram):
    ada, bob = await telegram.group("Ada", "Bob")
    await ada.send("/plan 2 days in Bari")
    await ada.reply("10-14")
    await ada.tap("Plan the days")
    await bob.tap("Thu 13 May")
    await bob.tap("Open the day")
    assert "Back by 14:00" in bob.card.text


async def test_a_town_that_must_be_fetched_first(online):
    await online.start()
    ada = await online.telegram.person()
    await ada.send("2 days in Portavel")
    await ada.tap("Look it up")
    await ada.tap("Portavel, Italy")
    await online.idle()
    assert "Portavel · Wed 12 May – Thu 13 May" in ada.card.text


async def test_a_second_day_planned_by_itself_has_other_sights(telegram):
    ada = await telegram.person()
    await ada.send("Bari tomorrow 9-13, from the port")
    await ada.send("and the next day?")
    await ada.send("13:00")
    first, second = await days_of(telegram, ada)
    assert second.sights
    assert set(first.sights).isdisjoint(second.sights)
    await ada.tap("Allow them again")
    assert set(first.sights) & set((await days_of(telegram, ada))[1].sights)


async def test_a_slow_walker_is_still_one_on_a_cruise_and_on_a_stay_elsewhere(telegram):
    await store_city(telegram.data, limani())
    ada = await telegram.person()
    await ada.send("Bari from the port, tomorrow 9-12")
    await change(ada, "Pace and travel", "Walking", "4 km", "Slowly", "Show the plan")
    await ada.send("Bari 13 May 8-13, Limani 14 May 8-13")
    for label in ("60 min", "Local time"):
        await ada.tap(label)
    await ada.send("2 days in Limani from 15 May, 9-12")
    await ada.tap("Plan the days")
    days = await days_of(telegram, ada)
    assert [(day.trip.walk_speed_kmh, day.trip.max_walk_km) for day in days] == [(3.5, 4)] * 5


async def test_a_last_tender_holds_when_the_city_is_chosen_after_it(telegram):
    await store_city(telegram.data, limani())
    ada = await telegram.person()
    await ada.send("/start")
    await ada.send("tomorrow 9-17, last tender 15:30")
    await ada.tap("Limani · Quay")
    assert "Back by 15:30" in ada.card.text


@pytest.mark.parametrize(("days", "is_planned"), [(2, False), (3, False), (2, True)])
async def test_a_stay_that_is_typed_again_keeps_its_train(telegram, days, is_planned):
    ada = await telegram.person()
    await ada.send("2 days in Bari, 9-14, train at 13:00 on the last day")
    if is_planned:
        await ada.tap("Plan the days")
    await ada.send(f"{days} days in Bari, 10-15")
    assert "I kept" in ada.card.text
    assert "The last day ends at Bari Centrale. Back by 12:00" in ada.card.text
    await ada.send("2 days in Bari, 9-14, train at 14:30 on the last day")
    assert "Back by 13:30" in ada.card.text
    assert "earlier stay" not in ada.card.text


async def test_a_groups_stay_that_is_typed_again_keeps_its_train(telegram):
    ada, _ben = await telegram.group("Ada", "Ben")
    await ada.send("/plan 2 days in Bari, 9-14, train at 13:00 on the last day")
    await ada.send("/plan 3 days in Bari")
    assert "The last day ends at Bari Centrale. Back by 12:00" in ada.card.text


async def test_a_train_that_a_new_stay_cannot_keep_is_named(telegram):
    ada = await staying(telegram, "2 days in Bari, 9-14, train at 13:00 on the last day")
    await ada.send("3 days in Bari")
    assert "Thu 13 May · Back by 12:00 · Bari Centrale" in ada.card.text
    await ada.send("2 days in Bari from 20 May")
    assert "12:00" not in ada.card.text


async def test_a_train_has_no_all_aboard(telegram):
    ada = await telegram.person()
    await ada.send("2 days in Bari, my train leaves at 13:00")
    assert "It leaves at 13:00" in ada.card.text
    assert "aboard" not in ada.card.text
