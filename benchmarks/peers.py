"""What people would build from MNE and pyRiemann: the pipelines that muball is measured against.

Each reads the last second of 8-30 Hz signal, four times a second, at every electrode. The following
peer also has what an expert would add: two bands, re-centring as it goes, and smoothing.
"""

from collections.abc import Callable, Sequence

import mne
import numpy as np
from cohort import Commands, judged_moments
from pyriemann.estimation import Covariances
from pyriemann.geometry.base import expm, logm
from pyriemann.geometry.tangentspace import upper
from pyriemann.tangentspace import TangentSpace
from scipy.signal import butter, lfilter, sosfilt
from sklearn.base import clone
from sklearn.discriminant_analysis import LinearDiscriminantAnalysis
from sklearn.linear_model import LogisticRegression
from sklearn.pipeline import make_pipeline

from acquisition.arrays import FloatArray
from acquisition.labels import GO, MOVE, NO_COMMAND
from acquisition.recording import Recording
from classifiers.features.geometry import shrunk

FOLLOWING, TANGENT, CSP = "pyRiemann, following", "pyRiemann tangent space", "MNE CSP + LDA"
PEERS = (FOLLOWING, TANGENT, CSP)

PIPELINES = {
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
_MU_AND_BETA = ((8, 14), (14, 30))
_NEWEST_SHARE = 0.3  # of the following peer's smoothed log-probabilities
_DWELL_STEPS, _REFRACTORY_S = 3, 2.0

mne.set_log_level("ERROR")


def last_seconds(run: Recording, times: FloatArray, band: tuple[int, int] = (8, 30)) -> FloatArray:
    """(times, channels, samples): the second of filtered signal before each time."""
    rate = round(run.layout.rate)
    sections = butter(4, band, "bandpass", fs=rate, output="sos")
    signal = sosfilt(sections, run.signal - run.signal[:, :1])
    return np.stack([signal[:, stop - rate : stop] for stop in np.round(times * rate).astype(int)])


def train_peer(name: str, runs: Sequence[Recording]) -> Callable[[Recording], Commands]:
    """Fit one of `PEERS`. Returns the function that decodes a run with it."""
    if name == FOLLOWING:
        return _train_following(runs)
    moments = [judged_moments(run) for run in runs]
    windows = [last_seconds(run, times) for run, (times, _) in zip(runs, moments, strict=True)]
    labels = np.concatenate([asked for _, asked in moments])
    pipeline = clone(PIPELINES[name]).fit(np.concatenate(windows), labels)

    def decode(run: Recording) -> Commands:
        times = np.arange(_FIRST_S, run.seconds, _STEP_S)
        return times, pipeline.predict(last_seconds(run, times))

    return decode


def _train_following(runs: Sequence[Recording]) -> Callable[[Recording], Commands]:
    rows, labels = [], []
    for run in runs:
        times, vectors = _recentred_vectors(run, causally=False)
        judged, asked = judged_moments(run)
        rows.append(vectors[np.searchsorted(times, judged)])
        labels.append(asked)
    regression = LogisticRegression(C=0.02, class_weight="balanced", max_iter=500)
    regression.fit(np.concatenate(rows), np.concatenate(labels))

    def decode(run: Recording) -> Commands:
        times, vectors = _recentred_vectors(run, causally=True)
        evidence = regression.predict_log_proba(vectors)
        smoothed = lfilter([_NEWEST_SHARE], [1, _NEWEST_SHARE - 1], evidence, axis=0)
        return times, regression.classes_[smoothed.argmax(axis=1)]

    return decode


def _recentred_vectors(run: Recording, causally: bool) -> tuple[FloatArray, FloatArray]:
    """Times, and tangent vectors at the log-Euclidean mean of the run so far, or of all of it."""
    times, by_band = np.arange(_FIRST_S, run.seconds, _STEP_S), []
    for band in _MU_AND_BETA:
        windows = last_seconds(run, times, band)
        covariances = shrunk(windows @ windows.mT, 1e-3)
        means = logm(covariances).cumsum(axis=0) / np.arange(1, len(times) + 1)[:, None, None]
        whiteners = expm(-(means if causally else means[-1]) / 2)
        by_band.append(upper(logm(whiteners @ covariances @ whiteners)))
    return times, np.hstack(by_band)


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
