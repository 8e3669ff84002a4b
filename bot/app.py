"""The running bot: its parts, put together, started in order and stopped cleanly."""

import asyncio
import logging
from collections.abc import AsyncIterator, Awaitable, Callable, Sequence
from contextlib import AsyncExitStack, asynccontextmanager, suppress
from functools import partial

from bot.chat import render
from bot.chat.conversation import Conversation
from bot.chat.flow import Flow
from bot.chat.services import Services
from bot.clock import Clock, real_time
from bot.delivery.answers import Answers
from bot.delivery.api import Api, open_api
from bot.delivery.dispatcher import Dispatcher
from bot.delivery.pacing import Pacing
from bot.delivery.receiver import Receiver
from bot.delivery.sender import Sender
from bot.delivery.tasks import Tasks
from bot.delivery.turns import Turns
from bot.fetching.forecasts import Forecasts
from bot.fetching.queue import Fetcher
from bot.fetching.upkeep import keep_up_cities
from bot.flows.registry import all_flows
from bot.language import speaking, tell
from bot.ops import health
from bot.ops.alerts import Alerts
from bot.ops.lock import sole_use
from bot.ops.menus import set_menus
from bot.ops.metrics import Metrics
from bot.ops.server import serving
from bot.ops.upkeep import keep_up
from bot.settings import Settings
from bot.workers.pool import Workers
from cities.base import Text
from cities.outside.client import Outside
from storage.chats import load_chat
from storage.cities import CityStore
from storage.database import Database, StorageUnavailableError

log = logging.getLogger(__name__)

STOP_SECONDS = 8.0
"""For turns and messages under way. What is left then is taken up at the next start."""


class RunningBot:
    def __init__(
        self,
        settings: Settings,
        clock: Clock,
        pacing: Pacing,
        flows: Sequence[Flow],
        api: Api,
        database: Database,
        workers: Workers,
        outside: Outside,
    ) -> None:
        metrics = Metrics()
        self.port: int | None = None
        self.alerts = Alerts(metrics)
        self.alerts.on_alert = lambda alert: self._work.start(self._tell_admins(alert))
        self._flows = flows
        self._work = Tasks(lambda error: self.alerts.report("delivering", error))
        self._loops = Tasks(self._crash)
        self._crashed = asyncio.Event()
        sender = Sender(api, database, pacing, clock, self._work, metrics, self.alerts)
        cities = CityStore(database, settings.data)
        fetcher = Fetcher(settings, outside, clock, cities, workers, self.alerts.report)
        self.services = Services(
            settings,
            clock,
            api,
            database,
            cities,
            workers,
            sender,
            metrics,
            fetcher,
            Forecasts(outside, clock),
        )
        turns = Turns(self.services, Conversation(flows, api), self.alerts)
        answers = Answers(api, pacing, self._work, metrics)
        self.dispatcher = Dispatcher(self.services, turns, answers, pacing, self._work)
        self.receiver = Receiver(api, settings, pacing, self.dispatcher)
        sender.on_moved = self.dispatcher.move_chat

    async def settled(self) -> None:
        """Wait until due reminders have fired, and all that was received is handled and sent."""
        while True:
            await self._work.wait()
            await self.dispatcher.fire_reminders()
            if not self._work:
                return

    async def crashed(self) -> None:
        """Returns only if a part that the bot cannot do without has failed."""
        await self._crashed.wait()

    async def start(self, stack: AsyncExitStack) -> None:
        services, settings = self.services, self.services.settings
        forecast = partial(services.forecasts.prepare_popular, services.cities)
        stack.callback(services.forecasts.close)
        stack.push_async_callback(self._finish)
        if settings.webhook_url or settings.port is not None:
            self.port = await stack.enter_async_context(
                serving(self.receiver, services.metrics, lambda: health.problems(self.receiver))
            )
        stack.push_async_callback(self._loops.cancel)
        await services.cities.stock()
        await self.receiver.sign_in()
        await self._chore(lambda: keep_up(services))
        await self._chore(lambda: keep_up_cities(services.fetcher))
        await self._chore(forecast)
        await self.dispatcher.replay()
        await services.sender.resume()
        if settings.webhook_url:
            await self.receiver.set_webhook()
        else:
            self._loops.start(self.receiver.poll())
        self._loops.start(set_menus(services.api, self._flows, settings.admins))
        self._loops.start(self._every(1, self.dispatcher.fire_reminders))
        self._loops.start(self._every(1, self._erase_when_idle))
        self._loops.start(self._every(60, services.sender.resume))
        self._loops.start(self._every(3600, lambda: keep_up(services)))
        self._loops.start(self._every(3600, lambda: keep_up_cities(services.fetcher)))
        self._loops.start(self._every(4 * 3600, forecast))
        self._loops.start(self._every(0.2, services.fetcher.work))

    async def _erase_when_idle(self) -> None:
        if not self._work:
            with suppress(StorageUnavailableError):
                await self.services.database.erase_log()

    async def _finish(self) -> None:
        grace = max(STOP_SECONDS / self.receiver.pacing.speed, 0.2)
        with suppress(TimeoutError):
            await asyncio.wait_for(self._work.wait(), grace)
        await self._work.cancel()

    async def _every(self, seconds: float, chore: Callable[[], Awaitable[None]]) -> None:
        while True:
            await asyncio.sleep(seconds)
            await self._chore(chore)

    async def _chore(self, chore: Callable[[], Awaitable[None]]) -> None:
        try:
            await chore()
        except Exception as error:
            self.alerts.report("doing housework", error)

    async def _tell_admins(self, alert: Text) -> None:
        services = self.services
        for admin in services.settings.admins:
            [message] = render.messages(str(alert))
            try:
                async with services.database.transaction() as tx:
                    chat = await load_chat(tx, admin)
                    with speaking(chat and chat.language):
                        [message] = render.messages(tell(alert))
                    services.sender.post(tx, admin, message)
            except StorageUnavailableError:
                await services.sender.say_unstored(admin, message.html)

    def _crash(self, error: BaseException) -> None:
        self.alerts.report("receiving", error)
        self._crashed.set()


@asynccontextmanager
async def running_bot(
    settings: Settings,
    *,
    clock: Clock = real_time,
    pacing: Pacing | None = None,
    workers: Workers | None = None,
    flows: Sequence[Flow] | None = None,
    outside: Outside | None = None,
) -> AsyncIterator[RunningBot]:
    """Run the bot for as long as the block lasts. A pool that is passed in is left running."""
    pacing = pacing or Pacing()
    async with AsyncExitStack() as stack:
        api = await stack.enter_async_context(open_api(settings, pacing.call_seconds))
        stack.enter_context(sole_use(settings.data))
        database = await stack.enter_async_context(Database.open(settings.data))
        workers = workers or stack.enter_context(Workers(settings.workers))
        bot = RunningBot(
            settings,
            clock,
            pacing,
            flows or all_flows(),
            api,
            database,
            workers,
            outside or settings.outside,
        )
        await bot.start(stack)
        log.info("giro is running as @%s", api.username, extra={"port": bot.port})
        yield bot
