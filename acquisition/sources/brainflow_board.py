"""Any EEG board that BrainFlow drives."""

import errno
from contextlib import ExitStack, suppress
from dataclasses import asdict, dataclass
from typing import Any

import numpy as np

from acquisition.arrays import FloatArray, IntArray
from acquisition.channels import Layout
from acquisition.clocks import real_time
from acquisition.devices.boards import Board, load_brainflow, owned_shim
from acquisition.devices.counters import lost_before, lost_in_whole_turns
from acquisition.devices.headsets import ALL_SETTINGS, headsets
from acquisition.devices.ports import callout_port, claim_port, port_problem
from acquisition.errors import MuballError
from acquisition.montage import rewire
from acquisition.sources.source import Chunk, Source

_BUFFER_S = 60
_FAILURES = {
    "INVALID_ARGUMENTS_ERROR": "lacks a connection setting; give its port or address",
    "ANOTHER_BOARD_IS_CREATED_ERROR": "is already connected; disconnect it first",
    "UNSUPPORTED_BOARD_ERROR": "has no driver for this system; use another computer",
}
_NO_ANSWER = "does not answer; switch it on, bring it closer and check its connection settings"


@dataclass(frozen=True, kw_only=True)
class BoardSettings:
    """How to reach a board. Each needs few of these."""

    port: str = ""
    mac_address: str = ""
    serial_number: str = ""
    ip_address: str = ""
    ip_port: int = 0
    other_info: str = ""
    timeout: int = 0


class BrainFlowSource(Source):
    is_device = True

    def __init__(
        self, board: Board, settings: BoardSettings | None = None, montage: tuple[str, ...] = ()
    ) -> None:
        headset = headsets()[board.key]
        self.board = board
        self.settings = settings or BoardSettings()
        self.name = headset.product.removeprefix("Other: ")
        self.simulated = board.key == "synthetic"
        # Even with a counter, a loss of exactly one of its turns shows only on the clock.
        self.reports_losses = self.simulated and board.counter_step is not None
        self.rail_uv = headset.rail_uv
        needs_port = "port" in headset.settings and headset.settings != ALL_SETTINGS
        self.uses_serial_port = needs_port or (
            bool(self.settings.port) and "port" in headset.settings
        )
        kept, self._layout = rewire(board.layout, montage, self.name)
        self._rows = [board.rows[row] for row in kept]
        self._held = ExitStack()
        self._shim: Any = None
        self._last_counter, self._received, self._received_at = 0.0, 0, 0.0

    def open(self) -> Layout:
        brainflow, port = load_brainflow(), callout_port(self.settings.port)
        parameters, settings = brainflow.BrainFlowInputParams(), asdict(self.settings)
        del settings["port"]
        vars(parameters).update(settings, serial_port=port)
        with ExitStack() as held:
            if self.uses_serial_port:
                held.enter_context(claim_port(port))
            try:
                shim = owned_shim(self.board, parameters)
                shim.prepare_session()
                held.callback(_release, shim)
                shim.start_stream(int(_BUFFER_S * self._layout.rate))
            except brainflow.BrainFlowError as error:
                raise self._explained(error) from error
            self._shim, self._held, self._received = shim, held.pop_all(), 0
        return self._layout

    def read(self) -> Chunk:
        try:
            # get_current_board_data would repeat old samples once the board falls silent.
            table = self._shim.get_board_data()
        except load_brainflow().BrainFlowError as error:
            raise self._explained(error) from error
        signal, counter = table[self._rows], table[self.board.counter_row]
        if self.board.counter_step is None or not counter.size:
            return Chunk(signal)
        missing = self._missing_before(counter, self.board.counter_step)
        places = np.cumsum(1 + missing) - 1
        spread, lost = np.zeros((len(signal), places[-1] + 1)), np.ones(places[-1] + 1, bool)
        spread[:, places], lost[places] = signal, False
        return Chunk(spread, lost=lost)

    def close(self) -> None:
        self._held.close()
        self._shim = None

    def _missing_before(self, counter: FloatArray, step: int) -> IntArray:
        counted, now = np.append(self._last_counter, counter), real_time()
        missing = lost_before(counted, step)
        # Nothing is lost before the first sample, and a Daisy that starts in mid-pair calls it 0.
        starting = self._received + np.arange(len(counter))
        made_up = (starting == 1) & (counted[:-1] == 0) & (step == 2)
        missing[(starting == 0) | made_up] = 0
        if missing[0]:
            due = (now - self._received_at) * self._layout.rate
            missing[0] += lost_in_whole_turns(due - len(counter) - missing.sum(), step)
        self._last_counter, self._received_at = counter[-1], now
        self._received += len(counter)
        return missing

    def _explained(self, error: Any) -> MuballError:
        code = load_brainflow().BrainFlowExitCodes(error.exit_code).name
        if self.settings.port and code in ("UNABLE_TO_OPEN_PORT_ERROR", "PORT_ALREADY_OPEN_ERROR"):
            return port_problem(self.settings.port, errno.EBUSY)  # it was there a moment ago
        where = f" on {self.settings.port}" if self.settings.port else ""
        return MuballError(f"{self.name}{where} {_FAILURES.get(code, _NO_ANSWER)}.")


def _release(shim: Any) -> None:
    with suppress(load_brainflow().BrainFlowError):  # an unplugged board cannot answer
        shim.release_session()
