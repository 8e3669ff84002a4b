"""Zip files from strangers, such as KMZ and XLSX."""

import io
import lzma
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path, PurePosixPath
from zipfile import BadZipFile, ZipFile

from cities.base import InputError, text
from cities.limits import MAX_LIST_BYTES, MEGABYTE
from cities.lists.records import too_long_a_place
from cities.refusals import too_large

_MOST_TAGS_AT_ONCE = 500_000


class Archive:
    def __init__(self, content: bytes, limit: int) -> None:
        with _unzipping():
            self._zip = ZipFile(io.BytesIO(content))
        if sum(member.file_size for member in self._zip.infolist()) > limit:
            raise InputError(
                text("Unpacked, the file is over the limit of {limit} MB.", limit=limit // MEGABYTE)
            )
        # macOS adds a hidden twin for each file.
        self.names = [n for n in self._zip.namelist() if not PurePosixPath(n).name.startswith(".")]

    def read(self, name: str) -> bytes:
        """No more than the size that the member claims, which is what the limit counted."""
        if (size := self._zip.getinfo(name).file_size) > MAX_LIST_BYTES:
            raise too_large(Path(name), MAX_LIST_BYTES)
        with _unzipping(), self._zip.open(name) as member:
            return member.read(size)

    def refuse_crowded_rows(self) -> None:
        """A workbook is read a row at a time, and its other parts whole."""
        for name in (name for name in self.names if name.endswith(".xml")):
            tags = 0
            with _unzipping(), self._zip.open(name) as member:
                while block := member.read(MEGABYTE):
                    tags = block.count(b"<") + (0 if b"row>" in block or b"<row" in block else tags)
                    if tags > _MOST_TAGS_AT_ONCE:
                        raise too_long_a_place()


@contextmanager
def _unzipping() -> Iterator[None]:
    try:
        yield
    except (BadZipFile, EOFError, OSError, RuntimeError, ValueError, lzma.LZMAError, zlib.error):
        raise InputError(
            text("The zip is damaged, cut short, or locked with a password.")
        ) from None
