"""The first screen: the cities, and what waits for an admin."""

from bot.chat.keys import key_of
from bot.chat.screen import Button, Screen, bold, grid, paragraphs, shorten
from bot.chat.turn import Turn
from bot.chat.widgets import paged
from bot.flows.admin.actions import AskFile, History, Menu, OpenCity, Reports
from bot.flows.admin.reports import with_reports
from bot.flows.admin.wiring import (
    AdminState,
    flow,
    present,
    state_at,
    view,
)
from bot.language import _, ngettext
from cities.base import text


@flow.command("admin", menu=text("Add and correct cities"))
async def open_menu(turn: Turn) -> str:
    return await present(turn, await state_at(turn, Menu()))


@view(Menu, with_reports)
def menu_screen(state: AdminState, action: Menu) -> Screen:
    waiting, removed = len(state.reports), [city for city in state.cities if city.removed]
    cities = (city for city in state.cities if not city.removed)
    buttons = [Button(shorten(city.name, 16), OpenCity(key_of(city.id))) for city in cities]
    buttons += [Button(shorten(f"✕ {city.name}", 16), History(key_of(city.id))) for city in removed]
    shown = paged(buttons, action.page, Menu, size=12)
    reports = ngettext(
        "{count} report of a closed place", "{count} reports of closed places", waiting
    )
    return Screen(
        paragraphs(
            bold(_("Admin")),
            _("Choose a city to correct. To add or update one, just send me a file."),
            _("A city marked ✕ was removed, and can be brought back.") if removed else None,
        ),
        [
            *grid(shown.items, 2),
            shown.turner,
            [Button(reports, Reports(), primary=True)] if waiting else [],
            [Button(_("Add a city"), AskFile(), primary=not waiting)],
        ],
    )
