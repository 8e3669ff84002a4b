"""A line as tokens: each phrase becomes its concepts, a quantity, a place or a town."""

import re
import unicodedata
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise, product

from bot.language import ENGLISH, language
from bot.reading.lexicon import FILLER, Lexicon, Word, in_play, lexicon, tidy, words_of
from bot.reading.places import Match, Names, is_link
from bot.reading.quantities import Quantity, TypedDate, TypedTime, quantities
from cities.index import CityIndex
from cities.model import Place
from cities.names import fold

_LONGEST_NAME = 12
_AFTER_A_TOWN = ("day", "weekday", "now", "from", "next")
_SHORTEST_PART = 3
_NAME_PARTS = ("unknown", "kind", "hub")
_BETWEEN_CLAUSES = ("comma", "period", "query", "and", "but", "because", "oops")
_BEFORE_A_CLAUSE = (*_BETWEEN_CLAUSES, "hello", "yes", "thanks")
_NO_NAMES = Names(())


@dataclass(eq=False)
class Token:
    kind: str
    first: int
    after: int
    """The words that it stands for, as a slice."""
    value: str = ""
    number: float | None = None
    time: TypedTime | None = None
    minutes: int | None = None
    date: TypedDate | None = None
    places: tuple[Place, ...] = ()
    sure: bool = True
    tones: frozenset[str] = frozenset()
    """The values of the fillers beside it, such as "wish" or "guess"."""
    has_own_verb: bool = False
    """A wishing filler stands before it, as "put" does in "drop the castle, put the park"."""
    negates: bool = False
    """Its words hold a negation, as "pas rater" does, whatever they mean together."""
    town: str = ""
    """The id of a city whose name these words are, whatever else they may mean."""

    @property
    def place(self) -> Place:
        return self.places[0]

    @property
    def is_strange(self) -> bool:
        """No list has the word. Small talk is unknown to the rules too, but is listed."""
        return self.kind == "unknown" and not self.value


class Tokeniser:
    def __init__(
        self,
        typed: str,
        words: Lexicon,
        names: Sequence[Names] = (_NO_NAMES,),
        cities: CityIndex | None = None,
        stops: Collection[str] = (),
    ) -> None:
        """`stops` are the places that are likeliest to be meant."""
        self.lexicon, self._names, self._stops = words, names, stops
        self._line = tidy(typed)
        self.typos: set[int] = set()
        """Where the words start that were put right."""
        typed_words = words_of(self._line)
        meanings = {word.plain: words.meaning(word.plain) or [("", "")] for word in typed_words}
        leads = {word for word, meaning in meanings.items() if meaning[0][0] in ("in", "at", "to")}
        everyday = {
            word
            for word, meaning in meanings.items()
            if words.meaning(word) and meaning[0][0] not in _AFTER_A_TOWN
        }
        mentions = cities.mentioned(self._line, leads=leads, everyday=everyday) if cities else ()
        self._towns = {
            mention.start: mention
            for mention in mentions
            # A word of a place's name is no misspelt town.
            if fold(mention.words) in mention.city.spellings or not self._knows(fold(mention.words))
        }
        self.words = [mended for word in typed_words for mended in self._mended(word)]
        self._rejoin_verbs()

    def tokens(self) -> list[Token]:
        """Without the fillers, which only lend their tones."""
        found, end = quantities(self.words, self.lexicon), len(self.words)
        # Of all ways to cut the rest of the line, the one with the fewest unknown words.
        best: dict[int, tuple[int, list[Token]]] = {end: (0, [])}
        for index in reversed(range(end)):
            ways = sorted(self._readings(index, found.get(index)), key=lambda way: -way[0].after)
            costs = [(best[way[0].after][0] + way[0].is_strange, way) for way in ways]
            best[index] = min(costs, key=lambda cost: cost[0])
        tokens = list(best[0][1])
        while tokens and tokens[-1].after < end:
            tokens += best[tokens[-1].after][1]
        has_neither = any(token.value == "neither" for token in tokens)
        for token in (token for token in tokens if token.kind == "nor"):
            token.kind, token.value = ("or", "") if has_neither else (FILLER, "still")
        self._mark_elided(tokens)
        for before, token in pairwise(tokens):
            if (before.kind, token.kind) == ("in", "praise") and not token.town:
                token.kind = "unknown"  # As in "in Nice", where giro lacks it.
            if token.value == "or_because" and before.kind not in (*_BEFORE_A_CLAUSE, FILLER):
                token.kind = "because"
            # "Is" and "can" open a question only where they open a clause.
            if token.kind == "is" and token.value and before.kind not in _BEFORE_A_CLAUSE:
                token.kind, token.value = ("is", "") if token.value == "opens" else (FILLER, "is")
        return self._with_tones(list(self._with_places(tokens)))

    def text(self, first: int, after: int) -> str:
        return self._line[self.words[first].start : self.words[after - 1].end]

    def _mark_elided(self, tokens: list[Token]) -> None:
        """In "not the rose garden, the Japanese one" the adjective is a name and no cuisine."""
        kinds = [token.kind for token in tokens]
        for at, token in enumerate(tokens):
            is_elided = "kind" in kinds[: max(at - 2, 0)] and "kind" not in kinds[at - 1 : at + 2]
            if token.kind == "national" and is_elided and not {"lunch", "dinner"} & set(kinds):
                self.words[token.first] = self.words[token.first]._replace(plain=token.value)
                token.kind, token.value = "unknown", ""

    def _rejoin_verbs(self) -> None:
        words, first = self.words, 0
        for at, word in enumerate(words):
            if self._ends_a_clause(word):
                first = at + 1
            ends = all(self._ends_a_clause(one) for one in words[at + 1 : at + 2])
            if ends and word.plain in self.lexicon.particles:
                verbs = [
                    n
                    for n in range(first, at)
                    if (words[n].plain, word.plain) in self.lexicon.phrases
                ]
                for verb in verbs[-1:]:
                    words.insert(
                        verb + 1, words.pop(at)._replace(start=words[verb].end, end=words[verb].end)
                    )

    def _ends_a_clause(self, word: Word) -> bool:
        return self.lexicon.phrases.get((word.plain,), [("", "")])[0][0] in _BEFORE_A_CLAUSE

    def _with_tones(self, tokens: list[Token]) -> list[Token]:
        """A filler's tone goes to the next token, or at the end of a clause to the last."""
        kept: list[Token] = []
        tones: set[str] = set()
        for token in tokens:
            if any(word.start in self.typos for word in self.words[token.first : token.after]):
                tones.add("typo")
            if token.kind == FILLER and not token.town:
                tones.add(token.value)
                continue
            host = kept[-1] if kept and token.kind in _BETWEEN_CLAUSES else token
            if host.kind not in _BETWEEN_CLAUSES:
                host.has_own_verb |= host is token and "wish" in tones
                host.tones, tones = host.tones | tones, set()
            kept.append(token)
        if tones and kept and kept[-1].kind == "but":
            # "But I want to" takes back what came before it.
            kept.append(Token("unsure", kept[-1].first, len(self.words)))
        for token in [one for one in kept if one.kind not in _BETWEEN_CLAUSES][-1:]:
            token.tones |= tones
        return kept

    def _mended(self, word: Word) -> list[Word]:
        """Without drawn-out letters or an ending, with a typo put right, or split as a compound."""
        if not word.plain.isalpha() or self._knows(word.plain) or word.start in self._towns:
            return [word]
        shortened = (re.sub(r"(.)\1{2,}", letters, word.plain) for letters in (r"\1", r"\1\1"))
        fixed = next(filter(self.lexicon.knows, shortened), None)
        fixed = fixed or self.lexicon.without_ending(word.plain)
        if not fixed and (fixed := lexicon(self.lexicon.code).corrected(word.plain)):
            self.typos.add(word.start)
        parts = [fixed] if fixed else self._parts(word.plain)
        return [word._replace(lower=part, plain=part) for part in parts] or [word]

    def _knows(self, word: str) -> bool:
        return self.lexicon.knows(word) or any(word in names for names in self._names)

    def _parts(self, word: str) -> list[str]:
        for cut in range(len(word) - _SHORTEST_PART, _SHORTEST_PART, -1):
            for link in self.lexicon.links:
                head, tail = word[:cut].removesuffix(link), word[cut:]
                if self._knows(head) and self._knows(tail) and not is_link(tail):
                    return [head, tail]
        return []

    def _readings(self, index: int, quantity: Quantity | None) -> list[list[Token]]:
        """What may begin at a word. Of two that are as long, the earlier counts."""
        ways = [*self._whole_names(index), *self._phrases(index)]
        if quantity:
            kind, length, number, time, minutes, date = quantity
            token = Token(kind, index, index + length, "", number, time, minutes, date)
            way = [token, Token("more", index, token.after)] if kind == "extra" else [token]
            token.kind = "length" if kind == "extra" else kind
            ways.insert(len(ways) if kind == "number" else 0, way)
        if town := self._towns.get(self.words[index].start):
            after = index + sum(word.end <= town.end for word in self.words[index:])
            ways.append([Token("town", index, after)])
            for way in ways:
                way[0].town = town.city.id if way[0].after == after else ""
        sign = self.words[index].plain[0]
        tone = "vague" if unicodedata.category(sign) == "So" else ""
        return [*ways, [Token("unknown" if sign.isalnum() else FILLER, index, index + 1, tone)]]

    def _phrases(self, index: int) -> Iterator[list[Token]]:
        words, phrases = self.words[index : index + self.lexicon.longest], self.lexicon.phrases
        lower, bare = tuple(word.lower for word in words), tuple(word.plain for word in words)
        for length in range(1, len(words) + 1):
            # The "zu" of "ist zu teuer" is not that of "ist zu".
            is_particle = length > 1 and bare[length - 1] in self.lexicon.particles
            if is_particle and bare[length:] and bare[length - 1 : length + 1] in phrases:
                continue
            meaning = phrases.get(lower[:length]) or phrases.get(bare[:length])
            if (at_the_end := phrases.get((*bare[:length], "$"))) and all(
                map(self._ends_a_clause, self.words[index + length : index + length + 1])
            ):
                meaning = at_the_end
            if meaning or (length == 1 and (meaning := self.lexicon.meaning(bare[0]))):
                parts = (phrases.get((word,), ()) for word in bare[:length])
                negates = length > 1 and any(it[0][0] in ("not", "ne") for it in parts if it)
                after = index + length
                yield [Token(kind, index, after, value, negates=negates) for kind, value in meaning]

    def _whole_names(self, index: int) -> Iterator[list[Token]]:
        """A name in full is not taken apart, though it may hold a date or an "and"."""
        ahead = range(index, min(index + _LONGEST_NAME, len(self.words)))
        at = [n for n in ahead if self.words[n].plain[0].isalnum()]
        words = tuple(self.words[n].plain for n in at if at[0] == index)
        for length, names in product(range(2, len(words) + 1), self._names):
            found = names.whole.get(words[:length])
            if found and not all(map(self._is_everyday, words[:length])):
                yield [Token("place", index, at[length - 1] + 1, places=(names.places[found[0]],))]

    def _is_everyday(self, word: str) -> bool:
        meaning = self.lexicon.meaning(word)
        return word.isdecimal() or (meaning is not None and meaning[0][0] not in _NAME_PARTS)

    def _with_places(self, tokens: list[Token]) -> Iterator[Token]:
        index = 0
        while index < len(tokens):
            runs = [self._part_of_name(tokens[index:], names) for names in self._names]
            count, match = max(runs, key=lambda run: run[0])
            if match is None or (count == 1 and tokens[index].town):
                yield tokens[index]
                index += 1
                continue
            head, span = tokens[index], (tokens[index].first, tokens[index + count - 1].after)
            sort = head.value if count == 1 and head.kind != "unknown" else ""
            if (
                count == 1
                and head.kind == "unknown"
                and not self._knows(self.words[head.first].plain)
            ):
                self.typos.add(self.words[head.first].start)
            yield Token("place", *span, sort, places=match.places, sure=match.sure)
            index += count

    def _part_of_name(self, tokens: list[Token], names: Names) -> tuple[int, Match | None]:
        """How many of the tokens name one place between them."""
        found: set[int] = set()
        keys: list[str] = []
        count = 0
        for at, token in enumerate(tokens[:_LONGEST_NAME]):
            word = self.words[token.first].plain
            if key := self._key(tokens, at, names):
                fewer = names.having(key) & found if keys else names.having(key)
                if not fewer or key in keys:
                    break
                found, count = fewer, at + 1
                keys.append(key)
            elif not keys or not self._joins(token, word):
                break
        if not keys or all(token.kind not in _NAME_PARTS for token in tokens[:count]):
            return 0, None
        return count, names.best(found, keys, self.words[tokens[0].first].plain, self._stops)

    def _key(self, tokens: list[Token], at: int, names: Names) -> str | None:
        """An everyday word counts only beside the word that it stands beside in a name."""
        token = tokens[at]
        word = self.words[token.first].plain
        if token.kind in ("kind", "hub"):
            return f"#{token.value}"
        if token.kind == "sort" and not at and self._leads_a_name(tokens):
            return f"#{token.value}"
        if token.kind == "national":
            return token.value if at or (tokens[1:2] and tokens[1].kind == "kind") else None
        if is_link(word) or token.after - token.first > 1:
            return None
        before, after = (
            self.words[n].plain if 0 <= n < len(self.words) else ""
            for n in (token.first - 1, token.after)
        )
        leads = (word, after) in names.pairs and not is_link(after)
        follows = at > 0 and (before, word) in names.pairs and not is_link(before)
        by_a_kind = any(one.kind == "kind" for one in tokens[max(at - 1, 0) : at + 3])
        is_strange = token.is_strange or (token.value == "talk" and by_a_kind)
        return word if is_strange or (word in names and (leads or follows)) else None

    def _leads_a_name(self, tokens: list[Token]) -> bool:
        return [token.kind for token in tokens[1:4] if token.kind != FILLER][:1] == ["unknown"]

    def _joins(self, token: Token, word: str) -> bool:
        if word == ".":
            return len(self.words[token.first - 1].plain) <= _SHORTEST_PART
        return is_link(word) and token.kind in (FILLER, "unknown", "from")


def likelier(typed: str, code: str) -> Lexicon:
    """The reader's language or English, whichever the line is in, with the other behind it."""
    words = [word.plain for word in words_of(tidy(typed))]
    first, second = sorted((code, ENGLISH), key=lambda one: -sum(map(lexicon(one).knows, words)))
    return in_play(first, second)


def tokens_of(typed: str) -> list[Token]:
    """For a short answer that names no place."""
    return Tokeniser(typed[:200], likelier(typed[:200], language())).tokens()


def name_in(typed: str) -> str:
    """What is left of "I want to see the castle" that may be a name."""
    line = Tokeniser(typed[:200], likelier(typed[:200], language()))
    parts = (token for token in line.tokens() if token.kind in (*_NAME_PARTS, "near"))
    return " ".join(line.text(token.first, token.after) for token in parts)
