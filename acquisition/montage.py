"""What each channel of a headset is really wired to.

A montage has one entry a channel: a 10-20 site or other name, "EMG", or "-" for unused.
"""

from collections.abc import Sequence
from dataclasses import replace

from acquisition.channels import Layout, standard_names
from acquisition.errors import MuballError
from acquisition.recording import Recording

EMG = "EMG"
UNUSED = "-"


def rewire(layout: Layout, montage: Sequence[str], owner: str) -> tuple[list[int], Layout]:
    """The rows that a montage keeps, and their layout. An empty montage changes nothing."""
    montage = montage or layout.channels
    if len(montage) != len(layout.channels):
        raise MuballError(
            f"{owner} has {len(layout.channels)} channels but {len(montage)} electrodes are named; "
            f"name every channel in order, with {EMG} for a muscle and {UNUSED} for an unused one."
        )
    rows = [row for row, name in enumerate(montage) if name != UNUSED]
    names = standard_names(montage[row] for row in rows)
    result = Layout(names, layout.rate)
    twice = [name.partition("#")[0] for name in result.eeg if "#" in name and name not in montage]
    if twice:
        raise MuballError(f"Two channels are both named {twice[0]}; give each its own place.")
    if not result.eeg:
        raise MuballError(f"No channel of {owner} is left for EEG; name at least one electrode.")
    return rows, result


def rewired(recording: Recording, montage: Sequence[str]) -> Recording:
    """The recording with its channels renamed, and without those that are unused."""
    rows, layout = rewire(recording.layout, montage, recording.name)
    renamed = zip((recording.layout.channels[row] for row in rows), layout.channels, strict=True)
    marked_bad = tuple(new for old, new in renamed if old in recording.marked_bad)
    return replace(recording, layout=layout, signal=recording.signal[rows], marked_bad=marked_bad)
