"""Recordings in, a scored model out: trials, electrodes, windows, folds, fit and score."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
from threadpoolctl import threadpool_limits

from acquisition.errors import MuballError
from acquisition.labels import LOOK, LOOK_SIGNIFICANCE
from acquisition.recording import Recording
from classifiers.model import Model
from classifiers.progress import Progress, Watcher
from classifiers.scores import Scores
from classifiers.scoring.predictions import Predictions
from classifiers.tasks import TASKS
from classifiers.training.damping import measure_damping
from classifiers.training.dataset import Dataset
from classifiers.training.fits import Fits
from classifiers.training.fitting import blank_estimator
from classifiers.training.generated import generated_view
from classifiers.training.options import TrainingOptions
from classifiers.training.preparing import build_dataset
from classifiers.training.recentring import levelled, recentred
from classifiers.training.reliance import measure_reliance, reliance_warnings
from classifiers.training.trials import Run
from classifiers.training.unscored import refit
from classifiers.training.validation import decode_trials, gather_predictions, score_predictions


def train(
    runs: Sequence[Run],
    options: TrainingOptions | None = None,
    progress: Progress = lambda done, doing: None,
    watch: Watcher = lambda losses: None,
    *,
    newcomer: Recording | None = None,
) -> Model:
    """Score the method on held-out trials through the live decoder, then fit it to them all.

    With `newcomer`, a recording of someone at rest, the runs are other people's. Each is brought
    to one level, and the model to the newcomer's. With no runs at all, the newcomer gets the
    starter model, which has no score.
    """
    options = options or TrainingOptions()
    blank_estimator(options)  # refuses a wrong setting before any work is done
    if newcomer and not runs:
        return refit([], options, newcomer=newcomer)
    if not runs:
        raise MuballError("There is nothing to learn from; give a calibration, or 30 s of rest.")
    if options.frequencies:
        raise MuballError(
            "A calibration’s labels already name its lights; give frequencies only for a model "
            "from 30 s of rest alone."
        )
    # 1 to 4. Trials, electrodes, windows and folds.
    progress(0.05, "Filtering the signal")
    # On matrices this small, more threads only get in each other's way.
    with threadpool_limits(1):
        data = build_dataset(runs, options, newcomer)
    return train_on(data, options, progress, watch, newcomer)


def train_on(
    data: Dataset,
    options: TrainingOptions,
    progress: Progress = lambda done, doing: None,
    watch: Watcher = lambda losses: None,
    newcomer: Recording | None = None,
) -> Model:
    """The steps of `train` that learn, for whoever needs to know the dataset too."""
    with threadpool_limits(1):
        if newcomer and not options.recipe.reference.follows:
            data = levelled(data)

        # 5. Fit: once without each fold, to test on it, and then on every trial.
        fits = Fits(data, options, progress, watch)
        predictions = _held_out_predictions(fits)
        model = fits.without()

        # 6. Score the held-out predictions, and see what they went with.
        scores = score_predictions(predictions, data, options.task)
        scores = replace(_allowing_for_looks(scores, data.runs), own_test=newcomer is None)
        task = TASKS[options.task]
        reliance = measure_reliance(data, predictions) if task.is_motor else {}
        of_others = task.wording.uncalibrated if newcomer else ()
        info = replace(
            model.info,
            scores=scores,
            reliance=reliance,
            damping=measure_damping(data) if reliance and not newcomer else {},
            warnings=(*data.warnings, *fits.warnings(), *reliance_warnings(reliance), *of_others),
            plain_score=None if options.augment == "none" else _plain_score(data, options),
            generated=generated_view(fits.examples, data, fits.teaching),
            picture_s=None if data.spec.step_s else _picture_seconds(data),
        )
    model = replace(model, info=info)
    return recentred(model, newcomer) if newcomer else model


def _held_out_predictions(fits: Fits) -> Predictions:
    """Each fold, as decoded by the model that has seen nothing of it, at that model's setting."""
    data, stretches, settings = fits.data, [], []
    for number, fold in enumerate(data.folds):
        model = fits.without(number)
        own = decode_trials(model, data, fold)
        stretches += own
        settings += [model.info.setting] * len(own)
    return replace(gather_predictions(data, model.info.rule, stretches, 1), settings=settings)


def _plain_score(data: Dataset, options: TrainingOptions) -> float:
    """The same method's score on the same folds, to show whether made-up signal helped."""
    predictions = _held_out_predictions(Fits(data, replace(options, augment="none")))
    return score_predictions(predictions, data, options.task).score


def _allowing_for_looks(scores: Scores, runs: Sequence[Run]) -> Scores:
    """Each look at the score during a calibration gave luck another chance, so each raises p."""
    looks = [event for run in runs for event in run.recording.events if event.label == LOOK]
    return replace(scores, p_value=min(1.0, scores.p_value + len(looks) * LOOK_SIGNIFICANCE))


def _picture_seconds(data: Dataset) -> float:
    """The usual time from one picture to the next."""
    return max(0.01, float(np.median(np.diff(data.time)[np.diff(data.run) == 0])))
