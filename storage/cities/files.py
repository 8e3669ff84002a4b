"""The files of a city version. They name layers without a folder, so the data can be moved."""

import gzip
import hashlib
import json
import zlib
from pathlib import Path
from typing import Any, NamedTuple

from cities.base import InputError, Model, text
from cities.editing.recipe import Recipe
from cities.files import store_file
from cities.model import City

FORMAT = 1


class DamagedCityError(InputError):
    """A file of a city is missing, or is not as it was written."""


class VersionFiles(NamedTuple):
    city: str
    recipe: str
    layers: tuple[str, ...]

    def damaged(self, folder: Path) -> list[str]:
        return [name for name in (*self[:2], *self.layers) if not is_sound(folder / name)]


def is_sound(path: Path) -> bool:
    """Whether a file of any layer is as it was written: each is named after its content."""
    try:
        with path.open("rb") as file:
            digest = hashlib.file_digest(file, "sha256").hexdigest()
    except OSError:
        return False
    return digest.startswith(path.name.partition(".")[0])


def write_version(folder: Path, recipe: Recipe, city: City) -> VersionFiles:
    """The city is stored beside its recipe, so a later release cannot make it differently."""
    layers = city.layers.within(Path())
    portable = city.model_copy(update={"layers": layers, "version": 0})
    return VersionFiles(
        write_document(folder, portable, ".city.json.gz"),
        write_document(folder, recipe, ".recipe.json.gz"),
        tuple(path.name for path in layers.files),
    )


def read_city(folder: Path, name: str, version: int) -> City:
    city = City.model_validate(read_document(folder / name))
    return city.model_copy(update={"layers": city.layers.within(folder), "version": version})


def read_recipe(folder: Path, name: str) -> Recipe:
    return Recipe.model_validate(read_document(folder / name))


def write_document(folder: Path, model: Model, suffix: str) -> str:
    # Leaving out what is unset keeps what a source stated apart from what it did not.
    content = f'{{"format":{FORMAT},"content":{model.model_dump_json(exclude_unset=True)}}}'
    return store_file(folder, gzip.compress(content.encode(), 6, mtime=0), suffix).name


def read_document(path: Path) -> Any:
    try:
        document = json.loads(gzip.decompress(path.read_bytes()))
    except (OSError, EOFError, ValueError, zlib.error):
        raise DamagedCityError(
            text(
                "The city's file {name} is missing or damaged. Import the city again.",
                name=path.name,
            )
        ) from None
    if document["format"] > FORMAT:
        raise InputError(text("{file} was written by a newer release of giro.", file=path.name))
    return document["content"]
