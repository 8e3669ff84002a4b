"""From Telegram's update to our turn."""

import re
from typing import NamedTuple

from telegram import Message, Update
from telegram.constants import ChatID

from bot.chat.actions import decode
from bot.chat.turn import Document, Turn, User
from cities.model import Point

_COMMAND = re.compile(r"/(\w+)(?:@(\w+))?(?:\s+(.*))?", re.DOTALL)


class Command(NamedTuple):
    name: str
    addressee: str | None
    args: str


def command_in(content: str) -> Command | None:
    match = _COMMAND.fullmatch(content.strip())
    return Command(match[1].lower(), match[2], match[3] or "") if match else None


def is_for_the_bot(turn: Turn) -> bool:
    """In a group, only a command or a reply to the bot is."""
    return not turn.is_group or turn.replies_to_bot or command_in(turn.text) is not None


def speaker(update: Update) -> User:
    """Who the update is about."""
    message = update.message
    if message and message.sender_chat and not message.left_chat_member:
        person = message.from_user.id if message.from_user else ChatID.ANONYMOUS_ADMIN
        return User(int(person), message.sender_chat.title or "")
    user = (message and message.left_chat_member) or update.effective_user
    return User(user.id, user.first_name) if user else User(0, "")


def chat_move(update: Update) -> tuple[int, int] | None:
    """The old and the new id of a group that became a supergroup."""
    message = update.message
    if message and message.migrate_to_chat_id:
        return message.chat_id, message.migrate_to_chat_id
    if message and message.migrate_from_chat_id:
        return message.migrate_from_chat_id, message.chat_id
    return None


def fill(turn: Turn, update: Update) -> None:
    query = update.callback_query
    message = query.message if query else update.effective_message
    if isinstance(message, Message) and message.is_topic_message:
        turn.thread_id = message.message_thread_id
    if query:
        turn.tapped_message = message.message_id if message else None
        if tap := decode(query.data or ""):
            turn.action, turn.stamp = tap
    elif isinstance(message, Message):
        turn.is_message = update.message is not None
        _fill_from_message(turn, message)


def _fill_from_message(turn: Turn, message: Message) -> None:
    turn.text = message.text or message.caption or ""
    turn.sent = message.edit_date or message.date
    turn.is_anonymous = bool(message.sender_chat and message.sender_chat.id == message.chat_id)
    author = message.reply_to_message and message.reply_to_message.from_user
    turn.replies_to_bot = bool(author and author.id == turn.services.api.id)
    keyboard = message.reply_to_message and message.reply_to_message.reply_markup
    buttons = (button for row in (keyboard.inline_keyboard if keyboard else ()) for button in row)
    if tap := next(filter(None, (decode(str(button.callback_data)) for button in buttons)), None):
        turn.stamp = tap.stamp
    if command := command_in(message.text or ""):
        turn.args = command.args
    if location := message.location or (message.venue and message.venue.location):
        turn.location = Point(location.latitude, location.longitude)
        turn.location_name = message.venue.title if message.venue else ""
        turn.accuracy = location.horizontal_accuracy or 0
        turn.is_live = "live_period" in location.to_dict()
    if file := message.document:
        turn.document = Document(file.file_id, file.file_name or "", file.file_size)
