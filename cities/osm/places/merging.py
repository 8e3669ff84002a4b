"""Finding the elements that are one thing: a museum's node, its building and its grounds."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import shapely
from rapidfuzz import fuzz
from shapely.geometry.base import BaseGeometry

from cities.names import fold
from cities.osm.elements import Element, Tags
from cities.osm.places.details import name_of, translations

_SAME_NAME_METRES = 150
_SIMILAR_NAME_METRES = 40
_SAME_ARTICLE_METRES = 1000
_SAME_STREET_METRES = 1500
LONG = ("street", "waterfront", "quay")
_ONE_TO_A_SITE = ("church", "cathedral", "market", "zoo", "aquarium", "castle")


@dataclass
class Candidate:
    element: Element
    shape: BaseGeometry
    """In metres."""
    kind: str
    worth: float
    outside: bool = False

    @cached_property
    def name(self) -> str:
        return fold(name_of(self.element.tags)) or name_of(self.element.tags)

    @cached_property
    def names(self) -> set[str]:
        tags = self.element.tags
        others = (tags.get("alt_name", ""), tags.get("official_name", ""))
        return {self.name, *map(fold, (*others, *translations(tags).values()))} - {""}

    @property
    def article(self) -> str | None:
        return self.element.tags.get("wikidata") or self.element.tags.get("wikipedia")


@dataclass
class Thing:
    parts: list[Candidate]
    """The one that says most about it comes first."""

    @property
    def lead(self) -> Candidate:
        return self.parts[0]

    @cached_property
    def tags(self) -> Tags:
        tags = {key: value for part in self.parts[::-1] for key, value in part.element.tags.items()}
        return tags | {"name": name_of(self.lead.element.tags)}

    @property
    def key(self) -> str:
        """Does not depend on tags, so it outlasts their editing: corrections hang on it."""
        return min((part.element for part in self.parts), key=lambda each: (each.type, each.id)).key


def merged(candidates: Sequence[Candidate]) -> list[Thing]:
    """Each part is a twin of its thing's lead, so a row of namesakes cannot chain up."""
    ordered = sorted(candidates, key=lambda each: (-each.worth, -len(each.element.tags)))
    index = shapely.STRtree([candidate.shape for candidate in ordered])
    by_article: dict[str | None, list[int]] = {}
    for number, candidate in enumerate(ordered):
        by_article.setdefault(candidate.article, []).append(number)
    free = set(range(len(ordered)))
    things = []
    for number, lead in enumerate(ordered):
        if number in free:
            reach = _SAME_STREET_METRES if lead.kind in LONG else _SAME_NAME_METRES
            near = set(index.query(lead.shape, "dwithin", distance=reach).tolist())
            near.update(by_article[lead.article] if lead.article else ())
            twins = [n for n in sorted(near & free) if n != number and _is_twin(lead, ordered[n])]
            free.difference_update([number, *twins])
            things.append(Thing([lead, *(ordered[n] for n in twins)]))
    return things


def _is_twin(a: Candidate, b: Candidate) -> bool:
    if a.kind in LONG and a.kind == b.kind:
        return a.name == b.name or (a.article is not None and a.article == b.article)
    if a.kind in LONG and a.shape.distance(b.shape) > _SAME_NAME_METRES:
        return False
    if (a.kind == "quarter") != (b.kind == "quarter") and a.article != b.article:
        # A district is often called after its square or its garden.
        return False
    if a.article and a.article == b.article:
        return a.shape.distance(b.shape) <= _SAME_ARTICLE_METRES
    if "wikidata" in a.element.tags and "wikidata" in b.element.tags:
        return a.name == b.name and a.shape.intersects(b.shape)
    if a.name in b.names or b.name in a.names:
        return True
    if a.kind != b.kind and {a.kind, b.kind} != {"church", "cathedral"}:
        return False
    if a.kind in _ONE_TO_A_SITE and (a.shape.covers(b.shape) or b.shape.covers(a.shape)):
        return True
    return _is_similar(a.name, b.name) and a.shape.distance(b.shape) <= _SIMILAR_NAME_METRES


def _is_similar(a: str, b: str) -> bool:
    """One is the other with some words added, or with a slip of the pen."""
    shorter, longer = sorted((set(a.split()), set(b.split())), key=len)
    same_numbers = [*filter(str.isdigit, a)] == [*filter(str.isdigit, b)]
    return same_numbers and ((len(shorter) > 1 and shorter <= longer) or fuzz.ratio(a, b) >= 95)
