"""What any chat may send that is no wish: a voice message, or a "no" to the readings on offer."""

from bot.chat.flow import PASS, Flow
from bot.chat.turn import Turn
from bot.flows.typed.actions import Dismiss
from bot.language import _

flow = Flow("typed", chats="any")


@flow.on(Dismiss)
async def dismiss(turn: Turn, action: Dismiss) -> None:
    turn.replace_tapped(_("Nothing has changed."))


@flow.message(None, "voice")
async def voice_message(turn: Turn) -> str | None:
    if turn.is_group and not turn.replies_to_bot:
        return PASS
    turn.say(
        _(
            "I can't listen to voice messages. Type it, or dictate it with the microphone on "
            "your keyboard: “back by 16:30”, “less walking”, “take me back”."
        )
    )
    return None
