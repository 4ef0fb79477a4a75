"""Channel names and where they sit on the head."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cache

import numpy as np

from acquisition.arrays import FloatArray
from acquisition.errors import MuballError, listing

MOTOR_SITES = ("C3", "Cz", "C4")
MOTOR_DEGREES = 37  # as far as F3, Pz and T7: beyond them eyes and vision dominate

_OUTLINE_DEGREES = 81  # from the crown: just outside the ring of Fpz, T7 and Oz
_ROWS = ("Fp", "AF", "F", "FT", "FC", "T", "C", "TP", "CP", "P", "PO", "O", "I", "A", "M")
_SITES = {
    f"{row}{column}".casefold(): f"{row}{column}"
    for row in _ROWS
    for column in ("z", *range(1, 11))
} | {"t3": "T7", "t4": "T8", "t5": "P7", "t6": "P8"}
_DECORATED = re.compile(r"(?:eeg[\s._:-]*)?(\w+?)(?:[\s_-]+(?:ref|le|avg|a1|a2|m1|m2))?\.*")
_NOT_EEG = re.compile(r"(?:[hv]?eog|emg|ecg|ekg|resp|aux|status|trigger|stim)", re.IGNORECASE)


@dataclass(frozen=True)
class Layout:
    """What a signal's rows are, and how many samples a second each gets."""

    channels: tuple[str, ...]
    rate: float

    @property
    def eeg(self) -> tuple[str, ...]:
        """The channels on the scalp. A channel's kind is in its name, which every format keeps."""
        return tuple(name for name in self.channels if not _NOT_EEG.match(name))

    @property
    def emg(self) -> tuple[str, ...]:
        return tuple(name for name in self.channels if name.upper().startswith("EMG"))

    def rows(self, names: Sequence[str], owner: str = "The source") -> list[int]:
        """The row of each named channel, however it is spelled. `owner` names us in errors."""
        row_of = {standard_name(name).casefold(): row for row, name in enumerate(self.channels)}
        keys = [standard_name(name).casefold() for name in names]
        missing = [name for name, key in zip(names, keys, strict=True) if key not in row_of]
        if missing:
            raise MuballError(
                f"{owner} lacks {listing(missing, most=24)} (it has {listing(self.eeg, most=24)}); "
                "use a signal with those channels, or train on channels that it has."
            )
        return [row_of[key] for key in keys]


def standard_name(name: str) -> str:
    """The 10-20 spelling of "Fc5.", "EEG C3-REF" or "T3". Other names are only trimmed."""
    name = " ".join(name.split())
    match = _DECORATED.fullmatch(name.casefold())
    return _SITES.get(match[1], name) if match else name


def is_site(name: str) -> bool:
    return standard_name(name) in _SITES.values()


def named_for_kind(name: str, kind: str) -> str:
    """A name that says "EMG" if the channel is one, for formats that keep the kind apart."""
    is_silent_emg = kind.casefold() == "emg" and not name.upper().startswith("EMG")
    return f"EMG {name}" if is_silent_emg else name


def standard_names(names: Iterable[str]) -> tuple[str, ...]:
    """Standard spellings, with repeats numbered so that every row can be asked for by name."""
    unique: dict[str, str] = {}
    for row, name in enumerate(names, start=1):
        spelling = standard_name(name) or f"Ch{row}"
        while spelling.casefold() in unique:
            spelling = f"{spelling}#{row}"
        unique[spelling.casefold()] = spelling
    return tuple(unique.values())


def degrees_to(name: str, sites: Sequence[str]) -> float:
    """The angle to the nearest of `sites`."""
    return min(degrees_between(name, site) for site in sites)


def has_known_place(name: str) -> bool:
    return name in _unit_positions()


def over_motor_cortex(name: str) -> bool:
    return degrees_to(name, MOTOR_SITES) <= MOTOR_DEGREES


def is_motor_headset(electrodes: Iterable[str]) -> bool:
    """T7 and T8 are near enough to help, but tell nothing by themselves."""
    return any(map(over_motor_cortex, set(electrodes) - {"T7", "T8"}))


def map_position(name: str) -> tuple[float, float] | None:
    """(x right, y towards the nose) on the head seen from above, with its outline at 1."""
    if not has_known_place(name):
        return None
    x, y, z = _unit_positions()[name]
    scale = np.arccos(np.clip(z, -1, 1)) / np.radians(_OUTLINE_DEGREES) / max(np.hypot(x, y), 1e-9)
    return float(x * scale), float(y * scale)


def degrees_between(first: str, second: str) -> float:
    """The angle between two sites on a spherical head; infinite if either is unknown."""
    positions = _unit_positions()
    if first not in positions or second not in positions:
        return np.inf
    return float(np.degrees(np.arccos(np.clip(positions[first] @ positions[second], -1, 1))))


@cache
def _unit_positions() -> dict[str, FloatArray]:
    import mne

    positions = mne.channels.make_standard_montage("spherical_1005").get_positions()["ch_pos"]
    return {name: xyz / np.linalg.norm(xyz) for name, xyz in positions.items()}
