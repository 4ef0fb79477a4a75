"""The lines of a text file, whatever its encoding and line endings."""

import codecs
from collections.abc import Generator
from functools import partial
from pathlib import Path

from acquisition.errors import MuballError
from acquisition.files.encodings import encoding_note, encoding_of, foreign_cells

_LONGEST_LINE = 100_000
_PIECE_BYTES = 2**20
_ENOUGH_CELLS = 100
_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_INVISIBLE = "\ufeff\0\x1a\n"  # a crash leaves zeros, and DOS an end-of-file mark
_BLANK = _INVISIBLE + ' \t\xa0,;|"'  # a spreadsheet's empty row still has its separators


def numbered_lines(
    path: Path, encoding: str | None = None
) -> Generator[tuple[int, str], None, None]:
    """Every line that is not blank, with its number in the file."""
    with path.open(encoding=encoding or text_encoding(path)[0], errors="replace") as file:
        for number, line in enumerate(iter(partial(file.readline, _LONGEST_LINE), ""), start=1):
            if not line.strip(_BLANK):
                continue
            if len(line) == _LONGEST_LINE:
                raise MuballError(
                    f"Line {number} of {path.name} is far too long for one sample; "
                    "give each sample a row and each channel a column."
                )
            yield number, line.strip(_INVISIBLE)


def text_encoding(path: Path, wanted: str | None = None) -> tuple[str, list[str]]:
    """The encoding that a file marks, or `wanted`, or a guess with a sentence that names it."""
    with path.open("rb") as file:
        piece = file.read(_PIECE_BYTES)
        for mark, encoding in _BYTE_ORDER_MARKS:
            if piece.startswith(mark):
                return encoding, []
        # Without a mark, UTF-16 shows in every other byte of digits and Latin letters being zero.
        even, odd = (piece[first:200:2].count(0) for first in (0, 1))
        if abs(even - odd) > len(piece[:200]) / 4:
            return "utf-16-be" if even > odd else "utf-16-le", []
        if wanted:
            return wanted, []
        cells: set[bytes] = set()  # the first label may come an hour into the file
        while piece and len(cells) < _ENOUGH_CELLS:
            cells.update(foreign_cells(piece + file.readline(_LONGEST_LINE)))
            piece = file.read(_PIECE_BYTES)
    encoding = encoding_of(sorted(cells))
    return encoding, encoding_note(path.name, encoding, cells)
