"""Headsets by the name on the box, with the settings each needs and advice on wearing it."""

from collections.abc import Sequence
from dataclasses import dataclass, fields

from acquisition.channels import is_motor_headset, is_site
from acquisition.devices.boards import eeg_boards
from acquisition.devices.families import cyton, ganglion, muse, others
from acquisition.devices.families.family import Family
from acquisition.errors import listing

# Over the hand and foot areas of the motor cortex, the most useful first.
MOTOR_PLACES = ("C3", "C4", "Cz", "FC3", "FC4", "CP3", "CP4", "CPz")

_PORT, _ADDRESS, _SERIAL = ("port",), ("mac_address",), ("serial_number",)
_WIFI = ("ip_address", "ip_port")
_UNKNOWN_FAMILY = Family()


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


ALL_SETTINGS = tuple(setting.name for setting in fields(BoardSettings))


@dataclass(frozen=True)
class Headset:
    """`movable` electrodes go wherever the user puts them, whatever BrainFlow calls them."""

    product: str
    settings: tuple[str, ...]
    movable: bool = False
    rail_uv: float | None = None
    family: Family = _UNKNOWN_FAMILY


def _cyton(product: str, settings: tuple[str, ...], family: Family) -> Headset:
    return Headset(f"OpenBCI {product}", settings, True, cyton.RAIL_UV, family)


def _wired(product: str, settings: tuple[str, ...], family: Family) -> Headset:
    return Headset(product, settings, movable=True, family=family)


def _fixed(product: str, settings: tuple[str, ...], family: Family) -> Headset:
    return Headset(product, settings, family=family)


_KNOWN = {
    "cyton": _cyton("Cyton", _PORT, cyton.Cyton()),
    "cyton-daisy": _cyton("Cyton + Daisy", _PORT, cyton.CytonDaisy()),
    "ganglion-native": _wired("OpenBCI Ganglion", _ADDRESS, ganglion.Ganglion()),
    "ganglion": _wired(
        "OpenBCI Ganglion, with dongle", _PORT + _ADDRESS, ganglion.GanglionDongle()
    ),
    "unicorn": _fixed("g.tec Unicorn Hybrid Black", _SERIAL, others.Unicorn()),
    "muse-2": _fixed("Muse 2", _SERIAL + _ADDRESS, muse.Muse()),
    "muse-s": _fixed("Muse S", _SERIAL + _ADDRESS, muse.Muse()),
    "muse-s-athena": _fixed("Muse S Athena", _SERIAL + _ADDRESS, muse.MuseAthena()),
    "muse-2016": _fixed("Muse 2016", _SERIAL + _ADDRESS, muse.Muse()),
    "crown": _fixed("Neurosity Crown", _SERIAL, others.Neurosity()),
    "notion-1": _fixed("Neurosity Notion 1", _SERIAL, others.Neurosity()),
    "notion-2": _fixed("Neurosity Notion 2", _SERIAL, others.Neurosity()),
    "brainbit": _fixed("BrainBit", _SERIAL, others.BrainBit()),
    "enophone": _fixed("Enophone", _ADDRESS, others.Enophone()),
    "freeeeg32": _wired("FreeEEG32", _PORT, others.SerialBoard()),
    "neuropawn-knight": _wired("NeuroPawn Knight", _PORT, others.Knight()),
    "neuropawn-knight-imu": _wired("NeuroPawn Knight, with IMU", _PORT, others.Knight()),
    "muse-2-bled": _fixed("Muse 2, with BLED112 dongle", _PORT + _SERIAL, muse.MuseDongle()),
    "muse-s-bled": _fixed("Muse S, with BLED112 dongle", _PORT + _SERIAL, muse.MuseDongle()),
    "muse-2016-bled": _fixed("Muse 2016, with BLED112 dongle", _PORT + _SERIAL, muse.MuseDongle()),
    "cyton-wifi": _cyton("Cyton, Wi-Fi Shield", _WIFI, cyton.CytonWifi()),
    "cyton-daisy-wifi": _cyton("Cyton + Daisy, Wi-Fi Shield", _WIFI, cyton.CytonWifi()),
    "ganglion-wifi": _wired("OpenBCI Ganglion, Wi-Fi Shield", _WIFI, _UNKNOWN_FAMILY),
    "synthetic": _fixed("BrainFlow test signal (sine waves)", (), others.Synthetic()),
}
_FAMILIES_OF_OTHERS = {"brainbit-bled": others.DongleBoard()}


def headsets() -> dict[str, Headset]:
    """Return every BrainFlow EEG board by its key: the well-known ones first, then the rest."""
    boards = eeg_boards()
    known = {key: headset for key, headset in _KNOWN.items() if key in boards}
    for key in sorted(set(boards) - set(known)):
        family = _FAMILIES_OF_OTHERS.get(key, _UNKNOWN_FAMILY)
        known[key] = _wired(f"Other: {key}", ALL_SETTINGS, family)
    return known


def suggested_montage(n_channels: int) -> tuple[str, ...]:
    """Return the best places for steering with this many movable electrodes, if there is advice."""
    more = ("C1", "C2", "C5", "C6", "FCz", "Pz", "O1", "O2")
    suggestions = {4: ("C3", "C4", "Cz", "CPz"), 8: MOTOR_PLACES, 16: MOTOR_PLACES + more}
    return suggestions.get(n_channels, ())


def placement_advice(electrodes: Sequence[str], movable: bool) -> tuple[str, bool]:
    """Return what to tell someone who wears these EEG electrodes, and whether it is a warning."""
    best = f"C3 and C4 (halfway from crown to ear), then {listing(MOTOR_PLACES[2:])}"
    if not any(map(is_site, electrodes)):
        return f"Say where each electrode sits. For steering, the best places are {best}.", True
    if movable:
        return (
            "The board cannot know its wiring, so check these names against your head. "
            f"For steering, the best places are {best}."
        ), False
    if not is_motor_headset(electrodes):
        return (
            "This headset has no electrode over the motor cortex, so steering by imagined movement "
            "is unlikely to work. Choose Spot or Calm when you calibrate: they need no movement."
        ), True
    return "Wear it centred, with hair parted under each electrode.", False
