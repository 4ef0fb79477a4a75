"""What deciding and training cost, beside pyRiemann doing the same. Run it on a quiet machine."""

import timeit
import tracemalloc
from collections.abc import Callable, Sequence
from dataclasses import replace
from itertools import cycle

import numpy as np
from cohort import judged_moments
from peers import PIPELINES, TANGENT
from pyriemann.estimation import Covariances, Shrinkage
from pyriemann.tangentspace import TangentSpace
from real_eeg import header, line, sessions
from sklearn.linear_model import LogisticRegression
from sklearn.model_selection import cross_val_score
from sklearn.pipeline import make_pipeline
from threadpoolctl import threadpool_limits

from acquisition.arrays import FloatArray, IntArray, LabelArray
from acquisition.filters import CausalFilter, band_pass
from classifiers.decoding.decoder import Decoder
from classifiers.electrodes import motor_area
from classifiers.estimators.tangent import TangentClassifier
from classifiers.features.measures import COVARIANCES
from classifiers.training.options import TrainingOptions
from classifiers.training.trainer import train
from classifiers.training.trials import Run

RATE = 160
TUNED_TANGENT = PIPELINES[TANGENT]


def judged(run: Run) -> tuple[IntArray, LabelArray]:
    """Four samples a second from a second after each cue, and the class asked for at each."""
    times, asked = judged_moments(replace(run.recording, events=tuple(run.cues("steer"))))
    return np.round(times * RATE).astype(int), asked


def milliseconds(*calls: Callable[[], object]) -> list[float]:
    """The mean of 20 calls, which includes `auto`'s work once a second; the median of 15 such.

    The calls take turns, so that a noisy spell hits all alike.
    """
    rounds = [[timeit.timeit(call, number=20) / 20 for call in calls] for _ in range(15)]
    return (1000 * np.median(rounds, axis=0)).tolist()


def windows_of(runs: Sequence[Run], channels: Sequence[str]) -> tuple[FloatArray, LabelArray]:
    windows = []
    for run in runs:
        signal = run.recording.signal[run.recording.layout.rows(channels)]
        signal = CausalFilter(band_pass(8, 30, RATE)).push(signal)
        windows += [signal[:, at - RATE : at] for at in judged(run)[0]]
    return np.array(windows), np.concatenate([judged(run)[1] for run in runs])


def ten_times(runs: Sequence[Run]) -> list[Run]:
    """As one run of other people's signal would be; a copy would be found out and left out."""
    random, many = np.random.default_rng(0), []
    for run in list(runs) * 10:
        signal = run.recording.signal
        turns = np.exp(2j * np.pi * random.random(signal.shape[1] // 2 + 1))
        unlike = np.fft.irfft(np.fft.rfft(signal) * turns, signal.shape[1])
        many.append(replace(run, recording=replace(run.recording, signal=unlike)))
    return many


def training_mb(runs: Sequence[Run], channels: tuple[str, ...]) -> str:
    """The most that training `auto` holds at once, beside the recordings and the libraries."""
    tracemalloc.start()
    train(runs, TrainingOptions(channels=channels))
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return f"{peak / 1e6:.0f}"


def costs(runs: Sequence[Run], channels: tuple[str, ...]) -> list[str | float]:
    X, y = windows_of(runs, channels)
    began = timeit.default_timer()
    model = train(runs, TrainingOptions(channels=channels))
    trained = timeit.default_timer()
    cross_val_score(TUNED_TANGENT, X, y, cv=5)
    training = [trained - began, timeit.default_timer() - trained]

    X, y = X[:300], y[:300]
    ours = TangentClassifier().fit(COVARIANCES.of(X[:, None], RATE, 1), y)
    theirs = make_pipeline(
        Covariances("scm", assume_centered=True),
        Shrinkage(ours.shrinkage),
        TangentSpace({"mean": "logeuclid", "map": "riemann"}),
        LogisticRegression(C=ours.C, class_weight="balanced", max_iter=1000),
    ).fit(X, y)
    stock, recording = (
        make_pipeline(*(s for _, s in TUNED_TANGENT.steps)).fit(X, y),
        runs[0].recording,
    )
    decoder, tenths = (
        Decoder(model, recording.layout),
        cycle(np.split(recording.signal[:, :16_000], 1000, 1)),
    )

    def our_tangent(windows: FloatArray) -> FloatArray:
        return ours.predict_proba(COVARIANCES.of(windows[:, None], RATE, 1))

    decisions = milliseconds(
        lambda: stock.predict_proba(X[:1]),
        lambda: theirs.predict_proba(X[:1]),
        lambda: our_tangent(X[:1]),
        lambda: decoder.push(next(tenths)),
    )
    apart = np.abs(our_tangent(X) - theirs.predict_proba(X)).max()
    return [*(f"{each:.2f}" for each in decisions), f"{apart:.0e}", *training]


def main() -> None:
    runs = next(iter(sessions().values()))  # six minutes
    eeg = runs[0].recording.layout.eeg
    cases = {
        "8 channels": (runs, motor_area(eeg)[:8]),
        "21 channels": (runs, motor_area(eeg)),
        "64 channels": (runs, eeg),
        "21 channels, 62 min": (ten_times(runs), motor_area(eeg)),
    }
    header(
        "",
        *("pyRiemann, tuned, ms", "pyRiemann as `tangent`, ms", "`tangent`, ms", "`auto`, ms"),
        *("largest difference", "training `auto`, s", "pyRiemann’s five folds, s"),
        "training `auto`, MB",
    )
    for name, case in cases.items():
        line(name, *costs(*case), training_mb(*case))


if __name__ == "__main__":
    with threadpool_limits(1):
        main()
