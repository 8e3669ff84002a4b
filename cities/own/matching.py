"""Which place of a city, or name on its map, a lead means. A doubtful match is none."""

import re
from collections.abc import Iterable, Sequence

from rapidfuzz import fuzz, process

from cities.amenities import Amenity, amenities_of
from cities.editing.imports.matching import by_name, pair_up
from cities.geo.globe import metres_between
from cities.model import City, Place, Point
from cities.names import fold, likeness
from cities.outside.geocoder import Address
from cities.own.links import Lead

_SAME_SPOT_METRES = 15
_SAME_PLACE_METRES = 150
_TYPO = 88
_SLIP = 92
"""How alike a word, and a whole name, must be."""
_KIND = re.compile(r"\b(?:hotel|restaurant|cafe|bar|shop)\b")
_PASSED_BY = ("street", "stop")
"""These are often named after the place that is meant."""


class Matcher:
    def __init__(self, city: City, kept: Sequence[Lead] = ()) -> None:
        """`kept` are the traveller's earlier places in the city, which are known by name too."""
        self.city, self._kept = city, kept
        self._map = amenities_of(city)
        self._town = _town_words(city)
        self._sights: dict[str, Place] = {}
        for place in city.sights:
            for name in _names(place):
                self._sights.setdefault(fold(name), place)

    def place_for(self, lead: Lead) -> Place | None:
        """A lead with a position always has one: a pin, if the city knows nothing there."""
        if lead.point:
            return self._at(lead.point, lead.name)
        if lead.element:
            amenity = self._map.with_id(lead.element)
            listed = (place for place in self.city.sights if place.id == lead.element)
            return next(listed, amenity and self._stop(amenity))
        named = (self._named(name, lead.view) for name in forms_of(lead, self.city))
        return next(filter(None, named), None)

    def landmark(self, point: Point) -> Place:
        shown = (place for place in self.city.places if not place.hidden)
        return min(shown, key=lambda place: metres_between(point, place.point))

    def _at(self, point: Point, name: str) -> Place:
        pin = pin_at(point, _forms(name)[-1] if name else "")
        if not name:
            sight = self.landmark(point)
            is_it = metres_between(point, sight.point) <= _SAME_SPOT_METRES and not sight.is_origin
            return sight if is_it else pin
        if pair := pair_up([pin], self.city.sights, by_name):
            return self.city.by_id[pair[pin.id]]
        for _metres, amenity in self._map.around(point, within=_SAME_PLACE_METRES):
            if amenity.kind not in _PASSED_BY and self._is_alike(pin.name, _names(amenity)):
                return self._stop(amenity)
        return pin

    def _named(self, name: str, view: Point | None) -> Place | None:
        wanted = fold(name)
        if wanted in self._sights:
            return self._sights[wanted]
        if kept := next((lead for lead in self._kept if fold(lead.name) == wanted), None):
            return self.place_for(kept)
        close = process.extract(wanted, list(self._sights), scorer=fuzz.token_set_ratio, limit=30)
        sights = (self._sights[other] for other, *_ in close)
        sight = next((one for one in sights if self._is_alike(name, _names(one))), None)
        near = view or (sight or self.city.places[0]).point
        found = sorted(
            (one for _, one in self._map.search(_KIND.sub("", wanted) or name, near=near)),
            key=lambda one: (wanted not in map(fold, _names(one)), one.kind in _PASSED_BY),
        )
        # One word, such as "pizza" or "hotel", is part of many names.
        alike = (one for one in found if " " in wanted or wanted in map(fold, _names(one)))
        amenity = next((one for one in alike if self._is_alike(name, _names(one))), None)
        if sight and amenity:
            is_exact = wanted in map(fold, _names(amenity)) and amenity.kind not in _PASSED_BY
            is_apart = metres_between(sight.point, amenity.point) > _SAME_PLACE_METRES
            return self._stop(amenity) if is_exact and is_apart else sight
        return sight or (amenity and self._stop(amenity))

    def _is_alike(self, typed: str, names: Iterable[str]) -> bool:
        """But for a slip, the order, the town's name, or up to half of the place's own words."""
        wanted = [word for word in fold(typed).split() if word not in self._town]
        for name in names:
            words = [word for word in fold(name).split() if word not in self._town]
            if _numbers(wanted) != _numbers(words) or not wanted:
                continue
            if fuzz.token_sort_ratio(" ".join(wanted), " ".join(words)) >= _SLIP:
                return True
            has_all = all(any(fuzz.ratio(one, word) >= _TYPO for word in words) for one in wanted)
            if has_all and 2 * len(wanted) >= sum(len(word) > 3 for word in words):
                return True
        return False

    def _stop(self, amenity: Amenity) -> Place:
        is_taken = amenity.id in self.city.by_id
        return amenity.as_place(**{"id": pin_at(amenity.point).id} if is_taken else {})


def pin_at(point: Point, name: str = "") -> Place:
    """Without a name, its id stands for one."""
    pin_id = f"pin:{point.lat:.5f},{point.lon:.5f}"
    return Place(id=pin_id, name=name or pin_id, lat=point.lat, lon=point.lon)


def forms_of(lead: Lead, city: City) -> list[str]:
    """What to look for, the barest last. A link's address may put a namesake in another town."""
    is_elsewhere = "," in lead.name and _town_words(city).isdisjoint(fold(lead.name).split())
    return [lead.name] if lead.link and not lead.view and is_elsewhere else _forms(lead.name)


def address_for(name: str, found: Iterable[Address]) -> Lead | None:
    """A geocoder offers something for most words, such as the street for a missing house."""
    head = _forms(name)[-1]
    for address in found:
        whole = fold(f"{address.name} {address.whole}")
        has_numbers = _numbers(fold(head).split()) <= _numbers(whole.split())
        if has_numbers and likeness(fold(head), whole) >= _TYPO:
            return Lead(head, address.point)
    return None


def _forms(name: str) -> list[str]:
    """The whole, and what stands before an address or a remark. A house number stays."""
    head = re.split(r",(?!\s*\d{1,3}\w?\s*(?:,|$))| [-–—|] |: | \(", name)[0].strip()
    return [form for form in dict.fromkeys((name, head)) if fold(form)] or [name]


def _town_words(city: City) -> set[str]:
    return set(fold(" ".join((city.name, *city.names.values()))).split())


def _names(thing: Place | Amenity) -> list[str]:
    if isinstance(thing, Place):
        return [thing.name, *thing.names.values()]
    # The map often leaves out the "Hotel" that everyone says.
    return [thing.name, *thing.other_names, f"{thing.kind} {thing.name}"] if thing.name else []


def _numbers(words: Iterable[str]) -> set[str]:
    return {word for word in words if word[0].isdigit()}
