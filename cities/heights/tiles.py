"""Elevation tiles in SRTM's format: one square degree each, named after the south-west corner."""

import gzip
import io
import re
import zipfile
import zlib
from collections.abc import Sequence
from itertools import product
from math import ceil, floor
from pathlib import Path
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy.ndimage import distance_transform_edt, map_coordinates

from cities.arrays import Floats, load_arrays, store_arrays
from cities.base import InputError, text
from cities.geo.box import Box
from cities.limits import MEGABYTE
from cities.refusals import cut_short, too_large

_FORMAT = 1
_SIDES = {2 * side**2: side for side in (1201, 3601)}
"""By the size in bytes."""
_MOST_BYTES = 30 * MEGABYTE
_NAME = re.compile(r"([NS])(\d\d)([EW])(\d\d\d)", re.I)
_LOWEST, _HIGHEST = -12_000, 9000
"""Anything else marks a gap in the data."""


class Tile(NamedTuple):
    box: Box
    heights: NDArray[np.int16]
    """Metres, with the north row first. The outermost cells lie on the box's edges."""

    def _cells(self, degrees: Floats) -> Floats:
        south, west, north, east = self.box
        shares = (degrees[:, ::-1] - (north, west)) / (south - north, east - west)
        cells: Floats = shares * (np.array(self.heights.shape) - 1)
        return cells

    def within(self, box: Box) -> "Tile":
        """The part that covers as much of the box as the tile does."""
        last = np.array(self.heights.shape) - 1
        first, end = self._cells(np.array([[box.west, box.north], [box.east, box.south]]))
        (top, left), (bottom, right) = (
            np.floor(first).clip(0, last - 1).astype(int),
            np.ceil(end).clip(1, last).astype(int),
        )
        south, west, north, east = self.box
        down, across = (north - south) / last[0], (east - west) / last[1]
        part = Box(
            north - bottom * down, west + left * across, north - top * down, west + right * across
        )
        return Tile(part, self.heights[top : bottom + 1, left : right + 1])

    def at(self, degrees: Floats) -> Floats:
        """NaN outside the tile. A gap in the data takes the nearest height that is known."""
        heights = self.heights
        if (void := (heights < _LOWEST) | (heights > _HIGHEST)).all():
            return np.full(len(degrees), np.nan)
        if void.any():
            nearest = distance_transform_edt(void, return_distances=False, return_indices=True)
            heights = heights[tuple(nearest)]
        return map_coordinates(heights.astype(float), self._cells(degrees).T, order=1, cval=np.nan)


def heights_at(tiles: Sequence[Tile], degrees: Floats) -> Floats:
    """For rows of longitude and latitude; NaN where no tile tells."""
    found, box = np.full(len(degrees), np.nan), Box.around(degrees).grown(500)
    for tile in tiles:
        if tile.box.meets(box):
            found = np.where(np.isnan(found), tile.within(box).at(degrees), found)
    return found


def tile_names(box: Box) -> list[str]:
    corners = product(
        range(floor(box.south), ceil(box.north)), range(floor(box.west), ceil(box.east))
    )
    return [f"{'NS'[lat < 0]}{abs(lat):02}{'EW'[lon < 0]}{abs(lon):03}" for lat, lon in corners]


def read_tile(path: Path) -> Tile:
    if path.stat().st_size > _MOST_BYTES:
        raise too_large(path, _MOST_BYTES)
    return tile_of(path.name, path.read_bytes())


def tile_of(file: str, content: bytes) -> Tile:
    """From a .hgt file as it is, gzipped or zipped."""
    try:
        inner, cells = _unpacked(content)
    except (OSError, EOFError, zlib.error, zipfile.BadZipFile, RuntimeError, ValueError) as error:
        raise cut_short(file, error) from None
    if len(cells) not in _SIDES:
        raise InputError(
            text(
                "{file} is not a whole elevation tile. "
                "It should be an SRTM .hgt file, which may be zipped or gzipped.",
                file=file,
            )
        )
    if not (named := _NAME.search(f"{inner} {file}")):
        raise InputError(
            text(
                "{file} does not say where it lies. "
                "An elevation tile is named after its corner, such as N43E007.hgt.",
                file=file,
            )
        )
    south = int(named[2]) * (-1 if named[1] in "Ss" else 1)
    west = int(named[4]) * (-1 if named[3] in "Ww" else 1)
    heights = np.frombuffer(cells, ">i2").astype(np.int16).reshape(_SIDES[len(cells)], -1)
    return Tile(Box(south, west, south + 1, west + 1), heights)


def _unpacked(content: bytes) -> tuple[str, bytes]:
    """The name that an archive gives the tile, and the tile."""
    if len(content) not in _SIDES and content.startswith(b"\x1f\x8b"):
        return "", gzip.GzipFile(fileobj=io.BytesIO(content)).read(_MOST_BYTES)
    if len(content) not in _SIDES and content.startswith(b"PK"):
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            for entry in archive.infolist():
                if entry.file_size in _SIDES:
                    with archive.open(entry) as file:
                        return entry.filename, file.read(_MOST_BYTES)
    return "", content


def store_tiles(folder: Path, tiles: Sequence[Tile]) -> Path:
    arrays = {str(number): tile.heights for number, tile in enumerate(tiles)}
    boxes = np.array([tile.box for tile in tiles], float)
    return store_arrays(folder, ".heights.npz", _FORMAT, {"boxes": boxes, **arrays})


def load_tiles(path: Path) -> list[Tile]:
    arrays = load_arrays(path, _FORMAT)
    return [Tile(Box(*box), arrays[str(n)]) for n, box in enumerate(arrays["boxes"].tolist())]
