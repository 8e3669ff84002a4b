"""Opening a map file of any supported format, told by its content and not by its name."""

import bz2
import codecs
import gzip
import zlib
from collections.abc import Iterator
from io import BufferedIOBase
from itertools import chain
from pathlib import Path

from cities.base import InputError, text
from cities.decoding import encoding_of
from cities.files import Progress
from cities.geo.box import Box
from cities.limits import MAX_MAP_BYTES, MAX_MAP_JSON_BYTES, MAX_MAP_XML_BYTES, MEGABYTE
from cities.osm.elements import Extract
from cities.osm.reading.collector import Collector
from cities.osm.reading.osm_xml import read_xml
from cities.osm.reading.overpass_json import read_overpass_json
from cities.osm.reading.pbf import read_pbf
from cities.osm.reading.records import READING
from cities.refusals import no_such_file


def read_extract(path: Path, box: Box | None, progress: Progress) -> Extract:
    """What giro uses of the file, as far as it touches the box."""
    collector = Collector(box)
    try:
        _read(path, collector, progress)
    except FileNotFoundError:
        raise no_such_file(path) from None
    except (OSError, EOFError, zlib.error, UnicodeError) as error:
        cause = getattr(error, "strerror", None) or str(error)
        raise InputError(
            text("{file} cannot be read: {cause}.", file=path.name, cause=cause)
        ) from None
    if collector.is_empty:
        raise InputError(text("{file} is empty: it holds no map data.", file=path.name))
    return collector.finish()


def _read(path: Path, collector: Collector, progress: Progress) -> None:
    size = path.stat().st_size
    _check_size(path, size, MAX_MAP_BYTES)
    with path.open("rb") as file:
        head = file.peek(32)[:32]
        if b"OSMHeader" in head:
            read_pbf(path, collector, progress)
            return
        stream = _unpacked(file, head)
        chunks = _decoded(stream)
        first = next(chunks, "").lstrip()

        def watched(limit: int) -> Iterator[str]:
            for chunk in chain([first], chunks):
                _check_size(path, max(size, stream.tell()), limit)
                progress(READING, file.tell() / size)
                yield chunk

        if first.startswith("<"):
            read_xml(watched(MAX_MAP_XML_BYTES), path.name, collector)
        elif first.startswith(("{", "[")):
            read_overpass_json(watched(MAX_MAP_JSON_BYTES), path.name, collector)
        elif first or next(chunks, ""):
            raise InputError(
                text(
                    "{file} is not an OpenStreetMap file. "
                    "It should be .osm.pbf, .osm, .osm.gz, .osm.bz2 or Overpass JSON.",
                    file=path.name,
                )
            )


def _unpacked(file: BufferedIOBase, head: bytes) -> BufferedIOBase:
    if head.startswith(b"\x1f\x8b"):
        return gzip.GzipFile(fileobj=file)
    return bz2.BZ2File(file) if head.startswith(b"BZh") else file


def _decoded(stream: BufferedIOBase) -> Iterator[str]:
    block = stream.read(MEGABYTE)
    decoder = codecs.getincrementaldecoder(encoding_of(block))("replace")
    while block:
        yield decoder.decode(block)
        block = stream.read(MEGABYTE)


def _check_size(path: Path, size: int, limit: int) -> None:
    if size > limit:
        raise InputError(
            text(
                "{file} holds more than {limit} MB, the limit for a map in its format. "
                "Use a smaller extract, as .osm.pbf.",
                file=path.name,
                limit=limit // MEGABYTE,
            )
        )
