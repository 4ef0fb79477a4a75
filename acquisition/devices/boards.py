"""BrainFlow's boards, as BrainFlow describes them."""

import difflib
import warnings
from dataclasses import dataclass
from functools import cache
from typing import Any

from acquisition.channels import Layout, standard_names
from acquisition.errors import MuballError, listing

# Counters that tick once a sample. A Muse's ticks every twelfth and a Ganglion's repeats, so
# their losses, like those of boards we know nothing of, are counted by the clock.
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
        return _COUNTER_STEPS.get(self.key)


@cache
def eeg_boards() -> dict[str, Board]:
    """Every board with EEG channels, by the name it has in `brainflow:NAME`."""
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
    """A board by name ("cyton-daisy", "CYTON_DAISY_BOARD") or by BrainFlow's number."""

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


def owned_shim(board: Board, parameters: Any) -> Any:
    """A BoardShim that releases its board only when told to.

    BrainFlow knows a board by its settings, so the finaliser of a stock shim that failed or was
    released would close its successor's session.
    """
    owned = type("OwnedShim", (load_brainflow().BoardShim,), {"__del__": lambda _: None})
    return owned(board.board_id, parameters)


@cache
def load_brainflow() -> Any:
    import brainflow

    with warnings.catch_warnings():
        # On Python 3.11 the first native call goes through the deprecated pkg_resources.
        warnings.filterwarnings("ignore", message=".*pkg_resources.*")
        brainflow.BoardShim.disable_board_logger()
    return brainflow
