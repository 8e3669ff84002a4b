"""A missing or damaged file of any layer affects only its city, and every remedy works."""

import shutil

import pytest

from bot.ops.doctor import examine_cities
from cities.base import InputError
from cities.editing.changes import EditCity
from storage.backup import back_up, restore
from storage.cities import held, open_cities
from storage.cities.proposals import Remove, Undo
from storage.cities.versions import newest_version
from tests.cities.editing.town import LIST, osm
from tests.cities.transit.feeds import tables, zipped

HARMS = {
    "missing": lambda path: path.unlink(),
    "truncated": lambda path: path.write_bytes(path.read_bytes()[:-30]),
    "zeroed": lambda path: path.write_bytes(bytes(path.stat().st_size)),
}


@pytest.fixture
async def sources(office, tmp_path):
    """Borgo has a list in version 1, and every layer in version 2."""
    await office.send(places=LIST)
    sources = {"osm": osm(), "gtfs": zipped(tmp_path, tables()).read_bytes()}
    await office.send(**sources)
    return sources


async def files_of(office):
    files = (await newest_version(office.cities.database.transaction(), "borgo")).files
    return [office.cities.folder / name for name in (files.city, files.recipe, *files.layers)]


async def to_fix(office):
    held._held.clear()
    findings = await examine_cities(office.cities.database.folder)
    return [message for level, message in findings if level == "FIX"]


@pytest.mark.parametrize("harm", HARMS)
async def test_any_file_is_named_and_importing_again_mends_it(office, sources, tmp_path, harm):
    data, whole = office.cities.database.folder, await office.city()
    assert len(await files_of(office)) >= 5
    for number in range(len(await files_of(office))):
        path = (await files_of(office))[number]
        HARMS[harm](path)
        [finding] = await to_fix(office)
        assert finding.startswith("borgo:")
        assert path.name in finding
        with pytest.raises(InputError, match="borgo are missing or damaged"):
            back_up(data, tmp_path / "backup.zip")
        assert not (tmp_path / "backup.zip").exists()
        await office.send(**sources)
        assert await to_fix(office) == []
        city = await office.city()
        assert (city.by_id.keys(), city.layers) == (whole.by_id.keys(), whole.layers)
    back_up(data, tmp_path / "backup.zip")


@pytest.mark.parametrize("which", [slice(0, 1), slice(1, 2), slice(0, 2), slice(2, None), slice(9)])
@pytest.mark.parametrize("change", [Undo(), Remove(), None])
async def test_undo_remove_and_another_import_work_whatever_is_lost(office, sources, which, change):
    for path in (await files_of(office))[which]:
        path.unlink()
    if change is None:
        said = await office.send(places=LIST + "Torre,41.0002,16.006\n")
        assert "damaged" in said
        assert {"Torre", "Piazza Grande"} <= (await office.places()).keys()
        return
    await office.change(change)
    assert await to_fix(office) == []
    if change == Undo():
        assert (await office.places()).keys() == {"Castello Vecchio", "Piazza Grande"}
    else:
        assert [entry.id for entry in await office.cities.index()] == ["bari"]
        await office.change(Undo())


async def test_corrections_outlast_the_loss_of_either_document(office, sources):
    await office.change(EditCity(values={"name": "Borgo Mio"}))
    for number in (0, 1):
        (await files_of(office))[number].unlink()
        await office.send(**sources)
        assert (await office.city()).name == "Borgo Mio"


async def test_the_backup_of_a_damaged_city_saves_the_others(office, sources, tmp_path):
    HARMS["truncated"]((await files_of(office))[0])
    with pytest.raises(InputError, match=r"saved in .*backup-damaged\.zip"):
        back_up(office.cities.database.folder, tmp_path / "backup.zip")
    (tmp_path / "new").mkdir()
    restore(tmp_path / "backup-damaged.zip", tmp_path / "new", tmp_path / "old")
    async with open_cities(tmp_path / "new") as cities:
        assert (await cities.likeliest(["borgo"])).name == "Bari"
        with pytest.raises(InputError, match="My data for Borgo is damaged"):
            await cities.latest("borgo")


async def test_a_city_can_be_imported_after_the_whole_folder_is_lost(office, sources):
    shutil.rmtree(office.cities.folder)
    await office.send(**sources)
    assert "Museo Civico" in await office.places()
