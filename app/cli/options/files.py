"""Options for reading a file."""

from argparse import ArgumentParser
from pathlib import Path

from acquisition.limits import HIGHEST_RATE, LOWEST_RATE
from acquisition.units import MICROVOLTS_PER, named_unit
from app.cli.values import between, names


def add_labels(command: ArgumentParser) -> None:
    command.add_argument(
        "--labels",
        default="",
        metavar="T0=rest,T1=left",
        help="the class of each of a file's labels",
    )


def add_file_hints(command: ArgumentParser) -> None:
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


def for_info(command: ArgumentParser) -> None:
    command.add_argument("file", type=Path, metavar="FILE")
    add_file_hints(command)


def for_movements(command: ArgumentParser) -> None:
    for_info(command)
    command.add_argument("--emg", default="", metavar="CHANNEL", help="default: the one named EMG")
