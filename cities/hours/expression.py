"""Rewrites an OpenStreetMap `opening_hours` value so that it claims no more than it says.

Left alone, the library reads a bare comment as open all day, `10:00+` as open until midnight,
a value that lists only closures as never open, and `Sa, Su 10:00-16:00` as open all Saturday.
"""

import re
from functools import lru_cache
from typing import NamedTuple

from opening_hours import validate

_LONGEST = 1000
_OPEN_END_CLOSES = 17
_OPEN_END_HOURS = 2

_DAY = r"(?:Mo|Tu|We|Th|Fr|Sa|Su|PH)"
_DAY_NAME = r"\b(mon|tues?|wed(?:nes)?|thu(?:rs?)?|fri|sat(?:ur)?|sun)(?:day)?\b"
_COMMENT = re.compile(r'"[^"]*"')
_SUN = r"sunrise|sunset|dawn|dusk"
_TIME = re.compile(rf"\d:\d\d|24/7|{_SUN}")
_CLOSURE = re.compile(r"\b(off|closed)$")
_ALL_WEEK = re.compile(r"(Mo-Su )?\d\d?:")
_COMMA = re.compile(r"\s*,\s*")
_ADDED_RULE = re.compile(
    rf'("|24/7|open|off|closed|unknown|(?::\d\d|[+)]|{_SUN})(?!,(?:\d\d?:|\(|{_SUN}))),'
)
_AM_PM = re.compile(r"\b(1[0-2]|0?[1-9])(?:[:.](\d\d))? ?([ap])m\b", re.IGNORECASE)
_NINE_TO_FIVE = re.compile(
    rf"((?:^|{_DAY}[=:,]? ?|\d, ?)(1[0-2]|\d) ?[-‐-―−] ?)(1[01]|\d)(?![\d:.h])"
)
_SPAN = re.compile(r"(?<![\d:])(\d\d?)(:\d\d) ?- ?([1-9]|1[01])(:\d\d)")
_OPEN_END = re.compile(r"(-\s*)?\b(\d\d?):(\d\d)\+")

_SLIPS = (
    (r"[‐-―−]", "-"),
    (r"[\s;,.]+$", ""),
    (r"\s*\n\s*", "; "),
    (r"\s+", " "),
    (r" ?- ?", "-"),
    (r"\bPh\b", "PH"),
    (r"(?i)\b(daily|every day)\b", "Mo-Su"),
    (rf"\b({_DAY})[=:,]? ?(?=\d)", r"\1 "),
    (r"\b(\d\d?)[.h](\d\d)\b", r"\1:\2"),
    # Whole hours, as in "Sa 10-18". After a month, the same would be days.
    (rf"(^|{_DAY} |\d, ?)(\d\d?)(?=-\d)", r"\1\2:00"),
    (r"(:\d\d-\d\d?)(?![\d:])", r"\1:00"),
    (rf"(:\d\d) (?={_DAY}\b)", r"\1; "),
)


class Expression(NamedTuple):
    rules: str
    """Valid for the library. Times that the value leaves open to doubt are `unknown`."""
    guessed: bool
    """A closing time is ours."""


def readable(hours: str) -> bool:
    """Whether the value says anything about when a place is open or shut."""
    return understand(hours) is not None


@lru_cache(maxsize=4096)
def understand(hours: str) -> Expression | None:
    if len(hours) > _LONGEST:
        return None
    # Emptied comments cannot be mistaken for rules.
    value = _COMMENT.sub('"?"', hours.strip()).encode(errors="replace").decode()
    value = _clear_commas(value)
    if not validate(value):
        value = _clear_commas(_mend(value))
    if not validate(value):
        return None
    closed_ends = _OPEN_END.sub(_close_open_end, _SPAN.sub(_in_the_daytime, value))
    rules = _spell_out(closed_ends)
    if not rules or not validate(rules):
        return None
    return Expression(rules, guessed=any(not dash for dash, _, _ in _OPEN_END.findall(value)))


def _clear_commas(value: str) -> str:
    """A space after a comma starts a new rule, so keep it only where a rule has ended."""
    return _ADDED_RULE.sub(r"\1, ", _COMMA.sub(",", value))


def _mend(value: str) -> str:
    """Put right the slips of typing that have only one meaning."""
    value = re.sub(_DAY_NAME, lambda day: day[1][:2].title(), value, flags=re.IGNORECASE)
    value = _AM_PM.sub(_on_24_hours, value)
    value = _NINE_TO_FIVE.sub(_until_afternoon, value)
    for slip, mended in _SLIPS:
        value = re.sub(slip, mended, value)
    return value


def _on_24_hours(found: re.Match[str]) -> str:
    """Left unread: "12am", which people also write for noon, and the end of "1-5pm"."""
    hour, is_pm = int(found[1]), found[3].lower() == "p"
    if (hour == 12 and not is_pm) or re.search(r"\d\W*[-‐-―−]\s*$", found.string[: found.start()]):
        return found[0]
    return f"{hour % 12 + 12 * is_pm:02}:{found[2] or '00'}"


def _until_afternoon(found: re.Match[str]) -> str:
    """Of the two readings of "9-5", the shorter."""
    opens, closes = int(found[2]), int(found[3])
    return f"{found[1]}{closes + 12}" if 0 < closes <= opens else found[0]


def _in_the_daytime(found: re.Match[str]) -> str:
    """As `_until_afternoon`, for "9:00-5:00" and "9:00-12:30,2:30-6:00". A zero says otherwise."""
    start, past, end, until = found.groups()
    opens, closes = int(start), int(end)
    after_a_break = re.search(r"-1[0-4]:\d\d,$", found.string[: found.start()])
    if after_a_break and len(start) == 1 and 0 < opens < closes:
        return f"{opens + 12}{past}-{closes + 12}{until}"
    is_backwards = (closes, until) <= (opens, past) and opens <= 12
    return f"{start}{past}-{closes + 12}{until}" if is_backwards else found[0]


def _close_open_end(found: re.Match[str]) -> str:
    dash, hour, minute = found.groups()
    if dash:
        return found[0].removesuffix("+")
    closes = max((_OPEN_END_CLOSES, "00"), (int(hour) + _OPEN_END_HOURS, minute))
    return f"{hour}:{minute}-{closes[0]}:{closes[1]}"


def _spell_out(value: str) -> str:
    pieces = re.split(r"\s*(;|\|\||,(?= ))\s*", value)
    parts = zip([";", *pieces[1::2]], pieces[::2], strict=True)
    rules = [(joint, rule) for joint, rule in parts if _bare(rule) not in ("", "unknown")]
    if rules and all(_CLOSURE.search(_bare(rule)) for _, rule in rules):
        rules.insert(0, (";", "24/7 unknown"))
    if all(joint == ";" for joint, _ in rules) and rules and _ALL_WEEK.match(rules[-1][1]):
        # "Mo off; 09:00-18:00" would open on Mondays, which nobody who writes it means.
        rules.sort(key=lambda each: bool(_CLOSURE.search(_bare(each[1]))))
    has_times = _TIME.search(value) is not None
    spelt = (f"{joint} {_with_state(rule, has_times)}" for joint, rule in rules)
    return " ".join(spelt).lstrip(";| ")


def _bare(rule: str) -> str:
    return _COMMENT.sub("", rule).strip()


def _with_state(rule: str, others_have_times: bool) -> str:
    days = _bare(rule)
    if _TIME.search(days) or re.search(r"\b(off|closed|unknown)$", days):
        return rule
    # Beside real hours, `Sa "by appointment"` means that nobody can just walk in.
    state = "off" if others_have_times and days != rule else "unknown"
    return f"{days.removesuffix('open')} {state}"
