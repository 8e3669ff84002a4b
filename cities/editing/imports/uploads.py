"""Telling what a file is, for when it comes with no option to say so."""

import re
from contextlib import suppress
from pathlib import Path, PurePosixPath
from zipfile import BadZipFile, ZipFile

from cities.decoding import encoding_of
from cities.editing.imports.sources import SourceFiles

_COMPRESSED_XML = (b"\x1f\x8b", b"BZh")
_TIMETABLE_TABLES = {"stops.txt", "stop_times.txt", "trips.txt", "agency.txt"}


def identify(path: Path) -> SourceFiles:
    """By its content: the name is only the sender's claim. Whatever is left is tried as a list."""
    content = path.read_bytes()
    if b"OSMHeader" in content[:32] or content.startswith(_COMPRESSED_XML):
        return SourceFiles(osm=path)
    if content.startswith(b"PK"):
        return SourceFiles(gtfs=(path,)) if _is_timetable(path) else SourceFiles(places=(path,))
    written = content.decode(encoding_of(content), "replace").lstrip()
    if written.startswith("<") and re.search(r"<osm[\s>]", written[:2000]):
        return SourceFiles(osm=path)
    if written.startswith("{") and not _has_key(written, "features"):
        if _has_key(written, "places"):
            return SourceFiles(city=path)
        if _has_key(written, "elements"):
            return SourceFiles(osm=path)
    return SourceFiles(places=(path,))


def _is_timetable(path: Path) -> bool:
    with suppress(BadZipFile, NotImplementedError, OSError, ValueError), ZipFile(path) as archive:
        names = {PurePosixPath(name.replace("\\", "/")).name.lower() for name in archive.namelist()}
        return bool(names & _TIMETABLE_TABLES)
    return False


def _has_key(written: str, key: str) -> bool:
    return re.search(rf'"{key}"\s*:', written) is not None
