"""What `giro doctor` looks at, and what it advises."""

import asyncio
import os
import re
import shutil
from collections.abc import AsyncIterator, Iterator
from datetime import UTC, datetime, timedelta
from pathlib import Path
from typing import Literal, NamedTuple

from telegram import WebhookInfo
from telegram.error import InvalidToken, TelegramError

from bot.delivery.api import open_api
from bot.delivery.receiver import TOKEN_REFUSED
from bot.settings import OSM_TILE_URL, Settings
from cities.base import InputError
from cities.limits import MEGABYTE
from cities.model import City
from cities.transit import feed_dates
from storage import schema
from storage.backup import damage
from storage.cities import open_cities
from storage.database import FILE_NAME, damaged

LITTLE_SPACE = 200 * MEGABYTE
FEED_NOTICE = timedelta(days=14)
_RESTORE = "Stop the bot and run giro restore with your latest backup."


class Finding(NamedTuple):
    level: Literal["ok", "note", "FIX"]
    message: str


async def examine(settings: Settings) -> AsyncIterator[Finding]:
    for finding in await _telegram(settings):
        yield finding
    if not settings.admins:
        yield Finding(
            "note", "Nobody is an admin. Send /admin to the bot for your id, and set GIRO_ADMINS."
        )
    if settings.tile_url and not _is_tile_template(settings.tile_url):
        advice = f"Give it the form {OSM_TILE_URL}, or leave it empty."
        yield Finding("FIX", f"GIRO_TILE_URL is no tile template, so maps are plain. {advice}")
    findings = await asyncio.to_thread(lambda: list(_data(settings.data)))
    for finding in findings:
        yield finding
    if findings[-1].level == "ok":
        for finding in await examine_cities(settings.data):
            yield finding


async def _telegram(settings: Settings) -> list[Finding]:
    try:
        async with open_api(settings) as api:
            me = await api.get_me()
            findings = [Finding("ok", f"The token belongs to @{me.username}.")]
            if me.can_join_groups is False:
                findings.append(
                    Finding("note", "The bot cannot join groups. See /setjoingroups in @BotFather.")
                )
            try:
                return [*findings, *_webhook(settings, await api.get_webhook_info())]
            except TelegramError:
                return findings
    except InputError as error:
        return [Finding("FIX", str(error.message))]
    except InvalidToken:
        return [Finding("FIX", str(TOKEN_REFUSED))]
    except TelegramError as error:
        advice = "Check the network, and TELEGRAM_API_URL if it is set."
        return [Finding("FIX", f"Telegram cannot be reached ({error.message}). {advice}")]


def _webhook(settings: Settings, info: WebhookInfo) -> Iterator[Finding]:
    if info.url != (settings.webhook_url or ""):
        yield Finding("note", "Telegram's webhook differs from GIRO_WEBHOOK_URL. giro run sets it.")
    elif info.url and info.last_error_message and info.pending_update_count:
        yield Finding(
            "FIX",
            f"Telegram cannot deliver to the webhook ({info.last_error_message}). "
            "Check that the bot runs, and that your HTTPS proxy forwards to GIRO_PORT.",
        )


def _is_tile_template(url: str) -> bool:
    fields = set(re.findall(r"\{(.*?)\}", url)) - {"s"}
    return url.startswith(("http://", "https://")) and fields == {"z", "x", "y"}


def _data(folder: Path) -> Iterator[Finding]:
    """The last finding is "ok" only if the database can be opened as it is."""
    existing = next(path for path in (folder, *folder.parents) if os.path.lexists(path))
    if not (existing.is_dir() and os.access(existing, os.W_OK)):
        advice = "Give it to the user that runs giro, or set GIRO_DATA."
        yield Finding("FIX", f"{existing} is not a folder that can be written to. {advice}")
        return
    if (free := shutil.disk_usage(existing).free) < LITTLE_SPACE:
        yield Finding("FIX", f"Only {free // MEGABYTE} MB is free in {existing}. Make room.")
    path = folder / FILE_NAME
    try:
        found = schema.readable_format(path)
    except InputError as error:
        yield Finding("FIX", str(error.message))
        return
    if not found:
        yield Finding("note", f"{folder} has no data yet. The first start makes it, with Bari.")
    elif cause := damage(path):
        yield Finding("FIX", str(damaged(path, cause).message))
    elif found < schema.FORMAT:
        yield Finding("note", "The next start upgrades the database. Run giro backup first.")
    else:
        yield Finding("ok", f"The database in {folder} is sound.")


async def examine_cities(folder: Path) -> list[Finding]:
    findings: list[Finding] = []
    async with open_cities(folder) as cities:
        for entry in await cities.entries():
            if files := await cities.damaged_files(entry):
                cause = f"{entry.id}: its files cannot be read ({', '.join(files)})."
                advice = "Import it again with giro city import, or use giro city undo or remove."
                findings.append(Finding("FIX", f"{cause} {advice} Or: {_RESTORE}"))
                continue
            try:
                findings.extend(_city(await cities.latest(entry.id)))
            except InputError as error:
                findings.append(Finding("FIX", f"{entry.id}: {error.message}"))
    return findings or [Finding("FIX", "There is no city. Add one with giro city import.")]


def _city(city: City) -> Iterator[Finding]:
    yield Finding("ok", f"{city.name}: {len(city.sights)} sights, {len(city.origins)} origins.")
    today = datetime.now(UTC).astimezone(city.zone).date()
    for _, last in map(feed_dates, city.layers.timetables):
        if last < today + FEED_NOTICE:
            yield Finding(
                "note",
                f"{city.name}: a timetable's last day is {last}, and later plans cannot use it. "
                f"Import a newer one with giro city import {city.id} --gtfs FILE.",
            )
