"""An operator's language model, for a line that the rules could not read.

It may only fill in a `Wishes`, which is checked here and then confirmed by the traveller.
"""

import datetime as dt
import json
import logging
import re
from typing import Any

from bot.reading.lexicon import lexicon
from bot.reading.line import LONGEST_LINE
from bot.reading.result import Context
from bot.reading.tokens import Tokeniser, likelier
from bot.settings import Settings
from cities.kinds import KINDS
from cities.outside.client import ServiceError
from cities.outside.services import MODEL
from solver.wishes import Wishes

log = logging.getLogger(__name__)

_SIGHTS_SENT = 60
_PLACES = ("must", "maybe", "skip", "longer", "shorter")
_PLACE = ("first", "last", "origin", "end")
_TIMES = ("leave", "back", "lunch_from")
_CHOICES = (
    *("skip_kinds", "mode", "pace", "step_free", "walking", "stops", "taxi", "taxi_back"),
    *("indoor", "interests", "lunch", "cuisine", "diet"),
)
_PRIVATE = re.compile(r"\S*(?:@|://|www\.)\S*|[-+]?\d{1,3}[.,]\d{3,}°?|\+?\d[\d ]{7,}\d")
"""Handles, links, coordinates and phone numbers."""
_INSTRUCTIONS = (
    "A traveller writes to a planner of city days. Turn their message into the JSON of the schema. "
    "Set only what the message asks to change, and leave every other field out. "
    "`leave` is when they set off and `back` when they must be back, as HH:MM. "
    "Use only the ids of `places`; `stop` is a place's number in the plan. "
    "For a question, for talk, or if in doubt, return {}."
)


def ask_model(line: str, context: Context, settings: Settings) -> Wishes | None:
    """None if it is slow, fails, or says anything that does not hold up. It blocks."""
    places = _places(context)
    question = {"message": _PRIVATE.sub("…", line[:LONGEST_LINE]), "places": places}
    request = {
        "model": settings.model_name,
        "messages": [
            {"role": "system", "content": _INSTRUCTIONS},
            {"role": "user", "content": json.dumps(question, ensure_ascii=False)},
        ],
        "response_format": {
            "type": "json_schema",
            "json_schema": {"name": "wishes", "schema": _schema()},
        },
    }
    key = settings.model_key
    headers = {"Authorization": f"Bearer {key.get_secret_value()}"} if key else {}
    try:
        wishes = settings.outside.fetch(
            MODEL, _read, "chat/completions", json=request, headers=headers
        )
    except ServiceError as error:
        log.warning("No reading from the model", extra={"trouble": error.trouble})
        return None
    return (
        wishes
        if wishes and _holds_up(wishes, line, context, {one["id"] for one in places})
        else None
    )


def _places(context: Context) -> list[dict[str, Any]]:
    """Only the city's own. A trip's pins are the traveller's positions."""
    city = context.city
    stops = [city.by_id[stop] for stop in context.stops if stop in city.by_id]
    places = {one.id: one for one in (*stops, *city.sights[:_SIGHTS_SENT], *city.origins)}
    return [
        {"id": one.id, "name": one.called(context.language), "kind": one.hub or one.kind}
        | ({"stop": context.stops.index(one.id) + 1} if one.id in context.stops else {})
        for one in places.values()
    ]


def _schema() -> dict[str, Any]:
    fields = Wishes.model_json_schema()["properties"]
    allowed = {name: fields[name] for name in (*_PLACES, *_PLACE, *_TIMES, *_CHOICES)}
    allowed["skip_kinds"] = {"type": "array", "items": {"enum": sorted(KINDS)}}
    allowed["cuisine"] = {"enum": sorted(_cuisines())}
    allowed |= {name: {"type": "string", "pattern": r"^\d\d:\d\d$"} for name in _TIMES}
    return {"type": "object", "properties": allowed, "additionalProperties": False}


def _read(content: bytes) -> Wishes:
    return Wishes.model_validate_json(json.loads(content)["choices"][0]["message"]["content"])


def _holds_up(wishes: Wishes, line: str, context: Context, ids: set[str]) -> bool:
    """It names only places that it was given, and only times that the traveller typed."""
    named = [place for name in _PLACES for place in getattr(wishes, name)]
    named += filter(None, (getattr(wishes, name) for name in _PLACE))
    times = [time for name in _TIMES if (time := getattr(wishes, name)) is not None]
    return (
        wishes.given <= {*_PLACES, *_PLACE, *_TIMES, *_CHOICES}
        and set(named) <= ids
        and set(wishes.skip_kinds) <= KINDS.keys()
        and wishes.cuisine in (None, *_cuisines())
        and set(times) <= _times_typed(line, context)
    )


def _times_typed(line: str, context: Context) -> set[dt.time]:
    tokens = Tokeniser(
        line[:LONGEST_LINE], likelier(line[:LONGEST_LINE], context.language)
    ).tokens()
    typed = [token.time for token in tokens if token.time]
    return {one.time for one in typed} | {one.after(dt.time(12)) for one in typed}


def _cuisines() -> set[str]:
    meanings = lexicon("en").phrases.values()
    return {
        value for one in meanings for concept, value in one if concept in ("cuisine", "national")
    }
