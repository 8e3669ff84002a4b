"""The admin's buttons. Cities, places and timetables go by their keys.

None of them but `Confirm` changes a city: the others lead to a preview. So an old one is harmless.
"""

from typing import Annotated, Literal

from pydantic import Field

from bot.chat.actions import Action
from cities.model import GivenMeans

PlaceField = Literal[
    "name",
    "stay",
    "score",
    "hours",
    "price",
    "closed",
    "kind",
    "website",
    "position",
    "description",
    "photo",
    "photo_credit",
]
CityField = Literal["name", "timezone", "country", "currency", "fare"]


class Menu(Action, code="AM"):
    page: int = 0


class AskFile(Action, code="AF"):
    city: str = ""
    """Empty for a new city."""


class AskArea(Action, code="AD"):
    city: str = ""


class OpenCity(Action, code="AC"):
    city: str


class OpenSettings(Action, code="AS"):
    city: str


class AskSetting(Action, code="As"):
    city: str
    field: CityField


class DropTimetable(Action, code="Ad"):
    city: str
    feed: str


class RemoveCity(Action, code="AX"):
    city: str


class Export(Action, code="AE"):
    city: str


class History(Action, code="AH"):
    city: str
    page: int = 0


class UndoLast(Action, code="AU"):
    city: str


class Places(Action, code="AL"):
    city: str
    page: int = 0


class AskPin(Action, code="AA"):
    city: str


class OpenPlace(Action, code="AP"):
    city: str
    place: str


class AskField(Action, code="Af"):
    city: str
    place: str
    field: PlaceField


class SetField(Action, code="Av"):
    city: str
    place: str
    field: Literal[
        "stay",
        "hours",
        "price",
        "closed",
        "kind",
        "website",
        "hidden",
        "description",
        "photo",
        "photo_credit",
    ]
    cell: str


class DropCorrections(Action, code="Ar"):
    city: str
    place: str


class Destinations(Action, code="AT"):
    city: str
    place: str
    page: int = 0


class AskTime(Action, code="At"):
    city: str
    place: str
    other: str
    way: GivenMeans = "walk"


class ClearTime(Action, code="Ac"):
    city: str
    place: str
    other: str
    way: GivenMeans


class Reports(Action, code="AR"):
    page: int = 0


class AcceptReport(Action, code="Aa"):
    serial: int


class DismissReport(Action, code="Ax"):
    serial: int


class Preview(Action, code="AV"):
    token: str


class Confirm(Action, code="AY"):
    token: str


class Discard(Action, code="AN"):
    token: str


class FullReport(Action, code="AW"):
    token: str


class ChooseCity(Action, code="AO"):
    token: str
    page: int = 0


class ImportInto(Action, code="AI"):
    token: str
    city: str = ""
    """Empty for a new city."""


class AskName(Action, code="An"):
    city: str
    lat: Annotated[float, Field(ge=-90, le=90)]
    lon: Annotated[float, Field(ge=-180, le=180)]


class Saved(Action, code="AZ"):
    """It names the screen that follows `Confirm`, and is on no button."""

    city: str
