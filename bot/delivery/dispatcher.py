"""The inbox at work: one update at a time in each chat, and chats side by side.

A turn that waits for planning gives way to an urgent one of its chat, and is run again after it.
"""

import asyncio
import json
import logging
import time
from collections.abc import Awaitable, Callable, Iterable
from contextlib import suppress
from dataclasses import dataclass, field
from functools import partial
from typing import Any

from telegram import Update

from bot.chat import incoming, render
from bot.chat.actions import decode
from bot.chat.services import Services
from bot.delivery.answers import Answer, Answers
from bot.delivery.pacing import Pacing
from bot.delivery.right_of_way import GaveWay
from bot.delivery.tasks import ChatLocks, Tasks
from bot.delivery.turns import Turns
from bot.language import _, speaking
from storage import inbox, ownership, reminders
from storage.database import StorageUnavailableError
from storage.reminders import Reminder

log = logging.getLogger(__name__)

_NO_CHAT = 0


@dataclass
class Dispatcher:
    services: Services
    turns: Turns
    answers: Answers
    pacing: Pacing
    tasks: Tasks
    busy_since: dict[int, float] = field(default_factory=dict)
    """When each chat's current turn began."""
    cannot_store: bool = False
    _replayed: asyncio.Event = field(default_factory=asyncio.Event)
    _locks: ChatLocks = field(default_factory=ChatLocks)
    _accepting: asyncio.Lock = field(default_factory=asyncio.Lock)
    _moved: dict[int, int] = field(default_factory=dict)
    _reminding: set[Reminder] = field(default_factory=set)
    _told_of_delay: set[int] = field(default_factory=set)

    async def replay(self) -> None:
        """Take up what was left unhandled at the last stop."""
        tx = self.services.database.transaction()
        self._moved = await ownership.moved_chats(tx)
        for content in await inbox.unhandled(tx):
            self._start(json.loads(content))
        self._replayed.set()

    async def accept(self, updates: Iterable[dict[str, Any]]) -> None:
        """Store updates and start on them. Once this returns, they may be confirmed."""
        by_id = {update["update_id"]: _trimmed(update) for update in updates}
        contents = {update_id: json.dumps(update) for update_id, update in by_id.items()}
        await self._replayed.wait()
        async with self._accepting:
            try:
                async with self.services.database.transaction() as tx:
                    new = await inbox.add(tx, contents, self.services.clock())
            except StorageUnavailableError as error:
                for update in by_id.values():
                    self._explain_delay(self._parse(update), error)
                raise
            if new:
                self._storage_works()
            for update_id in new:
                self._start(by_id[update_id])

    async def fire_reminders(self) -> None:
        due = await reminders.due(self.services.database.transaction(), self.services.clock())
        for reminder in due:
            if reminder not in self._reminding:
                self._reminding.add(reminder)
                self.tasks.start(self._remind(reminder))

    async def move_chat(self, old_id: int, new_id: int) -> None:
        """Follow a group that became a supergroup. A second notice changes nothing."""
        async with self._locks[new_id]:
            await self.pacing.when_stored(lambda: self._move(old_id, new_id))

    async def _move(self, old_id: int, new_id: int) -> None:
        if old_id == new_id:
            return
        async with self._locks[old_id]:
            if old_id not in self._moved:
                async with self.services.database.transaction() as tx:
                    await ownership.move_chat(tx, old_id, new_id)
                self._moved[old_id] = new_id
        self.services.sender.wake(new_id)

    def _start(self, raw: dict[str, Any]) -> None:
        update = self._parse(raw)
        chat = update and update.effective_chat
        chat_id = chat.id if chat and chat.type != chat.CHANNEL else _NO_CHAT
        query = update and update.callback_query
        answer = self.answers.expect(query.id, chat_id) if query else None
        if update and (move := incoming.chat_move(update)):
            chat_id = move[1]
        self.tasks.start(self._handle(chat_id, raw["update_id"], update, answer))

    async def _handle(
        self, chat_id: int, update_id: int, update: Update | None, answer: Answer | None
    ) -> None:
        async def handle(current_id: int) -> None:
            if update is None or current_id == _NO_CHAT:
                if answer:
                    answer.give()
                return await self.turns.discard(update_id)
            try:
                if move := incoming.chat_move(update):
                    await self._move(*move)
                await self.turns.take_update(current_id, update, answer)
            except StorageUnavailableError as error:
                self._explain_delay(update, error)
                raise
            return self._storage_works()

        try:
            urgent = chat_id in self.busy_since and update is not None and self._is_urgent(update)
            await self._in_chat(chat_id, handle, urgent=urgent)
        finally:
            if answer:
                answer.abandon()

    async def _remind(self, reminder: Reminder) -> None:
        async def remind(_chat_id: int) -> None:
            try:
                await self.turns.take_reminder(reminder)
            except StorageUnavailableError as error:
                self._storage_fails(error)
                raise
            self._storage_works()

        try:
            await self._in_chat(reminder.chat_id, remind, urgent=_asks_urgently(reminder.action))
        finally:
            self._reminding.discard(reminder)

    async def _in_chat(
        self, chat_id: int, work: Callable[[int], Awaitable[None]], *, urgent: bool
    ) -> None:
        way = self.services.right_of_way
        while True:
            if urgent:
                way.claim(chat_id)
            async with self._locks[chat_id]:
                if urgent:
                    way.release(chat_id)
                if chat_id in self._moved:
                    chat_id = self._moved[chat_id]
                    continue
                self.busy_since[chat_id] = time.monotonic()
                try:
                    return await self.pacing.when_stored(partial(work, chat_id))
                except GaveWay:
                    # Or two urgent turns that both plan would give way to each other for ever.
                    urgent = False
                finally:
                    del self.busy_since[chat_id]

    def _is_urgent(self, update: Update) -> bool:
        if query := update.callback_query:
            return _asks_urgently(query.data or "")
        typed = update.message and update.message.text
        return bool(typed and self.turns.conversation.is_urgent(typed))

    def _parse(self, raw: dict[str, Any]) -> Update | None:
        try:
            return Update.de_json(raw, self.services.api)
        except Exception:
            log.warning("An update could not be read", exc_info=True)
            return None

    def _storage_fails(self, error: StorageUnavailableError) -> None:
        if not self.cannot_store:
            self.cannot_store = True
            self.turns.alerts.report("storing", error)

    def _storage_works(self) -> None:
        self.cannot_store = False
        self._told_of_delay.clear()

    def _explain_delay(self, update: Update | None, error: StorageUnavailableError) -> None:
        """Say once in each chat why the bot has gone quiet."""
        self._storage_fails(error)
        if not (update and update.effective_chat and update.effective_user):
            return
        chat = update.effective_chat
        is_waiting = update.callback_query or (update.message and chat.type == chat.PRIVATE)
        if is_waiting and chat.id not in self._told_of_delay:
            self._told_of_delay.add(chat.id)
            with speaking(update.effective_user.language_code):
                notice = _(
                    "I can't save anything just now, so my answer will be late. Until then I "
                    "can't warn you when to head back: keep to the times in your plan."
                )
            html = render.messages(notice)[0].html
            self.tasks.start(self.services.sender.say_unstored(chat.id, html))


def _asks_urgently(callback_data: str) -> bool:
    tap = decode(callback_data)
    return bool(tap and tap.action.urgent)


def _trimmed(update: dict[str, Any]) -> dict[str, Any]:
    """A tap comes with the whole card, which is slow to parse and of no use."""
    with suppress(KeyError, TypeError, AttributeError):
        for part in ("text", "entities", "reply_markup"):
            update["callback_query"]["message"].pop(part, None)
    return update
