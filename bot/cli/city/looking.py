"""The city commands that change nothing."""

import json
from datetime import datetime
from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from bot.cli.city.common import AsJson, CityId, latest, with_cities
from bot.cli.terminal import say
from cities.base import InputError, text
from cities.lists.export import as_csv, as_workbook
from cities.model import City, Place
from storage.cities import CityStore, versions
from storage.reports import waiting_reports


class Way(StrEnum):
    walk = "walk"
    transit = "transit"


def list_cities(as_json: AsJson = False) -> None:
    """List the cities."""
    rows = [
        city.model_dump(
            include={"id", "name", "version", "timezone", "country", "currency", "places"}
        )
        for city in with_cities(lambda cities: cities.entries())
    ]
    if as_json:
        print(json.dumps(rows))
        return
    for row in rows:
        say("{id:16} {name:24} {places:5} places  version {version}  {timezone}".format(**row))


def places(city_id: CityId, as_json: AsJson = False) -> None:
    """List a city's places."""
    city = latest(city_id)
    if as_json:
        print("[" + ",\n ".join(json.dumps(_as_in_a_city_file(p)) for p in city.places) + "]")
        return
    width = min(32, max((len(place.id) for place in city.places), default=2))
    say(f"{'id':{width}} {'kind':10} {'score':>6} {'stay':>4}  name")
    for place in (*city.origins, *city.sights, *(p for p in city.places if p.hidden)):
        facts = f"{place.id:{width}} {place.kind or '':10} {place.score:6g} {place.usual_stay:4}"
        say(f"{facts}  {place.name}{' (hidden)' * place.hidden}")


def times(
    city_id: CityId,
    mode: Annotated[Way, typer.Option()] = Way.walk,
    at: Annotated[
        str | None, typer.Option(help="When to leave, in the city's time: 2026-06-15T14:00.")
    ] = None,
    as_json: AsJson = False,
) -> None:
    """Print the travel time from each place to each other."""
    # No other city command needs scipy and networkx, which are slow to load.
    from cities.travel.times import seconds

    city = latest(city_id)
    matrix = seconds(city, mode.value, None if at is None else _moment(at, city))
    if as_json:
        print(json.dumps({"places": [place.id for place in city.places], "seconds": matrix}))
        return
    for start, row in zip(city.places, matrix, strict=True):
        say(f"From {start.name}")
        for end, time in zip(city.places, row, strict=True):
            if end is not start:
                say(f"  {'no way' if time is None else f'{time / 60:.0f} min':>9}  {end.name}")


def export(
    city_id: CityId, file: Annotated[Path, typer.Argument(help="Where to write: .xlsx or .csv.")]
) -> None:
    """Write the places to a spreadsheet. Edit it, and import it again with --places."""
    write = {".xlsx": as_workbook, ".csv": as_csv}.get(file.suffix.lower())
    if write is None:
        raise InputError(text("FILE: {file} must end in .xlsx or .csv.", file=str(file)))
    city = latest(city_id)
    try:
        file.write_bytes(write(city.places))
    except OSError as error:
        raise InputError(
            text("{file} cannot be written: {cause}.", file=str(file), cause=str(error.strerror))
        ) from None
    say(f"Wrote {len(city.places)} places to {file}.")


def history(city_id: CityId) -> None:
    """Show who changed what, the newest first."""

    async def read(cities: CityStore) -> list[versions.Version]:
        async with cities.database.transaction() as tx:
            found = await versions.history(tx, city_id)
        if not found:
            await cities.latest(city_id)
        return found

    for version in with_cities(read):
        when = f"{version.made_at:%Y-%m-%d %H:%M %Z}"
        say(f"Version {version.number}, {when}, {version.author or 'giro'}")
        for line in version.summary:
            say(f"  {line}")


def reports() -> None:
    """List the places that travellers found closed."""

    async def show(cities: CityStore) -> None:
        found = await waiting_reports(cities)
        for report in found:
            where = f"{report.city.id} {report.place.id} ({report.place.name})"
            say(f"{report.serial}: {where} closed on {report.day}, said {report.travellers}")
        if not found:
            say("There are no reports.")

    with_cities(show)


def _as_in_a_city_file(place: Place) -> dict[str, object]:
    """With the stay and the score that plans use, whether or not a source gave them."""
    usual = {} if place.is_origin else {"stay": place.usual_stay, "score": place.score}
    fields = place.model_dump(mode="json", exclude_defaults=True) | usual
    return {k: int(v) if isinstance(v, float) and v.is_integer() else v for k, v in fields.items()}


def _moment(written: str, city: City) -> datetime:
    try:
        moment = datetime.fromisoformat(written)
    except ValueError:
        moment = None
    if moment is None or not 1900 < moment.year < 3000:
        raise InputError(
            text("--at: {value} is not a moment such as 2026-06-15T14:00.", value=repr(written))
        )
    return moment.astimezone(city.zone) if moment.tzinfo else moment.replace(tzinfo=city.zone)
