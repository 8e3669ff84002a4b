"""Taking a plan along: as files, as directions, or as a copy in another chat."""

from bot.chat.screen import Button, Screen, bold, lines, link, paragraphs
from bot.chat.turn import Turn
from bot.exports.links import day_links
from bot.flows.trip.actions import Export, Open
from bot.flows.trip.replan import with_day, with_maps
from bot.flows.trip.state import PLAN, TripState
from bot.flows.trip.wiring import back_row, flow, present, state_of, view, work
from bot.language import _
from bot.planning import send_export
from cities.base import InputError, text
from storage.trips import TripRecord, share_trip, shared_trip

_LINK_PREFIX = "t"


@view("share", parent=PLAN, prepare=with_day)
def share_screen(state: TripState) -> Screen:
    calendar = [Button(_("📅 Calendar"), Export("ics"))] if state.trip.date else []
    return Screen(
        lines(
            bold(_("Take the plan along")),
            _("The PDF has the map and the stops on one page, for when there is no signal."),
        ),
        [
            [Button(_("📄 PDF with the map"), Export("pdf"))],
            [*calendar, Button(_("🛰 GPX track"), Export("gpx"))],
            [
                Button(_("🧭 Directions"), Open("directions")),
                Button(_("🔗 Share a copy"), Export("link")),
            ],
            back_row(state, primary=True),
        ],
    )


@view("directions", parent="share", prepare=with_day)
def directions_screen(state: TripState) -> Screen:
    assert state.record.option
    parts = day_links(state.city, state.trip, state.record.option)
    return Screen(
        paragraphs(
            bold(_("Directions in Google Maps, part by part")),
            lines(*(link(part.label, part.url) for part in parts)),
        ),
        [back_row(state, primary=True)],
    )


@work(Export)
async def export(turn: Turn, state: TripState, action: Export) -> None:
    city, trip, option = state.city, state.record.trip, state.record.option
    if option is None:
        raise InputError(text("That is no longer on offer."))
    if action.what == "link":
        turn.say(_invitation(turn, state.record))
        return
    await send_export(turn, action.what, city, trip, option, state.record.id)


@flow.link(_LINK_PREFIX)
async def open_link(turn: Turn) -> str:
    record = await shared_trip(turn.tx, turn.args, turn.chat_id)
    if record is None:
        raise InputError(text("That trip is no longer kept. Send /start to plan a new day."))
    return await open_copy(turn, record)


async def open_copy(turn: Turn, record: TripRecord) -> str:
    """Show a planned trip that this chat is to own from now on."""
    state = (await state_of(turn, record)).noting(draft=None, questions=()).at(PLAN)
    state = state.saying(_("This copy of the trip is yours to change."))
    return await present(turn, await with_maps(turn, state))


def _invitation(turn: Turn, record: TripRecord) -> str:
    url = f"https://t.me/{turn.bot_username}?start={_LINK_PREFIX}{share_trip(turn.tx, record)}"
    return paragraphs(
        _("Whoever opens this link gets their own copy of the trip, with its starting point:"),
        link(url, url),
    )
