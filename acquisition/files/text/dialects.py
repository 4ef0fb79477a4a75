"""Which program wrote a table. A new one is a module with `matches` and `read`, and a row here."""

from dataclasses import replace
from pathlib import Path

from acquisition.files.hints import Hints
from acquisition.files.text import (
    brainflow_csv,
    emotiv,
    emotiv_testbench,
    mind_monitor,
    muse_lsl,
    muse_player,
    openbci,
    openvibe,
    plain,
    unicorn,
)
from acquisition.files.text.other_columns import named_but_not_eeg, with_cue_columns
from acquisition.files.text.shape import find_table
from acquisition.recording import Recording
from acquisition.unit_choice import in_given_unit

UNITLESS_DIALECTS = ("OpenViBE CSV", "table", "Emotiv TestBench")

_DIALECTS = {
    "OpenBCI GUI": openbci,
    "EmotivPRO": emotiv,
    "Emotiv TestBench": emotiv_testbench,
    "Mind Monitor": mind_monitor,
    "muse-lsl": muse_lsl,
    "MusePlayer": muse_player,
    "OpenViBE CSV": openvibe,
    "Unicorn": unicorn,
    "BrainFlow": brainflow_csv,
}


def read_text(path: Path, hints: Hints) -> Recording:
    """The recording in a text file, read by the first dialect that knows its columns."""
    table = find_table(path, hints.encoding)
    matching = ((name, dialect) for name, dialect in _DIALECTS.items() if dialect.matches(table))
    name, dialect = next(matching, ("table", plain))
    recording = with_cue_columns(dialect.read(table, hints), table)
    if name not in UNITLESS_DIALECTS:  # these read only the columns that they know to be EEG, in µV
        recording = replace(recording, set_aside=named_but_not_eeg(table, recording))
        recording = in_given_unit(recording, hints.unit)
    return replace(recording, warnings=(*table.warnings, *recording.warnings), file_format=name)
