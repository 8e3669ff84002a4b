"""Reading .osm.pbf. Each type has a pass of its own, so the file need not be sorted."""

import tempfile
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import osmium
from osmium.filter import KeyFilter

from cities.files import Progress
from cities.geo.box import Box
from cities.limits import MAX_ELEMENT_PARTS, MEGABYTE
from cities.osm.reading.collector import (
    NODE_KEYS,
    SHAPE_KEYS,
    UNKNOWN,
    Collector,
    Position,
    is_wanted_relation,
)
from cities.osm.reading.records import READING, oversized
from cities.refusals import cut_short

_LOCATIONS_IN_MEMORY_BYTES = 100 * MEGABYTE
_SAFE_BLOCK_BYTES = MEGABYTE
_MOST_BLOCK_BYTES = 16 * MEGABYTE
_MOST_BLOCK_PACKING = 25
"""Real blocks hold a few megabytes at most, and shrink about three times."""
_DATA_SIZE, _RAW_SIZE = 3, 2
"""Field numbers in a block's header and in the block."""


def read_pbf(path: Path, collector: Collector, progress: Progress) -> None:
    with tempfile.TemporaryDirectory() as scratch:
        is_small = path.stat().st_size < _LOCATIONS_IN_MEMORY_BYTES
        index = "flex_mem" if is_small else f"sparse_file_array,{Path(scratch, 'locations')}"
        try:
            _check_blocks(path)
            reader = _Reader(path, collector, index)
            for done, step in enumerate((reader.nodes, reader.ways, reader.relations)):
                progress(READING, done / 3)
                step()
        except (RuntimeError, ValueError, LookupError) as error:
            raise cut_short(path.name, error) from None


def _check_blocks(path: Path) -> None:
    """Before osmium unpacks any: it takes 16 bytes for a point that a block holds in one."""
    with path.open("rb") as file:
        while length := int.from_bytes(file.read(4)):
            size = _number_in(file.read(min(length, 2**16)), _DATA_SIZE)
            start = file.tell()
            raw = max(size, _number_in(file.read(min(size, 2 * _MOST_BLOCK_BYTES)), _RAW_SIZE))
            if raw > min(_MOST_BLOCK_BYTES, max(_SAFE_BLOCK_BYTES, _MOST_BLOCK_PACKING * size)):
                raise oversized(path.name)
            file.seek(start + size)


def _number_in(message: bytes, field: int) -> int:
    """A protobuf message's field, or 0. Each field here is a number, or a length and bytes."""
    at = 0
    for _ in range(8):
        if at >= len(message):
            break
        key, value, at = message[at], 0, at + 1
        for shift in range(0, 70, 7):
            value, at = value | (message[at] & 0x7F) << shift, at + 1
            if message[at - 1] < 0x80:
                break
        if key == field << 3:
            return value
        at += value if key & 7 == 2 else 0
    return 0


class _Reader:
    def __init__(self, path: Path, collector: Collector, index: str) -> None:
        # Made absolute, since osmium would fetch a name that starts like a URL.
        self._file = osmium.io.File(str(path.absolute()), "pbf")
        self._name = path.name
        self._collector = collector
        self._box = collector.box
        self._index = osmium.index.create_map(index)
        self._locations = osmium.NodeLocationsForWays(self._index)
        self._locations.ignore_errors()

    def _scan(self, entities: osmium.osm.osm_entity_bits, *filters: Any) -> Iterator[Any]:
        processor = osmium.FileProcessor(self._file, entities)
        for each in filters:
            processor.with_filter(each)
        for element in processor:
            self._collector.is_empty = False
            yield element
            self._collector.check_size()

    def nodes(self) -> None:
        for node in self._scan(osmium.osm.NODE, self._locations, KeyFilter(*NODE_KEYS, "highway")):
            lon, lat = position = _position(node.location)
            if position is not UNKNOWN and (not self._box or self._box.holds(lat, lon)):
                self._collector.add_node(node.id, position, _tags(node))

    def ways(self) -> None:
        self._add_ways(
            self._scan(osmium.osm.WAY, KeyFilter(*SHAPE_KEYS), self._locations), self._box
        )

    def relations(self) -> None:
        outlines = []
        for relation in self._scan(osmium.osm.RELATION, KeyFilter(*SHAPE_KEYS)):
            if len(relation.members) > MAX_ELEMENT_PARTS:
                raise oversized(self._name)
            if is_wanted_relation(tags := _tags(relation)):
                outlines.append([member.ref for member in relation.members if member.type == "w"])
                self._collector.add_relation(relation.id, outlines[-1], tags)
        if self._box:
            self._add_members(outlines, self._box)
            # A lake that touches the box needs its far shore too.
            outlines = [ways for ways in outlines if any(map(self._collector.has_way, ways))]
        self._add_members(outlines, None)

    def _add_members(self, outlines: list[list[int]], box: Box | None) -> None:
        ids = {way for ways in outlines for way in ways if not self._collector.has_way(way)}
        if ids:
            # Not osmium's filter of ids, which takes memory by the highest id.
            ways = self._scan(osmium.osm.WAY, self._locations)
            self._add_ways((way for way in ways if way.id in ids), box)

    def _add_ways(self, ways: Iterator[Any], box: Box | None) -> None:
        for way in ways:
            if len(way.nodes) > MAX_ELEMENT_PARTS:
                raise oversized(self._name)
            if box and _is_far_building(way, box):
                continue
            nodes = list(way.nodes)
            positions = [_position(node.location) for node in nodes]
            if not box or _may_cross(positions, box):
                self._collector.add_way(way.id, [node.ref for node in nodes], positions, _tags(way))


def _tags(element: Any) -> dict[str, str]:
    return {tag.k: tag.v for tag in element.tags}


def _position(location: osmium.osm.Location) -> Position:
    return (location.lon, location.lat) if location.valid() else UNKNOWN


def _is_far_building(way: osmium.osm.Way, box: Box) -> bool:
    """Most of a large extract is buildings, and one corner tells where each is."""
    if "building" not in way.tags or not len(way.nodes):
        return False
    lon, lat = _position(way.nodes[0].location)
    return not box.holds(lat, lon)


def _may_cross(positions: list[Position], box: Box) -> bool:
    known = [position for position in positions if position is not UNKNOWN]
    if not known:
        return False
    lons, lats = zip(*known, strict=True)
    return box.meets(Box(min(lats), min(lons), max(lats), max(lons)))
