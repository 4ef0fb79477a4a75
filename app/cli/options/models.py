"""Options for training, testing and running a model."""

from argparse import ArgumentParser
from pathlib import Path

from app.cli.options.files import add_file_hints, add_labels, for_info
from app.cli.values import SEED, between, names
from classifiers.decoding.rules import MOST_VOTES, SENSITIVITIES
from classifiers.methods import AUGMENTERS, METHODS
from classifiers.tasks import TASKS
from classifiers.training.options import JOINT_MIXES


def add_training_files(command: ArgumentParser, how_many: str = "+") -> None:
    """Add the files to learn from or test on, and the options for reading them."""
    command.add_argument("files", type=Path, nargs=how_many, metavar="FILE")
    add_labels(command)
    command.add_argument(
        "--file-labels",
        action="append",
        metavar="LABEL=CLASS,...",
        help="where the files' labels differ: give it once for each file, in order",
    )
    command.add_argument(
        "--emg", default="", metavar="CHANNEL", help="find the movements in this muscle's signal"
    )
    add_file_hints(command)


def add_training(command: ArgumentParser, how_many_files: str = "+") -> None:
    """Add the options that `train` and `compare` share."""
    add_training_files(command, how_many_files)
    command.add_argument("--task", choices=TASKS, help="default: what the files were made for")
    command.add_argument(
        "--channels", type=names, default=(), metavar="C3,C4", help="default: the method's own"
    )
    command.add_argument(
        "--ratio",
        type=between(float, 0.1, 1),
        default=1.0,
        help="top rare classes up to this share of the largest (1)",
    )
    command.add_argument(
        "--joint",
        choices=JOINT_MIXES,
        default="all",
        help="learn from a movement's start (transitional), the rest of it (pure), or a mix",
    )
    command.add_argument(
        "--people",
        type=names,
        default=(),
        metavar="ann,ann,bo",
        help="whose each file is; default: by names such as sub-01 or S001",
    )
    command.add_argument("--seed", type=SEED, default=0, metavar="N")


def add_votes(command: ArgumentParser) -> None:
    """Add --votes."""
    command.add_argument(
        "--votes",
        type=between(int, 1, MOST_VOTES),
        metavar="N",
        help="steer by a vote over the last N decisions",
    )


def add_frequencies(command: ArgumentParser, meaning: str) -> None:
    """Add --frequencies, which `frequencies_in` reads."""
    command.add_argument("--frequencies", default="", metavar="HZ,HZ", help=meaning)


def add_rule_setting(command: ArgumentParser) -> None:
    """Add --votes and --sensitivity, which override a model's own setting."""
    add_votes(command)
    command.add_argument(
        "--sensitivity",
        type=between(int, SENSITIVITIES[0], SENSITIVITIES[-1]),
        metavar="1..9",
        help="how readily a switch fires; default: as tuned in training",
    )


def for_train(command: ArgumentParser) -> None:
    """Add the options of `muball train`."""
    add_training(command, how_many_files="*")
    command.add_argument("--out", type=Path, required=True, metavar="MODEL")
    by_task = "; ".join(f"{task}: {', '.join(methods)}" for task, methods in METHODS.items())
    command.add_argument("--method", default="auto", metavar="M", help=by_task)
    command.add_argument("--augment", choices=AUGMENTERS, default="none")
    add_votes(command)
    command.add_argument(
        "--newcomer",
        type=Path,
        metavar="REST",
        help="make a model for the person resting in this file: from the starter model, which "
        "steers, or for glance from this file alone, or from the FILEs if they are given, which "
        "are then other people's",
    )
    add_frequencies(command, "with --newcomer and --task glance: the lights, in Hz (13,17,21)")
    own = command.add_argument_group("settings that only some methods have")
    own.add_argument(
        "--clusters", type=between(int, 1, 5), metavar="C", help="band groups an electrode (2)"
    )
    own.add_argument(
        "--threshold",
        type=between(float, 0, 1),
        metavar="T",
        help="the largest error of a tree in the ensemble (that of guessing)",
    )
    own.add_argument(
        "--epochs", type=between(int, 1, 1000), metavar="N", help="the most that a network trains"
    )
    own.add_argument(
        "--balanced", action="store_true", default=None, help="weigh a network's classes equally"
    )


def _add_model_and_file(command: ArgumentParser, out: str) -> None:
    command.add_argument("model", type=Path, metavar="MODEL")
    command.add_argument("--out", type=Path, required=True, metavar=out)
    for_info(command)


def for_recentre(command: ArgumentParser) -> None:
    """Add the options of `muball recentre`."""
    _add_model_and_file(command, "MODEL")
    add_labels(command)


def for_predict(command: ArgumentParser) -> None:
    """Add the options of `muball predict`."""
    _add_model_and_file(command, "F.csv")
    add_rule_setting(command)


def for_score(command: ArgumentParser) -> None:
    """Add the options of `muball score`."""
    command.add_argument("model", type=Path, metavar="MODEL")
    add_training_files(command)
    command.add_argument("--out", type=Path, metavar="MODEL", help="save it with its new scores")


def for_compare(command: ArgumentParser) -> None:
    """Add the options of `muball compare`."""
    add_training(command)
    command.add_argument(
        "--methods",
        type=names,
        nargs="+",
        metavar="M",
        help="such as auto,lda,lda+smote; default: all but the networks",
    )
    command.add_argument(
        "--augment",
        type=names,
        default=("none",),
        metavar="A,A",
        help="try each with each of these",
    )
    command.add_argument("--report", type=Path, metavar="F.html")
    command.add_argument(
        "--export",
        type=Path,
        metavar="F.zip",
        help="the report, each table as CSV, and each plot as SVG and PNG",
    )
    command.add_argument("--jobs", type=between(int, 1, 256), default=1, metavar="N")
    command.add_argument("--scheduler", default="", metavar="ADDRESS", help="of a Dask cluster")
