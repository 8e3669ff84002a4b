"""The one sender: it empties the outbox, each chat in order, within Telegram's limits."""

import asyncio
import logging
import time
from collections.abc import Awaitable, Callable
from contextlib import suppress
from dataclasses import dataclass, field

from telegram.error import ChatMigrated, Forbidden, TelegramError

from bot.clock import Clock
from bot.delivery import posting
from bot.delivery.api import Api, may_pass, wait_asked
from bot.delivery.limits import Limits
from bot.delivery.merging import next_to_send
from bot.delivery.pacing import Pacing
from bot.delivery.right_of_way import GaveWay
from bot.delivery.tasks import Tasks
from bot.ops.alerts import Alerts
from bot.ops.metrics import Metrics
from storage import outbox, reminders
from storage.database import Database, StorageUnavailableError, Transaction
from storage.outbox import Card, Outgoing, Queued

log = logging.getLogger(__name__)

MAX_STRIKES = 40
"""Failures of one message while other calls succeed, before it is given up."""
WORDING_LASTS_SECONDS = 60
_LOOKAHEAD = 200
_UNREACHABLE = ("chat not found", "not enough rights", "have no rights", "chat_write_forbidden")


@dataclass
class Sender:
    api: Api
    database: Database
    pacing: Pacing
    clock: Clock
    tasks: Tasks
    metrics: Metrics
    alerts: Alerts
    on_moved: Callable[[int, int], Awaitable[None]] = field(init=False)
    last_progress: float = field(default_factory=time.monotonic)
    _has_news: dict[int, bool] = field(default_factory=dict)
    """Of each chat that is being served: whether more was queued since its rows were read."""
    _said_unstored: set[tuple[int, str]] = field(default_factory=set)

    def __post_init__(self) -> None:
        self.limits = Limits(self.pacing, self.database)

    def post(
        self, tx: Transaction, chat_id: int, message: Outgoing, attachment: bytes | None = None
    ) -> None:
        outbox.enqueue(tx, chat_id, message, self.clock(), attachment)
        tx.after_commit(lambda: self.wake(chat_id))
        if message.urgent:
            tx.after_commit(lambda: self.limits.right_of_way.claim(chat_id))
            tx.if_unstored(lambda: self._say_once(chat_id, message))

    def wake(self, chat_id: int) -> None:
        if chat_id not in self._has_news:
            self.tasks.start(self._serve(chat_id))
        self._has_news[chat_id] = True

    async def resume(self) -> None:
        """Take up whatever waits in the outbox."""
        self.limits.forget_quiet_chats()
        for chat_id in await outbox.waiting_chats(self.database.transaction()):
            self.wake(chat_id)

    async def say_unstored(self, chat_id: int, html: str, thread_id: int | None = None) -> None:
        """Past the outbox, for when nothing can be written to it."""
        with suppress(TelegramError, StorageUnavailableError):
            async with self.limits.call(chat_id, urgent=True):
                message = Outgoing(kind="text", html=html, thread_id=thread_id)
                await posting.post(self.api, chat_id, message, None)

    def _say_once(self, chat_id: int, message: Outgoing) -> None:
        """A warning does not wait for the disk, though its turn is tried again and again."""
        if message.html and (chat_id, message.name) not in self._said_unstored:
            self._said_unstored.add((chat_id, message.name))
            self.tasks.start(self.say_unstored(chat_id, message.html, message.thread_id))

    async def _serve(self, chat_id: int) -> None:
        try:
            while self._has_news[chat_id]:
                self._has_news[chat_id] = False
                self.limits.right_of_way.release(chat_id, every=True)
                try:
                    await self.pacing.when_stored(lambda: self._send_next(chat_id))
                except GaveWay:
                    self._has_news[chat_id] = True
        finally:
            del self._has_news[chat_id]

    async def _send_next(self, chat_id: int) -> None:
        tx = self.database.transaction()
        queue = await outbox.waiting(tx, chat_id, _LOOKAHEAD)
        if not queue:
            return
        if stale := [queued for queued in queue if self._is_stale(queued.message)]:
            await self._have_reworded(chat_id, stale)
            return
        ids, message = next_to_send(queue)
        card = await outbox.load_card(tx, chat_id, message.name) if message.kind == "card" else None
        in_place = _message_to_edit(message, card)
        if (wait := await self.limits.wait_for(chat_id, redraw=bool(in_place))) > 0:
            # Then look again: newer drawings of the card may have come.
            await asyncio.sleep(wait)
            self._has_news[chat_id] = True
            return
        self._has_news[chat_id] |= len(ids) < len(queue) or len(queue) == _LOOKAHEAD
        if card and message.thread_id is None:
            message = message.but(thread_id=card.thread_id)
        has_file = message.kind in ("photo", "document")
        attachment = await outbox.attachment(tx, ids[-1]) if has_file else None
        if has_file and attachment is None:
            return
        try:
            shown = await self._deliver(chat_id, message, attachment, in_place)
        except ChatMigrated as move:
            await self.on_moved(chat_id, move.new_chat_id)
            return
        except StorageUnavailableError:
            raise
        except Exception as error:
            self._give_up(error)
            shown = None
        await self.pacing.when_stored(lambda: self._record(chat_id, ids, message, shown))
        if card and shown and not in_place:
            await self._retire(chat_id, card)

    async def _deliver(
        self, chat_id: int, message: Outgoing, attachment: bytes | None, card: Card | None
    ) -> Card:
        """Edit `card`, or else post, for as long as there is hope."""
        waits, strikes, tried = self.pacing.retry_waits(), 0, time.monotonic()
        while True:
            if self._is_stale(message):
                raise GaveWay
            try:
                async with self.limits.call(chat_id, redraw=bool(card), urgent=message.urgent):
                    if not card:
                        sent = await posting.post(self.api, chat_id, message, attachment)
                        return Card(sent, message.thread_id)
                    if await posting.edit(self.api, chat_id, card.message_id, message):
                        return card
                card = None
            except TelegramError as error:
                self.metrics.api_errors.labels(type(error).__name__).inc()
                if simpler := posting.plainer(message, error):
                    log.warning("A message was refused as it was", extra={"cause": error.message})
                    message = simpler
                    continue
                asked = wait_asked(error)
                strikes += not asked and self.api.last_success > tried
                if not may_pass(error) or strikes > MAX_STRIKES:
                    raise
                tried = time.monotonic()
                if asked:
                    await asyncio.sleep(asked)
                else:
                    async with self.limits.right_of_way.yielding(chat_id):
                        await asyncio.sleep(next(waits))

    def _is_stale(self, message: Outgoing) -> bool:
        age = self.clock().timestamp() - message.rewording.worded if message.rewording else 0
        return age > WORDING_LASTS_SECONDS

    async def _have_reworded(self, chat_id: int, stale: list[Queued]) -> None:
        """Swap messages that have waited too long for the reminder that words them anew."""
        async with self.database.transaction() as tx:
            outbox.remove(tx, [queued.id for queued in stale])
            latest = stale[-1].message
            assert latest.rewording
            action = latest.rewording.action
            reminders.save(tx, chat_id, "rewording", latest.thread_id, self.clock(), action)
        self._has_news[chat_id] = True

    async def _record(
        self, chat_id: int, ids: list[int], message: Outgoing, shown: Card | None
    ) -> None:
        async with self.database.transaction() as tx:
            outbox.remove(tx, ids)
            if shown and message.kind == "card":
                outbox.save_card(tx, chat_id, message, shown, self.clock())
        self.last_progress = time.monotonic()
        self._said_unstored.clear()
        self.metrics.messages.labels("sent" if shown else "dropped").inc()

    async def _retire(self, chat_id: int, card: Card) -> None:
        if not await posting.delete(self.api, chat_id, card.message_id):
            async with self.limits.call(chat_id, redraw=True, urgent=True):
                await posting.disarm(self.api, chat_id, card.message_id)

    def _give_up(self, error: Exception) -> None:
        if isinstance(error, Forbidden) or posting.says(error, *_UNREACHABLE):
            log.info("A chat cannot be written to", extra={"cause": str(error)})
        else:
            self.alerts.report("sending", error)


def _message_to_edit(message: Outgoing, card: Card | None) -> Card | None:
    if card is None:
        is_replacement = message.kind == "text" and message.tapped
        return Card(message.tapped or 0, message.thread_id) if is_replacement else None
    return card if not message.fresh and message.tapped in (None, card.message_id) else None
