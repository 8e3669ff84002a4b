"""Telegram's dialect of HTML, read into plain text and entities."""

import re
from dataclasses import dataclass, field

from bot.demo.standin.errors import BrokenRuleError, Json, malformed

MAX_RAW_BYTES = 32768
MAX_ENTITIES = 100

_ENTITY_TYPES = {
    "b": "bold",
    "strong": "bold",
    "i": "italic",
    "em": "italic",
    "u": "underline",
    "ins": "underline",
    "s": "strikethrough",
    "strike": "strikethrough",
    "del": "strikethrough",
    "a": "text_link",
    "code": "code",
    "pre": "pre",
    "blockquote": "blockquote",
    "span": "spoiler",
    "tg-spoiler": "spoiler",
    "tg-emoji": "custom_emoji",
    "tg-time": "date_time",
}
_NAMED_ESCAPES = {"lt": "<", "gt": ">", "amp": "&", "quot": '"'}
_ESCAPE = re.compile(r"&(?:(lt|gt|amp|quot)(?![A-Za-z])|#(\d{1,7})|#x([0-9A-Fa-f]{1,6}));?")
_TAG = re.compile(r"""<(/?)([^\s>]*)((?:"[^"]*"|'[^']*'|[^>"'])*)(>?)""")
_ATTRIBUTE = re.compile(r"""([\w-]+)\s*=\s*(?:"([^"]*)"|'([^']*)'|(\S+))""")
_LINK_SCHEMES = ("http://", "https://", "tg://")


@dataclass
class Formatted:
    text: str = ""
    entities: list[Json] = field(default_factory=list)


def utf16_length(text: str) -> int:
    return len(text.encode("utf-16-le", "surrogatepass")) // 2


def formatted(raw: str, parse_mode: str | None) -> Formatted:
    if len(raw.encode()) > MAX_RAW_BYTES:
        raise malformed("text is too long")
    if not parse_mode:
        return Formatted(raw.strip())
    if parse_mode.lower() != "html":
        raise malformed("unsupported parse_mode")
    result = _trimmed(_from_html(raw))
    if len(result.entities) > MAX_ENTITIES:
        raise malformed("ENTITIES_TOO_LONG")
    return result


def _from_html(raw: str) -> Formatted:
    result = Formatted()
    opened: list[tuple[str, Json]] = []
    position = 0
    for tag in _TAG.finditer(raw):
        result.text += _unescaped(raw[position : tag.start()])
        position = tag.end()
        where = f"at byte offset {len(raw[: tag.start()].encode())}"
        closing, name = tag[1], tag[2].lower()
        if not tag[4]:
            raise _unparsable(f"Unclosed {'end' if closing else 'start'} tag {where}")
        if not closing:
            entity = _entity(name, tag[3], where)
            opened.append((name, entity | {"offset": utf16_length(result.text)}))
            continue
        if not opened:
            raise _unparsable(f"Unexpected end tag {where}")
        expected, entity = opened.pop()
        if name and name != expected:
            raise _unparsable(
                f'Unmatched end tag {where}, expected "</{expected}>", found "</{name}>"'
            )
        if entity["type"] != "text_link" or entity["url"].startswith(_LINK_SCHEMES):
            length = utf16_length(result.text) - entity["offset"]
            result.entities.append(entity | {"length": length})
    if opened:
        raise _unparsable(f'Can\'t find end tag corresponding to start tag "{opened[-1][0]}"')
    result.text += _unescaped(raw[position:])
    return result


def _entity(name: str, attribute_text: str, where: str) -> Json:
    if name not in _ENTITY_TYPES:
        raise _unparsable(f'Unsupported start tag "{name}" {where}')
    attributes = {
        key.lower(): _unescaped("".join(values))
        for key, *values in _ATTRIBUTE.findall(attribute_text)
    }
    if name == "span" and attributes.get("class") != "tg-spoiler":
        raise _unparsable(f'Tag "span" must have class "tg-spoiler" {where}')
    if name == "blockquote" and "expandable" in attribute_text:
        return {"type": "expandable_blockquote"}
    link = {"url": attributes.get("href", "")} if name == "a" else {}
    return {"type": _ENTITY_TYPES[name], **link}


def _unescaped(text: str) -> str:
    def character(escape: re.Match[str]) -> str:
        if escape[1]:
            return _NAMED_ESCAPES[escape[1]]
        code = int(escape[2]) if escape[2] else int(escape[3], 16)
        return chr(code) if 0 < code < 0x10FFFF else escape[0]

    return _ESCAPE.sub(character, text)


def _trimmed(whole: Formatted) -> Formatted:
    text = whole.text.strip()
    cut = utf16_length(whole.text) - utf16_length(whole.text.lstrip())
    entities = []
    for entity in sorted(whole.entities, key=lambda one: (one["offset"], -one["length"])):
        start = max(entity["offset"] - cut, 0)
        end = min(entity["offset"] + entity["length"] - cut, utf16_length(text))
        if end > start:
            entities.append(entity | {"offset": start, "length": end - start})
    return Formatted(text, entities)


def _unparsable(cause: str) -> BrokenRuleError:
    return malformed(f"can't parse entities: {cause}")
