"""A few words from Wikipedia, and a picture from Commons."""

import html
import re
from collections.abc import Iterable
from typing import NamedTuple

from cities.lists.cells import one_line
from cities.outside.services import COMMONS, WIKIPEDIA
from cities.wikimedia.api import Api, Json, blurb

_PHOTO_WIDTH = 960
"""One of the few widths that Commons serves."""
_LONGEST_AUTHOR = 120


class Photo(NamedTuple):
    url: str
    credit: str
    page: str


def introductions(api: Api, language: str, titles: Iterable[str]) -> dict[str, str]:
    return api.pages(
        WIKIPEDIA,
        titles,
        lambda page: blurb(page.get("extract", "")),
        language,
        prop="extracts",
        exintro=1,
        explaintext=1,
        exlimit="max",
    )


def items_of_articles(api: Api, language: str, titles: Iterable[str]) -> dict[str, str]:
    return api.pages(
        WIKIPEDIA,
        titles,
        lambda page: str(page.get("pageprops", {}).get("wikibase_item", "")),
        language,
        prop="pageprops",
        ppprop="wikibase_item",
    )


def photos(api: Api, files: Iterable[str]) -> dict[str, Photo]:
    found = api.pages(
        COMMONS,
        (f"File:{name}" for name in files),
        _photo,
        prop="imageinfo",
        iiprop="url|extmetadata",
        iiurlwidth=_PHOTO_WIDTH,
        iiextmetadatafilter="Artist|LicenseShortName|AttributionRequired",
    )
    return {title.removeprefix("File:"): photo for title, photo in found.items()}


def _photo(page: Json) -> Photo | None:
    """None if it cannot be credited as its licence asks."""
    (info,) = page.get("imageinfo") or [{}]

    def said(key: str) -> str:
        marked_up = (info.get("extmetadata") or {}).get(key, {}).get("value", "")
        return one_line(html.unescape(re.sub("<[^<>]*>", "", marked_up)))[:_LONGEST_AUTHOR]

    author, licence = said("Artist"), said("LicenseShortName")
    if not (licence and "thumburl" in info and (author or said("AttributionRequired") == "false")):
        return None
    credit = ", ".join(filter(None, (author, licence)))
    return Photo(info["thumburl"], credit, info["descriptionurl"])
