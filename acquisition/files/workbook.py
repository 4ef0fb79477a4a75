"""Excel workbooks, through openpyxl. A sheet is then read like any other table."""

import csv
import datetime
import zipfile
from dataclasses import replace
from itertools import islice
from pathlib import Path
from typing import Any

from acquisition.errors import MuballError, listing
from acquisition.files.complaints import catching_complaints
from acquisition.files.hints import Hints
from acquisition.files.in_use import scratch_folder
from acquisition.files.text.dialects import read_text
from acquisition.limits import MOST_CHANNELS, require_modest_unpacking
from acquisition.recording import Recording

_MOST_ROWS = 2**20  # Excel's own limit
_MOST_COLUMNS = 2 * MOST_CHANNELS


def require_modest_zip(path: Path) -> None:
    """Refuse a zip by the sizes that it states. Python unpacks no more than it states."""
    with zipfile.ZipFile(path) as archive:
        unpacked = sum(member.file_size for member in archive.infolist())
    require_modest_unpacking(path.name, path.stat().st_size, unpacked)


def read_workbook(path: Path, hints: Hints) -> Recording:
    """The largest sheet, or the one that `hints.stream` names."""
    with scratch_folder() as folder:
        table = folder / path.name
        others = write_sheet(path, table, hints.stream)
        recording = read_text(table, replace(hints, encoding="utf-8"))
    sheets = tuple((title, "another sheet") for title in others)
    return replace(recording, file_format="Excel", set_aside=(*recording.set_aside, *sheets))


def write_sheet(path: Path, table: Path, wanted: str | None = None) -> list[str]:
    """Write one sheet to `table`, with tabs between its cells. Returns the others' titles."""
    import openpyxl

    require_modest_zip(path)
    with path.open("rb") as file, catching_complaints():
        book = openpyxl.load_workbook(file, read_only=True, data_only=True, keep_links=False)
        sheets = [
            s for s in book.worksheets if not wanted or s.title.casefold() == wanted.casefold()
        ]
        if not sheets:
            raise MuballError(
                f"{path.name} has no sheet called {wanted}; give --stream the name of one that it "
                f"has: {listing(book.sheetnames)}."
            )
        sheet = max(sheets, key=_count_numbers) if len(sheets) > 1 else sheets[0]
        sheet.reset_dimensions()  # some programs state them wrongly
        with table.open("w", encoding="utf-8", newline="") as text:
            writer = csv.writer(text, delimiter="\t", lineterminator="\n")
            width, n_cells, packed_bytes = 0, 0, path.stat().st_size
            for row in islice(sheet.iter_rows(values_only=True), _MOST_ROWS):
                cells = [_as_text(cell) for cell in row[:_MOST_COLUMNS]]
                width = max(width, len(cells))
                n_cells += max(width, len(row)) if row else 0  # empty ones take no room in the file
                require_modest_unpacking(path.name, packed_bytes, 8 * n_cells)
                # A sheet does not store the empty cells at the end of a row.
                writer.writerow(cells + [""] * (width - len(cells)) if cells else [])
        return [other.title for other in book.worksheets if other is not sheet]


def _count_numbers(sheet: Any) -> int:
    """Among its first rows, which is enough to tell samples from notes."""
    sheet.reset_dimensions()
    rows = islice(sheet.iter_rows(values_only=True), 2000)
    return sum(isinstance(cell, int | float) for row in rows for cell in row)


def _as_text(cell: object) -> str:
    if isinstance(cell, datetime.datetime | datetime.time):
        return cell.isoformat(timespec="microseconds")
    return "" if cell is None else " ".join(str(cell).split())
