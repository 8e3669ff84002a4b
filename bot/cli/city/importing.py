"""`giro city import`."""

from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from pathlib import Path
from typing import Annotated

import typer
from rich.console import Console
from rich.progress import BarColumn, TaskProgressColumn, TextColumn, TimeElapsedColumn
from rich.progress import Progress as Bar

from bot.cli.city.common import CityId, DryRun, make, read_option, with_cities, writable_data
from bot.settings import load_settings
from cities.base import InputError, Text, text
from cities.editing.imports.download import read_download
from cities.editing.imports.sources import SourceFiles, read_sources
from cities.editing.settings import read_setting
from cities.files import Progress
from cities.lists.positions import read_pair
from storage.cities import CityStore
from storage.cities.proposals import Import, check_city_id
from storage.cities.sweeping import sweep


def import_city(
    city_id: CityId,
    city: Annotated[list[Path] | None, typer.Option(help="A city file (JSON).")] = None,
    osm: Annotated[list[Path] | None, typer.Option(help=".osm.pbf, .osm or Overpass JSON.")] = None,
    gtfs: Annotated[list[Path] | None, typer.Option(help="A GTFS feed. Can be repeated.")] = None,
    places: Annotated[
        list[Path] | None,
        typer.Option(help="CSV, XLSX, GeoJSON, KML, KMZ, GPX or Google's saved places."),
    ] = None,
    heights: Annotated[
        list[Path] | None,
        typer.Option(help="An SRTM tile: .hgt, .hgt.gz or .hgt.zip. Can be repeated."),
    ] = None,
    bbox: Annotated[
        str | None, typer.Option(metavar="S,W,N,E", help="Take only this part of --osm.")
    ] = None,
    area: Annotated[str | None, typer.Option(help="Download the map of this town.")] = None,
    around: Annotated[
        str | None, typer.Option(metavar="LAT,LON", help="Download the map around this point.")
    ] = None,
    name: Annotated[str | None, typer.Option(help="What travellers call the city.")] = None,
    timezone: Annotated[str | None, typer.Option(help="If not the one found.")] = None,
    online: Annotated[
        bool, typer.Option("--online", help="Add descriptions, heights and timetables to a map.")
    ] = False,
    dry_run: DryRun = False,
) -> None:
    """Make a city or update it. Corrections are kept."""
    check_city_id(city_id)
    files = SourceFiles(
        _one("--city", city),
        _one("--osm", osm),
        tuple(gtfs or ()),
        tuple(places or ()),
        _box(bbox),
        tuple(heights or ()),
    )
    where = read_option("--around", read_pair, around) if around else area
    if not files.paths and not where:
        raise InputError(text("Give at least one of --city, --osm, --gtfs, --places or --area."))
    if (maps := sum(map(bool, (osm, area, around)))) > 1 or (bbox and not maps):
        raise InputError(text("Give one of --osm, --area and --around. --bbox needs one of them."))
    settings = {
        field: read_option(f"--{field}", partial(read_setting, field), value)
        for field, value in (("name", name), ("timezone", timezone))
        if value is not None
    }
    folder = with_cities(_swept_folder)
    with writable_data(), progress_bar() as progress:
        outside = load_settings().online(online or bool(where)).outside
        if where:
            sources = read_download(outside, where, files, folder, progress)
        else:
            sources = read_sources(files, folder, progress)
        if sources.street_map and outside.urls:
            from cities.fetching.gathering import with_feeds_found, with_knowledge

            sources = with_knowledge(sources, outside, folder, progress)
            if online and not gtfs:
                sources = with_feeds_found(sources, outside, folder, progress)
        change = Import.of(folder, sources).but(settings=settings)
        progress(text("Done reading"), 1)
    make(city_id, change, dry_run)


async def _swept_folder(cities: CityStore) -> Path:
    await sweep(cities)
    return cities.folder


def _one(option: str, paths: list[Path] | None) -> Path | None:
    """Left to itself, the parser would keep the last and say nothing."""
    if paths and len(paths) > 1:
        raise InputError(text("{option} takes one file, and was given more.", option=option))
    return paths[0] if paths else None


def _box(written: str | None) -> tuple[float, float, float, float] | None:
    if written is None:
        return None
    try:
        south, west, north, east = map(float, written.split(","))
    except ValueError:
        raise InputError(
            text("--bbox: {value} is not four numbers: south,west,north,east.", value=repr(written))
        ) from None
    return south, west, north, east


@contextmanager
def progress_bar() -> Iterator[Progress]:
    stage_column = TextColumn("{task.description}", markup=False)
    columns = (BarColumn(), TaskProgressColumn(), TimeElapsedColumn(), stage_column)
    with Bar(*columns, console=Console(stderr=True), refresh_per_second=4) as bar:
        task = bar.add_task("", total=1)

        def show(stage: Text, share: float) -> None:
            bar.update(task, description=str(stage), completed=share)

        try:
            yield show
        except InputError:
            bar.remove_task(task)
            raise
