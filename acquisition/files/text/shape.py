"""Finding a text table's delimiter, decimal mark, header and first row."""

import re
from collections.abc import Sequence
from contextlib import closing
from itertools import islice
from pathlib import Path
from statistics import median_high, mode

from acquisition.channels import is_site
from acquisition.errors import MuballError
from acquisition.files.text import cells
from acquisition.files.text.lines import numbered_lines, text_encoding
from acquisition.files.text.table import Table
from acquisition.units import named_unit

# A comma comes late, because it may be the decimal mark of a file that uses an earlier one.
_COMMA_AND_SPACE = ", "
_DELIMITERS = ("\t", ";", "|", _COMMA_AND_SPACE, ",", cells.SPACES)
_SAMPLED_LINES = 200


def find_table(path: Path, encoding: str | None = None) -> Table:
    """How the table in a text file is laid out, judged by its first lines."""
    encoding, notes = text_encoding(path, encoding)
    with closing(numbered_lines(path, encoding)) as lines:
        numbered = list(islice(lines, _SAMPLED_LINES))
    texts = [line for _, line in numbered]
    # Titles and headers come first, so the later half shows what a row of data looks like.
    later = [line for line in texts[len(texts) // 2 :] if not cells.is_comment(line)]
    delimiter = next((mark for mark in _DELIMITERS if _splits(later, mark)), "\t")
    rows = [cells.split_cells(line, delimiter) for line in texts]
    later_rows = [cells.split_cells(line, delimiter) for line in later]
    data_rows = [row for row in later_rows if _count_numbers(row)]
    # Numbers such as those of "EXG Channel 0" may be all that a header without samples has.
    only_header = len(data_rows) == 1 and 2 * _count_numbers(data_rows[0]) < len(data_rows[0])
    if not data_rows or only_header or any("\0" in line for line in texts):
        raise MuballError(
            f"{path.name} is empty, or is no kind of recording that muball knows; export it "
            "as EDF, BDF, GDF, FIF, BrainVision, EEGLAB, XDF or a table of numbers."
        )

    numbers, filled = (
        median_high(map(count, data_rows)) for count in (_count_numbers, _count_filled)
    )
    first = next(
        at
        for at, row in enumerate(rows)
        if _count_numbers(row) >= numbers / 2 and not cells.is_comment(texts[at])
    )
    header_at = _find_header(rows[: first + 1], filled)
    header = tuple(name.lstrip("#%").strip() for name in rows[header_at]) if header_at >= 0 else ()
    if header_at >= 0:
        header, first = _with_units(header, rows, header_at)
    sample = [
        row
        for row, line in zip(rows[first:], texts[first:], strict=True)
        if not cells.is_comment(line)
    ]
    return Table(
        path,
        delimiter,
        decimal=cells.decimal_mark(cell for row in sample for cell in row),
        preamble="\n".join(texts[:first]),
        header=header,
        first_line=numbered[first - 1][0] + 1 if first else 1,
        width=len(sample[0]) if 0 < len(sample) < 3 else mode(map(len, data_rows)),
        sample=sample,
        warnings=notes,
        encoding=encoding,
    )


def _splits(lines: Sequence[str], delimiter: str) -> bool:
    if delimiter == _COMMA_AND_SPACE and not all(map(_has_commas_of_two_kinds, lines)):
        return False
    if delimiter == "," and all(map(_has_spaced_numbers, lines)):
        return False
    rows = [cells.split_cells(line, delimiter) for line in lines]
    return 2 * sum(len(row) > 1 and _count_numbers(row) > 0 for row in rows) >= max(len(rows), 1)


def _has_commas_of_two_kinds(line: str) -> bool:
    """Whether only a space tells a delimiter from a decimal mark, as in "7, 41,5, 35,8"."""
    with_commas = [cell for cell in line.split(_COMMA_AND_SPACE) if "," in cell]
    return len(with_commas) > 1 and all(cells.is_number(cell, ",") for cell in with_commas)


def _has_spaced_numbers(line: str) -> bool:
    """Whether every comma is a decimal mark between spaces, as in "0.004 41,5 35,8"."""
    words = line.split()
    with_commas = [word for word in words if "," in word]
    return len(words) > 1 and all(re.fullmatch(r"[+-]?\d+,\d+(e.*)?", w, re.I) for w in with_commas)


def _count_numbers(row: Sequence[str]) -> int:
    return sum(map(cells.is_number, row))


def _count_filled(row: Sequence[str]) -> int:
    return sum(bool(cell.strip()) for cell in row)


def _find_header(rows: Sequence[Sequence[str]], usually_filled: int) -> int:
    """The index of the row that names the columns, or -1. The last row looks like data."""
    *above, last = rows
    numbering = [cell.strip() for cell in last if cells.is_number(cell)]
    if len(numbering) > 2 and numbering == [str(at) for at in range(len(numbering))] and not above:
        return 0  # pandas names unnamed columns 0, 1, 2...
    for at, row in reversed(list(enumerate(above))):
        filled = [cell.strip() for cell in row if cell.strip()]
        is_comment = cells.is_comment(row[0]) and len(filled) != usually_filled
        wide_enough = len(filled) > 0.6 * usually_filled or any(map(is_site, filled))
        if wide_enough and not (is_comment or filled[0][0].isdigit() or _is_units(row)):
            return at
    return -1


def _is_units(row: Sequence[str]) -> bool:
    texts = [cell for cell in row if not cells.is_number(cell)]
    return 2 * sum(bool(named_unit(cell)) or cell.strip() == "-" for cell in texts) >= len(row)


def _with_units(
    header: tuple[str, ...], rows: Sequence[Sequence[str]], at: int
) -> tuple[tuple[str, ...], int]:
    """The header, joined with a row of units beneath it, and the index of the first row of data."""
    if at + 1 < len(rows) and len(units := rows[at + 1]) == len(header) and _is_units(units):
        named = (
            f"{n} ({u.strip(' ()[]')})" if u.strip(" -") else n
            for n, u in zip(header, units, strict=True)
        )
        return tuple(named), at + 2
    return header, at + 1
