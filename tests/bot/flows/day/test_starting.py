import pytest

from tests.bot.flows.day.journeys import at, data_of, planned


@pytest.fixture
async def ben(telegram):
    return await planned(await telegram.person("Ben"))


async def test_an_early_start_keeps_the_plan_and_offers_to_go_now(ben):
    await ben.tap("Start the day")
    assert "From Pier at 09:00" in ben.card.text

    await ben.tap("Set off now")
    assert "08:10–09:10" in ben.card.text


async def test_a_late_start_is_planned_from_now(telegram, ben):
    await telegram.set_time(at("09:45"))
    await ben.tap("Start the day")

    assert "45 min later than planned" in ben.card.text
    assert "No longer in the plan: Dome" in ben.card.text


async def test_a_plan_for_tomorrow_can_start_by_itself(telegram):
    ben = await planned(await telegram.person("Ben"), date="2027-05-12")
    await ben.tap("Start the day")
    assert "Wed 12 May at 09:00" in ben.card.text

    await ben.tap_primary()
    await telegram.set_time(at("08:45", day=12))
    assert "Next: 1. Abbey" in ben.last.text
    assert "own alarm for 13:40" in ben.transcript


async def test_yesterdays_plan_can_be_lived_today_but_not_after_its_hour(telegram, ben):
    card, start = ben.card, data_of(ben, "Start the day")
    await telegram.set_time(at("18:00"))
    await ben.tap_data(start, card)
    assert "its time has passed" in ben.last.text
    assert "Go now" not in str(ben.last.rows)

    await telegram.set_time(at("10:00", day=12))
    await ben.tap_data(start, card)
    await ben.tap("Go now, back by 15:00")
    assert "10:10–11:10" in ben.card.text


async def test_starting_again_shows_the_day_as_it_stands(telegram, ben):
    card, start = ben.card, data_of(ben, "Start the day")
    await ben.tap_data(start, card)
    await telegram.set_time(at("10:10"))
    await ben.tap("Done")

    await ben.tap_data(start, card)
    assert "Next: 2. Baths" in ben.card.text


async def test_a_deadline_changed_on_the_trip_reaches_the_day(telegram, ada):
    await telegram.set_time(at("10:10"))
    await ada.tap("Done")
    await ada.send("/trips")
    await ada.tap("Town")
    await ada.send("back by 13:00")

    await telegram.set_time(at("12:15"))
    assert "Back by 13:00" in ada.last.text
    assert "head back" in ada.last.text or "Leave now" in ada.last.text
    await ada.tap("Back to the stop")
    assert "Next: 2. Baths" in ada.card.text
