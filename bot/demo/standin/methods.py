"""The Bot API's methods that the stand-in knows, by name."""

import re
from collections.abc import Callable
from urllib.parse import urlsplit

from bot.demo.standin import messages
from bot.demo.standin.errors import Json, malformed, refused
from bot.demo.standin.world import World

MAX_TOAST = 200
MAX_DOWNLOAD_BYTES = 20 * 2**20
MAX_COMMANDS = 100
MAX_COMMAND_DESCRIPTION = 256


def get_me(world: World, call: Json) -> Json:
    hears_all = not world.privacy_mode
    return world.bot.wire() | {"can_join_groups": True, "can_read_all_group_messages": hears_all}


async def get_updates(world: World, call: Json) -> list[Json]:
    world.updates.allowed = call.get("allowed_updates", world.updates.allowed)
    return await world.updates.poll(
        call.get("offset", 0), call.get("limit", 100), call.get("timeout", 0)
    )


def set_webhook(world: World, call: Json) -> bool:
    url, secret = call.get("url", ""), call.get("secret_token")
    if secret is not None and not re.fullmatch(r"[A-Za-z0-9_-]{1,256}", secret):
        raise malformed("secret token contains unallowed characters")
    # Telegram wants a public address with HTTPS; the stand-in never leaves this machine.
    if url and urlsplit(url).hostname not in ("127.0.0.1", "localhost"):
        raise malformed("bad webhook: the stand-in delivers to loopback only")
    if call.get("drop_pending_updates"):
        world.updates.pending.clear()
    world.updates.allowed = call.get("allowed_updates", world.updates.allowed)
    world.updates.set_webhook(url, secret)
    return True


def delete_webhook(world: World, call: Json) -> bool:
    return set_webhook(world, call | {"url": ""})


def get_webhook_info(world: World, call: Json) -> Json:
    return {
        "url": world.updates.webhook_url,
        "has_custom_certificate": False,
        "pending_update_count": len(world.updates.pending),
    }


def answer_callback_query(world: World, call: Json) -> bool:
    if len(call.get("text", "")) > MAX_TOAST:
        raise malformed("MESSAGE_TOO_LONG")
    tap = world.taps.get(call.get("callback_query_id", ""))
    if tap is None or tap.answered or tap.expired:
        raise refused("query is too old and response timeout expired or query ID is invalid")
    tap.answered, tap.toast, tap.alert = True, call.get("text", ""), call.get("show_alert", False)
    world.touch()
    return True


def get_file(world: World, call: Json) -> Json:
    file_id = call.get("file_id", "")
    if file_id not in world.files:
        raise malformed("invalid file_id")
    if len(world.files[file_id].content) > MAX_DOWNLOAD_BYTES:
        raise refused("file is too big")
    return world.file_wire(file_id) | {"file_path": f"documents/{file_id}"}


def get_chat_member(world: World, call: Json) -> Json:
    chat = messages.reachable_chat(world, call)
    user = world.users.get(call.get("user_id", 0))
    if user is None:
        raise refused("user not found")
    return chat.member_wire(user)


def get_chat_administrators(world: World, call: Json) -> list[Json]:
    chat = messages.reachable_chat(world, call)
    if chat.is_private:
        raise refused("there are no administrators in the private chat")
    people = (user for user in world.users.values() if user is not world.bot)
    members = map(chat.member_wire, people)
    return [one for one in members if one["status"] in ("creator", "administrator")]


def set_my_commands(world: World, call: Json) -> bool:
    commands, scope = call.get("commands", []), call.get("scope", {"type": "default"})
    if len(commands) > MAX_COMMANDS:
        raise malformed("BOT_COMMANDS_TOO_MUCH")
    for command in commands:
        if not re.fullmatch(r"[a-z0-9_]{1,32}", command.get("command", "")):
            raise malformed("BOT_COMMAND_INVALID")
        if not 1 <= len(command.get("description", "")) <= MAX_COMMAND_DESCRIPTION:
            raise malformed("BOT_COMMAND_DESCRIPTION_INVALID")
    if not re.fullmatch(r"([a-z]{2})?", language := call.get("language_code", "")):
        raise malformed("invalid language code specified")
    if "chat_id" in scope and scope["chat_id"] not in world.chats:
        raise refused("chat not found")
    world.menus[scope["type"], scope.get("chat_id"), language] = commands
    world.touch()
    return True


METHODS: dict[str, Callable[[World, Json], object]] = {
    "answerCallbackQuery": answer_callback_query,
    "deleteMessage": messages.delete_message,
    "deleteWebhook": delete_webhook,
    "editMessageReplyMarkup": messages.edit_message_reply_markup,
    "editMessageText": messages.edit_message_text,
    "getChatAdministrators": get_chat_administrators,
    "getChatMember": get_chat_member,
    "getFile": get_file,
    "getMe": get_me,
    "getUpdates": get_updates,
    "getWebhookInfo": get_webhook_info,
    "sendChatAction": messages.send_chat_action,
    "sendDocument": messages.send_document,
    "sendMessage": messages.send_message,
    "sendPhoto": messages.send_photo,
    "setMyCommands": set_my_commands,
    "setWebhook": set_webhook,
}
