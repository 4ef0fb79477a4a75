"""The commands and their options."""

import sys
from argparse import ArgumentParser, Namespace
from collections.abc import Callable
from importlib.metadata import version
from pathlib import Path
from typing import Any, NoReturn

from app.cli import (
    lab_commands,
    model_commands,
    options,
    recording_commands,
    setup_commands,
    window_commands,
)
from app.cli.console import Console
from app.cli.values import between, names
from calibration.cued import DEFAULT_MOVEMENTS
from calibration.rsvp import protocol as rsvp
from classifiers.methods import AUGMENTERS, METHODS

Command = Callable[[Namespace, Console], None]


class _Parser(ArgumentParser):
    def parse_known_args(self, args: Any = None, namespace: Any = None) -> Any:
        # A montage may begin with the "-" of an unused channel, which would pass for an option.
        words = list(sys.argv[1:] if args is None else args)
        if "--electrodes" in words[:-1]:
            at = words.index("--electrodes")
            words[at : at + 2] = [f"--electrodes={words[at + 1]}"]
        return super().parse_known_args(words, namespace)

    def error(self, message: str) -> NoReturn:
        self.exit(2, f"{message[0].upper()}{message[1:]}; see `{self.prog} --help`.\n")


def build_parser() -> ArgumentParser:
    parser = _Parser(
        prog="muball", description="Move a ball by thought. With no command, opens the app."
    )
    parser.add_argument("--version", action="version", version=f"muball {version('muball')}")
    commands = parser.add_subparsers(title="commands", metavar="COMMAND")
    for run, add_options in _COMMANDS.items():
        command = commands.add_parser(run.__name__, help=run.__doc__, description=run.__doc__)
        command.set_defaults(run=run)
        add_options(command)
        command.add_argument("--json", action="store_true", help="print one JSON object")
    return parser


def _demo(command: ArgumentParser) -> None:
    options.game(command, seconds_help="how long to play (headless: 24)")
    options.simulator(command)


def _simulate(command: ArgumentParser) -> None:
    command.add_argument("--protocol", choices=recording_commands.PROTOCOLS, default="cued")
    command.add_argument("--out", type=Path, required=True, metavar="F.vhdr")
    command.add_argument(
        "--classes",
        type=names,
        default=DEFAULT_MOVEMENTS,
        metavar="left,right",
        help="the movements to cue, besides rest",
    )
    command.add_argument("--seconds", type=options.SECONDS, metavar="N", help="make it this long")
    pictures = command.add_argument_group("rsvp")
    pictures.add_argument(
        "--picture-rate",
        type=between(float, *rsvp.RATES_HZ),
        default=rsvp.DEFAULT_RATE_HZ,
        metavar="HZ",
    )
    pictures.add_argument(
        "--one-in",
        type=between(int, *rsvp.ONE_IN),
        default=rsvp.DEFAULT_ONE_IN,
        metavar="N",
        help="one picture in so many is a target",
    )
    options.simulator(command)


def _record(command: ArgumentParser) -> None:
    command.add_argument("--out", type=Path, required=True, metavar="F.vhdr")
    command.add_argument("--seconds", type=options.SECONDS, metavar="N", help="default: to Ctrl+C")
    command.add_argument(
        "--player", metavar="NAME", help="who the app lists it under (the last player)"
    )
    options.source(command)


def _info(command: ArgumentParser) -> None:
    command.add_argument("file", type=Path, metavar="FILE")
    options.files(command)


def _movements(command: ArgumentParser) -> None:
    _info(command)
    command.add_argument("--emg", default="", metavar="CHANNEL", help="default: the one named EMG")


def _train(command: ArgumentParser) -> None:
    options.training(command)
    command.add_argument("--out", type=Path, required=True, metavar="MODEL")
    by_task = "; ".join(f"{task}: {', '.join(methods)}" for task, methods in METHODS.items())
    command.add_argument("--method", default="auto", metavar="M", help=by_task)
    command.add_argument("--augment", choices=AUGMENTERS, default="none")
    options.votes(command)
    command.add_argument(
        "--newcomer",
        type=Path,
        metavar="REST",
        help="the files are other people's; make a model for the person resting in this one",
    )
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


def _with_model_and_file(out: str) -> Callable[[ArgumentParser], None]:
    def add(command: ArgumentParser) -> None:
        command.add_argument("model", type=Path, metavar="MODEL")
        command.add_argument("--out", type=Path, required=True, metavar=out)
        _info(command)

    return add


def _recentre(command: ArgumentParser) -> None:
    _with_model_and_file("MODEL")(command)
    options.labels(command)


def _predict(command: ArgumentParser) -> None:
    _with_model_and_file("F.csv")(command)
    options.setting(command)


def _score(command: ArgumentParser) -> None:
    command.add_argument("model", type=Path, metavar="MODEL")
    options.lessons(command)
    command.add_argument("--out", type=Path, metavar="MODEL", help="save it with its new scores")


def _compare(command: ArgumentParser) -> None:
    options.training(command)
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
    command.add_argument("--jobs", type=between(int, 1, 256), default=1, metavar="N")
    command.add_argument("--scheduler", default="", metavar="ADDRESS", help="of a Dask cluster")


def _play(command: ArgumentParser) -> None:
    command.add_argument("model", type=Path, metavar="MODEL")
    options.game(command, seconds_help="how long to play (headless: 60, or a whole replay)")
    options.labels(command)
    options.source(command)


# A command is named after its function, and described by that function's docstring.
_COMMANDS: dict[Command, Callable[[ArgumentParser], None]] = {
    window_commands.demo: _demo,
    recording_commands.simulate: _simulate,
    recording_commands.record: _record,
    recording_commands.info: _info,
    recording_commands.movements: _movements,
    model_commands.train: _train,
    model_commands.recentre: _recentre,
    model_commands.score: _score,
    model_commands.predict: _predict,
    window_commands.play: _play,
    lab_commands.compare: _compare,
    setup_commands.boards: lambda _: None,
    setup_commands.doctor: lambda _: None,
}
