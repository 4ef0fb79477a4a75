"""BrainFlow's boards, as BrainFlow describes them."""

import difflib
import platform
import warnings
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

from acquisition.channels import Layout, standard_names
from acquisition.errors import MuballError, listing
from acquisition.installation import REINSTALL, package_folder

# One-byte counters that tick with every sample. A live board's is described by its family.
_COUNTER_STEPS = {"cyton": 1, "cyton-daisy": 2, "synthetic": 1}


@dataclass(frozen=True)
class Board:
    """`rows` are the EEG rows of the board's data table, which has `n_columns` in a file."""

    key: str
    board_id: int
    layout: Layout
    names_sites: bool
    rows: tuple[int, ...]
    counter_row: int
    time_row: int
    marker_row: int
    n_columns: int

    @property
    def counter_step(self) -> int | None:
        """How far a one-byte counter moves with each sample, if the board has such a one."""
        return _COUNTER_STEPS.get(self.key)


@cache
def eeg_boards() -> dict[str, Board]:
    """Return every board with EEG channels, by the name it has in `brainflow:NAME`."""
    brainflow = load_brainflow()
    boards = {}
    for member in brainflow.BoardIds:
        if member is brainflow.BoardIds.NO_BOARD:
            continue
        described = brainflow.BoardShim.get_board_descr(member.value)
        if rows := tuple(described.get("eeg_channels", ())):
            names = described.get("eeg_names", "").split(",")
            named = len(names) == len(rows) and all(names)
            key = member.name.replace("_BOARD", "").replace("_", "-").lower()
            boards[key] = Board(
                key,
                member.value,
                Layout(
                    standard_names(names if named else [""] * len(rows)),
                    float(described["sampling_rate"]),
                ),
                named,
                rows,
                described["package_num_channel"],
                described["timestamp_channel"],
                described["marker_channel"],
                described["num_rows"],
            )
    return boards


def find_board(name: str) -> Board:
    """Return a board by name ("cyton-daisy", "CYTON_DAISY_BOARD") or by BrainFlow's number."""

    def squeezed(text: str) -> str:
        return "".join(filter(str.isalnum, text.lower())).replace("board", "")

    boards = eeg_boards()
    for board in boards.values():
        if squeezed(name) == squeezed(board.key) or name == str(board.board_id):
            return board
    close = difflib.get_close_matches(name.lower(), boards, cutoff=0.5)
    raise MuballError(
        f"BrainFlow has no EEG board called '{name}'; `muball boards` lists them all, "
        f"among them {listing(close or ['cyton', 'unicorn', 'muse-2', 'synthetic'])}."
    )


@cache
def load_brainflow(folder: Path | None = None) -> Any:
    """Return the brainflow module, once its native library is known to load.

    The library is taken from `lib` in `folder`, which is usually BrainFlow's own.
    """
    import brainflow

    # On Python 3.11 BrainFlow's own search for its library fails, and it falls back on the
    # deprecated pkg_resources. Importing that takes as long as all the rest of a driver's start.
    brainflow.board_shim.files = lambda module: folder or package_folder("brainflow")
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", message=".*pkg_resources.*")
        try:
            brainflow.BoardShim.disable_board_logger()
        except OSError as error:
            raise MuballError(_why_it_does_not_load()) from error
    return brainflow


def _why_it_does_not_load() -> str:
    processor = platform.machine()
    if processor.lower() in ("x86_64", "amd64") or platform.system() == "Darwin":
        return f"BrainFlow’s headset drivers do not load; {REINSTALL}."
    return (
        f"BrainFlow’s headset drivers come built for x86-64 processors, and this one is "
        f"{processor}; build BrainFlow from its source, or stream the headset over LSL."
    )
