"""Questions, answered from the city's data and the plan. None changes anything."""

from collections.abc import Awaitable, Callable
from typing import cast

from bot.chat.screen import bold, inline, lines, link
from bot.chat.turn import Turn
from bot.exports.links import directions
from bot.flows.typed.lookups import nearest, taxi_hop
from bot.flows.typed.subject import Subject
from bot.language import _, language, tell
from bot.planning import look_up_hops
from bot.reading.result import Ask
from bot.wording.day import cost_text, deadline_text, way_back_text
from bot.wording.hops import hop_text
from bot.wording.places import facts_text, hours_text, price_text, sight_text
from bot.wording.terms import place_name
from bot.wording.units import distance, duration, local_clock, money
from bot.wording.weather import weather_text
from bot.wording.wishes import food_name
from cities.amenities import AmenityKind
from cities.model import Place

_MOST_PLACES = 3


async def answer(turn: Turn, ask: Ask, subject: Subject) -> str | None:
    """None for what is not a question."""
    places = [subject.context.place(place) for place in ask.places[:_MOST_PLACES]]
    if (ask.topic, ask.detail) == ("do", "home") and subject.option:
        return _way_back(subject)
    if ask.topic in _LOOKED_UP:
        return await _LOOKED_UP[ask.topic](turn, ask, subject, places)
    if ask.topic in _OF_A_PLACE and places:
        return lines(*(_OF_A_PLACE[ask.topic](place, ask, subject) for place in places))
    if ask.topic not in _OF_THE_PLAN:
        return None
    is_known = subject.option or (subject.context.under_way and ask.topic == "leave_by")
    return _OF_THE_PLAN[ask.topic](subject) if is_known else _no_plan()


def _no_plan() -> str:
    return _("I can tell you that once there is a plan.")


def _about(place: Place, ask: Ask, subject: Subject) -> str:
    card = sight_text(place, subject.city, ask.date or subject.trip.date)
    is_known = place.described(language())[0]
    return lines(
        card, None if is_known else _("I have no description of it."), _in_the_plan(place, subject)
    )


def _hours(place: Place, ask: Ask, subject: Subject) -> str:
    day = ask.date or subject.trip.date or subject.context.here.date()
    hours = hours_text(place, subject.city, day) or _("I know of no opening hours for it.")
    return lines(bold(place_name(place)), hours, _in_the_plan(place, subject))


def _facts(place: Place, ask: Ask, subject: Subject) -> str:
    unknown = ask.topic == "access" and place.step_free is None
    doubt = _("I don't know whether it is step-free.") if unknown else None
    return lines(bold(place_name(place)), facts_text(place, subject.city), doubt)


def _its_turn(place: Place, ask: Ask, subject: Subject) -> str:
    usual = _("Stay {time}", time=duration(subject.trip.stay_at(place)))
    return lines(bold(place_name(place)), _in_the_plan(place, subject) or usual)


def _in_the_plan(place: Place, subject: Subject) -> str | None:
    if subject.option is None or place.id in subject.trip.done or place.is_origin:
        return None
    for visit in subject.option.visits:
        if visit.place == place.id:
            at = local_clock(visit.start, subject.city) if visit.start else None
            return inline(_("In your plan:"), inline(at, duration(visit.minutes)), separator=" ")
    why = next((one.why for one in subject.option.left_out if one.place == place.id), None)
    return _("Left out: {why}.", why=tell(why)) if why else _("It is not in your plan.")


def _stops(subject: Subject) -> list[Place]:
    return (
        [subject.context.place(visit.place) for visit in subject.option.visits]
        if subject.option
        else []
    )


def _tickets(subject: Subject) -> str:
    city = subject.city
    paying = [place for place in _stops(subject) if price_text(place, city) != _("free")]
    return lines(
        *(inline(bold(place_name(place)), facts_text(place, city)) for place in paying),
        cost_text(city, subject.option.cost) if subject.option else None,
        _("I book nothing, and don't know where booking is needed. Each place's site says.")
        if paying
        else _("As far as I know, no stop of this plan charges."),
    )


def _all_hours(subject: Subject) -> str:
    hours = ((one, hours_text(one, subject.city, subject.trip.date)) for one in _stops(subject))
    listed = lines(*(inline(bold(place_name(place)), words) for place, words in hours if words))
    return listed or _("I know of no opening hours for these stops.")


def _all_access(subject: Subject) -> str:
    steps = [place_name(place) for place in _stops(subject) if place.step_free is False]
    return lines(
        _("This route avoids the steps that the map knows of.")
        if subject.trip.step_free
        else _("This route may have steps. Type “step-free” for one without."),
        _("With steps: {places}.", places=", ".join(steps)) if steps else None,
    )


def _leave_by(subject: Subject) -> str:
    way = subject.option.way_back if subject.option else None
    city, trip = subject.city, subject.trip
    return (
        lines(deadline_text(city, trip), way_back_text(city, trip, way) if way else None)
        or _no_plan()
    )


def _way_back(subject: Subject) -> str:
    hops = subject.option.hops[-1:] if subject.option else ()
    return lines(*(hop_text(hop, subject.city) for hop in hops), _leave_by(subject))


async def _distance(turn: Turn, ask: Ask, subject: Subject, places: list[Place]) -> str:
    option, city = subject.option, subject.city
    if not places:
        if option is None:
            return _no_plan()
        walk = _("You walk {distance} in all.", distance=distance(option.walk_metres))
        climb = option.climb_metres
        uphill = (
            _("I have no heights for this city.")
            if climb is None
            else _("{count} m of it is climb.", count=climb)
        )
        return inline(walk, uphill, separator=" ")
    start, end = ([subject.position, *places] if len(places) == 1 else places)[:2]
    hops = await turn.work(look_up_hops, city, subject.trip, start.id, [end.id])
    ways = (
        inline(
            hop_text(hop, city), distance(hop.metres) if hop.mode == "walk" and hop.metres else None
        )
        for hop in hops
    )
    return lines(_between(start, end), lines(*ways) or _("I know no way between them."))


async def _taxi(turn: Turn, ask: Ask, subject: Subject, places: list[Place]) -> str:
    start, end = ([subject.position, *places] if len(places) == 1 else places)[:2] or [
        subject.position if subject.trip.progress else (_stops(subject) or [subject.position])[-1],
        subject.context.place(subject.trip.home),
    ]
    hop = await turn.work(taxi_hop, subject.city, subject.trip, start.id, end.id)
    if hop is None:
        return lines(_between(start, end), _("I know no way by taxi between them."))
    ride = _("🚕 About {time}, with the wait.", time=duration(hop.minutes))
    if hop.fare is None:
        return lines(_between(start, end), ride, _("I don't know the fares here."))
    fare = _("Roughly {amount} for the car.", amount=money(hop.fare, subject.city))
    return lines(_between(start, end), ride, fare)


def _between(start: Place, end: Place) -> str:
    return bold(f"{place_name(start)} → {place_name(end)}")


async def _nearby(turn: Turn, ask: Ask, subject: Subject, places: list[Place]) -> str:
    titles = {
        "toilets": _("Toilets"),
        "water": _("Drinking water"),
        "pharmacy": _("Pharmacy"),
        "cash": _("Cash machine"),
        "taxi": _("Taxi rank"),
        "luggage": _("Left luggage"),
        "cafe": _("Café"),
        "bar": _("Bar"),
        "shop": _("Shop"),
        "hotel": _("Hotel"),
        "restaurant": _("Restaurant"),
    }
    kind = ask.detail if ask.detail in titles and ask.topic == "nearby" else "restaurant"
    food, near = ask.detail if ask.topic == "lunch" else "", [*places, subject.position][0]
    found = await turn.work(nearest, subject.city, near.point, cast(AmenityKind, kind), food)
    home = subject.context.place(subject.trip.home)
    return lines(
        inline(
            bold(titles[kind]), food and food_name(food), _("near {place}", place=place_name(near))
        ),
        *(
            inline(link(one.name or titles[kind], directions(one.point, "walk")), distance(metres))
            for metres, one in found
        ),
        None if found else _("The map shows none there."),
        *(
            (
                inline(_("For the driver:"), bold(inline(home.name, home.address)), separator=" "),
                _("I can't call a taxi for you."),
            )
            if kind == "taxi"
            else ()
        ),
    )


async def _lunch(turn: Turn, ask: Ask, subject: Subject, places: list[Place]) -> str:
    lunch = subject.option and subject.option.lunch
    if lunch and lunch.venue and not (places or ask.detail):
        at = local_clock(lunch.start, subject.city)
        return lines(
            bold(_("🍽 Lunch at {time}: {place}", time=at, place=lunch.venue)),
            *(inline(other.name, distance(other.metres)) for other in lunch.others),
            _("I have no ratings. Type “lunch at” and a name to choose another."),
        )
    stops = _stops(subject)
    midway = [subject.context.place(lunch.place)] if lunch else stops[len(stops) // 2 :][:1]
    return await _nearby(turn, ask, subject, places or ([] if subject.trip.progress else midway))


async def _weather(turn: Turn, ask: Ask, subject: Subject, places: list[Place]) -> str:
    day = ask.date or subject.trip.date or subject.context.here.date()
    weather = turn.services.forecasts.weather(subject.trip.but(date=day), subject.city)
    return weather_text(weather) if weather else _("I have no forecast for that day.")


_OF_A_PLACE: dict[str, Callable[[Place, Ask, Subject], str]] = {
    "about": _about,
    "hours": _hours,
    **dict.fromkeys(("price", "tickets", "access"), _facts),
    **dict.fromkeys(("stay", "why"), _its_turn),
}
_OF_THE_PLAN: dict[str, Callable[[Subject], str]] = {
    "price": _tickets,
    "tickets": _tickets,
    "hours": _all_hours,
    "access": _all_access,
    "leave_by": _leave_by,
    "way_back": _way_back,
}
_LOOKED_UP: dict[str, Callable[[Turn, Ask, Subject, list[Place]], Awaitable[str]]] = {
    "distance": _distance,
    "taxi": _taxi,
    "nearby": _nearby,
    "lunch": _lunch,
    "weather": _weather,
}
