"""A place's hours, price and access."""

from datetime import date

from bot.chat.screen import inline, link
from bot.language import _
from bot.wording.day import spans_text
from bot.wording.units import money, short_day_name
from cities.hours import opening
from cities.model import City, Place


def hours_text(place: Place, city: City, day: date | None) -> str | None:
    """None for a place that is always open."""
    if day is None:
        return None
    hours, name = opening(place, city, day), short_day_name(day)
    if hours.status == "always":
        return None
    doubt = {"assumed": _("hours assumed"), "unconfirmed": _("hours unconfirmed")}.get(hours.status)
    spans = tuple(span for span in hours.spans if span[0].date() == day)
    if not spans:
        return inline(_("Closed on {day}", day=name), doubt)
    return inline(_("{day}: {spans}", day=name, spans=spans_text(city, spans)), doubt)


def price_text(place: Place, city: City) -> str:
    if place.price:
        return money(place.price, city)
    if place.price == 0 or place.fee is False or (place.fee is None and place.usual.free):
        return _("free")
    return _("price unknown")


def facts_text(place: Place, city: City) -> str:
    access = {True: _("step-free"), False: _("has steps"), None: None}[place.step_free]
    site = place.website and link(_("tickets or site"), place.website)
    return inline(price_text(place, city), access, site)
