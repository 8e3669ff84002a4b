"""What is close at hand: toilets, coffee, water, a pharmacy, cash, taxis and bikes."""

from bot.chat.screen import Button, Screen, bold, inline, italic, lines, link, paragraphs, shorten
from bot.chat.widgets import back_to
from bot.exports.links import directions
from bot.flows.day.actions import Show
from bot.flows.day.keeping import card
from bot.flows.day.state import CARD, DayState
from bot.language import _
from bot.wording.units import distance
from cities.amenities import Amenity, AmenityKind, amenities_of
from cities.geo.globe import metres_between
from cities.model import Point
from cities.travel.hop import Hop
from solver.day.whereabouts import likeliest_place

_WITHIN_METRES = 1000
_EACH = 2


@card.view("nearby")
def nearby_screen(state: DayState) -> Screen:
    place, city = likeliest_place(state.day, state.now), state.city
    here = state.day.trip.places(city)[place].point
    kinds: dict[AmenityKind, str] = {
        "toilets": _("🚻 Toilets:"),
        "cafe": _("☕ Coffee:"),
        "water": _("🚰 Water:"),
        "pharmacy": _("💊 Pharmacy:"),
        "cash": _("🏧 Cash:"),
        "taxi": _("🚕 Taxi rank:"),
    }
    found = {
        label: [(one.point, one.name) for one in _nearest(state, here, kind, _EACH)]
        for kind, label in kinds.items()
    }
    for kind, label in (("share", _("🚲 Bike share:")), ("parking", _("🚲 Bicycle parking:"))):
        points = (Point(spot.lat, spot.lon) for spot in city.bike_spots if spot.kind == kind)
        near = sorted((metres_between(here, point), point) for point in points)
        found[label] = [(point, None) for metres, point in near[:1] if metres <= _WITHIN_METRES]
    listed = lines(
        *(
            inline(label, inline(*(_way_to(here, *one) for one in some)), separator=" ")
            for label, some in found.items()
            if some
        )
    )
    caveat = italic(_("Distances are as the crow flies. I have not checked what is open."))
    text = paragraphs(
        bold(_("Near {place}", place=state.names[place])),
        *((listed, caveat) if listed else [_("My map shows nothing useful near there.")]),
    )
    return Screen(
        text, [[Button(_("📍 I'm at…"), Show("where")), back_to(Show(CARD), primary=True)]]
    )


def taxi_text(state: DayState, hop: Hop) -> str:
    """The nearest rank, and the destination as the map names it, which a driver can read."""
    places = state.day.trip.places(state.city)
    here, there = places[hop.from_].point, places[hop.to]
    ranks = [_way_to(here, rank.point, rank.name) for rank in _nearest(state, here, "taxi", 1)]
    address = bold(", ".join(filter(None, (there.name, there.address))))
    return lines(
        inline(_("🚕 Taxi rank:"), *ranks, separator=" ")
        if ranks
        else _("I know of no taxi rank here."),
        inline(_("For the driver:"), address, separator=" "),
    )


def _nearest(state: DayState, here: Point, kind: AmenityKind, count: int) -> list[Amenity]:
    return amenities_of(state.city).nearest(here, kind, count=count, within=_WITHIN_METRES)


def _way_to(here: Point, there: Point, name: str | None) -> str:
    away = distance(max(10, round(metres_between(here, there), -1)))
    return link(f"{shorten(name, 24)}, {away}" if name else away, directions(there, "walk"))
