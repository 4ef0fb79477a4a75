"""Recordings and models in a few words."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from acquisition.labels import in_class_order
from acquisition.recording import Recording
from app.library.players import StoredModel
from app.library.recordings import StoredRecording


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


def summary_of(recording: StoredRecording) -> list[str]:
    """Its name, when it was made, and what it holds."""
    counts = (
        f"{recording.trials[name]}\xa0×\xa0{name}" for name in in_class_order(recording.trials)
    )
    return [
        recording.title + " (simulated)" * recording.simulated,
        f"{recording.made[:16].replace('T', ' ')} · {minutes(recording.seconds)} min",
        ", ".join(counts) or "No trials",
    ]


def notes_of(model: StoredModel) -> str:
    if (info := model.info) is None:
        return "cannot be read"
    doubt = (
        "untested on you" if not info.scores.own_test else "not usable" * (not info.scores.usable)
    )
    marks = [doubt, "re-centred" * bool(info.recentred_on), "simulated" * info.simulated]
    return " · ".join(
        filter(None, [f"{info.task}, {info.method}", f"{info.scores.score:.0%}", *marks])
    )


def minutes(seconds: float) -> str:
    return "{}:{:02}".format(*divmod(round(seconds), 60))


def with_titles(text: str, recordings: Iterable[StoredRecording]) -> str:
    """With file names as the lists show them, since the window never shows the names."""
    for stored in recordings:
        title, when_and_length, _ = summary_of(stored)
        if not stored.is_linked:
            shown = f"{title} of {when_and_length}"
            text = text.replace(str(stored.path), shown).replace(stored.path.name, shown)
    return text
