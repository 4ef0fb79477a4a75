"""Writing tables for other programs and for spreadsheets."""

import csv
import re
from collections.abc import Iterable, Sequence
from pathlib import Path

from acquisition.files.atomic import replacing

_NUMBER = re.compile(r"[+-]?\d+(\.\d+)?")


def write_rows(path: Path, rows: Iterable[Sequence[object]], delimiter: str = ",") -> None:
    """Write a table in UTF-8, whole or not at all. The first row is its header."""
    with replacing(path) as temporary, temporary.open("w", encoding="utf-8", newline="") as file:
        table = csv.writer(file, delimiter=delimiter, lineterminator="\n")
        table.writerows(map(_as_text, row) for row in rows)


def _as_text(cell: object) -> object:
    """A spreadsheet would run a label that begins like a formula. -1 is only a number."""
    if isinstance(cell, str) and cell.startswith(tuple("=+-@")) and not _NUMBER.fullmatch(cell):
        return f"'{cell}"
    return cell
