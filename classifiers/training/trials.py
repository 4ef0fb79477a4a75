"""Finding the trials in recordings, and refusing those that cannot train a model."""

import math
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from itertools import pairwise

from acquisition.errors import MuballError, listing
from acquisition.labels import (
    MOVE,
    NOTES,
    PICTURE_LABELS,
    REST,
    LabelMap,
    class_cues,
    class_of,
    in_class_order,
    unmatched,
)
from acquisition.recording import GAP, Event, Recording
from classifiers.tasks import SPOT, STEER, SWITCH, TASKS

REACTION_S = 1.0  # nothing is learnt or judged this soon after a cue
FEWEST_TRIALS = 3
FEWEST_SECONDS = 15.0
FEWEST_PICTURES = 15
BRIDGED_S = 0.05

_SHORTEST_TRIAL_S = REACTION_S + 0.5
_PICTURE_S = 1.0  # the response to a picture is over by then


@dataclass(frozen=True, eq=False)
class Run:
    """A recording, the classes that its own labels stand for, and whose it is if that matters."""

    recording: Recording
    labels: LabelMap = field(default_factory=dict)
    person: str = ""

    def cues(self, task: str) -> list[Event]:
        """Its events as the classes of `task`."""
        recording, taught = self.recording, TASKS[task].classes
        found = class_cues(recording.events, self.labels, recording.layout.rate)
        cues = [replace(cue, label=taught[cue.label]) for cue in found if cue.label in taught]
        if task == SPOT:
            return [replace(cue, length=round(_PICTURE_S * recording.layout.rate)) for cue in cues]
        if task == SWITCH and {cue.label for cue in cues} == {MOVE}:
            rests = [Event(a.stop, b.sample - a.stop, REST) for a, b in pairwise(cues)]
            return sorted(cues + rests)
        return cues


@dataclass(frozen=True)
class Trial:
    """A span of run number `run`, in seconds from its start, when the player did `label`."""

    run: int
    label: str
    start: float
    stop: float


def likely_task(runs: Sequence[Run]) -> str:
    """What these recordings were made for."""
    if all(run.cues(SPOT) and not run.cues(STEER) for run in runs):
        return SPOT
    return SWITCH if all(run.recording.task == SWITCH for run in runs) else STEER


def find_trials(runs: Sequence[Run], task: str, warnings: list[str]) -> list[Trial]:
    """Every trial long enough to use and clear of bad spans, in time order.

    A link that drops a packet every few seconds would leave none, so if most trials are touched,
    those with only a few hundredths of a second missing stay.
    """
    harm: dict[Trial, float] = {}  # seconds of bad signal, infinite when not just lost packets
    shortest = _PICTURE_S - 0.01 if task == SPOT else _SHORTEST_TRIAL_S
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
    needed = "targets and non-targets" if task == SPOT else "rest and at least one movement"
    remedy = f"record a calibration with {needed}"
    if unknown := _unknown_labels(runs):
        remedy += f", or map {listing(unknown)} to classes with --labels"
    if not classes:
        raise MuballError(f"No trial is long and clean enough to learn from; {remedy}.")
    if len(classes) == 1:
        raise MuballError(f"The recordings hold only one class, {classes[0]}; {remedy}.")
    if task != SPOT and REST not in classes:
        otherwise = ", or take the pauses for rest with --task switch" * (task == STEER)
        raise MuballError(
            f"The recordings hold {listing(classes)} but no rest; {remedy}{otherwise}."
        )
    for name in classes:
        seconds = sum(trial.stop - trial.start for trial in trials if trial.label == name)
        if task == SPOT and counts[name] < FEWEST_PICTURES:
            raise MuballError(
                f"There are too few {name} pictures ({counts[name]}) to train and score a model; "
                f"record at least {FEWEST_PICTURES}, and 100 for a good one."
            )
        if task != SPOT and (counts[name] < FEWEST_TRIALS or seconds < FEWEST_SECONDS):
            raise MuballError(
                f"There are too few trials of {name} ({counts[name]}, {seconds:.0f} s in all) "
                f"to train and score a model; record at least {FEWEST_TRIALS} trials and "
                f"{FEWEST_SECONDS:g} s of every class, and 15 trials for a good one."
            )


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
    if other := next((each for each in (STEER, SPOT) if run.cues(each)), None):
        return MuballError(f"{name} has cues for {other}, not {task}; train it for that task.")
    if not unknown:
        return MuballError(f"{name} has no cues to learn from; train on a calibration instead.")
    classes = in_class_order(TASKS[task].classes.values())
    example = ",".join(map("=".join, zip(unknown[:3], classes, strict=False)))
    quoted = f'"{example}"' if " " in example else example
    pictures = "; for pictures, nontarget and target" * (task == STEER)
    return MuballError(
        f"{name} has only labels that muball does not know: {listing(unknown, most=24)}; "
        f"map them to classes ({', '.join(classes)}{pictures}), as in --labels {quoted}."
    )
