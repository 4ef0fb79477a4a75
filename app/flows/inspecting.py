"""Looking through recordings before training on them, and mending their labels and electrodes."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from acquisition.arrays import FloatArray
from acquisition.errors import MuballError, listing
from acquisition.file_classes import class_of_whole
from acquisition.files.corrections import Corrections
from acquisition.labels import NOT_A_CUE, LabelMap, class_cues, class_of, in_class_order
from acquisition.montage import UNUSED, rewire
from acquisition.recording import BAD_PREFIX, Event, Recording
from acquisition.schedules import SHORTEST_CUE_S, parse_schedule
from classifiers.tasks import TASKS
from classifiers.training.trials import Run, find_trials, likely_task, require_enough

MARKED_BAD = f"{BAD_PREFIX}marked"

_SHOWN_BAND_HZ = (1.0, 40.0)
_SETTLING_S = 2.0  # of the filter, which is given this much more on either side


@dataclass(frozen=True)
class Spans:
    """What a timeline shows of one recording. `cues` and `pauses` are labelled by their class."""

    cues: list[Event]
    pauses: list[Event]  # that training will take for rest
    spoiled: list[Event]  # gaps, bad spans and rejected trials
    others: list[Event]  # events that stand for no class


class Inspection:
    """Some recordings, and all that the player has said of them so far.

    `meanings` gives each label's class, `montage` names the first recording's channels, and
    `marks` has a list of added cues and bad spans for each recording.
    """

    def __init__(
        self,
        recordings: Sequence[Recording],
        known: LabelMap,
        corrections: Corrections | None = None,
    ) -> None:
        """Without `corrections` the recordings are new, and a file's name may suggest its class."""
        self.recordings = list(recordings)
        self._known = known
        self.meanings: dict[str, str] = {}
        self._learn_labels()
        self.marked_bad = sorted({name for each in recordings for name in each.marked_bad})
        channels = recordings[0].layout.channels
        self.montage = [UNUSED if name in self.marked_bad else name for name in channels]
        self.marks = [[] if corrections else self._by_its_name(each) for each in recordings]
        if corrections:
            self.montage = list(corrections.electrodes or channels)
            self.marks[0] = list(corrections.marks)

    def label_counts(self) -> Counter[str]:
        """How often each label occurs in all the recordings."""
        events = (event for each in self.recordings for event in each.events)
        return Counter(event.label for event in events if not (event.is_bad or event.is_join))

    def labels(self) -> dict[str, str]:
        """The meanings that differ from what the labels would mean anyway."""
        return {
            label: name
            for label, name in self.meanings.items()
            if name != (class_of(label, {}) or NOT_A_CUE)
        }

    def electrodes(self) -> tuple[str, ...]:
        """The montage, or nothing if it changes nothing. Raises if it does not fit every file."""
        if self.montage == list(self.recordings[0].layout.channels):
            return ()
        for recording in self.recordings:
            rewire(recording.layout, self.montage, recording.name)
        return tuple(self.montage)

    def mark(self, which: int, start_s: float, stop_s: float, label: str) -> None:
        """Add a cue or a bad span to recording number `which`. It replaces those of its kind."""
        recording = self.recordings[which]
        rate = recording.layout.rate
        start, stop = (
            int(np.clip(round(s * rate), 0, recording.n_samples)) for s in (start_s, stop_s)
        )
        span = Event(start, stop - start, label)
        if not span.is_bad and span.length < SHORTEST_CUE_S * rate:
            raise MuballError(f"A trial lasts {SHORTEST_CUE_S:g} s or more; mark a longer span.")
        kept = []
        for earlier in self.marks[which]:
            if earlier.is_bad != span.is_bad or not earlier.touches(span):
                kept.append(earlier)
                continue
            before = Event(earlier.sample, span.sample - earlier.sample, earlier.label)
            after = Event(span.stop, earlier.stop - span.stop, earlier.label)
            kept += [part for part in (before, after) if part.length >= SHORTEST_CUE_S * rate]
        self.marks[which] = sorted([*kept, span])

    def unmark(self, which: int, seconds: float) -> None:
        """Remove the added marks that lie over this moment."""
        moment = Event(round(seconds * self.recordings[which].layout.rate), 0, "")
        self.marks[which] = [mark for mark in self.marks[which] if not mark.touches(moment)]

    def follow_schedule(self, which: int, text: str) -> None:
        """Replace the added cues by those of a schedule such as "start 10, rest 4, left 4"."""
        recording = self.recordings[which]
        cues = parse_schedule(text).cues(recording.n_samples, recording.layout.rate)
        if not cues:
            raise MuballError(
                f"The schedule starts after the {recording.seconds:.0f} s of {recording.name}; "
                "start it sooner."
            )
        self.marks[which] = sorted([*cues, *(mark for mark in self.marks[which] if mark.is_bad)])

    def take_events(self, which: int, recording: Recording) -> None:
        """Replace a recording by itself with more events, as `with_events` returns it."""
        self.recordings[which] = recording
        self.marks[which] = [mark for mark in self.marks[which] if mark.is_bad]
        self._learn_labels()

    def take_reading(self, which: int, recording: Recording) -> None:
        """Replace a recording by another reading of its file. What still fits that is kept."""
        before, self.recordings[which] = self.recordings[which], recording
        if which == 0 and recording.layout.channels != before.layout.channels:
            self.montage = list(recording.layout.channels)
        if recording.n_samples != before.n_samples:
            self.marks[which] = []
        present = self.label_counts()
        self.meanings = {label: name for label, name in self.meanings.items() if label in present}
        self._learn_labels()

    def spans(self, which: int) -> Spans:
        """The cues of a recording as training would find them, and all its other events."""
        run = self._runs()[which]
        recording = run.recording
        cues = class_cues(recording.events, run.labels, recording.layout.rate)
        design = run.design(likely_task([run]))
        classes = {
            label: class_of(label, run.labels) for label in {e.label for e in recording.events}
        }
        others = [e for e in recording.events if not (classes[e.label] or e.is_bad)]
        return Spans(cues, list(design.pauses), [*recording.bad_spans, *design.rejected], others)

    def outlook(self) -> tuple[str, bool]:
        """What training would make of the recordings, and whether that is enough."""
        runs = [run for run in self._runs() if any(run.cues(task) for task in TASKS)]
        if not runs:
            if self.meanings:
                return "There are no trials yet. Say what the player did at each label.", False
            return "There are no cues here. Mark them on the traces, or give the schedule.", False
        task, notes = likely_task(runs[:1]), list[str]()
        runs = [run for run in runs if run.cues(task)]
        trials = find_trials(runs, task, notes)
        counts = Counter(trial.label for trial in trials)
        held = listing(f"{counts[name]}\xa0×\xa0{name}" for name in in_class_order(counts))
        sentences = [f"Trials to train on: {held or 'none'}."]
        if any(run.design(task).pauses for run in runs):
            sentences.append("Rest is taken from the pauses between cues.")
        sentences += [note for note in notes if note.startswith("Trials left out")]
        try:
            require_enough(trials, runs, task)
        except MuballError:
            return " ".join([*sentences, "That alone is too little to train a model."]), False
        return " ".join(sentences), True

    def _runs(self) -> list[Run]:
        pairs = zip(self.recordings, self.marks, strict=True)
        # A class in the name has become a mark by now, and must stay removed if that is removed.
        marked = (Corrections((), tuple(marks)).applied_to(each) for each, marks in pairs)
        return [Run(replace(each, name="", folder=""), self.labels()) for each in marked]

    def _learn_labels(self) -> None:
        for label in sorted(self.label_counts()):
            self.meanings.setdefault(label, class_of(label, self._known) or NOT_A_CUE)

    def _by_its_name(self, recording: Recording) -> list[Event]:
        name = class_of_whole(recording, self.labels())
        return [Event(0, recording.n_samples, name)] if name else []


def shown_signal(recording: Recording, rows: range, start: int, stop: int) -> FloatArray:
    """(rows, samples) of a stretch in µV, without drift and hum, for drawing."""
    from scipy.signal import butter, sosfiltfilt

    rate = recording.layout.rate
    first = max(0, start - round(_SETTLING_S * rate))
    wider = recording.signal[rows.start : rows.stop, first : stop + round(_SETTLING_S * rate)]
    is_sound = np.abs(wider) < 1e12  # NaN fails the comparison too
    level = np.where(is_sound, wider, 0).sum(axis=1) / is_sound.sum(axis=1).clip(1)
    wider = np.where(is_sound, wider - level[:, None], 0)
    low, high = _SHOWN_BAND_HZ[0], min(_SHOWN_BAND_HZ[1], 0.45 * rate)
    if high > low and wider.shape[1] > 30:
        wider = sosfiltfilt(butter(4, (low, high), "bandpass", fs=rate, output="sos"), wider)
    return wider[:, start - first : stop - first]
