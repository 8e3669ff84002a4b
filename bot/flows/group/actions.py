"""The buttons of a group's outing. Each is stamped with it, and names places by `key_of`."""

from typing import Annotated, Literal

from pydantic import Field

from bot.chat.actions import Action, Index
from cities.model import DAY_MINUTES
from solver.group.outing import Opinion

NeedsView = Literal["all", "back", "cap", "done"]
Minute = Annotated[int, Field(ge=0, lt=DAY_MINUTES)]


class Begin(Action, code="Gb"):
    pass


class Recall(Action, code="Gr"):
    outing: int


class Open(Action, code="Go"):
    view: str = ""
    """Empty for the stage's own screen."""
    page: Index = 0


class SetLunch(Action, code="Gl"):
    on: bool


class AskToType(Action, code="Gt"):
    pass


class OpenOrganiser(Action, code="Gh"):
    page: Index = 0


class KeepOrganiser(Action, code="Gj"):
    pass


class HandOver(Action, code="Gg"):
    member: str


class TakeOver(Action, code="Gi"):
    pass


class Vote(Action, code="Gv"):
    place: str
    opinion: Opinion


class TurnPage(Action, code="Gp"):
    page: Index


class Propose(Action, code="Ga"):
    place: str = ""
    """Empty: ask which."""


class MakePlan(Action, code="Gx"):
    pass


class Choose(Action, code="Gc"):
    candidate: str


class CloseRunoff(Action, code="Gz"):
    pass


class ReopenVoting(Action, code="Gu"):
    pass


class Reconsider(Action, code="Gw"):
    """A reminder: votes or needs have changed since the card was drawn."""


class OpenNeeds(Action, code="Gn"):
    view: NeedsView


class NeedBack(Action, code="Gnb"):
    minute: Minute | Literal["none"]


class NeedStepFree(Action, code="Gns"):
    on: bool


class NeedCap(Action, code="Gnc"):
    amount: Annotated[int, Field(ge=0, le=10**9)] | Literal["none"]


class StartAtNamed(Action, code="Gspot"):
    amenity: str
