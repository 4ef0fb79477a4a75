"""Any EEG board that BrainFlow drives."""

import difflib
import warnings
from contextlib import suppress
from dataclasses import dataclass
from functools import cache
from typing import Any

from acquisition.channels import Layout, standard_names
from acquisition.errors import MuballError, listing
from acquisition.sources.source import Chunk, Source

_BUFFER_S = 60
_PORT_REMEDY = (
    "check that the dongle is plugged in, that no other program uses the port, "
    "and on Linux that you are in the dialout group"
)
_SETTINGS_REMEDY = "give its serial port (--port) or its address, as its manual says"
_POWER_REMEDY = "switch it on, bring it closer and check its connection settings"
_FAILURES = {
    "INVALID_ARGUMENTS_ERROR": ("lacks a connection setting", _SETTINGS_REMEDY),
    "UNABLE_TO_OPEN_PORT_ERROR": ("has a port that cannot be opened", _PORT_REMEDY),
    "SER_PORT_ERROR": ("has a port that cannot be set up", _PORT_REMEDY),
    "PORT_ALREADY_OPEN_ERROR": ("has a port that is in use", _PORT_REMEDY),
    "ANOTHER_BOARD_IS_CREATED_ERROR": ("is already connected", "disconnect it first"),
    "UNSUPPORTED_BOARD_ERROR": ("has no driver for this system", "use another computer"),
}


@dataclass(frozen=True)
class Board:
    """A board as BrainFlow describes it. `rows` are the EEG rows of its data table."""

    key: str
    board_id: int
    rows: tuple[int, ...]
    layout: Layout


@dataclass(frozen=True)
class BoardSettings:
    """How to reach a board; each needs few of these. `electrodes` renames its channels."""

    port: str = ""
    mac_address: str = ""
    serial_number: str = ""
    ip_address: str = ""
    ip_port: int = 0
    other_info: str = ""
    timeout: int = 0
    electrodes: tuple[str, ...] = ()


@cache
def eeg_boards() -> dict[str, Board]:
    """Every board with EEG channels, by the name it has in `brainflow:NAME`."""
    brainflow = _load_brainflow()
    boards = {}
    for member in brainflow.BoardIds:
        if member is brainflow.BoardIds.NO_BOARD:
            continue
        described = brainflow.BoardShim.get_board_descr(member.value)
        if rows := tuple(described.get("eeg_channels", ())):
            names = described.get("eeg_names", "").split(",")
            names = names if len(names) == len(rows) else [""] * len(rows)
            key = member.name.replace("_BOARD", "").replace("_", "-").lower()
            layout = Layout(standard_names(names), float(described["sampling_rate"]))
            boards[key] = Board(key, member.value, rows, layout)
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


class BrainFlowSource(Source):
    def __init__(self, board: Board, settings: BoardSettings | None = None) -> None:
        self.board = board
        self.settings = settings or BoardSettings()
        self.name = f"BrainFlow {board.key}"
        self.simulated = board.key == "synthetic"
        self._shim: Any = None
        named = len(self.settings.electrodes)
        if named not in (0, len(board.rows)):
            raise MuballError(
                f"The {board.key} board has {len(board.rows)} channels but {named} electrodes "
                "are named; name every channel, in order."
            )

    def open(self) -> Layout:
        brainflow, settings = _load_brainflow(), self.settings
        parameters = brainflow.BrainFlowInputParams()
        parameters.serial_port = settings.port
        for name in ("mac_address", "serial_number", "ip_address", "ip_port", "other_info"):
            setattr(parameters, name, getattr(settings, name))
        parameters.timeout = settings.timeout
        shim = brainflow.BoardShim(self.board.board_id, parameters)
        try:
            shim.prepare_session()
            self._shim = shim
            shim.start_stream(int(_BUFFER_S * self.board.layout.rate))
        except brainflow.BrainFlowError as error:
            self.close()
            raise self._explained(error) from error
        channels = standard_names(settings.electrodes) or self.board.layout.channels
        return Layout(channels, self.board.layout.rate)

    def read(self) -> Chunk:
        # get_current_board_data would repeat old samples once the board falls silent.
        try:
            return Chunk(self._shim.get_board_data()[list(self.board.rows)])
        except _load_brainflow().BrainFlowError as error:
            raise self._explained(error) from error

    def close(self) -> None:
        shim, self._shim = self._shim, None
        if shim is not None:
            with suppress(_load_brainflow().BrainFlowError):  # an unplugged board cannot answer
                shim.release_session()

    def _explained(self, error: Any) -> MuballError:
        code = _load_brainflow().BrainFlowExitCodes(error.exit_code).name
        cause, remedy = _FAILURES.get(code, ("does not answer", _POWER_REMEDY))
        where = f" on {self.settings.port}" if self.settings.port else ""
        return MuballError(f"The {self.board.key} board{where} {cause}; {remedy}.")


@cache
def _load_brainflow() -> Any:
    import brainflow

    with warnings.catch_warnings():
        # On Python 3.11 the first native call goes through the deprecated pkg_resources.
        warnings.filterwarnings("ignore", message=".*pkg_resources.*")
        brainflow.BoardShim.disable_board_logger()
    return brainflow
