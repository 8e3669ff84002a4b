"""Letting what is urgent in a chat interrupt whatever only waits there."""

import asyncio
from collections import Counter
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager


class GaveWay(BaseException):
    """Something urgent came. Only the code that takes the work up again catches this."""


class RightOfWay:
    def __init__(self) -> None:
        self._claims: Counter[int] = Counter()
        self._waits: dict[int, set[asyncio.Timeout]] = {}

    def claim(self, chat_id: int) -> None:
        self._claims[chat_id] += 1
        for waiting in self._waits.get(chat_id, ()):
            if not waiting.expired():
                waiting.reschedule(0)

    def release(self, chat_id: int, *, every: bool = False) -> None:
        self._claims[chat_id] -= 1
        if every or self._claims[chat_id] <= 0:
            del self._claims[chat_id]

    @asynccontextmanager
    async def yielding(self, chat_id: int) -> AsyncIterator[None]:
        """End the block with GaveWay as soon as there is a claim on the chat."""
        if chat_id in self._claims:
            raise GaveWay
        waiting, waits = asyncio.timeout(None), self._waits.setdefault(chat_id, set())
        try:
            async with waiting:
                waits.add(waiting)
                yield
        except TimeoutError:
            if waiting.expired():
                raise GaveWay from None
            raise
        finally:
            waits.discard(waiting)
            if not waits:
                del self._waits[chat_id]
