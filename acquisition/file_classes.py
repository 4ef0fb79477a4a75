"""Recordings that hold a single class, told by the name of the file or of its folder."""

from fnmatch import fnmatchcase
from pathlib import PurePosixPath

from acquisition.label_words import class_by_words, class_in_file_name, marks_structure
from acquisition.labels import NOTES, PICTURE_LABELS, LabelMap, class_of, is_class
from acquisition.lights import light_in
from acquisition.recording import Recording

_WHOLE_SHARE = 0.9


def class_of_whole(recording: Recording, labels: LabelMap) -> str | None:
    """The class of all of a recording that has no cues: as `labels` says, or as its name does."""
    marks = [event for event in recording.events if not (event.is_bad or event.is_join)]
    if any(class_of(label, labels) for label in {event.label for event in marks}):
        return None
    for entry, mapped in labels.items():
        if names_the_file(entry, recording):
            return mapped if is_class(mapped) else None
    # Labels that muball does not know may be the real cues.
    partial = {e.label for e in marks if e.length < _WHOLE_SHARE * recording.n_samples}
    if not all(map(marks_structure, partial - {*NOTES})):
        return None
    name = class_in_file_name(_stem(recording)) or class_by_words(recording.folder)
    name = name or light_in(_stem(recording)) or light_in(recording.folder)
    return None if name in PICTURE_LABELS else name


def names_the_file(entry: str, recording: Recording) -> bool:
    """Whether an entry of a label map is a recording's name or its folder's. It may hold a *."""
    stem, folder = _stem(recording), recording.folder
    names = (recording.name, stem, folder, f"{folder}/{recording.name}", f"{folder}/{stem}")
    pattern = entry.replace("\\", "/").rstrip("/").replace("[", "[[]").casefold()
    return any(name and fnmatchcase(name.casefold(), pattern) for name in names)


def _stem(recording: Recording) -> str:
    return PurePosixPath(recording.name.removesuffix(".gz")).stem
