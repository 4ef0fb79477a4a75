"""`muball.Classifier` beside pyRiemann and MNE, cross-validated on whole trials. Resumable.

Each epoch runs from 0.5 to 4 s after its cue, filtered at 8-32 Hz as MOABB does. Each peer is tried
with several settings, and is given the one that does best on the very people who are scored.
"""

from collections.abc import Sequence
from functools import partial
from typing import Any

import cohort
import numpy as np
from intervals import mean_and_interval
from peers import CSP, PIPELINES, TANGENT
from real_eeg import header, kept, line, on_day, print_tables
from scipy.signal import butter, sosfiltfilt
from sklearn.base import clone
from sklearn.metrics import balanced_accuracy_score
from sklearn.model_selection import StratifiedKFold

import muball
from acquisition.arrays import FloatArray, LabelArray
from acquisition.recording import Recording

_BAND_HZ, _EPOCH_S = (8, 32), (0.5, 4.0)
_PEER_SETTINGS = {
    TANGENT: [{"logisticregression__C": strength} for strength in (0.01, 0.1, 1, 10)],
    CSP: [{"csp__n_components": count} for count in (2, 4, 6, 8)],
}
_OURS = {
    "`auto`": {},
    "`auto`, with the classes only numbered": {"labels": "numbered"},
    "`auto + smote`": {"augment": "smote"},
    "`clustering-ensemble`": {"method": "clustering-ensemble"},
}
# The people, their electrodes, and the two classes.
_DESIGNS = {
    "left against right, 21 electrodes": (cohort.TESTED, "lab", ("left", "right")),
    "the same, a Cyton's eight": (cohort.TESTED, "cyton-motor", ("left", "right")),
    "`grasp` against rest": (cohort.GRASPERS, "", ("rest", "right")),
}


def epochs_of(runs: Sequence[Recording], classes: Sequence[str]) -> tuple[FloatArray, LabelArray]:
    """(trials, channels, samples) in µV, and the class of each."""
    rate = runs[0].layout.rate
    start, stop = (round(seconds * rate) for seconds in _EPOCH_S)
    epochs, labels = [], []
    for run in runs:
        signal = sosfiltfilt(butter(4, _BAND_HZ, "bandpass", fs=rate, output="sos"), run.signal)
        for cue in run.events:
            if cue.label in classes and cue.sample + stop <= run.n_samples:
                epochs.append(signal[:, cue.sample + start : cue.sample + stop])
                labels.append(cue.label)
    return np.array(epochs), np.array(labels)


def cross_validated(
    person: str, headset: str, classes: Sequence[str], name: str, settings: dict[str, Any]
) -> float:
    """Balanced accuracy in percent, over five folds that each hold neighbours in time."""
    runs = _runs_of(person, headset)
    X, y = epochs_of(runs, classes)
    if name in PIPELINES:
        classifier = clone(PIPELINES[name]).set_params(**settings)
    else:
        if settings.get("labels") == "numbered":
            y, settings = np.unique(y, return_inverse=True)[1], {}
        classifier = muball.Classifier(runs[0].layout.channels, runs[0].layout.rate, **settings)
    decided = np.empty_like(y)
    for taught, tested in StratifiedKFold(5).split(X, y):
        decided[tested] = clone(classifier).fit(X[taught], y[taught]).predict(X[tested])
    return 100 * balanced_accuracy_score(y, decided)


def on_a_new_day(person: str, recentre: bool, new_day: bool) -> float:
    """Balanced accuracy on the last run, after training on the first two."""
    *taught, tested = _runs_of(person, "cyton-motor")
    layout, hands = tested.layout, ("left", "right")
    classifier = muball.Classifier(layout.channels, layout.rate, recentre=recentre)
    X, y = epochs_of([on_day(tested, new_day, seed=int(person[1:]))], hands)
    return 100 * balanced_accuracy_score(y, classifier.fit(*epochs_of(taught, hands)).predict(X))


def accuracy() -> None:
    header("classifier", *_DESIGNS)
    tried = {name: [settings] for name, settings in _OURS.items()} | _PEER_SETTINGS
    scores = {}
    for name, choices in tried.items():
        scores[name] = [
            max((_scores_of(design, name, each) for each in choices), key=np.mean)
            for design in _DESIGNS.values()
        ]
        line(name, *map(np.mean, scores[name]))
    for peer in _PEER_SETTINGS:
        leads = (ours - theirs for ours, theirs in zip(scores["`auto`"], scores[peer], strict=True))
        line(f"`auto`'s lead over {peer}", *map(mean_and_interval, leads))


def days() -> None:
    header("`recentre`", "the same day", "a made-up day")
    for recentre in (False, True):
        means = (
            np.mean([on_a_new_day(person, recentre, new_day) for person in cohort.TESTED])
            for new_day in (False, True)
        )
        line(str(recentre), *means)


def _runs_of(person: str, headset: str) -> list[Recording]:
    if headset:
        return cohort.physionet_runs(person, cohort.HEADSETS[headset])
    return cohort.grasp_runs(person)


def _scores_of(design: tuple[Any, ...], name: str, settings: dict[str, Any]) -> FloatArray:
    people, headset, classes = design
    key = " ".join(map(str, ["epochs", headset, name.replace("`", ""), *settings.values()]))
    score = partial(cross_validated, headset=headset, classes=classes, name=name, settings=settings)
    return np.array([kept(f"{key} {person}", partial(score, person)) for person in people])


if __name__ == "__main__":
    print_tables({"accuracy": accuracy, "days": days})
