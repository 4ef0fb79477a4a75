"""Families with few quirks each."""

import time
from collections.abc import Sequence
from types import MappingProxyType

from acquisition.channels import Layout
from acquisition.devices.boards import Board
from acquisition.devices.counters import PacketCounter
from acquisition.devices.driver.process import DriverProcess
from acquisition.devices.families.family import Family, Identity, Link, last_in_log
from acquisition.montage import UNUSED


class Unicorn(Family):
    """g.tec's Unicorn Hybrid Black."""

    link = Link.BLUETOOTH_CLASSIC
    named_by = "serial_number"
    preparation = (
        "Switch it on and pair it in the system’s Bluetooth settings, through the dongle that "
        "came with it. Close Unicorn Suite."
    )
    no_answer = "does not answer; switch it on, and close Unicorn Suite if it is open"
    causes = MappingProxyType(
        {
            "Unicorn not found": "is not paired; pair it in the system’s Bluetooth settings",
            "device with id": "is not paired under that serial number; check the number on its "
            "back, such as UN-2021.05.36",
        }
    )
    packet_counter = PacketCounter(2**32)

    def identify(self, log: Sequence[str]) -> Identity:
        serial_number = last_in_log(log, r"Use device with id (\S+)\. To select")
        return Identity({"serial_number": serial_number} if serial_number else {}, serial_number)


class Enophone(Family):
    """Eno's headphones."""

    link = Link.BLUETOOTH_CLASSIC
    named_by = "mac_address"
    preparation = (
        "Pair it in the system’s Bluetooth settings. On Linux, also give its MAC address, which "
        "those settings show."
    )
    no_answer = "does not answer; switch it on, and pair it in the system’s Bluetooth settings"
    causes = MappingProxyType(
        {"autodiscovery for this OS": "cannot be searched for on this system; give its MAC address"}
    )

    def identify(self, log: Sequence[str]) -> Identity:
        address = last_in_log(log, r"\] found device (\S+)")
        return Identity({"mac_address": address} if address else {})


class Neurosity(Family):
    """The Crown and the Notions, which broadcast OSC messages over Wi-Fi to port 9000."""

    preparation = (
        "Switch OSC on in its settings in Neurosity’s console, and join the same Wi-Fi network. "
        "If others are near, give its device ID as the serial number, or their signals will mix."
    )
    no_answer = (
        "sends nothing; switch OSC on in Neurosity’s console, join the same Wi-Fi network, and "
        "let UDP port 9000 through the firewall"
    )
    causes = MappingProxyType(
        {
            "failed to init socket": "cannot be heard, since another program has its UDP port, "
            "9000; close that program, or move it to another port"
        }
    )

    def counter(self, board: Board, log: Sequence[str]) -> PacketCounter | None:
        """It counts the samples of each second."""
        return PacketCounter(round(board.layout.rate))


class BrainBit(Family):
    """The BrainBit headband."""

    link = Link.BLUETOOTH_LE
    named_by = "serial_number"
    preparation = "Switch it on. Its driver works on Windows and macOS only."


class Knight(Family):
    """NeuroPawn's Knight, whose channels stay off until each is switched on."""

    link = Link.SERIAL
    preparation = (
        "Plug it in, and run the computer on its battery. Connecting takes about 2 s a channel, "
        "since the board takes its settings slowly."
    )
    command_pause_s = 1.0  # it runs together commands that come sooner
    packet_counter = PacketCounter(256)

    def once_streaming(self, driver: DriverProcess, montage: Sequence[str]) -> None:
        """Switch each used channel on at a gain of 12, and add the EEG ones to the bias."""
        eeg, commands = Layout(tuple(montage), rate=1).eeg, []
        for number, name in enumerate(montage, start=1):
            if name != UNUSED:
                commands.append(f"chon_{number}_12")
                if name in eeg:
                    commands.append(f"rldadd_{number}")
        time.sleep(self.command_pause_s)  # opening the port restarts the board
        for command in commands:
            time.sleep(self.command_pause_s)
            driver.configure(command)
        driver.take_samples()  # those from before every channel was on


class SerialBoard(Family):
    """A board on a serial port that needs no commands."""

    link = Link.SERIAL


class DongleBoard(Family):
    """Any other board behind a BLED112 dongle."""

    link = Link.BLED112


class Synthetic(Family):
    """BrainFlow's own sine waves."""

    preparation = "This needs no hardware. It shows whether the drivers work on this computer."
    packet_counter = PacketCounter(256)
