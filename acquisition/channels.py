"""Channel names and where they sit on the head."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cache

import numpy as np

from acquisition.arrays import FloatArray
from acquisition.channel_kinds import ChannelKind, kind_of_name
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
_AGAINST_REFERENCE = re.compile(r"(?:eeg[\s._:-]*)?([a-z]+\d*)\s*[-:/_]\s*([\w+]+)", re.IGNORECASE)
# BioSemi's eight loose electrodes, which go on the face, the arms or behind the ears.
_LOOSE_ELECTRODE = re.compile(r"EXG[1-8]")
_SMALLEST_BIOSEMI_CAP = 16


@dataclass(frozen=True)
class Layout:
    """What a signal's rows are, and how many samples a second each gets."""

    channels: tuple[str, ...]
    rate: float

    @property
    def eeg(self) -> tuple[str, ...]:
        """The channels on the scalp. A channel's kind is in its name, which every format keeps."""
        electrodes = self.of_kind(ChannelKind.EEG)
        cap = tuple(name for name in electrodes if not _LOOSE_ELECTRODE.fullmatch(name))
        return cap if len(cap) >= _SMALLEST_BIOSEMI_CAP else electrodes

    @property
    def emg(self) -> tuple[str, ...]:
        """The channels on a muscle."""
        return self.of_kind(ChannelKind.EMG)

    def of_kind(self, kind: ChannelKind) -> tuple[str, ...]:
        """The channels whose names say that they are of this kind."""
        return tuple(name for name in self.channels if kind_of_name(name) is kind)

    def rows(self, names: Sequence[str], owner: str = "The source") -> list[int]:
        """The row of each named channel, however it is spelled. `owner` names us in errors."""
        row_of = {_name_key(name): row for row, name in enumerate(self.channels)}
        keys = [_name_key(name) for name in names]
        if not all(key in row_of for key in keys):
            # One side may name the reference, as "EEG C3-CPz", where the other says "C3".
            bare = zip(keys, map(_name_key, without_shared_reference(names)), strict=True)
            keys = [key if key in row_of or site not in row_of else site for key, site in bare]
            sites = without_shared_reference(self.channels)
            row_of = {_name_key(site): row for row, site in enumerate(sites)} | row_of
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


def without_shared_reference(names: Sequence[str]) -> list[str]:
    """The sites of "EEG C3-CPz" and "EEG C4-CPz", which were measured against one reference.

    Pairs with different references, as in a bipolar montage, lie at no one site and stay whole.
    """
    pairs = {}
    for name in names:
        match = _AGAINST_REFERENCE.fullmatch(name.strip())
        if match and is_site(match[1]) and kind_of_name(name) is ChannelKind.EEG:
            pairs[name] = standard_name(match[1]), match[2].casefold()
    references = {reference for _, reference in pairs.values()}
    others = {standard_name(name) for name in names if name not in pairs}
    if len(references) != 1 or any(site in others for site, _ in pairs.values()):
        return list(names)
    return [pairs[name][0] if name in pairs else name for name in names]


def is_site(name: str) -> bool:
    """Whether a name is that of a 10-20 site, however it is spelled."""
    return standard_name(name) in _SITES.values()


def named_for_kind(name: str, kind: str) -> str:
    """A name that says "EMG" if the channel is one, for formats that keep the kind apart."""
    is_silent_emg = kind.casefold() == "emg" and kind_of_name(name) is not ChannelKind.EMG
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
    """Whether a standard name can be drawn on the head."""
    return name in _unit_positions()


def over_motor_cortex(name: str) -> bool:
    """Whether a site is near enough to C3, Cz or C4 to pick up their rhythms."""
    return degrees_to(name, MOTOR_SITES) <= MOTOR_DEGREES


def near_back_of_head(name: str) -> bool:
    """Whether a site is near enough to the visual cortex to pick up its answer to a light."""
    return bool(re.fullmatch(r"(P|PO|O|I)(z|\d+)", name))


def is_motor_headset(electrodes: Iterable[str]) -> bool:
    """Whether any electrode is over the motor cortex. T7 and T8 alone are not enough."""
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


def _name_key(name: str) -> str:
    return standard_name(name).casefold()


@cache
def _unit_positions() -> dict[str, FloatArray]:
    import mne

    positions = mne.channels.make_standard_montage("spherical_1005").get_positions()["ch_pos"]
    return {name: xyz / np.linalg.norm(xyz) for name, xyz in positions.items()}
