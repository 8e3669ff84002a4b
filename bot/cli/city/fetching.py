"""`giro city fetch`."""

from datetime import UTC, datetime
from typing import Annotated

import typer

from bot.cli.city.common import operator, say_outcome, with_cities, writable_data
from bot.cli.city.importing import progress_bar
from bot.cli.terminal import say
from bot.settings import load_settings
from cities.base import InputError, text
from cities.outside.geocoder import Town, find_towns
from cities.outside.services import NOMINATIM, OVERPASS
from storage.cities import CityStore, fetched
from storage.cities.building import build, city_id_for, keep
from storage.cities.fetched import Fetched
from storage.cities.proposals import Standing, check_city_id, standing_of
from storage.cities.sweeping import sweep


def fetch(
    name: Annotated[str, typer.Argument(help="The town. Add its country to tell namesakes apart.")],
    city_id: Annotated[str | None, typer.Option("--id", help="Default: from its name.")] = None,
    day: Annotated[
        datetime | None,
        typer.Option("--date", formats=["%Y-%m-%d"], help="Also keep timetables for this day."),
    ] = None,
) -> None:
    """Find a town, and make or renew its city from the outside services."""
    if city_id is not None:
        check_city_id(city_id)
    outside, now = load_settings().online().outside, datetime.now(UTC)
    for service in (NOMINATIM, OVERPASS):
        if not outside.has(service):
            raise InputError(
                text(
                    "{service} is turned off, by GIRO_OFFLINE or by {setting}.",
                    service=service.name,
                    setting=f"GIRO_{service.key.upper()}_URL",
                )
            )
    with writable_data():
        towns = find_towns(outside, name) if name.strip() else []
    if not towns:
        raise InputError(text("NAME: The map has no town called {name}.", name=repr(name[:100])))
    say(f"Found {_described(towns[0])}.")
    for other in towns[1:]:
        say(f"Not its namesake {_described(other)}.")

    async def prepare(cities: CityStore) -> tuple[Fetched, Standing, CityStore]:
        await sweep(cities)
        tx = cities.database.transaction()
        chosen = city_id or await city_id_for(cities, towns[0])
        job = Fetched(city_id=chosen, town=towns[0], job="map", asked_at=now)
        old = await fetched.load(tx, chosen)
        job = job.but(day=day and day.date(), feeds_end=old and old.feeds_end)
        return job, await standing_of(tx, chosen), cities

    job, standing, store = with_cities(prepare)
    with writable_data(), progress_bar() as progress:
        built = build(outside, job, standing, store.folder, now.date(), progress)
        progress(text("Done reading"), 1)
    say_outcome(job.city_id, with_cities(lambda cities: keep(cities, job, built, operator(), now)))


def _described(town: Town) -> str:
    return ", ".join(filter(None, (town.name, town.region, town.country)))
