"""One city: what it has, its own settings, and its spreadsheet."""

from collections.abc import Sequence
from dataclasses import replace
from typing import get_args

from bot.chat.keys import key_of
from bot.chat.screen import Button, Screen, bold, grid, inline, lines, paragraphs, shorten
from bot.chat.turn import Turn
from bot.chat.widgets import back_to
from bot.flows.admin import actions
from bot.flows.admin.wiring import (
    AdminState,
    answer,
    typed,
    view,
    work,
)
from bot.language import _, ngettext, tell
from cities.editing.changes import DropFeed, EditCity
from cities.editing.review.differences import feed_line
from cities.editing.review.labels import FIELD_NAMES, labelled, shown_setting
from cities.editing.review.warnings import feed_warning
from cities.editing.settings import read_setting
from cities.index import CityEntry
from cities.lists.export import as_workbook
from cities.model import City
from storage.cities.proposals import Remove
from storage.cities.recovery import damage_note


async def with_recipe(turn: Turn, state: AdminState) -> AdminState:
    if damaged := await turn.cities.damaged_files(state.entry):
        return replace(state, damaged=damaged).at(actions.OpenCity(state.shown.city))
    return replace(state, recipe=await turn.cities.recipe(state.city))


@view(actions.AskSetting)
def setting_screen(state: AdminState, action: actions.AskSetting) -> Screen:
    city = state.city
    questions = {
        "name": _("Type the city's name."),
        "timezone": _("Type the time zone, such as Europe/Rome."),
        "country": _("Type the country's code, such as IT. It sets the public holidays."),
        "currency": _("Type the currency's code, such as EUR."),
        "fare": _("Type the price of one ride. It counts where the timetable gives none."),
    }
    return Screen(
        paragraphs(lines(bold(city.name), _setting(city, action.field)), questions[action.field]),
        [[back_to(actions.OpenSettings(action.city), primary=True)]],
    )


@typed(actions.AskSetting)
def take_setting(state: AdminState, words: str) -> AdminState:
    field = state.shown.field
    return state.offering(EditCity(values={field: read_setting(field, words)}))


@work(actions.DropTimetable)
async def drop_feed(turn: Turn, state: AdminState, action: actions.DropTimetable) -> AdminState:
    for feed in (await turn.cities.recipe(state.city)).feeds:
        if key_of(feed.name) == action.feed:
            return state.offering(DropFeed(name=feed.name))
    gone = _("That timetable is gone already.")
    return state.at(actions.OpenSettings(action.city)).toasting(gone)


@answer(actions.RemoveCity)
def remove_city(state: AdminState, action: actions.RemoveCity) -> AdminState:
    return state.offering(Remove())


@work(actions.Export)
async def export(turn: Turn, state: AdminState, action: actions.Export) -> None:
    turn.send_document(
        f"{state.city.id}.xlsx",
        await turn.work(as_workbook, state.city.places),
        _(
            "Edit this and send it back. For a new place, add a row and leave “giro id” blank."
            " You will see what changes before it is saved."
        ),
    )


@view(actions.OpenCity, with_recipe)
def city_screen(state: AdminState, action: actions.OpenCity) -> Screen:
    if state.recipe is None:
        return damaged_screen(state.entry, state.damaged)
    city, key, feeds, today = state.city, action.city, state.recipe.feeds, state.now.date()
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


def damaged_screen(city: CityEntry, files: Sequence[str]) -> Screen:
    key = key_of(city.id)
    return Screen(
        lines(bold(f"⚠️ {city.name}"), tell(damage_note(list(files)))),
        [
            [Button(_("Import data"), actions.AskFile(key), primary=True)],
            [Button(_("History, undo"), actions.History(key))],
            [Button(_("Remove the city"), actions.RemoveCity(key))],
            [back_to(actions.Menu())],
        ],
    )


@view(actions.OpenSettings, with_recipe)
def settings_screen(state: AdminState, action: actions.OpenSettings) -> Screen:
    assert state.recipe
    city, key, fields = state.city, action.city, get_args(actions.CityField)
    asks = (Button(tell(FIELD_NAMES[field]), actions.AskSetting(key, field)) for field in fields)
    drops = (
        Button(shorten(_("Remove {name}", name=name), 32), actions.DropTimetable(key, key_of(name)))
        for name in dict.fromkeys(feed.name for feed in state.recipe.feeds)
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
