"""Any other table: a column for each channel, and perhaps a time and a label."""

import re

import numpy as np

from acquisition.arrays import FloatArray
from acquisition.channels import Layout, is_site, standard_names
from acquisition.devices.bookkeeping import is_bookkeeping
from acquisition.errors import MuballError, listing
from acquisition.files.hints import Hints
from acquisition.files.text.inference import in_microvolts, known_rate
from acquisition.files.text.table import Table
from acquisition.files.timing import certain_rate, gaps_in
from acquisition.markers import NO_MARKER, label_runs, marker_events
from acquisition.recording import Event, Recording
from acquisition.units import named_unit

_TIME = (
    r"(t|times?|timestamps?|secs?|seconds|ms|milliseconds|date ?time)([ _]*[(\[]?m?s(ec)?[)\]]?)?"
)
_LABEL = (
    r"(labels?|class|target|y|state|condition|task|cue|markers?|"
    r"events?|trig(ger)?|stim(ulus)?)[ _]?(\d*|id|code)"
)
_IGNORED = r"index|sample([ _]?(index|number|no))?|unnamed.*|id|row|epoch|trial|run|session|subject"
_UNIT_SUFFIX = re.compile(r"(.+?)[\s_]*(?:[(\[](\w+)[)\]]|[\s_](\w+))")
_MOST_CODES = 12
_SLOWEST_TIMED_RATE = 20


def read(table: Table, hints: Hints) -> Recording:
    header = table.header or ("",) * table.width
    if any(table.sampled(at) for at in range(len(header), table.width)):
        raise MuballError(
            f"{table.name} has more values in a row than names in its header, perhaps from commas "
            "doing duty as decimal marks too; save it with semicolons between the columns."
        )
    used = [at for at in range(len(header)) if table.sampled(at) or header[at]]
    times = [at for at in used if at in table.columns(_TIME) or _looks_like_time(table, at)]
    ignored = [at for at in used if at in table.columns(_IGNORED) or is_bookkeeping(header[at])]
    ignored += [at for at in used if table.header and not header[at]]
    rest = [at for at in used if at not in times + ignored]
    labels = [at for at in rest if _holds_labels(table, at)]
    channels = [at for at in rest if at not in labels]
    columns = table.read(channels, [*times[:1], *labels])
    signal, label_columns = columns.numbers, [table.labels(columns.texts[at]) for at in labels]
    # Whatever it is called, a first or last column of a few whole numbers is a label.
    for end in (-1, 0):
        if len(channels) > 1 and not is_site(header[channels[end]]) and _holds_codes(signal[end]):
            table.warnings.append(f"Column {channels[end] + 1} of {table.name} was read as labels.")
            label_columns.append([f"{code:.0f}" for code in signal[end]])
            signal = signal[:-1] if end else signal[1:]
            channels.pop(end)

    seconds = _seconds(table, times[0], columns.texts[times[0]]) if times else np.empty(0)
    stated = table.stated(r"sampl\w*[ _]?(?:rate|frequency)\W+")
    rate = known_rate(table, hints, stated=stated, evident=_timed_rate(seconds))
    named = [_name_and_unit(header[at]) for at in channels]
    layout = Layout(standard_names(name for name, _ in named), rate)
    strangers = [name for name in layout.eeg if not is_site(name)]
    if 0 < len(strangers) < len(named) / 2:
        table.warnings.append(
            f"{table.name} has no 10-20 place for these EEG channels: {listing(strangers)}."
        )
    return Recording(
        table.name,
        layout,
        in_microvolts(table, signal, [unit for _, unit in named], hints),
        tuple(event for column in label_columns for event in _events(column)),
        gaps=gaps_in(seconds) if _timed_rate(seconds) else (),
    )


def _holds_labels(table: Table, column: int) -> bool:
    """By its name, by holding text, or by starting out empty, as a column of rare marks does."""
    if table.sampled(column):
        return column in table.columns(_LABEL) or not table.holds_numbers(column)
    return not is_site(table.header[column])


def _looks_like_time(table: Table, column: int) -> bool:
    """Clock times anywhere; or a first column that keeps climbing while the next does not."""
    sampled = table.sampled(column)
    if sampled and ":" in sampled[0]:
        return not np.isnan(table.times(sampled)).any()

    def climbs(at: int) -> bool:
        steps = np.diff(table.times(table.sampled(at)))
        return bool(len(steps) > 8 and np.all(steps >= 0) and np.mean(steps > 0) > 0.2)

    return column == 0 and not any(map(is_site, table.header[:1])) and climbs(0) and not climbs(1)


def _holds_codes(values: FloatArray) -> bool:
    whole = np.isfinite(values).all() and np.all((values % 1 == 0) & (np.abs(values) < 1e5))
    return bool(whole and 1 < len(np.unique(values)) <= min(_MOST_CODES, len(values) / 2))


def _seconds(table: Table, column: int, texts: list[str]) -> FloatArray:
    times = table.times(texts)
    is_unix = np.any(times > 1e9)  # already in seconds, whatever the header says
    in_ms = column in table.columns(r".*(ms|msec|milliseconds)\W?") and not is_unix
    return times / 1000 if in_ms else times


def _timed_rate(seconds: FloatArray) -> float | None:
    """None for steps so long that they may be sample numbers or milliseconds."""
    rate = certain_rate(seconds)
    return rate if rate and rate >= _SLOWEST_TIMED_RATE else None


def _name_and_unit(heading: str) -> tuple[str, str | None]:
    match = _UNIT_SUFFIX.fullmatch(heading)
    suffix = (match[2] or match[3]) if match else ""
    unit = None if suffix.isdigit() else named_unit(suffix)
    return (match[1], unit) if match and unit else (heading, None)


def _events(labels: list[str]) -> list[Event]:
    """Zero is a class like any other, unless it only separates single-sample pulses."""
    runs = list(label_runs(labels))
    only_pulses = all(run.length == 1 for run in runs if run.label not in NO_MARKER)
    return marker_events(labels) if only_pulses else runs
