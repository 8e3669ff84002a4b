"""The card for the next stop."""

from collections.abc import Iterator

from bot.chat.keys import key_of, on_offer
from bot.chat.screen import (
    Button,
    Row,
    Screen,
    bold,
    grid,
    inline,
    lines,
    link,
    paragraphs,
    shorten,
)
from bot.exports.links import directions
from bot.flows.day.actions import Show, TakeMeBack
from bot.flows.day.answers import GO_ON, MISSED_RIDE, STAY_LONGER, UNDO, leave
from bot.flows.day.keeping import card
from bot.flows.day.state import CARD, DayState
from bot.flows.day.way_back import return_screen, warning_screen
from bot.language import _
from bot.wording.day import deadline_text, opening_spans, spans_text, way_back_text
from bot.wording.hops import hop_text
from bot.wording.taxis import taxi_text
from bot.wording.units import duration, listing, local_clock, money
from cities.model import City, Means, Place
from solver.day.events import Planned
from solver.day.model import Day, Stop
from solver.day.whereabouts import FRESH
from solver.plans import Break, Venue, Visit


@card.view(CARD)
def stop_screen(state: DayState) -> Screen:
    day, city, stop = state.day, state.city, state.day.current
    if not day.started:
        return warning_screen(state)
    if stop is None:
        return return_screen(state, _undo_row(state))
    place, way = day.trip.places(city)[stop.place], day.exits.get(stop.place)
    facts = (_hours(city, stop.visit), _tickets(city, place, stop.visit)) if stop.visit else ()
    others = _other_restaurants(day) if stop.is_lunch and not day.staying else ()
    swap = _("Closed or full? Tap another 🍽 nearby.") if others else None
    text = paragraphs(
        lines(bold(_title(state, stop)), *_way_there(state, stop), _timing(day, stop, city)),
        lines(*facts, swap),
        lines(
            _following(state),
            *_bookings(state, stop),
            way_back_text(city, day.trip, way, here=True) if way else None,
            deadline_text(city, day.trip),
        ),
    )
    rides = [hop for hop in stop.hops if hop.mode != "walk" and not day.staying]
    mode: Means = rides[0].mode if rides else "walk"
    missed = _("No taxi came") if mode == "taxi" else _("I missed the ride")
    is_early = day.staying is None and day.progress.time - state.now > FRESH
    closed = [Button(_("It's closed"), leave("closed"))] if stop.visit else []
    about = [Button(_("About it"), Show("about"))] if stop.visit else []
    rows = [
        [Button(_("Set off now instead"), GO_ON)] if is_early else [],
        [
            Button(_("🧭 Directions"), url=directions(place.point, mode)),
            Button(_("✓ Done"), leave("done"), primary=True),
        ],
        [] if mode == "walk" else [Button(missed, MISSED_RIDE)],
        [Button(_("Skip"), leave("skip")), Button(_("Stay longer"), STAY_LONGER), *closed],
        [Button(shorten(f"🍽 {one.name}", 20), eat_at(key_of(one.place))) for one in others],
        [*about, Button(_("Nearby"), Show("nearby")), Button(_("Take me back"), TakeMeBack())],
        [Button(_("📍 I'm at…"), Show("where")), Button(_("Rest of the day"), Show("rest"))],
        _undo_row(state),
    ]
    return Screen(text, rows)


@card.view("lunch", parent=Show(CARD))
def lunch_screen(state: DayState) -> Screen:
    others = _other_restaurants(state.day)
    buttons = (Button(shorten(f"🍽 {one.name}", 36), eat_at(key_of(one.place))) for one in others)
    if not others:
        return Screen(_("I have no other restaurant to offer. “Nearby” shows what is around you."))
    return Screen(bold(_("Where would you rather have lunch?")), grid(buttons, 1))


@card.answer("Dq")
def eat_at(state: DayState, key: str) -> DayState:
    others = {key_of(other.place): other.place for other in _other_restaurants(state.day)}
    return state.taking(Planned(state.day.trip.but(restaurant=on_offer(others.get(key)))))


def _other_restaurants(day: Day) -> tuple[Venue, ...]:
    """For the lunch that is still to come."""
    return next((stop.pause.others for stop in day.ahead if stop.pause and stop.is_lunch), ())


def _undo_row(state: DayState) -> Row:
    if state.day.passed is None:
        return []
    place = shorten(state.names[state.day.passed.place], 22)
    return [Button(_("↩ Undo: {place}", place=place), UNDO)]


def _title(state: DayState, stop: Stop) -> str:
    place, done = state.names[stop.place], len(state.day.trip.done)
    if stop.visit is None:
        return _break_title(stop.pause, place)
    if state.day.staying:
        return _("Now: {number}. {place}", number=done, place=place)
    return _("Next: {number}. {place}", number=done + 1, place=place)


def _break_title(pause: Break | None, place: str) -> str:
    if pause is None or (pause.kind == "lunch" and pause.venue is None):
        return _("🍽 Lunch near {place}", place=place)
    return {
        "lunch": _("🍽 Lunch: {place}", place=place),
        "dinner": _("🍽 Dinner: {place}", place=place),
        "rest": _("☕ A rest: {place}", place=place),
        "drop_luggage": _("🧳 Leave your bags: {place}", place=place),
        "collect_luggage": _("🧳 Collect your bags: {place}", place=place),
    }[pause.kind]


def _way_there(state: DayState, stop: Stop) -> list[str]:
    if state.day.staying or not stop.hops:
        return []
    first, city = stop.hops[0], state.city
    start = state.names[first.from_]
    if first.leaves and (first.leaves - state.now).total_seconds() > 60:
        leaving = _("From {place} at {time}:", place=start, time=local_clock(first.leaves, city))
    else:
        leaving = _("From {place}:", place=start)
    taxis = (taxi_text(city, state.day.trip, hop) for hop in stop.hops if hop.mode == "taxi")
    return [leaving, *(hop_text(hop, city) for hop in stop.hops), *taxis]


def _timing(day: Day, stop: Stop, city: City) -> str:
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


def _following(state: DayState) -> str:
    later = state.day.ahead if state.day.staying else state.day.ahead[1:]
    stops = [_("lunch") if stop.is_lunch else state.names[stop.place] for stop in later]
    return _("Then: {places}", places=listing(stops, 2)) if later else _("This is the last stop.")


def _bookings(state: DayState, current: Stop) -> Iterator[str]:
    for stop in state.day.ahead:
        if stop.visit and stop.visit.booked and stop.place != current.place:
            place, time = state.names[stop.place], local_clock(stop.start, state.city)
            yield _("🎫 Booked: {place} at {time}", place=place, time=time)
