"""Cells, and the numbers and times in them."""

import csv
import math
import re
import unicodedata
from collections import Counter
from collections.abc import Iterable, Sequence
from itertools import islice

import numpy as np

from acquisition.markers import code_label, whole_codes

SPACES = " "

_MISSING = {"", "na", "n/a", "#n/a", "null", "none", "-"}
_TIDY = str.maketrans({"\N{MINUS SIGN}": "-", "\xa0": "", "\u202f": "", " ": "", "'": "", "’": ""})
_GROUPED = {mark: re.compile(rf"[+-]?[1-9]\d{{0,2}}(\{mark}\d{{3}})+") for mark in ".,"}
_PLAIN_NUMBER = re.compile(r" ?-?[0-9]+(\.[0-9]+)?")
_JUDGED_CELLS = 200
_SPREADSHEET_ERROR = re.compile(r"#(N/A|[A-Z/0]+[!?])")
_TIME_OF_DAY = re.compile(r"(\d{1,2}):(\d\d):(\d\d(?:[.,]\d+)?)")


def split_cells(line: str, delimiter: str) -> list[str]:
    """The cells of a line. A delimiter within quotes splits nothing."""
    if delimiter == SPACES:
        return line.split()
    if '"' not in line or len(delimiter) > 1:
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
    if "." in decimals and _PLAIN_NUMBER.fullmatch(cell):  # most are, and this is far quicker
        return True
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


def column_mark(column: Iterable[str], usual: str) -> str:
    """The decimal mark of one column, in a table that has the `usual` one.

    Programs often write their stamps with a point, and their values as the user's locale does.
    """
    numbers = _first_numbers(column)
    has_marks = ["," in cell or "." in cell for cell in numbers]
    # Beside 998, 1,002 may well be grouped. A column with no plain number is judged by itself.
    is_undecided = not any(has_marks) or (reads_both_ways(numbers) and not all(has_marks))
    return usual if is_undecided else decimal_mark(numbers)


def reads_both_ways(column: Iterable[str]) -> bool:
    """Whether a column's only marks are like that of "41,512", which may group thousands."""
    marked = [cell for cell in _first_numbers(column) if "," in cell or "." in cell]
    return bool(marked) and all(is_number(cell, ".") and is_number(cell, ",") for cell in marked)


def _first_numbers(column: Iterable[str]) -> list[str]:
    """Zeros tell nothing, and a column may begin with many."""
    return list(filter(is_number, islice((c for c in column if c.strip(" 0")), _JUDGED_CELLS)))


def labels(column: Sequence[str], usual_mark: str) -> list[str]:
    """Cells as event labels, so that "1", "1.0" and "1,0" are one and the same."""
    commonest_first = [cell for cell, _ in Counter(column).most_common()]
    decimal = column_mark(commonest_first, usual_mark)
    numbers = [cell for cell in commonest_first if is_number(cell, decimal)]
    codes = whole_codes(np.array([number(cell, decimal) for cell in numbers]))
    label_of = dict(zip(numbers, map(code_label, codes), strict=True))
    # Spellings that differ only in case or in how accents are encoded go by the commonest.
    spellings: dict[str, str] = {}
    for cell in commonest_first:
        label = "" if is_missing(cell) or cell.casefold() == "nan" else label_of.get(cell, cell)
        label_of[cell] = spellings.setdefault(unicodedata.normalize("NFC", label).casefold(), label)
    return [label_of[cell] for cell in column]


def seconds(cell: str, decimal: str) -> float:
    """A time of day as seconds since midnight, a number as it is, and anything else as NaN."""
    if clock := _TIME_OF_DAY.search(cell):
        return 3600 * int(clock[1]) + 60 * int(clock[2]) + float(clock[3].replace(",", "."))
    try:
        return number(cell, decimal)
    except ValueError:
        return math.nan
