"""Taps that put the traveller somewhere else than they are. The Dome must be left by 13:50."""

import pytest

from tests.bot.flows.day.journeys import at, planned, sent_by


async def ticks_the_first_stop_late(telegram, ada):
    await ada.tap("Start the day")
    await telegram.set_time(at("13:20"))
    await ada.tap("Done")


async def only_looks_at_the_way_back(telegram, ada):
    await ada.tap("Start the day")
    await ada.tap("Take me back")


async def undoes_the_last_stop(telegram, ada):
    await ada.tap("Start the day")
    for time in ("10:10", "11:20", "12:30", "13:30"):
        await telegram.set_time(at(time))
        await ada.tap("Done")
    await ada.tap("Undo")


async def starts_the_day_near_its_end(telegram, ada):
    await telegram.set_time(at("13:30"))
    await ada.tap("Start the day")


@pytest.mark.parametrize(
    "deed",
    [
        ticks_the_first_stop_late,
        only_looks_at_the_way_back,
        undoes_the_last_stop,
        starts_the_day_near_its_end,
    ],
)
async def test_the_warning_still_covers_the_furthest_stop(telegram, deed):
    ada = await planned(await telegram.person())
    await telegram.set_time(at("09:00"))
    await deed(telegram, ada)
    assert "by 13:50" in ada.card.text
    assert "leave by 13:50" in await sent_by(telegram, at("13:40"))


async def test_saying_where_one_is_ends_the_doubt(telegram, ada):
    await telegram.set_time(at("13:20"))
    for label in ("Done", "I'm at", "Abbey"):
        await ada.tap(label)
    assert not await sent_by(telegram, at("14:09"))
    assert "Time to head back" in await sent_by(telegram, at("14:10"))


async def test_someone_who_is_back_early_may_have_gone_out_again(telegram, ada):
    await telegram.set_time(at("14:05"))
    for label in ("I'm at", "Pier"):
        await ada.tap(label)
    assert "If you are not at Pier" in await sent_by(telegram, at("14:20"))


async def test_an_old_position_is_called_old(telegram, ada):
    await telegram.set_time(at("13:30"))
    await ada.send_location(41.001357, 16.017531)
    assert "where you were" not in ada.card.text
    await telegram.set_time(at("13:36"))
    await ada.tap("Update the times")
    assert "where you were at 13:30" in ada.card.text


@pytest.mark.parametrize("label", ["Take me back", "Skip"])
async def test_someone_may_never_have_left_the_place_they_named(telegram, ada, label):
    await telegram.set_time(at("10:00"))
    await ada.tap("I'm at")
    await ada.tap("Dome")
    await telegram.set_time(at("11:00"))
    await ada.tap("Done")
    await telegram.set_time(at("11:30"))
    await ada.tap(label)
    assert "leave by 13:50" in await sent_by(telegram, at("13:40"))
