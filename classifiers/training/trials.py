"""Finding the trials in recordings, and refusing those that cannot train a model."""

import math
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field

from acquisition.errors import MuballError, listing
from acquisition.labels import (
    NOTES,
    PICTURE_LABELS,
    LabelMap,
    class_of,
    in_class_order,
    unmatched,
)
from acquisition.recording import GAP, Event, Recording
from classifiers.tasks import STEER, TASKS

BRIDGED_S = 0.05  # a gap this short is bridged by holding the last sample


@dataclass(frozen=True, eq=False)
class Run:
    """A recording, the classes that its own labels stand for, and whose it is if that matters."""

    recording: Recording
    labels: LabelMap = field(default_factory=dict)
    person: str = ""
    key: str = ""  # what a model remembers it by, if not by the name that messages call it

    def cues(self, task: str) -> list[Event]:
        """Its events as the classes of `task`."""
        return TASKS[task].cues(self.recording, self.labels)


@dataclass(frozen=True)
class Trial:
    """A span of run number `run`, in seconds from its start, when the player did `label`."""

    run: int
    label: str
    start: float
    stop: float


def likely_task(runs: Sequence[Run]) -> str:
    """The name of the task that these recordings were made for, as far as that shows."""
    for task in reversed(TASKS.values()):
        if all(task.suits(run.recording, run.labels) for run in runs):
            return task.name
    return STEER


def find_trials(runs: Sequence[Run], task: str, warnings: list[str]) -> list[Trial]:
    """Every trial long enough to use and clear of bad spans, in time order.

    A link that drops a packet every few seconds would leave none, so if most trials are touched,
    those with only a few hundredths of a second missing stay.
    """
    harm: dict[Trial, float] = {}  # seconds of bad signal, infinite when not just lost packets
    shortest = TASKS[task].least.trial_s
    for number, run in enumerate(runs):
        recording, rate = run.recording, run.recording.layout.rate
        cues, bad_spans = run.cues(task), recording.bad_spans
        if not cues:
            raise _no_cues(run, task)
        for cue in cues:
            start, stop = max(0, cue.sample / rate), min(cue.stop / rate, recording.seconds)
            if stop - start >= shortest:
                harm[Trial(number, cue.label, start, stop)] = sum(
                    span.length / rate if span.label == GAP and span.length else math.inf
                    for span in bad_spans
                    if cue.touches(span)
                )
    trials = [trial for trial, seconds in harm.items() if not seconds]
    if len(trials) < len(harm) / 2:
        clean, trials = len(trials), [t for t, seconds in harm.items() if seconds <= BRIDGED_S]
        if len(trials) > clean:
            warnings.append(f"Trials kept despite a few lost packets: {len(trials) - clean}.")
    if spoiled := len(harm) - len(trials):
        warnings.append(f"Trials left out for touching a gap or a span marked bad: {spoiled}.")
    if unknown := _unknown_labels(runs):
        warnings.append(f"Labels that stand for no class were passed over: {listing(unknown)}.")
        mapped = {label: name for run in runs for label, name in run.labels.items()}
        if typos := unmatched(mapped, {e.label for run in runs for e in run.recording.events}):
            warnings.append(f"No recording has the label {listing(typos)}; check its spelling.")
    return trials


def require_enough(trials: Sequence[Trial], runs: Sequence[Run], task: str) -> None:
    """Raise unless `trials` can both train and score a model."""
    counts = Counter(trial.label for trial in trials)
    classes = in_class_order(counts)
    wording = TASKS[task].wording
    remedy = f"record a calibration with {wording.needed_classes}"
    if unknown := _unknown_labels(runs):
        remedy += f", or map {listing(unknown)} to classes with --labels"
    if not classes:
        raise MuballError(f"No trial is long and clean enough to learn from; {remedy}.")
    if len(classes) == 1:
        raise MuballError(f"The recordings hold only one class, {classes[0]}; {remedy}.")
    if (quiet := TASKS[task].quiet_class) not in classes:
        if wording.remedy_without_rest:
            remedy += f", or {wording.remedy_without_rest}"
        raise MuballError(f"The recordings hold {listing(classes)} but no {quiet}; {remedy}.")
    for name in classes:
        seconds = sum(trial.stop - trial.start for trial in trials if trial.label == name)
        if shortage := TASKS[task].shortage(name, counts[name], seconds):
            raise MuballError(shortage)


def _unknown_labels(runs: Sequence[Run]) -> list[str]:
    labels = {
        label
        for run in runs
        for label in {e.label for e in run.recording.events if not (e.is_bad or e.is_join)}
        if not class_of(label, run.labels)
    }
    return sorted(labels - {*NOTES, *PICTURE_LABELS})


def _no_cues(run: Run, task: str) -> MuballError:
    name, unknown = run.recording.name, _unknown_labels([run])
    if other := next((each for each in TASKS if run.cues(each)), None):
        return MuballError(f"{name} has cues for {other}, not {task}; train it for that task.")
    if not unknown:
        return MuballError(f"{name} has no cues to learn from; train on a calibration instead.")
    classes = in_class_order(TASKS[task].classes.values())
    example = ",".join(map("=".join, zip(unknown[:3], classes, strict=False)))
    quoted = f'"{example}"' if " " in example else example
    choices = ", ".join(classes)
    if other_classes := TASKS[task].wording.other_classes:
        choices += f"; {other_classes}"
    return MuballError(
        f"{name} has only labels that muball does not know: {listing(unknown, most=24)}; "
        f"map them to classes ({choices}), as in --labels {quoted}."
    )
