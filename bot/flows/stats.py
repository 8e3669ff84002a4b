"""/stats, for admins."""

from datetime import timedelta

from bot.chat.flow import Flow
from bot.chat.screen import bold, lines, paragraphs
from bot.chat.turn import Turn
from bot.language import _
from cities.base import text
from storage import figures

flow = Flow("stats", admins_only=True)


@flow.command("stats", menu=text("Use and health of the bot"))
async def stats(turn: Turn) -> None:
    periods = {_("Last 24 hours"): 1, _("Last 7 days"): 7, _("Last 30 days"): 30}
    use = [
        _(
            "{period}: people {people} · groups {groups} · planned trips {trips}",
            period=period,
            **(await figures.usage(turn.tx, turn.now - timedelta(days=days)))._asdict(),
        )
        for period, days in periods.items()
    ]
    metrics, backlog = turn.services.metrics, await figures.backlog(turn.tx)
    running = lines(
        bold(_("Since the last start")),
        _(
            "Updates handled: {handled} · messages sent: {sent} · errors: {errors}",
            handled=metrics.total("updates", outcome="handled"),
            sent=metrics.total("messages", outcome="sent"),
            errors=metrics.total("errors"),
        ),
        _(
            "Waiting now: updates {updates} · messages {messages}",
            # Less this one.
            updates=backlog.unhandled - 1,
            messages=backlog.unsent,
        ),
    )
    cities = _("Cities: {count}", count=len(await turn.cities.index()))
    turn.say(paragraphs(lines(bold(_("Use")), *use), running, cities))
