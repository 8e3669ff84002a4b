"""The plan's stops, one sight's card at a time, each to keep or to drop."""

from bot.chat.keys import key_of
from bot.chat.screen import Button, Screen, inline, paragraphs
from bot.chat.turn import Turn
from bot.chat.widgets import back_to, ticked
from bot.flows.trip.actions import Judge, Open
from bot.flows.trip.plan import with_card
from bot.flows.trip.state import PLAN, TripState
from bot.flows.trip.wiring import answer, view
from bot.language import _
from bot.wording.places import sight_text
from bot.wording.terms import place_name
from bot.wording.units import duration, local_clock
from solver.wishes import Wishes, apply, role_of


async def _while_stops_are_left(turn: Turn, state: TripState) -> TripState:
    option = state.record.option
    if option and state.page < len(option.visits):
        return state.at(
            "stop", state.trip.places(state.city)[option.visits[state.page].place], state.page
        )
    return await with_card(turn, state.at(PLAN))


@view("stop", parent=PLAN, prepare=_while_stops_are_left)
def stop_screen(state: TripState) -> Screen:
    assert state.record.option
    trip, place, page = state.trip, state.place, state.page
    visits, role = state.record.option.visits, role_of(trip, place.id)
    visit, done = visits[page], len(state.record.trip.done)
    turn = inline(
        _("Stop {number} of {total}", number=done + page + 1, total=done + len(visits)),
        local_clock(visit.start, state.city) if visit.start else None,
        duration(visit.minutes),
    )
    verdicts = [
        Button(ticked(_("★ Keep"), role not in ("maybe", "skip")), Judge(key_of(place.id), True)),
        Button(ticked(_("✕ Drop"), role == "skip"), Judge(key_of(place.id), False)),
    ]
    is_last = page + 1 == len(visits)
    to_plan = Button(_("Show the plan"), Open(PLAN), primary=is_last)
    return Screen(
        paragraphs(turn, sight_text(place, state.city, trip.date)),
        [
            [] if place.id in (trip.source, trip.destination) else verdicts,
            [
                back_to(Open("stop", page=page - 1) if page else Open(PLAN)),
                to_plan
                if is_last
                else Button(_("Next ›"), Open("stop", page=page + 1), primary=True),
            ],
            [] if is_last else [to_plan],
        ],
        photo=place.photo,
    )


@answer(Judge)
def judge(state: TripState, action: Judge) -> TripState:
    """The day is planned again only at the end, so the stops keep their numbers meanwhile."""
    place = state.find(action.place)
    if action.keep:
        is_kept = role_of(state.trip, place.id) not in ("maybe", "skip")
        wishes = Wishes(must=() if is_kept else (place.id,))
        said = _("★ {place} stays in.", place=place_name(place))
    else:
        wishes, said = Wishes(skip=(place.id,)), _("✕ {place} is out.", place=place_name(place))
    trip = apply(state.trip, wishes, state.city, state.now)
    return state.editing(trip).saying(said).at("stop", page=state.page + 1)
