"""The CSV files of Emotiv's older programs, which name their columns within the title row."""

import re
from dataclasses import replace

from acquisition.channel_choice import Channel
from acquisition.channels import is_site
from acquisition.files.contents import Contents, recording_of
from acquisition.files.hints import Hints
from acquisition.files.text.table import Table
from acquisition.recording import GAP, Event, Recording

_LABELS = re.compile(r"labels:\s*(counter [^,;\t\n\"]*)", re.IGNORECASE)


def matches(table: Table) -> bool:
    """Whether TestBench, or a program that copies its files, wrote this table."""
    return bool(_LABELS.search(table.preamble))


def read(table: Table, hints: Hints) -> Recording:
    """The table's EEG in µV, with its markers as events."""
    names = _LABELS.findall(table.preamble)[0].split()[: table.width]
    table = replace(table, header=(*names, *[""] * (table.width - len(names))))
    electrodes = [at for at, name in enumerate(names) if is_site(name)]
    markers = [at for at, name in enumerate(names) if name.upper() in ("MARKER", "MARKER_HARDWARE")]
    columns = table.read([*electrodes, 0] if electrodes else [], markers)
    channels = [Channel(names[at], unit="uV") for at in electrodes]
    events = list(table.markers(columns, markers))
    stated = table.stated(r"sampling:\s*")
    contents = Contents(table.name, "", columns.numbers[:-1], channels, stated, events)
    contents.gaps = _gaps(columns.numbers[-1].tolist())
    others = [name for at, name in enumerate(names) if at not in electrodes + markers]
    contents.set_aside = [(name, "bookkeeping") for name in others]
    return recording_of(contents, hints)


def _gaps(counter: list[float]) -> tuple[Event, ...]:
    """The counter wraps after 127, 128 or 255, by the model, so only a skip upwards is sure."""
    skips = [at for at in range(1, len(counter)) if counter[at] > counter[at - 1] + 1]
    return tuple(Event(at, 0, GAP) for at in skips) if len(skips) < len(counter) / 4 else ()
