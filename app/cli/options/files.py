"""Options for reading a file."""

from argparse import ArgumentParser, Namespace
from dataclasses import replace
from pathlib import Path

from acquisition.errors import MuballError, counted
from acquisition.files.hints import Hints
from acquisition.files.reading import shared_by
from acquisition.limits import HIGHEST_RATE, LOWEST_RATE
from acquisition.units import MICROVOLTS_PER, named_unit
from app.cli.values import between, names


def add_labels(command: ArgumentParser) -> None:
    """Add --labels."""
    command.add_argument(
        "--labels",
        default="",
        metavar="LABEL=CLASS,...",
        help="the class of each of a file's labels, or of a whole file or folder by its name",
    )


def add_file_hints(command: ArgumentParser) -> None:
    """Add the options that `hints_from` reads."""
    group = command.add_argument_group("what a file or headset does not say itself")
    group.add_argument("--rate", type=between(float, LOWEST_RATE, HIGHEST_RATE), metavar="HZ")
    group.add_argument("--unit", type=lambda text: named_unit(text) or text, choices=MICROVOLTS_PER)
    group.add_argument("--board", metavar="NAME", help="the board that wrote a BrainFlow file")
    group.add_argument(
        "--electrodes",
        type=names,
        default=(),
        metavar="C3,C4,EMG,-",
        help="what each channel is wired to, in order; - is unused",
    )
    group.add_argument(
        "--stream", metavar="NAME", help="which XDF stream, variable or sheet holds the EEG"
    )
    group.add_argument(
        "--events",
        type=Path,
        action="append",
        metavar="FILE",
        help="a second file that holds the cues; give it once for each recording, in order",
    )
    group.add_argument(
        "--cues",
        default="",
        metavar="COLUMN",
        help="the column, channel or variable that holds the cues, as `muball info` lists them",
    )
    group.add_argument(
        "--schedule",
        default="",
        metavar='"CLASS SECONDS,..."',
        help="the cues that repeated in a file with none; may begin with 'start SECONDS'",
    )
    group.add_argument("--encoding", metavar="NAME", help="of a file's text, such as gbk or cp1251")


def hints_from(options: Namespace) -> Hints:
    """What the options say of a single file."""
    return hints_for_each(options, 1)[0]


def hints_for_each(options: Namespace, n_files: int) -> list[Hints]:
    """What the options say of each of several files. Each has its own file of events."""
    hints = replace(hints_without_events(options), schedule=options.schedule, cues=options.cues)
    if not options.events:
        return [hints] * n_files
    if len(options.events) != n_files:
        raise MuballError(
            f"--events names {counted(len(options.events), 'file')} for "
            f"{counted(n_files, 'recording')}; "
            "give --events once for each recording, in the same order."
        )
    return [replace(hints, events=path) for path in options.events]


def hints_without_events(options: Namespace) -> Hints:
    """For a further file, such as a newcomer's rest, that the options on cues are not for."""
    hints = Hints(
        rate=options.rate,
        unit=options.unit,
        board=options.board,
        electrodes=options.electrodes,
        stream=options.stream,
        encoding=options.encoding,
    )
    given = [*getattr(options, "files", ()), getattr(options, "newcomer", None)]
    return shared_by(filter(None, given), hints)


def for_info(command: ArgumentParser) -> None:
    """Add the options of `muball info`."""
    command.add_argument("file", type=Path, metavar="FILE")
    add_file_hints(command)


def for_movements(command: ArgumentParser) -> None:
    """Add the options of `muball movements`."""
    for_info(command)
    command.add_argument("--emg", default="", metavar="CHANNEL", help="default: the one named EMG")
