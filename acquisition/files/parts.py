"""The files that reading a recording depends on, and their hashes."""

import hashlib
from pathlib import Path

from acquisition.files.brainvision_headers import companion
from acquisition.files.corrections import Corrections, corrections_of, corrections_path
from acquisition.files.failures import explaining_failures
from acquisition.files.hints import Hints
from acquisition.files.reading import main_file
from acquisition.files.sidecars import is_own, sidecars_of
from acquisition.recording import Recording


def hashed_parts(recording: Recording, path: Path, hints: Hints) -> dict[str, str]:
    """The path and the SHA-256 of each file that `recording` was read from, the main one first."""
    main, hashes = main_file(path), {}
    parts = [main, main.with_suffix(".fdt") if recording.file_format == "EEGLAB" else None]
    if recording.file_format == "BrainVision":
        parts += [companion(main, "MarkerFile"), companion(main, "DataFile")]
    if not is_own(recording, main):
        parts += sidecars_of(main)
    elif corrections_of(main) != Corrections():
        parts.append(corrections_path(main))
    for part in filter(Path.is_file, filter(None, [*parts, hints.events])):
        with explaining_failures(part), part.open("rb") as file:
            hashes[str(part.absolute())] = hashlib.file_digest(file, "sha256").hexdigest()
    return hashes
