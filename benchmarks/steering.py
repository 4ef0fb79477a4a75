"""Live steering accuracy on real EEG, beside MNE and pyRiemann pipelines. Resumable.

Every decoder trains on two runs and decodes the third causally. It is judged four times a
second, from one second after each cue, by the command then in force.
"""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import cache, partial
from typing import Any

import mne
import numpy as np
from pyriemann.estimation import Covariances
from pyriemann.tangentspace import TangentSpace
from real_eeg import half_minute_of_rest, header, idle_minute, kept, line, on_day, sessions
from scipy.signal import butter, sosfilt
from sklearn.base import clone
from sklearn.discriminant_analysis import LinearDiscriminantAnalysis
from sklearn.linear_model import LogisticRegression
from sklearn.metrics import balanced_accuracy_score
from sklearn.pipeline import make_pipeline
from threadpoolctl import threadpool_limits

from acquisition.arrays import FloatArray, IntArray, LabelArray
from acquisition.recording import Recording
from classifiers.decoding.decoder import Decoder
from classifiers.electrodes import motor_area
from classifiers.methods import METHODS
from classifiers.model import Model
from classifiers.training.fitting import NOTHING, examples_for, fitted
from classifiers.training.options import TrainingOptions
from classifiers.training.preparing import build_dataset
from classifiers.training.recentring import recentred, rest_level
from classifiers.training.trainer import train
from classifiers.training.trials import Run

Contender = Callable[[str, int], LabelArray]
"""A session and the number of its run to test on -> the commands at the judged samples."""


def judged(run: Run) -> tuple[IntArray, LabelArray]:
    rate = round(run.recording.layout.rate)
    pairs = [
        (sample, cue.label)
        for cue in run.cues("steer")
        for sample in range(cue.sample + rate, cue.stop, rate // 4)
        if sample >= 2 * rate
    ]
    return np.array([sample for sample, _ in pairs]), np.array([label for _, label in pairs])


def split(session: str, tested: int) -> tuple[list[Run], Run]:
    runs = sessions()[session]
    return [run for at, run in enumerate(runs) if at != tested], runs[tested]


def commands(model: Model, recording: Recording, samples: IntArray) -> LabelArray:
    decisions = Decoder(model, recording.layout).push(recording.signal)
    latest = np.searchsorted([d.sample for d in decisions], samples, side="right") - 1
    return np.array([decisions[at].command for at in latest])


@cache
def auto_model(session: str, tested: int) -> Model:
    return train(split(session, tested)[0])


def auto(session: str, tested: int, new_day: bool = False, recentre: bool = False) -> LabelArray:
    run, model = split(session, tested)[1], auto_model(session, tested)
    test, rest_30_s = (
        on_day(each, new_day, tested) for each in (run.recording, half_minute_of_rest(session))
    )
    return commands(recentred(model, rest_30_s) if recentre else model, test, judged(run)[0])


def ours(session: str, tested: int, **given: Any) -> LabelArray:
    """One fit and no scoring, which would take six times as long."""
    (training, test), options = split(session, tested), TrainingOptions(**given)
    data, recipe = build_dataset(training, options), options.recipe
    own = {"features": data.spec, "channels": data.channels, "setting": recipe.votes}
    info = replace(auto_model(next(iter(sessions())), 0).info, **own)
    estimator = fitted(examples_for(data, NOTHING, options), options, data)
    return commands(Model(info, estimator, rest_level(data)), test.recording, judged(test)[0])


def peer(pipeline: Any, session: str, tested: int) -> LabelArray:
    def last_seconds(run: Run) -> FloatArray:
        layout = run.recording.layout
        sections = butter(4, (8, 30), "bandpass", fs=layout.rate, output="sos")
        signal = sosfilt(sections, run.recording.signal[layout.rows(motor_area(layout.eeg))])
        return np.stack([signal[:, at - round(layout.rate) : at] for at in judged(run)[0]])

    training, test = split(session, tested)
    labels = np.concatenate([judged(run)[1] for run in training])
    model = clone(pipeline).fit(np.concatenate([*map(last_seconds, training)]), labels)
    return model.predict(last_seconds(test))


CSP_LDA = make_pipeline(
    mne.decoding.CSP(6, reg=0.01), LinearDiscriminantAnalysis(solver="lsqr", shrinkage="auto")
)
TUNED_TANGENT = make_pipeline(
    Covariances("oas"),
    TangentSpace(),
    LogisticRegression(C=0.1, class_weight="balanced", max_iter=500),
)
CONTENDERS: dict[str, Contender] = {
    "`auto`": auto,
    "pyRiemann tangent space, tuned": partial(peer, TUNED_TANGENT),
    "MNE CSP + LDA": partial(peer, CSP_LDA),
    **{f"`{name}`": partial(ours, method=name) for name in list(METHODS["steer"])[1:]},
    "`clustering-ensemble`, as published": partial(
        ours,
        method="clustering-ensemble",
        channels=("C3", "C1", "C2", "C4"),
        settings={"clusters": 1, "smallest_leaf": 1},
    ),
    "`auto`, 8 electrodes": partial(
        ours, channels=("C3", "Cz", "C4", "FC3", "FC4", "CP3", "CP4", "CPz")
    ),
    "`auto`, 3 electrodes": partial(ours, channels=("C3", "Cz", "C4")),
    "`auto`, re-centred": partial(auto, recentre=True),
    "`auto`, a made-up new day": partial(auto, new_day=True),
    "`auto`, a made-up new day, re-centred": partial(auto, new_day=True, recentre=True),
}


def figures(contender: Contender, session: str) -> Sequence[float]:
    runs = sessions()[session]
    truth = np.concatenate([judged(run)[1] for run in runs])
    given = np.concatenate([contender(session, tested) for tested in range(len(runs))])
    return balanced_accuracy_score(truth, given), float(np.mean(given[truth == "rest"] != "rest"))


def more_of_auto(session: str, tested: int) -> Sequence[float]:
    """What `train` said; moves in an idle minute; and the last 20 s of left trials joined up."""
    model, run, idle = auto_model(session, tested), split(session, tested)[1], idle_minute(session)
    signal, rate = run.recording.signal, 160
    lefts = [signal[:, c.sample + rate : c.stop] for c in run.cues("steer") if c.label == "left"]
    held = replace(run.recording, signal=np.hstack([each - each[:, :1] for each in lefts * 2]))
    late = np.arange(20 * rate, 40 * rate, rate // 4)
    return (
        model.info.scores.score,
        float(np.mean(commands(model, idle.recording, late + 20 * rate) != "rest")),
        float(np.mean(commands(model, held, late) == "left")),
    )


def main() -> None:
    mne.set_log_level("ERROR")
    header("decoder", "unseen run", "range", "moves at rest")
    for name, contender in CONTENDERS.items():
        key = f"steer {name}".replace("`", "")
        rows = [kept(f"{key} {each}", partial(figures, contender, each)) for each in sessions()]
        scores, restless = 100 * np.transpose(rows)
        line(name, scores.mean(), f"{scores.min():.0f}–{scores.max():.0f}", restless.mean())
    header("`train` said of `auto`", "moves late in an idle minute", "still left after 20 s of it")
    folds = [(session, tested) for session in sessions() for tested in range(3)]
    line(*100 * np.mean([kept(f"steer {f}", partial(more_of_auto, *f)) for f in folds], axis=0))


if __name__ == "__main__":
    with threadpool_limits(1):
        main()
