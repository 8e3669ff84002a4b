"""Who changed what, and taking it back."""

from dataclasses import replace

from bot.chat.screen import Button, Screen, bold, inline, lines, paragraphs
from bot.chat.turn import Turn
from bot.chat.widgets import back_to, paged
from bot.flows.admin.actions import History, Menu, OpenCity, UndoLast
from bot.flows.admin.preview import some_lines
from bot.flows.admin.wiring import (
    AdminState,
    answer,
    view,
)
from bot.language import _
from bot.wording.units import clock, short_day_name
from cities.index import CityEntry
from storage.cities.proposals import Undo
from storage.cities.versions import Version, history

_VERSIONS_A_PAGE = 4
_LINES_A_VERSION = 3


async def _with_versions(turn: Turn, state: AdminState) -> AdminState:
    return replace(state, versions=await history(turn.tx, state.entry.id))


@answer(UndoLast)
def undo(state: AdminState, action: UndoLast) -> AdminState:
    return state.offering(Undo())


@view(History, _with_versions)
def history_screen(state: AdminState, action: History) -> Screen:
    city, key, newest = state.entry, action.city, state.versions[0]
    shown = paged(state.versions, action.page, lambda to: History(key, to), _VERSIONS_A_PAGE)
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
