"""Warnings and the way back wait for no planning, no other message, and no disk."""

import asyncio
import time
from contextlib import contextmanager
from datetime import timedelta

import pytest

from bot.chat.actions import encode
from bot.clock import SteadyClock
from bot.delivery.merging import next_to_send
from bot.delivery.pacing import Pacing
from storage.outbox import Outgoing, Queued
from tests.bot.notebook import FLOWS, Warn, notes, query


@contextmanager
def endless_planning(telegram):
    (telegram.data / "busy").touch()
    try:
        yield
    finally:
        (telegram.data / "busy").unlink()


def warnings(person):
    return [message.text for message in person.messages if "warned" in message.text]


@pytest.mark.parametrize("how", ["tap", "word", "reminder"])
async def test_it_waits_neither_for_strangers_plans_nor_for_ones_own(writer, how):
    telegram, bot = writer.telegram, writer.telegram.bot.running
    await writer.send("/alarm 5")
    strangers = [await telegram.person(f"Stranger {number}") for number in range(5)]
    with endless_planning(telegram):
        for person in (*strangers, writer, writer):
            person.member.write("/busy")
        while len(bot.dispatcher.busy_since) < 6:
            await asyncio.sleep(0.01)
        if how == "tap":
            writer.member.tap(writer.card, encode(Warn()))
        elif how == "word":
            writer.member.write("/way")
        else:
            telegram.clock.set(telegram.clock() + timedelta(minutes=5))
            await bot.dispatcher.fire_reminders()
        await telegram.until(lambda: warnings(writer))
        assert notes(writer) == ["open"]
    await telegram.settle()
    assert notes(writer) == ["open", "planned", "planned"]
    assert len(warnings(writer)) == 1


async def test_it_overtakes_other_chats_messages(writer):
    telegram = writer.telegram
    await telegram.restart(flows=FLOWS, pacing=Pacing(speed=4))
    crowd = [await telegram.person(f"Stranger {number}") for number in range(150)]
    services = telegram.bot.running.services
    async with services.database.transaction() as tx:
        for person in crowd:
            services.sender.post(tx, person.id, Outgoing(kind="text", html="a plan"))
        services.sender.post(tx, writer.id, Outgoing(kind="text", html="warned", urgent=True))
    await telegram.settle()
    assert [call.parameters["text"] for call in telegram.calls("sendMessage")].index("warned") < 70


async def test_it_overtakes_a_message_of_its_own_chat_that_keeps_failing(writer):
    telegram = writer.telegram
    await telegram.restart(flows=FLOWS, pacing=Pacing(speed=20))
    fault = telegram.faults.fail("sendDocument", 500, times=10**6)
    writer.member.write("/album")
    await telegram.until(lambda: fault.struck)
    writer.member.write("/way")
    await telegram.until(lambda: warnings(writer))
    fault.times = 0
    await telegram.settle()
    assert (len(writer.documents), writer.card.text) == (1, "2: third")


def test_an_older_drawing_of_the_card_does_not_follow_the_warning():
    card = Outgoing(kind="card", name="day", fresh=True)
    queue = [Outgoing(kind="photo"), card.but(html="old"), card.but(html="go", urgent=True)]
    ids, message = next_to_send([Queued(*pair) for pair in enumerate(queue)])
    assert (ids, message.html) == ([1, 2], "go")


@pytest.mark.parametrize("restart", [False, True])
async def test_a_warning_that_an_outage_held_up_is_worded_anew(writer, restart):
    telegram = writer.telegram
    await writer.send("/alarm 5")
    fault = telegram.faults.fail("sendMessage", 502, times=10**6)
    telegram.clock.set(telegram.clock() + timedelta(minutes=5))
    await telegram.bot.running.dispatcher.fire_reminders()
    await telegram.until(lambda: fault.struck)
    if restart:
        await telegram.bot.stop()
    telegram.clock.set(telegram.clock() + timedelta(minutes=40))
    await asyncio.sleep(0.05)  # A call may be on its way.
    fault.times = 0
    if restart:
        await telegram.start(flows=FLOWS)
    await telegram.settle()
    assert warnings(writer) == ["warned at 06:45"]


async def test_a_full_disk_holds_back_no_warning_and_the_admins_hear_of_it(writer):
    telegram, bot = writer.telegram, writer.telegram.bot.running
    telegram.expected.add("errors")
    admin = await telegram.person("Ann", admin=True)
    await admin.send("/echo here")
    await writer.send("/alarm 5")
    await bot.services.database._writer.execute_fetchall("PRAGMA query_only = ON")
    telegram.clock.set(telegram.clock() + timedelta(minutes=5))
    await bot.dispatcher.fire_reminders()
    await telegram.until(lambda: warnings(writer) and "StorageUnavailable" in admin.last.text)
    await asyncio.sleep(0.1)
    assert len(warnings(writer)) == 1
    await bot.services.database._writer.execute_fetchall("PRAGMA query_only = OFF")
    await telegram.settle()
    assert not bot.dispatcher.cannot_store
    assert query(telegram.data, "SELECT * FROM reminders WHERE key = 'alarm'") == []


async def test_messages_flow_after_the_servers_clock_steps_back(writer, monkeypatch):
    await writer.telegram.restart(flows=FLOWS, pacing=Pacing(speed=20))
    await writer.send("one")
    monkeypatch.setattr(time, "time", lambda real=time.time: real() - 3600)
    await writer.send("two")
    assert writer.card.text == "3: two"


@pytest.mark.parametrize("step", [8 * 3600, -3600])
def test_a_step_of_the_clock_is_believed_only_once_it_has_lasted(step):
    now = {"ticks": 0, "error": 0}
    clock = SteadyClock(lambda: 10**9 + now["ticks"] + now["error"], lambda: now["ticks"])

    def errors_seen(error, seconds):
        now["error"] = error
        for _ in range(seconds):
            now["ticks"] += 1
            yield clock().timestamp() - 10**9 - now["ticks"]

    for _ in range(10):
        assert {*errors_seen(step, 4), *errors_seen(0, 1)} == {0}
    assert list(errors_seen(step, 40))[-1] == step
