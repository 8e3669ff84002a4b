"""The demo, put together: the stand-in, the page, and the unchanged bot between them."""

import asyncio
import socket
from collections.abc import AsyncIterator, Coroutine
from contextlib import AsyncExitStack, asynccontextmanager, suppress

from pydantic import SecretStr

from bot.app import running_bot
from bot.delivery.pacing import UNPACED
from bot.demo.cast import Cast
from bot.demo.clock import MovableClock
from bot.demo.data import borrow_cities, demo_folder
from bot.demo.history import History
from bot.demo.loopback import serving
from bot.demo.page import Page
from bot.demo.stage import Stage
from bot.demo.standin import StandIn
from bot.demo.standin.world import World
from bot.settings import Settings
from bot.workers.pool import Workers
from cities.base import InputError
from storage.cities import open_cities

_SAVE_SECONDS = 0.3
_CITIES_OFFERED = 12
"""In the page's own list of spots to send."""


@asynccontextmanager
async def running_demo(
    settings: Settings, listener: socket.socket, workers: Workers | None = None
) -> AsyncIterator[Stage]:
    standin = StandIn()
    stage = Stage(Cast.of(standin.world), MovableClock())
    standin.world.now = stage.clock
    async with AsyncExitStack() as stack:
        folder = stack.enter_context(demo_folder(settings.data))
        history = History(folder, standin.world, stage.clock)
        history.load()
        stack.callback(history.save)
        cities = await stack.enter_async_context(open_cities(folder))
        one_at_a_time = asyncio.Lock()

        async def refresh_cities() -> None:
            async with one_at_a_time:
                await borrow_cities(settings.data, cities)
                offered = (await cities.index()).popular(_CITIES_OFFERED)
                stage.cities = []
                for entry in offered:
                    with suppress(InputError):  # It is damaged.
                        stage.cities.append(await cities.get(entry.id, entry.version))

        await refresh_cities()
        await stack.enter_async_context(standin.serving())
        await stack.enter_async_context(serving(Page(stage, refresh_cities).app(), listener))
        pretend = {
            "token": SecretStr(standin.token),
            "api_url": standin.url,
            "data": folder,
            "admins": frozenset({stage.cast.admin.id}),
            "tile_url": settings.tile_url or "",
            "webhook_url": None,
            "port": None,
            "demo": True,
        }
        bot = await stack.enter_async_context(
            running_bot(
                settings.model_copy(update=pretend),
                clock=stage.clock,
                pacing=UNPACED,
                workers=workers,
            )
        )
        for job in (stage.follow(bot.settled), _keep_saving(history, standin.world)):
            await stack.enter_async_context(_in_background(job))
        yield stage


async def _keep_saving(history: History, world: World) -> None:
    while True:
        await world.changed_since(world.revision)
        await asyncio.sleep(_SAVE_SECONDS)
        history.save()


@asynccontextmanager
async def _in_background(job: Coroutine[None, None, None]) -> AsyncIterator[None]:
    task = asyncio.create_task(job)
    try:
        yield
    finally:
        task.cancel()
        await asyncio.wait([task])
