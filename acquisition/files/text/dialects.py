"""Which program wrote a table. A new one is a module with `matches` and `read`, and a row here."""

from dataclasses import replace
from pathlib import Path

from acquisition.channel_kinds import ChannelKind, kind_of_name
from acquisition.files.hints import Hints
from acquisition.files.text import (
    brainflow_csv,
    emotiv,
    emotiv_testbench,
    mind_monitor,
    muse_lsl,
    openbci,
    openvibe,
    plain,
    unicorn,
)
from acquisition.files.text.shape import find_table
from acquisition.files.text.table import Table
from acquisition.recording import Recording

UNITLESS_DIALECTS = ("OpenViBE CSV", "table", "Emotiv TestBench")

_DIALECTS = {
    "OpenBCI GUI": openbci,
    "EmotivPRO": emotiv,
    "Emotiv TestBench": emotiv_testbench,
    "Mind Monitor": mind_monitor,
    "muse-lsl": muse_lsl,
    "OpenViBE CSV": openvibe,
    "Unicorn": unicorn,
    "BrainFlow": brainflow_csv,
}


def read_text(path: Path, hints: Hints) -> Recording:
    """The recording in a text file, read by the first dialect that knows its columns."""
    table = find_table(path, hints.encoding)
    matching = ((name, dialect) for name, dialect in _DIALECTS.items() if dialect.matches(table))
    name, dialect = next(matching, ("table", plain))
    recording = dialect.read(table, hints)
    warnings = [*table.warnings, *recording.warnings]
    set_aside = recording.set_aside
    if name not in UNITLESS_DIALECTS:  # these read only the columns that they know to be EEG
        set_aside = _other_columns(table, recording)
        if hints.unit not in (None, "uV"):
            warnings.append(
                f"The format of {path.name} settles its unit, so {hints.unit} is not used."
            )
    return replace(recording, warnings=tuple(warnings), file_format=name, set_aside=set_aside)


def _other_columns(table: Table, recording: Recording) -> tuple[tuple[str, str], ...]:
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
