"""Cells, and the numbers and times in them."""

import csv
import math
import re
from collections.abc import Iterable

SPACES = " "

_MISSING = {"", "na", "n/a", "#n/a", "null", "none", "-"}
_TIDY = str.maketrans({"\N{MINUS SIGN}": "-", "\xa0": "", "\u202f": "", " ": "", "'": "", "’": ""})
_GROUPED = {mark: re.compile(rf"[+-]?[1-9]\d{{0,2}}(\{mark}\d{{3}})+") for mark in ".,"}
_SPREADSHEET_ERROR = re.compile(r"#(N/A|[A-Z/0]+[!?])")
_TIME_OF_DAY = re.compile(r"(\d{1,2}):(\d\d):(\d\d(?:[.,]\d+)?)")


def split_cells(line: str, delimiter: str) -> list[str]:
    """The cells of a line. A delimiter within quotes splits nothing."""
    if delimiter == SPACES:
        return line.split()
    if '"' not in line:
        return line.split(delimiter)
    return next(csv.reader([line], delimiter=delimiter, skipinitialspace=True))


def is_comment(line: str) -> bool:
    """A spreadsheet's #DIV/0! or #N/A in the first cell is damage, not a comment."""
    return line.startswith(("%", "#")) and not _SPREADSHEET_ERROR.match(line)


def is_missing(cell: str) -> bool:
    """Whether a cell is empty, or says so in the words of R, Excel or pandas."""
    return cell.strip().casefold() in _MISSING


def number(cell: str, decimal: str) -> float:
    """NaN for an empty cell. Raises ValueError for one that is no number with this decimal mark."""
    if is_missing(cell):
        return math.nan
    whole, mark, fraction = cell.translate(_TIDY).partition(decimal)
    grouping = "," if decimal == "." else "."
    if _GROUPED[grouping].fullmatch(whole):
        whole = whole.replace(grouping, "")
    if grouping in whole or "_" in cell:
        raise ValueError(cell)
    return float(f"{whole}.{fraction}" if mark else whole)


def is_number(cell: str, decimals: str = ".,") -> bool:
    """Whether a cell is a number with any of these decimal marks."""
    if is_missing(cell):
        return False
    for decimal in decimals:
        try:
            number(cell, decimal)
        except ValueError:
            continue
        return True
    return False


def decimal_mark(cells: Iterable[str]) -> str:
    """The mark that reads more of the cells.

    If both read all, as with "1,234" throughout, the only mark present is the decimal one: no
    program writes EEG as whole numbers with thousands grouped in every cell.
    """
    marked = [cell for cell in cells if ("," in cell or "." in cell) and is_number(cell)]
    by_point, by_comma = (sum(is_number(cell, mark) for cell in marked) for mark in ".,")
    only_commas = bool(marked) and not any("." in cell for cell in marked)
    return "," if by_comma > by_point or (by_comma == by_point and only_commas) else "."


def seconds(cell: str, decimal: str) -> float:
    """A time of day as seconds since midnight, a number as it is, and anything else as NaN."""
    if clock := _TIME_OF_DAY.search(cell):
        return 3600 * int(clock[1]) + 60 * int(clock[2]) + float(clock[3].replace(",", "."))
    try:
        return number(cell, decimal)
    except ValueError:
        return math.nan
