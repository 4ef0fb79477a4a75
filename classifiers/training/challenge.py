"""Whether a model that also learns from the newest trials should replace the one in play."""

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np
from threadpoolctl import threadpool_limits

from acquisition.errors import MuballError
from classifiers.features.fingerprints import fingerprint
from classifiers.model import Model
from classifiers.training.contest import Contest
from classifiers.training.dataset import Dataset, tabulate, without_unread_trials
from classifiers.training.options import TrainingOptions
from classifiers.training.repeats import trials_known_to
from classifiers.training.trainer import train
from classifiers.training.trials import Run, Trial, find_trials
from classifiers.training.validation import decode_trials, gather_predictions

HELD_BACK_ROUNDS = 2  # a round has one trial of each class


def challenge(holder: Model, runs: Sequence[Run], options: TrainingOptions) -> Contest | None:
    """Train on all but the last trials of `runs`, and test both models on those.

    None if there is too little for that yet. A challenger must have learnt from more trials than
    the holder did, since so small a test would often prefer a model that knows less.
    """
    info = holder.info
    trials = [t for t in find_trials(runs, info.task, []) if t.label in info.classes]
    count = HELD_BACK_ROUNDS * len(info.classes)
    taught, held_back = trials[:-count], trials[-count:]
    if len(taught) <= (sum(info.scores.trials) if info.scores.own_test else 0):
        return None
    try:
        challenger = train(_up_to(taught[-1], runs), options)
    except MuballError:  # it says what is lacking, which more play will bring
        return None
    if (challenger.info.classes, challenger.info.channels) != (info.classes, info.channels):
        return None
    with threadpool_limits(1):
        marks = [fingerprint(run.recording, info.channels) for run in runs]
        seen = {
            t for model in (holder, challenger) for t in trials_known_to(model, held_back, marks)
        }
        unseen = [trial for trial in held_back if trial not in seen]
        if len({trial.label for trial in unseen}) < 2:
            return None
        tests = [
            (
                model,
                without_unread_trials(tabulate(runs, model.info.features, info.channels, unseen)),
            )
            for model in (challenger, holder)
        ]
        if not all(data.trials for _, data in tests):
            return None
        return Contest(challenger, _right(*tests[0]), _right(*tests[1]), len(unseen))


def _up_to(trial: Trial, runs: Sequence[Run]) -> list[Run]:
    """The runs, ending where `trial` ends."""
    last = runs[trial.run].recording
    stop = math.ceil(trial.stop * last.layout.rate)
    events = tuple(event for event in last.events if event.sample < stop)
    cut = replace(last, signal=last.signal[:, :stop], events=events)
    return [*runs[: trial.run], replace(runs[trial.run], recording=cut)]


def _right(model: Model, data: Dataset) -> float:
    """How often the class asked for was the likeliest, with each class counting the same."""
    stretches = decode_trials(model, data, np.arange(len(data.trials)))
    predictions = gather_predictions(data, model.info.rule, stretches, model.info.setting)
    predictions = replace(predictions, classes=model.info.classes)
    settled = predictions.joined("settled")
    asked = np.array(data.classes)[predictions.joined("target")[settled]]
    decided = np.array(model.info.classes)[predictions.probabilities()[settled].argmax(axis=1)]
    return float(np.mean([np.mean(decided[asked == name] == name) for name in np.unique(asked)]))
