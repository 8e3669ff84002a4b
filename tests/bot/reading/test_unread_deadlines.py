"""A deadline or a ship's clock that was not read gives no plan until giro has asked."""

import pytest

from tests.bot.flows.trip.journeys import quick_plan

UNREAD = "Bari tomorrow 9-16:30, the ship is off by 1 hour"


async def test_a_signed_offset_sets_the_ships_clock(telegram):
    ada = await telegram.person()
    await ada.send("Bari tomorrow 9-16:30 from the port, ship +1 hour")
    assert "16:30 ship's time (15:30 local)" in ada.heard


@pytest.mark.parametrize("line", [UNREAD, "tomorrow 9-16:30, ship time is Athens time"])
async def test_a_person_is_asked(telegram, line):
    ada = await telegram.person()
    await ada.send(line)
    assert "I changed nothing" in ada.heard
    assert not ada.photos


async def test_a_day_under_way_is_asked(telegram):
    ada = await quick_plan(telegram)
    await ada.tap("Start the day")
    await ada.send("the ship is running 2 hours late")
    assert "I changed nothing" in ada.heard


async def test_a_group_is_asked(telegram):
    [ada, *_] = await telegram.group("Ada", "Bob")
    await ada.send(f"/plan {UNREAD}")
    assert "I changed nothing" in ada.heard
