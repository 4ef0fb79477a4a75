"""Leaving out signal seen before. Tested on a copy of its training, any model looks good."""

from collections.abc import Sequence

from acquisition.arrays import FloatArray
from acquisition.recording import Recording
from classifiers.features.fingerprints import Repeat, find_repeats, fingerprint
from classifiers.model import Model
from classifiers.training.trials import Run, Trial


def without_repeats(
    runs: Sequence[Run], trials: Sequence[Trial], marks: Sequence[FloatArray], warnings: list[str]
) -> list[Trial]:
    """The trials whose signal did not come earlier too. `marks` holds each run's fingerprint."""
    kept = list(trials)
    for repeat in find_repeats(marks):
        if repeated := trials_in(repeat, repeat.copy, kept):
            kept = [trial for trial in kept if trial not in repeated]
            original, copy = runs[repeat.original].recording, runs[repeat.copy].recording
            whose = "its own" if repeat.original == repeat.copy else original.name
            warnings.append(
                f"{copy.name} repeats signal of {whose}, so {len(repeated)} of its trials were "
                "left out."
            )
    return kept


def trials_known_to(
    model: Model, trials: Sequence[Trial], fingerprints: Sequence[FloatArray]
) -> set[Trial]:
    """The trials that touch signal which the model learnt from, given each run's fingerprint."""
    known: set[Trial] = set()
    for repeat in _repeats_of_training(model, fingerprints):
        known |= trials_in(repeat, repeat.copy - len(model.fingerprints), trials)
    return known


def is_known_to(model: Model, recording: Recording) -> bool:
    """Whether the model learnt from some of this signal. It filters it all, so it takes a while."""
    return bool(_repeats_of_training(model, [fingerprint(recording, model.info.channels)]))


def trials_in(repeat: Repeat, run: int, trials: Sequence[Trial]) -> set[Trial]:
    """The trials of run number `run` that touch the repeat's spans."""
    return {
        trial
        for trial in trials
        if trial.run == run
        and any(trial.start < stop and trial.stop > start for start, stop in repeat.spans)
    }


def _repeats_of_training(model: Model, fingerprints: Sequence[FloatArray]) -> list[Repeat]:
    repeats = find_repeats([*model.fingerprints, *fingerprints])
    return [each for each in repeats if each.original < len(model.fingerprints) <= each.copy]
