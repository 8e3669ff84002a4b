"""A day as a list of stops, numbered as on its maps."""

from collections.abc import Iterator
from datetime import datetime, time
from itertools import count

from bot.chat.screen import bold, inline, italic, lines, link, paragraphs
from bot.language import _, ngettext, tell
from bot.wording.hops import departure, hop_text, rides_words
from bot.wording.terms import place_name, place_names, style_terms
from bot.wording.units import clock, day_name, duration, local_clock, minutes, money, short_day_name
from cities.model import City
from solver.clock import SMALL_HOURS_END, buffer_minutes, deadline, minutes_between, on_ship_clock
from solver.plans import Break, Cost, LeftOut, Leg, Option, Visit, WayBack
from solver.trip import Trip

_INDENT = "\u2003"
_LEFT_OUT_SHOWN = 3


def day_text(city: City, trip: Trip, option: Option) -> str:
    return paragraphs(
        lines(heading(city, trip), guessed_port_text(city, trip)),
        *itinerary(city, trip, option),
        way_back_text(city, trip, option.way_back) if option.way_back else None,
        cost_text(city, option.cost),
        _left_out_text(city, trip, option.left_out),
    )


def guessed_port_text(city: City, trip: Trip) -> str | None:
    home = trip.places(city)[trip.home]
    doubt = _(
        "❓ The map does not say that cruise ships dock at {place}. If yours is elsewhere, send me"
        " a pin.",
        place=place_name(home),
    )
    return doubt if home.unsure else None


def title(city: City, trip: Trip) -> str:
    return city.name if trip.date is None else f"{city.name} · {day_name(trip.date)}"


def heading(city: City, trip: Trip) -> str:
    return lines(bold(title(city, trip)), deadline_text(city, trip), inline(*style_terms(trip)))


def deadline_text(city: City, trip: Trip) -> str | None:
    last = deadline(trip, city)
    if last is None:
        return None
    time = both_clocks(last, city, trip)
    overnight = trip.date is not None and last.date() > trip.date and last.hour > 0
    back = _("Back by {time}", time=f"{time}, {short_day_name(last.date())}" if overnight else time)
    buffer = buffer_minutes(trip)
    return inline(back, _("{time} safety buffer", time=duration(buffer)) if buffer else None)


def both_clocks(moment: datetime, city: City, trip: Trip) -> str:
    if not trip.ship_ahead:
        return local_clock(moment, city)
    return _(
        "{ship} ship's time ({local} local)",
        ship=clock(on_ship_clock(moment, trip, city)),
        local=local_clock(moment, city),
    )


def deadline_clock(back: time, trip: Trip) -> str:
    """For where both clocks do not fit, and the times around it are local."""
    return _("{time} ship's time", time=clock(back)) if trip.ship_ahead else clock(back)


def itinerary(city: City, trip: Trip, option: Option) -> list[str]:
    """One paragraph for each leg that has a budget, and else one for the whole day."""
    names, numbers = place_names(city, trip), count(len(trip.done) + 1)
    hops = option.hops
    leaves, arrives = (hops[0].leaves, hops[-1].arrives) if hops else (None, None)
    start = _timed(leaves, city, _("Leave {place}", place=names[option.outward.route[0]]))
    if trip.ship_ahead and leaves:
        start = lines(italic(_("These times are local, not ship's time:")), start)
    out = [start, *_leg_lines(city, trip, option.outward, numbers, option.return_)]
    lunch = _lunch_line(city, option.lunch) if option.lunch else None
    end = _timed(arrives, city, _("Back at {place}", place=names[trip.home]))
    back = [*_leg_lines(city, trip, option.return_, numbers), end]
    if trip.outward.minutes is None and trip.return_.minutes is None:
        return [lines(*out, lunch, *back)]
    return [
        lines(_leg_title(_("The way out"), option.outward), *out, lunch),
        lines(_leg_title(_("The way back"), option.return_), *back),
    ]


def way_back_text(city: City, trip: Trip, way: WayBack) -> str:
    leave_by = both_clocks(way.leave_by, city, trip)
    if way.hop.mode == "taxi":
        advice = _("⏰ Leave the last stop by {time}, by taxi.", time=leave_by)
        return lines(bold(advice), without_taxi_text(city, trip, way))
    if way.hop.rides:
        ride = rides_words(way.hop, city)
        advice = _("⏰ Leave the last stop by {time}, for {ride}.", time=leave_by, ride=ride)
    elif way.hop.mode == "walk":
        advice = _("⏰ Leave the last stop by {time}, on foot.", time=leave_by)
    else:
        advice = _("⏰ Leave the last stop by {time}.", time=leave_by)
    if not way.safe:
        danger = _("⚠️ If you miss that ride, nothing else gets you back in time.")
        return lines(bold(advice), bold(danger))
    return lines(bold(advice), _worst_to_miss(city, way), _if_missed(city, way))


def without_taxi_text(city: City, trip: Trip, way: WayBack) -> str:
    other = way.without_taxi
    if other is None or other.leaves is None:
        return bold(_("⚠️ Only a taxi gets you back in time."))
    time = both_clocks(other.leaves, city, trip)
    if other.rides:
        ride = departure(other.rides[0], city)
        return _("Without a taxi, leave by {time}, for {ride}.", time=time, ride=ride)
    return _("Without a taxi, leave by {time}.", time=time)


def cost_text(city: City, cost: Cost) -> str | None:
    known = []
    if cost.entries:
        known.append(_("entry {amount}", amount=money(cost.entries, city)))
    if cost.fares:
        known.append(_("fares {amount}", amount=money(cost.fares, city)))
    total = _("Per person: {amount}", amount=money(cost.total, city)) if known else None
    places, rides = len(cost.unpriced), cost.unpriced_rides
    parts = [
        total,
        *(known if len(known) > 1 else ()),
        ngettext("{count} entry price unknown", "{count} entry prices unknown", places)
        if places
        else None,
        ngettext("{count} fare unknown", "{count} fares unknown", rides) if rides else None,
    ]
    return inline("🎟", inline(*parts), separator=" ") if any(parts) else None


def visit_facts(city: City, visit: Visit) -> list[str]:
    """What the traveller should know about a visit, besides where and when it is."""
    facts = [duration(visit.minutes)]
    if visit.booked:
        facts.append(_("booked"))
    if visit.price:
        facts.append(money(visit.price, city))
    if visit.hours == "assumed":
        facts.append(_("hours assumed"))
    elif visit.hours == "unconfirmed":
        facts.append(_("hours unconfirmed"))
    spans = opening_spans(visit)
    if len(spans) > 1 and visit.hours == "known":
        facts.append(_("open {spans}", spans=spans_text(city, spans)))
    return facts


def opening_spans(visit: Visit) -> tuple[tuple[datetime, datetime], ...]:
    """Without what is left over from the night before."""
    return tuple(
        (opens, shuts)
        for opens, shuts in visit.open
        if visit.start is None or shuts > visit.start or shuts.time() > SMALL_HOURS_END
    )


def spans_text(city: City, spans: tuple[tuple[datetime, datetime], ...]) -> str:
    return ", ".join(f"{local_clock(start, city)}–{local_clock(end, city)}" for start, end in spans)


def left_out_words(city: City, trip: Trip, left_out: LeftOut) -> str:
    return f"{place_names(city, trip)[left_out.place]}: {tell(left_out.why)}"


def _leg_lines(
    city: City, trip: Trip, leg: Leg, numbers: Iterator[int], following: Leg | None = None
) -> Iterator[str]:
    visited_next = following is not None and any(visit.stop == 0 for visit in following.visits)
    names = place_names(city, trip)
    for stop, place in enumerate(leg.route):
        if stop:
            yield hop_text(leg.hops[stop - 1], city, _INDENT)
        visits = [visit for visit in leg.visits if visit.stop == stop]
        for visit in visits:
            if visit.wait:
                yield _INDENT + _("⏳ wait {time}", time=duration(visit.wait))
            yield _visit_line(city, trip, visit, next(numbers))
        ends_day = following is None and stop == len(leg.route) - 1
        ends_leg = following is not None and stop == len(leg.route) - 1
        if visits or not stop or ends_day:
            continue
        if not ends_leg:
            yield italic(_("pass {place}", place=names[place]))
        elif trip.outward.minutes is not None or not (visited_next or place == trip.origin):
            yield italic(_("reach {place}", place=names[place]))


def _visit_line(city: City, trip: Trip, visit: Visit, number: int) -> str:
    place = trip.places(city)[visit.place]
    name = link(place_name(place), place.website) if place.website else place_name(place)
    stop = bold(inline(f"{number}.", name, separator=" "))
    return _timed(visit.start, city, inline(stop, *visit_facts(city, visit)))


def _lunch_line(city: City, lunch: Break) -> str:
    length = duration(minutes_between(lunch.start, lunch.end))
    return _timed(lunch.start, city, inline(bold(_("🍽 Lunch")), length))


def _timed(moment: datetime | None, city: City, what: str) -> str:
    return inline(local_clock(moment, city) if moment else None, what, separator="  ")


def _leg_title(name: str, leg: Leg) -> str:
    if leg.budget is None:
        return inline(bold(name), minutes(leg.minutes))
    return inline(bold(name), _("{used} of {budget} min", used=leg.minutes, budget=leg.budget))


def _worst_to_miss(city: City, way: WayBack) -> str | None:
    """With a change on the way, which ride the fallback is for."""
    missed_at = way.if_missed.leaves if way.if_missed else None
    if len(way.hop.rides) < 2 or missed_at is None:
        return None
    ride = [ride for ride in way.hop.rides if ride.departs <= missed_at][-1]
    return _("The worst one to miss is {departure}.", departure=departure(ride, city))


def _if_missed(city: City, way: WayBack) -> str | None:
    other = way.if_missed
    if other is None or other.arrives is None:
        return None
    time = local_clock(other.arrives, city)
    if other.mode == "walk":
        return _("Miss the ride, and walking gets you back at {time}.", time=time)
    if not other.rides:
        return _("Miss the ride, and the next should get you back by {time}.", time=time)
    ride = rides_words(other, city)
    return _("Miss it, and {ride} gets you back at {time}.", ride=ride, time=time)


def _left_out_text(city: City, trip: Trip, left_out: tuple[LeftOut, ...]) -> str | None:
    if not left_out:
        return None
    shown = [f"• {left_out_words(city, trip, one)}" for one in left_out[:_LEFT_OUT_SHOWN]]
    rest = len(left_out) - len(shown)
    return lines(bold(_("Left out")), *shown, _("and {count} more", count=rest) if rest else None)
