"""All flows as one `ConversationHandler`, whose steps live in the database."""

import warnings
from collections import defaultdict
from collections.abc import Awaitable, Callable, Coroutine, Sequence
from typing import Any

from telegram import Bot, Message, Update
from telegram.ext import (
    ApplicationBuilder,
    BaseHandler,
    CallbackContext,
    CallbackQueryHandler,
    ChatMemberHandler,
    ContextTypes,
    ConversationHandler,
    MessageHandler,
    TypeHandler,
    filters,
)
from telegram.warnings import PTBUserWarning

from bot.chat import defaults
from bot.chat.flow import END, FIRST, PASS, Event, Flow, Handler, MessageKind, Trigger
from bot.chat.incoming import command_in, is_for_the_bot
from bot.chat.turn import Turn
from bot.language import _, languages, speaking

_NO_STEP = ""
_NEW, _EDITED = filters.UpdateType.MESSAGE, filters.UpdateType.EDITED_MESSAGE
_MESSAGES: dict[MessageKind, filters.BaseFilter] = {
    "text": _NEW & filters.TEXT,
    "location": _NEW & (filters.LOCATION | filters.VENUE),
    "document": _NEW & filters.Document.ALL & ~filters.ANIMATION,
    "voice": _NEW & (filters.VOICE | filters.VIDEO_NOTE | filters.AUDIO),
}
_ABSENT = ("left", "kicked")


class _Context(CallbackContext[Any, Any, Any, Any]):
    turn: Turn
    next_step: str | None


class _Jump(Update):
    """An update of our own that puts a person at the step in its text."""


_Handlers = list[BaseHandler[Update, _Context, object]]
_Callback = Callable[[Update, _Context], Coroutine[Any, Any, object]]


class _Steps(dict[object, _Handlers]):
    """Any string is a step, and `name|detail` has the handlers of `name`."""

    def __contains__(self, step: object) -> bool:
        return True

    def get(self, step: object, default: Any = None) -> Any:
        return super().get(str(step).partition("|")[0], default)


class Conversation(ConversationHandler[_Context]):
    """It is lent a person's stored step for one update, and hands back the next.

    So nothing in memory can run ahead of a commit, or outlive /forget. The library's persistence
    would not do: it reads steps only at the start, and cannot take back one of a failed turn.
    """

    def __init__(self, flows: Sequence[Flow], bot: Bot) -> None:
        builder = ApplicationBuilder().bot(bot).updater(None).job_queue(None)
        self._application = builder.context_types(ContextTypes(context=_Context)).build()
        self._routes: dict[Trigger, list[tuple[Flow, Handler]]] = defaultdict(list)
        for flow in flows:
            for trigger, handler in flow.routes:
                self._routes[trigger].append((flow, handler))
        self._urgent_tests = [test for flow in flows for test in flow.urgent_tests]
        steps = {name for kind, name in self._routes if kind in _MESSAGES and name}
        with warnings.catch_warnings():
            # It warns that taps are not tracked by message. Their stamps see to that.
            warnings.simplefilter("ignore", PTBUserWarning)
            super().__init__(
                entry_points=self._at_any_step(),
                states=_Steps({step: self._messages_at(step, None) for step in steps}),
                fallbacks=[
                    *self._messages_at(None),
                    MessageHandler(_NEW & ~filters.StatusUpdate.ALL, _calling(self._stray)),
                ],
                allow_reentry=True,
            )

    async def follow(self, update: Update, turn: Turn, step: str | None) -> str | None:
        """Handle an update at a step, and return the step that follows."""
        chat, user = update.effective_chat, update.effective_user
        if not (chat and user):
            return step
        context = _Context(self._application)
        context.turn, context.next_step = turn, step
        turn.conversation = self

        async def handle(each: Update) -> None:
            if chosen := self.check_update(each):
                await self.handle_update(each, self._application, chosen, context)

        def jump(to: str) -> Update:
            return _Jump(0, Message(0, turn.now, chat, from_user=user, text=to))

        await handle(jump(step or _NO_STEP))
        try:
            await handle(update)
        finally:
            await handle(jump(END))
        return context.next_step or None

    def is_urgent(self, typed: str) -> bool:
        for language in languages():
            with speaking(language):
                if any(test(typed) for test in self._urgent_tests):
                    return True
        return False

    async def remind(self, turn: Turn, step: str | None) -> str | None:
        """Like `follow`, for a reminder."""
        outcome = await self._offer(turn, _action_of(turn))
        return step if outcome in (None, PASS) else None if outcome == END else outcome

    async def act(self, turn: Turn, command: str | None) -> str | None:
        """Handle a command, or else the turn's action, that no update brought."""
        return await self._offer(turn, Trigger("command", command) if command else _action_of(turn))

    async def announce(self, turn: Turn, event: Event) -> None:
        """Tell every flow that listens."""
        for flow, handler in self._routes.get(Trigger("event", event), ()):
            if flow.serves(group=turn.is_group, admin=turn.is_admin):
                await handler(turn)

    def _at_any_step(self) -> _Handlers:
        return [
            TypeHandler(_Jump, _jump),
            CallbackQueryHandler(_calling(self._tap)),
            MessageHandler(_NEW & filters.Regex(r"^\s*/\w"), _calling(self._command)),
            MessageHandler(_EDITED & filters.LOCATION, _calling(self._live_location)),
            MessageHandler(_EDITED & filters.TEXT, _calling(self._edited)),
            MessageHandler(filters.StatusUpdate.LEFT_CHAT_MEMBER, _calling(self._member_left)),
            ChatMemberHandler(self._membership),
        ]

    def _messages_at(self, *steps: str | None) -> _Handlers:
        def handler(kind: MessageKind) -> BaseHandler[Update, _Context, object]:
            async def take(turn: Turn) -> str | None:
                outcome = await self._offer(
                    turn, *(Trigger(kind, step) for step in (FIRST, *steps))
                )
                outcome = await self._stray(turn) if outcome == PASS else outcome
                if kind == "text":
                    await self.announce(turn, "line")
                return outcome

            return MessageHandler(_MESSAGES[kind], _calling(take))

        return [handler(kind) for kind in _MESSAGES]

    async def _tap(self, turn: Turn) -> str | None:
        trigger = _action_of(turn)
        outcome = await self._offer(turn, trigger)
        if outcome != PASS:
            return outcome
        (self._refusal(turn, trigger) or defaults.old_button)(turn)
        return None

    async def _command(self, turn: Turn) -> str | None:
        command = command_in(turn.text)
        if not command:
            return await self._stray(turn)
        if command.addressee and command.addressee.lower() != turn.bot_username.lower():
            return None
        if command.name == "start" and (outcome := await self._link(turn)) != PASS:
            return outcome
        trigger = Trigger("command", command.name)
        if (outcome := await self._offer(turn, trigger)) != PASS:
            return outcome
        # In a group, a bare command may be meant for another bot.
        if command.addressee or not turn.is_group:
            (self._refusal(turn, trigger) or defaults.unknown_command)(turn)
        return None

    async def _link(self, turn: Turn) -> str | None:
        whole = turn.args
        for kind, prefix in self._routes:
            if kind == "link" and prefix and whole.startswith(prefix) and " " not in whole:
                turn.args = whole.removeprefix(prefix)
                if (outcome := await self._offer(turn, Trigger(kind, prefix))) != PASS:
                    return outcome
        turn.args = whole
        return PASS

    async def _live_location(self, turn: Turn) -> str | None:
        outcome = await self._offer(turn, Trigger("event", "live_location"))
        return None if outcome == PASS else outcome

    async def _edited(self, turn: Turn) -> str | None:
        """Most edits are not acted on, since the talk has moved on from their line."""
        if not is_for_the_bot(turn):
            return None
        is_command = command_in(turn.text) is not None
        if not is_command and await self._offer(turn, Trigger("event", "edited")) != PASS:
            turn.is_message = True
            steps = dict.fromkeys((FIRST, turn.step, None))
            if (outcome := await self._offer(turn, *(Trigger("text", s) for s in steps))) != PASS:
                return outcome
        turn.say(_("⚠️ That edit has changed nothing. Send it as a new message."))
        return None

    async def _member_left(self, turn: Turn) -> None:
        if turn.user.id != turn.services.api.id:
            await self.announce(turn, "member_left")

    async def _membership(self, update: Update, context: _Context) -> None:
        change = update.my_chat_member
        assert change
        joined = (
            change.old_chat_member.status in _ABSENT
            and change.new_chat_member.status not in _ABSENT
        )
        if joined and context.turn.is_group:
            await self.announce(context.turn, "added")

    async def _stray(self, turn: Turn) -> str | None:
        defaults.stray_message(turn)
        return None

    async def _offer(self, turn: Turn, *triggers: Trigger) -> str | None:
        for trigger in triggers:
            for flow, handler in self._routes.get(trigger, ()):
                if flow.serves(group=turn.is_group, admin=turn.is_admin):
                    outcome = await handler(turn)
                    if outcome != PASS:
                        return outcome
        return PASS

    def _refusal(self, turn: Turn, trigger: Trigger) -> Callable[[Turn], None] | None:
        """What to say if there are handlers, but none for this person in this chat."""
        flows = [flow for flow, _handler in self._routes.get(trigger, ())]
        if not flows or any(
            flow.serves(group=turn.is_group, admin=turn.is_admin) for flow in flows
        ):
            return None
        if any(flow.serves(group=turn.is_group, admin=True) for flow in flows):
            return defaults.not_an_admin
        return defaults.wrong_chat


def _action_of(turn: Turn) -> Trigger:
    return Trigger("action", turn.action.code if turn.action else None)


def _calling(handler: Callable[[Turn], Awaitable[str | None]]) -> _Callback:
    async def callback(_update: Update, context: _Context) -> object:
        outcome = await handler(context.turn)
        if outcome is not None:
            context.next_step = None if outcome == END else outcome
        return ConversationHandler.END if outcome == END else outcome

    return callback


async def _jump(update: Update, _context: _Context) -> object:
    assert update.message
    return ConversationHandler.END if update.message.text == END else update.message.text
