"""The buttons about a traveller's own places."""

from typing import Literal

from bot.chat.actions import Action, Index


class MyPlaces(Action, code="Ol"):
    page: Index = 0


class OpenKept(Action, code="Oo"):
    place: str
    page: Index = 0


class AddKept(Action, code="Oa"):
    place: str = ""
    """Empty: all that lie in the city."""


class RemoveKept(Action, code="Or"):
    place: str = ""
    """Empty: all."""
    page: Index = 0


class AskToRemoveAll(Action, code="Oq"):
    pass


class CloseKept(Action, code="Ox"):
    pass


class UseSpot(Action, code="Ou"):
    held: int
    use: Literal["stop", "start", "here"]
