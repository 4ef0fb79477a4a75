"""Headsets by the name on the box, with the settings each needs and advice on wearing it."""

from collections.abc import Sequence
from dataclasses import dataclass

from acquisition.channels import is_motor_headset, is_site
from acquisition.devices.boards import eeg_boards

ALL_SETTINGS = (
    "port",
    "mac_address",
    "serial_number",
    "ip_address",
    "ip_port",
    "other_info",
    "timeout",
)

_DONGLE, _BLUETOOTH, _SERIAL = ("port",), ("mac_address",), ("serial_number",)
_WIFI = ("ip_address", "ip_port")
_CYTON_RAIL_UV = 187_500.0


@dataclass(frozen=True)
class Headset:
    """`movable` electrodes go wherever the user puts them, whatever BrainFlow calls them."""

    product: str
    settings: tuple[str, ...]
    movable: bool = False
    rail_uv: float | None = None


_KNOWN = {
    "cyton": Headset("OpenBCI Cyton", _DONGLE, True, _CYTON_RAIL_UV),
    "cyton-daisy": Headset("OpenBCI Cyton + Daisy", _DONGLE, True, _CYTON_RAIL_UV),
    "ganglion-native": Headset("OpenBCI Ganglion", _BLUETOOTH, True),
    "ganglion": Headset("OpenBCI Ganglion, with dongle", _DONGLE + _BLUETOOTH, True),
    "unicorn": Headset("g.tec Unicorn Hybrid Black", _SERIAL),
    "muse-2": Headset("Muse 2", _BLUETOOTH),
    "muse-s": Headset("Muse S", _BLUETOOTH),
    "muse-s-athena": Headset("Muse S Athena", _BLUETOOTH),
    "muse-2016": Headset("Muse 2016", _BLUETOOTH),
    "crown": Headset("Neurosity Crown", _SERIAL),
    "notion-1": Headset("Neurosity Notion 1", _SERIAL),
    "notion-2": Headset("Neurosity Notion 2", _SERIAL),
    "brainbit": Headset("BrainBit", _SERIAL),
    "enophone": Headset("Enophone", _BLUETOOTH),
    "freeeeg32": Headset("FreeEEG32", _DONGLE, True),
    "neuropawn-knight": Headset("NeuroPawn Knight", _DONGLE, True),
    "muse-2-bled": Headset("Muse 2, with BLED112 dongle", _DONGLE),
    "muse-s-bled": Headset("Muse S, with BLED112 dongle", _DONGLE),
    "muse-2016-bled": Headset("Muse 2016, with BLED112 dongle", _DONGLE),
    "cyton-wifi": Headset("OpenBCI Cyton, Wi-Fi Shield", _WIFI, True, _CYTON_RAIL_UV),
    "cyton-daisy-wifi": Headset("OpenBCI Cyton + Daisy, Wi-Fi Shield", _WIFI, True, _CYTON_RAIL_UV),
    "ganglion-wifi": Headset("OpenBCI Ganglion, Wi-Fi Shield", _WIFI, True),
    "synthetic": Headset("BrainFlow test signal (sine waves)", ()),
}


def headsets() -> dict[str, Headset]:
    """Every BrainFlow EEG board by its key: the well-known ones first, then the rest by key."""
    boards = eeg_boards()
    known = {key: headset for key, headset in _KNOWN.items() if key in boards}
    others = sorted(set(boards) - set(known))
    return known | {key: Headset(f"Other: {key}", ALL_SETTINGS, movable=True) for key in others}


def placement_advice(electrodes: Sequence[str], movable: bool) -> tuple[str, bool]:
    """What to tell someone who wears these EEG electrodes, and whether it is a warning."""
    best = "C3 and C4 (halfway from crown to ear), then Cz, FC3, FC4, CP3 and CP4"
    if not any(map(is_site, electrodes)):
        return f"Say where each electrode sits. For steering, the best places are {best}.", True
    if movable:
        return f"The board cannot know its wiring, so check these names. Best are {best}.", False
    if not is_motor_headset(electrodes):
        return (
            "This headset has no electrode over the motor cortex, so steering by imagined movement "
            "is unlikely to work. Choose Spot when you calibrate: it needs no movement."
        ), True
    return "Wear it centred, with hair parted under each electrode.", False
