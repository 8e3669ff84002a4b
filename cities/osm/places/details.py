"""What tags say about a place: its names, hours, price, site and access."""

import re
from typing import Any

from cities.osm.elements import Tags, has

SOURCE = "OpenStreetMap"
LANGUAGES = ("en", "it", "es", "de", "fr")
"""Those that giro speaks."""

_LONGEST_NAME = 200
_CONTROLS = re.compile(r"[\x00-\x1f\x7f]")
_TRANSLATION = re.compile(r"name:([a-z]{2,3})")
_AMOUNT = re.compile(r"(?<![\d.,])(\d{1,6}(?:[.,]\d{1,2})?) ?([A-Z]{3}\b|€|£)")
_CURRENCY_SIGNS = {"€": "EUR", "£": "GBP"}
_WEBSITE = re.compile(r"(https?://)?[\w-]+(\.[\w-]+)+(:\d+)?([/?#]\S*)?", re.IGNORECASE)
_STEP_FREE = {"yes": True, "designated": True, "no": False}


def name_of(tags: Tags) -> str:
    """Empty if it has none."""
    return _tidy(tags.get("name", "")) or _tidy(tags.get("name:en", ""))


def translations(tags: Tags) -> dict[str, str]:
    own = name_of(tags)
    found = ((_TRANSLATION.fullmatch(key), value) for key, value in sorted(tags.items()))
    return {key[1]: name for key, value in found if key and (name := _tidy(value)) not in ("", own)}


def languages(tags: Tags) -> int:
    """In how many it has been given a name."""
    return sum(1 for key in tags if _TRANSLATION.fullmatch(key))


def _tidy(name: str) -> str:
    return " ".join(_CONTROLS.sub(" ", name.partition(";")[0]).split())[:_LONGEST_NAME]


def charge(tags: Tags) -> tuple[float, str] | None:
    """The adult ticket, taken to be the dearest that is listed, and its currency."""
    tickets = _AMOUNT.findall(tags.get("charge") or tags.get("fee", ""))
    return max(
        (
            (float(amount.replace(",", ".")), _CURRENCY_SIGNS.get(unit, unit))
            for amount, unit in tickets
        ),
        default=None,
    )


def visiting(tags: Tags, currency: str | None) -> dict[str, Any]:
    """The fields of a `Place` that only a sight has."""
    fields: dict[str, Any] = {"hours": tags.get("opening_hours", "").strip() or None}
    if (ticket := charge(tags)) and ticket[1] == currency:
        return fields | {"price": ticket[0], "fee": ticket[0] > 0}
    if tags.get("fee") == "no":
        return fields | {"price": 0, "fee": False}
    return fields | {"fee": has(tags, "fee", "charge") or None}


def described(tags: Tags) -> dict[str, Any]:
    """The fields of a `Place` that sights and origins share."""
    return {
        "name": name_of(tags),
        "names": translations(tags),
        "address": address(tags),
        "website": _website(tags),
        "step_free": _STEP_FREE.get(tags.get("wheelchair", "")),
        "source": SOURCE,
    }


def address(tags: Tags) -> str | None:
    street = _tidy(tags.get("addr:street") or tags.get("addr:place", ""))
    return f"{street} {_tidy(tags.get('addr:housenumber', ''))[:20]}".strip() if street else None


def _website(tags: Tags) -> str | None:
    for key in ("website", "contact:website", "url"):
        if site := _WEBSITE.fullmatch(tags.get(key, "").partition(";")[0].strip()):
            return site[0] if site[1] else f"https://{site[0]}"
    return None
