"""Names short enough for three buttons in a row."""

import re
from collections import Counter
from collections.abc import Sequence

from bot.chat.screen import shorten
from bot.reading.places import kind_named
from cities.names import fold

_WIDTH = 10
_LEAST_TELLING = 5


def short_names(names: Sequence[str]) -> list[str]:
    """For each name a word of it that tells it from the others, or else its number in the list."""
    words = [re.findall(r"[^\s,;:()“”\"]+", name) for name in names]
    uses = Counter(word for some in words for word in {fold(word) for word in some})
    chosen = [
        shorten(name if len(name) <= _WIDTH else _telling_word(some, uses) or name, _WIDTH)
        for name, some in zip(names, words, strict=True)
    ]
    twice = {label for label, count in Counter(chosen).items() if count > 1}
    return [
        f"{number}. {shorten(label, _WIDTH - 3)}" if label in twice else label
        for number, label in enumerate(chosen, 1)
    ]


def _telling_word(words: Sequence[str], uses: Counter[str]) -> str | None:
    """What a visitor would call it: "Castle" if it is the only one, or a long word that fits."""
    own = [word for word in words if uses[fold(word)] == 1]
    kinds = [word for word in own if word[0].isupper() and len(word) <= _WIDTH and kind_named(word)]
    whole = [word for word in own if word[0].isupper() and _LEAST_TELLING <= len(word) <= _WIDTH]
    return max(kinds or whole or own, key=len, default=None)
