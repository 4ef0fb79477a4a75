"""Options for playing a game."""

from argparse import ArgumentParser
from pathlib import Path

from app.cli.options.files import add_labels
from app.cli.options.models import add_rule_setting
from app.cli.options.simulating import add_simulator
from app.cli.options.sources import add_source
from app.cli.values import SECONDS
from app.flows.play.outputs import DEFAULT_LSL_NAME
from app.flows.play.rivals import SIMULATED
from game.catalogue import GAMES


def add_game(command: ArgumentParser, seconds_help: str) -> None:
    command.add_argument("--game", choices=GAMES, default="")
    command.add_argument("--headless", action="store_true", help="draw off screen, with no window")
    command.add_argument("--seconds", type=SECONDS, metavar="N", help=seconds_help)
    add_rule_setting(command)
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


def for_demo(command: ArgumentParser) -> None:
    add_game(command, seconds_help="how long to play (headless: 24)")
    add_simulator(command)


def for_play(command: ArgumentParser) -> None:
    command.add_argument("model", type=Path, metavar="MODEL")
    add_game(command, seconds_help="how long to play (headless: 60, or a whole replay)")
    add_labels(command)
    add_source(command)
