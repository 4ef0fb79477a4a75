"""Making trials of the ways in which other people's experiments are laid out.

muball's own calibrations mark every trial and every rest, with its length. Others mark only
onsets, leave rest to the pauses, or keep one class to a file.
"""

from bisect import bisect_left, bisect_right
from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np

from acquisition.classes import facts_of
from acquisition.file_classes import class_of_whole
from acquisition.label_words import (
    class_in_file_name,
    marks_an_end,
    marks_rejection,
    marks_structure,
)
from acquisition.labels import MOVEMENTS, NOTES, REST, LabelMap, class_cues, class_of, mapped_class
from acquisition.recording import Event, Recording
from classifiers.tasks import Task

_SHORTEST_TIMED_S = 1.5  # a shorter marker says when a cue came, and not how long it held
_PIECE_S = 5.0  # a long state is cut into trials of about this length
_LONGEST_TRIAL_S = 120.0
_WARNING_S = 3.0  # a signal that comes no longer than this before every cue only announces it
_CUE_ON_SHOW_S = 2.5  # a marker this soon after a cue belongs to that cue's trial
_CHATTER_S = 1.0  # markers that come faster ask nothing of the player
_REJECTED_WITHIN_S = 5.0
_OVERLAP_S = 0.1  # cues may overlap by this much through rounding alone
_SHORTEST_RESPONSE_S = 0.6  # an epoch that ends sooner after its picture lacks the P300


@dataclass(frozen=True)
class Design:
    """A recording's `cues` in the classes of one task, and how they were arrived at."""

    cues: list[Event]
    rejected: frozenset[Event] = frozenset()  # the cues that the file itself disowns
    whole_class: str | None = None
    pauses: tuple[Event, ...] = ()  # the rests that were taken from between the cues
    was_split: bool = False


def design_of(recording: Recording, labels: LabelMap, task: Task) -> Design:
    """The cues of a recording, in time order, completed where its design leaves them unsaid."""
    if recording.task:  # muball recorded it, and marked all that there is to know
        return Design(task.cues(recording, labels))
    whole_class = class_of_whole(recording, labels)
    marked = with_whole_class(recording, labels)
    marked = replace(marked, events=tuple(_ended(marked.events, labels, recording.layout.rate)))
    known = class_cues(marked.events, labels, recording.layout.rate)
    unknown = _unknown_cues(marked, labels, known)
    joins = sorted({event.sample for event in recording.events if event.is_join})

    cues = task.cues(marked, labels)
    if REST not in {cue.label for cue in known}:  # the task took every pause, whatever it holds
        cues = [cue for cue in cues if cue.label != REST]
    cues = _once_each(cues)
    if not any(facts_of(cue.label).is_picture for cue in cues):  # their responses do overlap
        cues = _one_at_a_time(cues, recording.layout.rate)
    cues = _cut_short(cues, marked, unknown, joins)
    pauses = []
    if task.longest_pause_s and sum(cue.label == REST for cue in cues) < task.least.trials:
        pauses = _pauses(marked, known, unknown, joins, task)
    pieces = _long_states_split(cues, recording, joins, task)
    final = sorted(pieces + pauses)
    rejected = _rejected(final, recording, labels)
    return Design(final, rejected, whole_class, tuple(pauses), len(pieces) > len(cues))


def with_whole_class(recording: Recording, labels: LabelMap) -> Recording:
    """With one cue that lasts throughout, if the recording is named for its only class."""
    name = class_of_whole(recording, labels)
    if name is None:
        return recording
    spoiled = [event for event in recording.events if event.is_bad or event.is_join]
    joins = sorted({0, recording.n_samples, *(e.sample for e in spoiled if e.is_join)})
    cues = [Event(start, stop - start, name) for start, stop in pairwise(joins)]
    return replace(recording, events=tuple(sorted(cues + spoiled)))


def _ended(events: Sequence[Event], labels: LabelMap, rate: float) -> list[Event]:
    """With a length for each cue whose end is marked by name, as "left_end" marks that of left."""
    distinct = {event.label for event in events}
    classes = {label: class_of(label, labels) for label in distinct}
    ends = {
        label: class_in_file_name(label)
        for label in distinct
        if not classes[label] and marks_an_end(label)
    }
    marks = [event for event in sorted(events) if classes[event.label] or ends.get(event.label)]
    lengths = {
        cue: end.sample - cue.sample
        for cue, end in pairwise(marks)
        if cue.length < _SHORTEST_TIMED_S * rate
        and end.sample - cue.sample <= _LONGEST_TRIAL_S * rate
        and end.label in ends
        and ends[end.label] == class_of(cue.label, {})
    }
    return [replace(event, length=lengths.get(event, event.length)) for event in events]


def _once_each(cues: Sequence[Event]) -> list[Event]:
    """A cue may be both an annotation and a trigger code, a sample or two apart."""
    kept: list[Event] = []
    for cue in cues:
        if kept and cue.label == kept[-1].label and cue.sample - kept[-1].sample <= 2:
            kept[-1] = max(kept[-1], cue, key=lambda each: each.length)
        else:
            kept.append(cue)
    return kept


def _one_at_a_time(cues: Sequence[Event], rate: float) -> list[Event]:
    """A cue ends where the next begins, as when one column says "left" and another "rest" in it."""
    result: list[Event] = []
    for cue in sorted(cues):
        earlier = result[-1] if result else cue
        if not result or earlier.stop - cue.sample <= _OVERLAP_S * rate:
            result.append(cue)
        elif earlier.sample < cue.sample:
            result[-1:] = [replace(earlier, length=cue.sample - earlier.sample), cue]
        elif earlier.stop < cue.stop:  # they began together, and the longer goes on
            result.append(Event(earlier.stop, cue.stop - earlier.stop, cue.label))
        else:  # the very same span is said to be two classes, so it can teach neither
            result.pop()
    return result


def _unknown_cues(recording: Recording, labels: LabelMap, known: Sequence[Event]) -> list[Event]:
    """The events at which the player may have begun something that muball has no class for."""
    rate, starts = recording.layout.rate, [cue.sample for cue in known]
    by_label = defaultdict(list)
    for event in sorted(recording.events):
        # One that lasts throughout, as a column with the player's name does, asks for nothing.
        if not (event.is_bad or event.is_join or event.length >= recording.n_samples):
            by_label[event.label].append(event)
    timed = {event.sample for event in recording.events if event.length >= _SHORTEST_TIMED_S * rate}

    def is_part_of_a_trial(event: Event) -> bool:
        at = bisect_right(starts, event.sample + 2) - 1
        if at < 0:
            return False
        cue = known[at]
        lasts = cue.length if cue.sample in timed else min(cue.length, _CUE_ON_SHOW_S * rate)
        return event.sample < cue.sample + lasts - 2

    def announces_a_cue(event: Event) -> bool:
        at = bisect_left(starts, event.sample)
        return at < len(starts) and starts[at] - event.sample <= min(
            _WARNING_S * rate, 0.8 * known[at].length
        )

    # Zero is a class where classes are numbered 0, 1, 2. Beside words or codes it is no marker.
    if not any(label != "0" and label.isdigit() and len(label) < 3 for label in by_label):
        by_label.pop("0", None)
    unknown = []
    for label, events in by_label.items():
        if class_of(label, labels) or label in NOTES or marks_structure(label):
            continue
        intervals = np.diff([event.sample for event in events])
        is_chatter = (
            len(events) > len(known) and np.median([*intervals, np.inf]) < _CHATTER_S * rate
        )
        is_warning = len(events) >= 0.9 * len(known) and all(map(announces_a_cue, events[:-1]))
        if not (is_chatter or (is_warning and len(events) > 1)):
            unknown += [event for event in events if not is_part_of_a_trial(event)]
    return sorted(unknown)


def _cut_short(
    cues: Sequence[Event],
    recording: Recording,
    unknown: Sequence[Event],
    joins: Sequence[int],
) -> list[Event]:
    """No cue lasts past a join, and one whose length was guessed ends at an unknown cue."""
    rate, unknown_starts = recording.layout.rate, [event.sample for event in unknown]
    timed = {(event.sample, event.length) for event in recording.events}
    result = []
    for cue in cues:
        stop = min(cue.stop, _first_after(joins, cue.sample, cue.stop))
        if facts_of(cue.label).is_picture:
            stop = cue.stop if stop - cue.sample >= _SHORTEST_RESPONSE_S * rate else stop
        elif (cue.sample, cue.length) not in timed:
            stop = min(stop, _first_after(unknown_starts, cue.sample, stop))
        result.append(replace(cue, length=stop - cue.sample))
    return result


def _pauses(
    recording: Recording,
    known: Sequence[Event],
    unknown: Sequence[Event],
    joins: Sequence[int],
    task: Task,
) -> list[Event]:
    """A rest between each movement and the next cue. None follows a cue of an unknown class."""
    rate = recording.layout.rate
    ending = {label for label in {e.label for e in recording.events} if marks_an_end(label)}
    ends = sorted(event.sample for event in recording.events if event.label in ending)
    movements = {cue for cue in known if cue.label in MOVEMENTS} - set(unknown)
    rests, busy_until = [], 0
    for cue, following in pairwise(sorted([*known, *unknown], key=lambda each: each.sample)):
        busy_until = max(busy_until, cue.stop)
        if cue not in movements:
            continue
        start, stop = busy_until, following.sample
        # A trial may go on for longer than its cue is trusted, until its end is marked.
        marked_end = _first_after(ends, cue.sample + round(_CUE_ON_SHOW_S * rate), stop)
        start = max(start, marked_end) if marked_end < stop else start
        start = max([start, *joins[: bisect_right(joins, stop)][-1:]])
        start = round(max(start, stop - task.longest_pause_s * rate))
        if stop - start >= task.least.trial_s * rate:
            rests.append(Event(start, stop - start, REST))
    return rests


def _long_states_split(
    cues: Sequence[Event], recording: Recording, joins: Sequence[int], task: Task
) -> list[Event]:
    """A single long rest, or a class that fills a recording, becomes several trials."""
    counts, edges = Counter(cue.label for cue in cues), [0, *joins, recording.n_samples]
    result = []
    for cue in cues:
        part = min(max(1, bisect_right(edges, cue.sample)), len(edges) - 1)
        fills_its_part = cue.length >= 0.9 * (edges[part] - edges[part - 1])
        count = 1
        if counts[cue.label] < task.least.trials and (cue.label == REST or fills_its_part):
            length = min(cue.length, recording.n_samples)
            count = max(1, int(length / (_PIECE_S * recording.layout.rate)))
        cuts = np.linspace(cue.sample, cue.stop, count + 1).round().astype(int).tolist()
        result += [Event(start, stop - start, cue.label) for start, stop in pairwise(cuts)]
    return result


def _rejected(cues: Sequence[Event], recording: Recording, labels: LabelMap) -> frozenset[Event]:
    """The cues that a mark of rejection touches. A mark with no length may come just before one."""
    rate = recording.layout.rate
    rejecting = {
        label
        for label in {event.label for event in recording.events}
        if marks_rejection(label) and not mapped_class(label, labels)
    }
    rejected = set()
    for mark in (event for event in recording.events if event.label in rejecting):
        touched = [cue for cue in cues if cue.touches(mark)]
        if mark.length < _SHORTEST_TIMED_S * rate and all(cue.label == REST for cue in touched):
            soon = [
                cue for cue in cues if 0 < cue.sample - mark.sample <= _REJECTED_WITHIN_S * rate
            ]
            touched += soon[:1]
        rejected.update(touched)
    return frozenset(rejected)


def _first_after(samples: Sequence[int], sample: int, otherwise: int) -> int:
    at = bisect_right(samples, sample)
    return samples[at] if at < len(samples) else otherwise
