"""The buttons of a traveller's own trip. Places and cities are named by `key_of` their id."""

from typing import Annotated, Literal

from pydantic import Field

from bot.chat.actions import Action, Index
from bot.flows.common.actions import Minutes
from cities.kinds import Interest
from cities.model import Mode
from solver.trip import LegName, Method, Pace
from solver.wishes import Role

WishField = Literal[
    "walking",
    "max_walk_km",
    "walk_speed_kmh",
    "stops",
    "max_stops",
    "indoor",
    "taxi",
    "taxi_back",
    "tender_minutes",
    "last_tender",
    "cuisine",
    "diet",
]


class Open(Action, code="o"):
    """Go to a screen. It changes nothing, so it works however old it is."""

    view: str
    place: str = ""
    other: str = ""
    page: Index = 0


class NewTrip(Action, code="new"):
    pass


class ListTrips(Action, code="trips"):
    page: Index


class Reopen(Action, code="re"):
    trip: int


class Resume(Action, code="on"):
    trip: int


class Guide(Action, code="guide"):
    step_by_step: bool


class PaperExample(Action, code="paper"):
    pass


class StartAt(Action, code="spot"):
    lat: Annotated[float, Field(ge=-90, le=90)]
    lon: Annotated[float, Field(ge=-180, le=180)]
    amenity: str = ""
    """The id of the thing on the map that is there."""


class AskForPin(Action, code="pin"):
    pass


class SetLeave(Action, code="leave"):
    minute: Minutes


class SetBuffer(Action, code="buffer"):
    minutes: Minutes


class SetLunch(Action, code="lunch"):
    minutes: Minutes
    """0: no lunch."""


class SetEnd(Action, code="end"):
    end: Literal["source", "destination"]
    place: str


class SetBudget(Action, code="budget"):
    leg: LegName
    minutes: Minutes


class UseClock(Action, code="clock"):
    pass


class SetRole(Action, code="role"):
    place: str
    role: Role


class SetAllOthers(Action, code="all"):
    role: Literal["maybe", "skip"]


class SetStay(Action, code="stay"):
    place: str
    minutes: Minutes


class SetBooking(Action, code="book"):
    place: str
    minute: Minutes | Literal["none"]


class SetHopMode(Action, code="hop"):
    place: str
    other: str
    mode: Mode | Literal["taxi"]


class SetPace(Action, code="pace"):
    pace: Pace


class SetInterest(Action, code="like"):
    interest: Interest
    on: bool


class SetStepFree(Action, code="steps"):
    on: bool


class SetCap(Action, code="cap"):
    amount: Annotated[int, Field(ge=-1, le=10**9)]
    """-1: no cap."""


class SetMethod(Action, code="method"):
    method: Method


class Choose(Action, code="choose"):
    option: Index


class Accept(Action, code="accept"):
    offer: Index


class Swap(Action, code="swap"):
    place: str


class Export(Action, code="export"):
    what: Literal["ics", "gpx", "pdf", "link"]


class Wish(Action, code="w"):
    """Set a field of `Wishes` or of the trip. With no value, it goes back to the usual."""

    field: WishField
    value: str = ""


class EatAt(Action, code="eat"):
    place: str


class Judge(Action, code="keep"):
    place: str
    keep: bool


class UseForecast(Action, code="wet"):
    pass


class EndAt(Action, code="Ea"):
    place: str


class LeaveBags(Action, code="Eb"):
    where: Literal["", "origin", "end", "map"]


class NextDay(Action, code="En"):
    pass


class SeeAgain(Action, code="Es"):
    pass
