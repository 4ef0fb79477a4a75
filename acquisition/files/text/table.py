"""A table of samples in a text file, and reading the columns asked for."""

import re
import sys
import unicodedata
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import islice
from pathlib import Path

import numpy as np

from acquisition.arrays import FloatArray
from acquisition.errors import MuballError, counted
from acquisition.files.text import cells
from acquisition.files.text.lines import numbered_lines
from acquisition.files.timing import UNIX_MILLISECONDS_FROM, unix_seconds
from acquisition.limits import LOWEST_RATE, MOST_VALUES, require_within_limits
from acquisition.markers import code_label, marker_events
from acquisition.recording import Event

_ROWS_A_BLOCK = 2048
_TOTALS = re.compile(r"(total|sum|mean|average):?", re.IGNORECASE)
_DAY_S = 86_400

Row = tuple[int, list[str]]  # a line's number, and its cells


@dataclass(frozen=True)
class Columns:
    """`numbers` is (columns, rows). `texts` has a list of cells for each text column asked for."""

    numbers: FloatArray
    texts: dict[int, list[str]]


@dataclass(frozen=True)
class Table:
    """`preamble` is the text above the data, `header` its column names if it has any."""

    path: Path
    delimiter: str
    decimal: str
    preamble: str
    header: tuple[str, ...]
    first_line: int
    width: int  # of a usual row, empty cells at its end included
    sample: Sequence[Sequence[str]]  # the first rows
    warnings: list[str] = field(default_factory=list)
    encoding: str | None = None
    signal_columns: list[int] = field(default_factory=list)  # those last read as numbers

    @property
    def name(self) -> str:
        """The file's."""
        return self.path.name

    def columns(self, pattern: str) -> list[int]:
        """The columns whose whole name matches, in any letter case."""
        return [at for at, name in enumerate(self.header) if re.fullmatch(pattern, name, re.I)]

    def stated(self, pattern: str) -> float | None:
        """The number that follows `pattern` above the data."""
        found = re.search(pattern + r"(\d+(?:[.,]\d+)?)", self.preamble, re.IGNORECASE)
        return float(found[1].replace(",", ".")) if found else None

    def sampled(self, column: int) -> list[str]:
        """A column's cells that are not empty, among the first rows."""
        return [r[column].strip() for r in self.sample if column < len(r) and r[column].strip()]

    def markers(self, columns: Columns, which: Sequence[int]) -> tuple[Event, ...]:
        """The events in these marker columns, which must have been read as text."""
        return tuple(e for at in which for e in marker_events(self.labels(columns.texts[at])))

    def holds_numbers(self, column: int) -> bool:
        """Whether most of a column's first cells are numbers."""
        filled = [cell for cell in self.sampled(column) if not cells.is_missing(cell)]
        return 2 * sum(map(cells.is_number, filled)) >= len(filled)

    def read(
        self, numbers: Sequence[int], texts: Sequence[int] = (), ragged: bool = False
    ) -> Columns:
        """Read whole columns. With `ragged`, a row may end before its numbers, which are NaN."""
        require_within_limits(self.name, len(numbers), LOWEST_RATE)
        if not numbers:
            raise MuballError(
                f"{self.name} has no column of EEG; export it again with the raw signal."
            )
        self.signal_columns[:] = numbers
        rows = self._whole_rows(
            needed=0 if ragged else max(numbers) + 1, padded=max(*numbers, *texts, 0) + 1
        )
        blocks, strings = [np.empty((len(numbers), 0))], {column: list[str]() for column in texts}
        while block := list(islice(rows, _ROWS_A_BLOCK)):
            blocks.append(self._numbers(block, numbers).T)
            for column, kept in strings.items():
                kept += [sys.intern(row[column].strip()) for _, row in block]
            if len(blocks) * _ROWS_A_BLOCK * len(numbers) > MOST_VALUES:
                require_within_limits(self.name, len(numbers), LOWEST_RATE, MOST_VALUES + 1)
        return Columns(np.hstack(blocks), strings)

    def labels(self, column: Sequence[str]) -> list[str]:
        """Cells as event labels, so that "1", "1.0" and "1,0" are one and the same."""

        def label(cell: str) -> str:
            if cells.is_missing(cell) or cell.casefold() == "nan":
                return ""
            is_code = cells.is_number(cell, self.decimal)
            return code_label(cells.number(cell, self.decimal)) if is_code else cell

        # Spellings that differ only in case or in how accents are encoded go by the commonest.
        spellings: dict[str, str] = {}
        label_of = {
            cell: spellings.setdefault(
                unicodedata.normalize("NFC", label(cell)).casefold(), label(cell)
            )
            for cell, _ in Counter(column).most_common()
        }
        return [label_of[cell] for cell in column]

    def times(self, column: Sequence[str]) -> FloatArray:
        """Seconds, from cells of seconds, Unix time or times of day. NaN where damaged."""
        times = self._plain_numbers("\n".join(column))
        if times is None:
            times = np.array([cells.seconds(cell, self.decimal) for cell in column])
        times[~(np.abs(times) < 1e20)] = np.nan
        if (times > UNIX_MILLISECONDS_FROM).any():
            return unix_seconds(times)
        past_midnight = np.cumsum(np.diff(times, prepend=times[:1]) < -_DAY_S / 2)
        return times + _DAY_S * past_midnight

    def _rows(self) -> Iterator[Row]:
        for number, line in numbered_lines(self.path, self.encoding):
            if number >= self.first_line and not cells.is_comment(line):
                yield number, cells.split_cells(line, self.delimiter)

    def _whole_rows(self, needed: int, padded: int) -> Iterator[Row]:
        """Rows of at least `padded` cells. A damaged one is refused, unless it is the last."""
        widest, shortest = max(self.width, len(self.header)), self.width
        rows = self._rows()
        current, earlier = next(rows, None), None
        while current:
            (number, row), current = current, next(rows, None)
            if current is None and earlier and self._is_cut(row, earlier, shortest):
                self.warnings.append(f"The last line of {self.name} is cut short, and was dropped.")
                return
            if current is None and _TOTALS.fullmatch(row[0].strip()):
                self.warnings.append(f"The last line of {self.name} sums it up, and was dropped.")
                return
            if len(row) < needed or any(map(str.strip, row[widest:])):
                raise MuballError(
                    f"Line {number} of {self.name} has {counted(len(row), 'value')} where "
                    f"others have {self.width}; mend or delete that line."
                )
            shortest, earlier = min(shortest, len(row)), row
            yield number, row + [""] * (padded - len(row))

    def _is_cut(self, last: list[str], earlier: list[str], shortest: int) -> bool:
        """Whether the last row has fewer cells than any other, or ends in mid-cell."""
        if len(last) != len(earlier):
            return len(last) < shortest
        end, usual_end, sampled = last[-1].strip(), earlier[-1].strip(), self.sampled(len(last) - 1)
        if len(sampled) < len(self.sample) or end in sampled[:-1]:
            return False
        if not cells.is_number(usual_end):
            return usual_end.startswith(end) and end != usual_end
        # A number has lost digits if all the others have the same count of decimals.
        decimals = {len(cell.partition(self.decimal)[2]) for cell in [*sampled[:-1], usual_end]}
        is_short = (
            len(sampled) > 8
            and len(decimals) == 1
            and len(end.partition(self.decimal)[2]) < min(decimals)
        )
        return is_short or not cells.is_number(end)

    def _numbers(self, block: list[Row], columns: Sequence[int]) -> FloatArray:
        """(rows, columns). A block of plain numbers goes quickly; any other goes cell by cell."""
        picked = "\n".join([row[column] for _, row in block for column in columns])
        numbers = self._plain_numbers(picked)
        if numbers is None:
            return np.array([[self._number(row, at) for at in columns] for row in block])
        return numbers.reshape(len(block), -1)

    def _plain_numbers(self, lines: str) -> FloatArray | None:
        """The number on each line, or None if any needs more care than `float` takes."""
        if self.decimal == ",":
            lines = lines.replace(".", "?").replace(",", ".")
        try:
            return np.fromiter(map(float, lines.split("\n")), float)
        except ValueError:
            return None

    def _number(self, row: Row, column: int) -> float:
        line, cell = row[0], row[1][column]
        try:
            return cells.number(cell, self.decimal)
        except ValueError:
            raise MuballError(
                f"Line {line} of {self.name} has '{cell.strip()[:30]}' in column {column + 1}, "
                f"where a number like 1{self.decimal}5 belongs; mend or delete that line."
            ) from None
