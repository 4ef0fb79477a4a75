"""To and from the objects that MNE holds in memory."""

from dataclasses import replace
from datetime import UTC
from pathlib import Path
from typing import Any

from acquisition.channel_kinds import ChannelKind, kind_of_name
from acquisition.files.brainvision import stamp_in, stamp_line
from acquisition.files.hints import Hints
from acquisition.files.mne_formats import IN_MEMORY, contents_from_mne
from acquisition.files.reading import recording_in
from acquisition.recording import Recording
from acquisition.units import MICROVOLTS_PER

_MNE_TYPES = {
    ChannelKind.EEG: "eeg",
    ChannelKind.EMG: "emg",
    ChannelKind.EOG: "eog",
    ChannelKind.ECG: "ecg",
}


def is_from_mne(thing: object) -> bool:
    """Whether it is a `Raw` or `Epochs`, which can be told without loading MNE."""
    return any(kind.__name__ in ("BaseRaw", "BaseEpochs") for kind in type(thing).__mro__)


def from_mne(held: Any, hints: Hints) -> Recording:
    """A `Raw`, or `Epochs` laid end to end, judged as a FIF file of it would be."""
    import mne

    files = [file for file in getattr(held, "filenames", ()) if file]
    path = Path(files[0] if len(files) == 1 else f"The MNE {type(held).__name__}")
    with mne.utils.use_log_level("error"):
        recording = recording_in(contents_from_mne(held, path, IN_MEMORY), hints)
    stamp = stamp_in(held.info["description"] or "")
    return replace(recording, simulated=stamp.simulated, task=stamp.task) if stamp else recording


def to_raw(recording: Recording) -> Any:
    """A `Raw` in volts. Its description says if it was simulated, which `from_mne` reads again."""
    import mne

    layout, rate = recording.layout, recording.layout.rate
    types = [_MNE_TYPES.get(kind_of_name(name), "misc") for name in layout.channels]
    marks = sorted([*recording.events, *recording.gaps])
    with mne.utils.use_log_level("error"):
        info = mne.create_info(list(layout.channels), rate, types)
        info["description"] = stamp_line(recording.simulated, recording.task)
        info["bads"] = list(recording.marked_bad)
        raw = mne.io.RawArray(recording.signal / MICROVOLTS_PER["V"], info)
        raw.set_montage("spherical_1005", on_missing="ignore")
        if recording.started:
            raw.set_meas_date(recording.started.replace(tzinfo=UTC))
        starts, lengths = [e.sample / rate for e in marks], [e.length / rate for e in marks]
        annotations = mne.Annotations(starts, lengths, [event.label for event in marks])
        return raw.set_annotations(annotations, emit_warning=False)
