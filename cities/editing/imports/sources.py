"""Reading the files of an import. This is the slow part, and it touches no city."""

from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from pathlib import Path
from typing import NamedTuple

from cities.base import InputError, Model, Text, text
from cities.documents import load
from cities.editing.recipe import Feed, StreetMap
from cities.files import Progress, quietly
from cities.lists.places import PlaceList
from cities.lists.reading import read_list
from cities.model import CityFile, Point
from cities.refusals import no_such_file, not_a_file

Box = tuple[float, float, float, float]
"""South, west, north and east."""


class SourceFiles(NamedTuple):
    city: Path | None = None
    osm: Path | None = None
    gtfs: tuple[Path, ...] = ()
    places: tuple[Path, ...] = ()
    bbox: Box | None = None
    heights: tuple[Path, ...] = ()

    @property
    def paths(self) -> list[Path]:
        named = (self.city, *self.places, *self.heights, self.osm, *self.gtfs)
        return [path for path in named if path]


class Sources(Model):
    file_names: tuple[str, ...] = ()
    file: CityFile | None = None
    street_map: StreetMap | None = None
    map_centre: Point | None = None
    lists: tuple[PlaceList, ...] = ()
    feeds: tuple[Feed, ...] = ()
    notes: tuple[Text, ...] = ()
    heights: Path | None = None

    def plus(self, later: "Sources") -> "Sources":
        """Lists and timetables add up. There is one city file and one map."""
        return Sources(
            file_names=(*self.file_names, *later.file_names),
            file=later.file or self.file,
            street_map=later.street_map or self.street_map,
            map_centre=later.map_centre or self.map_centre,
            lists=(*self.lists, *later.lists),
            feeds=(*self.feeds, *later.feeds),
            notes=(*self.notes, *later.notes),
            heights=later.heights or self.heights,
        )


def read_sources(files: SourceFiles, folder: Path, progress: Progress = quietly) -> Sources:
    """Layers are written to `folder`. The quick files come first, so that their faults do."""
    for path in files.paths:
        if not path.exists():
            raise no_such_file(path)
        if not path.is_file() and path not in files.gtfs:
            raise not_a_file(path)
    heavy = [path for path in (files.osm, *files.gtfs) if path]
    steps = _shares(heavy, progress)
    progress(text("Reading the files"), 0)
    sources = Sources(
        file_names=tuple(path.name for path in files.paths),
        file=files.city and load(CityFile, files.city),
        lists=tuple(map(_read_list, files.places)),
        heights=_read_heights(files.heights, folder) if files.heights else None,
    )
    if files.osm:
        with _naming(files.osm):
            sources = sources.plus(_read_map(files.osm, files.bbox, folder, next(steps)))
    for path in files.gtfs:
        with _naming(path):
            sources = sources.plus(_read_feed(path, folder, next(steps)))
    return sources


def _read_list(path: Path) -> PlaceList:
    with _naming(path):
        return read_list(path)


def _read_heights(paths: tuple[Path, ...], folder: Path) -> Path:
    from cities.heights.tiles import read_tile, store_tiles

    tiles = []
    for path in paths:
        with _naming(path):
            tiles.append(read_tile(path))
    return Path(store_tiles(folder, tiles).name)


def _read_map(path: Path, bbox: Box | None, folder: Path, progress: Progress) -> Sources:
    from cities.osm import import_osm

    found = import_osm(path, folder, bbox=bbox, progress=progress)
    street_map = StreetMap(
        name=found.name,
        country=found.country,
        places=found.places,
        streets=found.streets and Path(found.streets.name),
        base_map=found.base_map and Path(found.base_map.name),
        bike_spots=found.bike_spots,
        amenities=found.amenities and Path(found.amenities.name),
        names=found.names,
    )
    return Sources(street_map=street_map, map_centre=found.centre, notes=found.notes)


def _read_feed(path: Path, folder: Path, progress: Progress) -> Sources:
    import numpy as np

    from cities.transit import import_gtfs
    from cities.transit.feed import load_feed

    found = import_gtfs(path, folder, progress)
    stored = load_feed(found.path)
    feed = Feed(
        name=found.name,
        path=Path(found.path.name),
        first_day=found.first_day,
        last_day=found.last_day,
        centre=Point(*np.nanmedian(stored.stop_points, axis=0).tolist()),
        lines=tuple(sorted({route.line for route in stored.labels.routes})),
    )
    return Sources(feeds=(feed,), notes=found.notes)


def _shares(paths: list[Path], progress: Progress) -> Iterator[Progress]:
    """A stretch of the one bar for each file, as long as the file is large."""
    sizes = [max(1, path.stat().st_size) for path in paths]

    def report(done: int, size: int, stage: Text, share: float) -> None:
        progress(stage, (done + share * size) / sum(sizes))

    return (partial(report, sum(sizes[:index]), size) for index, size in enumerate(sizes))


@contextmanager
def _naming(path: Path) -> Iterator[None]:
    """Several files come in one command, so an error says which it is about."""
    try:
        yield
    except PermissionError as error:
        if error.filename != str(path):
            raise
        raise InputError(text("{file} cannot be read: no permission.", file=str(path))) from None
    except InputError as error:
        if path.name in str(error.message):
            raise
        raise InputError(text("{file}: {cause}", file=path.name, cause=error.message)) from None
