"""The one list from which a place is picked, by turning its pages or by typing a name."""

from collections.abc import Callable, Sequence

from bot.chat.actions import Action
from bot.chat.keys import key_of
from bot.chat.screen import Button, Row, shorten
from bot.chat.widgets import paged
from bot.language import _
from bot.reading.places import find_places
from bot.wording.terms import short_place_name
from cities.model import Place

_PLACES_SHOWN = 7
_LABEL_WIDTH = 36


def place_label(place: Place) -> str:
    return short_place_name(place, _LABEL_WIDTH - 2)


def place_picker(
    places: Sequence[Place],
    pick: Callable[[str], Action],
    turn_to: Callable[[int], Action],
    page: int = 0,
    query: str = "",
    *,
    label: Callable[[Place], str] = place_label,
    recommend: bool = False,
) -> list[Row]:
    """A page of the places, or those that match `query`. `pick` is given the place's key."""
    if query:
        shown: Sequence[Place] = find_places(query, places)[:_PLACES_SHOWN]
        more: Row = [Button(_("All places"), turn_to(0), primary=recommend and not shown)]
    else:
        shown, more = paged(places, page, turn_to, _PLACES_SHOWN)
    return [*place_rows(shown, pick, label=label, recommend=recommend), more]


def place_rows(
    places: Sequence[Place],
    pick: Callable[[str], Action],
    *,
    label: Callable[[Place], str] = place_label,
    recommend: bool = False,
) -> list[Row]:
    """With `recommend`, the first is the screen's primary button."""
    return [
        [
            Button(
                shorten(label(one), _LABEL_WIDTH), pick(key_of(one.id)), primary=recommend and not n
            )
        ]
        for n, one in enumerate(places)
    ]
