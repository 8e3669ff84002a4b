"""Working out a city's next version, so that it can be looked at before it is added."""

import re
from datetime import date
from functools import reduce
from pathlib import Path
from typing import Annotated, Literal, Self

from pydantic import Field

from cities.base import InputError, Model, Text, text
from cities.editing.assembly import assemble
from cities.editing.changes import Edit
from cities.editing.imports.merging import with_sources
from cities.editing.imports.sources import Sources
from cities.editing.recipe import Recipe, Values
from cities.editing.review.differences import differences
from cities.editing.review.warnings import import_warnings, position_warnings
from cities.model import City
from storage.cities.files import (
    is_sound,
    read_document,
    write_document,
    write_version,
)
from storage.cities.recovery import Opened, damage_note, opened
from storage.cities.versions import Draft, Version, find_version, newest_version
from storage.database import Transaction

_LINES_REMEMBERED = 40
_UNSEEN = text("Nothing changes for travellers, but it affects the next import.")


class Import(Model):
    op: Literal["import"] = "import"
    parts: dict[str, str]
    """What was read waits in the city folder: the stored file, by the name that it came under."""
    settings: Values = Field(default_factory=dict)

    @classmethod
    def of(cls, folder: Path, sources: Sources) -> Self:
        stored = write_document(folder, sources, ".sources.json.gz")
        return cls(parts={", ".join(sources.file_names): stored})

    def sources(self, folder: Path) -> Sources:
        parts = (read_document(folder / stored) for stored in self.parts.values())
        return reduce(Sources.plus, map(Sources.model_validate, parts))


class Undo(Model):
    op: Literal["undo"] = "undo"


class Remove(Model):
    op: Literal["remove"] = "remove"


Change = Annotated[Edit | Import | Undo | Remove, Field(discriminator="op")]


class Standing(Model):
    """Where a city stands: all that a proposal needs from the database."""

    city_id: str
    newest: Version | None
    before: Version | None
    """What undoing the newest version brings back."""


class Proposal(Model):
    city_name: str
    draft: Draft | None
    """None when nothing would change."""
    changes: tuple[Text, ...] = ()
    notes: tuple[Text, ...] = ()
    skipped: tuple[Text, ...] = ()


async def standing_of(tx: Transaction, city_id: str) -> Standing:
    newest = await newest_version(tx, city_id)
    before = newest and newest.undo_to and await find_version(tx, city_id, newest.undo_to)
    return Standing(city_id=city_id, newest=newest, before=before or None)


def check_city_id(city_id: str) -> None:
    if not re.fullmatch(r"\w[\w.-]{0,63}", city_id):
        raise InputError(
            text(
                "ID: {id} will not do for a city. Use up to 64 letters, digits and dashes.",
                id=repr(city_id[:80]),
            )
        )


def propose(folder: Path, standing: Standing, change: Change, today: date) -> Proposal:
    """Write the next version's files. It is slow for a large city, so the bot uses a worker."""
    old = opened(folder, standing.city_id, standing.newest, standing.before)
    if isinstance(change, Import):
        proposal = _importing(folder, standing, old, change, today)
    elif isinstance(change, Undo):
        proposal = _undoing(folder, standing, old)
    elif isinstance(change, Remove) and standing.newest and not standing.newest.removed:
        name = old.city.name if old.city else standing.city_id
        lines = (text("{city} is removed. Days under way go on.", city=name),)
        draft = _next(standing, files=standing.newest.files, summary=lines, removed=True)
        return Proposal(city_name=name, draft=draft, changes=lines)
    elif old.city is None or isinstance(change, Remove):
        raise InputError(
            old.recovery or text("{city} is not a known city.", city=repr(standing.city_id))
        )
    else:
        proposal = _proposal(folder, standing, change.made(old.recipe, old.city), old)[0]
    result = proposal.draft or standing.newest
    if result and not result.removed and (damaged := result.files.damaged(folder)):
        return proposal.but(notes=(damage_note(damaged), *proposal.notes))
    return proposal


def _importing(
    folder: Path, standing: Standing, before: Opened, change: Import, today: date
) -> Proposal:
    # Only an import pays for loading scipy.
    from cities.editing.imports.heights import with_heights

    recipe, old = before.recipe, before.city
    sources = change.sources(folder)
    merged, notes = with_sources(recipe, sources)
    merged, about_heights = with_heights(merged, recipe, sources, folder)
    notes += about_heights
    merged = merged.but(settings=merged.settings | change.settings)
    heading = text("Imported {files}.", files=", ".join(sources.file_names))
    proposal, city = _proposal(folder, standing, merged, before, heading)
    return proposal.but(
        notes=(*notes, *import_warnings(merged, old, city, today), *proposal.notes),
        skipped=[line for listed in sources.lists for line in listed.skipped],
    )


def _proposal(
    folder: Path,
    standing: Standing,
    recipe: Recipe,
    before: Opened,
    *heading: Text,
) -> tuple[Proposal, City]:
    old_recipe, old, recovery = before
    city = assemble(recipe)
    city = city.model_copy(update={"layers": city.layers.within(folder)})
    if not city.places and not city.layers.streets:
        raise InputError(text("There are no places or streets in this to make a city of."))
    changes = [*filter(None, [recovery]), *differences(old, city, old_recipe, recipe)]
    if not changes and (recipe.corrections, recipe.settings) != (
        old_recipe.corrections,
        old_recipe.settings,
    ):
        changes = [_UNSEEN]
    if not changes:
        return Proposal(city_name=city.name, draft=None), city
    files = write_version(folder, recipe, city)
    draft = _next(standing, files=files, summary=_remembered([*heading, *changes]))
    has_damage = city.layers.streets and not is_sound(city.layers.streets)
    notes = () if has_damage else tuple(position_warnings(old, city))
    return Proposal(city_name=city.name, draft=draft, changes=changes, notes=notes), city


def _undoing(folder: Path, standing: Standing, old: Opened) -> Proposal:
    before = standing.before
    if before is None:
        raise InputError(text("There is nothing to undo."))
    restored = opened(folder, standing.city_id, before.but(removed=False))
    name = next((city.name for city in (restored.city, old.city) if city), standing.city_id)
    if before.removed:
        changes = [text("{city} is removed. Days under way go on.", city=name)]
    elif old.city and restored.city and not old.recovery:
        changes = differences(old.city, restored.city, old.recipe, restored.recipe) or [_UNSEEN]
    else:
        changes = [text("{city} is back.", city=name)]
    summary = _remembered([text("Undo: back to version {number}.", number=before.number), *changes])
    draft = _next(standing, files=before.files, summary=summary, removed=before.removed)
    return Proposal(city_name=name, draft=draft.but(undo_to=before.undo_to), changes=changes)


def _next(standing: Standing, **fields: object) -> Draft:
    last = standing.newest.number if standing.newest else 0
    place = {"city_id": standing.city_id, "number": last + 1, "undo_to": last or None}
    return Draft.model_validate(place | fields)


def _remembered(lines: list[Text]) -> list[Text]:
    if len(lines) <= _LINES_REMEMBERED:
        return lines
    rest = text("…and {count} more.", count=len(lines) - _LINES_REMEMBERED)
    return [*lines[:_LINES_REMEMBERED], rest]
