"""A place's fields as text: in a cell, on the command line, or typed by an admin."""

import html
import re
from collections.abc import Callable
from functools import partial

from pydantic import JsonValue

from cities.base import InputError, Text, text
from cities.hours.written import as_opening_hours
from cities.kinds import HUBS, KINDS
from cities.lists.dates import read_closures
from cities.lists.positions import read_degrees
from cities.model import DAY_MINUTES, LONGEST_DESCRIPTION, Place
from cities.names import fold

_YES = ("yes", "y", "true", "1", "x", "si", "oui", "ja", "vero", "wahr", "designated")
_NO = ("no", "n", "false", "0", "non", "nein", "falso", "falsch", "limited")
_FREE = ("free", "gratis", "gratuito", "gratuita", "gratuit", "libero", "kostenlos", "frei")
_NUMBER = r"\d{1,9}(?:[.,]\d+)?"
_MINUTES = r"(?:m|min[a-z]*\.?|')"
_HOURS = r"(?:h|hrs?|hours?|or[ae]|horas?|heures?|std|stunden?)\.?"
_ABOUT = r"(?:about|approx\.?|around|circa|ca\.?|[~≈]) ?"
_IN_WORDS = {"half an hour": "30 min", "an hour": "1 h", "one hour": "1 h", "half a day": "4 h"}
BARE_STAY = re.compile(rf"({_NUMBER})(?: ?[-–] ?{_NUMBER})?")
_NO_CURRENCY = r"\d ?(?:k|c|p|ct|¢|cent[a-z]*|pence|mila?)$"
_AMOUNT = re.compile(r"([^\d\s(+−-]{0,4})\s?(\d[\d.,'’\s]*?)(?:[.,]-)?\s?([^\d\s%.,]{0,8})\.?")
_FULL_PRICE = r"(?i)\b(?:adult\w*|full|intero|erwachsene|general|(?:per|a) person\w*|pp|each)\b:?"
_CONCESSION = (
    r"(?i)\b(?:child|kid|student|senior|reduced|concession|under|ridott|bambin|kinder|ermä"
    r"|niñ|reducid|enfant|réduit)"
)
_HTML_TAG = (
    r"(?i)</?(?:a|b|i|u|p|em|br|div|span|font|strong|small|su[bp]|img|h[1-6]|li|[ou]l)"
    r"(?:\s+[\w-]+=[^<>]*)?\s*/?>"
)
_LONGEST_NAME = 300


def read_cell(field: str, cell: str) -> JsonValue:
    """The value as a city file would have it. A blank cell gives the field's default."""
    cell = cell.strip()
    if cell:
        return _READERS[field](cell)
    model = Place.model_fields[field]
    if model.is_required():
        raise InputError(text("it cannot be blank"))
    return [] if model.default == () else model.default


def write_cell(place: Place, field: str) -> str:
    value = getattr(place, field)
    if field == "closed":
        days = ((closure.first, closure.last) for closure in place.closed)
        return "; ".join(
            f"{first} to {last}" if first != last else f"{first}" for first, last in days
        )
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, float):
        return write_number(value)
    return "" if value is None else str(value)


def write_number(value: float) -> str:
    """Never with three decimals, which could be read as thousands."""
    written = f"{value:.10f}".rstrip("0").removesuffix(".")
    return written + "0" if re.fullmatch(r"\d+\.\d{3}", written) else written


def one_line(cell: str) -> str:
    return " ".join(re.sub(r"[\x00-\x1f\x7f\ud800-\udfff\ufeff\ufffe\uffff]", " ", cell).split())


def without_html(cell: str) -> str:
    """Open data is often marked up for the web, and some of it escaped twice."""
    for _ in range(2):
        cell = re.sub(r"&#?\w{1,8};", lambda found: html.unescape(found[0]), cell)
    return re.sub(_HTML_TAG, "", re.sub(r"(?i)<br\s*/?>|</(?:p|div|li)>", " ", cell))


def read_minutes(cell: str) -> float:
    written = re.sub(f"^{_ABOUT}", "", " ".join(cell[:60].lower().split()))
    written = re.sub(r"(?:(\d) ?)?½", lambda found: f"{found[1] or 0}.5", written)
    written = _IN_WORDS.get(written, written)
    if found := re.fullmatch(rf"({_NUMBER}) ?{_MINUTES}?", written):
        minutes = _decimal(found[1])
    elif found := re.fullmatch(r"(\d{1,2}):([0-5]\d)(?::00)?(?: h)?", written) or re.fullmatch(
        rf"({_NUMBER}) ?{_HOURS} ?(?:(\d{{1,2}}) ?{_MINUTES}?)?", written
    ):
        minutes = 60 * _decimal(found[1]) + int(found[2] or 0)
    else:
        raise wrong_cell(cell, text("it is not a duration such as 45 or 1h30"))
    if minutes > DAY_MINUTES:
        raise wrong_cell(cell, text("it is longer than a day"))
    return minutes


def _stay(cell: str) -> int:
    """A range counts as its middle. A small fraction is of hours, and 1.30 is 1h30."""
    if found := re.fullmatch(r"(.*?\d\D*?) ?(?:[-–]| to ) ?(\d+(?:[.,]\d+)?)(\D*)", cell[:60]):
        unit = found[3] if found[1][-1].isdecimal() and ":" not in found[1] else ""
        least, most = _stay(found[1] + unit), _stay(found[2] + found[3])
        if least > most:
            raise wrong_cell(cell, text("it is not a duration such as 45 or 1h30"))
        return round((least + most) / 2)
    if found := re.fullmatch(r"(\d)[.,](15|30|45)", cell):
        return 60 * int(found[1]) + int(found[2])
    in_hours = re.fullmatch(r"\d[.,]\d*[1-9]\d*", cell)
    return round(read_minutes(f"{cell} h" if in_hours else cell))


def read_price(cell: str) -> float:
    """An adult's: "€12 (children €6)" is 12."""
    price = _full_price(cell)
    if fold(price) in _FREE or fold(price) in ("free entry", "free admission", "ingresso libero"):
        return 0
    found = _AMOUNT.fullmatch(price)
    if (
        found is None
        or re.search(_NO_CURRENCY, price.lower())
        or fold(found[1]) in ("from", "da", "ab")
    ):
        raise wrong_cell(cell, text("it is not an amount such as 8 or 8.50"))
    return _number(found[2], most=10**9)


def currency_mark(cell: str) -> str:
    """The sign, code or word beside a price's figure."""
    found = _AMOUNT.fullmatch(_full_price(cell))
    return (found[1] or found[3]) if found else ""


def _full_price(cell: str) -> str:
    parts = [part for part in re.split(r"[;/()]|, ", cell[:200]) if part.strip()]
    full = [part for part in parts if not re.search(_CONCESSION, part)]
    full = [said for part in full if (said := re.sub(_FULL_PRICE, "", part).strip())]
    return full[0] if len(full) == 1 else cell[:40]


def _number(cell: str, most: int) -> float:
    digits = re.sub(r"['’\s]", "", cell).removeprefix("+")
    if re.fullmatch(r"[1-9]\d{0,2}[.,]\d{3}", digits):
        raise wrong_cell(cell, text("the mark may stand for decimals or for thousands"))
    if grouped := re.fullmatch(r"([1-9]\d{0,2}([.,])\d{3}(?:\2\d{3})*)((?!\2)[.,]\d+)?", digits):
        digits = grouped[1].replace(grouped[2], "") + (grouped[3] or "")
    if (
        not re.fullmatch(r"(\d+[.,]?\d*|[.,]\d+)([eE][-+]?\d\d?)?", digits)
        or _decimal(digits) > most
    ):
        raise wrong_cell(cell, text("it is not a number from 0 to {most}", most=most))
    return _decimal(digits)


def _decimal(digits: str) -> float:
    return float(digits.replace(",", "."))


def _name(cell: str) -> str:
    if not (name := one_line(cell)[:_LONGEST_NAME].strip()):
        raise InputError(text("it cannot be blank"))
    return name


def _coordinate(cell: str, most: int) -> float:
    if abs(degrees := read_degrees(cell)) > most:
        raise wrong_cell(cell, text("it is beyond {most} degrees", most=most))
    return degrees


def _one_of(cell: str, choices: tuple[str, ...]) -> str:
    if cell.lower() not in choices:
        raise wrong_cell(cell, text("it is none of these: {choices}", choices=", ".join(choices)))
    return cell.lower()


def _yes_or_no(cell: str) -> bool:
    if fold(cell) not in _YES + _NO:
        raise wrong_cell(cell, text("it is neither yes nor no"))
    return fold(cell) in _YES


def _hours(cell: str) -> str:
    if not (hours := as_opening_hours("\n".join(map(one_line, cell[:2000].splitlines())))):
        raise wrong_cell(cell, text("hours are written like this: Tu-Su 09:00-13:00,15:00-19:00"))
    return hours


def _closures(cell: str) -> JsonValue:
    try:
        return [closure.model_dump(mode="json") for closure in read_closures(cell)]
    except ValueError:
        cause = text("dates are written like this: 2027-05-11 to 2027-05-20")
        raise wrong_cell(cell, cause) from None


def _website(cell: str) -> str:
    address = cell if re.match("https?://", cell, re.I) else f"http://{cell}"
    if len(address) > 1000 or not re.fullmatch(
        r"(?i)https?://[\w-]+(\.[\w-]+)+([/:?#]\S*)?", address
    ):
        raise wrong_cell(cell, text("it is not a web address"))
    return address


def _description(cell: str) -> str | None:
    words = one_line(without_html(cell[:10_000]))
    is_long = len(words) > LONGEST_DESCRIPTION
    return words[: LONGEST_DESCRIPTION - 1].rstrip() + "…" if is_long else words or None


def _photo(cell: str) -> str:
    if not re.match("https?://", cell):
        raise wrong_cell(cell, text("it is not a picture's address, which starts with https://"))
    return _website(cell)


def wrong_cell(cell: str, cause: Text) -> InputError:
    return InputError(text("“{value}”: {cause}", value=one_line(cell[:60]), cause=cause))


_READERS: dict[str, Callable[[str], JsonValue]] = {
    "name": _name,
    "lat": partial(_coordinate, most=90),
    "lon": partial(_coordinate, most=180),
    "kind": partial(_one_of, choices=tuple(KINDS)),
    "stay": _stay,
    "score": partial(_number, most=10**6),
    "hours": _hours,
    "hours_confirmed": _yes_or_no,
    "closed": _closures,
    "price": read_price,
    "fee": _yes_or_no,
    "website": _website,
    "step_free": _yes_or_no,
    "hub": partial(_one_of, choices=HUBS),
    "hidden": _yes_or_no,
    "source": _name,
    "description": _description,
    "photo": _photo,
    "photo_credit": _name,
    "address": _name,
    "short_name": _name,
    "outside": _yes_or_no,
}

FIELDS = tuple(_READERS)
