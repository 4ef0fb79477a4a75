"""Which program wrote a table. A new one is a module with `matches` and `read`, and a row here."""

from dataclasses import replace
from pathlib import Path

from acquisition.files.hints import Hints
from acquisition.files.text import (
    brainflow_csv,
    emotiv,
    mind_monitor,
    muse_lsl,
    openbci,
    openvibe,
    plain,
    unicorn,
)
from acquisition.files.text.shape import find_table
from acquisition.recording import Recording

UNITLESS_DIALECTS = ("OpenViBE CSV", "table")

_DIALECTS = {
    "OpenBCI GUI": openbci,
    "EmotivPRO": emotiv,
    "Mind Monitor": mind_monitor,
    "muse-lsl": muse_lsl,
    "OpenViBE CSV": openvibe,
    "Unicorn": unicorn,
    "BrainFlow": brainflow_csv,
}


def read_text(path: Path, hints: Hints) -> Recording:
    table = find_table(path)
    matching = ((name, dialect) for name, dialect in _DIALECTS.items() if dialect.matches(table))
    name, dialect = next(matching, ("table", plain))
    recording = dialect.read(table, hints)
    return replace(recording, warnings=tuple(table.warnings), file_format=name)
