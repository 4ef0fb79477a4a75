"""What people would build from MNE and pyRiemann: the pipelines that muball is measured against.

Each reads the last second of 8-30 Hz signal, four times a second, at every electrode.
"""

from collections.abc import Callable, Sequence

import mne
import numpy as np
from cohort import Commands, judged_moments
from pyriemann.estimation import Covariances
from pyriemann.tangentspace import TangentSpace
from scipy.signal import butter, sosfilt
from sklearn.base import clone
from sklearn.discriminant_analysis import LinearDiscriminantAnalysis
from sklearn.linear_model import LogisticRegression
from sklearn.pipeline import make_pipeline

from acquisition.arrays import FloatArray
from acquisition.labels import GO, MOVE, NO_COMMAND
from acquisition.recording import Recording

TANGENT, CSP = "pyRiemann tangent space", "MNE CSP + LDA"
PEERS = {
    TANGENT: make_pipeline(
        Covariances("oas"),
        TangentSpace(),
        LogisticRegression(C=0.1, class_weight="balanced", max_iter=500),
    ),
    CSP: make_pipeline(
        mne.decoding.CSP(6, reg=0.01), LinearDiscriminantAnalysis(solver="lsqr", shrinkage="auto")
    ),
}

_STEP_S, _FIRST_S = 0.25, 2.0
_DWELL_STEPS, _REFRACTORY_S = 3, 2.0

mne.set_log_level("ERROR")


def last_seconds(run: Recording, times: FloatArray) -> FloatArray:
    """(times, channels, samples): the second of filtered signal before each time."""
    rate = round(run.layout.rate)
    sections = butter(4, (8, 30), "bandpass", fs=rate, output="sos")
    signal = sosfilt(sections, run.signal - run.signal[:, :1])
    return np.stack([signal[:, stop - rate : stop] for stop in np.round(times * rate).astype(int)])


def train_peer(name: str, runs: Sequence[Recording]) -> Callable[[Recording], Commands]:
    """Fit one of `PEERS`. Returns the function that decodes a run with it."""
    moments = [judged_moments(run) for run in runs]
    windows = [last_seconds(run, times) for run, (times, _) in zip(runs, moments, strict=True)]
    labels = np.concatenate([asked for _, asked in moments])
    pipeline = clone(PEERS[name]).fit(np.concatenate(windows), labels)

    def decode(run: Recording) -> Commands:
        times = np.arange(_FIRST_S, run.seconds, _STEP_S)
        return times, pipeline.predict(last_seconds(run, times))

    return decode


def with_dwell(states: Commands) -> Commands:
    """A switch: it fires when three steps of rest are followed by three of movement."""
    times, moving = states[0], (states[1] == MOVE).tolist()
    onset = [False] * _DWELL_STEPS + [True] * _DWELL_STEPS
    commands, last_firing = np.full(len(times), NO_COMMAND), -np.inf
    for now in range(len(onset) - 1, len(times)):
        is_onset = moving[now + 1 - len(onset) : now + 1] == onset
        if is_onset and times[now] - last_firing >= _REFRACTORY_S:
            commands[now], last_firing = GO, times[now]
    return times, commands
