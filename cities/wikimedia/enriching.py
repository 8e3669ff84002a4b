"""Laying what Wikimedia knows over a map's sights. Lists and corrections are laid over that."""

from collections import defaultdict
from contextlib import suppress
from datetime import UTC, datetime
from typing import Any
from urllib.parse import unquote

from pydantic import ValidationError

from cities.base import text
from cities.editing import region
from cities.editing.imports.sources import Sources
from cities.editing.recipe import stated
from cities.files import Progress, quietly
from cities.model import Citation, Place
from cities.osm.places.details import LANGUAGES, article_url
from cities.osm.places.ranking import WRITTEN_ABOUT, stay
from cities.outside.client import Outside
from cities.wikimedia import guide, pages, wikidata, wikivoyage
from cities.wikimedia.api import Api
from cities.wikimedia.wikidata import Item

_LISTED_FACTOR = 1.5
_MOST_DESCRIBED = 120
"""The best sights get an introduction in each language and a photo: about 40 requests."""


def enrich(
    sources: Sources, outside: Outside, title: str | None = None, progress: Progress = quietly
) -> Sources:
    """`title` is the town's English name. A site that fails adds a note and nothing else."""
    street_map, centre = sources.street_map, sources.map_centre
    if not (street_map and street_map.places and centre):
        return sources
    country = street_map.country or region.country_of(region.zone_at(centre))
    town = title or street_map.names.get("en", street_map.name)
    sights = _Sights(Api(outside), street_map.places)
    progress(text("Reading the travel guide"), 0)
    listings = wikivoyage.listings(sights.api, centre, town)
    sights.add_listings(listings, country and region.currency_of(country))
    progress(text("Finding what each sight is known for"), 0.25)
    sights.add_items()
    progress(text("Fetching descriptions and photos"), 0.5)
    sights.add_introductions()
    sights.add_photos()
    notes = (
        text("{cause} The sights lack what it would have added.", cause=error.message)
        for error in sights.api.failures.values()
    )
    places = (*(place for place in street_map.places if place.is_origin), *sights.ranked())
    return sources.but(street_map=street_map.but(places=places), notes=(*sources.notes, *notes))


class _Sights:
    def __init__(self, api: Api, places: tuple[Place, ...]) -> None:
        self.api = api
        self._mapped = places
        self._places = {place.id: place for place in places if not place.is_origin}
        self._images: dict[str, str] = {}
        self._today = datetime.now(UTC).date()

    def ranked(self) -> list[Place]:
        return sorted(self._places.values(), key=lambda place: -place.score)

    def add_listings(self, listings: list[wikivoyage.Listing], currency: str | None) -> None:
        listed, added = guide.matched(self._mapped, listings)
        self._places |= {place.id: place for place in added}
        for id_, listing in listed.items():
            if place := self._places.get(id_):
                facts = guide.facts(place, listing, currency)
                self._set(id_, facts, listing.citation)
                if "hours" in facts:
                    self._set(id_, {"hours_confirmed": False, "outside": False})
                if "price" in facts:
                    self._set(id_, {"fee": facts["price"] > 0})
                self._set(id_, {"wikidata": place.wikidata or listing.wikidata})
                self._score(id_, max(place.score, guide.LEAST_SCORE) * _LISTED_FACTOR)
                self._images[id_] = listing.image

    def add_items(self) -> None:
        unlinked = [place for place in self.ranked() if not place.wikidata]
        for language, titles in _titles(unlinked).items():
            found = pages.items_of_articles(self.api, language, titles.values())
            for id_, title in titles.items():
                self._set(id_, {"wikidata": found.get(title)})
        linked = {place.id: place.wikidata for place in self.ranked() if place.wikidata}
        items = wikidata.items(self.api, linked.values())
        for id_, key in linked.items():
            place = self._places[id_]
            is_own = items[key].is_about(place) if key in items else None
            if is_own:
                self._add_item(place, items[key])
            elif is_own is False:
                self._set(id_, {"wikidata": None, "articles": {}})
                self._score(id_, place.score / WRITTEN_ABOUT)

    def _add_item(self, place: Place, item: Item) -> None:
        cited = self._citation("Wikidata", f"https://www.wikidata.org/wiki/{item.id}")
        ours = [code for code in LANGUAGES if code in item.titles]
        articles = {code: article_url(code, item.titles[code]) for code in ours}
        self._set(place.id, {"articles": place.articles | articles})
        for code, label in item.labels.items():
            if code not in place.names and label != place.name:
                self._set(place.id, {f"names.{code}": label}, cited)
        for code, words in item.descriptions.items():
            if code != "en" or not place.description:
                self._set(place.id, {_description_field(code): words}, cited)
        self._set(place.id, {"score": place.score}, cited)
        self._score(place.id, place.score * _surprise(place, len(item.titles)))
        self._images[place.id] = item.image or self._images.get(place.id, "")

    def add_introductions(self) -> None:
        best = self.ranked()[:_MOST_DESCRIBED]
        for language, titles in _titles(best).items():
            if language in LANGUAGES:
                found = pages.introductions(self.api, language, titles.values())
                for id_, title in titles.items():
                    if title in found:
                        cited = self._citation("Wikipedia", self._places[id_].articles[language])
                        self._set(id_, {_description_field(language): found[title]}, cited)

    def add_photos(self) -> None:
        best = (place.id for place in self.ranked()[:_MOST_DESCRIBED])
        files = {id_: self._images[id_] for id_ in best if self._images.get(id_)}
        found = pages.photos(self.api, files.values())
        for id_, file in files.items():
            if photo := found.get(file):
                cited = self._citation("Wikimedia Commons", photo.page)
                self._set(id_, {"photo": photo.url, "photo_credit": photo.credit}, cited)

    def _score(self, id_: str, points: float) -> None:
        place = self._places[id_]
        minutes = None if place.outside else stay(place.kind or "attraction", points, place.fee)
        self._set(id_, {"score": round(points, 1), "stay": minutes})

    def _citation(self, source: str, url: str) -> dict[str, Any]:
        return {"source": source, "day": self._today, "url": url}

    def _set(
        self, id_: str, facts: dict[str, Any], cited: Citation | dict[str, Any] | None = None
    ) -> None:
        """`names.it` is an entry of `names`. Facts that no place could have are left out."""
        values = stated(self._places[id_])
        for fact, value in facts.items():
            field, _, code = fact.partition(".")
            values[field] = values.get(field, {}) | {code: value} if code else value
            if cited:
                values["cited"] = values.get("cited", {}) | {fact: cited}
        with suppress(ValidationError):
            self._places[id_] = Place.model_validate(values)


def _description_field(language: str) -> str:
    return "description" if language == "en" else f"descriptions.{language}"


def _titles(places: list[Place]) -> dict[str, dict[str, str]]:
    """Of their articles, by language and then by place."""
    titles: dict[str, dict[str, str]] = defaultdict(dict)
    for place in places:
        for language, url in place.articles.items():
            titles[language][place.id] = unquote(url.partition("/wiki/")[2]).replace("_", " ")
    return titles


def _surprise(place: Place, editions: int) -> float:
    """The map's score already has a guess at fame, from its names. This is how far off it was."""
    expected = 2 + 2 * len(place.names)
    factor = float(((4 + editions) / (4 + expected)) ** 0.6)
    # Districts have articles for being districts.
    return min(factor, 1.5) if place.kind == "quarter" else factor
