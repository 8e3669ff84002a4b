"""The Bot API's methods that send, edit and delete messages."""

import io

from PIL import Image

from bot.demo.standin.chats import Chat, Message, present
from bot.demo.standin.errors import ApiError, BrokenRuleError, Json, malformed, refused
from bot.demo.standin.formatting import formatted
from bot.demo.standin.keyboards import checked_markup
from bot.demo.standin.world import File, World

MAX_TEXT = 4096
MAX_CAPTION = 1024
MAX_PHOTO_BYTES = 10 * 2**20
MAX_PHOTO_SIDES = 10_000
MAX_PHOTO_RATIO = 20
MAX_UPLOAD_BYTES = 50 * 2**20
DELETABLE_SECONDS = 48 * 3600


def send_message(world: World, call: Json) -> Json:
    return _send(world, call, _text(call, too_long="message is too long"), "text messages")


def send_photo(world: World, call: Json) -> Json:
    photo = _upload(world, call, "photo")
    if len(photo.content) > MAX_PHOTO_BYTES:
        raise malformed("file is too big for a photo")
    try:
        width, height = Image.open(io.BytesIO(photo.content)).size
    except OSError:
        raise malformed("IMAGE_PROCESS_FAILED") from None
    if width + height > MAX_PHOTO_SIDES or max(width / height, height / width) > MAX_PHOTO_RATIO:
        raise malformed("PHOTO_INVALID_DIMENSIONS")
    size = world.add_file(*photo) | {"width": width, "height": height}
    return _send(world, call, {"photo": [size], **_caption(call)}, "photos")


def send_document(world: World, call: Json) -> Json:
    file = _upload(world, call, "document")
    document = world.add_file(*file) | present(file_name=file.name)
    return _send(world, call, {"document": document, **_caption(call)}, "documents")


def send_chat_action(world: World, call: Json) -> bool:
    _topic(reachable_chat(world, call), call)
    return True


def edit_message_text(world: World, call: Json) -> Json:
    content = _text(call, too_long="MESSAGE_TOO_LONG")
    message = _editable(world, call)
    if "text" not in message.content:
        raise malformed("there is no text in the message to edit")
    return _edit(world, call, message, content)


def edit_message_reply_markup(world: World, call: Json) -> Json:
    message = _editable(world, call)
    return _edit(world, call, message, message.content)


def delete_message(world: World, call: Json) -> bool:
    chat = reachable_chat(world, call)
    message = chat.messages.get(call.get("message_id", 0))
    if message is None:
        raise refused("message to delete not found")
    in_charge = chat.is_private or chat.status(world.bot) == "administrator"
    too_old = world.date - message.date >= DELETABLE_SECONDS
    if too_old or not (in_charge or message.sender is world.bot):
        raise refused("message can't be deleted")
    world.delete(message)
    return True


def reachable_chat(world: World, call: Json) -> Chat:
    if "chat_id" not in call:
        raise malformed("chat_id is empty")
    chat = world.chats.get(call["chat_id"])
    if chat is None:
        raise refused("chat not found")
    if chat.migrated_to:
        raise refused(
            "group chat was upgraded to a supergroup chat", migrate_to_chat_id=chat.migrated_to.id
        )
    if not chat.is_private:
        if not chat.has(world.bot):
            raise ApiError(403, f"Forbidden: bot was kicked from the {chat.type} chat")
    elif world.users[chat.id].deactivated:
        raise ApiError(403, "Forbidden: user is deactivated")
    elif not chat.has(world.bot):
        raise ApiError(403, "Forbidden: bot was blocked by the user")
    elif not chat.started:
        raise ApiError(403, "Forbidden: bot can't initiate conversation with a user")
    return chat


def _send(world: World, call: Json, content: Json, kind: str) -> Json:
    chat = reachable_chat(world, call)
    if chat.bot_muted:
        raise refused(f"not enough rights to send {kind} to the chat")
    markup = checked_markup(call.get("reply_markup"), private=chat.is_private)
    topic, reply_to = _topic(chat, call), _replied(chat, call)
    if world.flood_limits:
        world.flood_limits.count(chat)
    if markup and ("keyboard" in markup or "remove_keyboard" in markup):
        chat.reply_keyboard = markup if "keyboard" in markup else None
    chat.bot_posted_last = True
    sent = world.post(chat, world.bot, content, markup=markup, topic=topic, reply_to=reply_to)
    return sent.wire()


def _topic(chat: Chat, call: Json) -> int | None:
    topic: int | None = call.get("message_thread_id")
    if topic is not None and topic not in chat.topics:
        raise (refused if chat.is_forum else malformed)("message thread not found")
    return topic


def _replied(chat: Chat, call: Json) -> Message | None:
    reply = call.get("reply_parameters")
    if not reply:
        return None
    message = chat.messages.get(reply.get("message_id"))
    if message is None and not reply.get("allow_sending_without_reply"):
        raise refused("message to be replied not found")
    return message


def _editable(world: World, call: Json) -> Message:
    message = reachable_chat(world, call).messages.get(call.get("message_id", 0))
    if message is None:
        raise refused("message to edit not found")
    if message.sender is not world.bot or (message.markup and not message.rows):
        raise malformed("message can't be edited")
    return message


def _edit(world: World, call: Json, message: Message, content: Json) -> Json:
    private = message.chat.is_private
    markup = checked_markup(call.get("reply_markup"), private=private, editing=True)
    if world.flood_limits:
        world.flood_limits.count(message.chat)
    if (content, markup) == (message.content, message.markup):
        raise refused(
            "message is not modified: specified new message content and reply markup are exactly"
            " the same as a current content and reply markup of the message"
        )
    world.edit(message, content, markup)
    return message.wire()


def _text(call: Json, too_long: str) -> Json:
    body = formatted(call.get("text", ""), call.get("parse_mode"))
    if not body.text:
        raise malformed("message text is empty")
    if len(body.text) > MAX_TEXT:
        raise malformed(too_long)
    preview = call.get("link_preview_options") or {}
    return present(
        text=body.text,
        entities=body.entities or None,
        link_preview_options=preview if preview.get("url") else None,
    )


def _caption(call: Json) -> Json:
    body = formatted(call.get("caption", ""), call.get("parse_mode"))
    if len(body.text) > MAX_CAPTION:
        raise malformed("message caption is too long")
    return present(caption=body.text or None, caption_entities=body.entities or None)


def _upload(world: World, call: Json, field: str) -> File:
    file = call.get(field)
    if isinstance(file, str):
        attached = file.startswith("attach://")
        file = call.get(file.removeprefix("attach://")) if attached else world.files.get(file)
    if not isinstance(file, File):
        raise malformed(f"there is no {field} in the request")
    if not file.content:
        raise malformed("file must be non-empty")
    if len(file.content) > MAX_UPLOAD_BYTES:
        raise BrokenRuleError(413, "Request Entity Too Large")
    return file
