"""Reading OSM XML.

Not through osmium, which refuses Overpass's centres, skips its remarks, and loses the
positions of the negative ids that editors give to new nodes.
"""

from collections.abc import Iterable
from typing import Any
from xml.parsers import expat

from cities.base import InputError, text
from cities.limits import MAX_ELEMENT_BYTES, MAX_ELEMENT_PARTS, MAX_NESTING, MEGABYTE
from cities.osm.reading.collector import Collector
from cities.osm.reading.records import ELEMENT_TYPES, add_record, check_remark, oversized
from cities.refusals import cut_short, too_deep

_LONGEST_GAP = 8 * MEGABYTE
"""Between two tags. A file that exceeds it is padding, however small it was packed."""


def read_xml(chunks: Iterable[str], file: str, collector: Collector) -> None:
    handler = _Handler(file, collector)
    parser = expat.ParserCreate()
    parser.StartElementHandler = handler.start
    parser.EndElementHandler = handler.end
    parser.CharacterDataHandler = handler.characters
    parser.StartDoctypeDeclHandler = handler.refuse
    parser.buffer_text = True
    try:
        for chunk in chunks:
            handler.gap += len(chunk)
            if handler.gap > _LONGEST_GAP:
                handler.refuse()
            handler.size += len(chunk)
            if handler.size > MAX_ELEMENT_BYTES or handler.parts > MAX_ELEMENT_PARTS:
                raise oversized(file)
            parser.Parse(chunk)
        parser.Parse("", True)
    except expat.ExpatError as error:
        raise cut_short(file, error) from None


class _Handler:
    def __init__(self, file: str, collector: Collector) -> None:
        self.gap = 0
        self.size = self.parts = 0
        """Of the element that is being read."""
        self._file = file
        self._collector = collector
        self._depth = 0
        self._record: dict[str, Any] = {}
        self._line = self._record
        """The way, or the relation's member, that the next `nd` belongs to."""
        self._remark: str | None = None

    def refuse(self, *_: object) -> None:
        raise InputError(text("{file} is XML or a web page, but not an OSM map.", file=self._file))

    def start(self, name: str, fields: dict[str, str]) -> None:
        self.gap = 0
        self._depth += 1
        if self._depth == 1 and name != "osm":
            self.refuse()
        elif self._depth > MAX_NESTING:
            raise too_deep(self._file)
        elif self._depth == 2:
            self.size = self.parts = 0
            own: dict[str, str] = {
                key: fields[key] for key in ("id", "lat", "lon") if key in fields
            }
            self._line = self._record = {**own, "type": name, "tags": {}}
            if fields.get("action") == "delete" or fields.get("visible") == "false":
                self._record["type"] = "deleted"
            self._remark = "" if name == "remark" else None
        elif self._depth > 2:
            self.parts += 1
            self._add_child(name, fields)

    def _add_child(self, name: str, fields: dict[str, str]) -> None:
        if name == "nd":
            if "ref" in fields:
                self._line.setdefault("nodes", []).append(fields["ref"])
            self._line.setdefault("geometry", []).append(fields if "lat" in fields else None)
        elif name == "tag":
            self._record["tags"][fields.get("k", "")] = fields.get("v", "")
        elif name == "member":
            self._line = {"type": fields.get("type"), "ref": fields.get("ref")}
            self._record.setdefault("members", []).append(self._line)
        elif name in ("center", "bounds"):
            self._record[name] = fields

    def characters(self, data: str) -> None:
        if self._remark is not None:
            self._remark += data

    def end(self, name: str) -> None:
        if self._depth == 2:
            check_remark(self._remark)
            self._remark = None
            if self._record["type"] in ELEMENT_TYPES:
                add_record(self._collector, self._record)
        self._depth -= 1
