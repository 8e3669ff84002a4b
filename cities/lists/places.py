"""From records to places. Every row is accounted for: as a place, or with a reason."""

from collections import defaultdict
from collections.abc import Container, Iterable, Iterator
from contextlib import suppress
from typing import Any

from pydantic import Field, JsonValue

from cities.base import InputError, Model, Text, text
from cities.geo.globe import is_on_the_globe, metres_between
from cities.kinds import KINDS
from cities.lists.cells import FIELDS, one_line, read_cell, without_html
from cities.lists.columns import OWN_ID, TRANSLATED_NAME
from cities.lists.conventions import Conventions
from cities.lists.guessing import guess_kind, is_no_sight, kinds_named
from cities.lists.positions import read_position
from cities.lists.records import Record, Records, too_many_places
from cities.model import MAX_PLACES, Place, Point
from cities.names import fold

_REPEAT_METRES = 50
_PROJECTED_FROM = 1000
_ID_LENGTH = 40
_LOCAL_FIELDS = ("stay", "closed", "price")
"""Their meaning depends on the rest of their column, or on the city."""


class SheetRow(Model):
    """A row kept as text: of a sheet that giro exported, so that edited cells can be told."""

    where: Text
    cells: dict[str, str]

    @property
    def place_id(self) -> str:
        return self.cells[OWN_ID]

    def values(self, fields: Iterable[str]) -> dict[str, JsonValue]:
        """Nothing is guessed or skipped here: a wrong cell is a slip that the admin can mend."""
        values = {}
        for field in fields:
            try:
                values[field] = read_cell(field, self.cells.get(field, ""))
            except InputError as error:
                raise InputError(about_row(self.where, field, error.message)) from None
        return values

    def made_plain(self, conventions: Conventions) -> "SheetRow":
        cells = dict(self.cells)
        for field in ("closed", "price"):
            try:
                cells |= {field: conventions.plain(field, cells[field])} if field in cells else {}
            except InputError as error:
                raise InputError(about_row(self.where, field, error.message)) from None
        return self.but(cells=cells)

    def as_new_place(self) -> Place:
        # What a city file may hold and an admin may not type passes as it is.
        free = {field: self.cells.get(field) or None for field in ("kind", "hours", "website")}
        values = self.values(field for field in FIELDS if field not in free)
        names = translated_names(self.cells)
        return Place.model_validate(values | free | {"id": self.place_id[:200], "names": names})


class PlaceList(Model):
    places: tuple[Place, ...] = ()
    own_ids: tuple[str, ...] = ()
    """The ids that the file gave, as against those made from names."""
    guessed_kinds: tuple[str, ...] = ()
    """The places whose kind was read from a category such as "Churches and abbeys"."""
    sheet: tuple[SheetRow, ...] = ()
    unsettled: dict[str, SheetRow] = Field(default_factory=dict)
    """By place: the cells that `in_city` reads."""
    title: str | None = None
    skipped: tuple[Text, ...] = ()
    notes: tuple[Text, ...] = ()

    def in_city(self, country: str | None, currency: str | None) -> "PlaceList":
        """The list with its stays, dates and prices, read as they are written there."""
        rows = [row.cells for row in (*self.unsettled.values(), *self.sheet)]
        conventions, ignored = Conventions(rows, country, currency), defaultdict(list)
        places = []
        for place in self.places:
            values = place.model_dump(exclude_unset=True)
            row = self.unsettled.get(place.id)
            for field, cell in row.cells.items() if row else ():
                try:
                    values[field] = read_cell(field, conventions.plain(field, cell))
                except InputError as error:
                    where = self.unsettled[place.id].where
                    ignored[field].append(about_row(where, place.name, error.message))
            places.append(Place.model_validate(values))
        sheet = [row.made_plain(conventions) for row in self.sheet]
        notes = (*self.notes, *conventions.notes.values(), *_left_out(ignored))
        return self.but(places=places, sheet=sheet, unsettled={}, notes=notes)

    def points(self) -> Iterator[Point]:
        yield from (place.point for place in self.places)
        for row in self.sheet:
            with suppress(InputError):
                yield _usable_position(Record(row.where, row.cells))


def to_places(records: Records) -> PlaceList:
    refuse_wrong_coordinates(records.rows)
    collector = _Collector(named=any(row.cells.get("name") for row in records.rows))
    sheet = [row for row in records.rows if row.cells.get(OWN_ID) and not row.problem]
    for record in records.rows:
        if not record.cells.get(OWN_ID) or record.problem:
            collector.add(record)
        if len(collector.places) + len(sheet) > MAX_PLACES:
            raise too_many_places()
    if not collector.places and not sheet:
        raise _nothing_usable(records, collector.skipped)
    title = one_line(records.title or "")[:100]
    return PlaceList(
        places=tuple(collector.places.values()),
        own_ids=tuple(collector.own_ids),
        guessed_kinds=tuple(collector.guessed_kinds),
        sheet=tuple(SheetRow(where=row.where, cells=row.cells) for row in sheet),
        unsettled=collector.unsettled,
        title=None if title.lower().startswith("untitled") else title or None,
        skipped=tuple(collector.skipped),
        notes=(*records.notes, *collector.notes()),
    )


def free_id(name: str, taken: Container[str]) -> str:
    """A readable id that is not among those `taken`."""
    stem = fold(name).lower().replace(" ", "-")[:_ID_LENGTH].strip("-") or "place"
    candidate, number = stem, 1
    while candidate in taken:
        number += 1
        candidate = f"{stem}-{number}"
    return candidate


def about_row(where: Text, name: str, cause: Text) -> Text:
    if not name or name == str(where):
        return text("{where}: {cause}.", where=where, cause=cause)
    return text("{where}, {name}: {cause}.", where=where, name=one_line(name[:60]), cause=cause)


def translated_names(cells: dict[str, str]) -> dict[str, str]:
    return {
        field.removeprefix(TRANSLATED_NAME): one_line(without_html(cell[:1000]))[:300]
        for field, cell in cells.items()
        if field.startswith(TRANSLATED_NAME) and one_line(cell)
    }


class _Collector:
    def __init__(self, named: bool) -> None:
        self.places: dict[str, Place] = {}
        self.own_ids: list[str] = []
        self.guessed_kinds: list[str] = []
        self.unsettled: dict[str, SheetRow] = {}
        self.skipped: list[Text] = []
        self._named = named
        self._no_sights: list[str] = []
        self._by_name: dict[str, list[Place]] = defaultdict(list)
        self._ignored: dict[str, list[Text]] = defaultdict(list)

    def add(self, record: Record) -> None:
        cells = record.cells
        name = one_line(without_html(cells.get("name", "")[:1000]))
        if not self._named:
            name = one_line(cells.get("id", "")[:1000]) or str(record.where)
        try:
            point = _usable_position(record)
            if not name:
                raise InputError(text("it has no name"))
            self._refuse_repeat(name, point)
        except InputError as error:
            self.skipped.append(about_row(record.where, name, error.message))
            return
        place_id = one_line(cells.get("id", ""))
        if place_id and place_id not in self.places and len(place_id) <= _ID_LENGTH:
            self.own_ids.append(place_id)
        else:
            place_id = free_id(name, self.places)
        known = {"id": place_id, "name": read_cell("name", name), **point._asdict()}
        place = Place.model_validate(self._details(record, name) | known)
        self.places[place_id] = place
        if local := {field: cells[field] for field in _LOCAL_FIELDS if cells.get(field)}:
            self.unsettled[place_id] = SheetRow(where=record.where, cells=local)
        if place.kind and place.kind != cells["kind"].lower():
            self.guessed_kinds.append(place_id)
        self._by_name[name.casefold()].append(place)

    def notes(self) -> list[Text]:
        notes = (
            [] if self._named else [text("The list has no names, so I used ids or row numbers.")]
        )
        if self._no_sights:
            notes.append(
                text(
                    "Places hidden, as their kind is no sight: {count}. The first: {name}.",
                    count=len(self._no_sights),
                    name=self._no_sights[0][:60],
                )
            )
        return [*notes, *_left_out(self._ignored)]

    def _refuse_repeat(self, name: str, point: Point) -> None:
        for namesake in self._by_name[name.casefold()][-100:]:
            if metres_between(namesake.point, point) < _REPEAT_METRES:
                raise InputError(text("it repeats an earlier one"))

    def _details(self, record: Record, name: str) -> dict[str, Any]:
        details: dict[str, Any] = {}
        for field in FIELDS:
            cell = record.cells.get(field)
            if not cell or field in ("name", "lat", "lon", *_LOCAL_FIELDS):
                continue
            if field == "kind" and cell.lower() not in KINDS:
                if is_no_sight(cell):
                    details |= {"kind": None, "hidden": True}
                    self._no_sights.append(name)
                elif kinds_named(cell):
                    details |= guess_kind(name, cell)
                continue
            try:
                details[field] = read_cell(field, cell)
            except InputError as error:
                self._ignored[field].append(about_row(record.where, name, error.message))
                if field == "hours":
                    # It has hours, though we cannot tell which: it is not always open.
                    details["hours_confirmed"] = False
        if names := translated_names(record.cells):
            details["names"] = names
        return details


def _left_out(ignored: dict[str, list[Text]]) -> list[Text]:
    return [
        text(
            "Values of “{field}” that I could not read and left out: {count}. {first}",
            field=field,
            count=len(causes),
            first=causes[0],
        )
        for field, causes in ignored.items()
    ]


def _usable_position(record: Record) -> Point:
    if record.problem:
        raise InputError(record.problem)
    point = read_position(record.cells)
    if point == (0, 0):
        raise InputError(text("it has no coordinates"))
    if not is_on_the_globe(point):
        raise InputError(text("{lat}, {lon} is not on the globe", **point._asdict()))
    return point


def refuse_wrong_coordinates(rows: list[Record]) -> None:
    """When most rows share a fault, it is the file's and not the rows'."""
    points = []
    for row in rows:
        try:
            points.append(read_position(row.cells))
        except InputError:
            continue
    wrong = [point for point in points if not is_on_the_globe(point)]
    if 2 * len(wrong) <= len([point for point in points if point != (0, 0)]):
        return
    example = {"lat": f"{wrong[0].lat:.12g}", "lon": f"{wrong[0].lon:.12g}"}
    if is_on_the_globe(Point(wrong[0].lon, wrong[0].lat)):
        raise InputError(
            text("Latitude and longitude are swapped: {lat} cannot be a latitude.", **example)
        )
    if max(map(abs, wrong[0])) >= _PROJECTED_FROM:
        raise InputError(
            text(
                "Coordinates such as {lat}, {lon} are projected (in metres) or have lost their"
                " decimal point. Save the list with latitude and longitude in degrees (WGS 84).",
                **example,
            )
        )


def _nothing_usable(records: Records, skipped: list[Text]) -> InputError:
    if skipped:
        return InputError(
            text(
                "No place in the file has a name and usable coordinates. {first}", first=skipped[0]
            )
        )
    return InputError(records.notes[0] if records.notes else text("The file holds no places."))
