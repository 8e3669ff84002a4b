"""The time of day, as a value that the demo and the tests can replace."""

import time
from collections.abc import Callable
from datetime import UTC, datetime

Clock = Callable[[], datetime]

_STEP_SECONDS = 5
_DOUBT_SECONDS = 30


class SteadyClock:
    """The server's clock, with a step believed only once it has lasted half a minute.

    One that ran hours fast for a moment would end every day under way, and its warnings.
    """

    def __init__(
        self, wall: Callable[[], float] = time.time, ticks: Callable[[], float] = time.monotonic
    ) -> None:
        self._wall, self._ticks = wall, ticks
        self._offset = wall() - ticks()
        self._doubted_since: float | None = None

    def __call__(self) -> datetime:
        ticks = self._ticks()
        offset = self._wall() - ticks
        since = ticks if self._doubted_since is None else self._doubted_since
        if abs(offset - self._offset) < _STEP_SECONDS or ticks - since >= _DOUBT_SECONDS:
            self._offset, self._doubted_since = offset, None
        else:
            self._doubted_since = since
        return datetime.fromtimestamp(ticks + self._offset, UTC)


real_time: Clock = SteadyClock()
