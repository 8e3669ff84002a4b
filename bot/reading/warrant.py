"""Whether a clause's words, all of them, are evidence for what the rules made of it.

The rules pass over words that name no thing and no stance, and such words turn a wish into
something else: "we are at the castle", "my husband is back at 6". Here each of them must be
allowed for the effect at hand, often only beside a cue that says the wish outright. What is not
listed is not allowed, so a case that nobody thought of gives a question.
"""

from collections.abc import Collection
from typing import NamedTuple

from bot.reading.clauses import Clause

_SIDE_WORDS = {
    *("vague", "is", "kin", "said", "guess", "typo", "span", "lasts", "other", "past"),
    *("praise", "this", "than", "request", "want", "much", "toomuch", "mixed"),
}
"""Tones and concepts. A clause is "mixed" if it has effects of several frames."""


class Frame(NamedTuple):
    """Lists are parted by spaces, and the cue "wish+back" takes both."""

    effects: str
    allows: str
    beside: dict[str, str]
    """Side words, and the cues of which they need one."""
    needs: str = ""

    def holds(self, marks: set[str]) -> bool:
        cued = (words for words, cues in self.beside.items() if _has_one(cues, marks))
        allowed = " ".join((self.allows, *cued)).split()
        return _has_one(self.needs, marks) and marks & _SIDE_WORDS <= set(allowed)


_DUE = "firm departs berthed wish+back wish+finish back+tender"
_REFUSED = "firm drop out seen instead swap except forget enough less toomuch"
_SET_OFF = "start arrive leave berthed finish changed town"
_STYLED = "wish firm want only less toomuch more most over fine drop enough instead changed time"
_OUTRIGHT = (
    "wish firm want request drop seen not only less more toomuch most over first last longer "
    "shorter diet stepfree frail tired clock buffer town+berthed said+back by+back"
)
"""A clause needs one of these beside a "strange" one, which has words that giro lacks."""

_LATER = Frame(
    "",
    "is said span",
    {"vague mixed praise want": _DUE},
    needs="back finish departs leave berthed vehicle dash from between by at+length time+until",
)
_DEADLINE = Frame(
    "back sails bare leave departs",
    "is said span request",
    {
        "typo": "firm wish town by vehicle",
        "vague mixed praise want": f"{_DUE} changed town by+back said+back wish+vehicle wish+leave "
        "request+leave",
        "vague": "vehicle+length start arrive",
        "guess": _DUE,
        "kin": "said firm",
        "this": "town berthed",
        "than": "instead earlier later",
        "past": "changed",
    },
)
_ENDS = Frame(
    "start arrive date now origin end",
    "is said span request this praise than",
    {
        "typo": "wish town dash day weekday date place",
        "vague mixed want": f"{_SET_OFF} wish time",
        "kin": "town",
        "guess": "wish",
        "past": "changed",
    },
)
_FRAMES = (
    _DEADLINE,
    _ENDS,
    Frame("length", "is span typo request praise want", {"vague mixed": "town only wish"}),
    Frame("offer", " ".join(_SIDE_WORDS), {}),
    Frame(
        "ship_ahead",
        "is said span than this typo",
        {"vague mixed": "clock back than vehicle+ahead"},
    ),
    Frame("tender_minutes", "is said span lasts typo guess", {"mixed": "time arrive lasts is"}),
    Frame("buffer", "is vague span typo request praise want mixed", {}),
    Frame(
        "must maybe only",
        "this want",
        {
            "typo kin request": "wish want swap instead",
            "guess": "want swap instead",
            "vague is praise span much": "firm wish+want maybe tickets wish+only",
            "is": "wish+request wish+to",
            "vague": "swap instead",
            "mixed": "want wish swap instead except only",
            "other": "swap instead",
            "said": "kin+wish",
        },
    ),
    Frame(
        "skip skip_kinds",
        "typo this guess request much toomuch",
        {
            "kin": "not drop out firm instead swap",
            "vague": _REFUSED,
            "praise": "drop instead swap",
            "is want": f"{_REFUSED} wish",
            "mixed": f"{_REFUSED} not",
            "other": "swap drop instead changed",
            "said": "kin",
            "past": "seen drop+wish",
        },
    ),
    Frame(
        "first last",
        "typo this kin guess request want span mixed",
        {"vague": "wish start finish changed want leave", "than": "first"},
    ),
    Frame(
        "stays longer shorter",
        "typo this kin guess request want span than",
        {
            "is vague mixed praise": "wish enough firm only most",
            "is": "span+toomuch span+more span+length shorter",
            "much": "not more less span longer shorter",
            "toomuch": "span",
        },
        needs="length span longer shorter at in",
    ),
    Frame(
        "max_walk_km spending_cap",
        "typo request want guess than kin is vague mixed praise said",
        {},
        needs="most only over until budget wish enough less fine free price",
    ),
    Frame(
        "hop_modes taxi_back",
        "typo guess kin mixed want",
        {"request is vague": "back vehicle wish"},
    ),
    Frame("bookings", "typo this request span want", {"is vague kin mixed past": "tickets wish"}),
    Frame(
        "",
        "typo this guess request want span praise than toomuch",
        {
            "is vague kin much mixed": f"{_STYLED} stepfree kids diet",
            "kin much mixed": "not",
            "is": "not+pace not+much not+far",
            "mixed": "town pace walk transit",
            "lasts is": "length",
            "lasts": "less",
            "said": "kin indoor",
        },
    ),
)
"""The last is for every other effect: how to get about, breaks, limits and interests."""
_PART_OF: dict[str, tuple[str, ...]] = {
    "must": ("stays", "bookings", "hop_modes"),
    "no_interests": ("skip", "skip_kinds"),
}
_PART_OF |= dict.fromkeys(_ENDS.effects.split(), ("length", *_DEADLINE.effects.split()))


def is_warranted(clause: Clause, effects: Collection[str], *, on_a_plan: bool) -> bool:
    """A first message may say all at once: "Bari tomorrow 9-5 on foot with two kids"."""
    own = (one for one in effects if not any(whole in effects for whole in _PART_OF.get(one, ())))
    frames = {frame.effects: frame for frame in map(_frame_of, own)}.values()
    marks = clause.marks | ({"mixed"} if on_a_plan and len(frames) > 1 else set())
    if "strange" in marks and frames and not is_outright(clause):
        return False
    return all(frame.holds(marks) for frame in frames)


def is_outright(clause: Clause) -> bool:
    return _has_one(_OUTRIGHT, clause.marks)


def sets_a_deadline(effects: Collection[str]) -> bool:
    return "length" in effects or _DEADLINE in map(_frame_of, effects)


def warrants_more_time(clause: Clause) -> bool:
    """Only the plainest words make a deadline later: no guess, no request, not even a typo."""
    return "strange" not in clause.marks and _LATER.holds(clause.marks)


def _frame_of(effect: str) -> Frame:
    return next((frame for frame in _FRAMES if effect in frame.effects.split()), _FRAMES[-1])


def _has_one(cues: str, marks: set[str]) -> bool:
    return not cues or any(marks >= set(cue.split("+")) for cue in cues.split())
