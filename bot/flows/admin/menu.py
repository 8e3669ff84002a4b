"""The first screen: the cities, and what waits for an admin."""

from collections.abc import Sequence

from bot.chat.keys import key_of
from bot.chat.screen import Button, Screen, bold, grid, paragraphs, shorten
from bot.chat.turn import Turn
from bot.chat.widgets import paged
from bot.flows.admin.actions import AskFile, History, Menu, OpenCity, Reports
from bot.flows.admin.wiring import MENU, flow, show
from bot.language import _, ngettext
from cities.base import text
from cities.index import CityEntry
from storage.reports import waiting_reports


@flow.command("admin", menu=text("Add and correct cities"))
async def open_menu(turn: Turn) -> str:
    return await show_menu(turn)


@flow.on(Menu)
async def turn_page(turn: Turn, action: Menu) -> str:
    return await show_menu(turn, action.page)


async def show_menu(turn: Turn, page: int = 0) -> str:
    cities, removed = await turn.cities.entries(), await turn.cities.entries(removed=True)
    waiting = len(await waiting_reports(turn.cities))
    return await show(turn, menu_screen(cities, removed, waiting, page), MENU)


def menu_screen(
    cities: Sequence[CityEntry], removed: Sequence[CityEntry], waiting: int, page: int
) -> Screen:
    buttons = [Button(shorten(city.name, 16), OpenCity(key_of(city.id))) for city in cities]
    buttons += [Button(shorten(f"✕ {city.name}", 16), History(key_of(city.id))) for city in removed]
    shown = paged(buttons, page, Menu, size=12)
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
