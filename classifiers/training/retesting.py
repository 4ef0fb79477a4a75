"""Scoring a finished model on recordings that it has never seen."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from itertools import compress, takewhile

import numpy as np
from threadpoolctl import threadpool_limits

from acquisition.arrays import FloatArray
from acquisition.errors import MuballError, listing
from classifiers.features.extractor import failed_in
from classifiers.features.fingerprints import fingerprint
from classifiers.model import Model, ModelInfo
from classifiers.training.dataset import Dataset, tabulate, without_unread_trials
from classifiers.training.recentring import level_warnings
from classifiers.training.repeats import trials_known_to, without_repeats
from classifiers.training.trials import Run, Trial, find_trials, require_enough
from classifiers.training.validation import decode_trials, gather_predictions, score_predictions

_TESTED_ON = "The score is from a test on"


def retested(model: Model, runs: Sequence[Run]) -> Model:
    """The same model, with the scores that it earns on `runs`."""
    info, names = model.info, [run.recording.name for run in runs]
    runs = [replace(run, labels={**info.labels, **run.labels}) for run in runs]
    warnings = [warning for run in runs for warning in run.recording.warnings]
    warnings += [warning for run in runs for warning in level_warnings(model, run.recording)]
    trials = [t for t in find_trials(runs, info.task, warnings) if t.label in info.classes]
    _require_classes(info, trials)
    with threadpool_limits(1):
        fingerprints = [fingerprint(run.recording, info.channels) for run in runs]
        trials = _unseen(model, names, trials, fingerprints, warnings)
        trials = without_repeats(runs, trials, fingerprints, warnings)
        data = tabulate(runs, info.features, info.channels, trials)
        _require_working_electrodes(data)
        data = without_unread_trials(data)
        require_enough(data.trials, runs, info.task)
        _require_classes(info, data.trials)
        stretches = decode_trials(model, data, np.arange(len(data.trials)))
        scores = score_predictions(
            gather_predictions(data, info.rule, stretches, info.setting), data, info.task
        )
    simulated = info.simulated or any(run.recording.simulated for run in runs)
    # The warnings of its training still hold. Those of an earlier test go with that test's score.
    of_training = takewhile(lambda warning: not warning.startswith(_TESTED_ON), info.warnings)
    notes = (*of_training, f"{_TESTED_ON} {listing(names)}.", *warnings, *data.warnings)
    info = replace(info, scores=scores, plain_score=None, warnings=notes, simulated=simulated)
    # How the electrodes sat in training says nothing of the day of this test.
    return replace(model, info=replace(info, damping={}))


def _require_classes(info: ModelInfo, trials: Sequence[Trial]) -> None:
    present = {trial.label for trial in trials}
    if missing := [name for name in info.classes if name not in present]:
        raise MuballError(
            f"There are no trials of {listing(missing)} to test; use a calibration of all the "
            f"model's classes ({', '.join(info.classes)})."
        )


def _require_working_electrodes(data: Dataset) -> None:
    failed = failed_in(data.values)[data.settled]
    if dead := list(compress(data.channels, 2 * failed.sum(axis=0) > len(failed))):
        raise MuballError(
            f"The model reads {listing(dead, most=4)}, mostly flat or far too noisy here; test on "
            "another recording, or train a model that reads other electrodes."
        )


def _unseen(
    model: Model,
    names: Sequence[str],
    trials: list[Trial],
    fingerprints: Sequence[FloatArray],
    warnings: list[str],
) -> list[Trial]:
    """The trials that the model did not learn from. A recording with none left is refused."""
    known = trials_known_to(model, trials, fingerprints)
    unseen = [trial for trial in trials if trial not in known]
    for number, count in sorted(Counter(trial.run for trial in known).items()):
        name = names[number]
        if all(trial.run != number for trial in unseen):
            raise MuballError(f"The model was trained on {name}; test it on a newer recording.")
        warnings.append(f"The model was trained on {count} trials of {name}, so they are left out.")
    return unseen
