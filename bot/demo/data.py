"""The demo's own data folder, which borrows the real one's cities and gives nothing back."""

import asyncio
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory

from filelock import FileLock

from cities.bundled import bundled_cities
from cities.files import write_whole
from storage.cities import CityStore, open_cities, versions
from storage.cities.files import is_sound
from storage.database import FILE_NAME

_IMPORTER = versions.Author("giro city import")


@contextmanager
def demo_folder(real_data: Path) -> Iterator[Path]:
    """`demo/` in the data folder, or a passing folder if that is in use or cannot be written."""
    folder = real_data / "demo"
    lock = FileLock(folder / "demo.lock", blocking=False)
    try:
        real_data.mkdir(mode=0o700, parents=True, exist_ok=True)
        lock.acquire()
    except OSError:
        with TemporaryDirectory(prefix="giro-demo-") as passing:
            yield Path(passing)
        return
    try:
        yield folder
    finally:
        lock.release()


async def borrow_cities(real_data: Path, demo: CityStore) -> None:
    """Bring over each city's newest version, once, so that edits made in the demo last."""
    if not (real_data / FILE_NAME).exists():
        return
    await demo.stock()
    async with open_cities(real_data) as real:
        async with real.database.transaction() as tx:
            newest = await versions.newest_versions(tx)
        as_shipped = {(city.id, 1) for city in bundled_cities()}
        for version in newest:
            if (version.city_id, version.number) not in as_shipped:
                await _borrow(version, real, demo)


async def _borrow(version: versions.Version, real: CityStore, demo: CityStore) -> None:
    async with demo.database.transaction() as tx:
        known = await versions.history(tx, version.city_id)
        if any(one.made_at == version.made_at for one in known):
            return
        for name in (version.files.city, version.files.recipe, *version.files.layers):
            await asyncio.to_thread(_copy, real.folder / name, demo.folder / name)
        last = known[0].number if known else 0
        draft = version.but(number=last + 1, undo_to=last or None)
        versions.add_version(tx, draft, _IMPORTER, version.made_at)


def _copy(source: Path, target: Path) -> None:
    # Files are named after their content, so one that is there is the same.
    if not target.exists() and is_sound(source):
        write_whole(target, source.read_bytes())
