"""Recordings in, a scored model out."""

from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import replace

import numpy as np
from sklearn.base import clone
from threadpoolctl import threadpool_limits

from acquisition.arrays import FloatArray, IntArray, LabelArray
from acquisition.errors import MuballError, listing
from classifiers.decoding.decider import Decider
from classifiers.estimators.plain import SYNTHETIC, PlainEstimator
from classifiers.methods import AUGMENTERS, METHODS, make_estimator
from classifiers.model import Model, ModelInfo
from classifiers.training.dataset import Dataset, build_dataset
from classifiers.training.folds import clear_of, contiguous_folds
from classifiers.training.options import TrainingOptions
from classifiers.training.scoring import score_trials
from classifiers.training.trials import Run, Trial

Progress = Callable[[float, str], None]
"""Told the share of the work that is done, and what is happening now."""

_TRAINING_STEP_S = 0.2  # windows closer than this add time but no information
_FEWEST_WINDOWS = 6  # of a class in a fold; SMOTE needs five neighbours


def train(
    runs: Sequence[Run],
    options: TrainingOptions | None = None,
    progress: Progress = lambda done, doing: None,
) -> Model:
    """Score the method on held-out trials through the live decoder, then fit it to them all."""
    options = options or TrainingOptions()
    method = METHODS[options.method]
    votes = options.votes or method.votes
    blank = _blank_estimator(options)

    # On matrices this small, more threads only get in each other's way.
    with threadpool_limits(1):
        progress(0.07, "Filtering the signal")
        data = build_dataset(runs, method, options.channels)
        folds = contiguous_folds(data.trials)
        shares: dict[Trial, FloatArray] = {}
        for number, tested in enumerate(folds, start=1):
            progress(
                number / (len(folds) + 2), f"Testing on unseen trials, {number} of {len(folds)}"
            )
            shares |= _command_shares(_fitted(blank, data, tested, options), data, tested, votes)
        progress(1 - 1 / (len(folds) + 2), "Training on every trial")
        estimator = _fitted(blank, data, [], options)

    targets = np.array([data.classes.index(trial.label) for trial in shares])
    scores = score_trials(np.array(list(shares.values())), targets)
    info = ModelInfo(
        task=options.task,
        method=options.method,
        augment=options.augment,
        estimator=method.estimator,
        features=method.features,
        votes=votes,
        classes=data.classes,
        channels=data.channels,
        rate=data.runs[0].recording.layout.rate,
        labels={label: name for run in data.runs for label, name in run.labels.items()},
        recordings=tuple(run.recording.name for run in data.runs),
        simulated=any(run.recording.simulated for run in data.runs),
        scores=replace(scores, fair_test=data.is_fair_test),
        warnings=data.warnings,
    )
    return Model(info, estimator)


def _blank_estimator(options: TrainingOptions) -> PlainEstimator:
    estimator = make_estimator(METHODS[options.method].estimator, {})
    known = estimator.get_params()
    if unknown := sorted(set(options.settings) - set(known)):
        raise MuballError(
            f"The method {options.method} has no setting {unknown[0]}; "
            "leave it out, or choose the method it belongs to."
        )
    seed = {"random_state": options.seed} if "random_state" in known else {}
    return estimator.set_params(**options.settings, **seed)


def _fitted(
    blank: PlainEstimator, data: Dataset, tested: Sequence[Trial], options: TrainingOptions
) -> PlainEstimator:
    """Everything that learns from data does so in here, away from the `tested` trials."""
    X, y, trials = _training_windows(data, tested, options)
    counts = Counter(y.tolist())
    if scarce := [name for name in data.classes if counts[name] < _FEWEST_WINDOWS]:
        raise MuballError(
            f"Too little clean signal of {listing(scarce)} is left to train on once trials are "
            "set aside for testing; record more trials."
        )
    if build := AUGMENTERS[options.augment].build:
        # imbalanced-learn puts the made-up rows after the real ones.
        rows, y = build(options.seed).fit_resample(X.reshape(len(X), -1), y)
        X = rows.reshape(-1, *X.shape[1:])
        trials = np.pad(trials, (0, len(X) - len(trials)), constant_values=SYNTHETIC)
    return clone(blank).fit(X, y, trials)


def _training_windows(
    data: Dataset, tested: Sequence[Trial], options: TrainingOptions
) -> tuple[FloatArray, LabelArray, IntArray]:
    spec = METHODS[options.method].features
    stride = max(1, round(_TRAINING_STEP_S / spec.step_s))
    allowed = [
        clear_of(tested, run, times, spec.window_s) & ~data.features[run].failed.any(axis=1)
        for run, times in enumerate(data.times)
    ]
    parts = []
    for trial in data.trials:
        rows = data.rows(trial)
        parts.append(data.features[trial.run].values[rows[allowed[trial.run][rows]][::stride]])
    numbers = np.repeat(np.arange(len(parts)), [len(part) for part in parts])
    return np.concatenate(parts), np.array([trial.label for trial in data.trials])[numbers], numbers


def _command_shares(
    estimator: PlainEstimator, data: Dataset, tested: Sequence[Trial], votes: int
) -> dict[Trial, FloatArray]:
    """For each tested trial, the part of its time in which the game would get each command."""
    shares = {}
    for trial in tested:
        rows = data.rows(trial)
        # Start early enough that the vote is as full as it would be in a game.
        lead_in = data.features[trial.run][max(0, rows[0] - votes + 1) : rows[-1] + 1]
        decisions = Decider(estimator, data.classes, data.channels, votes).decide(lead_in)
        commands = Counter(decision.command for decision in decisions[-len(rows) :])
        shares[trial] = np.array([commands[name] for name in data.classes]) / len(rows)
    return shares
