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

from acquisition.clocks import real_time
from acquisition.errors import MuballError
from classifiers.decoding.decoder import Decoder
from classifiers.model import Model
from classifiers.scores import Scores
from classifiers.training.options import TrainingOptions
from classifiers.training.trials import Run

_TIMED_DECISIONS = 40


@dataclass(frozen=True)
class Outcome:
    """`scores` is None when the method could not be trained, and `problem` then says why."""

    scores: Scores | None
    classes: tuple[str, ...] = ()
    training_s: float = 0.0  # with its scoring
    decision_ms: float = 0.0  # from raw samples to a command
    warnings: tuple[str, ...] = ()
    problem: str = ""


def run_job(runs: Sequence[Run], options: TrainingOptions) -> Outcome:
    """Train and score one method, and time it. A failure is an outcome too."""
    from classifiers.training.fitting import blank_estimator
    from classifiers.training.trainer import train

    try:
        blank_estimator(options)  # loads its libraries, which is no part of training
        began = real_time()
        model = train(runs, options)
    except MuballError as error:
        return Outcome(None, problem=str(error))
    info, seconds = model.info, real_time() - began
    return Outcome(info.scores, info.classes, seconds, _decision_ms(model, runs[0]), info.warnings)


def fingerprint(runs: Sequence[Run]) -> str:
    """A digest that changes with anything in the runs that could change an outcome."""
    digest = hashlib.sha256()
    for run in runs:
        recording = run.recording
        digest.update(np.ascontiguousarray(recording.signal).data)
        marks = recording.events, recording.gaps, recording.marked_bad, recording.warnings
        digest.update(msgspec.json.encode((recording.name, recording.layout, marks, run.labels)))
    return digest.hexdigest()


def job_name(runs_fingerprint: str, options: TrainingOptions) -> str:
    """The name under which a job's outcome is kept. Another job or other code gets another."""
    recipe = options.recipe
    chain = (recipe.features, recipe.reference, recipe.estimator, recipe.smoother, recipe.rule)
    facts = msgspec.json.encode((_code_digest(), runs_fingerprint, options, chain, recipe.settings))
    return hashlib.sha256(facts).hexdigest()[:32]


@cache
def _code_digest() -> str:
    """A clone's code changes with every pull, and its version does not."""
    digest, root = hashlib.sha256(version("muball").encode()), Path(__file__).parents[2]
    for pattern in ("acquisition/*.py", "classifiers/**/*.py", "classifiers/**/*.npz"):
        for path in sorted(root.glob(pattern)):
            digest.update(path.read_bytes())
    return digest.hexdigest()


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
