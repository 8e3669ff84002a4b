"""Screens as outgoing messages, cut where Telegram's limits demand it."""

import html
import re
from collections.abc import Iterator
from typing import Any, Literal

from markupsafe import escape

from bot.chat.actions import Stamp, encode
from bot.chat.screen import Button, Screen
from storage.outbox import Outgoing

MAX_TEXT = 4096
MAX_CAPTION = 1024
MAX_ENTITIES = 100
MAX_RAW_BYTES = 30_000

_TAG = re.compile(r"<(/?)([\w-]+)[^>]*>")
_ATOM = re.compile(r"<[^>]*>|&#?\w+;|.", re.DOTALL)


def messages(screen: Screen | str, markup: dict[str, Any] | None = None) -> list[Outgoing]:
    """Nearly always one message. Of several, the last has the buttons."""
    if isinstance(screen, str):
        screen = Screen(screen)
    keyboard = [[_button(button, screen.stamp) for button in row] for row in screen.rows if row]
    *first, last = split(_html(screen.text), MAX_TEXT)
    return [
        *(Outgoing(kind="text", html=part) for part in first),
        Outgoing(
            kind="text",
            html=last,
            markup={"inline_keyboard": keyboard} if keyboard else markup,
            preview=screen.photo,
        ),
    ]


def captioned(kind: Literal["photo", "document"], name: str, caption: str) -> list[Outgoing]:
    """A file's message. A caption that is too long follows it as text."""
    name = re.sub(r'[\x00-\x1f"/\\]', "_", name)
    if _fits(_html(caption), MAX_CAPTION):
        return [Outgoing(kind=kind, name=name, html=_html(caption))]
    return [Outgoing(kind=kind, name=name), *messages(caption)]


def visible(markup: str) -> str:
    return html.unescape(_TAG.sub("", markup))


def units(content: str) -> int:
    """A text's length as Telegram counts it at worst: in UTF-16 units."""
    return len(content.encode("utf-16-le")) // 2


def split(markup: str, limit: int) -> list[str]:
    """Cut HTML into parts that fit, between lines if it can, closing and reopening its tags."""
    if _fits(markup, limit):
        return [markup]
    parts, part = [], ""
    for piece in _pieces(markup, limit):
        if not _fits(part + piece, limit):
            still_open = _open_tags(part)
            parts.append(part + "".join(f"</{tag[2]}>" for tag in reversed(still_open)))
            part = "".join(tag[0] for tag in still_open)
        part += piece
    return [part for part in (*parts, part) if visible(part).strip()] or [""]


def _pieces(markup: str, limit: int) -> Iterator[str]:
    for line in re.findall(r"(?:<[^>]*>|[^\n])*\n?", markup):
        if _fits(line, limit // 2):
            yield line
        else:
            atoms = _ATOM.findall(line)
            yield from ("".join(atoms[at : at + 20]) for at in range(0, len(atoms), 20))


def _open_tags(markup: str) -> list[re.Match[str]]:
    stack: list[re.Match[str]] = []
    for tag in _TAG.finditer(markup):
        stack = stack[:-1] if tag[1] else [*stack, tag]
    return stack


def _fits(markup: str, limit: int) -> bool:
    return (
        markup.count("<") - markup.count("</") <= MAX_ENTITIES
        and len(markup.encode()) <= MAX_RAW_BYTES
        and units(visible(markup)) <= limit
    )


def _html(content: str) -> str:
    # Quotes need no escape outside attributes, and are easier to read without one.
    return str(escape(content)).replace("&#39;", "'")


def _button(button: Button, stamp: Stamp) -> dict[str, str]:
    target = {"callback_data": encode(button.action, stamp)} if button.action else {}
    return {
        "text": str(button.label),
        **(target or {"url": button.url or ""}),
        **({"style": "primary"} if button.primary else {}),
    }
