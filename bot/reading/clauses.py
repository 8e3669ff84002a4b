"""A line's tokens in clauses, each known to be a statement, a question or a condition."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import pairwise, takewhile

from bot.reading.tokens import Token

QUESTION_WORDS = ("what", "where", "when", "why", "how", "howmuch", "howfar", "howlong")
QUANTITIES = ("time", "length", "number")
TIME_CUES = ("back", "finish", "start", "arrive", "leave", "departs", "berthed", "vehicle")
OLDEST_CHILD = 17

_JOINTS = ("comma", "and", "or", "plus", "but", "because", "oops")
_SENTENCE_ENDS = ("period", "query")
_LISTED = ("place", "sort", "kind", "number", "ordinal", "stairs", "hills", "transit", "taxi")
_ASIDE_JOINTS = ("comma", "because", "oops")
_REFUSED = ("place", "sort", "walk", "stops", "stairs", "lunch")
_NO_RIDE = (["not", "transit"], ["ne", "transit"])
_ON_A_PLACE = ("drop", "want", "first", "last", "more", "less", "longer", "shorter")
_LEADING_IN = ("not", "before", "at", "to", "in", "is", "merely", "much")
_IN_A_REASON = (*_LEADING_IN, "unknown", "kids", "toomuch", "drop")
_COUNTED = ("kids", "people", "age", "diet")


@dataclass
class Clause:
    tokens: list[Token]
    """Those that no rule has taken yet."""
    joint: str = ""
    """What ties it to the clause before it in its sentence."""
    is_question: bool = False
    is_request: bool = False
    """As in "can we…?", which asks for a change and not for an answer."""
    is_condition: bool = False
    whole: tuple[Token, ...] = field(default=(), repr=False)
    marks: set[str] = field(default_factory=set)
    """All its concepts and tones, whether taken or not."""

    def all(self, *kinds: str) -> list[Token]:
        return [token for token in self.tokens if token.kind in kinds]

    def find(self, *kinds: str) -> Token | None:
        return next(iter(self.all(*kinds)), None)

    def has(self, *kinds: str) -> bool:
        return self.find(*kinds) is not None

    def had(self, *kinds: str) -> bool:
        return any(token.kind in kinds for token in self.whole)

    def only(self, *kinds: str) -> bool:
        return all(token.kind in kinds for token in self.tokens)

    def take(self, *kinds: str) -> list[Token]:
        taken = self.all(*kinds)
        self.drop(*taken)
        return taken

    def drop(self, *tokens: Token | None) -> None:
        self.tokens = [token for token in self.tokens if token not in tokens]

    def recast(self, old: str, new: str) -> None:
        for token in self.all(old):
            token.kind = new
            self.marks.add(new)

    def beside(self, token: Token, step: int) -> Token | None:
        at = self.tokens.index(token) + step
        return self.tokens[at] if 0 <= at < len(self.tokens) else None

    def kind_beside(self, token: Token, step: int) -> str:
        other = self.beside(token, step)
        return other.kind if other else ""


def clauses_of(tokens: Sequence[Token]) -> list[Clause]:
    clauses: list[Clause] = []
    sentence: list[Token] = []
    for token in (*_without_head_counts(_with_corrections(tokens)), Token("period", 0, 0)):
        if token.kind in _SENTENCE_ENDS:
            # "All aboard is at 6, or" asks as well as a question mark does.
            asked = token.kind == "query" or [one.kind for one in sentence[-1:]] == ["or"]
            clauses += _marked(list(_split(sentence)), asked)
            sentence = []
        else:
            sentence.append(token)
    for clause in clauses:
        _settle_negation(clause)
        _settle_declines(clause)
        clause.whole = tuple(clause.tokens)
        clause.marks |= {token.kind for token in clause.tokens}
    return clauses


def _with_corrections(tokens: Sequence[Token]) -> Sequence[Token]:
    """A "no" that is no "not" takes something back: "at 4:30, no 3:30"."""
    for at, (token, following) in enumerate(pairwise(tokens)):
        if token.kind == "plus" and following.kind == "place" and not Clause([*tokens]).has("dash"):
            token.kind = "want" if token is tokens[0] else "and"
        negates = ("time", "number", "length", "at", "by") if token.value == "no" else ()
        is_a_no = token.kind == "not" and following.kind not in (
            *_JOINTS,
            *_SENTENCE_ENDS,
            "thanks",
        )
        # "At 4 and not 5" keeps the first.
        is_a_no &= not (at and tokens[at - 1].kind in ("and", "but"))
        if is_a_no and (token.value == "alone" or following.kind in negates):
            token.kind = "oops"
    return tokens


def _without_head_counts(tokens: Sequence[Token]) -> list[Token]:
    """The numbers in "two kids, 6 and 9" are neither times nor stops."""
    kept: list[Token] = []
    counting = False
    for token, following in zip(tokens, [*tokens[1:], None], strict=False):
        after = following.kind if following else ""
        is_count = token.kind == "number" and after in _COUNTED
        is_count |= token.kind == "number" and after == "is" and Clause([*tokens]).has("diet")
        in_a_span = after in ("dash", "to", "until", "at", "half") and counting
        if counting and token.kind == "number" and (token.number or 0) <= OLDEST_CHILD:
            is_count = is_count or not in_a_span
        joints = ("and", "comma", "dash") if kept and kept[-1].kind == "age" else ("and", "comma")
        if counting and token.kind in joints and after in ("number", "age"):
            continue
        if not is_count:
            kept.append(token)
        counting = is_count or token.kind in ("kids", "age")
    for token in kept if not Clause(kept).has("kids") else ():
        is_a_child = (
            token.kind == "age" and not token.value and 1 < (token.number or 0) <= OLDEST_CHILD
        )
        token.kind = "kids" if is_a_child else token.kind
    return [token for token in kept if token.kind != "age"]


def _split(sentence: list[Token]) -> Iterator[Clause]:
    clause = Clause([])
    for at, token in enumerate(sentence):
        rest = sentence[at + 1 :]
        if token.kind in _JOINTS and not _holds_together(clause, token, rest):
            if clause.tokens:
                yield clause
            clause = Clause(
                [], "oops" if clause.joint == "oops" and not clause.tokens else token.kind
            )
        elif _begins_anew(clause, token, Clause([*takewhile(_is_no_joint, sentence[at:])])):
            yield clause
            clause = Clause([token], "comma")
        elif _gives_a_reason(clause, Clause([*takewhile(_is_no_joint, sentence[at:])])):
            yield clause
            clause = Clause([token], "because")
        elif token.kind not in _ASIDE_JOINTS or _lists_on(clause, token):
            clause.tokens.append(token)
    if clause.tokens:
        yield clause


def _is_no_joint(token: Token) -> bool:
    return token.kind not in _JOINTS


def _lists_on(clause: Clause, joint: Token) -> bool:
    return joint.kind == "comma" and clause.tokens[-1].kind in _LISTED


def _gives_a_reason(clause: Clause, rest: Clause) -> bool:
    """As in "back at 2 for the baby's nap" and "castle first before it fills up"."""
    is_led = rest.tokens and ("for" in rest.tokens[0].tones or rest.tokens[0].kind == "before")
    is_whole = clause.has("place") and clause.has(*QUANTITIES, *_ON_A_PLACE)
    is_whole |= clause.has(*QUANTITIES) and clause.has("back", "start", "lunch")
    is_talk = rest.only(*_IN_A_REASON) and not rest.only(*_LEADING_IN)
    return bool(is_led and is_whole and is_talk) and not clause.has("swap", "instead", "not")


def _begins_anew(clause: Clause, token: Token, rest: Clause) -> bool:
    """Dictation has no commas: "skip the castle we must be back by 4 where is a toilet"."""
    if not clause.tokens:
        return False
    if token.kind == "place" and [one.kind for one in clause.tokens] == ["place", "yes"]:
        clause.tokens[-1].kind = "want"
        return True
    if token.kind == "walk" and [one.kind for one in clause.tokens] in _NO_RIDE:
        return True
    is_timed = clause.has(*QUANTITIES) and clause.has("back")
    is_refusal = clause.has("drop", "not", "less") and clause.tokens[-1].kind in _REFUSED
    is_refusal &= not clause.has(*QUANTITIES, *TIME_CUES)
    if token.kind in QUESTION_WORDS:
        return is_refusal or clause.has("time", "back")
    if is_timed and clause.tokens[-1].kind in (*QUANTITIES, "half"):
        return token.kind in ("drop", "not", "less") and rest.has(*_REFUSED)
    opens = token.kind in ("back", "vehicle") or "wish" in token.tones
    return is_refusal and opens and rest.has(*QUANTITIES) and rest.has("back", "departs")


def _holds_together(clause: Clause, joint: Token, rest: list[Token]) -> bool:
    """Whether a comma or an "and" is inside a list, a span, or one thing said of a time."""
    if not clause.tokens or not rest:
        return False
    before, after = clause.tokens[-1], rest[0]
    if joint.kind == "because":
        # As in "not so far", "enlevez donc le château" and "the castle as our first stop".
        is_a_turn = before.kind == "place" and Clause(rest).only("first", "last", "stops")
        return before.kind in ("not", "is") or clause.only("drop", "plan") or is_a_turn
    if joint.kind == "oops":
        said_twice = (QUANTITIES, ("place", "sort"), ("day", "weekday", "date"))
        return not any(clause.has(*kinds) and Clause(rest).has(*kinds) for kinds in said_twice)
    if joint.kind == "plus" and after.kind in QUANTITIES:
        return True
    if joint.kind == "and" and clause.has("between") and after.kind in QUANTITIES:
        return True
    if before.kind in _LISTED and after.kind in _LISTED and joint.kind != "but":
        return _is_in_a_list(clause, joint, rest)
    timed = next((token for token in rest if token.kind not in ("at", "by", "until")), after)
    leads_on = clause.has(*TIME_CUES, "lunch") and not clause.has(*QUANTITIES, "place", "from")
    is_cued = timed is not after or clause.has("berthed")
    is_awaited = clause.has("tickets") or (clause.has("lunch") and clause.has("earlier", "late"))
    is_a_time = Clause(rest).only("time", "length", "half", "at", "tickets")
    if joint.kind == "comma" and is_awaited and is_a_time and not clause.has(*QUANTITIES, "not"):
        return True
    if joint.kind == "comma" and clause.has("tender") and not clause.has(*QUANTITIES, "not"):
        return (
            Clause(rest).only("is", "length")
            or after.kind == "length"
            or (leads_on and timed.kind in QUANTITIES and is_cued)
        )
    return joint.kind == "comma" and leads_on and timed.kind in QUANTITIES and is_cued


def _is_in_a_list(clause: Clause, joint: Token, rest: list[Token]) -> bool:
    before, after = clause.tokens[-1], rest[0]
    if after.has_own_verb and clause.has("drop", "not", "ne", "out", "seen", "forget"):
        return False
    kinds = [token.kind for token in rest] + ["comma"]
    are_stops = clause.has("drop", "swap", "want", "not", "stops", "number_sign") or "drop" in kinds
    if "number" in (before.kind, after.kind) and not are_stops:
        return False
    if after.kind == "number" and kinds[1] in ("dash", "to", "until", "at", "half"):
        return False
    goes_on = next(at for at, kind in enumerate(kinds) if kind in _JOINTS) > 1
    if goes_on and (
        not clause.only(*_LISTED, *_JOINTS, "stops", "number_sign") or "time" in kinds[1:3]
    ):
        # In "skip the castle and the park first", each has its own verb. German puts one last.
        return kinds[1] in ("want", "is", "thanks", "out", "too", "from")
    if joint.kind != "comma":
        return True
    ends = next((at for at, kind in enumerate(kinds) if kind not in (*_LISTED, "comma")), 0)
    return kinds[ends] in ("and", "or", "ne") or before.kind == after.kind == "number"


def _marked(clauses: list[Clause], asked: bool) -> list[Clause]:
    """A question mark belongs to the clause that opens a question, or else to them all."""
    for clause, previous in zip(clauses, [None, *clauses], strict=False):
        clause.marks = {tone for token in clause.tokens for tone in token.tones}
        clause.marks |= {token.kind for token in clause.all("request")}
        clause.marks |= {"query"} if asked else set()
        clause.is_request = bool(clause.take("request"))
        opens = clause.has(*QUESTION_WORDS) or any(one.value for one in clause.all("is"))
        opens |= any(one.value == "next" for one in clause.all("do"))
        clause.is_question = opens and not (clause.is_request and not clause.has(*QUESTION_WORDS))
        if previous and clause.joint in ("and", "or") and not (opens or clause.is_request):
            clause.is_request, clause.is_question = previous.is_request, previous.is_question
    for before, clause in pairwise(clauses):
        # "Is 5 when it sails, or when we must be back?" asks about both.
        before.is_question |= asked and clause.joint == "or" and not before.is_request
    if asked and not any(clause.is_question or clause.is_request for clause in clauses):
        for clause in clauses:
            clause.is_question = True
    for before, clause in pairwise(clauses):
        clause.marks |= before.marks & {"guess", "said"}
    if any(clause.has("if") for clause in clauses):
        for clause in clauses:
            clause.is_condition = True
    return [clause for clause in clauses if clause.tokens]


def _settle_declines(clause: Clause) -> None:
    """Beside a place, a queue or a booking is only talked of unless it is asked about."""
    if clause.has("place") and not (clause.is_question or clause.is_request):
        for token in (one for one in clause.all("cannot") if one.value == "other"):
            token.kind, token.value = "unknown", "talk"
        if "is" in clause.marks:
            clause.recast("book", "tickets")


def _settle_negation(clause: Clause) -> None:
    """Two words that make one negation, as "ne … pas" and "no … ni" do, count once."""
    negated = clause.has("not", "drop") or any(token.negates for token in clause.tokens)
    for token in clause.all("ne"):
        if clause.kind_beside(token, -1) in _LISTED and clause.kind_beside(token, 1) in _LISTED:
            token.kind = "or"
        elif negated and (clause.has("not", "drop") or clause.kind_beside(token, 1) != "cuisine"):
            clause.drop(token)
        else:
            token.kind, negated = "only" if clause.has("merely") else "not", True
    for token in clause.all("merely", "than"):
        if clause.kind_beside(token, -1) == clause.kind_beside(token, 1) == "place":
            token.kind = "instead" if token.kind == "merely" or "wish" in clause.marks else "than"
        elif {clause.kind_beside(token, -1), clause.kind_beside(token, 1)} == {"walk", "transit"}:
            token.kind = "than"
    clause.take("merely")
    if clause.tokens and clause.tokens[-1].kind == "too":
        clause.tokens.pop()
    clause.recast("too", "toomuch")
