"""Any other table: a column for each channel, and perhaps a time and a label."""

import re
from dataclasses import replace

import numpy as np

from acquisition.arrays import FloatArray
from acquisition.channel_choice import Channel
from acquisition.channels import is_site
from acquisition.cue_columns import noting_columns
from acquisition.devices.bookkeeping import is_bookkeeping
from acquisition.errors import listing
from acquisition.files.contents import Contents, recording_of
from acquisition.files.hints import Hints
from acquisition.files.rates import SLOWEST_STAMPED_RATE
from acquisition.files.text.table import Table
from acquisition.files.timing import gaps_in, stamped_rate
from acquisition.label_words import class_by_words
from acquisition.markers import code_label, label_column_events
from acquisition.recording import CueColumn, Recording
from acquisition.units import measures_something_else, named_unit

_TIME = (
    r"(t|times?|timestamps?|secs?|seconds|ms|milliseconds|date ?time)([ _]*[(\[]?m?s(ec)?[)\]]?)?"
)
_LABEL = (
    r"(labels?|class|target|y|state|condition|task|cue|markers?|"
    r"events?|trig(ger)?|stim(ulus)?)[ _]?(\d*|id|code)"
)
_IGNORED = r"index|sample([ _]?(index|number|no))?|unnamed.*|id|row|epoch|trial|run|session|subject"
_RATE = r"(?:sampl\w*[ _]?(?:rate|freq\w*)|\b(?:fs|srate|sfreq))(?:[\W_]*(?:in[ _])?hz)?\W+"
_UNIT_SUFFIX = re.compile(r"(.+?)[\s_]*(?:[(\[]([^()\[\]]+)[)\]]|[\s_/](\w+))")
_MOST_CODES = 12
_MOST_LABELS = 200


def read(table: Table, hints: Hints) -> Recording:
    """The table's EEG in µV, with its columns of labels as events."""
    header = table.header or ("",) * table.width
    used = [at for at in range(len(header)) if table.sampled(at) or header[at]]
    times = [at for at in used if at in table.columns(_TIME) or _looks_like_time(table, at)]
    ignored = [at for at in used if at in table.columns(_IGNORED) or is_bookkeeping(header[at])]
    ignored += [at for at in used if table.header and not header[at]]
    rest = [at for at in used if at not in times + ignored]
    labels = [at for at in rest if _holds_labels(table, at)]
    channels = [at for at in rest if at not in labels]
    columns = table.read(channels, [*times[:1], *labels])
    restless = [at for at in labels if _never_repeats(columns.texts[at])]
    signal = columns.numbers
    label_columns = {at: table.labels(columns.texts[at]) for at in labels if at not in restless}
    # Whatever it is called, a first or last column of a few whole numbers is a label.
    for end in (-1, 0):
        if len(channels) > 1 and not is_site(header[channels[end]]) and _holds_codes(signal[end]):
            table.warnings.append(f"Column {channels[end] + 1} of {table.name} was read as labels.")
            label_columns[channels[end]] = list(map(code_label, signal[end]))
            signal = signal[:-1] if end else signal[1:]
            channels.pop(end)

    cue_columns = _cue_columns(table, label_columns)
    events = [event for column in cue_columns if column.is_used for event in column.events]
    described = [_channel(header[at]) for at in channels]
    contents = Contents(table.name, "", signal, described, table.stated(_RATE), events)
    contents.cue_columns = cue_columns
    stamps = _seconds(table, times[0], columns.texts[times[0]]) if times else np.empty(0)
    measured = stamped_rate(stamps)
    if measured and measured[0] >= SLOWEST_STAMPED_RATE:
        contents.stamps, contents.gaps = stamps, gaps_in(stamps)
    others = {"a clock": times, "bookkeeping": ignored, "too varied to be labels": restless}
    for reason, chosen in others.items():
        contents.set_aside += [(header[at] or f"Column {at + 1}", reason) for at in chosen]
    recording = _with_strangers_named(recording_of(contents, hints))
    taken = [column.name for column in cue_columns if column.is_used and column.events]
    return recording if all(c.is_used for c in cue_columns) else noting_columns(recording, taken)


def _cue_columns(table: Table, label_columns: dict[int, list[str]]) -> list[CueColumn]:
    """Beside a column that is called labels, another that says "left" may be the answering hand."""
    named = table.columns(_LABEL)
    has_own_labels = any(len(set(label_columns.get(at, ()))) > 1 for at in named)
    columns = []
    for at, labels in label_columns.items():
        is_rival = has_own_labels and at not in named and any(map(class_by_words, set(labels)))
        events = tuple(label_column_events(labels))
        columns.append(CueColumn(table.title(at), events, is_used=not is_rival))
    return columns


def _with_strangers_named(recording: Recording) -> Recording:
    """Among electrodes with 10-20 names, a column with another name may be no electrode."""
    eeg = recording.layout.eeg
    strangers = [name for name in eeg if not is_site(name)]
    if not 0 < len(strangers) < len(eeg) / 2:
        return recording
    note = f"{recording.name} has no 10-20 place for these EEG channels: {listing(strangers)}."
    return replace(recording, warnings=(*recording.warnings, note))


def _holds_labels(table: Table, column: int) -> bool:
    """By its name, by holding text, or by starting out empty, as a column of rare marks does."""
    if column < len(table.header) and is_site(table.header[column]):
        return False
    is_named_so = column in table.columns(_LABEL)
    return is_named_so or not table.sampled(column) or not table.holds_numbers(column)


def _never_repeats(column: list[str]) -> bool:
    """As a column of dates does, or an accelerometer's that happens to be called y."""
    return len(set(column)) > max(_MOST_LABELS, len(column) / 20)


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


def _channel(heading: str) -> Channel:
    """A unit may follow the name, as in "C3 (µV)" or "C3_mV"."""
    match = _UNIT_SUFFIX.fullmatch(heading)
    if match:
        name, bracketed, last_word = match.groups()
        is_voltage = named_unit(bracketed or last_word) and not (bracketed or last_word).isdigit()
        if is_voltage or measures_something_else(bracketed or ""):
            return Channel(name, unit=bracketed or last_word)
    return Channel(heading)
