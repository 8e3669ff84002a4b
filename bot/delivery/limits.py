"""Telegram's flood limits: for the bot as a whole, for a private chat, and for a group."""

import asyncio
import time
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager, suppress

from bot.delivery.pacing import Pacing
from bot.delivery.right_of_way import RightOfWay
from storage import outbox
from storage.database import Database, StorageUnavailableError

OVERALL_PER_SECOND = 30
PRIVATE_BURST = 8
GROUP_PER_MINUTE = 20
GROUP_BURST = 12
_SLOW_CALL = 1.3
_MINUTE = 62
"""With a margin, as calls reach Telegram less evenly than they leave."""


class Limits:
    def __init__(self, pacing: Pacing, database: Database) -> None:
        self._second = pacing.second
        self._database = database
        self._overall = asyncio.Semaphore(OVERALL_PER_SECOND)
        self._ordinary_line = asyncio.Lock()
        self.right_of_way = RightOfWay()
        self._private_debt_ends: dict[int, float] = {}
        self._group_calls: dict[int, list[float]] = {}

    async def wait_for(self, chat_id: int, *, redraw: bool) -> float:
        """Seconds until this chat may be written to; zero or less means now."""
        if chat_id < 0:
            return group_wait(await self._calls(chat_id), time.time(), self._second, redraw=redraw)
        if redraw:
            return 0
        ends = self._private_debt_ends.get(chat_id, 0)
        return ends - (PRIVATE_BURST - 1) * self._second - time.monotonic()

    @asynccontextmanager
    async def call(
        self, chat_id: int, *, redraw: bool = False, urgent: bool = False
    ) -> AsyncIterator[None]:
        """Wait for leave to make one call. An ordinary one gives way to its chat's urgent one."""
        if (wait := await self.wait_for(chat_id, redraw=redraw)) > 0:
            await asyncio.sleep(wait)
        if urgent:
            await self._overall.acquire()
        else:
            # Only the head of this line competes with urgent calls. A chat waits with one call.
            async with self.right_of_way.yielding(chat_id), self._ordinary_line:
                await self._overall.acquire()
        loop = asyncio.get_running_loop()
        # Telegram counts a call somewhere between its start and its reply. So the slot is free a
        # second after the reply, unless that is slow: one call that hangs must not hold it.
        latest = loop.call_later(_SLOW_CALL * self._second, self._overall.release)
        try:
            await self._note(chat_id, redraw=redraw)
            yield
        finally:
            if loop.time() + self._second < latest.when():
                latest.cancel()
                loop.call_later(self._second, self._overall.release)

    def forget_quiet_chats(self) -> None:
        now, ticks = time.time(), time.monotonic()
        self._private_debt_ends = {
            chat_id: ends for chat_id, ends in self._private_debt_ends.items() if ends > ticks
        }
        self._group_calls = {
            chat_id: calls
            for chat_id, calls in self._group_calls.items()
            if calls and calls[-1] > now - _MINUTE * self._second
        }

    async def _note(self, chat_id: int, *, redraw: bool) -> None:
        if chat_id < 0:
            calls = [*await self._calls(chat_id), time.time()][-GROUP_PER_MINUTE:]
            self._group_calls[chat_id] = calls
            # Stored before the call is made, as a group's minute outlasts a restart.
            with suppress(StorageUnavailableError):
                async with self._database.transaction() as tx:
                    outbox.save_calls(tx, chat_id, calls)
        elif not redraw:
            ends = self._private_debt_ends.get(chat_id, 0)
            self._private_debt_ends[chat_id] = max(ends, time.monotonic()) + self._second

    async def _calls(self, chat_id: int) -> list[float]:
        if chat_id in self._group_calls:
            return self._group_calls[chat_id]
        return await outbox.load_calls(self._database.transaction(), chat_id)


def group_wait(calls: list[float], now: float, second: float, *, redraw: bool) -> float:
    """A burst, then the minute's remaining calls spread out, so that a group is never mute long.

    A redraw also waits a second after the last call, so that a run of votes is drawn once.
    """
    minute = _MINUTE * second
    recent = [call for call in calls if now - minute < call <= now][-GROUP_PER_MINUTE:]
    if not recent:
        return 0
    gap = second if redraw else 0
    if len(recent) >= GROUP_BURST:
        left = GROUP_PER_MINUTE - len(recent)
        gap = max(gap, (recent[0] + minute - recent[-1]) / (left + 1))
    return recent[-1] + gap - now
