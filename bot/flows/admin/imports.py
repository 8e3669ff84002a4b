"""Adding or updating a city. A file is read at once, and which city it is for comes after."""

import re
from collections.abc import Callable
from pathlib import Path, PurePath
from tempfile import TemporaryDirectory

from bot.chat.keys import key_of
from bot.chat.screen import Button, Screen, bold, grid, lines, paragraphs, shorten
from bot.chat.turn import Turn
from bot.chat.widgets import back_to, paged, progress_bar
from bot.flows.admin import actions
from bot.flows.admin.preview import offer_again, pending_of, preview_screen
from bot.flows.admin.reading import Received, likeliest_city, receive_download, receive_file
from bot.flows.admin.wiring import (
    AREA,
    CARD,
    CITY,
    NEW_CITY,
    PREVIEW,
    details,
    entry_of,
    flow,
    show,
)
from bot.language import _, tell
from cities.base import InputError, Text, text
from cities.editing.region import is_near
from cities.editing.settings import read_setting
from cities.index import CityEntry
from cities.lists.cells import one_line
from cities.lists.places import free_id
from cities.names import fold
from cities.outside.services import OVERPASS
from storage.cities.pending import Pending, load_pending
from storage.cities.proposals import Import
from storage.cities.versions import newest_versions


@flow.on(actions.AskFile)
async def ask_file(turn: Turn, action: actions.AskFile) -> str:
    city = await entry_of(turn, action.city) if action.city else None
    screen = Screen(
        paragraphs(
            bold(_("Import into {city}", city=city.name) if city else _("Add a city")),
            lines(
                _("Send me a file of up to 20 MB:"),
                _("• a map: .osm.pbf, .osm or Overpass JSON"),
                _("• a timetable: a GTFS zip"),
                _("• places: CSV, XLSX, GeoJSON, KML, KMZ, GPX or Google's saved places"),
                _("• a giro city file"),
            ),
            _("Or I can download the map from OpenStreetMap."),
        ),
        [
            [Button(_("Download the map"), actions.AskArea(action.city), primary=True)],
            [back_to(actions.OpenCity(action.city) if city else actions.Menu())],
        ],
    )
    return await show(turn, screen, CITY if city else NEW_CITY, action.city)


@flow.on(actions.AskArea)
async def ask_area(turn: Turn, action: actions.AskArea) -> str:
    question = _("Type the town's name, or send a pin in its centre: I take 3 km each way from it.")
    screen = Screen(question, [[back_to(actions.AskFile(action.city), primary=True)]])
    return await show(turn, screen, AREA, action.city)


@flow.message(AREA, "text")
@flow.message(AREA, "location")
async def download(turn: Turn) -> str:
    if turn.settings.demo and not turn.settings.outside.has(OVERPASS):
        raise InputError(
            text("The demo uses no network. Send a map file, or set GIRO_OVERPASS_URL.")
        )
    where = turn.location or one_line(turn.text)
    return await _import(turn, "OpenStreetMap", receive_download, turn.settings.outside, where)


@flow.message(None, "document")
async def take_file(turn: Turn) -> str:
    assert turn.document
    # The name is shown and gives a new city its name, but it must not lead out of the folder.
    name = re.sub(r"[^\w .()-]", "_", PurePath(turn.document.name).name)[-60:].strip(". ") or "file"
    turn.cities.folder.mkdir(exist_ok=True)
    with TemporaryDirectory(dir=turn.cities.folder) as scratch:
        path = Path(scratch) / name
        await turn.download(path)
        return await _import(turn, name, receive_file, turn.settings.outside, path)


@flow.on(actions.ChooseCity)
async def choose_city(turn: Turn, action: actions.ChooseCity) -> str:
    pending, token = await pending_of(turn, action.token), action.token
    buttons = [
        Button(shorten(city.name, 16), actions.ImportInto(token, key_of(city.id)))
        for city in await turn.cities.entries()
    ]
    shown = paged(buttons, action.page, lambda page: actions.ChooseCity(token, page), size=12)
    rows = [
        *grid(shown.items, 2),
        shown.turner,
        [Button(_("A new city"), actions.ImportInto(token))] if pending.new_name else [],
        [
            back_to(
                actions.Preview(token) if pending.proposal else actions.Discard(token), primary=True
            )
        ],
    ]
    return await show(turn, Screen(_("Which city is this for?"), rows), PREVIEW, token)


@flow.on(actions.ImportInto)
async def import_into(turn: Turn, action: actions.ImportInto) -> str:
    pending = await pending_of(turn, action.token)
    return await _offer_to(
        turn, pending, await entry_of(turn, action.city) if action.city else None
    )


@flow.message(PREVIEW, "text")
async def name_new_city(turn: Turn) -> str:
    pending = await pending_of(turn, turn.step_detail)
    if not (isinstance(pending.change, Import) and pending.change.settings and pending.new_name):
        return await show(
            turn, preview_screen(pending, _("Use the buttons below.")), PREVIEW, pending.token
        )
    return await _offer_to(turn, pending.but(new_name=read_setting("name", turn.text)), None)


async def _import(turn: Turn, title: str, read: Callable[..., Received], *args: object) -> str:
    async def report(stage: Text, share: float) -> None:
        await turn.show_now(CARD, progress_screen(title, stage, share))

    waiting = await load_pending(turn.tx, turn.chat_id, turn.step_detail, turn.now)
    await report(text("Reading the files"), 0)
    try:
        received = await turn.work_long(read, *args, turn.cities.folder, on_progress=report)
    except InputError as error:
        said = paragraphs(shorten(tell(error.message), 3000), _("Nothing was changed."))
        back = actions.Preview(waiting.token) if waiting else actions.Menu()
        screen = Screen(said, [[back_to(back, primary=True)]])
        # The step stays, so that a second try goes to the same city.
        return await show(turn, screen, turn.step or NEW_CITY, turn.step_detail)
    if waiting and _belong_together(waiting, received):
        return await _offer_together(turn, waiting, received)
    city = await likeliest_city(received, turn.cities, open_key=details(turn)[0])
    wants_new = turn.step in (NEW_CITY, AREA) and not turn.step_detail
    if city and wants_new and received.name and fold(received.name) != fold(city.name):
        city = None
    pending = Pending(
        token="",
        city_id="",
        change=Import(parts=received.parts),
        new_name=received.name,
        centre=received.centre,
    )
    unsaved = waiting and (waiting.proposal is None or waiting.proposal.draft)
    notice = _("⚠️ What you sent before this was not saved.") if unsaved else None
    return await _offer_to(turn, pending, city, notice)


def _belong_together(earlier: Pending, received: Received) -> bool:
    """A map, a timetable and a list that are sent in one go make one import."""
    if earlier.centre is None or received.centre is None or received.sheet_ids:
        return False
    return is_near(earlier.centre, received.centre)


async def _offer_together(turn: Turn, earlier: Pending, received: Received) -> str:
    assert isinstance(earlier.change, Import)
    change = earlier.change.but(parts=earlier.change.parts | received.parts)
    name = received.name if received.is_named else earlier.new_name or received.name
    pending = earlier.but(change=change, new_name=name)
    notice = _("Together with what you sent before:")
    if change.settings:
        return await _offer_to(turn, pending, None, notice)
    return await offer_again(turn, pending, notice)


async def _offer_to(
    turn: Turn, pending: Pending, city: CityEntry | None, notice: str | None = None
) -> str:
    if city:
        city_id, settings = city.id, {}
    else:
        taken = {version.city_id for version in await newest_versions(turn.tx)}
        city_id, settings = free_id(pending.new_name or "", taken), {"name": pending.new_name}
    change = pending.change.but(settings=settings)
    return await offer_again(turn, pending.but(city_id=city_id, change=change), notice)


def progress_screen(title: str, stage: Text, share: float) -> Screen:
    return Screen(lines(bold(title), progress_bar(share), tell(stage)))
