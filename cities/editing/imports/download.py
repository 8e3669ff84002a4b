"""An import whose map comes from an Overpass server."""

from pathlib import Path
from tempfile import TemporaryDirectory

from cities.base import Text
from cities.editing.imports.sources import SourceFiles, Sources, read_sources
from cities.files import Progress, quietly
from cities.geo.box import Box
from cities.model import Point
from cities.outside.client import Outside

_AROUND_METRES = 3000


def read_download(
    outside: Outside,
    where: str | Point,
    others: SourceFiles,
    folder: Path,
    progress: Progress = quietly,
) -> Sources:
    """`where` is the name of an area, or the middle of one."""
    from cities.osm.overpass import download

    def first_half(stage: Text, share: float) -> None:
        progress(stage, share / 2)

    def second_half(stage: Text, share: float) -> None:
        progress(stage, (1 + share) / 2)

    folder.mkdir(parents=True, exist_ok=True)
    with TemporaryDirectory(dir=folder) as scratch:
        wanted = where if isinstance(where, str) else Box(*where, *where).grown(_AROUND_METRES)
        path = download(outside, wanted, Path(scratch) / "OpenStreetMap", first_half)
        sources = read_sources(others._replace(osm=path), folder, second_half)
    if isinstance(where, str) and sources.street_map:
        return sources.but(street_map=sources.street_map.but(name=where[:100]))
    return sources
