"""Reading JSON files into models, with errors that name the field, the value and the cause."""

import json
import math
from collections import Counter
from collections.abc import Sequence
from datetime import date
from difflib import get_close_matches
from functools import reduce
from pathlib import Path
from typing import Any, TypeVar

from pydantic import BaseModel, ValidationError
from pydantic_core import ErrorDetails

from cities.base import InputError, Text, text
from cities.decoding import encoding_of
from cities.limits import MAX_LIST_BYTES, MAX_NESTING, MAX_PARSED_BYTES
from cities.model import MAX_PLACES
from cities.refusals import no_such_file, not_a_file, too_deep, too_large

M = TypeVar("M", bound=BaseModel)
Location = Sequence[str | int]

_PROBLEMS_TOLD = 5
_LONGEST_QUOTE = 60
_BYTES_PARSED = {"{": 160, "[": 100, ":": 100, '"': 15, ".": 24, ",": 24}
"""About how much memory each of these marks comes to stand for."""

_NUMBER = text("must be a number")
_WHOLE_NUMBER = text("must be a whole number")
_OBJECT = text("must be an object with named fields")
_CAUSES = {
    "int": _WHOLE_NUMBER,
    "float": _NUMBER,
    "finite": _NUMBER,
    "bool": text("must be true or false"),
    "date": text("must be a real date, written like 2026-06-15"),
    "time": text("must be a time of day, written like 09:30"),
    "tuple": text("must be a list"),
    "dict": _OBJECT,
    "model": _OBJECT,
}
"""By the first word of pydantic's error type."""


def load(model: type[M], path: Path) -> M:
    data = read_json(path)
    loaded = parse(model, data)
    _check_numbers(data, loaded.model_dump(), ())
    return loaded


def parse(model: type[M], data: object) -> M:
    try:
        return model.model_validate(data)
    except ValidationError as error:
        problems = [_problem(model, details) for details in _root_causes(error)]
    if (untold := len(problems) - _PROBLEMS_TOLD) > 0:
        problems[_PROBLEMS_TOLD:] = [text("Further problems: {count}.", count=untold)]
    raise InputError(reduce(lambda a, b: text("{first}\n{second}", first=a, second=b), problems))


def read_json(path: Path) -> object:
    content = read_bytes(path)
    return parse_json(content.decode(encoding_of(content), "replace"), path.name)


def parse_json(content: str, name: str, *, nan_is_blank: bool = False) -> object:
    if not content or content.isspace():
        raise InputError(text("{file} is not valid JSON: it is empty.", file=name))
    if sum(size * content.count(mark) for mark, size in _BYTES_PARSED.items()) > MAX_PARSED_BYTES:
        raise InputError(
            text(
                "{file} holds too many values to read. A city has at most {limit} places: keep "
                "those that you need, as points.",
                file=name,
                limit=MAX_PLACES,
            )
        )
    blank = (lambda constant: None) if nan_is_blank else None
    try:
        data = json.loads(content, object_pairs_hook=_without_repeats, parse_constant=blank)
        _check(data, ())
    except json.JSONDecodeError as error:
        raise InputError(
            text(
                "{file} is not valid JSON: {cause} (line {line}, column {column}).",
                file=name,
                cause=error.msg,
                line=error.lineno,
                column=error.colno,
            )
        ) from None
    except RecursionError:
        raise too_deep(name) from None
    except ValueError:
        raise InputError(text("{file} holds a number that is too long.", file=name)) from None
    return data


def read_bytes(path: Path) -> bytes:
    try:
        with path.open("rb") as file:
            content = file.read(MAX_LIST_BYTES + 1)
    except FileNotFoundError:
        raise no_such_file(path) from None
    except IsADirectoryError:
        raise not_a_file(path) from None
    except OSError as error:
        raise InputError(
            text("{file} cannot be read: {cause}.", file=str(path), cause=str(error.strerror))
        ) from None
    if len(content) > MAX_LIST_BYTES:
        raise too_large(path, MAX_LIST_BYTES)
    return content


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    fields = dict(pairs)
    if len(fields) < len(pairs):
        name, _ = Counter(name for name, _ in pairs).most_common(1)[0]
        raise InputError(text("{field}: is given twice in one object.", field=_shorten(name)))
    return fields


def _check(value: object, location: Location) -> None:
    """Refuse what Python's parser lets through: NaN, infinities and any depth."""
    if len(location) > MAX_NESTING:
        raise RecursionError
    if isinstance(value, float) and not math.isfinite(value):
        raise InputError(_wrong_value(location, value, _NUMBER))
    if isinstance(value, dict | list):
        for key, item in value.items() if isinstance(value, dict) else enumerate(value):
            _check(item, (*location, key))


def _check_numbers(given: object, read: object, location: Location) -> None:
    """Refuse what pydantic lets through: `true` as the number 1, and a number as a date."""
    if isinstance(given, dict) and isinstance(read, dict):
        for key in filter(read.__contains__, given):
            _check_numbers(given[key], read[key], (*location, key))
    elif isinstance(given, list) and isinstance(read, list | tuple):
        for index, (item, as_read) in enumerate(zip(given, read, strict=False)):
            _check_numbers(item, as_read, (*location, index))
    elif isinstance(given, bool) and not isinstance(read, bool):
        raise InputError(_wrong_value(location, given, _NUMBER))
    elif isinstance(given, int | float) and isinstance(read, date):
        raise InputError(_wrong_value(location, given, _CAUSES["date"]))


def _root_causes(error: ValidationError) -> list[ErrorDetails]:
    """Leave out a list's "too short" where it only follows from its bad items."""
    found = error.errors(include_url=False)
    parents = {details["loc"][:-1] for details in found}
    return [each for each in found if each["type"] != "too_short" or each["loc"] not in parents]


def _problem(model: type[BaseModel], details: ErrorDetails) -> Text:
    location, kind = details["loc"], details["type"]
    if kind == "missing":
        return text("{field}: is required, but missing.", field=_field(location))
    if kind == "extra_forbidden":
        return _wrong_value(location, details["input"], _unknown_field(model, str(location[-1])))
    cause = _CAUSES.get(kind.partition("_")[0]) or _as_pydantic_says(details["msg"])
    if location:
        return _wrong_value(location, details["input"], cause)
    if kind == "value_error":
        # A check across fields names them itself.
        return text("{cause}.", cause=cause)
    return text("The file holds {value}, but {cause}.", value=_quote(details["input"]), cause=cause)


def _as_pydantic_says(message: str) -> str:
    if message.startswith("Value error, "):
        return message.removeprefix("Value error, ").rstrip(".")
    _, should, rest = message.partition(" should ")
    return f"must {rest}".replace(" after validation", "") if should else message


def _unknown_field(model: type[BaseModel], name: str) -> Text:
    known = [field.alias or own for own, field in model.model_fields.items()]
    for likely in get_close_matches(name.lower(), known, n=1, cutoff=0.75):
        if likely != name:
            return text("no such field is known (did you mean “{name}”?)", name=likely)
    return text("no such field is known")


def _wrong_value(location: Location, value: object, cause: Text | str) -> Text:
    return text(
        "{field} is {value}: {cause}.", field=_field(location), value=_quote(value), cause=cause
    )


def _field(location: Location) -> str:
    steps = (f"[{step}]" if isinstance(step, int) else f".{_shorten(step)}" for step in location)
    return "".join(steps).removeprefix(".") or "JSON"


def _quote(value: object) -> str:
    return _shorten(json.dumps(value, ensure_ascii=False, default=str, skipkeys=True))


def _shorten(words: str) -> str:
    short = words if len(words) <= _LONGEST_QUOTE else words[:_LONGEST_QUOTE] + "…"
    return short.encode(errors="backslashreplace").decode()
