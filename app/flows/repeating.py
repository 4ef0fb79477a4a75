"""The command that repeats a comparison, however it was asked for."""

import os
import shlex
import subprocess
from collections.abc import Iterator, Sequence

from acquisition.file_classes import class_of_whole
from acquisition.labels import label_map_text
from app.flows.inputs import InputFile
from classifiers.training.options import TrainingOptions
from classifiers.training.trials import Run

_SHARED_HINTS = ("rate", "unit", "board", "electrodes", "stream", "encoding", "schedule", "cues")


def compare_command(
    files: Sequence[InputFile], runs: Sequence[Run], contenders: Sequence[TrainingOptions]
) -> str:
    """For this system's shell. `runs` are the files as they were read, each with its person."""
    words = ["muball", "compare", *(str(file.path.absolute()) for file in files)]
    for flag, value in [*_reading(files, runs), *_training(contenders)]:
        text = ",".join(value) if isinstance(value, tuple | list) else str(value)
        words += [f"--{flag}={text}"] if text.startswith("-") else [f"--{flag}", text]
    return subprocess.list2cmdline(words) if os.name == "nt" else shlex.join(words)


def _reading(files: Sequence[InputFile], runs: Sequence[Run]) -> Iterator[tuple[str, object]]:
    yield "people", [run.person for run in runs]
    maps = [label_map_text(_labels_of(file, run)) for file, run in zip(files, runs, strict=True)]
    if len(set(maps)) > 1:
        yield from (("file-labels", text) for text in maps)
    elif maps[0]:
        yield "labels", maps[0]
    shared = {name: getattr(files[0].hints, name) for name in _SHARED_HINTS} | {"emg": files[0].emg}
    yield from ((flag, value) for flag, value in shared.items() if value)
    yield from (("events", file.hints.events.absolute()) for file in files if file.hints.events)


def _labels_of(file: InputFile, run: Run) -> dict[str, str]:
    """A recording with no cues may owe its class to its title, which a command does not know."""
    whole_class = class_of_whole(run.recording, run.labels) if file.title else None
    return {**file.labels, file.path.name: whole_class} if whole_class else dict(file.labels)


def _training(contenders: Sequence[TrainingOptions]) -> Iterator[tuple[str, object]]:
    shared, usual = contenders[0], TrainingOptions()
    yield "task", shared.task
    yield "methods", [f"{each.method}+{each.augment}".removesuffix("+none") for each in contenders]
    for name in ("channels", "ratio", "joint"):
        if getattr(shared, name) != getattr(usual, name):
            yield name, getattr(shared, name)
    yield "seed", shared.seed
