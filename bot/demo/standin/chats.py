"""Users, chats and messages, and how each looks on the wire."""

from dataclasses import dataclass, field
from typing import Literal

from bot.demo.standin.errors import Json

Status = Literal["creator", "administrator", "member", "left", "kicked"]

_ADMIN_RIGHTS = (
    "can_be_edited",
    "can_manage_chat",
    "can_delete_messages",
    "can_manage_video_chats",
    "can_restrict_members",
    "can_promote_members",
    "can_change_info",
    "can_invite_users",
    "can_post_stories",
    "can_edit_stories",
    "can_delete_stories",
)
_SENDABLE = "messages audios documents photos videos video_notes voice_notes polls other_messages"
_MEMBER_RIGHTS = (
    *(f"can_send_{kind}" for kind in _SENDABLE.split()),
    *("can_add_web_page_previews", "can_react_to_messages", "can_edit_tag", "can_change_info"),
    *("can_invite_users", "can_pin_messages", "can_manage_topics"),
)


@dataclass(eq=False)
class User:
    id: int
    name: str
    username: str | None = None
    language: str | None = None
    is_bot: bool = False
    deactivated: bool = False

    def wire(self) -> Json:
        return present(
            id=self.id,
            is_bot=self.is_bot,
            first_name=self.name,
            username=self.username,
            language_code=self.language,
        )


ANONYMOUS_ADMIN = User(1087968824, "Group", "GroupAnonymousBot", is_bot=True)


@dataclass(eq=False)
class Chat:
    id: int
    type: Literal["private", "group", "supergroup"]
    title: str
    is_forum: bool = False
    members: dict[int, Status] = field(default_factory=dict)
    anonymous: set[int] = field(default_factory=set)
    """The admins who write in the group's name."""
    restricted: set[int] = field(default_factory=set)
    """Those who may not write. It stays with them when they leave."""
    started: bool = False
    """Someone has written here. Until then a bot may not write to a private chat."""
    bot_muted: bool = False
    bot_posted_last: bool = False
    """Of all the bots in the group, ours posted last, and so it gets bare commands."""
    migrated_to: "Chat | None" = None
    messages: "dict[int, Message]" = field(default_factory=dict, repr=False)
    topics: "dict[int, Message]" = field(default_factory=dict, repr=False)
    reply_keyboard: Json | None = None
    last_message_id: int = 0

    @property
    def is_private(self) -> bool:
        return self.type == "private"

    def status(self, user: User) -> Status:
        return self.members.get(user.id, "left")

    def has(self, user: User) -> bool:
        return self.status(user) not in ("left", "kicked")

    def wire(self) -> Json:
        name = {"first_name" if self.is_private else "title": self.title}
        return present(id=self.id, type=self.type, is_forum=self.is_forum or None, **name)

    def member_wire(self, user: User) -> Json:
        status = self.status(user)
        member: Json = {"status": status, "user": user.wire()}
        if status in ("creator", "administrator"):
            member["is_anonymous"] = user.id in self.anonymous
        if status == "administrator":
            member |= dict.fromkeys(_ADMIN_RIGHTS, True)
        if status == "kicked":
            member["until_date"] = 0
        elif user.id in self.restricted:
            member |= dict.fromkeys(_MEMBER_RIGHTS, False)
            member |= {"status": "restricted", "is_member": self.has(user), "until_date": 0}
        return member


@dataclass(eq=False)
class Message:
    id: int
    chat: Chat = field(repr=False)
    sender: User = field(repr=False)
    date: int
    content: Json
    """What the message holds, under the Bot API's own names: `text`, `photo`, `location`…"""
    markup: Json | None = None
    topic: int | None = None
    reply_to: "Message | None" = field(default=None, repr=False)
    edit_date: int | None = None
    revision: int = 0
    """When it was last posted or edited, in the order of all events."""

    @property
    def text(self) -> str:
        return str(self.content.get("text", self.content.get("caption", "")))

    @property
    def rows(self) -> list[list[Json]]:
        return list((self.markup or {}).get("inline_keyboard", ()))

    @property
    def buttons(self) -> list[Json]:
        return [button for row in self.rows for button in row]

    @property
    def file_id(self) -> str | None:
        file = (
            self.content["photo"][-1] if "photo" in self.content else self.content.get("document")
        )
        return file["file_id"] if file else None

    @property
    def forces_reply(self) -> bool:
        return bool((self.markup or {}).get("force_reply"))

    def wire(self, *, nested: bool = False) -> Json:
        # In a topic, a message that replies to nothing replies to the topic's first message.
        replied = self.reply_to or self.chat.topics.get(self.topic or 0)
        # Outside topics, a supergroup gives a thread id to plain replies too.
        in_thread = self.reply_to.id if self.reply_to and self.chat.type == "supergroup" else None
        return present(
            message_id=self.id,
            date=self.date,
            edit_date=self.edit_date,
            chat=self.chat.wire(),
            sender_chat=self.chat.wire() if self.sender is ANONYMOUS_ADMIN else None,
            message_thread_id=self.topic or in_thread,
            is_topic_message=True if self.topic else None,
            reply_to_message=replied.wire(nested=True) if replied and not nested else None,
            reply_markup=self.markup if self.rows else None,
            **{"from": self.sender.wire()},
            **self.content,
        )


def present(**fields: object) -> Json:
    return {name: value for name, value in fields.items() if value is not None}
