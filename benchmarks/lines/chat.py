"""Each line is sent by a traveller of its own to the real bot, on a finished plan for Monaco."""

import logging
from collections.abc import Callable
from pathlib import Path
from zoneinfo import ZoneInfo

from benchmarks.lines.judging import Judge, Outcome
from benchmarks.lines.labels import Line
from bot.chat.actions import decode
from bot.demo.clock import MovableClock
from bot.flows.typed.actions import Meant
from bot.flows.typed.understanding import log
from bot.planning import draw_maps, make_plan, warm
from bot.workers.pool import Workers
from storage.chats import save_step
from storage.trips import current_trip, new_trip_id, save_trip
from tests.support.bots import BotInProcess
from tests.support.fixtures import TUESDAY_MORNING
from tests.support.telegram import Telegram

FIRST_LINE = "Monaco tomorrow 9-17 from the port"


class _SparingWorkers(Workers):
    """They draw no maps, and plan a trip once for all languages. Neither bears on the reading."""

    def __init__(self) -> None:
        super().__init__(count=1)
        self._plans: dict[str, object] = {}

    async def run(self, function: Callable, *args, **options):
        if function is draw_maps:
            return []
        if function is not make_plan:
            return await super().run(function, *args, **options)
        key = args[0].model_dump_json(exclude={"language"})
        if key not in self._plans:
            self._plans[key] = await super().run(function, *args, **options)
        return self._plans[key]


class _Topics(logging.Handler):
    """The questions that the bot says it has answered."""

    def __init__(self) -> None:
        super().__init__()
        self.latest: set[str] = set()

    def emit(self, record: logging.LogRecord) -> None:
        self.latest = set(record.topics)


async def verdicts(data: Path, lines: list[Line]) -> list[tuple[Line, str]]:
    clock, topics = MovableClock(lambda: TUESDAY_MORNING.astimezone(ZoneInfo("UTC"))), _Topics()
    log.setLevel(logging.DEBUG)
    log.addHandler(topics)
    with _SparingWorkers() as workers:
        await workers.run_long(warm)
        telegram = Telegram(BotInProcess(workers, clock), data, clock)
        async with telegram.standin.serving():
            await telegram.start()
            try:
                return await _send_all(telegram, lines, topics)
            finally:
                await telegram.bot.stop()
                log.removeHandler(topics)


async def _send_all(telegram: Telegram, lines: list[Line], topics: _Topics):
    services, now = telegram.bot.running.services, telegram.clock()
    first = await telegram.person()
    await first.send(FIRST_LINE)
    async with services.database.transaction() as tx:
        planned = await current_trip(tx, first.id)
    city = await services.cities.latest("monaco")
    judge, judged = Judge(city, planned.asked, planned.option, now.date()), []
    for line in lines:
        person, topics.latest = await telegram.person(language=line.language), set()
        async with services.database.transaction() as tx:
            save_trip(tx, planned.but(id=new_trip_id(), chat_id=person.id, day=None), now)
            save_step(tx, person.id, person.id, "trip.plan", now)
        await person.send(line.text)
        async with services.database.transaction() as tx:
            record = await current_trip(tx, person.id)
        taps = (decode(one.get("callback_data", "")) for it in person.news for one in it.buttons)
        offers = any(tap and isinstance(tap.action, Meant) for tap in taps)
        outcome = Outcome(record.draft or record.asked or record.trip, topics.latest, offers)
        judged.append((line, judge.verdict(line.right, outcome)))
        telegram.standin.calls.clear()
    return judged
