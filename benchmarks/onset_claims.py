"""The claims of Al Moubayed et al. and of Cheng et al., on the cohort. Resumable.

Name some of the `TABLES` on the command line to get only those.
"""

from dataclasses import replace
from functools import cache, partial
from unittest.mock import patch

import numpy as np
from cohort import (
    GRASPERS,
    LENDERS,
    TESTED,
    as_self_paced,
    grasp_runs,
    physionet_runs,
    unscored_model,
)
from intervals import mean_and_interval
from real_eeg import header, kept, line, print_tables, trials_of
from sklearn.metrics import roc_auc_score

from acquisition.arrays import BoolArray, FloatArray
from acquisition.labels import GO, MOVE
from classifiers.decoding.decoder import Decoder
from classifiers.estimators.plain import PlainEstimator
from classifiers.methods import METHODS
from classifiers.model import Reference
from classifiers.scoring.switching import HIT_WINDOW_S, true_false_difference
from classifiers.training.dataset import Dataset, tabulate
from classifiers.training.fitting import NOTHING, examples_for, fitted
from classifiers.training.options import JOINT_MIXES, TrainingOptions
from classifiers.training.recentring import levelled
from classifiers.training.selection import window_kinds
from classifiers.training.trials import Run, find_trials

CENTRAL = ("C3", "C1", "Cz", "C2", "C4")
MIXES = [name for name, mix in JOINT_MIXES.items() if mix]

_STEP_S = 0.4  # between the windows of the pooled studies, which need no live decoder
_POOLED_PASSES = 4

switch = partial(TrainingOptions, task="switch")


def few_movements(person: str, options: TrainingOptions, count: int) -> list[float]:
    """TF, hits in percent, false firings a minute, and the AUC of single windows.

    It trains on the first run's first `count` grasps and all its rest, and decodes the later runs.
    """
    first, *later = map(as_self_paced, grasp_runs(person))
    dropped = [cue for cue in first.events if cue.label == MOVE][count:]
    events = tuple(cue for cue in first.events if cue not in dropped)
    model = unscored_model([replace(first, events=events)], options)
    hits = false = movements = 0
    aucs = []
    for run in later:
        decisions, rate = Decoder(model, run.layout).push(run.signal), run.layout.rate
        onsets = np.array([cue.sample for cue in run.events if cue.label == MOVE])
        since = (np.array([each.sample for each in decisions])[:, None] - onsets) / rate
        fired = np.array([each.command == GO for each in decisions])
        caught = int(((since[fired] > 0) & (since[fired] <= HIT_WINDOW_S)).any(axis=0).sum())
        hits, false, movements = (
            hits + caught,
            false + fired.sum() - caught,
            movements + len(onsets),
        )
        moving = ((since >= 1) & (since < 4)).any(axis=1)
        aucs.append(roc_auc_score(moving, [each.probabilities[MOVE] for each in decisions]))
    minutes = sum(run.seconds for run in later) / 60
    difference = true_false_difference(float(hits), float(false), movements)
    return [100 * difference, 100 * hits / movements, false / minutes, 100 * float(np.mean(aucs))]


def oversampling_table() -> None:
    """Whether oversampling helps a switch, after all 20 grasps of a run and after only six."""
    header("grasps", "method", "TF", "its gain", "hits", "false a minute", "AUC", "its gain")
    for count, method in ((20, "lda"), (6, "lda"), (20, "published-lda")):
        results = []
        for augment in ("none", "smote", "gmmn"):
            options = switch(method=method, augment=augment)
            study, name = partial(few_movements, options=options, count=count), options.title
            rows = [kept(f"onsets {name} {count} {who}", partial(study, who)) for who in GRASPERS]
            results.append(np.array(rows))
            tf, hits, false, auc = results[-1].mean(axis=0)
            gains = (results[-1] - results[0]).T
            cells = [mean_and_interval(gain) if gain.any() else "" for gain in gains]
            line(str(count), f"`{name}`", tf, cells[0], hits, false, auc, cells[3])


@cache
def central_runs(person: str) -> list[Run]:
    """A person's three runs, at the five electrodes that these methods read."""
    return [Run(run, person=person) for run in physionet_runs(person, CENTRAL)]


@cache
def windows(people: tuple[str, ...], method: str) -> Dataset:
    """These people's windows, as the method reads them."""
    runs, recipe = (
        [run for who in people for run in central_runs(who)],
        switch(method=method).recipe,
    )
    spec = replace(recipe.features, step_s=_STEP_S)
    return tabulate(runs, spec, recipe.electrodes(CENTRAL), find_trials(runs, "switch", []))


@cache
def from_lenders(method: str, augment: str, joint: str) -> tuple[PlainEstimator, FloatArray]:
    """An estimator fitted to all the lenders at one level of rest, and that level."""
    settings = {"epochs": _POOLED_PASSES} if method == "cnn-fc" else {}
    options = switch(method=method, augment=augment, joint=joint, settings=settings)
    data = levelled(windows(tuple(LENDERS), method))
    return fitted(examples_for(data, NOTHING, options), options, data), _rest_level(
        data, data.whole
    )


def _rest_level(data: Dataset, rows: BoolArray) -> FloatArray:
    return data.spec.kind.level(data.values[rows & window_kinds(data)[0]])


def third_run(person: str, options: TrainingOptions, pooled: bool) -> list[float]:
    """Balanced accuracy, sensitivity, specificity and AUC on the windows of a person's third run.

    A `pooled` estimator has seen nothing of the person but the level of their first run's rests.
    """
    data = windows((person,), options.method)
    values = data.values
    if pooled:
        estimator, level = from_lenders(options.method, options.augment, options.joint)
        own_level = _rest_level(data, data.whole & (data.run == 0))
        values = data.spec.kind.relevelling(own_level, level)(values)
    else:
        estimator = fitted(examples_for(data, trials_of(data, [2]), options), options, data)
    column = estimator.classes_.tolist().index(MOVE)
    background, transitional, pure = (
        estimator.predict_proba(values[kind & data.whole & (data.run == 2)])[:, column]
        for kind in window_kinds(data)
    )
    sensitivity = (np.mean(transitional > 0.5) + np.mean(pure > 0.5)) / 2
    specificity = np.mean(background <= 0.5)
    chances = np.concatenate([background, transitional, pure])
    auc = roc_auc_score(np.arange(len(chances)) >= len(background), chances)
    shares = (sensitivity + specificity) / 2, sensitivity, specificity, auc
    return [100 * float(share) for share in shares]


def compare(title: str, contenders: list[TrainingOptions], pooled: bool) -> None:
    """A row for each contender, with its gain in AUC on the first."""
    results = []
    for options in contenders:
        study = partial(third_run, options=options, pooled=pooled)
        name = f"third {options.title} {pooled}"
        # The papers judge single windows, with no reference that follows the signal.
        bare = {options.method: replace(options.recipe, reference=Reference("fixed"))}
        with patch.dict(METHODS["switch"], bare):
            results.append(np.array([kept(f"{name} {who}", partial(study, who)) for who in TESTED]))
        aucs, gains = results[-1][:, -1], (results[-1] - results[0])[:, -1]
        gain = mean_and_interval(gains) if gains.any() else ""
        accuracies = results[-1].mean(axis=0)[:-1]
        line(title, f"`{options.title}`", *accuracies, mean_and_interval(aucs), gain)


_COLUMNS = ("learnt from", "method", "accuracy", "sensitivity", "specificity", "AUC", "its gain")


def other_people_table() -> None:
    """Whether a GMMN of other people gives a model that needs no calibration."""
    header(*_COLUMNS)
    contenders = [switch(method="published-lda", augment=augment) for augment in ("none", "gmmn")]
    compare("45 others", contenders, pooled=True)
    compare("own two runs", [*contenders, switch(method="sffs-lda")], pooled=False)


def joint_table() -> None:
    """Whether joint training helps, and whether `cnn-fc` beats `csp-svm`."""
    header(*_COLUMNS)
    svms = [switch(method="csp-svm", joint=mix) for mix in MIXES]
    networks = [switch(method="cnn-fc", joint=mix) for mix in MIXES[:3]]
    compare("own two runs", [*svms, networks[2]], pooled=False)
    compare("45 others", [*svms[:3], *networks], pooled=True)


TABLES = {"oversampling": oversampling_table, "others": other_people_table, "joint": joint_table}

if __name__ == "__main__":
    print_tables(TABLES)
