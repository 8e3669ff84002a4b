"""Handing the organiser's part over, and taking it over."""

from bot.chat.screen import Button, Screen, bold, grid, lines
from bot.chat.turn import Turn
from bot.chat.widgets import back_to, paged
from bot.flows.group.actions import HandOver, KeepOrganiser, OpenOrganiser, TakeOver
from bot.flows.group.parts import organiser_text
from bot.flows.group.state import OutingState
from bot.flows.group.wiring import answer, may_organise, tapped_state, view
from bot.language import _
from cities.base import InputError, text
from solver.group.outing import Member

_NAMES_SHOWN = 12


async def _in_charge(turn: Turn) -> OutingState:
    state = await tapped_state(turn)
    if not (await may_organise(turn, state) or await turn.is_chat_admin()):
        raise InputError(text("Only the organiser or a chat admin can change who organises."))
    return state


@answer(OpenOrganiser, _in_charge)
def open_organiser(state: OutingState, action: OpenOrganiser) -> OutingState:
    return state.at("organiser", action.page)


@view("organiser")
def organiser_screen(state: OutingState) -> Screen:
    others = [member for member in state.voters if not member.organises]
    page = paged(others, state.page, OpenOrganiser, _NAMES_SHOWN)
    return Screen(
        lines(
            bold(_("Who organises?")),
            organiser_text(state),
            _("The organiser can hand over to anyone who has voted. A chat admin can take over."),
        ),
        [
            *grid((Button(member.name or "…", HandOver(member.key)) for member in page.items), 2),
            page.turner,
            [
                back_to(KeepOrganiser(), primary=True),
                Button(_("I take over"), TakeOver()),
            ],
        ],
    )


@answer(KeepOrganiser, _in_charge)
def keep_organiser(state: OutingState, action: KeepOrganiser) -> OutingState:
    return state.at(None)


@answer(HandOver, _in_charge)
def hand_over(state: OutingState, action: HandOver) -> OutingState:
    heir = next((member for member in state.voters if member.key == action.member), None)
    if heir is None:
        raise InputError(text("That person is no longer in this group."))
    return _appointing(state, heir)


@answer(TakeOver, _in_charge)
def take_over(state: OutingState, action: TakeOver) -> OutingState:
    return _appointing(state, state.me)


def _appointing(state: OutingState, heir: Member) -> OutingState:
    return state.led_by(heir).at(None).toasting(_("{name} organises from now on.", name=heir.name))
