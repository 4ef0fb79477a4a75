"""One method on one person's recordings: the unit of work that is spread out and kept."""

import hashlib
import statistics
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache
from importlib.metadata import version
from pathlib import Path

import msgspec
import numpy as np
from threadpoolctl import threadpool_limits

from acquisition.arrays import IntArray
from acquisition.clocks import real_time
from acquisition.errors import MuballError
from classifiers.decoding.decoder import Decoder
from classifiers.model import Model
from classifiers.scores import Scores
from classifiers.training.dataset import Dataset
from classifiers.training.folds import neighbours_in
from classifiers.training.options import TrainingOptions
from classifiers.training.trials import Run

_TIMED_DECISIONS = 40


@dataclass(frozen=True)
class Span:
    """Neighbouring trials of one recording, from the start of the first to the end of the last."""

    recording: str
    from_s: float
    to_s: float
    trials: int


@dataclass(frozen=True)
class Outcome:
    """`scores` is None when the method could not be trained, and `problem` then says why."""

    scores: Scores | None
    classes: tuple[str, ...] = ()
    training_s: float = 0.0  # with its scoring
    decision_ms: float = 0.0  # from raw samples to a command
    warnings: tuple[str, ...] = ()
    problem: str = ""
    channels: tuple[str, ...] = ()  # that it read
    folds: tuple[tuple[Span, ...], ...] = ()  # what each one tested


def run_job(runs: Sequence[Run], options: TrainingOptions) -> Outcome:
    """Train and score one method, and time it. A failure is an outcome too."""
    from classifiers.training.fitting import blank_estimator
    from classifiers.training.preparing import build_dataset
    from classifiers.training.trainer import train_on

    try:
        blank_estimator(options)  # loads its libraries, which is no part of training
        began = real_time()
        with threadpool_limits(1):
            data = build_dataset(runs, options)
        model = train_on(data, options)
    except MuballError as error:
        return Outcome(None, problem=str(error))
    info, seconds = model.info, real_time() - began
    return Outcome(
        info.scores,
        info.classes,
        seconds,
        _decision_ms(model, runs[0]),
        info.warnings,
        channels=info.channels,
        folds=tuple(_spans_of(fold, data) for fold in data.folds),
    )


def fingerprint(runs: Sequence[Run]) -> str:
    """A digest that changes with anything in the runs that could change an outcome."""
    digest = hashlib.sha256()
    for run in runs:
        recording = run.recording
        digest.update(np.ascontiguousarray(recording.signal).data)
        marks = recording.events, recording.gaps, recording.marked_bad, recording.warnings
        names = recording.name, recording.folder, recording.task, recording.simulated
        digest.update(msgspec.json.encode((names, recording.layout, marks, run.labels)))
    return digest.hexdigest()


def job_name(runs_fingerprint: str, options: TrainingOptions) -> str:
    """The name under which a job's outcome is kept. Another job or other code gets another."""
    recipe = options.recipe
    chain = (recipe.features, recipe.reference, recipe.estimator, recipe.smoother, recipe.rule)
    facts = msgspec.json.encode((code_digest(), runs_fingerprint, options, chain, recipe.settings))
    return hashlib.sha256(facts).hexdigest()[:32]


@cache
def code_digest() -> str:
    """Of the code that reads and decodes. A clone's changes with every pull, unlike its version."""
    digest, root = hashlib.sha256(version("muball").encode()), Path(__file__).parents[2]
    for pattern in ("acquisition/**/*.py", "classifiers/**/*.py", "classifiers/**/*.npz"):
        for path in sorted(root.glob(pattern)):
            digest.update(path.read_bytes())
    return digest.hexdigest()


def _spans_of(fold: IntArray, data: Dataset) -> tuple[Span, ...]:
    return tuple(
        Span(
            data.runs[data.trials[group[0]].run].recording.name,
            round(float(data.trials[group[0]].start), 3),
            round(float(data.trials[group[-1]].stop), 3),
            len(group),
        )
        for group in neighbours_in(data, fold)
    )


def _decision_ms(model: Model, run: Run) -> float:
    recording, spec = run.recording, model.info.features
    step = round((spec.step_s or spec.window_s) * recording.layout.rate)
    decoder, seconds = Decoder(model, recording.layout), []
    with threadpool_limits(1):
        for start in range(0, recording.n_samples, step):
            began = real_time()
            decisions = decoder.push(recording.signal[:, start : start + step], [start])
            if decisions:
                seconds.append((real_time() - began) / len(decisions))
            if len(seconds) == _TIMED_DECISIONS:
                break
    return 1000 * statistics.median(seconds)
