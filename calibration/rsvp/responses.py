"""What a finished picture calibration shows."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from acquisition.arrays import FloatArray
from acquisition.filters import CausalFilter, band_without_hum, hold_last_finite
from acquisition.labels import NONTARGET, TARGET
from acquisition.recording import Recording
from calibration.rsvp.timing import Timing

_BAND, _LENGTH_S = (0.5, 20.0), 0.8
_KEPT_SHARE = 0.9  # the loudest epochs are blinks
_MOST_MISCOUNTED = 0.25
_MOST_DROPPED = 0.02


@dataclass(frozen=True, eq=False)
class MeanResponses:
    """Each class's mean, (channels, samples) in µV, at `seconds` after the picture."""

    channels: tuple[str, ...]
    seconds: FloatArray
    means: dict[str, FloatArray]

    @property
    def clearest(self) -> int:
        """The channel on which the classes differ most."""
        return int(np.argmax(np.sum((self.means[TARGET] - self.means[NONTARGET]) ** 2, axis=1)))


def mean_responses(recording: Recording) -> MeanResponses | None:
    """Average the responses to each class of picture. None unless both were shown."""
    layout = recording.layout
    signal = hold_last_finite(recording.signal[layout.rows(layout.eeg)], np.zeros(len(layout.eeg)))
    signal = CausalFilter(band_without_hum(*_BAND, layout.rate, order=2)).push(signal)
    length, means = round(_LENGTH_S * layout.rate), {}
    for label in (NONTARGET, TARGET):
        onsets = [e.sample for e in recording.events if e.label == label]
        epochs = [signal[:, at : at + length] for at in onsets if at + length <= signal.shape[1]]
        if not epochs:
            return None
        epochs.sort(key=np.ptp)
        means[label] = np.mean(epochs[: max(1, round(_KEPT_SHARE * len(epochs)))], axis=0)
    return MeanResponses(layout.eeg, np.arange(length) / layout.rate, means)


def feedback(counts: Sequence[tuple[int, int]], timing: Timing) -> list[str]:
    """Sentences on the player's counts, each (said, true), and on the pictures' timing."""
    right = len([true for said, true in counts if said == true])
    sentences = [
        f"You counted right in {right} of {len(counts)} blocks.",
        f"Frames were dropped at {timing.dropped or 'none'} of {timing.pictures} pictures, and the "
        f"time between pictures varied by {timing.jitter_ms:.1f} ms. The display refreshes at "
        f"{timing.refresh_hz:.0f} Hz, so each picture appeared up to {timing.frame_ms:.0f} ms "
        "after its time stamp.",
    ]
    miscounted = sum(abs(said - true) for said, true in counts)
    if miscounted > _MOST_MISCOUNTED * sum(true for _, true in counts):
        sentences.append("Many targets went unseen; try a slower rate.")
    if timing.dropped > _MOST_DROPPED * timing.pictures:
        sentences.append(
            "Late pictures are stamped when they came; close other programs next time."
        )
    return sentences
