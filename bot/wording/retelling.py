"""A plan in the reader's language, when it was made in another."""

from typing import Any, TypeVar

from bot.language import language
from bot.wording.units import short_day_name
from cities.base import Model, Text
from cities.model import City
from solver.plans import LeftOut
from solver.trip import Trip

M = TypeVar("M", bound=Model)


def retold(holder: M, trip: Trip, city: City) -> M:
    """Its sentences are translated as they are shown, but not the names and dates inside them."""
    if trip.language == language():
        return holder
    places = trip.places(city).values()
    names = {place.called(trip.language): place.called(language()) for place in places}

    def visit(part: Any, day: str | None) -> Any:
        if isinstance(part, Text):
            values = {key: visit(value, day) for key, value in part.values.items()}
            return part.but(values=values | _in_our_words(part, names, day))
        if isinstance(part, LeftOut) and part.opens:
            day = short_day_name(part.opens.date())
        if isinstance(part, Model):
            return part.model_copy(update={name: visit(value, day) for name, value in part})
        return tuple(visit(one, day) for one in part) if type(part) is tuple else part

    told: M = visit(holder, None)
    return told


def _in_our_words(sentence: Text, names: dict[str, str], day: str | None) -> dict[str, str]:
    said = {"name": names.get(str(sentence.values.get("name"))), "day": day}
    return {key: words for key, words in said.items() if words and key in sentence.values}
