"""OpenBCI's Ganglion, over the computer's own Bluetooth or over its dongle."""

import time
from collections.abc import Generator, Sequence
from types import MappingProxyType

import numpy as np

from acquisition.arrays import IntArray
from acquisition.devices.boards import Board, load_brainflow
from acquisition.devices.counters import PacketCounter
from acquisition.devices.driver.process import DriverProcess
from acquisition.devices.families.family import (
    Family,
    Identity,
    Link,
    SetupError,
    advertised_identity,
    last_in_log,
)
from acquisition.devices.impedance import GANGLION_GRADES

_READINGS_WITHIN_S = 10.0


class Ganglion(Family):
    """A Ganglion over the computer's own Bluetooth."""

    link = Link.BLUETOOTH_LE
    # Otherwise both drivers decode as for firmware 3, and the dongle's never opens its port.
    defaults = MappingProxyType({"other_info": "fw:auto"})
    named_by = "mac_address"
    impedance_grades = GANGLION_GRADES
    preparation = (
        "Switch the board on, so that its blue light blinks, and do not pair it in the system’s "
        "settings. Set its four switches down, so that each channel is measured against REF."
    )
    no_answer = (
        "was not found; switch it on so that its blue light blinks, and close any other program "
        "that is connected to it"
    )

    def counter(self, board: Board, log: Sequence[str]) -> PacketCounter | None:
        if last_in_log(log, r"firmware version (?:to )?(\d)") == "2":
            return PacketCounter(201, _first_sample_in_firmware_2)
        # 100 packets of two samples: 0 to 99 with the accelerometer on, or else 100 to 199.
        return PacketCounter(200, lambda values: 2 * (values % 100))

    def identify(self, log: Sequence[str]) -> Identity:
        return advertised_identity(log, ("Ganglion", "Simblee"))

    def impedances(
        self, driver: DriverProcess, board: Board, channels: Sequence[int]
    ) -> Generator[float, None, None]:
        """The board measures for itself, through each electrode and the ground in series."""
        described = load_brainflow().BoardShim.get_board_descr(board.board_id)
        rows = [described["resistance_channels"][channel] for channel in channels]
        driver.configure("z")
        driver.start()
        readings, deadline = np.zeros(len(rows)), time.monotonic() + _READINGS_WITHIN_S
        while not readings.all() and time.monotonic() < deadline:
            time.sleep(0.01)
            if (table := driver.take_samples()) is not None:
                readings = table[rows, -1]
        if not readings.all():
            raise SetupError("sent no impedances; switch it off and on, and try again")
        yield from map(float, readings / 2)  # as OpenBCI's own program shares it between the two


class GanglionDongle(Ganglion):
    """A Ganglion over the BLED112 dongle, whose driver does not tell which board it found."""

    link = Link.BLED112
    preparation = f"Plug the dongle in. {Ganglion.preparation}"


def _first_sample_in_firmware_2(values: IntArray) -> IntArray:
    """Packet 0 holds one sample. Then come 1 to 100, or 101 to 200, with two samples each."""
    return np.where(values == 0, 0, 1 + 2 * ((values - 1) % 100))
