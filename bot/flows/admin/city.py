"""One city: what it has, its own settings, and its spreadsheet."""

from datetime import date
from typing import get_args

from bot.chat.keys import key_of
from bot.chat.screen import Button, Screen, bold, grid, inline, lines, paragraphs, shorten
from bot.chat.turn import Turn
from bot.chat.widgets import back_to
from bot.flows.admin import actions
from bot.flows.admin.preview import offer
from bot.flows.admin.wiring import CITY, SETTING, city_of, details, entry_of, flow, show
from bot.language import _, ngettext, tell
from cities.editing.changes import DropFeed, EditCity
from cities.editing.recipe import Feed
from cities.editing.review.differences import feed_line
from cities.editing.review.labels import FIELD_NAMES, labelled, shown_setting
from cities.editing.review.warnings import feed_warning
from cities.editing.settings import read_setting
from cities.index import CityEntry
from cities.lists.export import as_workbook
from cities.model import City
from storage.cities.proposals import Remove
from storage.cities.recovery import damage_note


@flow.on(actions.OpenCity)
async def open_city(turn: Turn, action: actions.OpenCity) -> str:
    entry = await entry_of(turn, action.city)
    if damaged := await turn.cities.damaged_files(entry):
        return await show(turn, damaged_screen(entry, damaged), CITY, action.city)
    city = await city_of(turn, action.city)
    screen = city_screen(city, await feeds_of(turn, city), turn.now.date())
    return await show(turn, screen, CITY, action.city)


@flow.on(actions.OpenSettings)
async def open_settings(turn: Turn, action: actions.OpenSettings) -> str:
    city = await city_of(turn, action.city)
    return await show(turn, settings_screen(city, await feeds_of(turn, city)), CITY, action.city)


@flow.on(actions.AskSetting)
async def ask_setting(turn: Turn, action: actions.AskSetting) -> str:
    city = await city_of(turn, action.city)
    questions = {
        "name": _("Type the city's name."),
        "timezone": _("Type the time zone, such as Europe/Rome."),
        "country": _("Type the country's code, such as IT. It sets the public holidays."),
        "currency": _("Type the currency's code, such as EUR."),
        "fare": _("Type the price of one ride. It counts where the timetable gives none."),
    }
    screen = Screen(
        paragraphs(lines(bold(city.name), _setting(city, action.field)), questions[action.field]),
        [[back_to(actions.OpenSettings(action.city), primary=True)]],
    )
    return await show(turn, screen, SETTING, action.city, action.field)


@flow.message(SETTING, "text")
async def take_setting(turn: Turn) -> str:
    key, field = details(turn)
    city = await city_of(turn, key)
    return await offer(turn, city.id, EditCity(values={field: read_setting(field, turn.text)}))


@flow.on(actions.DropTimetable)
async def drop_timetable(turn: Turn, action: actions.DropTimetable) -> str | None:
    city = await city_of(turn, action.city)
    for feed in await feeds_of(turn, city):
        if key_of(feed.name) == action.feed:
            return await offer(turn, city.id, DropFeed(name=feed.name))
    turn.toast(_("That timetable is gone already."))
    return await open_settings(turn, actions.OpenSettings(action.city))


@flow.on(actions.RemoveCity)
async def remove_city(turn: Turn, action: actions.RemoveCity) -> str:
    return await offer(turn, (await entry_of(turn, action.city)).id, Remove())


@flow.on(actions.Export)
async def export(turn: Turn, action: actions.Export) -> str:
    city = await city_of(turn, action.city)
    turn.send_document(
        f"{city.id}.xlsx",
        await turn.work(as_workbook, city.places),
        _(
            "Edit this and send it back. For a new place, add a row and leave “giro id” blank."
            " You will see what changes before it is saved."
        ),
    )
    return f"{CITY}|{action.city}"


async def feeds_of(turn: Turn, city: City) -> tuple[Feed, ...]:
    return (await turn.cities.recipe(city)).feeds if city.layers.timetables else ()


def city_screen(city: City, feeds: tuple[Feed, ...], today: date) -> Screen:
    key = key_of(city.id)
    hidden = sum(place.hidden for place in city.places)
    counts = inline(
        ngettext("{count} sight", "{count} sights", len(city.sights)),
        ngettext("{count} starting point", "{count} starting points", len(city.origins)),
        _("Hidden: {count}", count=hidden) if hidden else None,
    )
    streets = _("Walks follow the streets.") if city.layers.streets else _("No street map yet.")
    timetables = [
        f"⚠️ {tell(warning)}"
        if (warning := feed_warning(feed, feeds, today))
        else tell(feed_line(feed))
        for feed in feeds
    ]
    return Screen(
        paragraphs(
            lines(bold(city.name), counts, streets, *timetables or [_("No timetable yet.")]),
            _("Type a place's name to find it, or send a pin to add one."),
        ),
        [
            [Button(_("Edit a place"), actions.Places(key), primary=True)],
            [
                Button(_("Add a place"), actions.AskPin(key)),
                Button(_("Import data"), actions.AskFile(key)),
            ],
            [
                Button(_("Spreadsheet"), actions.Export(key)),
                Button(_("History, undo"), actions.History(key)),
            ],
            [back_to(actions.Menu()), Button(_("Settings"), actions.OpenSettings(key))],
        ],
    )


def damaged_screen(city: CityEntry, files: list[str]) -> Screen:
    key = key_of(city.id)
    return Screen(
        lines(bold(f"⚠️ {city.name}"), tell(damage_note(files))),
        [
            [Button(_("Import data"), actions.AskFile(key), primary=True)],
            [Button(_("History, undo"), actions.History(key))],
            [Button(_("Remove the city"), actions.RemoveCity(key))],
            [back_to(actions.Menu())],
        ],
    )


def settings_screen(city: City, feeds: tuple[Feed, ...]) -> Screen:
    key, fields = key_of(city.id), get_args(actions.CityField)
    asks = (Button(tell(FIELD_NAMES[field]), actions.AskSetting(key, field)) for field in fields)
    drops = (
        Button(shorten(_("Remove {name}", name=name), 32), actions.DropTimetable(key, key_of(name)))
        for name in dict.fromkeys(feed.name for feed in feeds)
    )
    return Screen(
        lines(bold(city.name), *(_setting(city, field) for field in fields)),
        [
            *grid(asks, 2),
            *grid(drops, 1),
            [Button(_("Remove the city"), actions.RemoveCity(key))],
            [back_to(actions.OpenCity(key), primary=True)],
        ],
    )


def _setting(city: City, field: str) -> str:
    return tell(labelled(field, shown_setting(city, field)))
