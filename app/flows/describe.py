"""Recordings and models in a few words."""

from collections import Counter, defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field

import numpy as np

from acquisition.channel_kinds import ChannelKind, kind_of_name
from acquisition.cue_columns import unused_columns
from acquisition.errors import counted, listing
from acquisition.labels import in_class_order
from acquisition.recording import Event, Recording
from app.library.players import StoredModel
from app.library.recordings import StoredRecording
from classifiers.model import ModelInfo
from classifiers.verdict import warnings_of


@dataclass(frozen=True)
class Description:
    """`mean_uv` runs parallel to `channels`, which are the EEG ones.

    `other_channels` are read but never trained on. `set_aside` gives the reason for those too, and
    for all else in the file that is not EEG. `possible_cues` counts the labels of each column that
    looks like cues, and was not used.
    """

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
    set_aside: dict[str, str] = field(default_factory=dict)
    gaps: int = 0
    possible_cues: dict[str, dict[str, int]] = field(default_factory=dict)


def describe(recording: Recording) -> Description:
    """What `muball info` prints."""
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
        events=_label_counts(recording.events),
        simulated=recording.simulated,
        warnings=recording.warnings,
        set_aside=not_eeg(recording),
        gaps=len(recording.gaps),
        possible_cues={each.name: _label_counts(each.events) for each in unused_columns(recording)},
    )


def _label_counts(events: Iterable[Event]) -> dict[str, int]:
    return dict(sorted(Counter(event.label for event in events).items()))


def not_eeg(recording: Recording) -> dict[str, str]:
    """Each channel, stream or column of a file that is not trained on, with the reason."""
    layout = recording.layout
    kinds = {name: kind_of_name(name) for name in layout.channels if name not in layout.eeg}
    reasons = {
        name: "an electrode outside the cap" if kind is ChannelKind.EEG else kind.value
        for name, kind in kinds.items()
    }
    return reasons | dict(recording.set_aside)


def set_aside_lines(recording: Recording) -> list[str]:
    """What is not trained on, in a line for each reason."""
    names_by_reason = defaultdict(list)
    for name, reason in not_eeg(recording).items():
        names_by_reason[reason].append(name)
    return [f"{listing(names)}: {reason}" for reason, names in names_by_reason.items()]


def summary_of(recording: StoredRecording) -> list[str]:
    """Its name, when it was made, and what it holds."""
    counts = (
        f"{recording.trials[name]}\xa0×\xa0{name}" for name in in_class_order(recording.trials)
    )
    return [
        f"{recording.title} (simulated)" if recording.simulated else recording.title,
        f"{recording.made[:16].replace('T', ' ')} · {minutes(recording.seconds)} min",
        ", ".join(counts) or "No trials",
    ]


def title_of(stored: StoredRecording) -> str:
    """What a message calls it."""
    if stored.is_linked:
        return stored.path.name  # the player chose that name
    title, when_and_length, _ = summary_of(stored)
    return f"{title} of {when_and_length}"


def notes_of(model: StoredModel) -> str:
    """Its task, method and score, and whatever should temper that score."""
    info = model.info
    if info is None:
        return "cannot be read"
    notes = [f"{info.task}, {info.method}"]
    if info.scores.tested:
        notes.append(f"{info.scores.score:.0%}")
    if not info.scores.own_test:
        notes.append("untested on you")
    elif not info.scores.usable:
        notes.append("not usable")
    if info.recentred_on and not info.reference.follows:
        notes.append("re-centred")
    if info.simulated:
        notes.append("simulated")
    if warnings := warnings_of(info):
        notes.append(counted(len(warnings), "warning"))
    return " · ".join(notes)


def method_of(info: ModelInfo) -> str:
    """Such as "lda with gmmn"."""
    return info.method if info.augment == "none" else f"{info.method} with {info.augment}"


def minutes(seconds: float) -> str:
    """As a clock shows them: 75 seconds are "1:15"."""
    return "{}:{:02}".format(*divmod(round(seconds), 60))


def with_titles(text: str, recordings: Iterable[StoredRecording]) -> str:
    """With file names as the lists show them, since the window never shows the names."""
    for stored in recordings:
        if not stored.is_linked:
            shown = title_of(stored)
            text = text.replace(str(stored.path), shown).replace(stored.path.name, shown)
    return text
