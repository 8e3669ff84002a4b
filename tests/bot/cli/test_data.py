import asyncio
import shutil
import sys
import zipfile

import pytest

from bot.cli.data import backup, restore
from cities.base import InputError
from storage.schema import FORMAT
from tests.bot.notebook import FLOWS, notes, query


@pytest.fixture
async def saved(writer, tmp_path, monkeypatch):
    """A backup made while the bot runs."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("GIRO_DATA", str(writer.telegram.data))
    await writer.send("before")
    await asyncio.to_thread(backup, "new/")
    [path] = tmp_path.glob("new/giro-*.zip")
    return path


@pytest.mark.parametrize("folder_lost", [True, False])
async def test_after_a_restore_the_chat_goes_on_from_the_backup(writer, saved, folder_lost):
    telegram = writer.telegram
    await writer.send("lost")
    await telegram.bot.stop()
    if folder_lost:
        shutil.rmtree(telegram.data)
    restore(saved)
    assert (telegram.data / "giro.db").stat().st_mode & 0o077 == 0
    assert len(list(telegram.data.glob("cache/before-restore-*/giro.db"))) == (not folder_lost)
    await telegram.start(flows=FLOWS)
    await writer.send("after")
    assert notes(writer) == ["open", "before", "after"]
    assert (await telegram.bot.running.services.cities.latest("bari")).name == "Bari"


async def test_restore_refuses_a_running_bot_and_bad_files_and_changes_nothing(writer, saved):
    with pytest.raises(InputError, match="already running"):
        await asyncio.to_thread(restore, saved)
    await writer.send("later")
    await writer.telegram.bot.stop()
    bad = saved.with_name("bad.zip")
    whole = saved.read_bytes()
    for content in (b"", whole[:-100], whole[:500] + bytes(50) + whole[550:]):
        bad.write_bytes(content)
        with pytest.raises(InputError, match="not a giro backup"):
            restore(bad)
    with zipfile.ZipFile(saved) as original, zipfile.ZipFile(bad, "w") as newer:
        query(saved.parent, f"PRAGMA user_version = {FORMAT + 1}")
        newer.write(saved.parent / "giro.db", "giro.db")
        newer.writestr("giro-backup.json", original.read("giro-backup.json"))
    with pytest.raises(InputError, match=r"bad\.zip was written by a newer"):
        restore(bad)
    assert notes(writer) == ["open", "before", "later"]


async def test_a_damaged_database_is_neither_backed_up_nor_run(writer, saved):
    telegram = writer.telegram
    await telegram.bot.stop()
    database = telegram.data / "giro.db"
    assert database.stat().st_mode & 0o077 == 0
    whole, good = database.read_bytes(), saved.read_bytes()
    database.write_bytes(whole[:8192] + b"\xff" * 80_000 + whole[88_192:])
    with pytest.raises(InputError, match="is damaged"):
        backup(str(saved))
    assert saved.read_bytes() == good
    with pytest.raises(InputError, match="is damaged"):
        await telegram.start(flows=FLOWS)


@pytest.mark.skipif(sys.platform != "linux", reason="elsewhere the next backup clears up")
async def test_a_killed_backup_leaves_no_copy_of_the_database(writer, tmp_path):
    target = tmp_path / "backups"
    target.mkdir()
    killed_when_all_is_written = (
        "import os, sys, pathlib, storage.backup as backup;"
        "os.fsync = lambda _: os.kill(os.getpid(), 9);"
        "backup.back_up(*map(pathlib.Path, sys.argv[1:]))"
    )
    process = await asyncio.create_subprocess_exec(
        *(sys.executable, "-c", killed_when_all_is_written, writer.telegram.data, target / "a.zip")
    )
    assert await process.wait() == -9
    assert list(target.iterdir()) == []
