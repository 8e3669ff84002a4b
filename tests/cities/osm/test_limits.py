"""Small files that unpack to a way of millions of points are refused as they are read."""

import gzip
import zlib

import pytest

from cities.base import InputError
from tests.cities.osm.sketch import as_json


def gzipped(head, point, points):
    return gzip.compress(head) + gzip.compress(point * 100_000) * (points // 100_000)


def number(value):
    return bytes([value]) if value < 128 else bytes([value & 127 | 128]) + number(value >> 7)


def field(key, value):
    if isinstance(value, int):
        return number(key << 3) + number(value)
    return number(key << 3 | 2) + number(len(value)) + value


def block(kind, content):
    blob = field(2, len(content)) + field(3, zlib.compress(content, 1))
    header = field(1, kind) + field(3, len(blob))
    return len(header).to_bytes(4) + header + blob


def pbf(points):
    way = field(1, 1) + field(2, b"\1") + field(3, b"\2") + field(8, b"\2" * points)
    strings = field(1, b"") + field(1, b"highway") + field(1, b"path")
    data = field(1, strings) + field(2, field(3, way))
    return block(b"OSMHeader", field(4, b"OsmSchema-V0.6")) + block(b"OSMData", data)


BOMBS = {
    "xml": lambda: gzipped(b'<osm><way id="1">', b'<nd ref="1"/>', 40_000_000),
    "json": lambda: gzipped(b'{"elements":[{"type":"way","id":1,"nodes":[', b"1,", 40_000_000),
    "json with no elements": lambda: gzipped(b"[", b"{},", 40_000_000),
    "pbf": lambda: pbf(10_000_000),
    "pbf in a small block": lambda: pbf(900_000),
}


@pytest.mark.parametrize("form", BOMBS)
def test_an_endless_way_is_refused(sketch, form):
    with pytest.raises(InputError, match="far larger than any"):
        sketch.imported(BOMBS[form]())


@pytest.mark.parametrize("chunk", [64, 1000])
def test_json_reads_the_same_wherever_its_chunks_end(sketch, monkeypatch, chunk):
    for east in range(0, 900, 100):
        sketch.street((east, 0), (east + 100, 0), name='A "quoted] street')
    whole = sketch.imported()
    monkeypatch.setattr("cities.osm.reading.opening.MEGABYTE", chunk)
    assert sketch.imported(as_json(sketch.elements).replace("}, ", "}\n ,\n ")) == whole
