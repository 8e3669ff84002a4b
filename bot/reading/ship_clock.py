"""Which clock a line's times are on, and how far the ship's is from the city's."""

import re
from typing import Literal

from bot.reading import vocabulary as words
from bot.reading.amounts import length_pattern, matched_length
from bot.reading.vocabulary import any_of

Clock = Literal["ship", "local"]

FURTHEST_MINUTES = 12 * 60


def take_offset(line: str) -> tuple[int | None, str]:
    """The minutes by which the ship is ahead, and the rest of the line.

    To make the deadline later, a clock must be named: "running an hour behind" sets none.
    """
    ship = f"(?!{any_of(words.TRAINS)}){any_of(words.SHIP_TIME, words.VEHICLES)}"
    local = any_of(words.LOCAL_TIME)
    verb, small = any_of(words.SMALL_TALK, words.IS), any_of(words.FILLERS, words.COMPARED)
    subject = rf"(?:(?:(?P<ship>{ship})|(?P<local>{local}))[ ,(]+(?:{verb} )*)?"
    way = rf"(?:(?P<ahead>{any_of(words.AHEAD)})|{any_of(words.BEHIND)})"
    other = rf"(?:(?: {small})*[ '](?:(?P<of_ship>{ship})|(?P<of_local>{local})))?"
    length = f"(?:{length_pattern()})"
    on_a_clock = r"(?P<clock_hours>\d\d?)(?::(?P<clock_minutes>[0-5]\d))?(?![\d.,:]?\d)"
    signed = rf"(?:{ship})[ ,:(]*(?:{verb} )*(?P<sign>[+-])(?:{length}|{on_a_clock})"
    if found := re.search(signed, line):
        if found["clock_hours"]:
            minutes = 60 * int(found["clock_hours"]) + int(found["clock_minutes"] or 0)
        else:
            minutes = matched_length(found)
        if minutes <= FURTHEST_MINUTES:
            return minutes if found["sign"] == "+" else -minutes, words.without(found)
    for amount in (f"{length} {way}", f"{way} (?:{small} )?{length}"):
        for found in re.finditer(f"{subject}{amount}{other}", line):
            of_the_city = not found["ship"] and bool(found["local"] or found["of_ship"])
            named = of_the_city or found["ship"] or found["of_local"]
            minutes = matched_length(found)
            if (named or found["ahead"]) and minutes <= FURTHEST_MINUTES:
                ahead = bool(found["ahead"]) != of_the_city
                return minutes if ahead else -minutes, _rest(found)
    return None, line


def _rest(found: re.Match[str]) -> str:
    """In "4:30 local time, an hour ahead", the clock is also that of the time before it."""
    clock = re.match(rf"{any_of(words.LOCAL_TIME)}(?! {any_of(words.SMALL_TALK)})", found[0])
    follows_a_time = re.search(r"(?:\d|[ap]\.?m\.?) $", found.string[: found.start()])
    return words.without(found, kept=clock[0] if clock and follows_a_time else "")


def take_clock(line: str) -> tuple[Clock | None, str]:
    rest = re.sub(any_of(words.SHIP_TIME, words.LOCAL_TIME), " ", line)
    if words.has(line, words.SHIP_TIME):
        return "ship", rest
    return None if rest == line else "local", rest
