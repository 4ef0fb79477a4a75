"""Live steering accuracy on real EEG, beside MNE and pyRiemann pipelines.

Every decoder trains on two runs and decodes the third causally. It is judged four times a
second, from one second after each cue, by the command then in force.
"""

from collections.abc import Callable, Sequence
from functools import partial
from typing import Any

import mne
import numpy as np
from pyriemann.estimation import Covariances
from pyriemann.tangentspace import TangentSpace
from real_eeg import sessions
from scipy.signal import butter, sosfilt
from sklearn.base import clone
from sklearn.discriminant_analysis import LinearDiscriminantAnalysis
from sklearn.linear_model import LogisticRegression
from sklearn.metrics import balanced_accuracy_score
from sklearn.pipeline import make_pipeline
from threadpoolctl import threadpool_limits

from acquisition.arrays import FloatArray, IntArray, LabelArray
from acquisition.labels import class_cues
from classifiers.decoding.decoder import Decoder
from classifiers.electrodes import motor_area
from classifiers.training.options import TrainingOptions
from classifiers.training.trainer import train
from classifiers.training.trials import Run

Contender = Callable[[Sequence[Run], Run], tuple[LabelArray, float]]
"""Training runs and a test run -> commands at the judged samples, and the score it promised."""


def judged(run: Run) -> tuple[IntArray, LabelArray]:
    rate = round(run.recording.layout.rate)
    pairs = [
        (sample, cue.label)
        for cue in class_cues(run.recording.events, run.labels, rate)
        for sample in range(cue.sample + rate, cue.stop, rate // 4)
        if sample >= 2 * rate
    ]
    return np.array([sample for sample, _ in pairs]), np.array([label for _, label in pairs])


def ours(training: Sequence[Run], test: Run, **options: Any) -> tuple[LabelArray, float]:
    model = train(training, TrainingOptions(**options))
    decisions = Decoder(model, test.recording.layout).push(test.recording.signal)
    latest = np.searchsorted([d.sample for d in decisions], judged(test)[0], side="right") - 1
    return np.array([decisions[at].command for at in latest]), model.info.scores.score


def peer(pipeline: Any, training: Sequence[Run], test: Run) -> tuple[LabelArray, float]:
    def last_seconds(run: Run) -> FloatArray:
        layout = run.recording.layout
        sections = butter(4, (8, 30), "bandpass", fs=layout.rate, output="sos")
        signal = sosfilt(sections, run.recording.signal[layout.rows(motor_area(layout.eeg))])
        return np.stack([signal[:, at - round(layout.rate) : at] for at in judged(run)[0]])

    labels = np.concatenate([judged(run)[1] for run in training])
    fitted = clone(pipeline).fit(np.concatenate([*map(last_seconds, training)]), labels)
    return fitted.predict(last_seconds(test)), np.nan


ensemble = partial(ours, method="clustering-ensemble")
CONTENDERS: dict[str, Contender] = {
    "`auto` (`tangent`)": ours,
    "`lda`": partial(ours, method="lda"),
    "`lda --augment smote`": partial(ours, method="lda", augment="smote"),
    "`clustering-ensemble`": ensemble,
    "`clustering-ensemble --clusters 1`": partial(ensemble, settings={"clusters": 1}),
    "`clustering-ensemble`, as published": partial(
        ensemble, channels=("C3", "C1", "C2", "C4"), settings={"clusters": 1, "smallest_leaf": 1}
    ),
    "MNE CSP + LDA": partial(
        peer,
        make_pipeline(
            mne.decoding.CSP(6, reg=0.01),
            LinearDiscriminantAnalysis(solver="lsqr", shrinkage="auto"),
        ),
    ),
    "pyRiemann tangent space, tuned": partial(
        peer,
        make_pipeline(
            Covariances("oas"),
            TangentSpace(),
            LogisticRegression(C=0.1, class_weight="balanced", max_iter=500),
        ),
    ),
}


def figures(contender: Contender, runs: list[Run]) -> tuple[float, float, float]:
    outcomes = [contender([other for other in runs if other is not run], run) for run in runs]
    truth = np.concatenate([judged(run)[1] for run in runs])
    commands = np.concatenate([commands for commands, _ in outcomes])
    return (
        balanced_accuracy_score(truth, commands),
        float(np.mean(commands[truth == "rest"] != "rest")),
        float(np.mean([promised for _, promised in outcomes])),
    )


def main() -> None:
    mne.set_log_level("ERROR")
    everyone = list(sessions())
    print("| decoder | unseen run | range | moves at rest | `train` said |\n|---|---|---|---|---|")
    for name, contender in CONTENDERS.items():
        rows = 100 * np.array([figures(contender, runs) for runs in everyone])
        score, restless, promised = rows.mean(axis=0)
        spread = f"{rows[:, 0].min():.0f}–{rows[:, 0].max():.0f}"
        said = "" if np.isnan(promised) else f"{promised:.1f}"
        print(f"| {name} | {score:.1f} | {spread} | {restless:.0f} | {said} |", flush=True)


if __name__ == "__main__":
    with threadpool_limits(1):
        main()
