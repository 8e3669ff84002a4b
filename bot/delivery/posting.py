"""One outgoing message as Bot API calls, with a way round each refusal that has one."""

import logging
from typing import Any

from telegram import InputFile
from telegram.error import BadRequest, TelegramError

from bot.chat.render import visible
from bot.delivery.api import Api
from storage.outbox import Outgoing

log = logging.getLogger(__name__)

_CARD_IS_GONE = ("to edit not found", "can't be edited", "no text in the", "message_id_invalid")
_THREAD_IS_GONE = ("thread not found", "topic_closed", "topic_deleted")


def says(error: Exception, *phrases: str) -> bool:
    return any(phrase in str(error).lower() for phrase in phrases)


async def post(api: Api, chat_id: int, message: Outgoing, attachment: bytes | None) -> int:
    """Send a new message, and return its id."""
    place = {"chat_id": chat_id, "message_thread_id": message.thread_id}
    if attachment is None:
        sent = await api.call("sendMessage", **place, **_text_of(message))
    else:
        file = {message.kind: InputFile(attachment, message.name)}
        caption = {"caption": message.html, "parse_mode": "HTML"} if message.html else {}
        sent = await api.call(f"send{message.kind.title()}", **place, **file, **caption)
    return int(sent["message_id"])


async def edit(api: Api, chat_id: int, message_id: int, message: Outgoing) -> bool:
    """Redraw a card. False if its message is gone."""
    try:
        await api.call(
            "editMessageText", chat_id=chat_id, message_id=message_id, **_text_of(message)
        )
    except BadRequest as error:
        if says(error, *_CARD_IS_GONE):
            return False
        if not says(error, "not modified"):
            raise
    return True


async def delete(api: Api, chat_id: int, message_id: int) -> bool:
    """False if the message is still there, as one older than two days is."""
    try:
        await api.delete_message(chat_id, message_id)
    except TelegramError as error:
        return says(error, "to delete not found")
    return True


async def disarm(api: Api, chat_id: int, message_id: int) -> None:
    try:
        await api.edit_message_reply_markup(chat_id, message_id)
    except TelegramError as error:
        log.debug("An old card keeps its buttons", extra={"cause": error.message})


def plainer(message: Outgoing, error: TelegramError) -> Outgoing | None:
    """The message without what Telegram refused in it, if anything is left to try."""
    if says(error, *_THREAD_IS_GONE):
        changed = message.but(thread_id=None)
    elif says(error, "can't parse entities", "entities_too_long"):
        escaped = visible(message.html).replace("&", "&amp;").replace("<", "&lt;")
        changed = message.but(html=escaped.replace(">", "&gt;"))
    elif says(error, "button", "reply markup", "keyboard"):
        changed = message.but(markup=_without_links(message.markup))
    elif message.preview and says(error, "webpage", "url"):
        changed = message.but(preview=None)
    elif message.kind == "photo" and says(error, "photo", "image"):
        changed = message.but(kind="document")
    else:
        return None
    return None if changed == message else changed


def _text_of(message: Outgoing) -> dict[str, object]:
    photo = {"url": message.preview, "prefer_large_media": True, "show_above_text": True}
    return {
        "text": message.html,
        "parse_mode": "HTML",
        "link_preview_options": photo if message.preview else {"is_disabled": True},
        "reply_markup": message.markup,
    }


def _without_links(markup: dict[str, Any] | None) -> dict[str, Any] | None:
    """Links come from data, so they are the likely fault. If there are none, all buttons go."""
    rows = (markup or {}).get("inline_keyboard", [])
    kept = [[button for button in row if "url" not in button] for row in rows]
    return None if kept == rows else {"inline_keyboard": [row for row in kept if row]}
