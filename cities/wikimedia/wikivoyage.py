"""The listings of the English Wikivoyage's pages on a town and its districts."""

import re
from contextlib import suppress
from datetime import date
from typing import NamedTuple

import mwparserfromhell
from mwparserfromhell.nodes import Template

from cities.geo.globe import is_on_the_globe
from cities.hours.written import as_opening_hours
from cities.lists.cells import one_line
from cities.model import Citation, Point
from cities.outside.services import WIKIVOYAGE
from cities.wikimedia.api import Api, Json, blurb

_RADIUS_METRES = 10_000
_MOST_NEARBY, _MOST_DISTRICTS = 12, 28
_SECTIONS = ("see", "do", "buy")
_ONE_LETTER_DAYS = {"M": "Mo", "W": "We", "F": "Fr"}


class Listing(NamedTuple):
    name: str
    other_name: str
    is_to_see: bool
    """And not to do or to buy, which may be a boat trip or a shop."""
    point: Point | None
    wikidata: str | None
    hours: str | None
    price: str
    description: str
    image: str
    website: str
    citation: Citation


class _Page(NamedTuple):
    listings: list[Listing]
    districts: list[str]


def listings(api: Api, centre: Point, town: str | None) -> list[Listing]:
    nearby = api.ask(
        WIKIVOYAGE,
        lambda reply: [str(page["title"]) for page in reply["query"]["geosearch"]],
        list="geosearch",
        gscoord=f"{centre.lat:.4f}|{centre.lon:.4f}",
        gsradius=_RADIUS_METRES,
        gslimit=_MOST_NEARBY,
    )
    pages = _pages(api, [*(nearby or ()), *([town] if town else [])])
    districts = dict.fromkeys(title for page in pages.values() for title in page.districts)
    pages |= _pages(api, [title for title in districts if title not in pages][:_MOST_DISTRICTS])
    found = (listing for page in pages.values() for listing in page.listings)
    # A big city's own page repeats its districts' best sights, with less about them.
    fullest_last = sorted(found, key=lambda listing: sum(map(bool, listing)))
    return list({each.wikidata or (each.name, each.point): each for each in fullest_last}.values())


def _pages(api: Api, titles: list[str]) -> dict[str, _Page]:
    return api.pages(
        WIKIVOYAGE,
        titles,
        _page,
        prop="revisions|info",
        rvprop="timestamp|content",
        rvslots="main",
        inprop="url",
    )


def _page(page: Json) -> _Page | None:
    if "revisions" not in page:
        return None
    revision = page["revisions"][0]
    content = revision["slots"]["main"]["content"]
    citation = Citation(source="Wikivoyage", day=revision["timestamp"][:10], url=page["fullurl"])
    templates = mwparserfromhell.parse(content, skip_style_tags=True).ifilter_templates()
    districts = re.findall(rf"\[\[({re.escape(page['title'])}/[^\]|#]+)", content.replace("_", " "))
    return _Page([found for each in templates if (found := _listing(each, citation))], districts)


def _listing(template: Template, page: Citation) -> Listing | None:
    def said(key: str) -> str:
        words = template.get(key).value.strip_code() if template.has(key) else ""
        return one_line(re.sub("''+", "", words))

    kind = template.name.strip().lower()
    section = said("type").lower() if kind in ("listing", "marker") else kind
    if section not in _SECTIONS or not (name := said("name")[:200]):
        return None
    with suppress(ValueError):
        page = page.but(day=date.fromisoformat(said("lastedit")))
    return Listing(
        name,
        said("alt")[:200],
        section == "see",
        _point(said("lat"), said("long")),
        said("wikidata") if re.fullmatch("Q[1-9][0-9]*", said("wikidata")) else None,
        _hours(said("hours")),
        said("price"),
        blurb(said("content")),
        said("image"),
        said("url") if re.fullmatch(r"https?://\S+", said("url")) else "",
        page,
    )


def _point(lat: str, lon: str) -> Point | None:
    try:
        point = Point(float(lat), float(lon))
    except ValueError:
        return None
    return point if is_on_the_globe(point) else None


def _hours(written: str) -> str | None:
    """From the guide's house style, such as "W-M 10AM-6PM (last entry 5:30PM)"."""
    if re.fullmatch(r"(?i)(daily |open )?24 ?(hours|hrs?)( daily)?", written):
        return "24/7"
    plain = re.sub(r"(?i)\(last [^()]*\)", "", written)
    plain = re.sub(r"(?<![\w.])[MWF]\b", lambda day: _ONE_LETTER_DAYS[day[0]], plain)
    return as_opening_hours(plain) if re.search(r"\d", plain) else None
