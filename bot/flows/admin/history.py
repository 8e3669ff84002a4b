"""Who changed what, and taking it back."""

from collections.abc import Sequence

from bot.chat.keys import key_of
from bot.chat.screen import Button, Screen, bold, inline, lines, paragraphs
from bot.chat.turn import Turn
from bot.chat.widgets import back_to, paged
from bot.flows.admin.actions import History, Menu, OpenCity, UndoLast
from bot.flows.admin.preview import offer, some_lines
from bot.flows.admin.wiring import CITY, MENU, entry_of, flow, show
from bot.language import _
from bot.wording.units import clock, short_day_name
from cities.index import CityEntry
from storage.cities.proposals import Undo
from storage.cities.versions import Version, history

_VERSIONS_A_PAGE = 4
_LINES_A_VERSION = 3


@flow.on(History)
async def open_history(turn: Turn, action: History) -> str:
    city = await entry_of(turn, action.city, removed_too=True)
    screen = history_screen(city, await history(turn.tx, city.id), action.page)
    return await show(turn, screen, MENU if city.removed else CITY, action.city)


@flow.on(UndoLast)
async def undo(turn: Turn, action: UndoLast) -> str:
    return await offer(turn, (await entry_of(turn, action.city, removed_too=True)).id, Undo())


def history_screen(city: CityEntry, versions: Sequence[Version], page: int) -> Screen:
    key, newest = key_of(city.id), versions[0]
    shown = paged(versions, page, lambda to: History(key, to), _VERSIONS_A_PAGE)
    undo_label = _("Bring the city back") if newest.removed else _("Undo the last change")
    return Screen(
        paragraphs(
            bold(_("History of {city}", city=city.name)),
            *(_entry(city, version) for version in shown.items),
        ),
        [
            shown.turner,
            [Button(undo_label, UndoLast(key))] if newest.undo_to else [],
            [back_to(Menu() if newest.removed else OpenCity(key), primary=True)],
        ],
    )


def _entry(city: CityEntry, version: Version) -> str:
    made = version.made_at.astimezone(city.zone)
    heading = inline(
        bold(_("Version {number}", number=version.number)),
        short_day_name(made.date()),
        clock(made),
        version.author,
    )
    return lines(heading, *some_lines(version.summary, _LINES_A_VERSION))
