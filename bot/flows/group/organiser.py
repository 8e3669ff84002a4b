"""Handing the organiser's part over, and taking it over."""

from bot.chat.screen import Button, Screen, bold, grid, lines
from bot.chat.turn import Turn
from bot.chat.widgets import back_to, paged
from bot.flows.group.actions import HandOver, KeepOrganiser, OpenOrganiser, TakeOver
from bot.flows.group.parts import organiser_text
from bot.flows.group.state import OutingState
from bot.flows.group.wiring import flow, may_organise, present, tapped_state, view
from bot.language import _
from cities.base import InputError, text
from storage.groups import Member

_NAMES_SHOWN = 12


@flow.on(OpenOrganiser)
async def open_organiser(turn: Turn, action: OpenOrganiser) -> None:
    await present(turn, (await _in_charge(turn)).at("organiser", action.page))


@view("organiser")
def organiser_screen(state: OutingState) -> Screen:
    others = [member for member in state.voters if not member.organises]
    page = paged(others, state.outing.page, OpenOrganiser, _NAMES_SHOWN)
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


@flow.on(KeepOrganiser)
async def keep_organiser(turn: Turn, action: KeepOrganiser) -> None:
    await present(turn, (await _in_charge(turn)).at(None))


@flow.on(HandOver)
async def hand_over(turn: Turn, action: HandOver) -> None:
    state = await _in_charge(turn)
    heir = next((member for member in state.voters if member.key == action.member), None)
    if heir is None:
        raise InputError(text("That person is no longer in this group."))
    await _appoint(turn, state, heir)


@flow.on(TakeOver)
async def take_over(turn: Turn, action: TakeOver) -> None:
    state = await _in_charge(turn)
    await _appoint(turn, state, state.member(turn.user))


async def _appoint(turn: Turn, state: OutingState, heir: Member) -> None:
    turn.toast(_("{name} organises from now on.", name=heir.name))
    await present(turn, state.led_by(heir).at(None))


async def _in_charge(turn: Turn) -> OutingState:
    state = await tapped_state(turn)
    if not (await may_organise(turn, state) or await turn.is_chat_admin()):
        raise InputError(text("Only the organiser or a chat admin can change who organises."))
    return state
