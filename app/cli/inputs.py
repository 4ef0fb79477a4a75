"""From options to the files to learn from, and the way to learn."""

from argparse import Namespace
from dataclasses import replace

from acquisition.errors import MuballError, listing
from acquisition.labels import parse_label_map
from acquisition.lights import parse_frequencies
from app.cli.options.files import hints_for_each
from app.flows.inputs import InputFile, person_in, read_runs
from classifiers.model import ModelInfo
from classifiers.tasks import GLANCE, STEER, SWITCH, TASKS
from classifiers.training.options import TrainingOptions
from classifiers.training.trials import likely_task


def files_in(options: Namespace) -> tuple[InputFile, ...]:
    """The command's files, with its options on how to read them."""
    labels, hints = parse_label_map(options.labels), hints_for_each(options, len(options.files))
    pairs = zip(options.files, hints, strict=True)
    return tuple(InputFile(path, labels, hints=own, emg=options.emg) for path, own in pairs)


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
    return TrainingOptions(
        task=options.task or _likely_task(options),
        ratio=options.ratio,
        joint=options.joint,
        channels=options.channels,
        seed=options.seed,
    )


def frequencies_in(options: Namespace) -> tuple[float, ...]:
    """The lights that --frequencies asks for, in Hz. Empty if it was not given."""
    text = getattr(options, "frequencies", "")
    return parse_frequencies(text) if text else ()


def _likely_task(options: Namespace) -> str:
    if options.emg:
        return SWITCH
    if frequencies_in(options):
        return GLANCE
    first_file = files_in(options)[:1]
    return likely_task(read_runs(first_file, None)) if first_file else STEER


def setting_in(options: Namespace, info: ModelInfo) -> int:
    """The setting of the model's rule: from --votes or --sensitivity, or else the model's own."""
    own_flag = TASKS[info.task].setting_name
    for flag in ("votes", "sensitivity"):
        if getattr(options, flag) and flag != own_flag:
            meant_for = listing(name for name, task in TASKS.items() if task.setting_name == flag)
            raise MuballError(
                f"--{flag} is for {meant_for}, and this model is for {info.task}; omit it."
            )
    return options.votes or options.sensitivity or info.setting
