"""What `muball info` tells of a recording."""

from collections import Counter
from dataclasses import dataclass

import numpy as np

from acquisition.recording import Recording


@dataclass(frozen=True)
class Description:
    """`mean_uv` runs parallel to `channels`, which are the EEG ones."""

    format: str
    sampling_rate: float
    n_samples: int
    seconds: float
    channels: tuple[str, ...]
    other_channels: tuple[str, ...]
    mean_uv: tuple[float | None, ...]
    events: dict[str, int]
    simulated: bool
    warnings: tuple[str, ...]


def describe(recording: Recording) -> Description:
    layout, eeg = recording.layout, recording.layout.eeg
    finite = (row[np.isfinite(row)] for row in map(recording.signal.__getitem__, layout.rows(eeg)))
    return Description(
        format=recording.file_format,
        sampling_rate=layout.rate,
        n_samples=recording.n_samples,
        seconds=recording.seconds,
        channels=eeg,
        other_channels=tuple(name for name in layout.channels if name not in eeg),
        mean_uv=tuple(float(values.mean()) if values.size else None for values in finite),
        events=dict(sorted(Counter(event.label for event in recording.events).items())),
        simulated=recording.simulated,
        warnings=recording.warnings,
    )
