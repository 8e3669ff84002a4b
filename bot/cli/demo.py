"""`giro demo`."""

import asyncio
import os
import signal
import socket
from contextlib import suppress
from typing import TYPE_CHECKING, Annotated

import typer

from cities.base import InputError, text

if TYPE_CHECKING:
    from bot.settings import Settings

USUAL_PORT = 8765

Port = Annotated[
    int | None,
    typer.Option(
        min=0, max=65535, help=f"The page's port. Default: {USUAL_PORT}, or any that is free."
    ),
]
Online = Annotated[
    bool, typer.Option("--online", help="Use the public services, to fetch any town.")
]


def demo(port: Port = None, online: Online = False) -> None:
    """Chat with the real bot in a browser, with no token and no network."""
    from bot.demo.loopback import address
    from bot.settings import load_settings

    with suppress(KeyboardInterrupt):
        settings = load_settings().online(online)
        with _listener(port) as listener:
            print(
                f"giro demo: open {address(listener)}/ in a browser. Ctrl-C stops it.", flush=True
            )
            asyncio.run(_serve(settings, listener))


def _listener(port: int | None) -> socket.socket:
    from bot.demo.loopback import listen

    try:
        return listen(USUAL_PORT if port is None else port)
    except OSError as error:
        if port is None:
            return listen()
        raise InputError(
            text(
                "--port {port} cannot be used: {cause}. Choose another, or leave --port out.",
                port=port,
                cause=os.strerror(error.errno or 0).lower(),
            )
        ) from None


async def _serve(settings: "Settings", listener: socket.socket) -> None:
    from bot.demo.app import running_demo

    stop = asyncio.Event()
    with suppress(NotImplementedError):  # Windows has Ctrl-C alone.
        asyncio.get_running_loop().add_signal_handler(signal.SIGTERM, stop.set)
    async with running_demo(settings, listener):
        await stop.wait()
