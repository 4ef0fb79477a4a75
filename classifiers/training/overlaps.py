"""Finding signal that two recordings share. Tested on a copy of itself, any model looks good."""

from collections.abc import Sequence
from itertools import combinations_with_replacement

import numpy as np
import scipy

from acquisition.arrays import FloatArray
from acquisition.recording import Recording
from classifiers.features.extractor import FeatureExtractor
from classifiers.features.spec import FeatureSpec
from classifiers.model import Model
from classifiers.training.trials import Run, Trial

_STEP_S = 0.1
_POWER = FeatureSpec("band-powers", ((8.0, 30.0),), window_s=0.5, step_s=_STEP_S)
_STEPS_A_CHANGE = 5
_CHANNELS = 5
# (seconds, agreement): a long overlap may have been filtered; a short one must be all but exact.
_PROOFS = ((20.0, 0.7), (5.0, 0.98))
_EXCERPT_SIGNS = 800  # with fewer, some place in a long recording would agree by luck
_LEAD_S = _POWER.window_s + _STEPS_A_CHANGE * _STEP_S


def without_repeats(
    runs: Sequence[Run], trials: Sequence[Trial], marks: Sequence[FloatArray], warnings: list[str]
) -> list[Trial]:
    """`trials`, less those whose signal came earlier too, by `marks`: each run's fingerprint."""
    kept = list(trials)
    for first, second in combinations_with_replacement(range(len(runs)), 2):
        if repeats := trials_within(marks[first], marks[second], second, kept):
            kept = [trial for trial in kept if trial not in repeats]
            whose = "its own" if first == second else runs[first].recording.name
            warnings.append(
                f"{runs[second].recording.name} repeats signal of {whose}, so {len(repeats)} of "
                "its trials were left out."
            )
    return kept


def is_known_to(model: Model, recording: Recording) -> bool:
    """Whether the model learnt from some of this signal."""
    own = fingerprint(recording, model.info.channels)
    return any(_shared_spans(known, own) for known in model.fingerprints)


def trials_within(
    known: FloatArray, own: FloatArray, run: int, trials: Sequence[Trial]
) -> set[Trial]:
    """Those of `run`, whose fingerprint is `own`, that touch signal with the `known` one."""
    return {
        trial
        for start, stop in _shared_spans(known, own)
        for trial in trials
        if trial.run == run and trial.start < stop and trial.stop > start
    }


def fingerprint(recording: Recording, channels: Sequence[str]) -> FloatArray:
    """(steps, channels): whether power rose or fell. Signs, so that no artefact can dominate."""
    signal = recording.signal[recording.layout.rows(channels[:_CHANNELS], recording.name)]
    if len(signal) > 2:
        signal = np.diff(signal, axis=0)  # the same under any reference
    extractor = FeatureExtractor(_POWER, len(signal), recording.layout.rate)
    power = extractor.push(signal).values[..., 0]
    return np.nan_to_num(np.sign(power[_STEPS_A_CHANGE:] - power[:-_STEPS_A_CHANGE]))


def _shared_spans(first: FloatArray, second: FloatArray) -> list[tuple[float, float]]:
    """The seconds of `second` that `first` has too; or earlier, if the two are one."""
    if not (first.size and second.size):
        return []
    steps = _overlap(first, second) or _excerpts(first, second)
    return [(start * _STEP_S, stop * _STEP_S + _LEAD_S) for start, stop in steps]


def _overlap(first: FloatArray, second: FloatArray) -> list[tuple[int, int]]:
    """Where the two, at some shift, agree for as long as both last."""
    agreement, compared = _at_every_shift(first, second)
    seconds = compared / first.shape[1] * _STEP_S
    proven = np.any([(seconds >= least) & (agreement >= share) for least, share in _PROOFS], axis=0)
    if first is second:  # every signal is like itself a moment later
        proven[: len(first) + round(_PROOFS[-1][0] / _STEP_S)] = False
    stop = int(np.argmax(proven * agreement * seconds)) + 1
    return [(stop - len(first), stop)] if proven.any() else []


def _excerpts(first: FloatArray, second: FloatArray) -> list[tuple[int, int]]:
    """The pieces of `second` that are found somewhere in `first`, amid other signal."""
    length, found = _EXCERPT_SIGNS // second.shape[1], []
    for start in range(0, len(second) - length + 1, length // 2):
        if len(known := first[:start] if first is second else first) >= length:
            agreement, compared = _at_every_shift(second[start : start + length], known)
            is_found = np.any((agreement >= _PROOFS[0][1]) & (compared >= 0.9 * _EXCERPT_SIGNS))
            found += [(start, start + length)] * bool(is_found)
    return found


def _at_every_shift(one: FloatArray, other: FloatArray) -> tuple[FloatArray, FloatArray]:
    """How far the signs agree, from -1 to 1, and how many were compared."""
    alike, compared = (
        scipy.signal.fftconvolve(b, a[::-1], axes=0).sum(axis=1)
        for a, b in ((one, other), (np.abs(one), np.abs(other)))
    )
    return alike / np.maximum(compared, 1), compared
