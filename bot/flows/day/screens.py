"""The screens of a day besides the next stop: the way back, the warning and the side views."""

from datetime import datetime, timedelta

from bot.chat.keys import key_of
from bot.chat.screen import Button, Screen, bold, grid, lines, paragraphs, shorten
from bot.chat.widgets import back_to
from bot.exports.links import directions
from bot.flows.day.actions import AskLocation, EndDay, IAmAt, Replan, Show, TakeMeBack
from bot.flows.day.moves import HERE, has_fresh_fix
from bot.flows.day.stop_card import stop_card, undo_row
from bot.language import _, ngettext
from bot.wording.day import both_clocks, deadline_text, itinerary, way_back_text
from bot.wording.hops import departure, hop_text
from bot.wording.terms import place_names
from bot.wording.units import clock, duration, listing, local_clock
from cities.model import City
from cities.travel.hop import Hop
from solver.clock import buffer_minutes
from solver.plans import HeadBack, WayBack
from solver.trip import Trip
from storage.days import LiveDay

_SOON = timedelta(minutes=15)
_EXITS_SHOWN = 4
_PLACES_OFFERED = 10


def card(day: LiveDay, city: City, now: datetime) -> Screen:
    stop = day.current
    return stop_card(day, stop, city, now) if stop else _return_card(day, city, now)


def warning(day: LiveDay, city: City, now: datetime) -> Screen:
    """Made from what is stored, so that nothing can hold it up."""
    names = place_names(city, day.trip)
    origin, likeliest = (
        names[day.trip.origin],
        day.ahead[-1].place if day.ahead else day.progress.at,
    )
    last = day.exits.get(likeliest)
    left = last.leave_by - now if last else timedelta()
    if likeliest == day.trip.origin and not day.ahead:
        title = _("⏰ If you are not at {place}, it is time to head back", place=origin)
    elif left <= timedelta():
        title = _("⏰ Leave now for {place}, if you are not on your way", place=origin)
    elif left <= _SOON:
        title = _("⏰ Time to head back to {place}", place=origin)
    else:
        title = _("⏰ It will soon be time to head back to {place}", place=origin)
    text = paragraphs(
        lines(bold(title), deadline_text(city, day.trip)),
        _exit_lines(day, city, now, day.exits, likeliest),
    )
    rows = [
        [
            _directions_home(day, city, last.hop if last else None),
            Button(_("Take me back"), TakeMeBack(), primary=True),
        ],
        [Button(_("📍 I'm at…"), Show("where")), Button(_("I'm back"), Show("end"))],
        [Button(_("‹ Back to the stop"), Show("card"))] if day.current else [],
    ]
    return Screen(text, rows)


def rest_of_day(day: LiveDay, city: City) -> Screen:
    rest = day.rest
    text = paragraphs(
        lines(bold(_("The rest of the day")), deadline_text(city, day.trip)),
        _seen(day, city),
        *(itinerary(city, day.trip, rest) if rest else [_("No more stops: only the way back.")]),
        way_back_text(city, day.trip, rest.way_back) if rest and rest.way_back else None,
    )
    rows = [[Button(_("End the day"), Show("end")), back_to(Show("card"), primary=True)]]
    return Screen(text, rows)


def where(day: LiveDay, city: City) -> Screen:
    names = place_names(city, day.trip)
    known = (
        day.progress.at,
        *(stop.place for stop in day.ahead),
        *day.maybe_at,
        *day.trip.done[::-1],
    )
    places = [place for place in dict.fromkeys(known) if place not in (HERE, day.trip.origin)]
    buttons = (
        Button(shorten(names[place], 32), IAmAt(key_of(place)))
        for place in (*places[:_PLACES_OFFERED], day.trip.origin)
    )
    text = lines(
        bold(_("Where are you?")),
        _("I will plan on from there. Share a live location, and I follow you as you go."),
        _("I keep only your latest position, until the day ends."),
    )
    send = Button(_("📍 Send my location"), AskLocation(), primary=True)
    return Screen(text, [[send], *grid(buttons, 1), [back_to(Show("card"))]])


def ending(in_group: bool) -> Screen:
    if in_group:
        question = _("Is everyone back? Ending the day stops the warnings for the whole group.")
    else:
        question = _("End the day? I will stop warning you about the time.")
    rows = [[back_to(Show("card")), Button(_("End the day"), EndDay(), primary=True)]]
    return Screen(question, rows)


def farewell(day: LiveDay, city: City) -> str:
    return paragraphs(
        bold(_("Your day in {city} is over", city=city.name)),
        _seen(day, city),
        _("I keep no position of yours. Send /plan for another day."),
    )


def changes(before: LiveDay, after: LiveDay, city: City) -> str:
    """How a new plan differs from the one before it. Nothing stands above a call to hurry."""
    if after.returning or (after.head_back and after.head_back.spare < buffer_minutes(after.trip)):
        return ""
    names = place_names(city, after.trip)
    was, is_now = ([stop.place for stop in day.ahead if stop.visit] for day in (before, after))
    accounted_for = {*is_now, *after.trip.done, *after.trip.skip}
    known = after.trip.places(city)
    lost = [place for place in was if place not in accounted_for and place in known]
    wanted = {*after.trip.must, *after.trip.bookings}
    lost.sort(key=lambda place: place not in wanted)
    new = [
        place
        for place in is_now
        if place not in was and place not in before.trip.skip + before.trip.done
    ]
    had_lunch, has_lunch = (bool(day.rest and day.rest.lunch) for day in (before, after))
    bookings = after.trip.bookings
    return lines(
        *(
            _(
                "⚠️ Your booking for {place} at {time} can no longer be kept.",
                place=names[place],
                time=clock(bookings[place]),
            )
            for place in lost
            if place in bookings
        ),
        _("No longer in the plan: {places}.", places=listing(names.of(lost))) if lost else None,
        _("Now in the plan: {places}.", places=listing(names.of(new))) if new else None,
        _("There is no time left for the lunch break.")
        if had_lunch and not (has_lunch or after.progress.had_lunch)
        else None,
    )


def _return_card(day: LiveDay, city: City, now: datetime) -> Screen:
    trip, way = day.trip, day.head_back
    origin = place_names(city, trip)[trip.origin]
    home = day.progress.at == trip.origin
    if home and day.maybe_at:
        title, advice = _("I take you to be at {place}", place=origin), None
    elif home:
        title, advice = _("You are at {place}", place=origin), None
    else:
        title, advice = _("Back to {place}", place=origin), _way_home(day, city, now)
    text = paragraphs(
        None if day.returning else _("No more stops fit."),
        lines(bold(title), advice),
        lines(
            _age_of_position(day, city, now),
            _("Somewhere else? Tell me where with the 📍 button."),
            _exit_lines(day, city, now, _earlier_exits(day)),
        ),
        deadline_text(city, trip),
    )
    rows = [
        [
            _directions_home(day, city, way.hop if way else None, primary=not home),
            Button(_("I'm back"), Show("end"), primary=home),
        ],
        [Button(_("📍 I'm at…"), Show("where")), Button(_("Update the times"), TakeMeBack())],
        [Button(_("See more sights"), Replan())] if day.returning else undo_row(day, city),
    ]
    return Screen(text, rows)


def _age_of_position(day: LiveDay, city: City, now: datetime) -> str | None:
    if day.progress.at != HERE or day.fix is None or has_fresh_fix(day, now):
        return None
    return _("⚠️ That is where you were at {time}.", time=local_clock(day.fix.time, city))


def _earlier_exits(day: LiveDay) -> dict[str, WayBack]:
    """Of the other places where the traveller may be, those that must be left sooner."""
    own = day.exits.get(day.progress.at)
    return {
        place: way for place, way in day.exits.items() if own is None or way.leave_by < own.leave_by
    }


def _directions_home(day: LiveDay, city: City, hop: Hop | None, primary: bool = False) -> Button:
    origin = day.trip.places(city)[day.trip.origin]
    url = directions(origin.point, hop.mode if hop else "walk")
    return Button(_("🧭 Directions"), url=url, primary=primary)


def _way_home(day: LiveDay, city: City, now: datetime) -> str:
    way, start = day.head_back, place_names(city, day.trip)[day.progress.at]
    if way is None:
        return bold(
            _("⚠️ I know no way back from {place}. Set off now, by taxi if need be.", place=start)
        )
    latest = day.exits.get(day.progress.at)
    if latest and latest.leave_by > now:
        margin = way_back_text(city, day.trip, latest)
    else:
        margin = bold(_("Leave now."))
    return lines(
        _("From {place}:", place=start), hop_text(way.hop, city), _arrival(day, way, city), margin
    )


def _arrival(day: LiveDay, way: HeadBack, city: City) -> str:
    assert way.hop.arrives is not None
    time, gap = both_clocks(way.hop.arrives, city, day.trip), duration(abs(way.spare))
    if way.spare < 0:
        return bold(
            _(
                "⚠️ You would arrive at {time}, {gap} too late. Take a taxi, and phone ahead.",
                time=time,
                gap=gap,
            )
        )
    if way.spare < buffer_minutes(day.trip):
        return bold(_("⚠️ You arrive at {time}, with only {gap} to spare.", time=time, gap=gap))
    return _("You arrive at {time}, with {gap} to spare.", time=time, gap=gap)


def _exit_lines(
    day: LiveDay, city: City, now: datetime, exits: dict[str, WayBack], always: str = ""
) -> str:
    names = place_names(city, day.trip)
    by_time = sorted(exits.items(), key=lambda pair: pair[1].leave_by)
    overdue = names.of([place for place, way in by_time if way.leave_by < now])
    in_time = [(place, way) for place, way in by_time if way.leave_by >= now]
    return lines(
        _("• From {place}: leave at once", place=listing(overdue)) if overdue else None,
        *(
            _exit_line(names[place], way, city, day.trip)
            for rank, (place, way) in enumerate(in_time)
            if rank < _EXITS_SHOWN or place == always
        ),
    )


def _exit_line(place: str, way: WayBack, city: City, trip: Trip) -> str:
    time = both_clocks(way.leave_by, city, trip)
    if not way.hop.rides:
        return _("• From {place}: leave by {time}", place=place, time=time)
    ride = departure(way.hop.rides[0], city)
    return _("• From {place}: leave by {time}, for {ride}", place=place, time=time, ride=ride)


def _seen(day: LiveDay, city: City) -> str | None:
    done = place_names(city, day.trip).of(day.trip.done)
    if not done:
        return None
    return ngettext(
        "✓ {count} stop done: {places}",
        "✓ {count} stops done: {places}",
        len(done),
        places=listing(done, 20),
    )
