"""The commands and their options."""

import argparse
import sys
from collections.abc import Callable
from importlib.metadata import version
from pathlib import Path
from typing import Any, NoReturn

from acquisition.limits import HIGHEST_RATE, LOWEST_RATE
from acquisition.simulation.player import DEFAULT_SKILL
from acquisition.units import MICROVOLTS_PER, named_unit
from app.cli import model_commands, recording_commands, setup_commands, window_commands
from app.cli.console import Console
from app.cli.values import between, names
from calibration.protocols import DEFAULT_MOVEMENTS, PROTOCOLS
from classifiers.methods import AUGMENTERS, METHODS, MOST_VOTES, TASKS
from game.catalogue import DEFAULT_GAME, GAMES

Command = Callable[[argparse.Namespace, Console], None]

_SECONDS = between(float, 0.1, 86_400)
_SEED = between(int, 0, 2**32 - 1)


class _Parser(argparse.ArgumentParser):
    def parse_known_args(self, args: Any = None, namespace: Any = None) -> Any:
        # A montage may begin with the "-" of an unused channel, which would pass for an option.
        words = list(sys.argv[1:] if args is None else args)
        if "--electrodes" in words[:-1]:
            at = words.index("--electrodes")
            words[at : at + 2] = [f"--electrodes={words[at + 1]}"]
        return super().parse_known_args(words, namespace)

    def error(self, message: str) -> NoReturn:
        self.exit(2, f"{message[0].upper()}{message[1:]}; see `{self.prog} --help`.\n")


def build_parser() -> argparse.ArgumentParser:
    parser = _Parser(
        prog="muball", description="Move a ball by thought. With no command, opens the app."
    )
    parser.add_argument("--version", action="version", version=f"muball {version('muball')}")
    parser.set_defaults(run=window_commands.open_app)
    commands = parser.add_subparsers(title="commands", metavar="COMMAND")
    for name, summary, run, add_options in _COMMANDS:
        command = commands.add_parser(name, help=summary, description=summary)
        command.set_defaults(run=run)
        add_options(command)
        command.add_argument("--json", action="store_true", help="print one JSON object")
    return parser


def _demo(command: argparse.ArgumentParser) -> None:
    _game_options(command, seconds_help="how long to play (headless: 21)")
    _simulator_options(command)


def _simulate(command: argparse.ArgumentParser) -> None:
    command.add_argument("--protocol", choices=PROTOCOLS, default="cued")
    command.add_argument("--out", type=Path, required=True, metavar="F.vhdr")
    command.add_argument(
        "--classes",
        type=names,
        default=DEFAULT_MOVEMENTS,
        metavar="left,right",
        help="the movements to cue, besides rest",
    )
    command.add_argument("--seconds", type=_SECONDS, metavar="N", help="fill this long with trials")
    _simulator_options(command)


def _record(command: argparse.ArgumentParser) -> None:
    command.add_argument("--out", type=Path, required=True, metavar="F.vhdr")
    command.add_argument("--seconds", type=_SECONDS, metavar="N", help="default: until Ctrl+C")
    command.add_argument(
        "--player", metavar="NAME", help="who the app lists it under (the last player)"
    )
    _source_options(command)


def _info(command: argparse.ArgumentParser) -> None:
    command.add_argument("file", type=Path, metavar="FILE")
    _file_options(command)


def _train(command: argparse.ArgumentParser) -> None:
    command.add_argument("files", type=Path, nargs="+", metavar="FILE")
    command.add_argument("--out", type=Path, required=True, metavar="MODEL")
    command.add_argument("--task", choices=TASKS, default=TASKS[0])
    command.add_argument("--method", choices=METHODS, default="auto")
    command.add_argument("--augment", choices=AUGMENTERS, default="none")
    command.add_argument(
        "--channels",
        type=names,
        default=(),
        metavar="C3,C4",
        help="default: those around the motor cortex",
    )
    _labels_option(command)
    _votes_option(command)
    command.add_argument("--seed", type=_SEED, default=0, metavar="N")
    _file_options(command)
    ensemble = command.add_argument_group("clustering-ensemble")
    ensemble.add_argument(
        "--clusters", type=between(int, 1, 5), metavar="C", help="band groups an electrode (2)"
    )
    ensemble.add_argument(
        "--threshold",
        type=between(float, 0, 1),
        metavar="T",
        help="the largest error of a kept tree (that of guessing)",
    )


def _predict(command: argparse.ArgumentParser) -> None:
    command.add_argument("model", type=Path, metavar="MODEL")
    command.add_argument("file", type=Path, metavar="FILE")
    command.add_argument("--out", type=Path, required=True, metavar="F.csv")
    _file_options(command)


def _play(command: argparse.ArgumentParser) -> None:
    command.add_argument("model", type=Path, metavar="MODEL")
    _game_options(command, seconds_help="how long to play (headless: 60, or a whole replay)")
    _labels_option(command)
    _source_options(command)


def _labels_option(command: argparse.ArgumentParser) -> None:
    command.add_argument(
        "--labels",
        default="",
        metavar="T0=rest,T1=left",
        help="the class of each of a file's labels",
    )


def _votes_option(command: argparse.ArgumentParser) -> None:
    command.add_argument(
        "--votes",
        type=between(int, 1, MOST_VOTES),
        metavar="N",
        help="act on a vote over the last N decisions",
    )


def _game_options(command: argparse.ArgumentParser, seconds_help: str) -> None:
    command.add_argument("--game", choices=GAMES, default=DEFAULT_GAME)
    command.add_argument("--headless", action="store_true", help="draw off screen, with no window")
    command.add_argument("--seconds", type=_SECONDS, metavar="N", help=seconds_help)
    _votes_option(command)


def _simulator_options(command: argparse.ArgumentParser) -> None:
    group = command.add_argument_group("simulated player")
    group.add_argument(
        "--skill",
        type=between(float, 0, 1),
        default=DEFAULT_SKILL,
        metavar="0..1",
        help=f"how clearly intent shows in the signal ({DEFAULT_SKILL})",
    )
    group.add_argument("--seed", type=_SEED, metavar="N", help="repeat a run exactly")


def _source_options(command: argparse.ArgumentParser) -> None:
    command.add_argument(
        "--source",
        required=True,
        metavar="S",
        help="simulator, replay:FILE, brainflow:BOARD or lsl:NAME",
    )
    board = command.add_argument_group("headset")
    board.add_argument("--port", default="", metavar="P", help="serial port: COM3, /dev/ttyUSB0")
    for name in ("--mac-address", "--serial-number", "--ip-address", "--other-info"):
        board.add_argument(name, default="", metavar="TEXT")
    board.add_argument("--ip-port", type=between(int, 0, 65535), default=0, metavar="N")
    board.add_argument("--timeout", type=between(int, 0, 600), default=0, metavar="SECONDS")
    _file_options(command)
    _simulator_options(command)


def _file_options(command: argparse.ArgumentParser) -> None:
    group = command.add_argument_group("what a file or headset does not say itself")
    group.add_argument("--rate", type=between(float, LOWEST_RATE, HIGHEST_RATE), metavar="HZ")
    group.add_argument("--unit", type=lambda text: named_unit(text) or text, choices=MICROVOLTS_PER)
    group.add_argument("--board", help="the board that wrote a BrainFlow file")
    group.add_argument(
        "--electrodes",
        type=names,
        default=(),
        metavar="C3,C4,EMG,-",
        help="what each channel is wired to, in order; - is unused",
    )


_COMMANDS: list[tuple[str, str, Command, Callable[[argparse.ArgumentParser], None]]] = [
    ("demo", "A simulated player calibrates, trains and plays.", window_commands.demo, _demo),
    ("simulate", "Write a simulated calibration.", recording_commands.simulate, _simulate),
    ("record", "Record a source, with no window.", recording_commands.record, _record),
    ("info", "Describe a recording.", recording_commands.info, _info),
    (
        "boards",
        "List the headsets that BrainFlow drives.",
        setup_commands.boards,
        lambda _: None,
    ),
    ("train", "Train and score a model.", model_commands.train, _train),
    ("predict", "Run the live decoder over a recording.", model_commands.predict, _predict),
    ("play", "Play a game with a model.", window_commands.play, _play),
    (
        "doctor",
        "Check the install, display, ports and audio.",
        setup_commands.doctor,
        lambda _: None,
    ),
]
