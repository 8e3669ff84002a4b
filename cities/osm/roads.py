"""Where a taxi may drive, and how fast it gets on in town, with its lights and queues."""

from cities.osm.access import OPEN
from cities.osm.elements import Tags, has, tagged

_KMH = {
    "motorway": 60,
    "trunk": 40,
    "primary": 28,
    "secondary": 25,
    "tertiary": 22,
    "unclassified": 20,
    "residential": 16,
    "road": 16,
    "living_street": 8,
    "service": 10,
}
_ACCESS_KEYS = ("taxi", "psv", "motorcar", "motor_vehicle", "vehicle", "access")
_PASSED = "toll_booth border_control cattle_grid entrance height_restrictor arch no"


def taxi_kmh(tags: Tags) -> tuple[int, int]:
    """Along the way and back; 0 where a taxi may not drive, or not at all hours."""
    kmh = _KMH.get(tags.get("highway", "").removesuffix("_link"), 0)
    is_for_others = has(tags, "area") or tagged(tags, service="emergency_access drive-through")
    if not kmh or is_for_others or _allows_taxis(tags) is False:
        return 0, 0
    if (limit := tags.get("maxspeed", "")).isdecimal() and len(limit) < 4:
        kmh = min(kmh, max(5, int(limit)))
    one_way = tagged(tags, highway="motorway", junction="roundabout circular")
    direction = tags.get("oneway", "yes" if one_way else "no")
    return (
        0 if direction in ("-1", "reversible") else kmh,
        0 if direction in ("yes", "true", "1", "reversible") else kmh,
    )


def lets_taxis_through(node: Tags) -> bool:
    allowed = _allows_taxis(node)
    if allowed is None:
        return "barrier" not in node or tagged(node, barrier=_PASSED)
    return allowed


def _allows_taxis(tags: Tags) -> bool | None:
    """The most particular tag decides. None where there is none."""
    if tags.get("opening_hours", "24/7") != "24/7" and not has(tags, "amenity", "shop"):
        return False
    for key in _ACCESS_KEYS:
        if tags.get(f"{key}:conditional", "").startswith(("no", "private")):
            return False
        if key in tags:
            return tags[key] in f"{OPEN} psv taxi".split()
    return None
