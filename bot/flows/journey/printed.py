"""What one line of a printed itinerary holds, in any of the languages that it may be in."""

import datetime as dt
import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from functools import cache
from typing import NamedTuple

from babel import Locale

from cities.names import fold

LANGUAGES = ("en", "it", "de", "fr", "es")

_WORDS = {
    "sea": "(?:fun |a )?days? at sea|at sea|sea day|(?:scenic )?cruising.*|(?:in )?navigazione"
    "|in mare|seetag|(?:erholung )?auf see|(?:journée |plaisirs )?en mer|(?:en )?navigation"
    "|(?:día de |en )?navegaci[oó]n|(?:día )?en (?:el|alta) mar",
    "overnight": "overnight(?: stay| in port)?|pernottamento|notte in porto|über nacht"
    "|übernachtung|nuit (?:à quai|au port|à bord)|noche (?:en puerto|a bordo)|pernocta",
    "aboard": "all[ -]aboard|tutti a bordo|alle (?:mann )?an bord|tous à bord|todos a bordo"
    "|(?:last|ultimo|letzter|dernière|última) (?:tender|chaloupe|lancha)",
    "berthed": "(?:no|not|senza|kein|sans|sin) tenders?|docked|in banchina|à quai|atracado",
    "tender": "tender(?:ed|ing|s|hafen)?(?: port| required| service)?|(?:at )?anchor(?:ed)?"
    "|in rada|(?:auf )?reede|(?:au )?mouillage|chaloupes?|fondeo|lanchas?",
    "landing": "d(?:is|e)embark(?:ation)?|debark(?:ation)?|sbarco|ausschiffung|débarquement"
    "|desembarque",
    "boarding": "embark(?:ation)?|boarding|imbarco|einschiffung|embarquement|embarque",
    "arrive": "arriv(?:es?|al|ing|o|ée)|arr|ankunft|an|llegada",
    "depart": "depart(?:s|ure|ing)?|dep|sails?|partenza|abfahrt|ab|départ|salida",
}
_HEADINGS = re.compile(
    r"(?:(?:day|date|ports?|of call|location|destination|activity|itinerary|country|time|notes?"
    r"|giorno|data|porto|itinerario|tag|datum|hafen|jour|escales?|dia|fecha|puerto|to|at|from"
    r"|bis|alle|ore|a|de|n a|tba)\b ?)*"
)
_CLOCK = (
    r"(?<![\d:])(?P<hour>[01]?\d|2[0-4])(?:(?:[:.h]|(?<=\d\d)(?=\d[05]\b))(?P<minute>[0-5]\d)"
    r"(?::00)?(?!\d)|(?= ?(?:[ap]\.? ?m|uhr|h)\b)) ?(?:(?P<half>[ap])\.? ?m\b\.?|(?:uhr|hrs|h)\b)?"
    r"|\b(?:12(?::00)? )?(?:(?P<noon>noon)|(?P<midnight>midnight|mezzanotte|mitternacht|minuit))\b"
)
_NO_TIME = r"(?!\d|[:.h]\d| ?(?:[ap]\.? ?m|uhr|h)\b)"
_YEAR = rf"(?:,?(?: de)?[ -]?(?P<year>20[2-9]\d){_NO_TIME})?"
_DAY = r"(?P<day>[0-3]?\d)(?:st|nd|rd|th|er|º|°)?"
_NUMBER = (
    r"\b(?:day|giorno|tag|jour|d[ií]a) ?(\d\d?)(?![\d/]|[:.]\d)|^(\d\d?)[.°º]? ?(?:tag|giorno)\b"
)
_OTHER_COUNTRIES = {"usa": "US", "turkey": "TR", "holland": "NL", "uae": "AE"} | dict.fromkeys(
    ("uk", "england", "scotland", "wales", "northern ireland"), "GB"
)


class PrintedDate(NamedTuple):
    day: int
    month: int
    year: int | None
    may_swap: bool = False


class PrintedTime(NamedTuple):
    time: dt.time
    is_plain: bool
    """Without am, pm or a leading zero, so that 5:00 may be in the afternoon."""
    cue: str = ""


@dataclass
class Printed:
    source: str = ""
    number: int | None = None
    dates: list[PrintedDate] = field(default_factory=list)
    weekday: int | None = None
    name: str = ""
    times: list[PrintedTime] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)

    @property
    def has_day(self) -> bool:
        return self.number is not None or bool(self.dates) or self.weekday is not None


def printed_lines(pasted: str) -> Iterator[Printed]:
    # "15 Jun 27" has a year if others share it. Otherwise it is day 15, on June 27.
    short_year = rf"(\b\d\d?[ -]?(?:{_any(_months())})[ -]?)([2-9]\d){_NO_TIME}"
    years = [year for _start, year in re.findall(short_year, pasted, re.I)]
    if len(set(years)) < len(years):
        pasted = re.sub(short_year, r"\g<1>20\2", pasted, flags=re.I)
    footnote = rf"^\s*\*+\W*(?:{_WORDS['tender']})\b.*$"
    pasted, has_footnote = re.subn(footnote, "", pasted, flags=re.I | re.M)
    pasted = pasted.replace("*", "\ttender\t") if has_footnote else pasted
    cue = ""
    for source in pasted.splitlines():
        line = read_printed(source, cue)
        cues = [note for note in line.notes if note in ("arrive", "depart", "aboard")]
        is_heading = len(cues) > 1 and not (line.times or line.has_day)
        if source.strip() and not is_heading:
            cue = cues[0] if len(cues) == 1 and not line.times else ""
            yield line


def read_printed(source: str, cue: str = "") -> Printed:
    """Each thing that is found is cut out, and what remains is the name."""
    line = Printed(" ".join(source.split()))
    rest = re.sub(r"[^\S\t]", " ", source).strip()

    def cut(pattern: str) -> list[re.Match[str]]:
        nonlocal rest
        found = list(re.finditer(pattern, rest, re.I))
        rest = re.sub(pattern, lambda match: "\t" * len(match[0]), rest, flags=re.I)
        return found

    numbers = cut(_NUMBER)
    line.dates = [_date(found) for pattern in _date_patterns() for found in cut(pattern)]
    clocks = cut(_CLOCK)
    numbers = numbers or cut(r"^(\d\d?)[.)]?(?=\s|$)(?![ -]*(?:night|day|nott|nächt|nuit|noch))")
    line.number = int(numbers[0][numbers[0].lastindex or 0]) if numbers else None
    marks = {}
    for note, words in _WORDS.items():
        # "An" and "ab" are cues only before a time, which has been cut out by now.
        for found in cut(rf"\b(?:{words})\b(?:(?<!\ban)(?<!\bab)|(?=:? *\t))\.?"):
            marks[found.start()] = note
    line.notes = [marks[at] for at in sorted(marks)]
    after = 0
    for found in clocks:
        cues = [cue, *(marks[at] for at in sorted(marks) if after <= at < found.start())]
        line.times.append(_time(found, cues[-1]))
        cue, after = "", found.end()
    names = []
    for cell in re.split(r"[\t|•·;]| [-–—] ", rest):
        cell = re.sub(r"^[^\w(]+|[^\w)]+$|\(\W*$", "", cell)
        first, _space, more = cell.partition(" ")
        if fold(first) in _weekdays() and not more[:1].islower():
            line.weekday, cell = _weekdays()[fold(first)], more
        if not _HEADINGS.fullmatch(fold(cell)):
            names.append(cell.strip())
    line.name = ", ".join(names)
    return line


def country_called(name: str) -> str | None:
    return _countries().get(fold(name))


def _time(found: re.Match[str], cue: str) -> PrintedTime:
    if not found["hour"]:
        return PrintedTime(dt.time(12 if found["noon"] else 0), False, cue)
    hour, half = int(found["hour"]), (found["half"] or "").lower()
    is_plain = not half and len(found["hour"]) == 1
    if half and hour <= 12:
        hour = hour % 12 + 12 * (half == "p")
    return PrintedTime(dt.time(hour % 24, int(found["minute"] or 0)), is_plain, cue)


def _date(found: re.Match[str]) -> PrintedDate:
    month, year = found["month"], found["year"] and 2000 + int(found["year"]) % 100
    if month.isdigit():
        may_swap = not re.match(r"\d{4}", found[0])
        return PrintedDate(int(found["day"]), int(month), year or None, may_swap)
    return PrintedDate(int(found["day"]), _months().get(fold(month), 0), year or None)


@cache
def _date_patterns() -> tuple[str, ...]:
    month = rf"(?P<month>{_any(_months())})(?![^\W\d])\.?"
    start = r"(?<![\d:.])"
    return (
        r"\b(?P<year>20\d\d)[-/](?P<month>\d\d?)[-/](?P<day>\d\d?)\b",
        rf"{start}(?P<day>\d\d?)([-/.])(?P<month>\d\d?)\2(?P<year>(?:20)?\d\d)\b(?![:.]\d)",
        rf"{start}(?P<day>\d\d?)/(?P<month>\d\d?)\b(?P<year>)",
        rf"{start}(?P<day>\d\d?)\.(?P<month>0[1-9]|1[0-2]|[1-9](?=\.)){_NO_TIME}\.?(?P<year>)",
        rf"{start}{_DAY}\.?(?: de| of)?[ -]?{month}(?! \d\d?(?:st|nd|rd|th)?\b{_NO_TIME}){_YEAR}",
        rf"\b{month} ?{_DAY}{_NO_TIME}{_YEAR}",
    )


def _any(words: Iterable[str]) -> str:
    return "|".join(sorted(words, key=len, reverse=True))


def _calendar_names(kind: str) -> Iterator[tuple[str, int]]:
    for language in LANGUAGES:
        for context in ("format", "stand-alone"):
            for width in ("wide", "abbreviated"):
                for number, name in getattr(Locale(language), kind)[context][width].items():
                    yield name.lower().rstrip("."), number


@cache
def _months() -> dict[str, int]:
    names = dict(_calendar_names("months"))
    return names | {fold(name): number for name, number in names.items()}


@cache
def _weekdays() -> dict[str, int]:
    names = {fold(name): number for name, number in _calendar_names("days")}
    return names | {"tues": 1, "thur": 3, "thurs": 3}


@cache
def _countries() -> dict[str, str]:
    named = (pair for language in LANGUAGES for pair in Locale(language).territories.items())
    return {fold(name): code for code, name in named if code.isalpha()} | _OTHER_COUNTRIES
