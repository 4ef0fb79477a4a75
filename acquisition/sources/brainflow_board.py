"""Any EEG board that BrainFlow drives."""

import errno
import math
from collections import deque
from collections.abc import Generator, Iterator
from contextlib import ExitStack, closing, contextmanager
from dataclasses import asdict
from typing import Any, cast

import numpy as np

from acquisition.arrays import FloatArray
from acquisition.channels import Layout
from acquisition.clocks import real_time
from acquisition.devices import ports
from acquisition.devices.boards import Board
from acquisition.devices.counters import LossCounter
from acquisition.devices.driver.process import DriverError, DriverProcess
from acquisition.devices.failures import explain_failure
from acquisition.devices.families.family import Identity, Link, SetupError
from acquisition.devices.headsets import ALL_SETTINGS, BoardSettings, headsets
from acquisition.errors import MuballError
from acquisition.montage import rewire
from acquisition.sources.device import Device
from acquisition.sources.source import Chunk

_PORT_REFUSALS = ("UNABLE_TO_OPEN_PORT_ERROR", "PORT_ALREADY_OPEN_ERROR")
_SETTING_TITLES = {"mac_address": "MAC address", "serial_number": "name or serial number"}
_KEPT_LOG_LINES = 400

recent_log: deque[str] = deque(maxlen=_KEPT_LOG_LINES)
"""What the drivers that have ended wrote last. A failed connection leaves nothing else behind."""


class BrainFlowSource(Device):
    """Once it has been open, it opens only the same headset again."""

    def __init__(
        self, board: Board, settings: BoardSettings | None = None, montage: tuple[str, ...] = ()
    ) -> None:
        headset = headsets()[board.key]
        self.board, self.family = board, headset.family
        self.settings = settings or BoardSettings()
        self.name = headset.product.removeprefix("Other: ")
        self.simulated = board.key == "synthetic"
        self.rail_uv = headset.rail_uv
        needs_port = "port" in headset.settings and headset.settings != ALL_SETTINGS
        self.uses_serial_port = needs_port or (
            bool(self.settings.port) and "port" in headset.settings
        )
        self.driver: DriverProcess | None = None
        self._spare: DriverProcess | None = None
        self._kept, self._layout = rewire(board.layout, montage, self.name)
        self._montage = montage or board.layout.channels
        self._port, self._dongle = ports.callout_port(self.settings.port), ""
        self._identity = Identity()
        self._was_cut_off = False
        self._held = ExitStack()
        self._losses: LossCounter | None = None

    def open(self) -> Layout:
        with self._explaining(), ExitStack() as held:
            driver = self._connect(held)
            driver.start()
            self.family.once_streaming(driver, self._montage)
            self._identify(driver.log)
            self._held = held.pop_all()
        counter = self.family.counter(self.board, driver.log)
        self._losses = LossCounter(counter, self._layout.rate, real_time()) if counter else None
        self._note_counter()
        return self._layout

    def reopen(self) -> Layout:
        self._held.close()
        if self.advice_while_silent:
            raise MuballError(self.advice_while_silent)
        return self.open()

    def read(self) -> Chunk:
        driver = cast(DriverProcess, self.driver)
        with self._explaining():
            table = driver.take_samples()
        if driver.is_late and self._spare is None:
            self._spare = DriverProcess()  # loads while we wait to see whether this one has hung
        if table is not None:
            return self._with_losses(table)
        if self.uses_serial_port and ports.has_vanished(self._port):
            raise ports.port_problem(self._port, errno.ENOENT)
        return Chunk(np.empty((len(self._kept), 0)))

    def wait(self, seconds: float) -> None:
        cast(DriverProcess, self.driver).has_samples.wait(seconds)

    def close(self) -> None:
        self._held.close()
        spare, self._spare = self._spare, None
        if spare:
            spare.kill()
            spare.close()

    def interrupt(self) -> None:
        if self.driver:
            self.driver.kill()

    def log(self) -> list[str]:
        return self.driver.log[-_KEPT_LOG_LINES:] if self.driver else []

    def impedances(self) -> Generator[tuple[str, float], None, None]:
        """Yield each EEG electrode's name and impedance in kΩ. The source must not be open."""
        if not self.family.measures_impedance:
            raise MuballError(
                f"{self.name} cannot measure impedance; judge its electrodes by the signal check."
            )
        names = self._layout.eeg
        channels = [self._kept[row] for row in self._layout.rows(names)]
        with self._explaining(), ExitStack() as held:
            readings = self.family.impedances(self._connect(held), self.board, channels)
            with closing(readings):
                yield from zip(names, readings, strict=True)

    def _connect(self, held: ExitStack) -> DriverProcess:
        """Start a driver and configure the board. Closing `held` undoes it."""
        if self.uses_serial_port:
            self._port = ports.find_again(self._port, self._dongle)
            claim = held.enter_context(ports.claim_port(self._port))
            self._dongle = ports.usb_identity(self._port)
            if self.family.link is Link.BLED112:
                claim.close()  # the driver resets this dongle, which cannot keep a name in use
            if self._was_cut_off:
                self.family.recover(self._port)
        self.driver = driver = self._spare or DriverProcess()
        self._spare = None
        held.callback(self._end, driver)
        driver.prepare(self.board.board_id, self._driver_settings())
        self.family.before_streaming(driver, self._montage)
        return driver

    def _end(self, driver: DriverProcess) -> None:
        driver.close()
        self._was_cut_off = driver.was_cut_off
        recent_log.extend(driver.log)

    def _driver_settings(self) -> dict[str, Any]:
        given = {name: value for name, value in asdict(self.settings).items() if value}
        given.pop("port", None)
        return {
            **self.family.defaults,
            **self._identity.settings,
            **given,
            "serial_port": self._port,
        }

    def _identify(self, log: list[str]) -> None:
        settings = self.settings
        if settings.mac_address or settings.serial_number or self._identity.settings:
            return
        self._identity = self.family.identify(log)
        self.own_name = self._identity.name
        if self.family.named_by and not self._identity.settings:
            # A new search could find somebody else's. The driver itself waits for this one.
            self.patience_s = math.inf
            self.advice_while_silent = (
                "muball cannot tell this headset from others in range, so connect anew if it "
                f"stays away; give its {_SETTING_TITLES[self.family.named_by]} to avoid that."
            )

    def _with_losses(self, table: FloatArray) -> Chunk:
        signal = table[[self.board.rows[row] for row in self._kept]]
        if self._losses is None:
            return Chunk(signal)
        missing, stale = self._losses.count(table[self.board.counter_row], real_time())
        self._note_counter()
        places = np.cumsum(1 + missing) - 1
        spread, lost = np.zeros((len(signal), places[-1] + 1)), np.ones(places[-1] + 1, bool)
        spread[:, places], lost[places] = signal, stale
        return Chunk(spread, lost=lost)

    def _note_counter(self) -> None:
        losses = self._losses
        self.counter_turn = losses.counter.turn if losses and losses.trusted else None
        self.reports_losses = self.counter_turn is not None

    @contextmanager
    def _explaining(self) -> Iterator[None]:
        """Turn a failure of the driver or the board into a sentence."""
        try:
            yield
        except SetupError as error:
            raise self._problem(str(error)) from error
        except DriverError as error:
            if self.uses_serial_port and error.code in _PORT_REFUSALS:
                is_gone = ports.has_vanished(self._port)  # it was there and free a moment ago
                code = errno.ENOENT if is_gone else errno.EBUSY
                raise ports.port_problem(self._port, code) from error
            raise self._problem(explain_failure(self.family, error.code, self.log())) from error

    def _problem(self, cause: str) -> MuballError:
        where = f" on {self._port}" if self._port else ""
        return MuballError(f"{self.name}{where} {cause}.")
