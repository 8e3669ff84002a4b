"""Making a change at once, as a command does."""

import asyncio
import sqlite3
from datetime import UTC, datetime

from storage.cities.proposals import Change, Proposal, propose, standing_of
from storage.cities.store import CityStore
from storage.cities.versions import Author, add_version


async def preview(cities: CityStore, city_id: str, change: Change) -> Proposal:
    async with cities.database.transaction() as tx:
        standing = await standing_of(tx, city_id)
    today = datetime.now(UTC).date()
    return await asyncio.to_thread(propose, cities.folder, standing, change, today)


async def save(cities: CityStore, city_id: str, change: Change, author: Author) -> Proposal:
    """If someone else changes the city meanwhile, this change is made again on top of theirs."""
    while (proposal := await preview(cities, city_id, change)).draft:
        try:
            async with cities.database.transaction() as tx:
                add_version(tx, proposal.draft, author, datetime.now(UTC))
        except sqlite3.IntegrityError as error:
            if "city_versions.version" not in str(error):
                raise
        else:
            await cities.index()  # Now, so that the bot finds the city's entry made.
            break
    return proposal
