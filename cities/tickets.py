"""The price of one adult's entry, among the prices that a map or a guide lists."""

import re

_SIGNS = {"€": "EUR", "£": "GBP", "¥": "JPY", "US$": "USD", "R$": "BRL"}
_NUMBER = r"(?<![\d.,])(\d{1,3}(?:[,.]\d{3})+|\d{1,6}(?:[.,]\d{1,2})?)(?![.,]?\d)"
_UNIT = r"(\b[A-Z]{3}\b|(?<=\d)[A-Z]{3}\b|US\$|R\$|[€£¥$])"
_AMOUNT = re.compile(rf"{_NUMBER} ?{_UNIT}|{_UNIT} ?{_NUMBER}")
_TICKETS = re.compile(r"[;|\n]|,\s|\.\s|\(|\)")
_ADULT = re.compile(r"adult|erwachsen|intero|full|regular|general|standard|normal", re.IGNORECASE)
_SOMETHING_ELSE = re.compile(
    r"famil|famigl|group|grup|year|annual|season|month|week|hour|\bpass\b|member|combi|guided|tour"
    r"|child|kid|kind|bambin|enfant|youth|student|senior|reduc|ridott|conces|under|audio|parking"
    r"|vehicle|\bcar\b|\bbus\b",
    re.IGNORECASE,
)


def adult_ticket(listed: str, dollar: str | None = None) -> tuple[float, str] | None:
    """The amount and its currency. Of several that may be an adult's, it is the dearest.

    `dollar` is the currency that a bare $ stands for, where that is known.
    """
    tickets = []
    for part in _TICKETS.split(listed):
        if _SOMETHING_ELSE.search(part) or not (found := _AMOUNT.search(part)):
            continue
        number, unit = found[1] or found[4], found[2] or found[3]
        currency = dollar if unit == "$" else _SIGNS.get(unit, unit)
        # "1.500" is fifteen hundred to some and one and a half to others.
        if currency and not re.fullmatch(r"\d+\.\d{3}", number):
            amount = float(re.sub(r"[,.](?=\d{3})", "", number).replace(",", "."))
            tickets.append((bool(_ADULT.search(part)), amount, currency))
    return max(tickets)[1:] if tickets else None
