"""What every turn can reach, beyond its own update."""

import asyncio
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field
from pathlib import Path

from telegram.error import TelegramError

from bot.clock import Clock
from bot.delivery.api import Api, may_pass, wait_asked
from bot.delivery.right_of_way import RightOfWay
from bot.delivery.sender import Sender
from bot.fetching.forecasts import Forecasts
from bot.fetching.queue import Fetcher
from bot.ops.metrics import Metrics
from bot.settings import Settings
from bot.workers.pool import Workers
from cities.base import InputError, text
from storage.cities import CityStore
from storage.database import Database

_DOWNLOAD_ATTEMPTS = 4
_TYPING_AFTER_SECONDS = 1.5
_TYPING_LASTS_SECONDS = 5


@dataclass(frozen=True)
class Services:
    settings: Settings
    clock: Clock
    api: Api
    database: Database
    cities: CityStore
    workers: Workers
    sender: Sender
    metrics: Metrics
    fetcher: Fetcher
    forecasts: Forecasts
    right_of_way: RightOfWay = field(default_factory=RightOfWay)
    """Among the turns of a chat."""

    @contextmanager
    def typing(self, chat_id: int) -> Iterator[None]:
        """Show "typing…" in a private chat while the block lasts, if that is long."""
        task = asyncio.create_task(self._keep_typing(chat_id))
        try:
            yield
        finally:
            task.cancel()

    async def _keep_typing(self, chat_id: int) -> None:
        await asyncio.sleep(_TYPING_AFTER_SECONDS)
        with suppress(TelegramError):
            while chat_id > 0:
                await self.api.send_chat_action(chat_id, "typing")
                await asyncio.sleep(_TYPING_LASTS_SECONDS)

    async def download(self, file_id: str, target: Path) -> None:
        waits = self.sender.pacing.retry_waits()
        for _ in range(_DOWNLOAD_ATTEMPTS):
            try:
                file = await self.api.get_file(file_id)
                content = await file.download_as_bytearray()
            except TelegramError as error:
                if "too big" in error.message.lower():
                    raise InputError(
                        text(
                            "Telegram lets a bot fetch files of up to 20 MB, and this one is "
                            "larger. Import it on the server with giro city import."
                        )
                    ) from None
                if not may_pass(error):
                    break
                await asyncio.sleep(wait_asked(error) or next(waits))
            else:
                await asyncio.to_thread(target.write_bytes, content)
                return
        raise InputError(text("Telegram did not hand over the file. Please send it again."))
