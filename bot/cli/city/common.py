"""What the city commands share."""

import asyncio
import getpass
import sys
from collections.abc import Awaitable, Callable, Iterator
from contextlib import contextmanager, suppress
from typing import Annotated, TypeVar

import typer

from bot.cli.terminal import say
from bot.settings import load_settings
from cities.base import InputError, text
from cities.model import City, Place
from cities.names import fold, search
from storage.cities import CityStore, open_cities
from storage.cities.proposals import Change, Proposal
from storage.cities.saving import preview, save
from storage.cities.versions import Author
from storage.database import StorageUnavailableError

T = TypeVar("T")

CityId = Annotated[str, typer.Argument(metavar="ID", help="The city's id, such as bari.")]
PlaceName = Annotated[str, typer.Argument(metavar="PLACE", help="A place's id, or its name.")]
DryRun = Annotated[bool, typer.Option("--dry-run", help="Show what would change, and stop.")]
AsJson = Annotated[bool, typer.Option("--json", help="Print JSON alone.")]

_CHANGES_SHOWN = 30


def with_cities(job: Callable[[CityStore], Awaitable[T]]) -> T:
    async def run() -> T:
        async with open_cities(load_settings().data) as cities:
            return await job(cities)

    with writable_data():
        return asyncio.run(run())


@contextmanager
def writable_data() -> Iterator[None]:
    """A full disk is neither bad input nor a bug."""
    try:
        yield
    except (OSError, StorageUnavailableError) as error:
        print(
            f"giro: Nothing was changed, because of a fault of the disk: {error}", file=sys.stderr
        )
        raise typer.Exit(1) from None


def latest(city_id: str) -> City:
    return with_cities(lambda cities: cities.latest(city_id))


def make(city_id: str, change: Change, dry_run: bool) -> None:
    proposal = with_cities(
        lambda cities: (
            preview(cities, city_id, change)
            if dry_run
            else save(cities, city_id, change, operator())
        )
    )
    say_outcome(city_id, proposal, dry_run)


def say_outcome(city_id: str, proposal: Proposal, dry_run: bool = False) -> None:
    shown = proposal.changes if dry_run else proposal.changes[:_CHANGES_SHOWN]
    for line in shown:
        say(line)
    if hidden := len(proposal.changes) - len(shown):
        say(f"…and {hidden} more.")
    if proposal.skipped:
        say(f"Skipped {len(proposal.skipped)}:")
    for line in proposal.skipped:
        say(f"  {line}")
    for line in proposal.notes:
        say(f"Note: {line}")
    if proposal.draft is None:
        say("Nothing changes.")
    else:
        say(
            "Nothing was saved."
            if dry_run
            else f"Saved {city_id}, version {proposal.draft.number}."
        )


def find_place(city: City, name: str) -> Place:
    """By its id or its whole name. A change is never made on a guess."""
    if name in city.by_id:
        return city.by_id[name]
    named = [place for place in city.places if fold(place.name) == fold(name)]
    if len(named) == 1:
        return named[0]
    likely = named or search(name, city.places, lambda place: [place.name])[:5]
    raise InputError(
        text(
            "PLACE: {name} does not name one place of {city}. Use an id. The nearest: {likely}.",
            name=repr(name),
            city=city.name,
            likely=", ".join(f"{place.id} ({place.name})" for place in likely) or "none",
        )
    )


def read_option(option: str, read: Callable[[str], T], value: str) -> T:
    try:
        return read(value)
    except InputError as error:
        raise InputError(text("{file}: {cause}", file=option, cause=error.message)) from None


def operator() -> Author:
    with suppress(KeyError, OSError):
        return Author(f"{getpass.getuser()} (command line)")
    return Author("command line")
