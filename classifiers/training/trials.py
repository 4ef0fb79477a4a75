"""Finding the trials in recordings, and refusing those that cannot train a model."""

import math
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field

from acquisition.cue_columns import advice_on_columns, with_cues_named_in
from acquisition.emg import labelled_by_emg
from acquisition.errors import MuballError, counted, listing
from acquisition.file_classes import names_the_file
from acquisition.label_words import marks_rejection, marks_structure
from acquisition.labels import (
    NOTES,
    PICTURE_LABELS,
    LabelMap,
    class_of,
    in_class_order,
    unmatched,
)
from acquisition.recording import GAP, Event, Recording
from classifiers.tasks import GLANCE, STEER, SWITCH, TASKS, Task
from classifiers.training.designs import Design, design_of, with_whole_class

BRIDGED_S = 0.05  # a gap this short is bridged by holding the last sample


@dataclass(frozen=True, eq=False)
class Run:
    """A recording, the classes that its own labels stand for, and whose it is if that matters."""

    recording: Recording
    labels: LabelMap = field(default_factory=dict)
    person: str = ""
    key: str = ""  # what a model remembers it by, if not by the name that messages call it

    def __post_init__(self) -> None:
        # Where several columns may hold the cues, the labels tell which is meant.
        object.__setattr__(self, "recording", with_cues_named_in(self.recording, self.labels))

    def cues(self, task: str) -> list[Event]:
        """Its events as the classes of `task`, with rest from the pauses if it marks none."""
        return self.design(task).cues

    def design(self, task: str) -> Design:
        """Its cues for `task`, and how they were arrived at."""
        return design_of(self.recording, self.labels, TASKS[task])


@dataclass(frozen=True)
class Trial:
    """A span of run number `run`, in seconds from its start, when the player did `label`."""

    run: int
    label: str
    start: float
    stop: float


def with_emg_cues(
    recording: Recording, labels: LabelMap, task: str | None, channel: str = ""
) -> Recording:
    """Labelled by the muscle at `channel`, or by its EMG if a self-paced task finds no cues."""
    if channel or (task and _needs_emg_cues(recording, labels, TASKS[task])):
        return labelled_by_emg(recording, channel)
    return recording


def _needs_emg_cues(recording: Recording, labels: LabelMap, task: Task) -> bool:
    return task.is_self_paced and bool(recording.layout.emg) and not task.cues(recording, labels)


def likely_task(runs: Sequence[Run]) -> str:
    """The name of the task that these recordings were made for, as far as that shows."""
    marked = [(with_whole_class(run.recording, run.labels), run.labels) for run in runs]
    for task in reversed(TASKS.values()):
        if all(task.suits(recording, labels) for recording, labels in marked):
            return task.name
    return STEER


def implied_task(runs: Iterable[Run], emg: str, frequencies: Sequence[float]) -> str:
    """The task to train if none is named. The first run is taken only if nothing else tells."""
    if emg:
        return SWITCH
    if frequencies:
        return GLANCE
    first = next(iter(runs), None)
    return likely_task([first]) if first else STEER


def find_trials(runs: Sequence[Run], task: str, warnings: list[str]) -> list[Trial]:
    """Every trial long enough to use and clear of bad spans, in time order.

    `warnings` gains a sentence for whatever was assumed, and for the trials that were left out.
    """
    designs = [run.design(task) for run in runs]
    for run, design in zip(runs, designs, strict=True):
        if not design.cues:
            raise _no_cues(run, task)
    sifted = _sift(runs, designs, task)
    warnings += _assumptions(runs, designs)
    if sifted.bridged:
        warnings.append(f"Trials kept despite a few lost packets: {sifted.bridged}.")
    warnings += [f"Trials left out for {why}: {count}." for why, count in sifted.left_out.items()]
    if unknown := _possible_cues(runs):
        warnings.append(f"Labels that stand for no class were passed over: {listing(unknown)}.")
        if typos := _unused_entries(runs):
            warnings.append(f"No recording has the label {listing(typos)}; check its spelling.")
    return sifted.trials


def require_enough(trials: Sequence[Trial], runs: Sequence[Run], task: str) -> None:
    """Raise unless `trials` can both train and score a model."""
    problem = _shortage(trials, runs, task)
    if not problem:
        return
    # Where trials were left out, the count of those that remain would mislead.
    left_out = _sift(runs, [run.design(task) for run in runs], task).left_out
    if not left_out:
        raise MuballError(problem)
    reasons = listing(f"{counted(count, 'trial')} for {why}" for why, count in left_out.items())
    remedy = problem.partition("; ")[2]
    kept = Counter(trial.label for trial in trials)
    remaining = listing(f"{kept[name]} of {name}" for name in in_class_order(kept)) or "none"
    raise MuballError(f"muball left out {reasons}, which leaves too few ({remaining}); {remedy}")


@dataclass(frozen=True)
class _Sifted:
    """`left_out` counts trials by reason. `bridged` of those kept have lost a few packets."""

    trials: list[Trial]
    left_out: Counter[str]
    bridged: int


def _sift(runs: Sequence[Run], designs: Sequence[Design], task: str) -> _Sifted:
    """A link that drops a packet every few seconds would leave no trial. So if most are touched,
    those with only a few hundredths of a second missing stay.
    """
    harm: dict[Trial, float] = {}  # seconds of bad signal, infinite when not just lost packets
    left_out, shortest = Counter[str](), TASKS[task].least.trial_s
    for number, (run, design) in enumerate(zip(runs, designs, strict=True)):
        recording, rate = run.recording, run.recording.layout.rate
        bad_spans = [span for span in recording.bad_spans if not span.is_join]
        # A cue with no length is given the usual one, which no short file or epoch can hold.
        pieces = 1 + len({event.sample for event in recording.events if event.is_join})
        is_in_short_pieces = recording.seconds / pieces < shortest
        for cue in design.cues:
            start, stop = max(0, cue.sample / rate), min(cue.stop / rate, recording.seconds)
            if cue in design.rejected:
                left_out["being marked as rejected"] += 1
            elif stop - start >= shortest:
                harm[Trial(number, cue.label, start, stop)] = sum(
                    span.length / rate if span.label == GAP and span.length else math.inf
                    for span in bad_spans
                    # A recorder that pauses between trials leaves a gap just before each.
                    if cue.touches(span) and span != Event(cue.sample, 0, GAP)
                )
            elif cue.length >= shortest * rate and not is_in_short_pieces:
                left_out["reaching beyond the recording"] += 1
            else:
                left_out[f"being too short (under {shortest:.2g} s)"] += 1
    trials = clean = [trial for trial, seconds in harm.items() if not seconds]
    if len(clean) < len(harm) / 2:
        trials = [trial for trial, seconds in harm.items() if seconds <= BRIDGED_S]
    left_out["touching a gap or a span marked bad"] = len(harm) - len(trials)
    return _Sifted(trials, +left_out, len(trials) - len(clean))


def _assumptions(runs: Sequence[Run], designs: Sequence[Design]) -> list[str]:
    """A sentence for each thing that was taken from the design, and not from a cue."""
    notes = []
    named = [
        f"{run.recording.name} as {design.whole_class}"
        for run, design in zip(runs, designs, strict=True)
        if design.whole_class
    ]
    if named:
        notes.append(f"Whole recordings were each taken as one class: {listing(named)}.")
    if pauses := sum(len(design.pauses) for design in designs):
        notes.append(
            f"Rest was taken from {counted(pauses, 'pause')} between the cues. A pause just after "
            "a trial is easier to tell from it than a long rest, so a game may be harder."
        )
    if any(design.was_split for design in designs):
        notes.append("Long stretches of one class were split into trials of about 5 s.")
    return notes


def _shortage(trials: Sequence[Trial], runs: Sequence[Run], task: str) -> str:
    """Why the trials are not enough, and the remedy. Empty if they are enough."""
    counts = Counter(trial.label for trial in trials)
    classes, quiet = in_class_order(counts), TASKS[task].quiet_class
    if TASKS[task].can_tell_apart(classes):
        for name in classes:
            seconds = sum(trial.stop - trial.start for trial in trials if trial.label == name)
            if shortage := TASKS[task].shortage(name, counts[name], seconds):
                return shortage
        return ""
    remedy = f"record a calibration with {TASKS[task].wording.needed_classes}"
    if unknown := _possible_cues(runs) or _unknown_labels(runs):
        remedy += f", or map {listing(unknown)} to classes with --labels"
    remedy += advice_on_columns(runs[0].recording) if runs else ""
    if not classes:
        return f"No trial is long and clean enough to learn from; {remedy}."
    if quiet in classes and len(classes) > 1:
        return f"The recordings hold only {listing(classes)}; {remedy}."
    if len(classes) == 1:
        return f"The recordings hold only one class, {classes[0]}; {remedy}."
    return f"The recordings hold {listing(classes)} but no {quiet}; {remedy}."


def _unknown_labels(runs: Sequence[Run]) -> list[str]:
    labels = {
        label
        for run in runs
        for label in {e.label for e in run.recording.events if not (e.is_bad or e.is_join)}
        if not class_of(label, run.labels)
    }
    return sorted(labels - {*NOTES, *PICTURE_LABELS})


def _possible_cues(runs: Sequence[Run]) -> list[str]:
    """The unknown labels, without those that plainly only pace the experiment."""
    unknown = _unknown_labels(runs)
    return [label for label in unknown if not (marks_structure(label) or marks_rejection(label))]


def _unused_entries(runs: Sequence[Run]) -> list[str]:
    mapped = {label: name for run in runs for label, name in run.labels.items()}
    entries = unmatched(mapped, {event.label for run in runs for event in run.recording.events})
    return [e for e in entries if not any(names_the_file(e, run.recording) for run in runs)]


def _no_cues(run: Run, task: str) -> MuballError:
    name, unknown = run.recording.name, _possible_cues([run]) or _unknown_labels([run])
    if other := next((each for each in TASKS if run.cues(each)), None):
        return MuballError(f"{name} has cues for {other}, not {task}; train it for that task.")
    choices = ", ".join(in_class_order(TASKS[task].classes.values()))
    if not unknown:
        return MuballError(
            f"{name} has no cues to learn from; give a file of cues with --events, or if all of "
            f"it is one class ({choices}), say which with --labels {_placeholders([name])}"
            f"{advice_on_columns(run.recording)}."
        )
    if other_classes := TASKS[task].wording.other_classes:
        choices += f"; {other_classes}"
    return MuballError(
        f"{name} has only labels that muball does not know: {listing(unknown, most=24)}; map them "
        f"to classes ({choices}), writing one for each CLASS in --labels {_placeholders(unknown)}"
        f"{advice_on_columns(run.recording)}."
    )


def _placeholders(labels: Sequence[str]) -> str:
    """An example that cannot be pasted as it is, since only the user knows what a label means."""
    example = ",".join(f"{label}=CLASS" for label in labels[:3])
    return f'"{example}"' if " " in example else example
