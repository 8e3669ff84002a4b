"""The buttons of the town's card."""

from bot.chat.actions import Action, Index


class LookUp(Action, code="Wl"):
    pass


class Choose(Action, code="Wc"):
    number: Index


class Retry(Action, code="Wr"):
    pass


class GiveUp(Action, code="Wx"):
    pass


class Heard(Action, code="Wh"):
    """The queue has news."""
