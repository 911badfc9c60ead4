"""The one place where text files are decoded."""

import codecs
import re
from pathlib import Path

from sysmetab._base.errors import InputError
from sysmetab._base.files import read_input

# UTF-32's marks begin like UTF-16's, so they come first.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)
_ARCHIVES = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0", b"\x1f\x8b")  # .xlsx and .ods, .xls, .gz
_NOT_TEXT = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def read_text(path: Path) -> str:
    content = read_input(path)
    if content.startswith(_ARCHIVES):
        raise InputError(
            f"{path}: this is a spreadsheet's own format or an archive, not text. Save the sheet "
            "as CSV, or unpack the file"
        )
    try:
        text = content.decode(_encoding(content))
    except UnicodeDecodeError as error:
        raise InputError(
            f"{path}: the text is damaged ({error.reason}). Save it again as UTF-8"
        ) from error
    return plain_text(text, str(path))


def plain_text(text: str, name: str) -> str:
    """With \\n for every line end, and no character that XML cannot hold."""
    text = re.sub("\r*\n|\r", "\n", text).rstrip("\x1a")
    if found := _NOT_TEXT.search(text):
        line = text.count("\n", 0, found.start()) + 1
        raise InputError(f"{name}:{line}: this is not plain text. Save it as text, CSV or TSV")
    return text


def _encoding(content: bytes) -> str:
    for mark, encoding in _MARKS:
        if content.startswith(mark):
            return encoding
    # UTF-16 without a mark shows in the zero byte beside each Latin letter.
    for first, encoding in ((1, "utf-16-le"), (0, "utf-16-be")):
        if content[first:400:2].count(0) > len(content[:400]) / 4:
            return encoding
    # A wrong code page can only misspell a name, which then matches nothing and is reported.
    for encoding in ("utf-8", "cp1252"):
        try:
            content.decode(encoding)
        except UnicodeDecodeError:
            continue
        return encoding
    return "latin-1"
