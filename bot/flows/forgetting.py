"""/forget: deleting all that is kept of a person."""

from collections.abc import Sequence
from functools import partial

from bot.chat.actions import Action
from bot.chat.flow import END, Flow
from bot.chat.screen import Button, Screen
from bot.chat.turn import Turn
from bot.flows.personal import CARD
from bot.language import _
from cities.base import text
from storage import ownership


class Forget(Action, code="Rf"):
    pass


class Keep(Action, code="Rk"):
    pass


def forgetting_flow(others: Sequence[Flow]) -> Flow:
    """`others` may each have something to do first. See `Flow.forgetting`."""
    flow = Flow("forgetting")
    flow.command("forget", menu=text("Delete my data"))(_ask)
    flow.on(Keep)(_keep)
    flow.on(Forget)(partial(_forget, others))
    return flow


async def _ask(turn: Turn) -> None:
    question = _(
        "Delete your trips, places, preferences, position, reminders and your votes in groups? "
        "This cannot be undone, and on a day under way I will no longer warn you when to head back."
    )
    buttons = [
        [Button(_("Delete my data"), Forget(), primary=True)],
        [Button(_("Keep it"), Keep())],
    ]
    await turn.show(CARD, Screen(question, buttons))


async def _keep(turn: Turn, action: Keep) -> None:
    await turn.show(CARD, Screen(_("Nothing was deleted. Go on where you were, or send /plan.")))


async def _forget(others: Sequence[Flow], turn: Turn, action: Forget) -> str:
    for other in others:
        for handler in other.listeners("forgetting"):
            await handler(turn)
    await ownership.forget_person(turn.tx, turn.user.id)
    turn.replace_tapped(_("Done: your data is deleted. Send /start whenever you want a new day."))
    return END
