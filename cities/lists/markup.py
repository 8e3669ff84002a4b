"""Lists in XML: KML and GPX."""

import io
import re
from collections.abc import Iterator
from xml.etree.ElementTree import Element, ParseError

from defusedxml import DefusedXmlException
from defusedxml.ElementTree import iterparse

from cities.base import InputError, text
from cities.limits import MAX_NESTING, MAX_PLACE_BYTES
from cities.lists.columns import cells_by_field
from cities.lists.records import Record, Records, entry, too_long_a_place
from cities.lists.shapes import inside_cells

_PLACES = ("Placemark", "wpt", "rtept")
_MOST_IN_ONE_PLACE = 500_000
_DECLARATION = re.compile(r"\A\s*<\?xml.*?\?>", re.S)


def read_markup(content: str) -> Records:
    """A KML that only links elsewhere gives no rows, and a note that says so."""
    records = Records()
    route = Records()
    seen = set()
    for path, element in _elements(content):
        tag = path[-1]
        seen.add(tag)
        if tag == "Placemark":
            records.extend([_placemark(element, len(records.rows) + 1)])
        elif tag == "wpt":
            records.extend([_waypoint(element, len(records.rows) + 1)])
        elif tag == "rtept" and _text(element, "name"):
            route.extend([_waypoint(element, len(route.rows) + 1)])
        elif tag == "name" and path[-2:-1] in (["Document"], ["metadata"]):
            records.title = records.title or element.text
    if not records.rows:
        records.extend(route.rows)
    if "NetworkLink" in seen:
        records.notes.append(
            text(
                "This KML only links to places that are kept elsewhere (a NetworkLink), and I do"
                " not follow links. In Google My Maps, export again without “Keep data up to date”."
            )
        )
    elif "trkpt" in seen and not records.rows:
        records.notes.append(text("This GPX file holds a track, but no waypoints."))
    return records


def _elements(content: str) -> Iterator[tuple[list[str], Element]]:
    """Each element when it ends, with the tags above it. Only a place keeps its children."""
    path: list[str] = []
    open_elements: list[Element] = []
    kept = 0
    source = io.BytesIO(_DECLARATION.sub("", content).encode())
    try:
        for event, element in iterparse(source, events=("start", "end")):
            if event == "start":
                element.tag = element.tag.rpartition("}")[2]
                path.append(element.tag)
                open_elements.append(element)
                kept += 1
                _check(path, kept)
                continue
            yield path, element
            path.pop()
            open_elements.pop()
            if open_elements and not any(tag in _PLACES for tag in path):
                open_elements[-1].clear()
                kept = 0
    except ParseError as error:
        raise InputError(text("The file is not valid XML: {cause}.", cause=str(error))) from None
    except DefusedXmlException:
        raise InputError(text("The file defines XML entities, which I do not read.")) from None


def _check(path: list[str], kept: int) -> None:
    if kept > _MOST_IN_ONE_PLACE:
        raise InputError(
            text("A place in the file has over {limit} parts.", limit=_MOST_IN_ONE_PLACE)
        )
    if len(path) > MAX_NESTING:
        raise InputError(text("The file is nested over {limit} levels deep.", limit=MAX_NESTING))
    if path[0] not in ("kml", "Document", "Folder", "Placemark", "gpx"):
        raise InputError(
            text("This XML is neither KML nor GPX: it starts <{tag}>.", tag=path[0][:40])
        )


def _placemark(element: Element, number: int) -> Record:
    data = {each.get("name", ""): _text(each, "value") for each in element.iter("Data")}
    data |= {each.get("name", ""): each.text or "" for each in element.iter("SimpleData")}
    cells = cells_by_field(tuple(data), list(data.values()))
    cells["name"] = _text(element, "name") or cells.get("name", "")
    if point := _corners(_text(element, ".//Point/coordinates")):
        cells["lon"], cells["lat"] = point[0]
    elif ring := _corners(_text(element, ".//outerBoundaryIs//coordinates")):
        cells |= inside_cells(ring)
    elif element.find(".//LineString") is not None or element.find(".//Track") is not None:
        return Record(entry(number), cells, text("it is a line, not a place"))
    return Record(entry(number), cells)


def _corners(coordinates: str) -> list[tuple[str, str]]:
    if len(coordinates) > MAX_PLACE_BYTES:
        raise too_long_a_place()
    corners = (
        corner.split(",") for corner in ",".join(map(str.strip, coordinates.split(","))).split()
    )
    return [(corner[0], corner[1]) for corner in corners if len(corner) > 1]


def _waypoint(element: Element, number: int) -> Record:
    link = element.find("link")
    cells = {
        "name": _text(element, "name"),
        "lat": element.get("lat", ""),
        "lon": element.get("lon", ""),
        "kind": _text(element, "type"),
        "website": _text(element, "url") if link is None else link.get("href", ""),
    }
    return Record(entry(number), cells)


def _text(element: Element, path: str) -> str:
    return element.findtext(path, "").strip()
