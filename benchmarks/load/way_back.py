"""Take me back, and 500 warnings that fall due together, while 200 others plan."""

import asyncio
import signal
import time
from datetime import UTC, datetime, timedelta
from pathlib import Path
from zoneinfo import ZoneInfo

from benchmarks.load.crowd import PATIENCE_SECONDS, has_map, newcomer, planned, reply_to, tap
from benchmarks.load.rig import SHIFT_FILE, Rig, milliseconds, running
from bot.chat.actions import Stamp, encode
from bot.delivery.limits import OVERALL_PER_SECOND
from bot.demo.standin import Member
from bot.flows.day.actions import Alarm
from storage import days, reminders
from storage.database import Database

WARNED = 500
PLANNING = 200
TAPS = 20


async def measure(data: Path) -> None:
    tomorrow = datetime.now(ZoneInfo("Europe/Rome")) + timedelta(days=1)
    morning = tomorrow.replace(hour=9, minute=0, second=0)
    async with running(data, "benchmarks.load.shifted") as rig:
        world = rig.standin.world
        first = newcomer(world)
        await reply_to(first, lambda: first.write("/start"))
        await _set_clock(rig, data, morning)
        await planned(first, "Bari today 9-16 from the port")
        await reply_to(first, lambda: tap(first, "Start the day"))
        await asyncio.gather(
            *(planned(newcomer(world), "Bari tomorrow 9-17 from the port") for _ in range(6))
        )
        out = [newcomer(world) for _ in range(WARNED + 2 * TAPS)]
        await _share_day(data, first, out, morning)
        for member in out[WARNED:]:
            await reply_to(member, lambda member=member: member.write("/day"))
        await _set_clock(rig, data, morning + timedelta(minutes=40))

        idle = await _take_back(out[WARNED : WARNED + TAPS])
        planners = [newcomer(world) for _ in range(PLANNING)]
        for member in planners:
            member.write("/plan Bari tomorrow 9-17 from the port")
        await world.until(lambda: any(map(has_map, planners)))
        busy = await _take_back(out[WARNED + TAPS :])
        waiting = sum(not has_map(member) for member in planners)
        print("| Take me back, tap to the way | Median / 95% / slowest, ms |\n|---|---|")
        print(f"| Workers idle | {milliseconds(idle, 100)} |")
        print(f"| {waiting} plans waiting | {milliseconds(busy, 100)} |\n")

        for _ in range(PLANNING - waiting):
            planners.append(newcomer(world))
            planners[-1].write("/plan Bari tomorrow 9-17 from the port")
        assert not any(member.chat.messages for member in out[:WARNED]), "warned too early"
        started = time.perf_counter()
        await _set_clock(rig, data, morning.replace(hour=15, minute=25))
        async with asyncio.timeout(PATIENCE_SECONDS):
            await world.until(lambda: all(member.chat.messages for member in out[:WARNED]))
        seconds, least = time.perf_counter() - started, WARNED / OVERALL_PER_SECOND
        said = {message.text for m in out[:WARNED] for message in m.chat.messages.values()}
        assert all("back" in text.lower() for text in said), said
        print(
            f"{WARNED} warnings were out in {seconds:.1f} s, {seconds / least:.2f}× Telegram's "
            f"limit, with {sum(not has_map(member) for member in planners)} of {PLANNING} plans "
            f"still waiting and {len(rig.standin.broken_rules)} calls refused."
        )


async def _set_clock(rig: Rig, data: Path, moment: datetime) -> None:
    shift = moment - datetime.now(UTC)
    (data / SHIFT_FILE).write_text(str(shift.total_seconds()))
    rig.standin.world.now = lambda: datetime.now(UTC) + shift
    rig.process.send_signal(signal.SIGUSR1)
    await asyncio.sleep(0.1)


async def _share_day(data: Path, owner: Member, others: list[Member], now: datetime) -> None:
    """Give each a copy of the day under way, with its reminder, as starting it would."""
    async with Database.open(data) as database, database.transaction() as tx:
        [day] = await days.days_around(tx, owner.chat.id, now)
        reminder = await reminders.load(tx, owner.chat.id, f"day.{day.id}")
        due = datetime.fromtimestamp(reminder.due, UTC)
        for number, member in enumerate(others, start=1):
            member.chat.started = True
            days.save_day(tx, member.chat.id, day.but(id=number), now + timedelta(days=1))
            action = encode(Alarm(), Stamp(number))
            reminders.save(tx, member.chat.id, f"day.{number}", None, due, action)


async def _take_back(members: list[Member]) -> list[float]:
    seconds = []
    for member in members:
        seconds.append(await reply_to(member, lambda member=member: tap(member, "Take me back")))
        await asyncio.sleep(0.1)
    return seconds
