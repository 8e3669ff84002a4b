"""Reading a list of places, whatever its format. The content decides, not the file's name."""

import re
from pathlib import Path

from cities.base import InputError, text
from cities.decoding import encoding_of, guess_notes
from cities.documents import parse_json, read_bytes
from cities.limits import MAX_UNPACKED_LIST_BYTES
from cities.lists.archives import Archive
from cities.lists.features import read_features
from cities.lists.markup import read_markup
from cities.lists.places import PlaceList, to_places
from cities.lists.records import Records
from cities.lists.tables import read_csv, read_workbook

_SUFFIXES = (".kml", ".gpx", ".geojson", ".json", ".csv", ".tsv")
_MOST_MEMBERS = 200
_OLD_EXCEL = b"\xd0\xcf\x11\xe0"


def read_list(path: Path) -> PlaceList:
    return to_places(read_records(path, MAX_UNPACKED_LIST_BYTES))


def read_records(path: Path, most_unpacked_bytes: int, names_suffice: bool = False) -> Records:
    """With `names_suffice`, a table needs no coordinates."""
    content = read_bytes(path)
    is_zip = content.startswith(b"PK\x03\x04")
    return (
        _unpacked(content, most_unpacked_bytes, names_suffice)
        if is_zip
        else _plain(content, path.name, names_suffice)
    )


def _unpacked(content: bytes, most_bytes: int, names_suffice: bool) -> Records:
    archive = Archive(content, most_bytes)
    if "[Content_Types].xml" in archive.names and any(n.startswith("xl/") for n in archive.names):
        archive.refuse_crowded_rows()
        return read_workbook(content, names_suffice)
    if "content.xml" in archive.names:
        raise _other_spreadsheet()
    members = [name for name in archive.names if name.lower().endswith(_SUFFIXES)]
    if not 0 < len(members) <= _MOST_MEMBERS:
        raise InputError(
            text(
                "A zip must hold from 1 to {limit} KML, GPX, GeoJSON or CSV files, and no zip.",
                limit=_MOST_MEMBERS,
            )
        )
    records = Records()
    for name in members:
        try:
            part = _plain(archive.read(name), name, names_suffice)
        except InputError as error:
            records.notes.append(text("{file}: {cause}", file=name, cause=error.message))
            continue
        records.extend(part.rows)
        records.title = records.title or part.title
        records.notes += part.notes
    return records


def _plain(content: bytes, name: str, names_suffice: bool) -> Records:
    if content.startswith(_OLD_EXCEL):
        raise _other_spreadsheet()
    encoding = encoding_of(content)
    written = content.decode(encoding, "replace")
    start = written[:1000].lstrip()
    if start.startswith("%PDF") or len(re.findall("[\x00-\x08\x0e-\x19]", start)) > len(start) / 20:
        raise InputError(
            text("This is not a list of places. I read CSV, XLSX, GeoJSON, KML, KMZ and GPX.")
        )
    if start.startswith("<"):
        records = read_markup(written)
    elif re.match(r"\{|\[\s*[{\[\]]", start):
        records = read_features(parse_json(written, name, nan_is_blank=True))
    else:
        records = read_csv(written, names_suffice)
    records.notes += guess_notes(name, encoding)
    return records


def _other_spreadsheet() -> InputError:
    return InputError(
        text("I cannot read this kind of spreadsheet. Save it as XLSX or CSV, with no password.")
    )
