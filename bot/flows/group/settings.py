"""The frame at a glance, for the organiser to change while the others vote."""

from bot.chat.screen import Button, Screen, grid, paragraphs
from bot.chat.widgets import ticked
from bot.flows.group.actions import AskToType, Open, SetLunch, SetMode
from bot.flows.group.parts import back_button, frame_text, organiser_button, organiser_text
from bot.flows.group.state import OutingState
from bot.flows.group.wiring import organisers_answer, view
from bot.language import _
from bot.wording.terms import mode_names
from solver.trip import Lunch


@view("settings")
def settings_screen(state: OutingState) -> Screen:
    trip = state.frame
    modes = [Button(ticked(name, m == trip.mode), SetMode(m)) for m, name in mode_names().items()]
    lunch = Button(ticked(_("Lunch break"), trip.lunch is not None), SetLunch(trip.lunch is None))
    return Screen(
        paragraphs(
            frame_text(state),
            organiser_text(state),
            _("Tap what to change, or reply with it, like “from 10:30” or “relaxed”."),
        ),
        [
            [
                Button(_("Start"), Open("origin")),
                Button(_("Day"), Open("day")),
                Button(_("Back by"), Open("back")),
            ],
            *grid([*modes, lunch], 2),
            [back_button(primary=True), Button(_("Type it"), AskToType()), organiser_button()],
        ],
    )


@organisers_answer(SetMode)
def set_mode(state: OutingState, action: SetMode) -> OutingState:
    return state.noting(frame=state.frame.but(mode=action.mode))


@organisers_answer(SetLunch)
def set_lunch(state: OutingState, action: SetLunch) -> OutingState:
    return state.noting(frame=state.frame.but(lunch=Lunch() if action.on else None))
