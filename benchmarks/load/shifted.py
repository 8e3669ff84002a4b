"""The bot with a clock that can be set: it reads the seconds to add from a file, at SIGUSR1."""

import asyncio
import signal
from datetime import timedelta
from pathlib import Path

from benchmarks.load.rig import SHIFT_FILE
from bot.clock import real_time


async def main() -> None:
    from bot.app import running_bot
    from bot.logs import set_up_logs
    from bot.settings import load_settings

    def read_shift() -> None:
        nonlocal shift
        shift = timedelta(seconds=float(Path(SHIFT_FILE).read_text()))

    shift, stopped, loop = timedelta(), asyncio.Event(), asyncio.get_running_loop()
    loop.add_signal_handler(signal.SIGUSR1, read_shift)
    loop.add_signal_handler(signal.SIGTERM, stopped.set)
    set_up_logs("warning")
    async with running_bot(load_settings(), clock=lambda: real_time() + shift):
        await stopped.wait()


if __name__ == "__main__":
    asyncio.run(main())
