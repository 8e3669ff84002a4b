"""The queue of places that travellers found closed. Nothing changes until an admin says so."""

from dataclasses import replace

from bot.chat.keys import key_of
from bot.chat.screen import Button, Screen, bold, inline, lines
from bot.chat.turn import Turn
from bot.chat.widgets import back_to, paged
from bot.flows.admin.actions import AcceptReport, DismissReport, Menu, OpenPlace, Reports
from bot.flows.admin.wiring import (
    AdminState,
    view,
    work,
)
from bot.language import _, ngettext
from bot.wording.units import day_name
from cities.editing.changes import ClosePlace
from storage.cities.pending import Pending
from storage.reports import settle_report, waiting_reports


async def with_reports(turn: Turn, state: AdminState) -> AdminState:
    # A turn does not read its own writes, so one that it has just dismissed is still stored.
    gone = turn.action.serial if isinstance(turn.action, DismissReport) else None
    waiting = await waiting_reports(turn.cities)
    return replace(state, reports=[report for report in waiting if report.serial != gone])


@work(AcceptReport)
async def accept(turn: Turn, state: AdminState, action: AcceptReport) -> AdminState:
    for serial, city, place, day, _travellers in await waiting_reports(turn.cities):
        if serial == action.serial:
            change = ClosePlace(place_id=place.id, first=day, last=day)
            return state.previewing(
                Pending(token="", city_id=city.id, change=change, report=serial)
            )
    return state.at(Reports()).toasting(_("That report has been dealt with."))


@work(DismissReport)
async def dismiss(turn: Turn, state: AdminState, action: DismissReport) -> AdminState:
    settle_report(turn.tx, action.serial)
    return state.at(Reports())


@view(Reports, with_reports)
def reports_screen(state: AdminState, action: Reports) -> Screen:
    if not state.reports:
        return Screen(_("No reports are waiting."), [[back_to(Menu(), primary=True)]])
    shown = paged(state.reports, action.page, Reports, size=1)
    serial, city, place, day, travellers = shown.items[0]
    return Screen(
        lines(
            inline(bold(place.name), city.name),
            ngettext(
                "A traveller found it closed on {day}.",
                "{count} travellers found it closed on {day}.",
                travellers,
                day=day_name(day),
            ),
            _("Its hours here: {hours}", hours=(place.hours or _("not known"))[:300]),
        ),
        [
            [Button(_("Close it for that day"), AcceptReport(serial), primary=True)],
            [
                Button(_("Edit the place"), OpenPlace(key_of(city.id), key_of(place.id))),
                Button(_("Dismiss"), DismissReport(serial)),
            ],
            shown.turner,
            [back_to(Menu())],
        ],
    )
