"""Options for the simulated player."""

from argparse import ArgumentParser
from pathlib import Path

from acquisition.simulation.player import DEFAULT_SKILL
from app.cli import recording_commands
from app.cli.options.models import add_frequencies
from app.cli.values import SECONDS, SEED, between, names
from calibration.cued import DEFAULT_MOVEMENTS
from calibration.rsvp import protocol as rsvp


def add_simulator(command: ArgumentParser) -> None:
    """Add --skill and --seed."""
    group = command.add_argument_group("simulated player")
    group.add_argument(
        "--skill",
        type=between(float, 0, 1),
        default=DEFAULT_SKILL,
        metavar="0..1",
        help=f"how clearly intent shows in the signal ({DEFAULT_SKILL})",
    )
    group.add_argument("--seed", type=SEED, metavar="N", help="repeat a run exactly")


def for_simulate(command: ArgumentParser) -> None:
    """Add the options of `muball simulate`."""
    command.add_argument("--protocol", choices=recording_commands.PROTOCOLS, default="cued")
    command.add_argument("--out", type=Path, required=True, metavar="F.vhdr")
    command.add_argument(
        "--classes",
        type=names,
        default=DEFAULT_MOVEMENTS,
        metavar="left,right",
        help="the movements to cue, besides rest",
    )
    command.add_argument("--seconds", type=SECONDS, metavar="N", help="make it this long")
    add_frequencies(command, "glance: the lights, in Hz; default: the player's best three")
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
    add_simulator(command)
