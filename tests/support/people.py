"""A person in a chat. Each awaited action returns once the bot has finished answering.

To act without waiting, as in a burst, use `person.member`, and then `await telegram.settle()`.
"""

from pathlib import Path
from typing import NamedTuple

from bot.demo.standin import Member


class Received(NamedTuple):
    name: str | None
    content: bytes
    caption: str


class Person:
    def __init__(self, telegram, member):
        self.telegram = telegram
        self.member = member
        self._world = member.world
        self._acted_at = 0
        self._tap = None
        self._live = None

    @property
    def id(self):
        return self.member.user.id

    @property
    def chat(self):
        return self.member.chat

    @property
    def private(self):
        """The same person in their own chat with the bot."""
        return Person(self.telegram, self.member.in_private())

    @property
    def messages(self):
        """The bot's messages in this chat or topic, from top to bottom."""
        return [
            message
            for message in self.chat.messages.values()
            if message.sender is self._world.bot and message.topic == self.member.topic
        ]

    @property
    def news(self):
        """Those that were posted or edited since this person last acted."""
        return [message for message in self.messages if message.revision > self._acted_at]

    @property
    def last(self):
        return self.messages[-1]

    @property
    def card(self):
        """The message with buttons that changed last. It has `text`, `rows` and `buttons`."""
        cards = [message for message in self.messages if message.buttons]
        assert cards, f"no message has buttons:\n{self.transcript}"
        return max(cards, key=lambda message: message.revision)

    @property
    def labels(self):
        return [button["text"] for button in self.card.buttons]

    @property
    def primary(self):
        """The label of the card's one primary button."""
        labels = [
            button["text"] for button in self.card.buttons if button.get("style") == "primary"
        ]
        assert len(labels) == 1, f"{len(labels)} primary buttons:\n{self.transcript}"
        return labels[0]

    @property
    def toast(self):
        """The answer to the last action, if that was a tap."""
        return self._tap.toast if self._tap else ""

    @property
    def toasts(self):
        taps = self._world.taps.values()
        return [tap.toast for tap in taps if tap.user is self.member.user and tap.toast]

    @property
    def heard(self):
        """All the text that the last action brought: the toast, new messages and edits."""
        return "\n".join(filter(None, [self.toast, *(message.text for message in self.news)]))

    @property
    def photos(self):
        return self._received("photo")

    @property
    def documents(self):
        return self._received("document")

    @property
    def transcript(self):
        def shown(message):
            rows = [" ".join(map(_shown_button, row)) for row in message.rows]
            body = message.text or f"({', '.join(message.content)})"
            return "\n".join([f"--- {message.sender.name}", body, *rows])

        return "\n".join(map(shown, list(self.chat.messages.values())[-8:]))

    def button(self, label, card=None):
        """The message and the button with exactly this label, or else the first that holds it."""
        card = card or self.card
        exact = [button for button in card.buttons if button["text"] == label]
        near = [button for button in card.buttons if label.lower() in button["text"].lower()]
        assert near, f"no button {label!r}:\n{self.transcript}"
        return card, (exact or near)[0]

    async def send(self, text, reply_to=None):
        return await self._act(self.member.write, text, reply_to)

    async def reply(self, text):
        return await self.send(text, self.prompt)

    @property
    def prompt(self):
        """What a reply goes to: the bot's last message if it forces a reply, or else the card."""
        return self.last if self.last.forces_reply else self.card

    async def tap(self, label, card=None):
        """A deep link is followed, and then the person in their private chat is returned."""
        card, button = self.button(label, card)
        if "url" in button:
            return await self.follow(button["url"])
        await self.tap_data(button["callback_data"], card)
        return self

    async def tap_primary(self):
        return await self.tap(self.primary)

    async def tap_primary_until(self, condition, limit=20):
        for _ in range(limit):
            if condition():
                return
            await self.tap_primary()
        assert condition(), f"not there after {limit} primary buttons:\n{self.transcript}"

    async def tap_data(self, data, card=None):
        """An old button's data, or data that no button ever had."""
        self._tap = await self._act(self.member.tap, card or self.card, data)

    async def follow(self, url):
        private = self.private
        assert await private._act(self.member.follow, url), f"not a link to the bot: {url}"
        return private

    async def send_location(self, lat, lon, *, live_seconds=None, reply_to=None):
        self._live = await self._act(self.member.send_location, lat, lon, live_seconds, reply_to)

    async def move(self, lat, lon, *, stop=False):
        """The next fix of the live location that was sent last."""
        await self._act(self.member.move, self._live, lat, lon, stop=stop)

    async def send_document(self, name, content=None):
        """A name and its bytes, or a path."""
        if content is None:
            name, content = Path(name).name, Path(name).read_bytes()
        await self._act(self.member.send_document, name, content)

    async def send_sticker(self):
        await self._act(self.member.send_sticker)

    async def send_voice(self):
        voice = self._world.add_file(None, b"") | {"duration": 2}
        await self._act(self.member.send, {"voice": voice})

    async def block(self):
        """Block the bot, or remove it from the group."""
        await self._act(self.member.set_status, self._world.bot, "kicked")

    async def unblock(self):
        await self._act(self.member.set_status, self._world.bot, "member")

    async def leave(self):
        await self._act(self.member.set_status, self.member.user, "left")

    def delete(self, message):
        self._world.delete(message)

    async def _act(self, action, *arguments, **options):
        self._acted_at, self._tap = self._world.revision, None
        result = action(*arguments, **options)
        await self.telegram.settle()
        return result

    def _received(self, kind):
        holders = [message for message in self.messages if kind in message.content]
        return [Received(*self._world.files[one.file_id], one.text) for one in holders]


class Group:
    """Iterating gives the members, the group's creator first."""

    def __init__(self, telegram, chat, creator):
        self._telegram = telegram
        self._chat = chat
        self.members = [self._person(creator)]

    def __iter__(self):
        return iter(self.members)

    @property
    def chat(self):
        return self.members[0].chat

    def add(self, name, *, admin=False, anonymous=False, language="en"):
        """Someone who is in the group already, so the bot hears nothing of it."""
        user = self._telegram.world.add_user(name, language=language)
        self.chat.members[user.id] = "administrator" if admin or anonymous else "member"
        if anonymous:
            self.chat.anonymous.add(user.id)
        self.members.append(self._person(user))
        return self.members[-1]

    def topic(self, name):
        """The members, in a new topic of the forum."""
        topic = self.members[0].member.open_topic(name)
        return [self._person(person.member.user, topic) for person in self.members]

    async def upgrade(self, *, announce=True):
        self.members[0].member.upgrade(announce=announce)
        await self._telegram.settle()

    def _person(self, user, topic=None):
        return Person(self._telegram, Member(self._telegram.world, user, self._chat, topic))


def _shown_button(button):
    return f"[{'*' if button.get('style') == 'primary' else ''}{button['text']}]"
