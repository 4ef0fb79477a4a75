"""A table of samples in a text file, and reading the columns asked for."""

import re
import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from itertools import islice, pairwise
from pathlib import Path

import numpy as np

from acquisition.arrays import FloatArray
from acquisition.channels import is_site
from acquisition.devices.bookkeeping import reports_status
from acquisition.errors import MuballError, counted
from acquisition.files.text import cells
from acquisition.files.text.lines import numbered_lines
from acquisition.files.timing import UNIX_MILLISECONDS_FROM, unix_seconds
from acquisition.limits import LOWEST_RATE, MOST_VALUES, require_within_limits
from acquisition.markers import NO_MARKER, marker_events
from acquisition.recording import CueColumn, Event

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
    """`preamble` is the text above the data, `header` its column names if it has any.

    `decimal` is its usual decimal mark. A column may have the other.
    """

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
    # The last reading's other columns that may hold cues, and the marker columns that were used.
    unread_texts: dict[int, list[str]] = field(default_factory=dict)
    marker_columns: list[CueColumn] = field(default_factory=list)

    @property
    def name(self) -> str:
        """The file's."""
        return self.path.name

    def columns(self, pattern: str) -> list[int]:
        """The columns whose whole name matches, in any letter case."""
        return [at for at, name in enumerate(self.header) if re.fullmatch(pattern, name, re.I)]

    def title(self, column: int) -> str:
        """A column's heading, or its number if it has none of its own."""
        heading = self.header[column] if column < len(self.header) else ""
        return heading if heading and self.header.count(heading) == 1 else str(column + 1)

    def stated(self, pattern: str) -> float | None:
        """The number that follows `pattern` above the data."""
        found = re.search(pattern + r"(\d+(?:[.,]\d+)?)", self.preamble, re.IGNORECASE)
        return float(found[1].replace(",", ".")) if found else None

    def sampled(self, column: int) -> list[str]:
        """A column's cells that are not empty, among the first rows."""
        return [r[column].strip() for r in self.sample if column < len(r) and r[column].strip()]

    def markers(self, columns: Columns, which: Sequence[int]) -> tuple[Event, ...]:
        """The events in these marker columns, which must have been read as text."""
        found = [(self.title(at), marker_events(self.labels(columns.texts[at]))) for at in which]
        self.marker_columns.extend(CueColumn(name, tuple(events), True) for name, events in found)
        return tuple(event for _, events in found for event in events)

    def holds_numbers(self, column: int) -> bool:
        """Whether most of a column's first cells are numbers."""
        filled = [cell for cell in self.sampled(column) if not cells.is_missing(cell)]
        return 2 * sum(map(cells.is_number, filled)) >= len(filled)

    def read(
        self,
        numbers: Sequence[int],
        texts: Sequence[int] = (),
        ragged: bool = False,
        only: Callable[[list[str]], bool] | None = None,
    ) -> Columns:
        """Read whole columns, of `only` some rows. With `ragged`, a row's last numbers may lack."""
        require_within_limits(self.name, len(numbers), LOWEST_RATE)
        if not numbers:
            raise MuballError(
                f"{self.name} has no column of EEG; export it again with the raw signal."
            )
        self._require_headings()
        self.signal_columns[:] = numbers
        every = range(max(self.width, len(self.header)) + 1)
        unread = [at for at in every if at not in (*numbers, *texts) and self._may_hold_cues(at)]
        rows = self._whole_rows(
            self._rows(only), 0 if ragged else max(numbers) + 1, max(*numbers, *texts, *every) + 1
        )
        blocks, decimals = [np.empty((len(numbers), 0))], dict[int, str]()
        strings = {column: list[str]() for column in (*texts, *unread)}
        while block := list(islice(rows, _ROWS_A_BLOCK)):
            blocks.append(np.array([self._numbers(block, at, decimals) for at in numbers]))
            for column, kept in strings.items():
                kept += [sys.intern(row[column].strip()) for _, row in block]
            if len(blocks) * _ROWS_A_BLOCK * len(numbers) > MOST_VALUES:
                require_within_limits(self.name, len(numbers), LOWEST_RATE, MOST_VALUES + 1)
        self.unread_texts.clear()
        self.unread_texts.update({at: strings.pop(at) for at in unread})
        return Columns(np.hstack(blocks), strings)

    def labels(self, column: Sequence[str]) -> list[str]:
        """Cells as event labels, so that "1", "1.0" and "1,0" are one and the same."""
        return cells.labels(column, self.decimal)

    def times(self, column: Sequence[str]) -> FloatArray:
        """Seconds, from cells of seconds, Unix time or times of day. NaN where damaged."""
        decimal = cells.column_mark(column, self.decimal)
        times = _plain_numbers(column, decimal)
        if times is None:
            times = np.array([cells.seconds(cell, decimal) for cell in column])
        times[~(np.abs(times) < 1e20)] = np.nan
        if (times > UNIX_MILLISECONDS_FROM).any():
            return unix_seconds(times)
        past_midnight = np.cumsum(np.diff(times, prepend=times[:1]) < -_DAY_S / 2)
        return times + _DAY_S * past_midnight

    def _may_hold_cues(self, column: int) -> bool:
        """By its name and its first cells, so that no time goes into reading a sensor as text."""
        sampled = self.sampled(column)
        changes = sum(one != other for one, other in pairwise(sampled))
        return changes <= len(self.sample) / 4 and not reports_status(self.title(column))

    def _require_headings(self) -> None:
        """Only marks or a time of day may stand beyond the header. Other values have slipped."""
        beyond = [self.sampled(at) for at in range(len(self.header), self.width) if self.header]
        are_marks = (
            2 * sum(label not in NO_MARKER for label in self.labels(sampled)) < len(self.sample)
            for sampled in beyond
            if sampled and ":" not in sampled[0]
        )
        numbers_rows = self.labels(self.sampled(0)[:3]) in (["0", "1", "2"], ["1", "2", "3"])
        if not all(are_marks) or (any(beyond) and numbers_rows and is_site(self.header[0])):
            raise MuballError(
                f"{self.name} has more values in a row than names in its header; name every "
                "column, or if it has decimal commas, put semicolons between the columns."
            )

    def _rows(self, only: Callable[[list[str]], bool] | None) -> Iterator[Row]:
        for number, line in numbered_lines(self.path, self.encoding):
            if number >= self.first_line and not cells.is_comment(line):
                row = cells.split_cells(line, self.delimiter)
                if only is None or only(row):
                    yield number, row

    def _whole_rows(self, rows: Iterator[Row], needed: int, padded: int) -> Iterator[Row]:
        """Rows of at least `padded` cells. A damaged one is refused, unless it is the last."""
        widest, shortest = max(self.width, len(self.header)), self.width
        current, earlier = next(rows, None), None
        while current:
            (number, row), current = current, next(rows, None)
            if current is None and earlier and self._is_cut(row, earlier, shortest):
                self.warnings.append(f"The last line of {self.name} is cut short, and was dropped.")
                return
            if current is None and _TOTALS.fullmatch(row[0].strip()):
                self.warnings.append(f"The last line of {self.name} sums it up, and was dropped.")
                return
            is_long = any(map(str.strip, row[widest:])) and not self._ends_in_a_mark(row, earlier)
            if len(row) < needed or is_long:
                raise MuballError(
                    f"Line {number} of {self.name} has {counted(len(row), 'value')} where "
                    f"others have {self.width}; mend or delete that line."
                )
            shortest, earlier = min(shortest, len(row)), row
            yield number, row + [""] * (padded - len(row))

    def _ends_in_a_mark(self, row: list[str], earlier: list[str] | None) -> bool:
        """Whether a row's one cell too many is a marker, of a column that began after the header.

        A number that a decimal comma split in two leaves the row with one point less instead.
        """
        named, extra = row[: len(self.header)], row[len(self.header) :]
        if not self.header or any(map(str.strip, extra[1:])) or "." in self.labels(extra[:1])[0]:
            return False
        if earlier and any(map(str.strip, earlier[len(named) :])):
            return True
        fewest_points = min("".join(each[: len(named)]).count(".") for each in self.sample[:20])
        return "".join(named).count(".") >= fewest_points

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
        mark = cells.column_mark(sampled, self.decimal)
        decimals = {len(cell.partition(mark)[2]) for cell in [*sampled[:-1], usual_end]}
        is_short = (
            len(sampled) > 8 and len(decimals) == 1 and len(end.partition(mark)[2]) < min(decimals)
        )
        return is_short or not cells.is_number(end)

    def _numbers(self, block: list[Row], column: int, decimals: dict[int, str]) -> FloatArray:
        """(rows,) of a column. `decimals` gains its mark from the first block that has any."""
        texts = [row[column] for _, row in block]
        if column not in decimals and re.search("[.,]", "".join(texts)):
            decimals[column] = self._decimal_of(column, texts)
        decimal = decimals.get(column, self.decimal)
        numbers = _plain_numbers(texts, decimal)
        if numbers is not None:
            return numbers
        # Thousands are believed only where they are plainly grouped, or there are no decimals.
        with_decimals = [text for text in (*self.sampled(column), *texts) if decimal in text]
        may_group = not with_decimals or any(_other(decimal) in text for text in with_decimals)
        return np.array([self._number(row, column, decimal, may_group) for row in block])

    def _decimal_of(self, column: int, texts: list[str]) -> str:
        mark = cells.column_mark(texts, self.decimal)
        if mark == self.decimal or not cells.reads_both_ways(texts):
            return mark
        others = (cell for row in self.sample for cell in row if mark in cell)
        groups_elsewhere = any(
            cells.is_number(cell, self.decimal) and not cells.is_number(cell, mark)
            for cell in others
        )
        reading = "whole, since others group thousands so" if groups_elsewhere else "decimals"
        note = (
            f"{self.name} mixes points and commas, and values such as 1{mark}234 were read as "
            f"{reading}; if that is wrong, save it with one decimal mark and no grouping."
        )
        if note not in self.warnings:
            self.warnings.append(note)
        return self.decimal if groups_elsewhere else mark

    def _number(self, row: Row, column: int, decimal: str, may_group: bool) -> float:
        line, cell = row[0], row[1][column]
        with suppress(ValueError):
            if may_group or _other(decimal) not in cell:
                return cells.number(cell, decimal)
        raise MuballError(
            f"Line {line} of {self.name} has '{cell.strip()[:30]}' in column {column + 1}, "
            f"where a number like 1{decimal}5 belongs; mend or delete that line."
        )


def _plain_numbers(texts: Sequence[str], decimal: str) -> FloatArray | None:
    """The cells' numbers, quickly, or None if any needs more care than `float` takes."""
    if decimal == ",":
        texts = "\n".join(texts).replace(".", "?").replace(",", ".").split("\n")
    try:
        return np.fromiter(map(float, texts), float)
    except ValueError:
        return None


def _other(mark: str) -> str:
    return "," if mark == "." else "."
