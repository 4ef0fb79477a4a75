"""Options for a headset or another source of live signal."""

from argparse import ArgumentParser
from pathlib import Path

from app.cli.options.files import add_file_hints, add_labels
from app.cli.options.simulating import add_simulator
from app.cli.values import SECONDS, between


def add_source(command: ArgumentParser, required: bool = True) -> None:
    """Add --source, and everything that one kind of source or another needs."""
    command.add_argument(
        "--source",
        required=required,
        metavar="S",
        help="simulator, puppet:FILE[,FILE...], replay:FILE, brainflow:BOARD or lsl:NAME",
    )
    board = command.add_argument_group("headset")
    board.add_argument("--port", default="", metavar="P", help="serial port: COM3, /dev/ttyUSB0")
    for name in ("--mac-address", "--serial-number", "--ip-address", "--other-info"):
        board.add_argument(name, default="", metavar="TEXT")
    board.add_argument("--ip-port", type=between(int, 0, 65535), default=0, metavar="N")
    board.add_argument("--timeout", type=between(int, 0, 600), default=0, metavar="SECONDS")
    board.add_argument(
        "--markers",
        default="",
        metavar="NAME",
        help="the LSL marker stream to read, or none (default: all from the EEG's computer)",
    )
    add_file_hints(command)
    add_simulator(command)


def for_report(command: ArgumentParser) -> None:
    """Add the options of `muball report`."""
    command.add_argument("--out", type=Path, default=Path("muball-report.zip"), metavar="F.zip")
    command.add_argument(
        "--seconds", type=SECONDS, default=15, metavar="N", help="how long to watch --source (15)"
    )
    add_source(command, required=False)


def for_launcher(command: ArgumentParser) -> None:
    """Add the options of `muball launcher`."""
    command.add_argument("--remove", action="store_true", help="take the launcher away again")


def for_record(command: ArgumentParser) -> None:
    """Add the options of `muball record`."""
    command.add_argument("--out", type=Path, required=True, metavar="F.vhdr")
    command.add_argument("--seconds", type=SECONDS, metavar="N", help="default: to Ctrl+C")
    command.add_argument(
        "--player", metavar="NAME", help="who the app lists it under (the last player)"
    )
    add_source(command)
    add_labels(command)
