"""What a family of headsets can say about itself. A board of no known family gets this."""

import re
from collections.abc import Generator, Mapping, Sequence
from dataclasses import dataclass, field
from enum import Enum, auto
from types import MappingProxyType

from acquisition.devices.boards import Board
from acquisition.devices.counters import PacketCounter
from acquisition.devices.driver.process import DriverProcess
from acquisition.devices.impedance import Grade


class Link(Enum):
    """How a headset reaches the computer."""

    OTHER = auto()
    SERIAL = auto()
    BLED112 = auto()  # a Bluetooth dongle that looks like a serial port
    BLUETOOTH_LE = auto()
    BLUETOOTH_CLASSIC = auto()


@dataclass(frozen=True)
class Identity:
    """The `settings` that reach this one headset and no other, and the `name` written on it."""

    settings: dict[str, str] = field(default_factory=dict)
    name: str = ""


class SetupError(Exception):
    """The board is not as it was chosen. The message carries on from the headset's name."""


class Family:
    """A `montage` here always has one entry for each of the board's channels."""

    link = Link.OTHER
    defaults: Mapping[str, str] = MappingProxyType({})  # for settings that are left empty
    # Where the driver takes any such headset in range, the setting that singles one out.
    named_by = ""
    impedance_grades: Sequence[Grade] = ()  # from the best, if the board can measure it
    preparation = ""  # what to do before connecting, in a sentence or two
    no_answer = "does not answer; switch it on, bring it closer and check its connection settings"
    # A piece of BrainFlow's log, and what it means. Each carries on from the headset's name.
    causes: Mapping[str, str] = MappingProxyType({})
    packet_counter: PacketCounter | None = None  # override `counter` if it depends on the board

    @property
    def measures_impedance(self) -> bool:
        """Whether `impedances` works."""
        return bool(self.impedance_grades)

    def counter(self, board: Board, log: Sequence[str]) -> PacketCounter | None:
        """Return how to read the packet counter, or None if only the clock can show a loss."""
        return self.packet_counter

    def identify(self, log: Sequence[str]) -> Identity:
        """Return which headset the driver has connected to, as far as its log tells."""
        return Identity()

    def recover(self, port: str) -> None:
        """Undo what a driver that was cut off has left behind, before connecting again."""

    def before_streaming(self, driver: DriverProcess, montage: Sequence[str]) -> None:
        """Send the commands that a connected board needs before it starts."""

    def once_streaming(self, driver: DriverProcess, montage: Sequence[str]) -> None:
        """Send the commands that a board takes only after it has started."""

    def impedances(
        self, driver: DriverProcess, board: Board, channels: Sequence[int]
    ) -> Generator[float, None, None]:
        """Yield the impedance in kΩ of each channel, counted from 0, of a board at rest."""
        raise NotImplementedError


def last_in_log(log: Sequence[str], pattern: str) -> str:
    """Return what the group in `pattern` caught the last time that it matched, or nothing."""
    found = re.findall(pattern, "\n".join(log))
    return found[-1] if found else ""


def advertised_identity(log: Sequence[str], prefixes: tuple[str, ...]) -> Identity:
    """Return the Bluetooth LE device that the driver took, out of all those that it logged.

    It takes the first whose name begins with one of `prefixes`.
    """
    for address, name in re.findall(r"\] address (\S+)\n.*\] identifier (.*)", "\n".join(log)):
        if name.startswith(prefixes):
            return Identity({"mac_address": address}, name)
    return Identity()
