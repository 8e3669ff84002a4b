"""Gathering a town's sources. Only the map is a must: any other service costs what it would add."""

from collections.abc import Sequence
from datetime import UTC, date, datetime, timedelta
from pathlib import Path
from tempfile import TemporaryDirectory

from cities.base import InputError, Text, text
from cities.editing.imports.heights import fetch_heights
from cities.editing.imports.sources import SourceFiles, Sources, read_sources
from cities.fetching import NoSightsError
from cities.fetching.extent import USUAL_KM2, Mark, extent, survey
from cities.fetching.feeds import fetch_feeds
from cities.files import Progress
from cities.geo.box import Box
from cities.model import Place
from cities.osm.overpass import download
from cities.outside.client import Outside, ServiceError
from cities.outside.geocoder import Town
from cities.wikimedia import enrich

_TOP_SIGHTS = 30
_DAYS_AHEAD = 7
_STREETS_METRES = 1200


def gather(
    outside: Outside, town: Town, days: Sequence[date], folder: Path, progress: Progress
) -> tuple[Sources, Sequence[Text]]:
    """The map with what is known of it, and the timetables for `days`; and what it had to lack."""
    progress(text("Finding the sights, the port and the station"), 0)
    try:
        marks = survey(outside, town)
    except ServiceError as error:
        if error.trouble != "too large":
            raise
        marks = []
    sources = _towns_map(outside, town, marks, folder, part(progress, 0.05, 0.55))
    street_map = sources.street_map
    if not street_map or not _top_sights(street_map.places):
        raise _no_sights(town)
    named = street_map.but(
        name=town.name, names=town.names, country=town.country or street_map.country
    )
    sources = sources.but(street_map=named, map_centre=town.point)
    known = with_knowledge(sources, outside, folder, part(progress, 0.55, 0.75))
    places = (known.street_map or named).places
    feeds = gather_feeds(outside, town, places, days, folder, part(progress, 0.75, 1))
    return known.plus(feeds), known.notes[len(sources.notes) :]


def with_knowledge(sources: Sources, outside: Outside, folder: Path, progress: Progress) -> Sources:
    """A map with its descriptions and heights, from the services that are on."""
    return fetch_heights(enrich(sources, outside, progress=progress), outside, folder)


def with_feeds_found(
    sources: Sources, outside: Outside, folder: Path, progress: Progress
) -> Sources:
    """A map that was imported by hand, with the timetables that serve it this week."""
    mapped, centre = sources.street_map, sources.map_centre
    if not mapped or not centre:
        return sources
    town = Town(name=mapped.name or "?", point=centre, names=mapped.names, country=mapped.country)
    days = days_wanted(datetime.now(UTC).date())
    return sources.plus(gather_feeds(outside, town, mapped.places, days, folder, progress))


def gather_feeds(
    outside: Outside,
    town: Town,
    places: Sequence[Place],
    days: Sequence[date],
    folder: Path,
    progress: Progress,
) -> Sources:
    sights = [place.point for place in _top_sights(places)]
    return fetch_feeds(outside, town, sights, days, folder, progress)


def gather_streets(
    outside: Outside, places: Sequence[Place], folder: Path, progress: Progress
) -> Sources:
    """The streets and the sea around a city that has its own places, which stay as they are."""
    lats, lons = zip(*(place.point for place in places), strict=True)
    box = Box(min(lats), min(lons), max(lats), max(lons)).grown(_STREETS_METRES)
    sources = _map(outside, box, folder, progress)
    assert sources.street_map
    bare = sources.but(street_map=sources.street_map.but(places=()), notes=())
    return fetch_heights(bare, outside, folder)


def days_wanted(today: date, *others: date | None) -> list[date]:
    """A timetable is of use if it covers one of those days, or the trips of the coming week."""
    week = [today + timedelta(days=ahead) for ahead in range(_DAYS_AHEAD)]
    return [*week, *(day for day in others if day and day > today)]


def part(progress: Progress, start: float, end: float) -> Progress:
    def report(stage: Text, share: float) -> None:
        progress(stage, start + share * (end - start))

    return report


def _towns_map(
    outside: Outside, town: Town, marks: Sequence[Mark], folder: Path, progress: Progress
) -> Sources:
    usual, smaller = extent(town, marks), extent(town, marks, USUAL_KM2 / 3)
    try:
        return _map(outside, usual, folder, progress)
    except ServiceError as error:
        if error.trouble != "too large" or smaller == usual:
            raise
    except InputError:
        raise _no_sights(town) from None
    return _map(outside, smaller, folder, progress)


def _map(outside: Outside, box: Box, folder: Path, progress: Progress) -> Sources:
    with TemporaryDirectory(dir=folder) as scratch:
        path = download(outside, box, Path(scratch) / "OpenStreetMap", part(progress, 0, 0.5))
        return read_sources(SourceFiles(osm=path, bbox=box), folder, part(progress, 0.5, 1))


def _top_sights(places: Sequence[Place]) -> list[Place]:
    sights = (place for place in places if not place.is_origin and not place.hidden)
    return sorted(sights, key=lambda place: -place.score)[:_TOP_SIGHTS]


def _no_sights(town: Town) -> NoSightsError:
    return NoSightsError(text("The map shows no sights in {town}.", town=town.name))
