"""Where the day starts and ends: the first screen of every trip."""

from bot.chat.keys import key_of, with_key
from bot.chat.screen import Button, Screen, bold, grid, italic, lines, paragraphs
from bot.chat.turn import Turn
from bot.chat.widgets import back_to, paged
from bot.flows.common.where import city_around, from_pin, start_label, starting_points, starts_of
from bot.flows.trip.actions import AskForPin, Guide, Open, PaperExample, StartAt, StartFrom
from bot.flows.trip.fresh import PAPER_TRIP, in_city, new_state
from bot.flows.trip.legs import on_the_clock, with_usual_legs
from bot.flows.trip.roles import starting_from
from bot.flows.trip.state import GUIDED, PLAN, QUICK, TripState
from bot.flows.trip.wiring import answer, back_row, current_state, flow, present, tapped_state, view
from bot.language import _
from bot.reading.places import find_places
from bot.wording.terms import place_name
from cities.base import InputError, text
from cities.model import City, Place, Point

_STARTS_SHOWN = 6


@view("origin", parent="times")
def origin_screen(state: TripState) -> Screen:
    bookmark = state.bookmark
    page = paged(
        _starts(state),
        bookmark.page,
        lambda n: Open("origin", bookmark.place, page=n),
        _STARTS_SHOWN,
    )
    starts = (
        Button(
            start_label(city, place), StartFrom(key_of(city.id), key_of(place.id)), primary=not n
        )
        for n, (city, place) in enumerate(page.items)
    )
    is_first = state.record.plan is None
    narrowed = is_first and bool(bookmark.place or bookmark.query)
    guide = Button(_("Quick plan") if state.guided else _("Step by step"), Guide(not state.guided))
    return Screen(
        _welcome(state) if is_first and not narrowed else _question(),
        [
            *grid(starts, 1),
            page.turner,
            [Button(_("📍 From a pin"), AskForPin()), *([guide] if is_first else [])],
            [Button(_("The paper's Bari example"), PaperExample())]
            if state.demo and is_first and not narrowed
            else [],
            [back_to(Open("origin"))] if narrowed else back_row(state),
        ],
    )


@answer(StartFrom)
def start_from(state: TripState, action: StartFrom) -> TripState:
    city = with_key(action.city, state.cities)
    if city is None or not city.places:
        raise InputError(text("That city is no longer on offer."))
    state = in_city(state, city)
    return _started(state.editing(starting_from(state.trip, state.find(action.place).id)))


@answer(Guide)
def guide(state: TripState, action: Guide) -> TripState:
    trip = (
        state.trip
        if action.step_by_step
        else on_the_clock(state.trip.but(source=None, destination=None))
    )
    return state.editing(trip).asking(GUIDED if action.step_by_step else QUICK)


@answer(PaperExample)
def paper_example(state: TripState, action: PaperExample) -> TripState:
    city = next(city for city in state.cities if city.id == PAPER_TRIP.city)
    return state.starting_over(PAPER_TRIP, city).noting(questions=()).at(PLAN)


@flow.on(AskForPin)
async def ask_for_pin(turn: Turn, action: AskForPin) -> str | None:
    state = await tapped_state(turn)
    if state is None:
        return None
    step = await present(turn, state)
    turn.ask_location(_("Send your location, or use 📎 to drop a pin on your hotel or pier."))
    return step


@flow.message(None, "location")
async def pin_sent(turn: Turn) -> str | None:
    assert turn.location
    state = await current_state(turn) or await new_state(turn)
    if state.view == "origin":
        return await present(turn, _at_pin(state, turn.location, turn.location_name))
    # The origin is also where the traveller must be back, so it never moves unasked.
    city_around(turn.location, state.cities)
    start = StartAt(round(turn.location.lat, 5), round(turn.location.lon, 5))
    button = Button(_("Start and end here"), start, primary=True)
    turn.say(Screen(_("Shall the day start and end at this spot?"), [[button]]))
    return None


@flow.on(StartAt)
async def start_at(turn: Turn, action: StartAt) -> str:
    state = await current_state(turn) or await new_state(turn)
    return await present(turn, _at_pin(state, Point(action.lat, action.lon), ""))


def _at_pin(state: TripState, point: Point, name: str) -> TripState:
    state = in_city(state, city_around(point, state.cities))
    return _started(state.editing(from_pin(state.trip, point, name)).at("origin"))


def _started(state: TripState) -> TripState:
    if state.guided or state.two_legs:
        state = state.editing(with_usual_legs(state.trip, state.city))
    return state.answered(otherwise="times")


def _starts(state: TripState) -> list[tuple[City, Place]]:
    city = state.city
    if found := find_places(state.bookmark.query, (*city.origins, *city.sights)):
        return [(city, place) for place in found[:_STARTS_SHOWN]]
    if state.bookmark.place or state.record.plan:
        starts = [(city, place) for place in starts_of(city)]
    else:
        starts = starting_points(state.cities)
    usual = (city.id, state.trip.origin)
    return sorted(starts, key=lambda start: (start[0].id, start[1].id) != usual) or [
        (city, state.trip.places(city)[state.trip.origin])
    ]


def _question() -> str:
    return lines(
        bold(_("Where does your day start and end?")),
        _("Tap a place, type a name, or send a location."),
    )


def _welcome(state: TripState) -> str:
    if state.guided:
        return paragraphs(
            _("Step by step: two legs, each with a time limit of its own."), _question()
        )
    city = state.city
    sight = place_name(city.sights[0]) if city.sights else ""
    example = _("{city} tomorrow 9-16:30, {sight}, on foot", city=city.name, sight=sight)
    return paragraphs(
        _("👋 I plan your day in a city, and get you back in time."),
        _question(),
        lines(_("Or say it all in one line:"), italic(example)),
    )
