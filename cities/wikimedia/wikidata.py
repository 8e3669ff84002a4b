"""Wikidata's items: how widely each is written about, and whether it is the sight at all."""

from collections.abc import Iterable
from typing import Any, NamedTuple

from cities.geo.globe import metres_between
from cities.lists.cells import one_line
from cities.model import Place, Point
from cities.osm.places.details import LANGUAGES
from cities.outside.services import WIKIDATA
from cities.wikimedia.api import Api, Json, batches, capitalised

_MOST_IDS = 50
_NOT_COUNTED = (
    "commons",
    "species",
    "meta",
    "mediawiki",
    "wikidata",
    "sources",
    "ceb",
    "war",
    "arz",
)
"""Sites that are no Wikipedia, and Wikipedias that programs wrote."""
_IMAGE, _POSITION, _CLASS = "P18", "P625", "P31"
_POPULATION, _BIRTH, _HAPPENED = "P1082", "P569", "P585"
_TOWNS = {"Q515", "Q3957", "Q532", "Q486972", "Q1549591", "Q5119"}
_WIDE = ("quarter", "street", "waterfront", "park", "beach")
_METRES_OFF, _METRES_OFF_IF_WIDE = 500, 3000


class Item(NamedTuple):
    id: str
    labels: dict[str, str]
    descriptions: dict[str, str]
    titles: dict[str, str]
    """Of its Wikipedia articles, by language."""
    image: str | None
    point: Point | None
    is_town: bool
    is_person_or_event: bool

    def is_about(self, place: Place) -> bool | None:
        """A map may link a sight to its town, its subject or its architect. None: cannot tell."""
        if self.is_person_or_event or (self.is_town and place.kind != "quarter"):
            return False
        most = _METRES_OFF_IF_WIDE if place.kind in _WIDE else _METRES_OFF
        return None if self.point is None else metres_between(self.point, place.point) <= most


def items(api: Api, ids: Iterable[str]) -> dict[str, Item]:
    found: dict[str, Item] = {}
    for batch in batches(ids, _MOST_IDS):
        # One id that never existed spoils the whole answer, which then names it.
        while batch and isinstance(reply := _ask(api, batch), str) and reply in batch:
            batch.remove(reply)
        found |= reply if isinstance(reply, dict) else {}
    return found


def _ask(api: Api, ids: list[str]) -> dict[str, Item] | str | None:
    return api.ask(
        WIKIDATA,
        _read,
        action="wbgetentities",
        ids="|".join(ids),
        props="labels|descriptions|sitelinks|claims",
        languages="|".join(LANGUAGES),
    )


def _read(reply: Json) -> dict[str, Item] | str:
    if reply.get("error", {}).get("code") == "no-such-entity":
        return str(reply["error"]["id"])
    return {id_: _item(each) for id_, each in reply["entities"].items() if "missing" not in each}


def _item(entity: Json) -> Item:
    claims = entity.get("claims") or {}
    at = next(iter(_values(claims, _POSITION)), None)
    classes = {value["id"] for value in _values(claims, _CLASS)}
    links = (entity.get("sitelinks") or {}).items()
    titles = {site[:-4]: str(link["title"]) for site, link in links if site.endswith("wiki")}
    return Item(
        entity["id"],
        _texts(entity.get("labels")),
        _texts(entity.get("descriptions")),
        {language: title for language, title in titles.items() if language not in _NOT_COUNTED},
        next(map(str, _values(claims, _IMAGE)), None),
        Point(float(at["latitude"]), float(at["longitude"])) if at else None,
        _POPULATION in claims or bool(classes & _TOWNS),
        _BIRTH in claims or _HAPPENED in claims or "Q5" in classes,
    )


def _values(claims: Json, property_: str) -> list[Any]:
    """The preferred ones first. A claim may also say that there is no value."""
    ranked = sorted(claims.get(property_, ()), key=lambda claim: claim["rank"] != "preferred")
    snaks = (claim["mainsnak"] for claim in ranked if claim["rank"] != "deprecated")
    return [snak["datavalue"]["value"] for snak in snaks if "datavalue" in snak]


def _texts(terms: Json | None) -> dict[str, str]:
    ours = {code: terms[code]["value"] for code in LANGUAGES if terms and code in terms}
    return {code: capitalised(one_line(words))[:200] for code, words in ours.items() if words}
