"""Reading cities. The database is asked each time, so another process's change shows at once."""

import asyncio
from collections.abc import AsyncIterator, Sequence
from contextlib import asynccontextmanager, suppress
from datetime import UTC, datetime
from pathlib import Path

from cities.base import InputError, text
from cities.bundled import bundled_cities
from cities.editing.recipe import Recipe
from cities.index import CityEntry, CityIndex, Use
from cities.model import City
from storage.cities import entries, held, versions
from storage.cities.entries import Newest
from storage.cities.files import (
    DamagedCityError,
    VersionFiles,
    read_city,
    read_recipe,
    write_version,
)
from storage.database import Database, StorageUnavailableError, Transaction

_NAMED_IN_AN_ERROR = 20


class CityStore:
    def __init__(self, database: Database, data_folder: Path) -> None:
        self.database = database
        self.folder = data_folder.absolute() / "cities"
        self._entries: dict[str, CityEntry] = {}
        self._files: dict[str, str] = {}
        self._uses: dict[str, Use] = {}
        self._damaged: set[str] = set()
        self._index = CityIndex(())
        self._indexed_up_to = 0
        self._indexing = asyncio.Lock()
        self._stocked = False

    async def index(self) -> CityIndex:
        await self.stock()
        change = await entries.last_change(self.database.transaction())
        if change > self._indexed_up_to:
            async with self._indexing:
                if change > self._indexed_up_to:
                    await self._update_index()
                    self._indexed_up_to = change
        return self._index

    async def entries(self, *, removed: bool = False) -> list[CityEntry]:
        """For admins: the cities with no places and the damaged too, or else the removed."""
        await self.index()
        found = (entry for entry in self._entries.values() if entry.removed == removed)
        return sorted(found, key=lambda entry: entry.name.casefold())

    async def likeliest(self, first: Sequence[str | None] = ()) -> City:
        """The city to begin a trip in: a traveller's own, or else the most used one that opens."""
        index = await self.index()
        for entry in (*index.popular(len(index), first), *index):
            with suppress(DamagedCityError):
                return await self.get(entry.id, entry.version)
        raise InputError(text("No city has any places yet. An admin can add some with /admin."))

    async def latest(self, city_id: str) -> City:
        await self.index()
        entry = self._entries.get(city_id)
        if entry is None or entry.removed:
            known = sorted(entry.id for entry in await self.entries())
            named = ", ".join(known[:_NAMED_IN_AN_ERROR]) + ", …" * (
                len(known) > _NAMED_IN_AN_ERROR
            )
            unknown = text(
                "city: {id} is not a known city. There are: {known}.",
                id=repr(city_id),
                known=named or "–",
            )
            raise InputError(unknown)
        return await self.get(city_id, entry.version)

    async def get(self, city_id: str, version: int) -> City:
        entry = self._entries.get(city_id)
        is_newest = entry and entry.version == version
        name = self._files[city_id] if is_newest else (await self._version(city_id, version)).city
        key = (self.folder, name, version)
        try:
            city = held.at_hand(*key) or await asyncio.to_thread(held.open_city, *key)
        except DamagedCityError:
            if is_newest:
                self._damaged.add(city_id)
            raise _damaged(entry.name if entry else city_id) from None
        if is_newest:
            self._damaged.discard(city_id)
        return city

    async def recipe(self, city: City | CityEntry) -> Recipe:
        files = await self._version(city.id, city.version)
        return await asyncio.to_thread(read_recipe, self.folder, files.recipe)

    async def damaged_files(self, city: City | CityEntry) -> list[str]:
        """It reads every layer whole, so it is for admins and not for each tap."""
        files = await self._version(city.id, city.version)
        return await asyncio.to_thread(files.damaged, self.folder)

    def note_use(self, tx: Transaction, city_id: str, now: datetime) -> None:
        def count() -> None:
            self._uses[city_id] = Use(self._uses.get(city_id, (0,))[0] + 1, now)

        entries.add_use(tx, city_id, now)
        tx.after_commit(count)

    async def stock(self) -> None:
        """Store each bundled city that has never been here."""
        if self._stocked:
            return
        async with self.database.transaction() as tx:
            for city in bundled_cities():
                if await versions.newest_version(tx, city.id) is None:
                    files = await asyncio.to_thread(
                        write_version, self.folder, Recipe(id=city.id, file=city), city
                    )
                    summary = (text("Came with giro."),)
                    draft = versions.Draft(city_id=city.id, number=1, files=files, summary=summary)
                    versions.add_version(tx, draft, None, datetime.now(UTC))
        self._stocked = True

    async def _update_index(self) -> None:
        tx = self.database.transaction()
        changed = await entries.newest(tx, self._indexed_up_to)
        self._uses.update(await entries.uses(tx))
        # Entries that the disk does not take are made again at the next start.
        with suppress(StorageUnavailableError):
            async with tx:
                for row in changed:
                    self._damaged.discard(row.city_id)
                    entry = await self._entry(tx, row)
                    self._entries[row.city_id] = entry.model_copy(
                        update={"version": row.version, "removed": bool(row.removed)}
                    )
                    self._files[row.city_id] = row.city_file
        self._index = CityIndex(self._entries.values(), self._uses, self._damaged)

    async def _entry(self, tx: Transaction, row: Newest) -> CityEntry:
        if row.entry_file != row.city_file:
            try:
                entry = await asyncio.to_thread(
                    lambda: CityEntry.of(read_city(self.folder, row.city_file, row.version))
                )
            except InputError:
                self._damaged.add(row.city_id)
            else:
                entries.save_entry(tx, entry, row.city_file)
                return entry
        if row.entry:
            return CityEntry.model_validate_json(row.entry)
        return CityEntry(id=row.city_id, version=row.version, name=row.city_id)

    async def _version(self, city_id: str, number: int) -> VersionFiles:
        await self.stock()
        version = await versions.find_version(self.database.transaction(), city_id, number)
        if version is None:
            raise InputError(text("{city} has no version {number}.", city=city_id, number=number))
        return version.files


def _damaged(name: str) -> DamagedCityError:
    return DamagedCityError(
        text(
            "My data for {city} is damaged, and an admin must import it again. "
            "Other cities work as usual.",
            city=name,
        )
    )


@asynccontextmanager
async def open_cities(data_folder: Path) -> AsyncIterator[CityStore]:
    """For commands. It is safe beside a running bot."""
    async with Database.open(data_folder) as database:
        cities = CityStore(database, data_folder)
        await cities.stock()
        yield cities
