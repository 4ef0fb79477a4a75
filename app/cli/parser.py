"""The table of commands."""

import sys
from argparse import ArgumentParser, Namespace
from collections.abc import Callable
from importlib.metadata import version
from typing import Any, NoReturn

from app.cli import (
    lab_commands,
    model_commands,
    recording_commands,
    setup_commands,
    visitors_command,
    window_commands,
)
from app.cli.console import Console
from app.cli.options import files, models, playing, simulating, sources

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
    """The parser of `muball` and all its commands."""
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


# A command is named after its function, and described by that function's docstring.
_COMMANDS: dict[Command, Callable[[ArgumentParser], None]] = {
    window_commands.demo: playing.for_demo,
    recording_commands.simulate: simulating.for_simulate,
    recording_commands.record: sources.for_record,
    recording_commands.info: files.for_info,
    recording_commands.movements: files.for_movements,
    model_commands.train: models.for_train,
    model_commands.recentre: models.for_recentre,
    model_commands.score: models.for_score,
    model_commands.predict: models.for_predict,
    window_commands.play: playing.for_play,
    visitors_command.visitors: visitors_command.for_visitors,
    lab_commands.compare: models.for_compare,
    setup_commands.boards: lambda _: None,
    setup_commands.doctor: lambda _: None,
    setup_commands.impedance: sources.add_source,
    setup_commands.launcher: sources.for_launcher,
    setup_commands.report: sources.for_report,
}
