"""The queue of places that travellers found closed. Nothing changes until an admin says so."""

from collections.abc import Sequence

from bot.chat.keys import key_of
from bot.chat.screen import Button, Screen, bold, inline, lines
from bot.chat.turn import Turn
from bot.chat.widgets import back_to, paged
from bot.flows.admin.actions import AcceptReport, DismissReport, Menu, OpenPlace, Reports
from bot.flows.admin.preview import offer
from bot.flows.admin.wiring import MENU, flow, show
from bot.language import _, ngettext
from bot.wording.units import day_name
from cities.editing.changes import ClosePlace
from storage.reports import Report, settle_report, waiting_reports


@flow.on(Reports)
async def list_reports(turn: Turn, action: Reports) -> str:
    return await show(turn, reports_screen(await waiting_reports(turn.cities), action.page), MENU)


@flow.on(AcceptReport)
async def accept(turn: Turn, action: AcceptReport) -> str | None:
    for report in await waiting_reports(turn.cities):
        if report.serial == action.serial:
            change = ClosePlace(place_id=report.place.id, first=report.day, last=report.day)
            return await offer(turn, report.city.id, change, report.serial)
    turn.toast(_("That report has been dealt with."))
    return await list_reports(turn, Reports())


@flow.on(DismissReport)
async def dismiss(turn: Turn, action: DismissReport) -> str:
    settle_report(turn.tx, action.serial)
    rest = [
        report for report in await waiting_reports(turn.cities) if report.serial != action.serial
    ]
    return await show(turn, reports_screen(rest, 0), MENU)


def reports_screen(reports: Sequence[Report], page: int) -> Screen:
    if not reports:
        return Screen(_("No reports are waiting."), [[back_to(Menu(), primary=True)]])
    shown = paged(reports, page, Reports, size=1)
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
