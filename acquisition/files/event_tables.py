"""Tables with a row for each event: BIDS's, MNE's, and those that people write themselves."""

import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from datetime import datetime

import numpy as np

from acquisition.arrays import FloatArray
from acquisition.cue_columns import MOST_LABELS, holds_fractions, only_counts
from acquisition.errors import MuballError
from acquisition.files.text import cells
from acquisition.files.timing import (
    UNIX_MILLISECONDS_FROM,
    UNIX_SECONDS_FROM,
    spans_at,
    unix_seconds,
    without_jitter,
)
from acquisition.label_words import class_by_words
from acquisition.recording import REJECTED, CueColumn, Event, Recording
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
# What the player or a decoder did about a cue, which is no cue itself.
_RESPONSES = (r"\b(resp\w*|react\w*|rt|answer\w*|key\w*|button|press\w*|predict\w*|correct)\b",)
_REJECTIONS = (r"^(is )?(reject|bad|art[ie]fact|exclude)",)
_YES = ("1", "true", "yes", "y", "x")
_IN_SAMPLES = re.compile(r"\b(samples?|latency|pos|position|index)\b")
_IN_MILLISECONDS = re.compile(r"\b(ms|msec|millis\w*)\b")
_IN_SECONDS = re.compile(r"\b(s|secs?|seconds?)\b|^onset$")


@dataclass(frozen=True)
class Cues:
    """What a file of cues gives: `events`, the `columns` that they can come from, and `notes`."""

    events: list[Event]
    columns: tuple[CueColumn, ...] = ()
    notes: tuple[str, ...] = ()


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
        timing = [row for row in above if len(row) > 1 and any(map(_heads_times, row))]
        self._titles = [cell.strip() for cell in timing[-1]] if timing else []
        self._header = [" ".join(words_in(title)) for title in self._titles]
        self.started = _origin(comments)
        self._rows = rows[first:]
        self._width = max(map(len, self._rows), default=0)
        if self._column(_STARTS) is None:
            self._header = self._guessed_header()

    @property
    def has_times(self) -> bool:
        """Whether it says when each event began. If not, it may be a bare list of labels."""
        return bool(self._rows) and self._column(_STARTS) is not None

    def bare_labels(self) -> list[str]:
        """The last cell of each row, without the first if that seems to be a heading."""
        labels = cells.labels(self._all_cells, self._decimal)
        is_heading = labels and labels[0] not in labels[1:] and not cells.is_number(labels[0])
        return labels[1:] if is_heading and not class_by_words(labels[0]) else labels

    def cues(self, recording: Recording) -> Cues:
        """Its rows on the samples of `recording`, by each column that may label them."""
        start = self._start_column(recording)
        duration, end = self._column(_DURATIONS), self._column(_ENDS)
        starts, rate = self._starts(start, recording), recording.layout.rate
        in_samples = self._counts_samples(start, starts)
        unit = 1 / rate if in_samples else self._seconds_per_unit(start, starts, recording)
        lengths = np.zeros(len(starts))
        if duration is not None:
            lengths = self._numbers(duration) * self._named_unit(duration, rate, unit)
        elif end is not None:
            lengths = (self._numbers(end) - self._numbers(start)) * unit
        onsets, notes = from_own_start(starts * unit, self.started, self._name, recording)
        # Sample numbers stand still during a pause, where a clock runs on.
        timed = replace(recording, stamps=None) if in_samples else recording
        by_title = self._label_columns({start, duration, end}) or {"": ["event"] * len(starts)}
        columns = tuple(
            CueColumn(title, tuple(timed_events(onsets, lengths, labels, timed)), place == 0)
            for place, (title, labels) in enumerate(by_title.items())
        )
        rejections = [REJECTED if flag else "" for flag in self._rejections()]
        events = [*columns[0].events, *timed_events(onsets, lengths, rejections, timed)]
        return Cues(events, tuple(column for column in columns if column.name), tuple(notes))

    def _start_column(self, recording: Recording) -> int:
        """The likeliest. If that is on a clock which the recording lacks, one that restates it."""
        first, *others = self._start_columns()
        times = self._starts(first, recording)
        middle = (
            np.median(unix_seconds(times[np.isfinite(times)])) if np.isfinite(times).any() else 0
        )
        is_clock = middle > UNIX_SECONDS_FROM or ":" in self._cells(first)[0]
        stamps = np.zeros(1) if recording.stamps is None else recording.stamps
        fits = middle <= recording.seconds or np.nanmin(stamps) <= middle <= np.nanmax(stamps)
        restating = (at for at in others if _run_together(times, self._numbers(at)))
        return next(restating, first) if is_clock and not fits else first

    def _start_columns(self) -> list[int]:
        """The likeliest first. The time of a response is the last resort."""
        columns, responses = dict.fromkeys(self._columns(_STARTS)), self._columns(_RESPONSES)
        return sorted(columns, key=lambda at: at in responses)

    def _counts_samples(self, column: int, starts: FloatArray) -> bool:
        """A latency is in samples for EEGLAB. For Emotiv it is in seconds, as its stamps show."""
        if not _IN_SAMPLES.search(self._header[column]) or np.any(starts % 1 > 0):
            return False
        clocks = (unix_seconds(self._numbers(at)) for at in self._start_columns() if at != column)
        return not any(np.ptp(clock - starts) < 1 < np.ptp(clock) for clock in clocks)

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
        texts = self._cells(column)
        heading = self._header[column] if column < len(self._header) else ""
        # Samples are whole, and no session lasts under 1000 ms, so there "1,250" is grouped.
        if "sample" in heading or (
            _IN_MILLISECONDS.search(heading) and cells.reads_both_ways(texts)
        ):
            texts = [_ungrouped(text) for text in texts]
        decimal = cells.column_mark(texts, self._decimal)
        return np.array([cells.seconds(text, decimal) for text in texts])

    def _starts(self, column: int, recording: Recording) -> FloatArray:
        """An empty cell leaves its event out. Any other must be a time."""
        texts, starts = self._cells(column), self._numbers(column)
        for text, start in zip(texts, starts, strict=True):
            if np.isnan(start) and not cells.is_missing(text) and text.casefold() != "nan":
                raise MuballError(
                    f"{self._name} has '{text[:30]}' where the time of an event belongs; mend or "
                    "delete that line."
                )
        if recording.started and ":" in texts[0] and starts[0] > recording.seconds:  # times of day
            return starts - cells.seconds(recording.started.isoformat(), ".")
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

    def _label_columns(self, times: set[int | None]) -> dict[str, list[str]]:
        """The labels of each column that may hold the cues, by its title, the likeliest first."""
        responses, trial_types = self._columns(_RESPONSES), self._columns(_LABELS[:1])
        named = [at for at in self._columns(_LABELS) if at not in responses]
        timing = [at for at in self._columns(_STARTS) if not np.isnan(self._numbers(at)).all()]
        labels = {
            at: cells.labels(self._cells(at), self._decimal)
            for at in dict.fromkeys([*named, *range(self._width)])
            if at not in (*times, *timing)
        }

        def likelihood(at: int) -> tuple[bool, ...]:
            distinct = set(labels[at])
            names_classes = any(map(class_by_words, distinct))
            varies = len(distinct) > 1 and not only_counts(labels[at])
            tells_apart = varies and not holds_fractions(distinct)
            return (
                at in trial_types and (varies or names_classes),  # as BIDS says
                at in named and names_classes,
                at in named and tells_apart and len(distinct) < len(labels[at]),
                at in named and tells_apart,
                names_classes and at not in responses,
                at in named,
                tells_apart,
            )

        def may_be_cues(at: int) -> bool:
            distinct = set(labels[at])
            return 1 < len(distinct) <= MOST_LABELS and not holds_fractions(distinct)

        ranked = sorted((at for at in labels if any(labels[at])), key=likelihood, reverse=True)
        return {
            self._title(at): labels[at] for at in ranked[:1] + list(filter(may_be_cues, ranked[1:]))
        }

    def _title(self, column: int) -> str:
        return (self._titles[column] if column < len(self._titles) else "") or str(column + 1)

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


def from_own_start(
    onsets: FloatArray, started: datetime | None, name: str, recording: Recording
) -> tuple[FloatArray, list[str]]:
    """Seconds from the start of the file of cues `name`, as seconds from that of the recording."""
    if started is None:
        return onsets, []
    if recording.started is None:
        return onsets, [f"{recording.name} has no start time, so {name} is taken to start with it."]
    lead_s = (started - recording.started).total_seconds()
    if abs(lead_s) * recording.layout.rate < 0.5:
        return onsets, []
    length_s = recording.seconds if recording.stamps is None else np.ptp(recording.stamps)
    when = (
        f"{name} starts {abs(lead_s):.10g} s {'after' if lead_s > 0 else 'before'} {recording.name}"
    )
    if np.any((onsets + lead_s >= 0) & (onsets + lead_s < length_s)):
        return onsets + lead_s, [f"{when}, and its cues were placed accordingly."]
    # One of the two was made anonymous, or has the time of its export.
    return onsets, [f"{when}, which fits none of its cues, so the two are taken to start together."]


def _origin(comments: Sequence[str]) -> datetime | None:
    """The moment from which the onsets of MNE's annotations count."""
    for comment in comments:
        key, _, moment = comment.partition(":")
        if key.strip() == "orig_time":
            with suppress(ValueError):
                return datetime.fromisoformat(moment.strip()).replace(tzinfo=None)
    return None


def _heads_times(title: str) -> bool:
    return bool(re.search("|".join(_STARTS), " ".join(words_in(title))))


def _run_together(times: FloatArray, others: FloatArray) -> bool:
    """Whether two columns give the same moments, on whatever clock and in whatever unit."""
    known = np.isfinite(times) & np.isfinite(others)
    times, others = times[known], others[known]
    if len(times) < 2 or not (np.ptp(times) and np.ptp(others)):
        return len(times) == 1
    return bool(np.corrcoef(times, others)[0, 1] > 0.999)


def _ungrouped(text: str) -> str:
    is_grouped = re.fullmatch(r"[1-9]\d{0,2}([.,]\d{3})+", text) and not text.endswith(".000")
    return re.sub("[.,]", "", text) if is_grouped else text


def _is_time(cell: str) -> bool:
    return not np.isnan(cells.seconds(cell, ".")) or cells.is_number(cell)
