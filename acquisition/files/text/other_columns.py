"""The columns of a table that its dialect did not read: what they are, and which look like cues."""

from dataclasses import replace

from acquisition.channel_kinds import ChannelKind, kind_of_name
from acquisition.cue_columns import column_of_labels, noting_columns
from acquisition.files.text.table import Table
from acquisition.markers import marker_events
from acquisition.recording import CueColumn, Recording


def with_cue_columns(recording: Recording, table: Table) -> Recording:
    """With every column that looks like cues. Marks beyond the last heading are used at once."""
    columns, unnamed = [*table.marker_columns, *recording.cue_columns], []
    last_named = max((at for at, name in enumerate(table.header) if name), default=table.width)
    for at, texts in table.unread_texts.items():
        if len(texts) != recording.n_samples:  # some rows were no samples
            continue
        labels = table.labels(texts)
        if at > last_named and (marks := marker_events(labels)):
            unnamed.append(CueColumn(table.title(at), tuple(marks), is_used=True))
        else:
            columns += column_of_labels(table.title(at), labels)
    events = (*recording.events, *(event for column in unnamed for event in column.events))
    recording = replace(recording, events=events, cue_columns=(*unnamed, *columns))
    return noting_columns(recording, [each.name for each in unnamed]) if unnamed else recording


def named_but_not_eeg(table: Table, recording: Recording) -> tuple[tuple[str, str], ...]:
    """The named columns that were not read as signal, each with what its name says that it is."""
    others = [
        name
        for column, name in enumerate(table.header)
        if name and column not in table.signal_columns[: len(recording.layout.channels)]
    ]
    kinds = {name: kind_of_name(name) for name in others}
    return tuple(
        (name, "not EEG in this kind of file" if kind is ChannelKind.EEG else kind.value)
        for name, kind in kinds.items()
    )
