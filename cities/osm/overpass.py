"""Downloading a city from an Overpass server."""

import json
import re
from pathlib import Path

from cities.base import InputError, text
from cities.files import Progress, quietly, write_whole
from cities.geo.box import Box
from cities.limits import MEGABYTE
from cities.outside.client import Outside, ServiceError, failure
from cities.outside.services import OVERPASS

_SETTINGS = "[out:json][timeout:180]"
_LONGEST_AREA_NAME = 200
_COAST_METRES = 300

_WANTED = (
    "way[highway]",
    "wr[building]",
    'wr[natural~"^(coastline|water|beach|wood)$"]',
    'wr[leisure~"^(park|garden|marina|stadium|beach_resort|nature_reserve)$"]',
    'wr[landuse~"^(grass|forest|cemetery|port|harbour)$"]',
    "nwr[industrial=port]",
    'way[waterway~"^(river|canal)$"]',
    'way[railway~"^(rail|light_rail|subway|narrow_gauge|platform|funicular)$"]',
    'way[barrier~"^(wall|city_wall|retaining_wall|fence|hedge)$"]',
    "way[natural=cliff]",
    "way[route=ferry]",
    "rel[highway=pedestrian]",
    "nwr[tourism]",
    "nwr[historic][name]",
    "node[name]",
    "way[name][!boundary][!route][!highway]",
    'rel[name][type~"^(multipolygon|building|site)$"][!boundary][!natural][!place]',
    'nwr[shop~"^(gift|souvenir)$"]',
    'nwr[place~"^(city|town|village|square|suburb|quarter|neighbourhood|locality)$"]',
    'nwr[man_made~"^(pier|breakwater|quay|bridge|tower|lighthouse)$"]',
    'nwr[railway~"^(station|halt)$"]',
    "nwr[aeroway=aerodrome][iata]",
    'nwr[amenity][amenity!~"^(bench|parking|parking_space|waste_basket|recycling)$"]',
    "node[natural=beach]",
    "node[highway=elevator]",
    # A way's nodes come without their tags, and these decide who can pass.
    *(f"node[{key}]" for key in ("barrier", "entrance", "kerb", "wheelchair", "access", "foot")),
    "node[locked]",
)


def download(
    outside: Outside, where: Box | str, target: Path, progress: Progress = quietly
) -> Path:
    """Fetch the box, or the town of that name. This blocks, for minutes at worst.

    `target` is written only when the answer is whole.
    """
    shown = -1

    def report(size: int) -> None:
        nonlocal shown
        if shown < (megabytes := size // MEGABYTE):
            shown = megabytes
            # Overpass does not say how much is to come.
            progress(text("Downloading the map: {size} MB", size=shown), 1 - 20 / (20 + shown))

    query = _query(where)
    progress(text("Waiting for Overpass"), 0)
    content = outside.fetch(OVERPASS, whole_answer, form={"data": query}, on_bytes=report)
    if b'"type"' not in content:
        raise InputError(
            text("The map is empty around that point.")
            if isinstance(where, Box)
            else text(
                "Overpass knows no town called “{area}”. Use its local name, or a pin.",
                area=where[:_LONGEST_AREA_NAME],
            )
        )
    write_whole(target, content)
    return target


def whole_answer(content: bytes) -> bytes:
    """Overpass reports many failures with status 200: as a web page, or in a closing remark."""
    head, tail = content[:2000].lstrip(), content[-2000:].rstrip()
    if not head.startswith(b"{") and (b"runtime error" in head or b"Dispatcher" in head):
        raise failure(OVERPASS, "busy")
    if b'"elements"' not in head or not head.startswith(b"{") or not tail.endswith(b"}"):
        raise failure(OVERPASS, "nonsense")
    if remark := re.search(rb'"remark": *("runtime error.*")\s*}$', tail):
        said = text(
            "Overpass did not finish. It said: {remark}", remark=json.loads(remark[1])[:200]
        )
        raise ServiceError(said, "too large")
    return content


def bbox(box: Box) -> str:
    box.check()
    return ",".join(f"{edge:.5f}" for edge in box)


def _query(where: Box | str) -> str:
    if isinstance(where, Box):
        start, wanted = f"{_SETTINGS}[bbox:{bbox(where)}];", [*_WANTED]
    elif name := " ".join(where.split()):
        start = f"{_SETTINGS};{_area_named(name[:_LONGEST_AREA_NAME])}"
        # An area leaves out most ways on its boundary, which is where the coast is.
        coast = f"way[natural=coastline](around.town:{_COAST_METRES})"
        wanted = [*(f"{each}(area.city)" for each in _WANTED), coast]
    else:
        raise InputError(text("Name the area to download, or give a point in it."))
    return f"{start}({';'.join(wanted)};);out geom qt;"


def _area_named(name: str) -> str:
    """Of all the boundaries of that name, the best-known town's, not its province's."""
    literal = name.replace("\\", "\\\\").replace('"', '\\"')
    either = "".join(
        f'rel[boundary=administrative]["{key}"="{literal}"];' for key in ("name", "name:en")
    )
    is_town = 't["admin_level"]==7||t["admin_level"]==8||t["place"]=="city"'
    weight = f"count_tags()*(({is_town})?3:1)"
    return (
        f"({either})->.named;rel.named(if:{weight}==named.max({weight}))->.town;"
        ".town map_to_area->.city;"
    )
