"""Setting the travel time between two places."""

from collections.abc import Sequence
from typing import get_args

from bot.chat.keys import key_of
from bot.chat.screen import Button, Row, Screen, bold, lines, paragraphs
from bot.chat.turn import Turn
from bot.chat.widgets import PAGE_SIZE, back_to, paged, ticked
from bot.flows.admin import actions
from bot.flows.admin.places import place_rows
from bot.flows.admin.preview import offer
from bot.flows.admin.wiring import DESTINATION, TIME, details, flow, place_of, show
from bot.language import _
from bot.reading.amounts import read_duration
from bot.reading.places import find_places
from bot.wording.terms import mode_names
from bot.wording.units import distance
from cities.editing.changes import SetTime
from cities.geo.globe import metres_between
from cities.lists.cells import read_minutes
from cities.model import City, GivenMeans, Place

_MOST_METRES_A_MINUTE = {"walk": 85, "transit": 600}


@flow.on(actions.Destinations)
async def list_destinations(turn: Turn, action: actions.Destinations) -> str:
    city, start = await place_of(turn, action.city, action.place)
    nearest = sorted(_others(city, start), key=lambda end: _apart(start, end))
    shown = paged(
        nearest, action.page, lambda to: actions.Destinations(action.city, action.place, to)
    )
    return await _choose(turn, city, start, shown.items, shown.turner)


@flow.message(DESTINATION, "text")
async def search_destinations(turn: Turn) -> str:
    city_key, key = details(turn)
    city, start = await place_of(turn, city_key, key)
    found = find_places(turn.text, _others(city, start))[:PAGE_SIZE]
    every = [Button(_("All places"), actions.Destinations(city_key, key))]
    return await _choose(turn, city, start, found, every)


@flow.on(actions.AskTime)
async def ask_time(turn: Turn, action: actions.AskTime) -> str:
    keys = action.city, action.place, action.other
    city, start, end = await _pair(turn, *keys)
    trip = (start.id, end.id, action.way)
    given = next((t.minutes for t in city.times if (t.from_, t.to, t.mode) == trip), None)
    ways = [
        Button(ticked(mode_names()[way], way == action.way), actions.AskTime(*keys, way))
        for way in get_args(GivenMeans)
    ]
    screen = Screen(
        paragraphs(
            lines(
                bold(f"{start.name} ⇄ {end.name}"),
                _("{distance} apart in a straight line.", distance=distance(_apart(start, end))),
                None if given is None else _("Set to {count} min.", count=f"{given:g}"),
            ),
            _("Type the minutes that it takes. They hold both ways."),
        ),
        [
            ways,
            [] if given is None else [Button(_("Clear it"), actions.ClearTime(*keys, action.way))],
            [back_to(actions.Destinations(action.city, action.place), primary=True)],
        ],
    )
    return await show(turn, screen, TIME, *keys, action.way)


@flow.message(TIME, "text")
async def take_time(turn: Turn) -> str:
    city_key, key, other_key, way = details(turn)
    city, start, end = await _pair(turn, city_key, key, other_key)
    minutes = read_minutes(str(read_duration(turn.text) or turn.text))
    change = SetTime(start=start.id, end=end.id, mode=way, minutes=minutes)
    return await offer(turn, city.id, change, notice=_doubt(start, end, way, minutes))


@flow.on(actions.ClearTime)
async def clear_time(turn: Turn, action: actions.ClearTime) -> str:
    city, start, end = await _pair(turn, action.city, action.place, action.other)
    change = SetTime(start=start.id, end=end.id, mode=action.way, minutes=None)
    return await offer(turn, city.id, change)


def _doubt(start: Place, end: Place, way: str, minutes: float) -> str | None:
    """A slip here shortens the way back of every plan that uses it."""
    metres = _apart(start, end)
    if metres <= minutes * _MOST_METRES_A_MINUTE[way]:
        return None
    warning = _(
        "⚠️ {minutes} min is very little for {distance}. If it is wrong, travellers come back late.",
        minutes=f"{minutes:g}",
        distance=distance(metres),
    )
    return bold(warning)


def _apart(start: Place, end: Place) -> float:
    return metres_between(start.point, end.point)


def _others(city: City, start: Place) -> list[Place]:
    return [place for place in (*city.origins, *city.sights) if place.id != start.id]


async def _pair(turn: Turn, city_key: str, key: str, other_key: str) -> tuple[City, Place, Place]:
    city, start = await place_of(turn, city_key, key)
    return city, start, (await place_of(turn, city_key, other_key))[1]


async def _choose(turn: Turn, city: City, start: Place, ends: Sequence[Place], more: Row) -> str:
    keys = key_of(city.id), key_of(start.id)
    question = (
        _("To which place? You can also type its name.") if ends else _("I found no such place.")
    )
    rows = [
        *place_rows(ends, lambda end: actions.AskTime(*keys, end)),
        more,
        [back_to(actions.OpenPlace(*keys), primary=True)],
    ]
    return await show(turn, Screen(lines(bold(start.name), question), rows), DESTINATION, *keys)
