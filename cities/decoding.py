"""The encoding of a file, which nobody wrote down."""

import codecs

import chardet

from cities.base import Text, text

UTF_8 = "utf-8-sig"

# What Windows, Excel and old Macs save. Among all that the detector knows, it strays more.
_IN_USE = (
    *("utf-8", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "mac_roman"),
    *(f"cp{page}" for page in (*range(1250, 1258), 874, 932, 949)),
    *("gb18030", "big5"),
)


def encoding_of(content: bytes) -> str:
    """UTF-8, or else the detector's word. `content` may be the start of a longer file."""
    try:
        # UTF-16 without a mark is valid UTF-8, but no text has a NUL among its first letters.
        if "\0" not in codecs.getincrementaldecoder(UTF_8)().decode(content)[:4]:
            return UTF_8
    except UnicodeDecodeError:
        pass
    found = chardet.detect(content, include_encodings=_IN_USE, prefer_superset=True)
    return found["encoding"] or UTF_8


def guess_notes(name: str, encoding: str) -> list[Text]:
    """The detector can be wrong about a short file, so its guess is told."""
    note = text(
        "{file} is not in UTF-8, so I read it as {encoding}. If a name looks wrong, save the file "
        "as UTF-8.",
        file=name,
        encoding=encoding,
    )
    return [] if encoding.lower().startswith("utf") else [note]
