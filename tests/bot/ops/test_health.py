import asyncio
from datetime import timedelta

import aiohttp
import pytest
from prometheus_client.parser import text_string_to_metric_families

from bot.ops import health
from tests.bot.notebook import FLOWS


@pytest.fixture
async def get(writer):
    await writer.telegram.restart({"port": 0}, flows=FLOWS)

    async def get(path):
        url = f"http://127.0.0.1:{writer.telegram.bot.running.port}{path}"
        async with aiohttp.request("GET", url) as response:
            return response.status, await response.text()

    return get


async def until_health_says(get, status, words):
    async with asyncio.timeout(60):
        while (answer := await get("/health"))[0] != status:
            await asyncio.sleep(0.01)
    assert words in answer[1]


async def test_health_fails_while_no_updates_can_be_fetched(writer, get):
    assert (await get("/health"))[0] == 200
    writer.telegram.faults.outage = True
    writer.member.write("one")
    await until_health_says(get, 503, "no updates")
    writer.telegram.faults.outage = False
    writer.member.write("two")  # Or the poll would last its whole time.
    await until_health_says(get, 200, "ok")


async def test_health_fails_while_a_turn_is_stuck(writer, get, monkeypatch):
    monkeypatch.setattr(health, "TURN_SECONDS", 0)
    fault = writer.telegram.faults.hold("getFile")
    writer.member.send_document("a.txt", b"a")
    await until_health_says(get, 503, "stuck")
    fault.release()
    await until_health_says(get, 200, "ok")


async def test_health_fails_while_messages_do_not_go_out(writer, get, monkeypatch):
    monkeypatch.setattr(health, "UNSENT_SECONDS", 0)
    fault = writer.telegram.faults.hold("sendMessage")
    writer.member.write("one")
    await writer.telegram.until(lambda: fault.struck)
    writer.telegram.clock.set(writer.telegram.clock() + timedelta(minutes=1))
    await until_health_says(get, 503, "not going out")
    fault.release()
    await until_health_says(get, 200, "ok")


async def test_metrics_count_what_happened(writer, get):
    await writer.tap_primary()
    await writer.send("one")
    families = text_string_to_metric_families((await get("/metrics"))[1])
    values = {(s.name, *s.labels.values()): s.value for f in families for s in f.samples}
    assert values["giro_updates_total", "handled"] == values["giro_messages_total", "sent"] == 2
    assert values["giro_tap_seconds_count",] == values["giro_healthy",] == 1
