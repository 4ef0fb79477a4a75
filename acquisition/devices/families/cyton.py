"""OpenBCI's Cyton, with or without the Daisy that adds eight channels."""

import time
from collections.abc import Generator, Sequence
from contextlib import suppress
from types import MappingProxyType

import numpy as np

from acquisition.arrays import FloatArray
from acquisition.channels import Layout
from acquisition.devices.boards import Board
from acquisition.devices.counters import PacketCounter
from acquisition.devices.driver.process import DriverProcess
from acquisition.devices.families.family import Family, Link, SetupError
from acquisition.devices.impedance import CYTON_GRADES
from acquisition.montage import UNUSED

RAIL_UV = 187_500.0

_BAUD = 115_200
_CHANNEL_KEYS = "12345678QWERTYUI"
# A channel's six digits: powered down, gain (6 is 24 times), input, in the bias, SRB2, SRB1.
_AS_EEG = "060110"  # against the ear clip on SRB2, as every channel starts
_AS_PAIR = "060000"  # between its own two pins, and kept out of the reference and the bias
_POWERED_DOWN = "161000"  # with its input shorted, as the amplifier's data sheet asks
_FOR_IMPEDANCE = "000100"  # at a gain of 1, as in OpenBCI's own program

_TEST_HZ, _TEST_NANOAMPS, _SERIES_KOHM = 31.25, 6.0, 2.2
_SETTLING_S, _MEASURED_S, _SAMPLES_WITHIN_S = 0.25, 1.024, 5.0  # 1.024 s is 32 whole cycles


class Cyton(Family):
    """A Cyton behind its USB dongle, used with eight channels."""

    link = Link.SERIAL
    packet_counter = PacketCounter(256)
    impedance_grades = CYTON_GRADES
    preparation = (
        "Set the dongle’s switch to GPIO 6 and plug it in, then set the board’s switch to PC. "
        "EEG electrodes go on the lower row of pins, and the ear clips on SRB and BIAS."
    )
    no_answer = "does not answer; set the board’s switch to PC, and check its battery"
    causes = MappingProxyType(
        {
            "Cyton is off": "has its dongle plugged in, but the board does not answer; set the "
            "board’s switch to PC, and check its battery",
            "Failure: Communications timeout": "has its dongle plugged in, but the board does not "
            "answer; set the board’s switch to PC, and check its battery",
            "welcome characters": "does not answer; check that this port is the dongle’s, that "
            "the dongle’s switch is at GPIO 6, and that the board’s is at PC",
        }
    )
    _choose_channel_count = "c"  # the firmware would use a mounted Daisy by itself

    def recover(self, port: str) -> None:
        """Stop the board, or its samples would bury the greeting that the driver waits for."""
        import serial

        with suppress(OSError), serial.Serial(port, _BAUD, write_timeout=1) as line:
            line.write(b"s")
            time.sleep(0.05)
            line.reset_input_buffer()

    def before_streaming(self, driver: DriverProcess, montage: Sequence[str]) -> None:
        # In one piece, since the driver waits a second after each command that it is given.
        reply = driver.configure(self._choose_channel_count + channel_commands(montage))
        if "no daisy to attach" in reply.lower():
            raise SetupError(
                "has no Daisy mounted; press the Daisy firmly onto the board, or choose the "
                "OpenBCI Cyton without it"
            )

    def impedances(
        self, driver: DriverProcess, board: Board, channels: Sequence[int]
    ) -> Generator[float, None, None]:
        """Drive a tiny current through one electrode at a time, and measure the voltage."""
        restore = ""
        try:
            for channel in channels:
                key = _CHANNEL_KEYS[channel]
                driver.configure(f"{restore}x{key}{_FOR_IMPEDANCE}Xz{key}01Z")
                restore = f"z{key}00Zx{key}{_AS_EEG}X"
                yield self._measure(driver, board, channel)
        finally:
            if not driver.was_cut_off:
                driver.configure(restore)

    def _measure(self, driver: DriverProcess, board: Board, channel: int) -> float:
        rate, table = board.layout.rate, np.empty((board.n_columns, 0))
        driver.start()
        deadline = time.monotonic() + _SAMPLES_WITHIN_S
        while table.shape[1] < (_SETTLING_S + _MEASURED_S) * rate and time.monotonic() < deadline:
            time.sleep(0.01)
            if (more := driver.take_samples()) is not None:
                table = np.hstack([table, more])
        driver.stop()
        if table.shape[1] < _MEASURED_S * rate:
            raise SetupError(self.no_answer)
        table = table[:, -round(_MEASURED_S * rate) :]
        # The counter runs at 250 Hz on either model, and keeps the phase across lost packets.
        return impedance_kohm(table[board.rows[channel]], table[board.counter_row] / 250)


class CytonDaisy(Cyton):
    """Each sample is two packets: the Daisy's with an even number, then the Cyton's."""

    packet_counter = PacketCounter(128, lambda values: values // 2, repeats_are_stale=True)
    _choose_channel_count = "C"


class CytonWifi(Family):
    """A Cyton under the Wi-Fi Shield, which takes the same channel commands."""

    no_answer = "does not answer; join the shield’s network, and check its IP address and port"

    def before_streaming(self, driver: DriverProcess, montage: Sequence[str]) -> None:
        if commands := channel_commands(montage):
            driver.configure(commands)


def channel_commands(montage: Sequence[str]) -> str:
    """Return the commands that take every channel but the EEG off the shared reference.

    A muscle left on the reference and the bias would leak into every EEG channel.
    """
    eeg, commands = Layout(tuple(montage), rate=1).eeg, []
    for key, name in zip(_CHANNEL_KEYS, montage, strict=False):
        if name == UNUSED:
            commands.append(f"x{key}{_POWERED_DOWN}X")
        elif name not in eeg:
            commands.append(f"x{key}{_AS_PAIR}X")
    return "".join(commands)


def impedance_kohm(microvolts: FloatArray, seconds: FloatArray) -> float:
    """Return an electrode's impedance by Ohm's law, from its voltage at the test frequency."""
    phase = 2 * np.pi * _TEST_HZ * seconds
    drift = np.linspace(-1, 1, len(phase))
    terms = np.column_stack([np.sin(phase), np.cos(phase), np.ones(len(phase)), drift])
    sine, cosine, *_ = np.linalg.lstsq(terms, microvolts)[0]
    return max(0.0, float(np.hypot(sine, cosine)) / _TEST_NANOAMPS - _SERIES_KOHM)
