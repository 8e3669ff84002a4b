"""Jobs for workers, apart from the tests so that a worker need not import pytest."""

import asyncio
import os
import time

import psutil

from bot.workers.pool import Workers


def divide(number):
    return 1 / number


def die(*_):
    os._exit(1)


def slow_start():
    time.sleep(1.2)


def wait_for_file(path, progress):
    while not (path.exists() and path.read_text()):
        progress("waiting")
        time.sleep(0.01)
    return path.read_text()


def wait_while_there(path):
    while path.exists():
        time.sleep(0.01)


def is_running(process):
    try:
        return process.status() != psutil.STATUS_ZOMBIE or process.num_threads() > 1
    except psutil.NoSuchProcess:
        return False


async def keep_a_worker_busy():
    with Workers(1, warm=None) as workers:
        pid = await workers.run(os.getpid)
        asyncio.get_running_loop().call_later(0.1, lambda: print(pid, flush=True))
        await workers.run(time.sleep, 600)


if __name__ == "__main__":
    asyncio.run(keep_a_worker_busy())
