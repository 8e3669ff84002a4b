"""Elements in the shape of Overpass JSON, which the XML reader also produces."""

from collections.abc import Mapping
from typing import Any

from cities.base import InputError, text
from cities.osm.reading.collector import UNKNOWN, Collector, Position

Record = Mapping[str, Any]

ELEMENT_TYPES = ("node", "way", "relation")
_LONGEST_TAG = 1000
"""OpenStreetMap allows 255 characters."""
_AXES = ("lat", "lon")
READING = text("Reading the map")


def add_record(collector: Collector, record: Record) -> None:
    try:
        _add(collector, record["type"], int(record["id"]), record)
    except (ArithmeticError, AttributeError, LookupError, TypeError, ValueError):
        raise InputError(
            text(
                "The map's {type} {id} is damaged: an id, a position or a tag cannot be read. "
                "Positions must be latitude and longitude, in degrees.",
                type=record["type"],
                id=str(record.get("id", "?"))[:20],
            )
        ) from None
    collector.check_uncut_size()


def oversized(file: str) -> InputError:
    return InputError(
        text(
            "{file} holds a street or a shape that is far larger than any on a real map.", file=file
        )
    )


def check_remark(remark: object) -> None:
    """Overpass reports a query that ran out of time or memory inside a good-looking answer."""
    if isinstance(remark, str) and remark.strip().startswith("runtime error"):
        raise InputError(
            text(
                "Overpass did not finish, so its data is incomplete and nothing was imported. "
                "It said: {remark} Try again later, or ask for a smaller area.",
                remark=" ".join(remark.split())[:200],
            )
        )


def _add(collector: Collector, type_: str, id_: int, record: Record) -> None:
    given = record.get("tags") or {}
    tags = {
        key[:_LONGEST_TAG]: _whole(str(value)[:_LONGEST_TAG])
        for key, value in given.items()
        if value is not None
    }
    if type_ == "node":
        if "lat" in record or "lon" in record:
            collector.add_node(id_, _position(record), tags)
        return
    if centre := _centre(record):
        collector.add_centre(type_[0], id_, centre)
    if type_ == "way":
        _add_way(collector, id_, record, tags)
        return
    ways = [member for member in record.get("members", ()) if member["type"] == "way"]
    for way in ways:
        if way.get("geometry") and not collector.has_way(int(way["ref"])):
            _add_way(collector, int(way["ref"]), way, {})
    collector.add_relation(id_, [int(way["ref"]) for way in ways], tags)


def _whole(value: str) -> str:
    """JSON can spell half of a character, which nothing can store."""
    return value.encode(errors="replace").decode()


def _add_way(collector: Collector, id_: int, record: Record, tags: Mapping[str, str]) -> None:
    nodes = [int(node) for node in record.get("nodes", ())]
    positions = [_position(at) if at else UNKNOWN for at in record.get("geometry", ())]
    if not positions:
        positions = [UNKNOWN] * len(nodes)
    elif len(nodes) != len(positions):
        nodes = [_id_from(position) for position in positions]
    collector.add_way(id_, nodes, positions, tags)


def _id_from(position: Position) -> int:
    """Without node ids, ways meet where their points are the same."""
    if position is UNKNOWN:
        return 0
    lon, lat = position
    return -(round((lat + 91) * 1e7) << 32 | round((lon + 180) * 1e7))


def _centre(record: Record) -> Position | None:
    if "center" in record:
        return _position(record["center"])
    if bounds := record.get("bounds"):
        lat, lon = (float(bounds[f"min{axis}"]) + float(bounds[f"max{axis}"]) for axis in _AXES)
        return _position({"lat": lat / 2, "lon": lon / 2})
    return None


def _position(record: Record) -> Position:
    lon, lat = float(record["lon"]), float(record["lat"])
    if not (abs(lat) <= 90 and abs(lon) <= 180):
        raise ValueError("not on the globe")
    return lon, lat
