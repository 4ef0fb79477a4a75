"""The lines of a text file, whatever its encoding and line endings."""

import codecs
from collections.abc import Generator
from functools import partial
from pathlib import Path

from acquisition.errors import MuballError

_LONGEST_LINE = 100_000
_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_INVISIBLE = "\ufeff\0\x1a\n"  # a crash leaves zeros, and DOS an end-of-file mark
_BLANK = _INVISIBLE + ' \t\xa0,;|"'  # a spreadsheet's empty row still has its separators


def numbered_lines(path: Path) -> Generator[tuple[int, str], None, None]:
    """Every line that is not blank, with its number in the file."""
    with path.open(encoding=_encoding(path), errors="replace") as file:
        for number, line in enumerate(iter(partial(file.readline, _LONGEST_LINE), ""), start=1):
            if not line.strip(_BLANK):
                continue
            if len(line) == _LONGEST_LINE:
                raise MuballError(
                    f"Line {number} of {path.name} is far too long for one sample; "
                    "give each sample a row and each channel a column."
                )
            yield number, line.strip(_INVISIBLE)


def _encoding(path: Path) -> str:
    with path.open("rb") as file:
        start = file.read(2**16)
    for mark, encoding in _BYTE_ORDER_MARKS:
        if start.startswith(mark):
            return encoding
    # Without a mark, UTF-16 shows in every other byte of digits and Latin letters being zero.
    even, odd = (start[first:200:2].count(0) for first in (0, 1))
    if abs(even - odd) > len(start[:200]) / 4:
        return "utf-16-be" if even > odd else "utf-16-le"
    # One stray byte must not turn every µ of a UTF-8 file into two other letters.
    foreign = [letter for letter in start.decode("utf-8", "replace") if not letter.isascii()]
    return "cp1252" if 2 * foreign.count("\ufffd") > len(foreign) else "utf-8"
