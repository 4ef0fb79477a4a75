"""Finding the trials in recordings, and refusing those that cannot train a model."""

import math
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field

from acquisition.errors import MuballError, listing
from acquisition.labels import CLASSES, REST, LabelMap, class_cues, class_of, in_class_order
from acquisition.recording import GAP, Recording

REACTION_S = 1.0  # nothing is learnt or judged this soon after a cue
FEWEST_TRIALS = 3
FEWEST_SECONDS = 15.0

_SHORTEST_TRIAL_S = REACTION_S + 0.5
_BRIDGED_S = 0.05


@dataclass(frozen=True, eq=False)
class Run:
    """A recording, and the classes that its own labels stand for."""

    recording: Recording
    labels: LabelMap = field(default_factory=dict)


@dataclass(frozen=True)
class Trial:
    """A span of run number `run`, in seconds from its start, when the player did `label`."""

    run: int
    label: str
    start: float
    stop: float


def find_trials(runs: Sequence[Run], warnings: list[str]) -> list[Trial]:
    """Every trial long enough to use and clear of bad spans, in time order.

    A link that drops a packet every few seconds would leave none, so if most trials are touched,
    those with only a few hundredths of a second missing stay.
    """
    harm: dict[Trial, float] = {}  # seconds of bad signal, infinite when not just lost packets
    for number, run in enumerate(runs):
        recording, rate = run.recording, run.recording.layout.rate
        cues, bad_spans = class_cues(recording.events, run.labels, rate), recording.bad_spans
        if not cues:
            raise _no_cues(run)
        for cue in cues:
            start, stop = max(0, cue.sample / rate), min(cue.stop / rate, recording.seconds)
            if stop - start >= _SHORTEST_TRIAL_S:
                harm[Trial(number, cue.label, start, stop)] = sum(
                    span.length / rate if span.label == GAP and span.length else math.inf
                    for span in bad_spans
                    if cue.touches(span)
                )
    trials = [trial for trial, seconds in harm.items() if not seconds]
    if len(trials) < len(harm) / 2:
        clean, trials = len(trials), [t for t, seconds in harm.items() if seconds <= _BRIDGED_S]
        if len(trials) > clean:
            warnings.append(f"Trials kept despite a few lost packets: {len(trials) - clean}.")
    if spoiled := len(harm) - len(trials):
        warnings.append(f"Trials left out for touching a gap or a span marked bad: {spoiled}.")
    if unknown := _unknown_labels(runs):
        warnings.append(f"Labels that stand for no class were passed over: {listing(unknown)}.")
    return trials


def require_enough(trials: Sequence[Trial], runs: Sequence[Run]) -> None:
    """Raise unless `trials` can both train and score a model."""
    counts = Counter(trial.label for trial in trials)
    classes = in_class_order(counts)
    remedy = "record a calibration with rest and at least one movement"
    if unknown := _unknown_labels(runs):
        remedy += f", or map {listing(unknown)} to classes with --labels"
    if not classes:
        raise MuballError(
            f"No trial has {_SHORTEST_TRIAL_S:g} s of clean signal; record trials of about 4 s."
        )
    if len(classes) == 1:
        raise MuballError(f"The recordings hold only one class, {classes[0]}; {remedy}.")
    if REST not in classes:
        raise MuballError(f"The recordings hold {listing(classes)} but no rest; {remedy}.")
    for name in classes:
        seconds = sum(trial.stop - trial.start for trial in trials if trial.label == name)
        if counts[name] < FEWEST_TRIALS or seconds < FEWEST_SECONDS:
            raise MuballError(
                f"There are too few trials of {name} ({counts[name]}, {seconds:.0f} s in all) "
                f"to train and score a model; record at least {FEWEST_TRIALS} trials and "
                f"{FEWEST_SECONDS:g} s of every class, and 15 trials for a good one."
            )


def _unknown_labels(runs: Sequence[Run]) -> list[str]:
    labels = {
        event.label
        for run in runs
        for event in run.recording.events
        if not event.is_bad and not class_of(event.label, run.labels)
    }
    return sorted(labels)


def _no_cues(run: Run) -> MuballError:
    name, unknown = run.recording.name, _unknown_labels([run])
    if not unknown:
        return MuballError(f"{name} has no cues to learn from; train on a calibration instead.")
    pairs = zip(unknown[:3], CLASSES, strict=False)
    example = ",".join(f"{label}={name}" for label, name in pairs)
    quoted = f'"{example}"' if " " in example else example
    return MuballError(
        f"{name} has only labels that muball does not know: {listing(unknown, most=24)}; "
        f"map them to classes ({', '.join(CLASSES)}), as in --labels {quoted}."
    )
