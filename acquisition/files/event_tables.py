"""Tables with a row for each event: BIDS's, MNE's, and those that people write themselves."""

import re
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from acquisition.arrays import FloatArray
from acquisition.errors import MuballError
from acquisition.files.text import cells
from acquisition.files.timing import UNIX_MILLISECONDS_FROM, spans_at, unix_seconds, without_jitter
from acquisition.label_words import class_by_words
from acquisition.markers import code_label
from acquisition.recording import REJECTED, Event, Recording
from acquisition.words import words_in

# Each is searched for in the words of a column's name. Earlier ones are preferred.
_STARTS = (r"\bonset", r"\b(start|begin)", r"\btime|^(t|sec(ond)?s?|ms)$", r"^(sample|lat|pos)")
_DURATIONS = (r"^(dur|length)",)
_ENDS = (r"\b(end|stop|offset)\b",)
_LABELS = (
    r"^trial type",
    r"^(label|class|condition|description|annotation)",
    r"^(value|marker|code|trigger|stim)",
    r"^(event|type|cue|task|name|text)",
)
_REJECTIONS = (r"^(is )?(reject|bad|art[ie]fact|exclude)",)
_YES = ("1", "true", "yes", "y", "x")
_IN_SAMPLES = re.compile(r"\b(samples?|latency|pos|position|index)\b")
_IN_MILLISECONDS = re.compile(r"\b(ms|msec|millis\w*)\b")
_IN_SECONDS = re.compile(r"\b(s|secs?|seconds?)\b|^onset$")


class EventTable:
    """`lines` are those of a text file. A table without a header is told by its columns' values."""

    def __init__(self, name: str, lines: Sequence[str]) -> None:
        self._name = name
        comments = [line.lstrip("#% ") for line in lines if cells.is_comment(line)]
        lines = [line for line in lines if not cells.is_comment(line)]
        marks = [m for m in "\t;," if 2 * sum(m in line for line in lines) > len(lines)]
        delimiter = marks[0] if marks else cells.SPACES
        rows = [[cell.strip() for cell in cells.split_cells(line, delimiter)] for line in lines]
        self._decimal = cells.decimal_mark(cell for row in rows[:200] for cell in row)
        self._all_cells = [row[-1] for row in rows if row]
        first = next((at for at, row in enumerate(rows) if any(map(_is_time, row))), len(rows))
        # MNE's annotations have their header in a comment. A row of units may follow a header.
        above = [*(cells.split_cells(line, delimiter) for line in comments), *rows[:first]]
        headers = [[" ".join(words_in(cell)) for cell in row] for row in above if len(row) > 1]
        timing = [row for row in headers if any(re.search("|".join(_STARTS), n) for n in row)]
        self._header = timing[-1] if timing else []
        self._rows = rows[first:]
        self._width = max(map(len, self._rows), default=0)
        if self._column(_STARTS) is None:
            self._header = self._guessed_header()

    @property
    def has_times(self) -> bool:
        """Whether it says when each event began. If not, it may be a bare list of labels."""
        return self._column(_STARTS) is not None

    def bare_labels(self) -> list[str]:
        """The last cell of each row, without the first if that seems to be a heading."""
        labels = [self._label(cell) for cell in self._all_cells]
        is_heading = labels and labels[0] not in labels[1:] and not cells.is_number(labels[0])
        return labels[1:] if is_heading and not class_by_words(labels[0]) else labels

    def events(self, recording: Recording) -> list[Event]:
        """Its rows, on the samples of `recording`."""
        start, duration, end = map(self._column, (_STARTS, _DURATIONS, _ENDS))
        assert start is not None
        starts, rate = self._starts(start), recording.layout.rate
        in_samples = bool(_IN_SAMPLES.search(self._header[start])) and not np.any(starts % 1 > 0)
        unit = 1 / rate if in_samples else self._seconds_per_unit(start, starts, recording)
        lengths = np.zeros(len(starts))
        if duration is not None:
            lengths = self._numbers(duration) * self._named_unit(duration, rate, unit)
        elif end is not None:
            lengths = (self._numbers(end) - starts) * unit
        # Sample numbers stand still during a pause, where a clock runs on.
        timed = replace(recording, stamps=None) if in_samples else recording
        labels = self._labels({start, duration, end})
        rejections = [REJECTED if flag else "" for flag in self._rejections()]
        return [
            *timed_events(starts * unit, lengths, labels, timed),
            *timed_events(starts * unit, lengths, rejections, timed),
        ]

    def _guessed_header(self) -> list[str]:
        """MNE's events have a sample, a zero and a code. Audacity's a start, an end and a label."""
        if self._width < 2:
            return []
        first, second = self._numbers(0), self._numbers(1)
        if not np.all(np.diff(first) >= 0) or np.array_equal(first - first[0], range(len(first))):
            return []  # the first column is no time, or only numbers the rows
        if self._width == 2:
            return ["time", "label"]
        if not second.any() and not np.any(first % 1) and not np.isnan(self._numbers(2)).any():
            return ["sample", "", "label"]
        return ["time", "end" if np.all(second > first) else "duration", "label"]

    def _column(self, patterns: Sequence[str]) -> int | None:
        return next(iter(self._columns(patterns)), None)

    def _columns(self, patterns: Sequence[str]) -> list[int]:
        names = list(enumerate(self._header))
        return [at for pattern in patterns for at, name in names if re.search(pattern, name)]

    def _cells(self, column: int) -> list[str]:
        return [row[column] if column < len(row) else "" for row in self._rows]

    def _numbers(self, column: int) -> FloatArray:
        return np.array([cells.seconds(cell, self._decimal) for cell in self._cells(column)])

    def _starts(self, column: int) -> FloatArray:
        """An empty cell leaves its event out. Any other must be a time."""
        texts = self._cells(column)
        if "sample" in self._header[column]:  # these are whole, so "1,250" is grouped
            texts = [_ungrouped(text) for text in texts]
        starts = np.array([cells.seconds(text, self._decimal) for text in texts])
        for text, start in zip(texts, starts, strict=True):
            if np.isnan(start) and not cells.is_missing(text) and text.casefold() != "nan":
                raise MuballError(
                    f"{self._name} has '{text[:30]}' where the time of an event belongs; mend or "
                    "delete that line."
                )
        return starts

    def _named_unit(self, column: int, rate: float, otherwise: float) -> float:
        name = self._header[column]
        if _IN_MILLISECONDS.search(name):
            return 1e-3
        if _IN_SECONDS.search(name):
            return 1.0
        return 1 / rate if "sample" in name else otherwise

    def _seconds_per_unit(self, column: int, starts: FloatArray, recording: Recording) -> float:
        known = starts[np.isfinite(starts)]
        middle = np.median(known) if known.size else 0.0
        if middle > UNIX_MILLISECONDS_FROM:
            return float(unix_seconds(np.array([middle]))[0] / middle)
        unit = self._named_unit(column, recording.layout.rate, otherwise=0)
        stamps = np.array([0, recording.seconds]) if recording.stamps is None else recording.stamps
        first, last = np.nanmin(stamps), np.nanmax(stamps)
        fits_seconds = first <= middle <= last or middle <= last - first
        if not (unit or fits_seconds or np.any(known % 1)):
            raise MuballError(
                f"The times in {self._name} run to {known.max():.0f}, too far to be seconds of "
                f"{recording.name}; head their column sample or ms, whichever they are."
            )
        return unit or 1.0

    def _labels(self, times: set[int | None]) -> list[str]:
        """From the column that names classes, or else the likeliest one that tells rows apart."""
        named = [at for at in self._columns(_LABELS) if at not in times]
        others = [at for at in range(self._width) if at not in (*times, *named)]
        columns = [[self._label(cell) for cell in self._cells(at)] for at in named + others]
        naming = (column for column in columns if any(map(class_by_words, set(column))))
        varying = (column for column in columns[: len(named)] if len(set(column)) > 1)
        filled = (column for column in columns if any(column))
        return (
            next(naming, None) or next(varying, None) or next(filled, ["event"] * len(self._rows))
        )

    def _label(self, cell: str) -> str:
        if cells.is_number(cell, self._decimal):
            return code_label(cells.number(cell, self._decimal))
        return "" if cells.is_missing(cell) else cell

    def _rejections(self) -> list[bool]:
        flags = [self._cells(at) for at in self._columns(_REJECTIONS)]
        statuses = [self._cells(at) for at in self._columns([r"^status"])]
        return [
            any(column[row].casefold() in _YES for column in flags)
            or any(column[row].casefold() == "bad" for column in statuses)
            for row in range(len(self._rows))
        ]


def timed_events(
    onsets: FloatArray, durations: FloatArray, labels: Sequence[str], recording: Recording
) -> list[Event]:
    """Events from seconds: on the clock of the recording's stamps if they fit, or from its start.

    Rows without a time or a label are left out.
    """
    rows = [row for row, label in enumerate(labels) if label and abs(onsets[row]) < 1e12]
    onsets, rate, stamps = onsets[rows], recording.layout.rate, recording.stamps
    ends = onsets + np.nan_to_num(durations[rows]).clip(0, 1e9)
    times = np.arange(recording.n_samples) / rate
    if stamps is not None and len(onsets):
        stamps = without_jitter(stamps)
        if stamps[0] <= np.median(onsets) <= stamps[-1]:
            times = stamps
        elif recording.gaps:
            times = stamps - stamps[0]
    spans = zip(rows, *spans_at(onsets, ends, times, rate), strict=True)
    return [Event(int(start), int(stop - start), labels[row]) for row, start, stop in spans]


def _ungrouped(text: str) -> str:
    is_grouped = re.fullmatch(r"[1-9]\d{0,2}([.,]\d{3})+", text) and not text.endswith(".000")
    return re.sub("[.,]", "", text) if is_grouped else text


def _is_time(cell: str) -> bool:
    return not np.isnan(cells.seconds(cell, ".")) or cells.is_number(cell)
