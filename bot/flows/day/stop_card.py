"""The card for the next stop."""

from datetime import datetime

from bot.chat.screen import Button, Row, Screen, bold, inline, lines, link, paragraphs, shorten
from bot.exports.links import directions
from bot.flows.day.actions import Leave, MissedRide, Replan, Show, StayLonger, TakeMeBack, Undo
from bot.language import _
from bot.wording.day import both_clocks, deadline_text, opening_spans, spans_text
from bot.wording.hops import hop_text, rides_words
from bot.wording.terms import place_name, place_names
from bot.wording.units import distance, duration, listing, local_clock, money
from cities.geo.globe import metres_between
from cities.model import City, Place, Point
from solver.plans import Visit, WayBack
from solver.trip import Trip
from storage.days import LiveDay, Stop

_BIKES_WITHIN_METRES = 400


def stop_card(day: LiveDay, stop: Stop, city: City, now: datetime) -> Screen:
    place = day.trip.places(city)[stop.place]
    way = day.exits.get(stop.place)
    facts = (_hours(city, stop.visit), _tickets(city, place, stop.visit)) if stop.visit else ()
    text = paragraphs(
        lines(
            _title(day, stop, place), *_way_there(day, stop, city, now), _timing(day, stop, city)
        ),
        lines(*facts, _bikes(city, place)),
        lines(
            _following(day, city),
            *_bookings(day, stop, city),
            _leave_by(way, city, day.trip),
            deadline_text(city, day.trip),
        ),
    )
    return Screen(text, _rows(day, stop, place, city, now))


def undo_row(day: LiveDay, city: City) -> Row:
    if day.passed is None:
        return []
    place = shorten(place_names(city, day.trip)[day.passed.place], 22)
    return [Button(_("↩ Undo: {place}", place=place), Undo())]


def _rows(day: LiveDay, stop: Stop, place: Place, city: City, now: datetime) -> list[Row]:
    rides = not day.staying and any(hop.mode == "transit" for hop in stop.hops)
    closed = [Button(_("It's closed"), Leave("closed"))] if stop.visit else []
    return [
        [Button(_("Set off now instead"), Replan())] if _is_early(day, now) else [],
        [
            Button(_("🧭 Directions"), url=directions(place.point, "transit" if rides else "walk")),
            Button(_("✓ Done"), Leave("done"), primary=True),
        ],
        [Button(_("I missed the ride"), MissedRide())] if rides else [],
        [Button(_("Skip"), Leave("skip")), Button(_("Stay longer"), StayLonger())],
        [*closed, Button(_("Take me back"), TakeMeBack())],
        [Button(_("📍 I'm at…"), Show("where")), Button(_("Rest of the day"), Show("rest"))],
        undo_row(day, city),
    ]


def _is_early(day: LiveDay, now: datetime) -> bool:
    return day.staying is None and (day.progress.time - now).total_seconds() > 5 * 60


def _title(day: LiveDay, stop: Stop, place: Place) -> str:
    if stop.visit is None:
        return bold(_("🍽 Lunch near {place}", place=place_name(place)))
    done = len(day.trip.done)
    if day.staying:
        return bold(_("Now: {number}. {place}", number=done, place=place_name(place)))
    return bold(_("Next: {number}. {place}", number=done + 1, place=place_name(place)))


def _way_there(day: LiveDay, stop: Stop, city: City, now: datetime) -> list[str]:
    if day.staying or not stop.hops:
        return []
    first = stop.hops[0]
    start = place_names(city, day.trip)[first.from_]
    if first.leaves and (first.leaves - now).total_seconds() > 60:
        leaving = _("From {place} at {time}:", place=start, time=local_clock(first.leaves, city))
    else:
        leaving = _("From {place}:", place=start)
    return [leaving, *(hop_text(hop, city) for hop in stop.hops)]


def _timing(day: LiveDay, stop: Stop, city: City) -> str:
    end = local_clock(stop.end, city)
    if day.staying:
        return _("Stay until {time}", time=end)
    span = f"🕘 {spans_text(city, ((stop.start, stop.end),))}"
    visit = stop.visit
    if visit is None:
        return span
    return inline(
        span,
        duration(visit.minutes),
        _("booked") if visit.booked else None,
        _("after a wait of {time}", time=duration(visit.wait)) if visit.wait else None,
    )


def _hours(city: City, visit: Visit) -> str | None:
    if visit.hours == "always" or not visit.open:
        return None
    spans = spans_text(city, opening_spans(visit))
    return {
        "known": _("🚪 Open {spans}", spans=spans),
        "unconfirmed": _("🚪 Open {spans} (hours unconfirmed)", spans=spans),
        "assumed": _("🚪 Open {spans} (hours assumed)", spans=spans),
    }[visit.hours]


def _tickets(city: City, place: Place, visit: Visit) -> str:
    if visit.price is None:
        price = _("Entry fee, price unknown") if place.fee else _("Price unknown")
    else:
        price = money(visit.price, city) if visit.price else _("Free")
    return inline(f"🎟 {price}", place.website and link(_("tickets and site"), place.website))


def _bikes(city: City, place: Place) -> str | None:
    nearest: dict[str, tuple[float, Point]] = {}
    for spot in city.bike_spots:
        metres = metres_between(place.point, point := Point(spot.lat, spot.lon))
        if metres <= nearest.get(spot.kind, (_BIKES_WITHIN_METRES,))[0]:
            nearest[spot.kind] = metres, point
    found = []
    for kind, (metres, point) in sorted(nearest.items(), reverse=True):
        away = distance(max(10, round(metres, -1)))
        share = _("bike share {distance} away", distance=away)
        words = share if kind == "share" else _("bicycle parking {distance} away", distance=away)
        found.append(link(words, directions(point, "walk")))
    return inline("🚲", inline(*found), separator=" ") if found else None


def _following(day: LiveDay, city: City) -> str:
    names = place_names(city, day.trip)
    later = day.ahead if day.staying else day.ahead[1:]
    if not later:
        return _("This is the last stop.")
    stops = [names[stop.place] if stop.visit else _("lunch") for stop in later]
    return _("Then: {places}", places=listing(stops, 2))


def _bookings(day: LiveDay, current: Stop, city: City) -> list[str]:
    names = place_names(city, day.trip)
    return [
        _(
            "🎫 Booked: {place} at {time}",
            place=names[stop.place],
            time=local_clock(stop.start, city),
        )
        for stop in day.ahead
        if stop.visit and stop.visit.booked and stop.place != current.place
    ]


def _leave_by(way: WayBack | None, city: City, trip: Trip) -> str | None:
    if way is None:
        return None
    time = both_clocks(way.leave_by, city, trip)
    if way.hop.rides:
        ride = rides_words(way.hop, city)
        words = _(
            "⏰ To get back in time, leave this stop by {time}, for {ride}.", time=time, ride=ride
        )
    else:
        words = _("⏰ To get back in time, leave this stop by {time}.", time=time)
    return lines(
        words,
        None
        if way.safe
        else bold(_("⚠️ If you miss that ride, nothing else gets you back in time.")),
    )
