"""A large city made of copies of a small one, with streets between them and a grid of buses."""

import io
import re
import tempfile
import zipfile
from itertools import product
from pathlib import Path

import numpy as np
import osmium

from cities.geo.box import Box
from cities.model import Point
from cities.osm import import_osm
from cities.streets.links import Links, Trait

STOP_TIMES_A_TILE = 52_100
_STOPS_ACROSS, _STOPS_UP = 4, 6
_STREETS_A_SIDE = 8
_ID_STEP = 10**10
_SERVICES = {"week": "1,1,1,1,1,0,0", "saturday": "0,0,0,0,0,1,0", "sunday": "0,0,0,0,0,0,1"}
_FIRST_TRIP, _LAST_TRIP = 5 * 3600, 23 * 3600


class Tiling:
    def __init__(self, extract: Path) -> None:
        with tempfile.TemporaryDirectory() as folder:
            links = Links.load(import_osm(extract, Path(folder)).streets)
            _convert(extract, Path(folder, "tile.opl"))
            self._lines = Path(folder, "tile.opl").read_text().splitlines()
        public = links.are(Trait.WALKED) & ~links.are(Trait.PRIVATE | Trait.COVERED)
        self.box = Box.around(links.only(public).points)
        self._size = np.array([self.box.east - self.box.west, self.box.north - self.box.south])
        ids = {
            (round(float(x), 7), round(float(y), 7)): int(id_)
            for line in self._lines
            for id_, x, y in re.findall(r"^n(\d+) .* x(\S+) y(\S+)$", line)
        }
        roads = links.only(public & links.kmh.all(axis=1)).junction_points
        self._sides = {
            (axis, edge): [
                ids[tuple(point.round(7))] for point in self._along_edge(roads, axis, edge)
            ]
            for axis, edge in product((0, 1), repeat=2)
        }

    def _along_edge(self, points: np.ndarray, axis: int, edge: int) -> np.ndarray:
        shares = (points - (self.box.west, self.box.south)) / self._size
        spots = np.full((_STREETS_A_SIDE, 2), float(edge))
        spots[:, 1 - axis] = (np.arange(_STREETS_A_SIDE) + 0.5) / _STREETS_A_SIDE
        return points[np.linalg.norm(shares - spots[:, None], axis=2).argmin(axis=1)]

    def moved(self, point: Point, column: int, row: int) -> Point:
        east, north = self._size * (column, row)
        return Point(point.lat + north, point.lon + east)

    def write_map(self, path: Path, columns: int, rows: int) -> None:
        tiles = {tile: n * _ID_STEP for n, tile in enumerate(product(range(columns), range(rows)))}
        opl = path.with_suffix(".opl")
        with opl.open("w") as file:
            for kind in "nwr":
                lines = [line for line in self._lines if line[0] == kind]
                for tile, step in tiles.items():
                    file.writelines(self._copy(line, tile, step) for line in lines)
                if kind == "w":
                    for id_, (a, b) in enumerate(self._bridges(tiles), len(tiles) * _ID_STEP):
                        file.write(f"w{id_} Thighway=residential Nn{a},n{b}\n")
        _convert(opl, path)
        opl.unlink()

    def _copy(self, line: str, tile: tuple[int, int], step: int) -> str:
        """Each copy has names of its own, or the import would take them for one sight."""
        id_, *_, tags, last = line.rsplit(" x", 1)[0].split(" ") + [""] * (line[0] == "n")
        if step and "name" in tags:
            tags = re.sub(r"([T,]name(?::\w+)?=[^,]*)", rf"\1%20%{step // _ID_STEP}", tags)
            tags = re.sub(r"([T,]wikidata=Q\d+)", rf"\g<1>00{step // _ID_STEP}", tags)
        if line[0] == "n":
            lon, lat = line.rsplit(" x", 1)[1].split(" y")
            east, north = self._size[0] * tile[0], self._size[1] * tile[1]
            last = f"x{float(lon) + east:.7f} y{float(lat) + north:.7f}"
        else:
            last = re.sub(r"(?<=[NM,][nwr])\d+", lambda ref: str(int(ref[0]) + step), last)
        return f"{id_[0]}{int(id_[1:]) + step} {tags} {last}\n"

    def _bridges(self, tiles: dict[tuple[int, int], int]) -> list[tuple[int, int]]:
        return [
            (a + step, b + tiles[neighbour])
            for (column, row), step in tiles.items()
            for axis, neighbour in enumerate([(column + 1, row), (column, row + 1)])
            if neighbour in tiles
            for a, b in zip(self._sides[axis, 1], self._sides[axis, 0], strict=True)
        ]

    def write_feed(self, path: Path, columns: int, rows: int) -> None:
        """A line runs both ways along each row and each column of stops."""
        grid = np.arange(columns * _STOPS_ACROSS * rows * _STOPS_UP).reshape(-1, rows * _STOPS_UP)
        lines = [line[::way].tolist() for line in (*grid, *grid.T) for way in (1, -1)]
        runs = STOP_TIMES_A_TILE // (4 * _STOPS_ACROSS * _STOPS_UP * len(_SERVICES)) + 1
        starts = np.linspace(_FIRST_TRIP, _LAST_TRIP, runs).astype(int).tolist()
        trips = list(enumerate(product(range(len(lines)), _SERVICES, starts)))
        clock = [f"{m // 60:02}:{m % 60:02}:00" for m in range(30 * 60)]
        corner = Point(self.box.south, self.box.west)
        stops = (
            (stop, self.moved(corner, (x + 0.5) / _STOPS_ACROSS, (y + 0.5) / _STOPS_UP))
            for (x, y), stop in np.ndenumerate(grid)
        )
        tables = {
            "agency": ("agency_name,agency_timezone", ["Buses,Europe/Helsinki"]),
            "calendar": (
                "service_id,monday,tuesday,wednesday,thursday,friday,saturday,sunday,"
                "start_date,end_date",
                (f"{name},{days},20260101,20301231" for name, days in _SERVICES.items()),
            ),
            "stops": (
                "stop_id,stop_name,stop_lat,stop_lon",
                (f"{stop},Stop {stop},{at.lat:.6f},{at.lon:.6f}" for stop, at in stops),
            ),
            "routes": (
                "route_id,route_short_name,route_type",
                (f"{line},{line},3" for line in range(len(lines))),
            ),
            "trips": (
                "trip_id,route_id,service_id",
                (f"{trip},{line},{service}" for trip, (line, service, _) in trips),
            ),
            "stop_times": (
                "trip_id,stop_sequence,stop_id,arrival_time,departure_time",
                (
                    f"{trip},{nth},{stop},{clock[start // 60 + nth]},{clock[start // 60 + nth]}"
                    for trip, (line, _, start) in trips
                    for nth, stop in enumerate(lines[line])
                ),
            ),
        }
        with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
            for name, (header, records) in tables.items():
                with io.TextIOWrapper(archive.open(f"{name}.txt", "w")) as file:
                    file.write(f"{header}\n")
                    file.writelines(f"{record}\n" for record in records)


def _convert(source: Path, target: Path) -> None:
    with osmium.SimpleWriter(target, overwrite=True) as writer:
        osmium.apply(source, writer)
