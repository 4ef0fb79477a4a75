"""The messages of an LSL marker stream, live or in an XDF file: which of them are cues.

A message has a cell for each channel. Some streams send one for each cue, and others keep
repeating their state.
"""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import replace
from statistics import median

from acquisition.cue_columns import MOST_LABELS
from acquisition.label_words import class_by_words
from acquisition.markers import NO_MARKER, code_label
from acquisition.recording import Event

LONGEST_STATE_STEP_S = 0.5  # a state is sent at least this often, where a cue is sent once
FEWEST_REPEATS = 3

_FASTEST_CUES_STEP_S = 0.05
_LONGEST_CODE = 8  # characters; a Unix time has ten or more
_CELL_BREAK = " ¦ "


def cells_of(message: Iterable[str | float]) -> list[str]:
    """A message's cells as text."""
    return [cell.strip() if isinstance(cell, str) else code_label(cell) for cell in message]


def labels_of(messages: Sequence[Sequence[str]]) -> list[str]:
    """A label for each of a stream's messages, from the cells that tell them apart.

    A column that never repeats counts trials or tells the time.
    """
    columns = list(zip(*messages, strict=True))
    timeless = [column for column in columns if not _tells_time(column)] or columns
    naming = [column for column in columns if any(map(class_by_words, set(column[:1000])))]
    varying = [column for column in timeless if len(set(column)) > 1]
    repeating = [c for c in varying if len(set(c)) <= min(MOST_LABELS, 0.7 * len(c))]
    telling = naming or repeating or varying[:1] or timeless[:1]
    return ["/".join(filter(None, cells)) for cells in zip(*telling, strict=True)]


def whole_message(cells: Sequence[str]) -> str:
    """A live message as a label. Which of its cells matter shows only once many have come."""
    return _CELL_BREAK.join(cell or "-" for cell in cells) if len(cells) > 1 else cells[0]


def with_telling_labels(events: Sequence[Event]) -> list[Event]:
    """The events, with each `whole_message` cut down to the label that a file would give it."""
    by_width = defaultdict[int, list[Event]](list)
    for event in events:
        by_width[event.label.count(_CELL_BREAK) + 1].append(event)
    labelled = by_width.pop(1, [])
    for alike in by_width.values():
        labels = labels_of([event.label.split(_CELL_BREAK) for event in alike])
        labelled += (replace(e, label=label) for e, label in zip(alike, labels, strict=True))
    return labelled


def is_silence(label: str) -> bool:
    """Whether this state is the one between cues."""
    return all(cell in NO_MARKER for cell in label.split("/"))


def repeats_its_state(runs: Sequence[Event], step_s: float) -> bool:
    """Judged by the runs of equal messages, and by the usual time from one message to the next.

    Flashed pictures come as fast, and non-targets repeat too; but targets come singly.
    """
    n_messages = sum(run.length for run in runs)
    if n_messages < FEWEST_REPEATS or step_s > LONGEST_STATE_STEP_S:
        return False
    n_silent = sum(run.length for run in runs if is_silence(run.label))
    if step_s <= _FASTEST_CUES_STEP_S and (len(runs) == 1 or n_silent > n_messages / 2):
        return True
    lengths = defaultdict(list)
    for run in runs:
        lengths[run.label].append(run.length)
    are_held = all(median(each) >= FEWEST_REPEATS for each in lengths.values())
    return are_held and (len(lengths) > 1 or n_silent == n_messages)


def _tells_time(column: Sequence[str]) -> bool:
    are_long_numbers = all(
        len(cell) > _LONGEST_CODE and cell.replace(".", "", 1).isdigit() for cell in column
    )
    return are_long_numbers and len(set(column)) > 0.7 * len(column)
