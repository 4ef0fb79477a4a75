"""The OpenBCI GUI's text files, versions 2 to 6."""

import re
from collections.abc import Sequence
from dataclasses import replace

from acquisition.channels import Layout, standard_names
from acquisition.cue_columns import column_of_labels, noting_columns
from acquisition.errors import MuballError
from acquisition.files.hints import Hints
from acquisition.files.text.inference import gaps_by, known_rate
from acquisition.files.text.table import Table
from acquisition.markers import marker_events
from acquisition.recording import CueColumn, Event, Recording

_CHANNEL = r"exg channel \d+"
_AUX_COLUMNS = 3
_BOARD_SIZES = (4, 8, 16)
_COUNTER_STEPS = {8: 1, 16: 2}  # by channel count; the Ganglion's counter repeats


def matches(table: Table) -> bool:
    """Whether the OpenBCI GUI wrote this table."""
    return "%openbci" in table.preamble.casefold() or bool(table.columns(_CHANNEL))


def read(table: Table, hints: Hints) -> Recording:
    """The table's EEG in µV, with its markers as events."""
    channels, markers = table.columns(_CHANNEL), table.columns("marker( channel)?")
    names = standard_names(f"EXG Channel {table.header[at].split()[-1]}" for at in channels)
    if not channels:
        channels = list(range(1, 1 + _unnamed_count(table)))
        names = standard_names([""] * len(channels))
    counter_at = (*table.columns("sample ?index"), max(0, channels[0] - 1))[0]
    time = table.columns("timestamp")[:1]
    columns = table.read([*channels, counter_at], [*markers, *time])
    stamps = table.times(columns.texts[time[0]]) if time else None
    rate = known_rate(table, hints, stated=table.stated(r"sample rate\s*=\s*"), stamps=stamps)
    signal, counter = columns.numbers[:-1], columns.numbers[-1]
    events = table.markers(columns, markers)
    step = _COUNTER_STEPS.get(len(channels))
    gaps = gaps_by(counter, step, stamps)
    recording = Recording(table.name, Layout(names, rate), signal, events, gaps=gaps, stamps=stamps)
    # Older versions write the digital pins, or a marker, where the accelerometer would be.
    aux = [] if table.header else range(channels[-1] + 1, channels[-1] + 1 + _AUX_COLUMNS)
    pins = table.columns(r"digital channel.*") or aux
    return recording if events else _with_cues_on_pins(recording, table, pins)


def _with_cues_on_pins(recording: Recording, table: Table, pins: Sequence[int]) -> Recording:
    columns = []
    for at in sorted(table.unread_texts.keys() & pins):
        name, levels = table.title(at), table.labels(table.unread_texts.pop(at))
        if column_of_labels(name, levels):
            columns.append(CueColumn(name, tuple(_pin_events(name, levels)), is_used=True))
    events = tuple(event for column in columns for event in column.events)
    recording = replace(recording, events=events, cue_columns=tuple(columns))
    return noting_columns(recording, [each.name for each in columns]) if columns else recording


def _pin_events(name: str, levels: list[str]) -> list[Event]:
    """A pin that is only on or off gives its name to its events. One may be wired to idle high."""
    if set(levels) != {"0", "1"}:
        return marker_events(levels)
    idle = "1" if levels[0] == "1" and 2 * levels.count("1") > len(levels) else "0"
    label = next(iter(re.findall(r"D\d+", name)), f"pin in column {name}")
    return marker_events("" if level == idle else label for level in levels)


def _unnamed_count(table: Table) -> int:
    """Old files: a counter, the channels, then up to three aux values and two times."""
    fitting = [size for size in _BOARD_SIZES if 1 <= table.width - size <= 7]
    count = int(table.stated(r"number of channels\s*=\s*") or 0)
    if not count and fitting:
        # Nine columns are a Ganglion with its aux values and time, not a bare Cyton.
        count = min(fitting)
    if not 0 < count < table.width:
        raise MuballError(
            f"{table.name} does not have an OpenBCI board's columns; export it again."
        )
    return count
