"""What a Google, Apple or OpenStreetMap link says of a place. Nothing here is requested."""

import re
import string
from contextlib import suppress
from typing import NamedTuple
from urllib.parse import parse_qsl, unquote_plus, urlsplit

from cities.base import InputError
from cities.geo.globe import is_on_the_globe
from cities.lists.positions import read_pair
from cities.model import Point

_HOSTS = {
    "google": r"(?:(?:www|maps|consent)\.)?google\.(?:com|(?:com?\.)?[a-z]{2})|"
    r"(?:maps\.app\.)?goo\.gl|g\.co",
    "apple": r"maps\.apple(?:\.com)?",
    "osm": r"(?:www\.)?(?:openstreetmap|osm)\.org",
}
LINK = re.compile(
    rf"(?<![\w./@=-])(?:(?:https?://)?(?:{'|'.join(_HOSTS.values())})[/?]|geo:(?=-?\d))[^\s<>\"]*",
    re.IGNORECASE,
)
_SHORT = re.compile(
    r"(?:maps\.app\.goo\.gl|goo\.gl/maps|g\.co/kgs|maps\.apple(?:\.com)?/p)/[\w~-][\w~.-]{0,60}",
    re.ASCII,
)
_DEGREES = r"(-?\d{1,3}(?:\.\d+)?)"
_PAIR = rf"{_DEGREES},\s*{_DEGREES}"
_OSM_DIGITS = f"{string.ascii_uppercase}{string.ascii_lowercase}{string.digits}_~"
_LONGEST_LINK = 8000


class Lead(NamedTuple):
    """What is known of a place before it is found."""

    name: str = ""
    point: Point | None = None
    view: Point | None = None
    """The middle of the map that was shown: a hint at the town, and never the place's position."""
    element: str = ""
    """Its id on OpenStreetMap."""
    link: str = ""
    """One that gave no position. If it is short, its redirect may."""


def service_of(link: str) -> str | None:
    host = _parts(link)[0]
    return next((name for name, hosts in _HOSTS.items() if re.fullmatch(hosts, host)), None)


def short_address(link: str) -> str | None:
    """The host and path to ask, and nothing else of what was sent."""
    host, path, _asked = _parts(link)
    found = _SHORT.match(host + path)
    return found[0] if found else None


def read_link(link: str) -> list[Lead]:
    """One lead, or one for each stop of a route."""
    _host, path, asked = _parts(link)
    inner, service = asked.get("continue") or asked.get("link") or "", service_of(link)
    if link[:4].lower() == "geo:":
        named = _named(asked.get("q", ""))
        leads = [named._replace(point=named.point or _point_in(_PAIR, link))]
    elif service and service_of(inner) == service and len(link) < _LONGEST_LINK // 2:
        return read_link(inner)
    elif service == "google":
        leads = _google(path, asked)
    elif service == "apple":
        leads = _apple(asked)
    else:
        leads = [_open_street_map(path, asked)] if service else []
    return [lead if lead.point else lead._replace(link=link) for lead in leads or [Lead()]]


def written_point(words: str) -> Point | None:
    """Words that are nothing but a position."""
    if re.fullmatch(r"[-+\d\s.,°'\"′″NSEW]+", words) and re.search(r"\d[.°].*\d[.°]", words):
        with suppress(InputError):
            return _if_real(read_pair(words.strip()))
    return None


def _parts(link: str) -> tuple[str, str, dict[str, str]]:
    whole = link if re.match(r"https?://|geo:", link, re.IGNORECASE) else f"https://{link}"
    try:
        url = urlsplit(whole[:_LONGEST_LINK])
    except ValueError:
        return "", "", {}
    return url.netloc.lower(), url.path, dict(parse_qsl(url.query))


def _google(path: str, asked: dict[str, str]) -> list[Lead]:
    view = _point_in(f"/@{_PAIR}", path) or _point_in(_PAIR, _first(asked, "ll", "center"))
    found = re.match(r"/maps/(place|search|dir)/(.*?)(?:/?(?<=/)(?:@|data=).*)?$", path)
    names = [unquote_plus(part) for part in found[2].rstrip("/").split("/")] if found else [""]
    points = [
        _if_real(Point(float(lat or lat_last), float(lon or lon_first)))
        for lat, lon, lon_first, lat_last in re.findall(
            rf"!3d{_DEGREES}!4d{_DEGREES}|!2m2!1d{_DEGREES}!2d{_DEGREES}", path
        )
    ]
    if found and found[1] == "dir" and any(names):
        # Where a route sets off from is no stop. Its data has a position for each end, or for few.
        given = [name for name in names if name]
        placed = zip(
            given, points if len(points) == len(given) else [None] * len(given), strict=True
        )
        stops = list(placed)[bool(names[0]) :]
    elif any(names):
        stops = [(names[0], points[-1] if points else None)]
    else:
        last = _first(asked, "destination", "daddr", "query", "q")
        stops = [(name, None) for name in asked.get("waypoints", "").split("|") if name]
        stops.append((last, points[-1] if points else None))
    leads = ((_named(name), point) for name, point in stops)
    return [lead._replace(point=point or lead.point, view=view) for lead, point in leads]


def _apple(asked: dict[str, str]) -> list[Lead]:
    lead = _named(_first(asked, "destination", "daddr", "name", "q", "query", "address"))
    pin = _point_in(_PAIR, _first(asked, "coordinate", "ll"))
    view = _point_in(_PAIR, _first(asked, "sll", "near", "center"))
    return [lead._replace(point=pin or lead.point, view=view)]


def _open_street_map(path: str, asked: dict[str, str]) -> Lead:
    if element := re.match(r"/(node|way|relation)/(\d+)", path):
        return Lead(element=element[1][0] + element[2])
    if short := re.match(r"/go/([\w~]{7,11})", path, re.ASCII):
        # Its digits hold the bits of longitude and latitude in turn. A shorter one spans a block.
        bits = "".join(f"{_OSM_DIGITS.index(digit):06b}" for digit in short[1])
        east, north = (int(bits[axis::2], 2) / 2 ** (len(bits) // 2) for axis in (0, 1))
        return Lead(point=Point(180 * north - 90, 360 * east - 180))
    marker = _point_in(_PAIR, f"{asked.get('mlat')},{asked.get('mlon')}")
    goal = asked.get("route", "").rpartition(";")[2]
    return Lead(point=marker) if marker else _named(goal or _first(asked, "to", "query"))


def _named(words: str) -> Lead:
    """A name, a position, `name@lat,lon` or `lat,lon (name)`."""
    words = words.removeprefix("loc:").strip()
    if found := re.fullmatch(r"(?P<name>.*)@(?P<at>[-\d., ]+)", words) or re.fullmatch(
        r"(?P<at>[-\d., ]+)\((?P<name>.*)\)", words
    ):
        return Lead(found["name"].strip(), written_point(found["at"]))
    point = written_point(words)
    return Lead("" if point or words.startswith("place_id:") else words, point)


def _first(asked: dict[str, str], *keys: str) -> str:
    return next((asked[key] for key in keys if key in asked), "")


def _point_in(pattern: str, words: str) -> Point | None:
    found = re.search(pattern, words)
    return _if_real(Point(float(found[1]), float(found[2]))) if found else None


def _if_real(point: Point) -> Point | None:
    return point if is_on_the_globe(point) and point != (0, 0) else None
