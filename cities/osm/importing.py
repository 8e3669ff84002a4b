"""From an OpenStreetMap file to a city's places and layers."""

from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

import numpy as np

from cities.amenities import store_amenities
from cities.arrays import Floats
from cities.base import InputError, Text, text
from cities.basemap import store_base_map
from cities.files import Progress, quietly
from cities.geo.box import Box
from cities.geo.plane import Plane
from cities.model import BikeSpot, Place, Point
from cities.osm.elements import Extract, Tags, has
from cities.osm.islands import without_scraps
from cities.osm.locality import Locality, locality, without_strays
from cities.osm.network import build_links
from cities.osm.obstacles import with_obstacles
from cities.osm.places.amenities import amenities
from cities.osm.places.bikes import bike_spots
from cities.osm.places.doors import Doors
from cities.osm.places.origins import origins
from cities.osm.places.sights import Sights
from cities.osm.reading.opening import read_extract
from cities.osm.scenery import scenery, waters
from cities.streets import load_streets, store_streets

_MARGIN_METRES = 500
"""Streets are kept this far around a bounding box, since a walk may step outside it."""


class OsmImport(NamedTuple):
    name: str | None
    country: str | None
    currency: str | None
    """That of the places' prices."""
    centre: Point
    places: tuple[Place, ...]
    """Origins, then sights, each best first."""
    streets: Path | None
    base_map: Path | None
    bike_spots: tuple[BikeSpot, ...]
    notes: tuple[Text, ...]
    amenities: Path | None
    names: dict[str, str]
    """The town's, by language."""


def import_osm(
    path: Path,
    folder: Path,
    *,
    bbox: tuple[float, float, float, float] | None = None,
    progress: Progress = quietly,
) -> OsmImport:
    """Write the layers to `folder`. `bbox` is south, west, north, east."""
    box = Box(*bbox) if bbox else None
    if box:
        box.check()
    extract = read_extract(
        path, box and box.grown(_MARGIN_METRES), lambda stage, share: progress(stage, share * 0.6)
    )
    extract = extract if box else without_strays(extract)
    progress(text("Joining the streets"), 0.6)
    town, plane, streets, base_map = _layers(extract, path, box, folder, progress)
    extract = extract._replace(ways=[way for way in extract.ways if not _is_bare_way(way.tags)])
    walks = load_streets(streets) if streets else None

    def is_wanted(point: Point) -> bool:
        return not box or box.holds(*point)

    progress(text("Ranking the sights"), 0.85)
    doors = Doors(extract, plane, walks)
    starts = origins(extract, doors, town, is_wanted)
    sights = Sights(extract, doors, starts)
    visits = [
        place.but(hidden=True) if walks and walks.is_across_water(place.point) else place
        for place in sights.places(is_wanted)
    ]
    bikes = tuple(spot for spot in bike_spots(extract) if is_wanted(Point(spot.lat, spot.lon)))
    notes = tuple(_notes(visits, has_streets=bool(streets)))
    places = (*starts, *visits)
    return OsmImport(
        town.name,
        town.country,
        sights.currency,
        town.centre,
        places,
        streets,
        base_map,
        bikes,
        notes,
        store_amenities(folder, amenities(extract)),
        town.names,
    )


def _layers(
    extract: Extract, path: Path, box: Box | None, folder: Path, progress: Progress
) -> tuple[Locality, Plane, Path | None, Path | None]:
    """The streets and the base map are stored, and their memory is free again on return."""
    links = build_links(extract)
    points = links.points if links else _any_points(extract, path, box)
    town, plane = locality(extract, points), Plane.through(points)

    progress(text("Drawing the base map"), 0.7)
    shapes = scenery(extract, Box.around(points))
    base_map = store_base_map(folder, shapes) if any(shapes.streets.values()) else None
    wet = waters(shapes)
    del shapes, points
    links = links and with_obstacles(without_scraps(links, wet), extract, wet)
    return town, plane, store_streets(folder, links) if links else None, base_map


def _is_bare_way(tags: Tags) -> bool:
    """Most of a map is paths, walls and lawns that say nothing of any place."""
    return has(tags, "highway", "barrier", "landuse") and not any(
        key.startswith(("name", "wiki", "tourism", "amenity", "building", "man_made", "industrial"))
        for key in tags
    )


def _any_points(extract: Extract, path: Path, box: Box | None) -> Floats:
    parts = [part.known_points for each in extract.elements for part in (each, *each.members)]
    if parts:
        return np.concatenate(parts)
    if box:
        raise InputError(
            text(
                "Nothing in {file} lies in the bounding box {box} (south,west,north,east).",
                file=path.name,
                box=str(box),
            )
        )
    raise InputError(
        text(
            "{file} holds no streets or places with positions. "
            "An Overpass query should end in “out geom;” or “out center;”.",
            file=path.name,
        )
    )


def _notes(sights: Sequence[Place], *, has_streets: bool) -> Iterator[Text]:
    if not sights:
        yield text("The map has no sights. Add a list of places, or add places by pin.")
    if not has_streets:
        yield text("The map has no streets to walk on, so walking times are estimates.")
    if stranded := [sight.name for sight in sights if sight.hidden]:
        yield text(
            "Hidden, because water parts them from every street: {names}.",
            names=", ".join(stranded),
        )
