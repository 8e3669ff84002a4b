"""A backup is a zip of the database and the city files. Caches are left out."""

import json
import os
import re
import shutil
import sqlite3
import tempfile
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path
from typing import IO

from filelock import FileLock

from cities.base import InputError, text
from storage.cities.files import is_sound
from storage.database import FILE_NAME, damaged
from storage.schema import readable_format

FORMAT = 1
_MANIFEST = "giro-backup.json"
_CITY_FILE = re.compile(r"cities/\w[\w.-]*(?<!\.part)")


def back_up(folder: Path, target: Path) -> None:
    """Safe beside a running bot. The target appears whole or not at all.

    If a city is damaged, the rest is saved under another name, and InputError says so.
    """
    if target.resolve().is_relative_to(folder.resolve()) and target.suffix != ".zip":
        raise InputError(text("{path} could overwrite giro's own data.", path=str(target)))
    if not readable_format(folder / FILE_NAME):
        raise InputError(
            text("There is no giro data in {folder}. Check GIRO_DATA.", folder=str(folder))
        )
    with FileLock(folder / "backup.lock"):
        database, needed = _snapshot(folder / FILE_NAME)
        # After the snapshot, so that every file it names exists already.
        paths = (path for path in sorted(folder.glob("cities/*")) if path.is_file())
        sound = [p for p in paths if _CITY_FILE.fullmatch(f"cities/{p.name}") and is_sound(p)]
        names = {path.name for path in sound}
        broken = sorted(city_id for city_id, files in needed.items() if not files <= names)
        if broken:
            # Under another name, so that it replaces no sound backup.
            target = target.with_stem(f"{target.stem}-damaged")
        with (
            _written_whole(target) as file,
            zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED, strict_timestamps=False) as archive,
        ):
            archive.writestr(_MANIFEST, json.dumps({"format": FORMAT}))
            for path in sound:
                archive.write(path, f"cities/{path.name}")
            archive.writestr(FILE_NAME, database)
    if broken:
        raise InputError(
            text(
                "Files of {cities} are missing or damaged: see giro doctor. All the rest was "
                "saved in {path}.",
                cities=", ".join(broken),
                path=str(target),
            )
        )


def restore(source: Path, folder: Path, keep_old_in: Path) -> bool:
    """The bot must be stopped. Returns whether a database was replaced, and so moved aside.

    Nothing in the folder changes until the whole backup has been unpacked and checked.
    """
    for left_by_a_kill in folder.glob(".restoring-*"):
        shutil.rmtree(left_by_a_kill)
    with tempfile.TemporaryDirectory(dir=folder, prefix=".restoring-") as scratch:
        unpacked = Path(scratch)
        _unpack(source, unpacked)
        (folder / "cities").mkdir(exist_ok=True)
        for path in unpacked.glob("cities/*"):
            _put_in_place(path, folder / "cities" / path.name)
        had_database = (folder / FILE_NAME).exists()
        for path in (folder / f"{FILE_NAME}{end}" for end in ("", "-wal", "-shm")):
            if path.exists():
                keep_old_in.mkdir(parents=True, exist_ok=True)
                Path(shutil.move(path, keep_old_in / path.name)).touch()
        (unpacked / FILE_NAME).chmod(0o600)
        _put_in_place(unpacked / FILE_NAME, folder / FILE_NAME)
    return had_database


def damage(path: Path) -> str | None:
    """What SQLite finds wrong with a database file, if anything."""
    try:
        with closing(sqlite3.connect(path)) as connection:
            return _damage(connection)
    except sqlite3.DatabaseError as error:
        return str(error)


def _damage(connection: sqlite3.Connection) -> str | None:
    finding: str = connection.execute("PRAGMA quick_check(1)").fetchone()[0]
    return None if finding == "ok" else finding.splitlines()[-1]


def _snapshot(path: Path) -> tuple[bytes, dict[str, set[str]]]:
    """The database, and the files that each city needs. In memory, where a kill leaves no copy."""
    with closing(sqlite3.connect(path)) as source, closing(sqlite3.connect(":memory:")) as copy:
        try:
            source.backup(copy)
            # Pages are copied unread, and restore would refuse the result when it is needed most.
            cause = _damage(copy)
        except sqlite3.OperationalError as error:
            raise InputError(
                text("The database could not be copied: {cause}.", cause=str(error))
            ) from error
        except sqlite3.DatabaseError as error:
            cause = str(error)
        if cause:
            raise damaged(path, cause)
        rows = copy.execute(
            "SELECT city_id, city_file, recipe_file, layer_files FROM city_versions WHERE NOT"
            " removed AND serial IN (SELECT max(serial) FROM city_versions GROUP BY city_id)"
        )
        return copy.serialize(), {row[0]: {*row[1:3], *json.loads(row[3])} for row in rows}


@contextmanager
def _written_whole(target: Path) -> Iterator[IO[bytes]]:
    """On Linux the file has no name until it is whole. Elsewhere the next backup clears it away."""
    draft = target.with_name(".giro-backup.part")
    draft.unlink(missing_ok=True)
    try:
        handle = os.open(target.parent, os.O_TMPFILE | os.O_WRONLY, 0o600)
    except (AttributeError, OSError):
        draft.touch(0o600)
        handle = os.open(draft, os.O_WRONLY)
    try:
        with os.fdopen(handle, "wb") as file:
            yield file
            file.flush()
            os.fsync(handle)
            if not draft.exists():
                # The `src_dir_fd` only makes Python follow the link.
                os.link(f"/proc/self/fd/{handle}", draft, src_dir_fd=handle)
        draft.replace(target)
    finally:
        draft.unlink(missing_ok=True)


def _unpack(source: Path, target: Path) -> None:
    try:
        with zipfile.ZipFile(source) as archive:
            if json.loads(archive.read(_MANIFEST))["format"] > FORMAT:
                raise InputError(
                    text("{path} was made by a newer giro. Upgrade first.", path=str(source))
                )
            names = [FILE_NAME, *filter(_CITY_FILE.fullmatch, archive.namelist())]
            archive.extractall(target, names)
    except (zipfile.BadZipFile, zlib.error, EOFError, KeyError, TypeError, ValueError) as error:
        raise _not_a_backup(source) from error
    if damage(target / FILE_NAME) or not readable_format(target / FILE_NAME, called=source):
        raise _not_a_backup(source)


def _not_a_backup(source: Path) -> InputError:
    return InputError(
        text("{path} is not a giro backup, or is damaged. Nothing was changed.", path=str(source))
    )


def _put_in_place(draft: Path, target: Path) -> None:
    with draft.open("rb+") as file:
        os.fsync(file.fileno())
    draft.replace(target)
