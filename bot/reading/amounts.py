"""A length of time, or a sum of money, as the whole of an answer."""

import re

from bot.reading.lexicon import plain, tidy
from bot.reading.tokens import tokens_of
from cities.base import InputError, text
from cities.model import DAY_MINUTES


def read_duration(typed: str) -> int | None:
    """Minutes, from `150`, `90 min`, `2h30`, `2.5 h`, `2:30` and the like."""
    line = tidy(typed).strip().rstrip(".'")
    if re.fullmatch(r"\d{1,5}", line):
        return int(line)
    # Nobody counts in half minutes, so a bare fraction is of hours; "2.30" is a clock's 2:30.
    if found := re.fullmatch(r"(\d\d?)(?::([0-5]\d)|[.,](00|15|30|45))", line):
        return 60 * int(found[1]) + int(found[2] or found[3])
    if re.fullmatch(r"\d{1,5}[.,]\d\d?", line):
        return round(60 * float(line.replace(",", ".")))
    tokens = tokens_of(line)
    return tokens[0].minutes if len(tokens) == 1 else None


def require_minutes(typed: str) -> int:
    """A duration within one day. Anything else is an `InputError`."""
    minutes = read_duration(typed)
    if minutes is None:
        raise InputError(text("Type a length of time, like “45”, “2h30” or “1:15”."))
    if minutes > DAY_MINUTES:
        raise InputError(text("{minutes} min is more than a day.", minutes=minutes))
    return minutes


def read_money(typed: str) -> float | None:
    """An amount, with or without its currency before or after it."""
    found = re.fullmatch(
        r"[^\d\s-]{0,4} ?(\d{1,3}(?:[.,' ]\d{3}){1,2}|\d{1,9})(?:[.,](\d{1,2}))? ?[^\d\s]{0,8}",
        plain(tidy(typed).strip()),
    )
    if found is None:
        return None
    return float(re.sub(r"\D", "", found[1]) + "." + (found[2] or "0"))
