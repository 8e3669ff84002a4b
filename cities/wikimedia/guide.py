"""A guide's listings beside a map's sights: what they add to each, and those that the map lacks."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from rapidfuzz import fuzz

from cities.editing.imports.matching import by_name_or_kind, pair_up
from cities.geo.box import Box
from cities.geo.globe import metres_between
from cities.kinds import ORIGIN
from cities.lists.guessing import guess_kind
from cities.lists.places import free_id
from cities.model import Place
from cities.names import fold
from cities.tickets import adult_ticket
from cities.wikimedia.wikivoyage import Listing

LEAST_SCORE = 4
"""Of anything that a guide lists, before its listing and its fame count."""

_MARGIN_METRES = 300
_SAME_STOP_METRES = 40
_SAME_NAME_METRES = 150
_MOST_ADDED = 100
_DOLLARS = ("MXN", "ARS", "CLP", "COP", "UYU")
"""Besides those whose code ends in D."""


def matched(
    places: Sequence[Place], listings: Sequence[Listing]
) -> tuple[dict[str, Listing], list[Place]]:
    """The listing of each place that has one, by its id, and the places that had to be added."""
    by_item = {place.wikidata: place.id for place in places if place.wikidata}
    box = Box.around(np.array([(p.lon, p.lat) for p in places])).grown(_MARGIN_METRES)
    found: dict[str, Listing] = {}
    unknown: dict[str, tuple[Place, Listing]] = {}
    for listing in listings:
        if listing.wikidata in by_item:
            found[by_item[listing.wikidata]] = listing
        elif listing.point and box.holds(*listing.point):
            place = _as_place(listing, free_id(f"wv {listing.name}", unknown))
            unknown[place.id] = place, listing
    free = [place for place in places if place.id not in found and not place.is_origin]
    for new, old in pair_up([place for place, _ in unknown.values()], free, _likeness).items():
        found[old] = unknown.pop(new)[1]
    added = [
        place
        for place, listing in unknown.values()
        if listing.is_to_see and not any(_is_same_stop(place, other) for other in places)
    ][:_MOST_ADDED]
    return found | {place.id: unknown[place.id][1] for place in added}, added


def _likeness(listed: Place, mapped: Place, metres: float) -> int:
    """A guide may spell a foreign name in its own way."""
    names = (mapped.name, *mapped.names.values())
    is_alike = any(fuzz.ratio(fold(listed.name), fold(name)) >= 85 for name in names)
    return by_name_or_kind(listed, mapped, metres) or (is_alike and metres < _SAME_NAME_METRES)


def _is_same_stop(listed: Place, mapped: Place) -> bool:
    """The map's sight has already taken in what shares its building."""
    is_near = metres_between(listed.point, mapped.point) < _SAME_STOP_METRES
    return is_near and (mapped.usual.indoor or mapped.kind in ("castle", "attraction"))


def _as_place(listing: Listing, id_: str) -> Place:
    kind = guess_kind(listing.name).get("kind", ORIGIN)
    fields = {
        "id": id_,
        "name": listing.name,
        "names": {"alt": listing.other_name} if listing.other_name else {},
        "kind": "attraction" if kind in (ORIGIN, "food") else kind,
        "score": LEAST_SCORE,
        "source": listing.citation.source,
    }
    return Place.model_validate(
        fields | dict(zip(("lat", "lon"), listing.point or (), strict=True))
    )


def facts(place: Place, listing: Listing, currency: str | None) -> dict[str, Any]:
    """Those that the map lacks."""
    found: dict[str, Any] = {"description": listing.description, "website": listing.website}
    # A theatre's hours are its box office's, but a palace that has some lets people in.
    if not place.outside or (listing.hours and place.kind in ("castle", "palace")):
        found |= {"hours": listing.hours, "price": _price(listing.price, currency)}
    return {
        field: value
        for field, value in found.items()
        if value not in (None, "") and getattr(place, field) is None
    }


def _price(written: str, currency: str | None) -> float | None:
    if fold(written) in ("free", "free entry", "free admission", "free entrance"):
        return 0
    is_dollar = currency and (currency.endswith("D") or currency in _DOLLARS)
    ticket = adult_ticket(written, currency if is_dollar else None)
    return ticket[0] if ticket and ticket[1] == currency else None
