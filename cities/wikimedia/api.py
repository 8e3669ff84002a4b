"""What Wikimedia's sites share: the Action API, and prose that must be cut to size."""

import json
import re
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field
from typing import Any, TypeVar

from cities.lists.cells import one_line
from cities.outside.client import Outside, ServiceError
from cities.outside.services import Service

T = TypeVar("T")
Json = dict[str, Any]

_LONGEST_BLURB = 320
_BRACKETS = re.compile(r"\s*(\([^()]*\)|\[[^\[\]]*\])")
_SENTENCE_END = re.compile(r"(?:(?<=[^\W\d]{4}[.!?])|(?<=\d{4}\.))\s+(?=[^\Wa-z\d])")
"""Not after a short word or number, which may be "St." or "17. Jahrhundert"."""


@dataclass
class Api:
    """A site that has failed is asked no more, and what it gave until then is kept."""

    outside: Outside
    failures: dict[Service, ServiceError] = field(default_factory=dict)

    def ask(
        self, site: Service, read: Callable[[Json], T], language: str = "en", **params: str | int
    ) -> T | None:
        if site in self.failures or not self.outside.has(site):
            return None
        try:
            return self.outside.fetch(
                site,
                lambda content: read(json.loads(content)),
                params={"action": "query", "format": "json", "formatversion": 2, **params},
                language=language,
            )
        except ServiceError as error:
            self.failures[site] = error
            return None

    def pages(
        self,
        site: Service,
        titles: Iterable[str],
        read: Callable[[Json], T | None],
        language: str = "en",
        **params: str | int,
    ) -> dict[str, T]:
        """What `read` makes of each page, by the title that was asked for."""

        def read_all(reply: Json) -> dict[str, T]:
            query = reply["query"]
            found = {page["title"]: value for page in query["pages"] if (value := read(page))}
            for move in (*query.get("redirects", ()), *query.get("normalized", ())):
                if move["to"] in found and "tofragment" not in move:
                    found[move["from"]] = found[move["to"]]
            return found

        pages: dict[str, T] = {}
        # Twenty is the most introductions that Wikipedia gives at once.
        for batch in batches(titles, 20):
            found = self.ask(
                site, read_all, language, titles="|".join(batch), redirects=1, **params
            )
            pages |= {title: found[title] for title in batch if found and title in found}
        return pages


def batches(names: Iterable[str], size: int) -> Iterator[list[str]]:
    distinct = [name for name in dict.fromkeys(names) if "|" not in name]
    return (distinct[start : start + size] for start in range(0, len(distinct), size))


def blurb(prose: str) -> str:
    """The first sentence or two, without the pronunciations and dates in brackets."""
    plain = one_line(_BRACKETS.sub("", _BRACKETS.sub("", prose[:3000])))
    first, *rest = _SENTENCE_END.split(plain)
    if len(both := " ".join([first, *rest[:1]])) <= _LONGEST_BLURB:
        first = both
    elif len(first) > _LONGEST_BLURB:
        first = first[:_LONGEST_BLURB].rpartition(" ")[0] + "…"
    return capitalised(first)


def capitalised(words: str) -> str:
    return words[:1].upper() + words[1:]
