"""The city commands that correct something. Each makes one version, which `undo` takes back."""

from collections.abc import Callable
from datetime import datetime
from functools import partial
from typing import Annotated, Any

import typer

from bot.cli.city.common import (
    CityId,
    DryRun,
    PlaceName,
    find_place,
    latest,
    make,
    read_option,
    with_cities,
)
from bot.cli.city.looking import Way
from bot.cli.terminal import say
from cities.base import InputError, text
from cities.editing.changes import (
    AddPlace,
    ClosePlace,
    DropFeed,
    EditCity,
    EditPlace,
    ResetPlace,
    SetTime,
)
from cities.editing.settings import read_setting
from cities.lists.cells import read_cell, read_minutes
from storage.cities import CityStore
from storage.cities.proposals import Remove, Undo
from storage.reports import settle_report, waiting_reports

Name = Annotated[str | None, typer.Option()]
Kind = Annotated[str | None, typer.Option(help="Such as museum, park or origin.")]
Stay = Annotated[str | None, typer.Option(help="Minutes, or such as 1h30.")]
Score = Annotated[str | None, typer.Option(help="How much a visit is worth beside the others.")]
Hours = Annotated[str | None, typer.Option(help="Such as 'Tu-Su 09:00-19:00'.")]
Price = Annotated[str | None, typer.Option(help="In the city's currency.")]
Website = Annotated[str | None, typer.Option()]
Day = Annotated[datetime, typer.Argument(formats=["%Y-%m-%d"])]


def add(
    city_id: CityId,
    name: str,
    lat: Annotated[str, typer.Option()],
    lon: Annotated[str, typer.Option()],
    kind: Kind = None,
    stay: Stay = None,
    score: Score = None,
    hours: Hours = None,
    price: Price = None,
    website: Website = None,
    dry_run: DryRun = False,
) -> None:
    """Add a place."""
    details = {"kind": kind, "stay": stay, "score": score, "hours": hours, "price": price}
    values = _read(read_cell, name=name, lat=lat, lon=lon, website=website, **details)
    make(city_id, AddPlace.to(latest(city_id), values), dry_run)


def edit(
    city_id: CityId,
    place: PlaceName,
    name: Name = None,
    lat: Annotated[str | None, typer.Option()] = None,
    lon: Annotated[str | None, typer.Option()] = None,
    kind: Kind = None,
    stay: Stay = None,
    score: Score = None,
    hours: Hours = None,
    price: Price = None,
    website: Website = None,
    step_free: Annotated[str | None, typer.Option(help="yes or no.")] = None,
    closed: Annotated[str | None, typer.Option(help="All the dates when it is closed.")] = None,
    description: Annotated[str | None, typer.Option(help="A sentence or two.")] = None,
    photo: Annotated[str | None, typer.Option(help="The address of a picture.")] = None,
    photo_credit: Annotated[str | None, typer.Option(help="Its author and licence.")] = None,
    dry_run: DryRun = False,
) -> None:
    """Correct a place. An empty value ('') clears a field."""
    details = {"kind": kind, "stay": stay, "score": score, "hours": hours, "price": price}
    details |= {"website": website, "step_free": step_free, "closed": closed}
    details |= {"description": description, "photo": photo, "photo_credit": photo_credit}
    values = _read(read_cell, name=name, lat=lat, lon=lon, **details)
    make(city_id, EditPlace(place_id=_id_of(city_id, place), values=values), dry_run)


def hide(
    city_id: CityId,
    place: PlaceName,
    show: Annotated[bool, typer.Option("--show", help="Show it again.")] = False,
    dry_run: DryRun = False,
) -> None:
    """Keep a place out of new plans."""
    make(city_id, EditPlace(place_id=_id_of(city_id, place), values={"hidden": not show}), dry_run)


def close(
    city_id: CityId,
    place: PlaceName,
    first: Day,
    last: Annotated[datetime | None, typer.Argument(formats=["%Y-%m-%d"])] = None,
    dry_run: DryRun = False,
) -> None:
    """Close a place on a day, or from a first day to a last."""
    days = {"first": first.date(), "last": (last or first).date()}
    make(city_id, ClosePlace(place_id=_id_of(city_id, place), **days), dry_run)


def reset(city_id: CityId, place: PlaceName, dry_run: DryRun = False) -> None:
    """Drop a place's corrections."""
    make(city_id, ResetPlace(place_id=_id_of(city_id, place)), dry_run)


def set_time(
    city_id: CityId,
    start: Annotated[str, typer.Argument(metavar="FROM")],
    end: Annotated[str, typer.Argument(metavar="TO")],
    minutes: Annotated[str, typer.Argument(help="Empty ('') to have it worked out again.")],
    mode: Annotated[Way, typer.Option()] = Way.walk,
    one_way: Annotated[bool, typer.Option("--one-way", help="Leave the way back alone.")] = False,
    dry_run: DryRun = False,
) -> None:
    """Set the travel time between two places."""
    change = SetTime(
        start=_id_of(city_id, start),
        end=_id_of(city_id, end),
        mode=mode.value,
        minutes=read_option("MINUTES", read_minutes, minutes) if minutes else None,
        both_ways=not one_way,
    )
    make(city_id, change, dry_run)


def set_city(
    city_id: CityId,
    name: Name = None,
    timezone: Annotated[str | None, typer.Option(help="Such as Europe/Rome.")] = None,
    country: Annotated[str | None, typer.Option(help="Such as IT. It sets the holidays.")] = None,
    currency: Annotated[str | None, typer.Option(help="Such as EUR.")] = None,
    fare: Annotated[str | None, typer.Option(help="One ride, if no timetable says.")] = None,
    dry_run: DryRun = False,
) -> None:
    """Correct the city's own name, time zone, country, currency or fare."""
    values = _read(
        read_setting, name=name, timezone=timezone, country=country, currency=currency, fare=fare
    )
    make(city_id, EditCity(values=values), dry_run)


def drop_timetable(city_id: CityId, name: str, dry_run: DryRun = False) -> None:
    """Take a timetable out of a city."""
    make(city_id, DropFeed(name=name), dry_run)


def dismiss(report: Annotated[int, typer.Argument(min=1, max=2**62)]) -> None:
    """Take a report off the list that `giro city reports` prints."""

    async def settle(cities: CityStore) -> None:
        async with cities.database.transaction() as tx:
            if all(each.serial != report for each in await waiting_reports(cities)):
                raise InputError(text("REPORT: there is no report {number}.", number=report))
            settle_report(tx, report)

    with_cities(settle)
    say(f"Dismissed report {report}.")


def undo(city_id: CityId, dry_run: DryRun = False) -> None:
    """Take back the last change. Again, and it takes back the one before."""
    make(city_id, Undo(), dry_run)


def remove(city_id: CityId, dry_run: DryRun = False) -> None:
    """Stop offering a city. `undo` brings it back."""
    make(city_id, Remove(), dry_run)


def _id_of(city_id: str, place: str) -> str:
    return find_place(latest(city_id), place).id


def _read(read: Callable[[str, str], Any], **options: str | None) -> dict[str, Any]:
    values = {
        field: read_option("--" + field.replace("_", "-"), partial(read, field), value)
        for field, value in options.items()
        if value is not None
    }
    if not values:
        raise InputError(text("Say what to change. --help lists the options."))
    return values
