"""Giving a city's streets their heights."""

from dataclasses import replace
from functools import partial
from pathlib import Path

from cities.base import InputError, Text, text
from cities.editing.imports.sources import Sources
from cities.editing.recipe import Recipe
from cities.geo.box import Box
from cities.heights.slopes import rises
from cities.heights.tiles import Tile, load_tiles, store_tiles, tile_names, tile_of
from cities.outside.client import Outside, ServiceError, failure
from cities.outside.services import HEIGHTS
from cities.streets import store_streets
from cities.streets.links import Links

_MARGIN_METRES = 2000
"""Of fetched heights that are kept around the streets, for when the map is renewed."""
_MOST_TILES = 4


def fetch_heights(sources: Sources, outside: Outside, folder: Path) -> Sources:
    """With the heights under their streets, or else with a note on why there are none."""
    streets = sources.street_map and sources.street_map.streets
    if not streets or sources.heights or not outside.has(HEIGHTS):
        return sources
    links = Links.load(folder / streets)
    box = Box.around(links.points)
    try:
        if len(names := tile_names(box)) > _MOST_TILES:
            raise failure(HEIGHTS, "too large")
        tiles = [
            outside.fetch(HEIGHTS, partial(_answered, name), f"skadi/{name[:3]}/{name}.hgt.gz")
            for name in names
        ]
    except ServiceError as error:
        note = text(
            "No heights were fetched, so hills are not counted. {cause}", cause=error.message
        )
        return sources.but(notes=(*sources.notes, note))
    stored = store_tiles(folder, [tile.within(box.grown(_MARGIN_METRES)) for tile in tiles])
    return sources.but(heights=Path(stored.name))


def _answered(name: str, content: bytes) -> Tile:
    try:
        tile = tile_of(name, content)
    except InputError as error:
        raise ValueError(name) from error
    return tile


def with_heights(
    recipe: Recipe, before: Recipe, sources: Sources, folder: Path
) -> tuple[Recipe, list[Text]]:
    """`recipe` is `before` with the sources put in. A new map takes over the old one's heights."""
    street_map = recipe.street_map
    heights = sources.heights or (
        before.street_map.heights if sources.street_map and before.street_map else None
    )
    if not heights:
        return recipe, []
    try:
        if not street_map or not street_map.streets:
            raise InputError(text("Heights need streets to lie under. Import a map too."))
        links = Links.load(folder / street_map.streets)
        if (found := rises(links, load_tiles(folder / heights))) is None:
            names = ", ".join(tile_names(Box.around(links.points))[:_MOST_TILES])
            raise InputError(
                text("The heights do not cover this city, which lies on {tiles}.", tiles=names)
            )
    except InputError as error:
        if sources.heights:
            raise
        return recipe, [text("Hills are no longer counted. {cause}", cause=error.message)]
    streets = store_streets(folder, replace(links, rises=found))
    return recipe.but(street_map=street_map.but(streets=Path(streets.name), heights=heights)), []
