"""From options to the files to learn from, and the way to learn."""

from argparse import Namespace
from dataclasses import replace

from acquisition.errors import MuballError
from acquisition.labels import parse_label_map
from app.cli.sources import hints_from
from app.flows.lessons import Lesson, person_in, read_lessons
from classifiers.model import ModelInfo
from classifiers.tasks import STEER, SWITCH
from classifiers.training.options import TrainingOptions
from classifiers.training.trials import likely_task


def lessons_in(options: Namespace) -> tuple[Lesson, ...]:
    labels, hints = parse_label_map(options.labels), hints_from(options)
    return tuple(Lesson(path, labels, hints=hints, emg=options.emg) for path in options.files)


def lessons_by_person(options: Namespace) -> tuple[Lesson, ...]:
    people = options.people or [person_in(path) for path in options.files]
    if len(people) != len(options.files):
        raise MuballError(
            f"--people has {len(people)} names for {len(options.files)} files; give one for each."
        )
    pairs = zip(lessons_in(options), people, strict=True)
    return tuple(replace(lesson, person=person) for lesson, person in pairs)


def training_in(options: Namespace) -> TrainingOptions:
    """What `train` and `compare` share. The first file says what the task is, if nobody does."""
    task = options.task or (SWITCH if options.emg else None)
    return TrainingOptions(
        task=task or likely_task(read_lessons(lessons_in(options)[:1], None)),
        ratio=options.ratio,
        joint=options.joint,
        channels=options.channels,
        seed=options.seed,
    )


def setting_in(options: Namespace, info: ModelInfo) -> int:
    for flag, task in (("votes", STEER), ("sensitivity", SWITCH)):
        if getattr(options, flag) and info.task != task:
            raise MuballError(
                f"--{flag} is for {task}, and this model is for {info.task}; omit it."
            )
    return options.votes or options.sensitivity or info.setting
