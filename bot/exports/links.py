"""Directions in the phone's own maps app."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple
from urllib.parse import urlencode

from bot.wording.hops import hop_sign
from bot.wording.terms import place_name
from cities.model import City, Means, Point
from cities.travel.hop import Hop
from solver.plans import Itinerary
from solver.trip import Trip

_TRAVEL_MODES = {"walk": "walking", "transit": "transit", "taxi": "driving"}
_MOST_WAYPOINTS = 3
"""A phone's browser drops any more."""


class DayLink(NamedTuple):
    label: str
    url: str


def directions(point: Point, mode: Means) -> str:
    """From wherever the phone is."""
    return _url(mode, destination=[point])


def on_the_map(point: Point) -> str:
    return f"https://www.google.com/maps/search/?api=1&query={point.lat:.6f},{point.lon:.6f}"


def day_links(city: City, trip: Trip, day: Itinerary) -> list[DayLink]:
    """The whole day in order, each link starting where the one before it ends."""
    places = trip.places(city)
    links = []
    for hops in _sections(day.hops):
        start, *between, end = places[hops[0].from_], *(places[hop.to] for hop in hops)
        url = _url(
            hops[0].mode,
            origin=[start.point],
            destination=[end.point],
            waypoints=[place.point for place in between],
        )
        links.append(DayLink(f"{hop_sign(hops[0])} {place_name(start)} → {place_name(end)}", url))
    return links


def _sections(hops: Sequence[Hop]) -> Iterator[list[Hop]]:
    """Walks that follow each other go together. A ride stands alone, as it takes no waypoints."""
    section: list[Hop] = []
    for hop in (hop for hop in hops if hop.from_ != hop.to):
        if section and (len(section) > _MOST_WAYPOINTS or {hop.mode, section[0].mode} != {"walk"}):
            yield section
            section = []
        section.append(hop)
    if section:
        yield section


def _url(mode: Means, **points: Sequence[Point]) -> str:
    places = {
        name: "|".join(f"{point.lat:.6f},{point.lon:.6f}" for point in some)
        for name, some in points.items()
        if some
    }
    query = {"api": "1", **places, "travelmode": _TRAVEL_MODES[mode]}
    return f"https://www.google.com/maps/dir/?{urlencode(query, safe=',')}"
