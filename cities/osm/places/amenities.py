"""Restaurants, toilets, taxi ranks and whatever else on the map is useful or has a name."""

from collections.abc import Iterator

import numpy as np

from cities.amenities import Amenity, AmenityKind
from cities.osm.elements import Element, Extract, Tags, has, tagged
from cities.osm.places.details import LANGUAGES, described, name_of

_USEFUL_UNNAMED: dict[AmenityKind, dict[str, str]] = {
    "toilets": {"amenity": "toilets"},
    "water": {"amenity": "drinking_water"},
    "pharmacy": {"amenity": "pharmacy"},
    "cash": {"amenity": "atm"},
    "taxi": {"amenity": "taxi"},
    "luggage": {"amenity": "left_luggage luggage_locker"},
}
_BY_TAGS: dict[AmenityKind, dict[str, str]] = _USEFUL_UNNAMED | {
    "restaurant": {"amenity": "restaurant"},
    "fast_food": {"amenity": "fast_food food_court"},
    "cafe": {"amenity": "cafe ice_cream"},
    "bar": {"amenity": "bar pub biergarten"},
    "hotel": {"tourism": "hotel hostel guest_house apartment motel"},
    "stop": {"highway": "bus_stop platform", "railway": "tram_stop platform stop subway_entrance"},
}
_SAME_STREET_DECIMALS = 2
"""A street is drawn in many pieces. One is kept for each kilometre or so."""


def amenities(extract: Extract) -> Iterator[Amenity]:
    seen = set()
    for element in extract.elements:
        if kind := _kind(element.tags):
            lon, lat = _middle(element)
            decimals = _SAME_STREET_DECIMALS if kind == "street" else 4
            key = kind, name_of(element.tags), round(lat, decimals), round(lon, decimals)
            if key not in seen:
                seen.add(key)
                yield _amenity(element, kind, lat, lon)


def _kind(tags: Tags) -> AmenityKind | None:
    is_named = "name" in tags or "name:en" in tags
    if not (is_named or "amenity" in tags):
        return None
    kind = next((kind for kind, wanted in _BY_TAGS.items() if tagged(tags, **wanted)), None)
    if tagged(tags, amenity="bank") and has(tags, "atm"):
        kind = "cash"
    if tagged(tags, amenity="fountain water_point") and tagged(tags, drinking_water="yes"):
        kind = "water"
    is_shut = (
        tagged(tags, access="private no customers" if kind in _USEFUL_UNNAMED else "private no")
        or tagged(tags, opening_hours="closed off", drinking_water="no" if kind == "water" else "")
        or has(tags, "disused", "abandoned")
    )
    if kind in _USEFUL_UNNAMED:
        return None if is_shut else kind
    if not name_of(tags) or tagged(tags, railway="rail subway tram") or has(tags, "boundary"):
        return None
    if kind and not is_shut:
        return kind
    return "street" if has(tags, "highway") else "shop" if has(tags, "shop") else "other"


def _middle(element: Element) -> list[float]:
    """A point of a line, or the mean of an outline's: near enough, and quick for a whole city."""
    points = np.concatenate([part.known_points for part in (element, *element.members)])
    is_outline = element.is_ring or element.type == "r"
    middle: list[float] = (points.mean(axis=0) if is_outline else points[len(points) // 2]).tolist()
    return middle


def _amenity(element: Element, kind: AmenityKind, lat: float, lon: float) -> Amenity:
    tags, known = element.tags, described(element.tags)
    others = [known["names"].get(language) for language in LANGUAGES]
    others += [name_of({"name": tags[key]}) for key in ("alt_name", "short_name") if key in tags]
    cuisines = tags.get("cuisine", "").lower().replace(",", ";").split(";")
    cuisines = [word.strip().replace(" ", "_") for word in cuisines if word.strip()]
    diets = {key[5:] for key in tags if key.startswith("diet:") and tags[key] in ("yes", "only")}
    diets |= {"vegetarian", "vegan", "halal", "kosher"}.intersection(cuisines)
    return Amenity(
        element.key,
        kind,
        lat,
        lon,
        known["name"] or None,
        tuple(dict.fromkeys(filter(None, others))),
        tags.get("opening_hours", "").strip() or None,
        tuple(cuisines),
        tuple(sorted(diets | {"vegetarian"} if "vegan" in diets else diets)),
        known["address"],
        known["website"],
        known["step_free"],
    )
