"""Reading the JSON that Overpass answers with."""

import json
import re
from collections.abc import Iterable, Iterator
from typing import Any

from cities.base import InputError, text
from cities.limits import MAX_ELEMENT_BYTES, MAX_ELEMENT_PARTS, MEGABYTE
from cities.osm.reading.collector import Collector
from cities.osm.reading.records import ELEMENT_TYPES, add_record, check_remark, oversized
from cities.refusals import too_deep

_LIST = re.compile(r'"elements"\s*:\s*\[\s*')
_AFTER_ELEMENT = re.compile(r"\s*(?:,\s*(?=[^\s\]])|(?=\]))")
_MARKS_A_PART = 4
"""Commas and brackets, as in a point with its id and its position."""


def read_overpass_json(chunks: Iterable[str], file: str, collector: Collector) -> None:
    """An element at a time, so that memory is bounded by what is kept."""
    reader = _Reader(iter(chunks), file)
    try:
        for record in reader.elements():
            if isinstance(record, dict) and record.get("type") in ELEMENT_TYPES and "id" in record:
                add_record(collector, record)
        answer = reader.frame()
    except ValueError as error:
        raise InputError(
            text(
                "{file} is not valid JSON: it is damaged or cut short ({cause}).",
                file=file,
                cause=str(error),
            )
        ) from None
    except RecursionError:
        raise too_deep(file) from None
    if isinstance(answer, dict):
        check_remark(answer.get("remark"))
    if not isinstance(answer, dict) or not isinstance(answer.get("elements"), list):
        raise InputError(
            text(
                "{file} is JSON, but not from Overpass: it has no list of elements. "
                "GeoJSON can be imported as a list of places.",
                file=file,
            )
        )


class _Reader:
    def __init__(self, chunks: Iterator[str], file: str) -> None:
        self._chunks, self._file = chunks, file
        self._head, self._text, self._at = "", "", 0

    def _read_on(self) -> bool:
        """Add a chunk to what is not yet parsed. False at the end of the file."""
        chunk = next(self._chunks, None)
        self._text, self._at = self._text[self._at :] + (chunk or ""), 0
        marks = sum(map(self._text.count, ",[{"))
        if len(self._text) > MAX_ELEMENT_BYTES or marks > _MARKS_A_PART * MAX_ELEMENT_PARTS:
            raise oversized(self._file)
        return chunk is not None

    def elements(self) -> Iterator[Any]:
        while not (start := _LIST.search(self._text)) or start.end() == len(self._text):
            if not self._read_on():
                return
        self._head, self._at = self._text[: start.end()], start.end()
        decode = json.JSONDecoder().raw_decode
        while self._text[self._at] != "]":
            try:
                element, end = decode(self._text, self._at)
                if not (after := _AFTER_ELEMENT.match(self._text, end)):
                    raise json.JSONDecodeError("Expecting a comma and an element", self._text, end)
            except json.JSONDecodeError as error:
                # It may only be where the chunk ends, unless much follows it.
                is_early = error.pos < len(self._text) - MEGABYTE
                if is_early or not self._read_on():
                    raise ValueError(error.msg) from None
            else:
                self._at = after.end()
                yield element

    def frame(self) -> Any:
        """The answer without its elements."""
        while self._read_on():
            pass
        return json.loads(self._head + self._text)
