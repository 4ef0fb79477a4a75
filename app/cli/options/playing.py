"""Options for playing a game."""

from argparse import ArgumentParser
from pathlib import Path

from app.cli.options.files import add_labels
from app.cli.options.models import add_rule_setting
from app.cli.options.simulating import add_simulator
from app.cli.options.sources import add_source
from app.cli.values import SECONDS, names
from app.flows.play.keys.key_map import EXAMPLE
from app.flows.play.outputs import DEFAULT_LSL_NAME
from classifiers.tasks import TASKS
from game.catalogue import GAMES
from game.rules.roll.courses import COURSES
from game.rules.roll.leagues import LEAGUES


def add_game(command: ArgumentParser, seconds_help: str) -> None:
    """Add the options that `play` and `demo` share."""
    command.add_argument("--game", choices=GAMES, default="")
    command.add_argument("--headless", action="store_true", help="draw off screen, with no window")
    command.add_argument(
        "--fast", action="store_true", help="with --headless: as fast as the machine goes"
    )
    command.add_argument("--seconds", type=SECONDS, metavar="N", help=seconds_help)
    command.add_argument(
        "--consent-to-flashing",
        action="store_true",
        help="start without the warning: flashing can cause seizures in photosensitive epilepsy",
    )
    command.add_argument(
        "--jaw-pauses", action="store_true", help="a held clench pauses: that is muscle, not brain"
    )
    add_rule_setting(command)
    group = command.add_argument_group("roll")
    group.add_argument(
        "--course",
        choices=COURSES,
        default="",
        metavar="NAME",
        help=f"one of {', '.join(COURSES)} (default: endless)",
    )
    group.add_argument(
        "--pair",
        type=names,
        metavar="LEFT,RIGHT",
        help="the classes that take each branch (the two that the model tells apart best)",
    )
    group.add_argument(
        "--league", choices=LEAGUES, default="", help="default: by the model's scores"
    )
    group.add_argument(
        "--hands-free",
        action="store_true",
        help="choose courses, pause and go on by the model's own way of control",
    )
    group = command.add_argument_group("a second player, in tug or roll")
    group.add_argument("--rival", default="", metavar="WHO", help="simulated, keyboard, or a MODEL")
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
    group.add_argument(
        "--keys",
        default="",
        metavar="COMMAND=KEY,...",
        help=f"as keys that are held or tapped, such as {EXAMPLE}; --game keypad does nothing else",
    )


def for_demo(command: ArgumentParser) -> None:
    """Add the options of `muball demo`."""
    add_game(command, seconds_help="how long to play (headless: 24)")
    command.add_argument("--task", choices=TASKS, help="default: what the game was made for")
    add_simulator(command)


def for_play(command: ArgumentParser) -> None:
    """Add the arguments of `muball play`."""
    command.add_argument("model", type=Path, metavar="MODEL")
    add_game(command, seconds_help="how long to play (headless: 60, or a whole replay or course)")
    command.add_argument(
        "--learn",
        type=Path,
        metavar="NEW",
        help="learn from roll as it is played, on the course practice unless another is named, and "
        "save the best model here",
    )
    add_labels(command)
    add_source(command)
