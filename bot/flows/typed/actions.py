"""The buttons under a typed line. Each names a record of `storage.lines`."""

from bot.chat.actions import Action, Index


class Meant(Action, code="Ym"):
    """One of the readings that were offered for a trip or a group's outing."""

    held: int
    choice: Index


class MeantToday(Action, code="Yd"):
    """Like `Meant`, for a day under way."""

    held: int
    choice: Index


class Unsay(Action, code="Yu"):
    """Undo what a line did to a trip or an outing."""

    held: int


class UnsayToday(Action, code="Yv"):
    held: int


class Dismiss(Action, code="Yx"):
    pass
