"""A week's hours as people write them, such as "10-12 Sat-Sun, Mon-Fri 9-5", in OSM's syntax."""

import re
from functools import cache
from typing import NamedTuple

from babel.dates import get_day_names
from opening_hours import validate

from cities.hours.expression import readable

_DAYS = ("Mo", "Tu", "We", "Th", "Fr", "Sa", "Su")
_LANGUAGES = ("en", "it", "es", "de", "fr", "pt")
_GROUPS = {"weekdays": "Mo-Fr", "weekend": "Sa,Su", "weekends": "Sa,Su", "ph": "PH"}
_UP_TO = r" ?(?:-|\b(?:to|until|till|through|thru|a|al|alle|a las|à|au|às|bis)\b) ?"
_CLOSED = "closed|off|except|chius[oa]|tranne|cerrado|excepto|geschlossen|fermé|sauf|fechado"
_FILLER = (
    "open|on|from|every day|daily|aperto|tutti i giorni|dalle|dal|da|il|la|abierto|todos los días"
    "|de|las|los|el|täglich|von|uhr|ouvert|tous les jours|du|le|das|h"
)
_JOINT = r"[,;/|&+\n]|\b(?:and|e|y|und|et)\b"
_TIME = r"(?:\d\d?(?:[:.h]\d\d|h)?(?: ?[ap]\.?m\b\.?)?|noon|midnight)"
_LOOSE_TIME = r"(?<![\d:])\d\d?(?![\d:/])|(?<![\d:])\d:"
"""The syntax would take "9-5" as open until five in the morning."""
_RULE = re.compile("(?:d(?:s?d)*s?)?t(?:s?t)*|t(?:s?t)*d(?:s?d)*|d(?:s?d)*x|xd(?:s?d)*")
"""A letter for each token: days, times, "closed" (x) and separators."""
_MOST_TOKENS = 80


class _Rule(NamedTuple):
    days: str
    times: str


def as_opening_hours(written: str) -> str | None:
    """None if it cannot be read. What is more than weekdays and times must be in the syntax."""
    tidy = " ".join(written.split())
    if not validate(tidy) or re.search(_LOOSE_TIME, tidy):
        plain = re.sub("[‐-―−]", "-", re.sub(r"[^\S\n]+", " ", written.lower()))
        readings = [_read(plain, language) for language in _LANGUAGES]
        # "Do" is Thursday in German and Sunday in Spanish.
        if agreed := readings[0] or (len(found := set(readings) - {None}) == 1 and found.pop()):
            return agreed
    lines = "; ".join(filter(None, (" ".join(line.split()) for line in written.splitlines())))
    return next(filter(readable, (lines, tidy)), None)


def laid_over_hours(old: str | None, new: str) -> str:
    """Hours that only name closures, such as "Mo off", keep those of the other days."""
    only_closes = all(re.search(r"\S (off|closed)$", rule.strip()) for rule in new.split(";"))
    return f"{old}; {new}" if old and only_closes and readable(f"{old}; {new}") else new


def _read(plain: str, language: str) -> str | None:
    names = _day_names(language)
    day = rf"\b(?:{'|'.join(sorted(names, key=len, reverse=True))})(?![^\W\d])\.?"
    token = (
        rf"(?P<t>{_TIME}{_UP_TO}{_TIME})|(?P<d>{day}(?:{_UP_TO}{day})?)|\b(?P<x>{_CLOSED})\b"
        rf"|(?P<s>{_JOINT})|\b(?:{_FILLER})\b|[ :.()=]|(?P<other>.)"
    )
    tokens = [(each.lastgroup, each[0]) for each in re.finditer(token, plain) if each.lastgroup]
    shape = "".join(kind for kind, _ in tokens)
    if len(tokens) > _MOST_TOKENS or "other" in shape:
        return None
    rules = []
    for part in _parts(shape):
        days = (re.findall(day, said) for kind, said in tokens[part] if kind == "d")
        spans = [_span(said) for kind, said in tokens[part] if kind == "t"]
        if "" in spans:
            return None
        when = ",".join("-".join(names[name.rstrip(".")] for name in ends) for ends in days)
        rules.append(_Rule(when, ",".join(spans) or "off"))
    # A later rule replaces an earlier one: every day first, then named days, then closures.
    times: dict[tuple[bool, str], list[str]] = {}
    for rule in sorted(rules, key=lambda rule: (rule.times == "off", bool(rule.days))):
        times.setdefault((rule.times == "off", rule.days), []).append(rule.times)
    hours = "; ".join(f"{days} {','.join(each)}".strip() for (_, days), each in times.items())
    return hours if readable(hours) else None


def _parts(shape: str) -> list[slice]:
    """The tokens of each rule. Rules tend to end at a separator, and to name their days."""
    best: dict[int, tuple[float, list[slice]]] = {0: (0, [])}
    for end in range(1, len(shape) + 1):
        ways = [best[end - 1]] if shape[end - 1] == "s" and end - 1 in best else []
        for start, (cost, parts) in best.items():
            if _RULE.fullmatch(rule := shape[start:end]):
                oddness = rule.count("s") + (shape[end : end + 1] not in "s")
                oddness_in_all = cost + oddness + 1.5 * ("d" not in rule)
                ways.append((oddness_in_all, [*parts, slice(start, end)]))
        if ways:
            best[end] = min(ways, key=lambda way: way[0])
    return best.get(len(shape), (0, []))[1]


@cache
def _day_names(language: str) -> dict[str, str]:
    names = dict(_GROUPS)
    for number, wide in get_day_names("wide", locale=language).items():
        full = wide.lower()
        for name in (full, f"{full}s", full.replace("ì", "i"), *(full[:n] for n in range(2, 6))):
            if not re.fullmatch(_FILLER, name):
                names[name] = _DAYS[number]
    return names


def _span(written: str) -> str:
    """Without am or pm, the reading in the daytime. Empty where there is none, or there are two."""
    first, last = re.findall(_TIME, written)
    if re.match(r"12\D*(\d\d)? ?a", first) or re.match(r"12\D*(\d\d)? ?a", last):
        return ""
    opens, closes = _minutes(first), _minutes(last)
    if _may_be_pm(first) and opens < 6 * 60 and (closes < 12 * 60 or closes > opens + 12 * 60):
        opens += 12 * 60 * (_may_be_pm(last) or "p" in last)
    if (
        _may_be_pm(last)
        and closes <= opens < closes + 12 * 60
        and (opens < 17 * 60 or closes > 6 * 60)
    ):
        closes += 12 * 60
    if opens >= 24 * 60 or closes > 24 * 60:
        return ""
    return "{:02}:{:02}-{:02}:{:02}".format(*divmod(opens, 60), *divmod(closes or 24 * 60, 60))


def _may_be_pm(time: str) -> bool:
    return re.fullmatch(r"([1-9]|1[01])(\D\d\d)?", time) is not None


def _minutes(time: str) -> int:
    if time in ("noon", "midnight"):
        return 12 * 60 * (time == "noon")
    hour, minute = map(int, [*re.findall(r"\d+", time), 0][:2])
    return 60 * (hour + 12 * ("p" in time and hour < 12)) + (minute if minute < 60 else 24 * 60)
