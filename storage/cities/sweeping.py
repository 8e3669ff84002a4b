"""Deleting what failed imports and unconfirmed changes left in the city folder."""

import asyncio
import shutil
import time
from contextlib import suppress
from pathlib import Path

from storage.cities.store import CityStore
from storage.cities.versions import files_in_use

GRACE_SECONDS = 2 * 24 * 3600
"""Longer than a change waits to be confirmed, so that no file of one is taken away."""


async def sweep(cities: CityStore) -> None:
    async with cities.database.transaction() as tx:
        in_use = await files_in_use(tx)
    await asyncio.to_thread(_delete_others, cities.folder, in_use)


def _delete_others(folder: Path, in_use: set[str]) -> None:
    for path in folder.glob("*"):
        with suppress(FileNotFoundError):
            if path.name not in in_use and time.time() - path.stat().st_mtime > GRACE_SECONDS:
                shutil.rmtree(path) if path.is_dir() else path.unlink()
