import asyncio

import pytest

from tests.bot.fetching.conftest import leave_bari_alone
from tests.support.telegram import PATIENCE_SECONDS
from tests.support.towns import PIER


async def interrupted(telegram, mock, start, stop):
    """The bot is stopped while Overpass works on the town that Ada waits for."""
    mock.break_("overpass", "slow", times=1)
    await start()
    ada = await telegram.person()
    await ada.send_location(*PIER)
    await ada.tap("Look it up")
    await ada.tap("Portavel")
    async with asyncio.timeout(PATIENCE_SECONDS):
        while not mock.asked["overpass"]:
            await asyncio.sleep(0.05)
    await stop()
    await start()
    await telegram.until(lambda: "Which day?" in ada.transcript)
    assert "Portavel · Your pin" in ada.card.text
    assert ada.transcript.count("Portavel is ready") == 1


async def test_a_build_goes_on_after_a_restart(online):
    telegram = online.telegram
    outside = online.mock.client(telegram.data)
    await interrupted(
        telegram, online.mock, lambda: telegram.start(outside=outside), telegram.bot.stop
    )


@pytest.mark.soak
async def test_a_build_goes_on_after_a_kill(killable_telegram, services):
    telegram, mock = killable_telegram, services.mock
    await leave_bari_alone(telegram.data)
    await interrupted(telegram, mock, lambda: telegram.start(mock.settings), telegram.kill)
    assert len(services.maps_asked) == 1
