"""From options to the files to learn from, and the way to learn."""

from argparse import Namespace
from dataclasses import replace

from acquisition.errors import MuballError, counted
from acquisition.labels import parse_label_map
from acquisition.lights import parse_frequencies
from app.cli.options.files import hints_for_each
from app.flows.inputs import InputFile, person_in, read_runs
from classifiers.model import ModelInfo
from classifiers.training.options import TrainingOptions, chosen_setting
from classifiers.training.trials import implied_task


def files_in(options: Namespace) -> tuple[InputFile, ...]:
    """The command's files, with its options on how to read them."""
    count, shared = len(options.files), parse_label_map(options.labels)
    own_labels = options.file_labels or [""] * count
    if len(own_labels) != count:
        raise MuballError(
            f"--file-labels is given {counted(len(own_labels), 'time')} for "
            f"{counted(count, 'file')}; give it once for each, in the same order."
        )
    described = zip(options.files, own_labels, hints_for_each(options, count), strict=True)
    return tuple(
        InputFile(path, shared | parse_label_map(labels), hints=hints, emg=options.emg)
        for path, labels, hints in described
    )


def files_by_person(options: Namespace) -> tuple[InputFile, ...]:
    """The command's files, each with its person: from --people, or else from its name."""
    people = options.people or [person_in(path) for path in options.files]
    if len(people) != len(options.files):
        raise MuballError(
            f"--people has {len(people)} names for {len(options.files)} files; give one for each."
        )
    pairs = zip(files_in(options), people, strict=True)
    return tuple(replace(file, person=person) for file, person in pairs)


def training_in(options: Namespace) -> TrainingOptions:
    """The options that `train` and `compare` share. Without --task, the first file decides."""
    unread = (read_runs([file], None)[0] for file in files_in(options))
    return TrainingOptions(
        task=options.task or implied_task(unread, options.emg, frequencies_in(options)),
        ratio=options.ratio,
        joint=options.joint,
        channels=options.channels,
        seed=options.seed,
    )


def frequencies_in(options: Namespace) -> tuple[float, ...]:
    """The lights that --frequencies asks for, in Hz. Empty if it was not given."""
    text = getattr(options, "frequencies", "")
    return parse_frequencies(text) if text else ()


def setting_in(options: Namespace, info: ModelInfo) -> int:
    """The setting of the model's rule: from --votes or --sensitivity, or else the model's own."""
    return chosen_setting(info, votes=options.votes, sensitivity=options.sensitivity)
