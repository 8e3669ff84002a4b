"""A bot with 300 cities beside one with a single city: the first screen, and memory."""

import asyncio
import os
from datetime import UTC, datetime
from itertools import product
from pathlib import Path

import numpy as np

from benchmarks.load.crowd import newcomer, planned, reply_to
from benchmarks.load.rig import milliseconds, running
from cities.editing.recipe import Recipe
from cities.model import Layers
from storage.cities import open_cities, versions
from storage.cities.files import write_version

CITIES = 300
PLANNED_IN = 80
"""More than any process holds, so that every cache is full."""
STARTS = 100


async def measure(data: Path) -> None:
    print(
        "| Cities | /start, ms: median / 95% / 99% | Against one | MB: resident / in use |\n"
        + "|---" * 4
        + "|"
    )
    one, memory = await _run(data, ["Bari"] * 6)
    print(f"| 1 | {milliseconds(one)} | 1.0× | {memory} |", flush=True)
    names = await _multiply(data)
    many, memory = await _run(data, names[:PLANNED_IN])
    ratio = np.median(many) / np.median(one)
    print(f"| {CITIES} | {milliseconds(many)} | {ratio:.1f}× | {memory} |")


async def _run(data: Path, planned_in: list[str]) -> tuple[list[float], str]:
    async with running(data, "bot", "run") as rig:
        world, at_once = rig.standin.world, asyncio.Semaphore(3)

        async def plan(name: str) -> None:
            async with at_once:
                member = newcomer(world)
                await planned(member, f"{name} tomorrow 9-17 from the port")
                assert any(name in message.text for message in member.chat.messages.values())

        await asyncio.gather(*map(plan, planned_in))
        seconds = []
        for _ in range(STARTS):
            await asyncio.sleep(0.05)
            member = newcomer(world)
            seconds.append(await reply_to(member, lambda member=member: member.write("/start")))
        return seconds, f"{rig.megabytes():.0f} / {rig.megabytes_in_use():.0f}"


async def _multiply(data: Path) -> list[str]:
    """Copies of Bari, each with files of its own, so that no cache is shared between them."""
    syllables = ("ka", "lu", "mo", "ri", "te", "vu", "zo")
    names = [f"X{''.join(parts)}" for parts in product(syllables, repeat=3)][: CITIES - 1]
    async with open_cities(data) as cities:
        bari = await cities.latest("bari")
        async with cities.database.transaction() as tx:
            for name in names:
                layers = {
                    field: _linked(paths, name) for field, paths in bari.layers if paths is not None
                }
                city = bari.but(id=name.lower(), name=name, names={}, layers=Layers(**layers))
                files = write_version(cities.folder, Recipe(id=city.id), city)
                draft = versions.Draft(city_id=city.id, number=1, files=files, summary=())
                versions.add_version(tx, draft, None, datetime.now(UTC))
        await cities.index()
    return names


def _linked(paths: Path | tuple[Path, ...], name: str) -> Path | tuple[Path, ...]:
    if isinstance(paths, tuple):
        return tuple(_linked(path, name) for path in paths)
    link = paths.with_name(paths.name.replace(".", f".{name}.", 1))
    os.link(paths, link)
    return link
