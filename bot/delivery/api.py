"""The Bot API client: python-telegram-bot over aiohttp, which costs far less CPU than httpx."""

import json
import os
import time
import warnings
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from typing import Any
from urllib.parse import urlsplit
from urllib.request import getproxies, proxy_bypass

import aiohttp
from telegram import Bot
from telegram.error import (
    EndPointNotFound,
    InvalidToken,
    NetworkError,
    RetryAfter,
    TelegramError,
    TimedOut,
)
from telegram.request import BaseRequest, RequestData

from bot.settings import Settings

os.environ.setdefault("PTB_TIMEDELTA", "1")  # Or the library warns at every 429.
warnings.filterwarnings("ignore", "Please use 'Bot.")  # See `Api.call`.

UPDATE_KINDS = ["message", "edited_message", "callback_query", "my_chat_member"]
POLL_SECONDS = 25
CALL_SECONDS = 15.0
_FILE_TIME_FACTOR = 8
_LOOPBACK = {"localhost", "127.0.0.1", "::1"}
_ON_EVERY_SERVER = ("/sendMessage", "/editMessageText", "/sendPhoto")


class Transport(BaseRequest):
    def __init__(self, session: aiohttp.ClientSession, proxy: str | None, seconds: float) -> None:
        self._session = session
        self._proxy = proxy
        self._seconds = seconds
        self.last_success = 0.0

    @property
    def read_timeout(self) -> float:
        return self._seconds

    async def initialize(self) -> None:
        """The session belongs to `open_api`."""

    async def shutdown(self) -> None:
        """The session belongs to `open_api`."""

    async def do_request(
        self,
        url: str,
        method: str,
        request_data: RequestData | None = None,
        read_timeout: object = None,
        write_timeout: object = None,
        connect_timeout: object = None,
        pool_timeout: object = None,
    ) -> tuple[int, bytes]:
        has_file = method == "GET" or (request_data and request_data.contains_files)
        seconds = self._seconds * (_FILE_TIME_FACTOR if has_file else 1)
        if isinstance(read_timeout, int | float):
            seconds = read_timeout
        try:
            async with self._session.request(
                method,
                url,
                data=_form(request_data) if request_data else None,
                proxy=self._proxy,
                timeout=aiohttp.ClientTimeout(total=seconds),
            ) as response:
                body = await response.read()
        # The causes are dropped because they quote the address, and the token is in it.
        except TimeoutError:
            raise TimedOut from None
        except aiohttp.ClientError as error:
            raise NetworkError(type(error).__name__) from None
        is_file = method == "GET" and response.ok
        if response.status >= 500 or not (is_file or _is_api_reply(body, response.ok)):
            raise _gateway_error(response.status, url)
        if response.ok:
            self.last_success = time.monotonic()
        return response.status, body


class Api(Bot):
    __slots__ = ()

    @property
    def last_success(self) -> float:
        """When any call last went through, by `time.monotonic`."""
        assert isinstance(self.request, Transport)
        return self.request.last_success

    async def call(self, method: str, **parameters: object) -> Any:
        """The reply as plain JSON: making objects of a sent message costs as much as sending it."""
        return await self._as_json(method, parameters)

    async def raw_updates(self, offset: int | None) -> list[Any]:
        """Unparsed, so that one update which cannot be read does not hold up the rest."""
        request = {"offset": offset, "timeout": POLL_SECONDS, "allowed_updates": UPDATE_KINDS}
        updates = await self._as_json("getUpdates", request, read_timeout=POLL_SECONDS + 10)
        if not isinstance(updates, list):
            raise NetworkError("no list of updates")
        return updates

    async def _as_json(self, method: str, parameters: dict[str, Any], **timeouts: Any) -> Any:
        try:
            return await self.do_api_request(method, parameters, **timeouts)
        except (EndPointNotFound, InvalidToken) as error:
            # Only Telegram's own words tell a revoked token from an unknown method.
            raise error.__cause__ or error from None

    async def is_admin(self, chat_id: int, user_id: int) -> bool:
        """From the list of admins, which Telegram gives to any bot in the chat."""
        try:
            admins = await self.call("getChatAdministrators", chat_id=chat_id)
        except TelegramError:
            return False
        return any(admin["user"]["id"] == user_id for admin in admins)

    async def is_member(self, chat_id: int, user_id: int) -> bool | None:
        """None if Telegram does not say: it promises an answer only to a bot that is an admin."""
        try:
            member = await self.call("getChatMember", chat_id=chat_id, user_id=user_id)
        except TelegramError:
            return None
        # Someone who is restricted keeps that status after leaving.
        return bool(member.get("is_member", member["status"] not in ("left", "kicked")))


@asynccontextmanager
async def open_api(settings: Settings, seconds: float = CALL_SECONDS) -> AsyncIterator[Api]:
    token = settings.required_token()
    root = settings.api_url.rstrip("/")
    async with aiohttp.ClientSession() as session:
        transport = Transport(session, _proxy_for(root), seconds)
        yield Api(
            token,
            base_url=f"{root}/bot",
            base_file_url=f"{root}/file/bot",
            request=transport,
            get_updates_request=transport,
        )


def may_pass(error: TelegramError) -> bool:
    """Whether the same call could succeed later."""
    if isinstance(error, InvalidToken):
        # Also raised for an unknown method. A revoked token is replaced, so its messages wait.
        return "unauthorized" in error.message.lower()
    return type(error) in (NetworkError, TimedOut, RetryAfter, TelegramError)


def wait_asked(error: TelegramError) -> float | None:
    if not isinstance(error, RetryAfter):
        return None
    wait = error.retry_after
    return wait if isinstance(wait, int | float) else wait.total_seconds()


def _is_api_reply(body: bytes, ok: bool) -> bool:
    try:
        reply = json.loads(body)
    except ValueError:
        return False
    return isinstance(reply, dict) and ("result" in reply if ok else reply.get("ok") is False)


def _gateway_error(status: int, url: str) -> TelegramError:
    """A proxy's page says nothing of the chat or the message, and may quote the token."""
    if status == 404 and not url.endswith(_ON_EVERY_SERVER):
        # As the library does for a method that the server lacks.
        return InvalidToken("HTTP 404")
    return NetworkError(f"HTTP {status}")


def _form(request: RequestData) -> aiohttp.FormData:
    form = aiohttp.FormData(request.json_parameters, quote_fields=False)
    for field, (name, content, mime_type) in request.multipart_data.items():
        form.add_field(field, content, filename=name, content_type=mime_type)
    return form


def _proxy_for(root: str) -> str | None:
    address = urlsplit(root)
    if address.hostname in _LOOPBACK or proxy_bypass(address.netloc):
        return None
    return getproxies().get(address.scheme)
