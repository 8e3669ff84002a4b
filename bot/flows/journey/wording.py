"""A journey in words: its table, and how each day stands."""

from bot.chat.screen import bold, inline, italic, lines, shorten
from bot.flows.journey.state import JourneyState
from bot.flows.towns.requests import country_name
from bot.language import _, language, ngettext, tell
from bot.wording.day import deadline_clock
from bot.wording.terms import place_names
from bot.wording.units import clock, listing, short_day_name
from solver.clock import leaves_by_ship_clock, minute_of, shifted
from solver.journeys.calls import OVERNIGHT_BACK, SMALL_HOURS_END, TENDER_MINUTES, Call


def day_label(state: JourneyState, call: Call) -> str:
    when = when_text(state, call)
    return when if state.journey.stay else shorten(f"{when} · {call.name}", 32)


def journey_title(state: JourneyState) -> str:
    journey = state.journey
    span = f"{when_text(state, journey.calls[0])} – {when_text(state, journey.calls[-1])}"
    name = journey.calls[0].name if journey.stay else _("Your cruise")
    return " · ".join(filter(None, (name, span, other_year(state))))


def other_year(state: JourneyState) -> str | None:
    """Dates without a year that have passed are taken for next year's, which must be seen."""
    first = state.journey.first
    return str(first.year) if first and first.year != state.now.year else None


def day_text(state: JourneyState, call: Call) -> str:
    return lines(printed_text(state, call), _status_text(state, call))


def beyond_text(call: Call) -> str | None:
    words = _(
        "I plan {port}, where the ship docks. {city} is beyond what I can plan a safe return from.",
        port=call.name,
        city=call.famous,
    )
    return words if call.famous else None


def how_to_type(state: JourneyState) -> str | None:
    return _("To type, reply to this card.") if state.is_group else None


def when_text(state: JourneyState, call: Call) -> str:
    if state.journey.first is None:
        return _("Day {number}", number=call.offset + 1)
    return short_day_name(state.journey.date_of(call))


def printed_text(state: JourneyState, call: Call) -> str:
    kinds = {
        "sea": _("at sea"),
        "boarding": _("boarding day"),
        "landing": _("end of the cruise"),
        "aboard": _("no day ashore"),
    }
    name = f"{call.name} / {call.other}" if call.other else call.name
    if state.journey.stay:
        return bold(when_text(state, call))
    if call.kind != "ashore":
        return inline(when_text(state, call), name, italic(kinds[call.kind]))
    arrive = "" if call.arrive is None else clock(call.arrive)
    depart = (
        _("overnight") if call.overnight else "?" if call.depart is None else clock(call.depart)
    )
    # An itinerary's time may be all aboard or the last tender.
    aboard = None if call.aboard is None else _("deadline {time}", time=clock(call.aboard))
    is_next_day = call.depart is not None and call.depart < SMALL_HOURS_END
    times = f"{arrive} → {depart}{' (+1)' * is_next_day}".strip()
    return inline(
        when_text(state, call), bold(name), times, aboard, _("tender") if call.tender else None
    )


def _status_text(state: JourneyState, call: Call) -> str | None:
    trouble = f"⚠️ {tell(call.trouble)}" if call.trouble else None
    if call.id not in state.records:
        is_coming = call.kind == "ashore" and not call.settled
        return trouble or (
            _("⏳ Getting its map. I'll tell you when it is planned.") if is_coming else None
        )
    day = state.day(call.id)
    trip, option, entry = day.trip, day.record.option, state.cities.get(day.trip.city)
    home = next(
        (p for p in (*trip.pins, *(entry.starts if entry else ())) if p.id == trip.home), None
    )
    # With a tender, the place that is named is the quay, and so is the time.
    ends = [shifted(trip.back, -trip.tender_minutes), trip.last_tender] if trip.back else []
    due = min(
        filter(None, ends),
        key=lambda end: minute_of(shifted(end, -minute_of(leaves_by_ship_clock(trip)))),
        default=None,
    )
    back = deadline_clock(due, trip) if due else "?"
    facts = inline(
        ngettext("{count} sight", "{count} sights", len(day.sights)),
        bold(_("Back by {time}", time=back)),
        home.called(language()) if home else None,
        # The itinerary named no country, so a namesake must be plain to see.
        country_name(entry.country) if entry and not (call.country or state.city) else None,
        None if not entry or entry in state.cities.named(call.name) else entry.called(language()),
    )
    notes = (
        call.overnight
        and trip.back == OVERNIGHT_BACK
        and _("The ship stays, so that time is my choice."),
        call.tender
        and trip.tender_minutes == TENDER_MINUTES
        and _(
            "I assume {count} min by tender. Ask when the last one leaves.", count=TENDER_MINUTES
        ),
        home
        and home.unsure
        and _("❓ That berth is my guess. If yours is elsewhere, send me a pin."),
        beyond_text(call),
        option and option.dropped and _("Not every must-see fits. Open the day for exchanges."),
    )
    sights = listing(place_names(state.city, trip).of(day.sights), 5) if state.city else None
    return lines(facts, sights, trouble, *(italic(note) for note in notes if isinstance(note, str)))
