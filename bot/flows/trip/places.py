"""The list of a city's sights, with what each is to the trip."""

from functools import partial

from bot.chat.screen import Button, Screen, bold, lines, paragraphs
from bot.flows.common.picker import place_label, place_picker
from bot.flows.trip.actions import Open, SetAllOthers
from bot.flows.trip.state import TripState
from bot.flows.trip.wiring import answer, closing_row, typed, view
from bot.language import _
from bot.reading.places import find_places
from bot.wording.terms import place_names
from bot.wording.units import listing
from cities.model import Place
from solver.wishes import role_of

_MARKS = {"must": "★", "outward": "★→", "return": "★←", "skip": "✕"}


@view("places", parent="change")
def places_screen(state: TripState) -> Screen:
    picker = place_picker(
        _listed(state),
        lambda key: Open("place", key, page=state.page),
        lambda n: Open("places", page=n),
        state.page,
        state.query,
        label=partial(_label, state),
    )
    if state.trip.optional is None:
        tool = Button(_("Only my must-sees"), SetAllOthers("skip"))
    else:
        tool = Button(_("Let any other place in"), SetAllOthers("maybe"))
    key = _("★ must-see · ✓ in the plan · ✕ skipped")
    return Screen(
        paragraphs(
            lines(
                bold(_("What do you want to see?")),
                _("Tap a place, or type its name. Unmarked ones go in where they fit."),
                key,
            ),
            _must_sees(state),
        ),
        [*picker, [] if state.query else [tool], closing_row(state)],
    )


@answer(SetAllOthers)
def set_all_others(state: TripState, action: SetAllOthers) -> TripState:
    return state.changing(optional=() if action.role == "skip" else None)


@typed("places")
def find_by_name(state: TripState, words: str) -> TripState | None:
    found = [] if "," in words else find_places(words, _listed(state))
    if len(found) == 1:
        return state.at("place", found[0])
    return state.searching(words) if found else None


def _listed(state: TripState) -> list[Place]:
    sights = (*(pin for pin in state.trip.pins if not pin.is_origin), *state.city.sights)
    return [place for place in sights if place.id != state.trip.origin]


def _label(state: TripState, place: Place) -> str:
    option = state.record.option
    visited = option is not None and any(visit.place == place.id for visit in option.visits)
    mark = _MARKS.get(role_of(state.trip, place.id), "✓" if visited else "")
    return f"{mark} {place_label(place)}".strip()


def _must_sees(state: TripState) -> str:
    trip, names = state.trip, place_names(state.city, state.trip)
    out, back, either = (
        listing(names.of(places), 8) for places in (trip.outward.must, trip.return_.must, trip.must)
    )
    return lines(
        out and _("★→ On the way out: {places}", places=out),
        back and _("★← On the way back: {places}", places=back),
        either and _("★ Must-sees: {places}", places=either),
    )
