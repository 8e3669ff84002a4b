"""One turn, in one transaction: the step, the handler's writes and its messages, or none."""

import hmac
import time
from collections.abc import Awaitable, Callable
from dataclasses import dataclass
from datetime import timedelta

from telegram import Update

from bot.chat import incoming
from bot.chat.actions import decode
from bot.chat.conversation import Conversation
from bot.chat.render import units
from bot.chat.services import Services
from bot.chat.turn import Turn, User
from bot.delivery.answers import MAX_TOAST, Answer
from bot.language import closest, speaking, tell
from bot.ops.alerts import Alerts
from bot.workers.pool import WorkerLostError
from cities.base import InputError, Text, text
from storage import chats, inbox, reminders
from storage.chats import Chat
from storage.database import StorageUnavailableError, Transaction
from storage.reminders import Reminder

DAILY = "daily"
"""The key and the action of the reminder behind `Flow.daily`."""
_REMINDER_ATTEMPTS = 3
_EDITABLE = timedelta(days=2)
"""Telegram lets nobody edit an older message."""

_FAILED = text("Something went wrong on my side, and nothing was changed. Please try again.")
_TOO_SLOW = text(
    "I couldn't finish working that out, and nothing was changed. Please try again, "
    "with fewer places if it happens twice."
)


@dataclass
class Turns:
    services: Services
    conversation: Conversation
    alerts: Alerts

    async def take_update(self, chat_id: int, update: Update, answer: Answer | None) -> None:
        """Raises only StorageUnavailableError, and then nothing was done."""

        async def run(handle: Callable[[Turn], Awaitable[None]]) -> None:
            async with self.services.database.transaction() as tx:
                turn = Turn(
                    self.services, tx, chat_id, incoming.speaker(update), self.services.clock()
                )
                turn.answer = answer
                incoming.fill(turn, update)
                turn.urgent = bool(turn.action and turn.action.urgent)
                inbox.mark_handled(tx, update.update_id)
                if not await _note_line(turn, update):
                    return
                with speaking(await _note_chat(turn, update)):
                    await handle(turn)
                    _give_toast(turn)

        async def follow(turn: Turn) -> None:
            step = await _load_step(turn)
            _save_step(turn, step, await self.conversation.follow(update, turn, step))

        if failure := await self._attempt(run(follow)):

            async def explain(turn: Turn) -> None:
                # Live locations and service messages come unasked, and so would the apology.
                if turn.is_message or turn.answer:
                    turn.toast(tell(failure), alert=True)

            if await self._attempt(run(explain), counted=False):
                await self.discard(update.update_id)

    async def take_reminder(self, reminder: Reminder) -> None:
        """Nobody is there to tap again, so one that fails is tried again."""
        failure = _FAILED
        for _ in range(_REMINDER_ATTEMPTS):
            if not (cause := await self._attempt(self._remind(reminder))):
                return
            failure = cause
        async with self.services.database.transaction() as tx:
            reminders.cancel(tx, reminder.chat_id, reminder.key)
            turn = self._unprompted(tx, reminder)
            if reminder.action != DAILY:
                turn.urgent = True
                with speaking(await turn.chat_language()):
                    turn.say(tell(_missed_reminder(failure)))

    async def discard(self, update_id: int) -> None:
        async with self.services.database.transaction() as tx:
            inbox.mark_handled(tx, update_id)

    async def _remind(self, reminder: Reminder) -> None:
        chat_id = reminder.chat_id
        async with self.services.database.transaction() as tx:
            # A turn that came first may have moved or cancelled it.
            if await reminders.load(tx, chat_id, reminder.key) != reminder:
                return
            reminders.cancel(tx, chat_id, reminder.key)
            turn = self._unprompted(tx, reminder)
            with speaking(await turn.chat_language()):
                if tap := decode(reminder.action):
                    turn.action, turn.stamp = tap
                    turn.urgent = tap.action.urgent
                    step = await _load_step(turn)
                    _save_step(turn, step, await self.conversation.remind(turn, step))
                elif reminder.action == DAILY and turn.is_admin:
                    reminders.save(tx, chat_id, DAILY, None, turn.now + timedelta(days=1), DAILY)
                    await self.conversation.announce(turn, "daily")

    def _unprompted(self, tx: Transaction, reminder: Reminder) -> Turn:
        owner = User(max(reminder.chat_id, 0), "")
        now = self.services.clock()
        return Turn(self.services, tx, reminder.chat_id, owner, now, thread_id=reminder.thread_id)

    async def _attempt(self, work: Awaitable[None], *, counted: bool = True) -> Text | None:
        """What to tell the person, if it fails."""
        started, failure, outcome = time.monotonic(), None, "handled"
        try:
            await work
        except StorageUnavailableError:
            raise
        except InputError as error:
            failure = error.message
        except Exception as error:
            self.alerts.report("handling an update", error)
            failure = _TOO_SLOW if isinstance(error, WorkerLostError) else _FAILED
            outcome = "failed"
        if counted:
            self.services.metrics.updates.labels(outcome).inc()
            self.services.metrics.turn_seconds.observe(time.monotonic() - started)
        return failure


def _missed_reminder(failure: Text) -> Text:
    is_our_fault = failure in (_FAILED, _TOO_SLOW)
    return text(
        "⚠️ I had a reminder for you now, and could not give it. {cause} "
        "If you are out, check the time against your plan: it may be time to head back.",
        cause=text("Something went wrong on my side.") if is_our_fault else failure,
    )


async def _note_line(turn: Turn, update: Update) -> bool:
    """False for an edit that left the text as it was, which is how a reaction may arrive."""
    message = update.message or update.edited_message
    if not (message and message.text and incoming.is_for_the_bot(turn)):
        return True
    # With the token as its key, a short line cannot be guessed from the database.
    line = f"{message.id} {message.text}".encode(errors="replace")
    mark = hmac.digest(turn.services.api.token.encode(), line, "sha256")
    expires = message.date + _EDITABLE
    if update.edited_message and (
        expires <= (turn.sent or turn.now)
        or mark == await inbox.load_mark(turn.tx, turn.chat_id, message.id)
    ):
        return False
    inbox.save_mark(turn.tx, turn.chat_id, message.id, turn.user.id, mark, expires)
    return True


async def _note_chat(turn: Turn, update: Update) -> str:
    """Record that the chat is in use, and return its language.

    A private chat follows Telegram's setting. A group shares its cards, so it keeps the first.
    """
    chat = await chats.load_chat(turn.tx, turn.chat_id)
    code = update.effective_user.language_code if update.effective_user else None
    if not chat or (code and not chat.language_chosen and not turn.is_group):
        chat = Chat(closest(code), language_chosen=False)
    if update.message or update.callback_query:
        chats.save_chat(turn.tx, turn.chat_id, chat, turn.now)
    return chat.language


async def _load_step(turn: Turn) -> str | None:
    step = await chats.load_step(turn.tx, turn.chat_id, turn.user.id)
    if step is None and turn.is_anonymous and turn.replies_to_bot:
        # An anonymous admin taps as themselves, and then replies as the group.
        step = await chats.load_step(turn.tx, turn.chat_id, None)
    if step:
        turn.step, _, turn.step_detail = step.partition("|")
    return step


def _save_step(turn: Turn, old: str | None, new: str | None) -> None:
    if new != old or (new and turn.is_group):
        chats.save_step(turn.tx, turn.chat_id, turn.user.id, new, turn.now)


def _give_toast(turn: Turn) -> None:
    if turn.answer and units(turn.toasted) > MAX_TOAST and turn.alerted and not turn.is_group:
        turn.answer.give()
    turn.acknowledge()
    # In a group a late notice to one voter would only be noise to the rest.
    is_only_reply = not turn.has_replied and not (turn.is_group and turn.answer)
    if turn.toasted and (turn.alerted or is_only_reply):
        turn.say(turn.toasted)
