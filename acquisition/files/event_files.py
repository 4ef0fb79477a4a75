"""Cues that are kept in a file of their own, put on the samples of their recording."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from datetime import datetime
from pathlib import Path

import numpy as np

from acquisition.arrays import FloatArray
from acquisition.errors import MuballError
from acquisition.files import brainvision
from acquisition.files.complaints import catching_complaints
from acquisition.files.containers.cues import LABELS, class_named, events_among
from acquisition.files.containers.matlab import matlab_variables
from acquisition.files.containers.numpy_files import UNNAMED, numpy_variables
from acquisition.files.containers.variables import Variables
from acquisition.files.edf import EdfFile
from acquisition.files.epochs import UNLABELLED_EPOCH
from acquisition.files.event_tables import Cues, EventTable, from_own_start, timed_events
from acquisition.files.failures import explaining_failures
from acquisition.files.hints import Hints
from acquisition.files.in_use import scratch_folder
from acquisition.files.kinds import TEXT, kind_of
from acquisition.files.text.lines import numbered_lines
from acquisition.files.workbook import write_sheet
from acquisition.markers import label_column_events
from acquisition.recording import Event, Recording

_HIDDEN_CLASS = "783"  # GDF's cue of a class that the file does not give away
_MARKER_LINE = re.compile(r"Mk\d+=([^,]*),([^,]*),\s*(\d{1,12})\s*,\s*(\d{0,12}).*")


def read_cues(path: Path, recording: Recording, hints: Hints) -> Cues:
    """The events in a table, an EDF+ or BDF+ file, a .vmrk, or a MATLAB, NumPy or FIF file."""
    if not path.is_file():
        raise MuballError(f"{path} is no file; give --events the path of a file of cues.")
    with explaining_failures(path) as attempt:
        attempt.kind = kind_of(path)
        cues = _read(path, attempt.kind, recording, hints)
    if not cues.events:
        raise MuballError(
            f"muball finds no cues in {path.name}; give a table with the columns onset, duration "
            "and label, in seconds."
        )
    return cues


def _read(path: Path, kind: str, recording: Recording, hints: Hints) -> Cues:
    if kind in ("EDF", "BDF"):
        file = EdfFile(path, hints)
        spans = np.array([[note.onset, note.duration] for note in file.annotations]).reshape(-1, 2)
        labels = [note.text for note in file.annotations]
        return _annotations(path, file.started, spans[:, 0], spans[:, 1], labels, recording)
    if kind in ("MATLAB", "NumPy"):
        return Cues(_from_variables(path, kind, recording))
    if kind == "FIF":
        return _from_fif(path, recording)
    if kind == "Excel":
        with scratch_folder() as folder:
            write_sheet(path, folder / path.name)
            return _read(folder / path.name, TEXT, recording, replace(hints, encoding="utf-8"))
    if kind != TEXT:
        return Cues([])
    lines = [line for _, line in numbered_lines(path, hints.encoding)]
    if lines and "Marker File" in lines[0]:
        return Cues(_from_vmrk(lines))
    table = EventTable(path.name, lines)
    if table.has_times:
        return table.cues(recording)
    return Cues(_in_order(table.bare_labels(), recording, path))


def _annotations(
    path: Path,
    started: datetime | None,
    onsets: FloatArray,
    durations: FloatArray,
    labels: Sequence[str],
    recording: Recording,
) -> Cues:
    """Their onsets count from the moment at which their own file `started`, if it says that."""
    onsets, notes = from_own_start(onsets, started, path.name, recording)
    return Cues(timed_events(onsets, durations, labels, recording), notes=tuple(notes))


def _from_vmrk(lines: list[str]) -> list[Event]:
    markers = filter(None, (_MARKER_LINE.fullmatch(line.strip()) for line in lines))
    return [
        Event(int(at) - 1, int(length or 0), brainvision.label_of_marker(f"{kind}/{text}"))
        for kind, text, at, length in (marker.groups() for marker in markers)
    ]


def _from_variables(path: Path, kind: str, recording: Recording) -> list[Event]:
    nested = matlab_variables(path) if kind == "MATLAB" else numpy_variables(path)
    variables = Variables({"events" if k == UNNAMED else k: v for k, v in nested.items()})
    first_sample = 1 if kind == "MATLAB" else 0
    events, _ = events_among(variables, recording.n_samples, recording.layout.rate, first_sample)
    vectors = [*variables.vectors(LABELS), *variables.vectors(".*")]
    if events or not vectors:
        return events
    return _in_order(class_named(vectors[0][1], variables), recording, path)


def _from_fif(path: Path, recording: Recording) -> Cues:
    import mne

    with catching_complaints(), mne.utils.catch_logging("warning"):
        if mne.what(path) == "events":
            return Cues([Event(int(at), 0, str(code)) for at, _, code in mne.read_events(path)])
        notes = mne.read_annotations(path)
    started = notes.orig_time.replace(tzinfo=None) if notes.orig_time else None
    labels = list(map(str, notes.description))
    return _annotations(path, started, notes.onset, notes.duration, labels, recording)


def _in_order(labels: list[str], recording: Recording, path: Path) -> list[Event]:
    """Labels without times: one for each sample, or for each trial that the recording marks."""
    if not labels or len(labels) == recording.n_samples:
        return label_column_events(labels)
    counts = Counter(event.label for event in recording.events)
    for marker in (UNLABELLED_EPOCH, _HIDDEN_CLASS):
        if counts[marker] == len(labels):
            trials = sorted(event for event in recording.events if event.label == marker)
            return [
                replace(trial, label=label) for trial, label in zip(trials, labels, strict=True)
            ]
    raise MuballError(
        f"{path.name} lists {len(labels)} labels without times, and {recording.name} has neither "
        "as many samples nor as many unlabelled trials; add a column called onset, in seconds."
    )
