"""One job of the queue: from the outside services to a city's next version."""

from collections.abc import Iterable
from datetime import date, datetime, timedelta
from itertools import chain, pairwise
from pathlib import Path
from typing import NamedTuple

from cities.base import InputError, text
from cities.files import Progress, quietly
from cities.index import AROUND_METRES
from cities.lists.places import free_id
from cities.outside.client import Outside
from cities.outside.geocoder import Town
from storage.cities import fetched
from storage.cities.fetched import FETCHER, Fetched
from storage.cities.files import read_city
from storage.cities.proposals import Import, Proposal, Standing, propose, standing_of
from storage.cities.saving import preview
from storage.cities.store import CityStore
from storage.cities.versions import Author, Draft, add_version, history, newest_version


class Built(NamedTuple):
    standing: Standing
    change: Import
    proposal: Proposal
    base_map: str | None
    is_lacking: bool
    feeds_end: date | None


def build(
    outside: Outside,
    job: Fetched,
    standing: Standing,
    folder: Path,
    today: date,
    progress: Progress = quietly,
) -> Built:
    """Write the version's files. This takes minutes and much memory, so the bot uses a process."""
    from cities.fetching.gathering import days_wanted, gather, gather_feeds, gather_streets, part

    newest, gathering = standing.newest, part(progress, 0, 0.9)
    after_feeds = job.feeds_end and job.feeds_end + timedelta(days=1)
    days = days_wanted(today, job.day, after_feeds)
    is_lacking = job.is_lacking
    if newest and (job.streets_only or job.job == "feeds"):
        places = read_city(folder, newest.files.city, newest.number).places
        sources = (
            gather_streets(outside, places, folder, gathering)
            if job.streets_only
            else gather_feeds(outside, job.town, places, days, folder, gathering)
        )
    else:
        sources, lacks = gather(outside, job.town, days, folder, gathering)
        is_lacking = bool(lacks)
        if lacks and job.mapped_at and not job.is_lacking:
            raise InputError(lacks[0])  # An old map is better than one without its descriptions.
    progress(text("Putting the city together"), 0.9)
    change = Import.of(folder, sources)
    base_map = sources.street_map.base_map if sources.street_map else None
    return Built(
        standing,
        change,
        propose(folder, standing, change, today),
        base_map.name if base_map else job.base_map,
        is_lacking,
        min((feed.last_day for feed in sources.feeds), default=job.feeds_end),
    )


async def keep(
    cities: CityStore, job: Fetched, built: Built, author: Author, now: datetime
) -> Proposal:
    """Add the version and end the job, together. What an admin changed meanwhile is kept."""
    proposal = built.proposal
    async with cities.database.transaction() as tx:
        standing = await standing_of(tx, job.city_id)
        if standing != built.standing:
            is_removed = standing.newest and standing.newest.removed
            again = await preview(cities, job.city_id, built.change)
            proposal = again.but(draft=None) if is_removed else again
        versions: list[Draft] = [*await history(tx, job.city_id)]
        if proposal.draft:
            add_version(tx, proposal.draft, author, now)
            versions.append(proposal.draft)
        done = job.but(
            job=None,
            attempts=0,
            failure=None,
            tried_at=now,
            mapped_at=now if job.job == "map" else job.mapped_at,
            base_map=built.base_map,
            is_lacking=built.is_lacking,
            feeds_end=built.feeds_end,
            size=_size(cities.folder, versions),
        )
        fetched.save(tx, done)
    return proposal


async def prune(cities: CityStore, record: Fetched, before: datetime) -> Fetched:
    """Drop the versions that a renewal replaced before a time, and that no trip is pinned to."""
    async with cities.database.transaction() as tx:
        versions = await history(tx, record.city_id)
        old = {
            version.number
            for later, version in pairwise(versions)
            if later.made_at < before
            and later.author == version.author == FETCHER.name
            and not await fetched.is_named_by_a_trip(tx, record.city_id, version.number)
        }
        if old:
            fetched.drop_versions(tx, record.city_id, old)
            kept = (version for version in versions if version.number not in old)
            record = record.but(size=_size(cities.folder, kept))
            fetched.save(tx, record)
    return record


async def expire(cities: CityStore, city_id: str, now: datetime) -> bool:
    """Remove a fetched city and let its files go, unless an admin or a trip wants it."""
    async with cities.database.transaction() as tx:
        newest = await newest_version(tx, city_id)
        if not newest or newest.removed:
            fetched.forget(tx, city_id)
            return True
        is_edited = any(version.author != FETCHER.name for version in await history(tx, city_id))
        if is_edited or await fetched.is_named_by_a_trip(tx, city_id):
            return False
        # A last row stays, as a number must never come to mean another version.
        last = Draft(
            city_id=city_id,
            number=newest.number + 1,
            files=newest.files._replace(layers=()),
            summary=(text("Removed, as nobody has used it lately."),),
            removed=True,
        )
        add_version(tx, last, FETCHER, now)
        fetched.drop_versions(tx, city_id, range(last.number))
        fetched.forget(tx, city_id)
    return True


async def city_id_for(cities: CityStore, town: Town) -> str:
    """That of the city which is this town, fetched or imported, or else a free one."""
    records = await fetched.load_all(cities.database.transaction())
    same = (record.city_id for record in records if town.is_same(record.town))
    imported = (
        entry.id
        for entry in await cities.index()
        if entry.metres_from(town.point) < AROUND_METRES
        and town.is_called(entry.name, *entry.names.values())
    )
    taken = {record.city_id for record in records} | {entry.id for entry in await cities.entries()}
    plain = free_id(town.name, ())
    free = free_id(f"{town.name} {town.country or ''}", taken) if plain in taken else plain
    return next(chain(same, imported), free)


def _size(folder: Path, kept: Iterable[Draft]) -> int:
    names = {name for one in kept for name in (one.files.city, one.files.recipe, *one.files.layers)}
    return sum(path.stat().st_size for name in names if (path := folder / name).exists())
