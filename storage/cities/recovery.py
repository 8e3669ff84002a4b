"""Opening a version in order to change it, even if some of its files are damaged."""

from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from cities.base import Text, text
from cities.editing.assembly import assemble
from cities.editing.recipe import Recipe, StreetMap
from cities.model import City, Layers
from storage.cities.files import DamagedCityError, read_city, read_recipe
from storage.cities.versions import Version


class Opened(NamedTuple):
    recipe: Recipe
    city: City | None
    """None if it was removed, never made, or is lost."""
    recovery: Text | None = None
    """What had to be done, if its own files would not open."""


def opened(
    folder: Path, city_id: str, version: Version | None, earlier: Version | None = None
) -> Opened:
    """The city and its recipe can each be made from the other. With neither, `earlier` serves."""
    if version is None or version.removed:
        return Opened(Recipe(id=city_id), None)
    recipe = city = None
    with suppress(DamagedCityError):
        recipe = read_recipe(folder, version.files.recipe)
    with suppress(DamagedCityError):
        city = read_city(folder, version.files.city, version.number)
    if recipe and city:
        return Opened(recipe, city)
    if recipe:
        city = assemble(recipe)
        city = city.model_copy(update={"layers": city.layers.within(folder)})
        return Opened(recipe, city, text("A damaged file of the city is made anew."))
    if city:
        lost = text(
            "The record of the city's sources was damaged. Its places and streets are kept as "
            "they stand, and any timetable must be imported again."
        )
        return Opened(_recipe_of(city), city, lost)
    lost = text(
        "Version {number} was damaged, and what it had changed is lost.", number=version.number
    )
    return opened(folder, city_id, earlier)._replace(recovery=lost)


def _recipe_of(city: City) -> Recipe:
    layers = dict(city.layers.within(Path()))
    mapped = {name: layers[name] for name in StreetMap.model_fields if layers.get(name)}
    street_map = StreetMap(**mapped, bike_spots=city.bike_spots) if mapped else None
    return Recipe(id=city.id, file=city.but(layers=Layers()), street_map=street_map)


def damage_note(names: list[str]) -> Text:
    return text(
        "Missing or damaged: {files}. Import the map or the timetable that they came from again.",
        files=", ".join(names),
    )
