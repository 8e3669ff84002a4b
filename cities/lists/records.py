"""What every format of list is read into, before any of it is believed."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from itertools import islice

from cities.base import InputError, Text, text
from cities.limits import MAX_PLACE_BYTES, MEGABYTE
from cities.model import MAX_PLACES

# Rows may be repeats or lack coordinates, so a list may have more of them than a city has places.
MAX_RECORDS = 4 * MAX_PLACES


@dataclass(frozen=True)
class Record:
    where: Text
    cells: dict[str, str]
    """By our names for the columns. A column that is there but blank has an empty cell."""
    problem: Text | None = None
    """Why it cannot be a place, when the format's reader can already tell."""


@dataclass
class Records:
    rows: list[Record] = field(default_factory=list)
    title: str | None = None
    notes: list[Text] = field(default_factory=list)

    def extend(self, more: Iterable[Record]) -> None:
        self.rows.extend(islice(more, MAX_RECORDS + 1 - len(self.rows)))
        if len(self.rows) > MAX_RECORDS:
            raise too_many_places()


def too_many_places() -> InputError:
    return InputError(
        text("The list has more than the {limit} places that a city can hold.", limit=MAX_PLACES)
    )


def too_long_a_place() -> InputError:
    limit = MAX_PLACE_BYTES // MEGABYTE
    return InputError(
        text("One row or outline takes more than {limit} MB, as no place does.", limit=limit)
    )


def entry(number: int) -> Text:
    return text("Entry {number}", number=number)
