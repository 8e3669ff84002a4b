"""Where from, which day, back by when and on whose clock: one set of screens for everyone."""

from collections.abc import Callable

from bot.chat.card import Card, Parent
from bot.chat.keys import key_of, with_key
from bot.chat.screen import Button, Screen, grid, inline, lines, paragraphs, shorten, titled
from bot.chat.turn import Turn
from bot.chat.widgets import choices
from bot.flows.trip.actions import SetBack, SetDay, SetMode, SetShipClock, StartFrom
from bot.flows.trip.state import S, TripState
from bot.flows.trip.when import back_rows, day_rows
from bot.language import _
from bot.reading.amounts import read_duration
from bot.reading.lengths import FURTHEST_MINUTES
from bot.reading.places import find_places
from bot.wording.day import deadline_text, marked_local, title
from bot.wording.terms import place_name, place_names, ship_clock_name
from bot.wording.units import duration, local_clock
from cities.base import InputError, text
from cities.index import CityEntry, starts_of
from cities.model import City, Place
from cities.names import fold
from solver.clock import USUAL_LEAVE, leaves_at, shifted, time_of

_STARTS_SHOWN = 6
_CITIES_OFFERED = 12
"""Any other is typed."""
_SHIP_CLOCKS = (0, -120, -60, 60, 120)
_SIGNS = {"port": "🚢", "station": "🚉", "airport": "✈️"}


def ask_where_and_when(
    card: Card[S],
    framed: Callable[[S, Screen], Screen],
    answered: Callable[[S], S],
    parent: Parent[S] = None,
) -> None:
    """Give a card the screens `origin`, `day`, `back` and `ship`, with their answers.

    `framed` adds the flow's own lines and buttons to each, and `answered` goes on from one.
    """

    card.view(*_SCREENS, parent=parent)(lambda state: framed(state, _SCREENS[state.view](state)))
    card.answer(SetMode)(lambda state, action: state.wishing(mode=action.mode))
    card.typed("ship")(lambda _state, words: SetShipClock(_minutes_ahead(words)))

    @card.work(StartFrom)
    async def start_from(turn: Turn, state: S, action: StartFrom) -> S:
        if (city := with_key(action.city, state.cities)) is None:
            raise InputError(text("That city is no longer on offer."))
        state = state.in_city(await turn.cities.latest(city.id))
        if (place := with_key(action.place, state.trip.places(state.city).values())) is None:
            raise InputError(text("That place is not part of this trip's city."))
        return answered(state.wishing(origin=place.id))

    @card.answer(SetDay)
    def set_day(state: S, action: SetDay) -> S:
        typed_before = state.trip.leave if state.trip.date is None else None
        day = {"date": action.day, "leave": typed_before or USUAL_LEAVE}
        return answered(state.wishing(**day) if action.day else state.wishing(now=True))

    @card.answer(SetBack)
    def set_back(state: S, action: SetBack) -> S:
        return answered(state.wishing(back=time_of(action.minute)))

    @card.answer(SetShipClock)
    def set_ship_clock(state: S, action: SetShipClock) -> S:
        back, change = state.trip.back, action.ahead - state.trip.ship_ahead
        if back is None or change >= 0:
            return answered(state.wishing(ship_ahead=action.ahead))
        # On a slower clock the same figure is a later deadline, which must be given as such.
        return state.changing(ship_ahead=action.ahead, back=shifted(back, change)).at("back")


def _origin_screen(state: TripState) -> Screen:
    page = state.paged(_starts(state), _STARTS_SHOWN)
    starts = (
        Button(_label(city, place), StartFrom(key_of(city.id), key_of(place.id)), primary=not n)
        for n, (city, place) in enumerate(page.items)
    )
    guess = _(
        "❓ is my guess: the map does not say where cruise ships dock. Is yours elsewhere?"
        " Send a pin, or type the name of the quay or street."
    )
    question = titled(
        _("Where does your day start and end?"),
        _("Tap a place, type a name, or send a location."),
        guess if any(place.unsure for _city, place in page.items) else None,
    )
    return Screen(question, [*grid(starts, 1), page.turner])


def _label(city: City | CityEntry, start: Place) -> str:
    """With the city's name, unless its own begins with that."""
    name = place_name(start)
    if not f"{fold(name)} ".startswith(f"{fold(city.name)} "):
        name = f"{shorten(city.name, 16)} · {name}"
    sign = "❓" if start.unsure else _SIGNS.get(start.hub or "", "")
    return shorten(f"{sign} {name}".strip(), 38)


def _day_screen(state: TripState) -> Screen:
    city = state.city
    question = titled(
        _("Which day?"),
        _("It is {time} in {city}.", time=local_clock(state.now, city), city=city.name),
        _("You can also type a day and a time, like “15 June 10:30”."),
    )
    start = inline(city.name, place_names(city, state.trip)[state.trip.origin])
    return Screen(paragraphs(start, question), day_rows(city, state.now))


def _back_screen(state: TripState) -> Screen:
    city, trip = state.city, state.trip
    home, so_far = place_names(city, trip)[trip.home], deadline_text(city, trip)
    day = inline(title(city, trip), _("from {time}", time=marked_local(leaves_at(trip), trip)))
    spare = duration(trip.buffer)
    is_no_ship = trip.places(city)[trip.home].hub in ("station", "airport")
    question = titled(
        _("When must you be back at {place}?", place=home),
        _("Give it in ship's time.") if trip.ship_ahead else None,
        _("Tap or type when you must be there. I get you there {time} before that.", time=spare)
        if is_no_ship
        else _(
            "Tap or type your real deadline, such as your ship's all-aboard time. "
            "I get you there {time} before it.",
            time=spare,
        ),
    )
    words = paragraphs(lines(day, so_far and inline(_("So far:"), so_far, separator=" ")), question)
    ship = ship_clock_name(trip.ship_ahead) if trip.ship_ahead else _("Ship's time differs?")
    return Screen(words, [*back_rows(trip), [Button(ship, state.opening("ship"))]])


def _ship_screen(state: TripState) -> Screen:
    clocks = {ahead: ship_clock_name(ahead) for ahead in _SHIP_CLOCKS}
    same, *others = choices(clocks, state.trip.ship_ahead, SetShipClock)
    question = titled(
        _("Is the ship's clock ahead of the city's, or behind it?"),
        _("It is {time} in the city now.", time=local_clock(state.now, state.city)),
        _("For another difference, type it, like “+1:30” or “-30”."),
    )
    return Screen(question, [[same], *grid(others, 2)])


_SCREENS = {
    "origin": _origin_screen,
    "day": _day_screen,
    "back": _back_screen,
    "ship": _ship_screen,
}


def _minutes_ahead(words: str) -> int:
    sign, amount = words.strip()[:1].replace("−", "-"), read_duration(words.strip()[1:])
    if amount is not None and amount <= 12:
        amount *= 60
    if sign not in ("+", "-") or amount is None or amount > FURTHEST_MINUTES:
        raise InputError(text("Type + for ahead or - for behind, then the time, like “+1:30”."))
    return amount if sign == "+" else -amount


def _starts(state: TripState) -> list[tuple[City | CityEntry, Place]]:
    city, origin = state.city, state.trip.origin
    if found := find_places(state.query, (*city.origins, *city.sights)):
        return [(city, place) for place in found[:_STARTS_SHOWN]]
    ours = sorted(starts_of(city), key=lambda place: place.id != origin)
    ranked: list[tuple[int, City | CityEntry, Place]] = [
        (n, city, place) for n, place in enumerate(ours or [state.trip.places(city)[origin]])
    ]
    for other in [] if state.has_city else state.cities.popular(_CITIES_OFFERED):
        ranked += [(n, other, place) for n, place in enumerate(other.starts) if other.id != city.id]
    # Every city's main starting point comes first, then every city's second.
    return [(one, place) for _n, one, place in sorted(ranked, key=lambda start: start[0])]
