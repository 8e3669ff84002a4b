"""The real bot, run inside the test's process or as `giro run` in one of its own."""

import asyncio
import os
import sqlite3
import subprocess
import sys
from contextlib import AsyncExitStack, closing

from bot.app import running_bot
from bot.delivery.pacing import UNPACED
from bot.settings import Settings
from storage.database import FILE_NAME


def clean_environment(**variables):
    """Without the developer's own settings, which could point at real services."""
    ours = ("GIRO_", "TELEGRAM_")
    others = {k: v for k, v in os.environ.items() if not k.startswith(ours)}
    return others | {"GIRO_OFFLINE": "1"} | variables


class BotInProcess:
    def __init__(self, workers, clock):
        self.running = None
        """What `running_bot` gives."""
        self.workers = workers
        self._clock = clock
        self._stack = AsyncExitStack()

    async def start(self, settings, **options):
        """The options are those of `running_bot`."""
        usual = {"clock": self._clock, "pacing": UNPACED, "workers": self.workers}
        self.running = await self._stack.enter_async_context(
            running_bot(Settings(**settings), **usual | options)
        )

    async def stop(self):
        self.running = None
        await self._stack.aclose()

    async def settled(self):
        await self.running.settled()


class BotProcess:
    """It keeps real time and Telegram's real pace."""

    arguments = ("-m", "bot", "run")

    def __init__(self, folder):
        self.running = None
        self._log = folder / "bot.log"
        self._data = None

    @property
    def log(self):
        return self._log.read_text() if self._log.exists() else ""

    def errors(self):
        signs = ('"level": "error"', "Traceback")
        return [line for line in self.log.splitlines() if any(sign in line for sign in signs)]

    async def start(self, settings):
        names = {"token": "TELEGRAM_BOT_TOKEN", "api_url": "TELEGRAM_API_URL"}
        variables = {
            names.get(name, f"GIRO_{name.upper()}"): _as_variable(value)
            for name, value in ({"workers": 1} | settings).items()
        }
        self._data = settings["data"]
        with self._log.open("ab") as log:
            self.running = subprocess.Popen(
                [sys.executable, *self.arguments],
                cwd=self._log.parent,
                env=clean_environment(**variables),
                stdout=log,
                stderr=log,
            )

    async def stop(self, kill=False):
        process, self.running = self.running, None
        if process:
            process.kill() if kill else process.terminate()
            await asyncio.to_thread(process.wait)

    async def settled(self):
        while True:
            assert self.running.poll() is None, f"the bot has exited:\n{self.log}"
            if not self._has_work():
                return
            await asyncio.sleep(0.05)

    def _has_work(self):
        path = self._data / FILE_NAME
        try:
            with closing(sqlite3.connect(f"{path.as_uri()}?mode=ro", uri=True)) as database:
                return database.execute(
                    "SELECT EXISTS (SELECT 1 FROM inbox WHERE content IS NOT NULL)"
                    " OR EXISTS (SELECT 1 FROM outbox)"
                ).fetchone()[0]
        except sqlite3.OperationalError:
            return True


def _as_variable(value):
    return ",".join(map(str, value)) if isinstance(value, set | tuple | list) else str(value)
