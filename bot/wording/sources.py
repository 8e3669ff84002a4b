"""Where a city's data comes from."""

from bot.language import _
from cities.model import City

_LONGEST = 900


def sources_text(city: City) -> str:
    """Plain text, and empty for a city that names no source."""
    named = "; ".join(city.credits)[:_LONGEST]
    return named and _("Sources: {sources}", sources=named)
