"""The day as GPX 1.1: a waypoint for each stop, and a track with a segment for each hop."""

from datetime import UTC, datetime
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from bot.chat.screen import inline
from bot.exports.plain import plain
from bot.language import _
from bot.wording.day import title, visit_facts
from bot.wording.plan import break_title
from bot.wording.terms import place_name
from cities.model import City, Point
from solver.plans import Itinerary
from solver.travel import network_for
from solver.trip import Trip

_NAMESPACE = "http://www.topografix.com/GPX/1/1"


def gpx_file(city: City, trip: Trip, day: Itinerary) -> bytes:
    places = trip.places(city)
    root = Element("gpx", version="1.1", creator="giro", xmlns=_NAMESPACE)
    _metadata(root, city, trip)
    origin = places[trip.origin]
    _text(_point(root, "wpt", origin.point), "name", place_name(origin))
    for number, visit in enumerate(day.visits, start=1):
        place = places[visit.place]
        waypoint = _point(root, "wpt", place.point, visit.start)
        _text(waypoint, "name", f"{number}. {place_name(place)}")
        _text(waypoint, "desc", inline(*visit_facts(city, visit)))
    for pause in day.breaks:
        waypoint = _point(root, "wpt", places[pause.place].point, pause.start)
        _text(waypoint, "name", break_title(city, trip, pause).partition(" ")[2])
    if trip.home != trip.origin:
        _text(_point(root, "wpt", places[trip.home].point), "name", place_name(places[trip.home]))

    network = network_for(trip, city, day.outward.route + day.return_.route)
    track = SubElement(root, "trk")
    _text(track, "name", title(city, trip))
    _text(track, "desc", _("Where no street or route is known, the track is a straight line."))
    for hop in day.hops:
        segment = SubElement(track, "trkseg")
        for stretch in network.path(hop):
            for point in stretch.points:
                _point(segment, "trkpt", point)
    indent(root)
    return bytes(tostring(root, encoding="utf-8", xml_declaration=True))


def _metadata(root: Element, city: City, trip: Trip) -> None:
    metadata = SubElement(root, "metadata")
    _text(metadata, "name", title(city, trip))
    if city.layers.streets:
        notice = SubElement(metadata, "copyright", author="OpenStreetMap contributors")
        _text(notice, "license", "https://www.openstreetmap.org/copyright")


def _point(parent: Element, tag: str, point: Point, time: datetime | None = None) -> Element:
    element = SubElement(parent, tag, lat=f"{point.lat:.6f}", lon=f"{point.lon:.6f}")
    if time:
        _text(element, "time", f"{time.astimezone(UTC):%Y-%m-%dT%H:%M:%SZ}")
    return element


def _text(parent: Element, tag: str, words: str) -> None:
    SubElement(parent, tag).text = plain(words)
