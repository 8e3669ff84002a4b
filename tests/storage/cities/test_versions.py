import asyncio
import os
import shutil

import pytest

from cities.base import InputError
from cities.bundled import bari
from cities.editing.changes import EditPlace
from storage.cities import open_cities
from storage.cities.proposals import Remove, Undo
from storage.cities.saving import preview
from storage.cities.sweeping import sweep
from storage.cities.versions import history
from tests.cities.editing.town import osm


def stay(minutes, place_id="4"):
    return EditPlace(place_id=place_id, values={"stay": minutes})


async def test_the_bundled_city_is_there_from_the_first_open(office):
    city = await office.cities.latest("bari")
    assert city.model_dump() == bari().model_dump() | {"version": 1}


async def test_an_open_store_sees_another_writer_and_old_versions_stay(office):
    async with open_cities(office.folder / "data") as running_bot:
        first = await running_bot.latest("bari")
        await office.change(stay(5), "bari")
        assert (await running_bot.latest("bari")).by_id["4"].stay == 5
    assert (await office.cities.get("bari", 1)).places == first.places


async def test_changes_made_at_once_all_count(office):
    await asyncio.gather(*(office.change(stay(7, place_id), "bari") for place_id in "123"))
    city = await office.city("bari")
    assert (city.version, [city.by_id[place_id].stay for place_id in "123"]) == (4, [7, 7, 7])


async def test_undo_goes_back_one_change_at_a_time(office):
    stays = []
    for change in (stay(5), stay(6), Undo(), stay(7), Undo(), Undo()):
        await office.change(change, "bari")
        stays.append((await office.city("bari")).by_id["4"].stay)
    assert stays == [5, 6, 5, 7, 5, 50]
    with pytest.raises(InputError, match="nothing to undo"):
        await office.change(Undo(), "bari")
    async with office.cities.database.transaction() as tx:
        second = (await history(tx, "bari"))[-2]
    assert (second.author, str(second.summary[0])) == (
        "Ada",
        "Castello Svevo · Stay: 50 min → 5 min",
    )


async def test_a_removed_city_serves_its_trips_and_can_come_back(office):
    await office.change(Remove(), "bari")
    async with open_cities(office.folder / "data") as reopened:
        assert await reopened.entries() == []
        assert (await reopened.get("bari", 1)).name == "Bari"
    await office.change(Undo(), "bari")
    assert (await office.city("bari")).places == bari().places


async def test_the_data_folder_can_be_moved(office):
    await office.send(osm=osm())
    moved = shutil.copytree(office.folder / "data", office.folder / "moved")
    async with open_cities(moved) as cities:
        streets = (await cities.latest("borgo")).layers.streets
    assert streets.is_relative_to(moved)
    assert streets.exists()


async def test_sweeping_takes_only_old_files_that_no_version_uses(office):
    await office.send(osm=osm())
    folder = office.cities.folder
    used = {path for path in folder.iterdir() if "sources" not in path.name}
    await preview(office.cities, "bari", stay(5))
    for path in folder.iterdir():
        os.utime(path, (0, 0))
    waiting = (await preview(office.cities, "bari", stay(6))).draft.files
    await sweep(office.cities)
    assert set(folder.iterdir()) == used | {folder / waiting.city, folder / waiting.recipe}


async def test_undoing_what_travellers_never_saw_still_says_something(office):
    assert "next import" in await office.change(stay(50), "bari")
    assert "next import" in await office.change(Undo(), "bari")
