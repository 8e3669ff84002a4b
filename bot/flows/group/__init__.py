"""Planning together: one shared card in a group, and each member's private side of it."""

# Importing a module registers its screens and handlers.
from bot.flows.group import (  # noqa: F401
    commands,
    deciding,
    organiser,
    replies,
    result,
    runoff,
    setup,
    voting,
)
from bot.flows.group.private import links, needs  # noqa: F401
from bot.flows.group.wiring import flow, private_flow

__all__ = ["flow", "private_flow"]
