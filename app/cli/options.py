"""Groups of options that several commands share."""

from argparse import ArgumentParser
from pathlib import Path

from acquisition.limits import HIGHEST_RATE, LOWEST_RATE
from acquisition.simulation.player import DEFAULT_SKILL
from acquisition.units import MICROVOLTS_PER, named_unit
from app.cli.values import between, names
from app.flows.play.outputs import DEFAULT_LSL_NAME
from app.flows.play.rivals import SIMULATED
from classifiers.decoding.rules import MOST_VOTES, SENSITIVITIES
from classifiers.tasks import TASKS
from classifiers.training.options import JOINT_MIXES
from game.catalogue import GAMES

SECONDS = between(float, 0.1, 86_400)
SEED = between(int, 0, 2**32 - 1)


def labels(command: ArgumentParser) -> None:
    command.add_argument(
        "--labels",
        default="",
        metavar="T0=rest,T1=left",
        help="the class of each of a file's labels",
    )


def lessons(command: ArgumentParser) -> None:
    command.add_argument("files", type=Path, nargs="+", metavar="FILE")
    labels(command)
    command.add_argument(
        "--emg", default="", metavar="CHANNEL", help="find the movements in this muscle's signal"
    )
    files(command)


def training(command: ArgumentParser) -> None:
    lessons(command)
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


def votes(command: ArgumentParser) -> None:
    command.add_argument(
        "--votes",
        type=between(int, 1, MOST_VOTES),
        metavar="N",
        help="steer by a vote over the last N decisions",
    )


def setting(command: ArgumentParser) -> None:
    votes(command)
    command.add_argument(
        "--sensitivity",
        type=between(int, SENSITIVITIES[0], SENSITIVITIES[-1]),
        metavar="1..9",
        help="how readily a switch fires; default: as tuned in training",
    )


def game(command: ArgumentParser, seconds_help: str) -> None:
    command.add_argument("--game", choices=GAMES, default="")
    command.add_argument("--headless", action="store_true", help="draw off screen, with no window")
    command.add_argument("--seconds", type=SECONDS, metavar="N", help=seconds_help)
    setting(command)
    group = command.add_argument_group("tug")
    group.add_argument(
        "--rival", default=SIMULATED, metavar="WHO", help="simulated, keyboard, or a MODEL"
    )
    group.add_argument("--rival-source", default="", metavar="S", help="what that model reads")
    group = command.add_argument_group("sending decisions to other programs")
    group.add_argument(
        "--lsl",
        nargs="?",
        const=DEFAULT_LSL_NAME,
        default="",
        metavar="NAME",
        help="as LSL streams",
    )
    group.add_argument(
        "--osc",
        default="",
        metavar="[HOST:]PORT",
        help="as OSC; the host is 127.0.0.1 unless named",
    )


def simulator(command: ArgumentParser) -> None:
    group = command.add_argument_group("simulated player")
    group.add_argument(
        "--skill",
        type=between(float, 0, 1),
        default=DEFAULT_SKILL,
        metavar="0..1",
        help=f"how clearly intent shows in the signal ({DEFAULT_SKILL})",
    )
    group.add_argument("--seed", type=SEED, metavar="N", help="repeat a run exactly")


def source(command: ArgumentParser) -> None:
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
    files(command)
    simulator(command)


def files(command: ArgumentParser) -> None:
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
