"""How well each electrode sits, judged on a few seconds of raw signal."""

from dataclasses import dataclass
from enum import Enum
from functools import cached_property

import numpy as np
import scipy

from acquisition.arrays import BoolArray, FloatArray
from acquisition.filters import MAINS_HZ, hold_last_finite

JUDGED_S = 4.0

# These limits follow from the sizes of EEG and of amplifiers' ranges. No benchmark has tuned them.
_FLAT_UV = 0.1
_RAIL_UV = 187_500.0  # assumed of a stuck channel when the amplifier's is unknown
_NEAR_RAIL, _CLIPPED_SHARE = 0.9, 0.2
_HUM_UV, _HUM_HALF_WIDTH_HZ, _HUM_PROMINENCE = 30.0, 1.5, 2.0
_NOISE_BAND, _NOISE_UV = (5.0, 40.0), 80.0  # above blinks and below the mains
_FAR_WORSE = 3.0  # times the typical channel's hum or noise


class Contact(Enum):
    """A verdict. The value is its name in a sentence."""

    GOOD = "good"
    FLAT = "flat"
    RAILED = "railed"
    HUM = "mains hum"
    NOISY = "noisy"


REMEDIES = {
    Contact.FLAT: "Check that its lead is plugged in and its channel switched on.",
    Contact.RAILED: "It is not touching the skin: part the hair and press it down, or add gel.",
    Contact.HUM: "Improve its contact, check the ear clips, and move away from chargers.",
    Contact.NOISY: "Relax your jaw and neck, steady the cable, and refit the electrode.",
}


@dataclass(frozen=True, eq=False)
class Quality:
    """`hum_uv` and `noise_uv` are each channel's RMS. `mains_hz` is None when no hum shows."""

    contacts: tuple[Contact, ...]
    mains_hz: float | None
    hum_uv: FloatArray
    noise_uv: FloatArray

    @cached_property
    def unfit(self) -> BoolArray:
        """Channels to leave out of training: dead, or far worse than the rest.

        Hum or noise that all share comes from the reference, and dropping them would leave none.
        """
        contacts = np.array(self.contacts)
        dead = (contacts == Contact.FLAT) | (contacts == Contact.RAILED)
        unfit = dead.copy()
        for contact, levels in ((Contact.HUM, self.hum_uv), (Contact.NOISY, self.noise_uv)):
            if not dead.all():
                usual = np.percentile(levels[~dead], 50, method="lower")
                unfit |= (contacts == contact) & (levels > _FAR_WORSE * usual)
        return unfit


def judge(raw: FloatArray, rate: float, rail_uv: float | None = None) -> Quality:
    """Return a verdict on each row of `raw`: unfiltered (channels, samples) in µV, 1 s or more."""
    raw = hold_last_finite(raw, np.nan_to_num(raw[:, 0], posinf=0, neginf=0))
    second = min(round(rate), raw.shape[1])
    # The median over segments keeps one blink or bump from condemning an electrode.
    hertz, density = scipy.signal.welch(
        raw, rate, nperseg=second, detrend="linear", average="median"
    )

    def rms(low: float, high: float) -> FloatArray:
        return np.sqrt(density[:, (hertz >= low) & (hertz <= high)].sum(axis=1) * rate / second)

    hums = [rms(at - _HUM_HALF_WIDTH_HZ, at + _HUM_HALF_WIDTH_HZ) for at in MAINS_HZ]
    louder = int(np.argmax([hum.sum() for hum in hums]))
    hum, between = hums[louder], rms(55 - _HUM_HALF_WIDTH_HZ, 55 + _HUM_HALF_WIDTH_HZ)
    # Hum is a line in the spectrum. What is as loud beside the line is noise.
    is_loud = hum > _HUM_UV
    hums_loudly = is_loud & (hum > _HUM_PROMINENCE * between)
    is_seen = hums_loudly.any() or hum.sum() > _HUM_PROMINENCE * between.sum() + _FLAT_UV
    mains = MAINS_HZ[louder] if is_seen else None
    noise = rms(*_NOISE_BAND)

    level = np.median(raw, axis=1)
    flat = np.percentile(np.abs(raw - level[:, None]), 90, axis=1) < _FLAT_UV
    at_extreme = (raw == raw.max(axis=1, keepdims=True)) | (raw == raw.min(axis=1, keepdims=True))
    clipped = (at_extreme.mean(axis=1) > _CLIPPED_SHARE) & (np.ptp(raw, axis=1) > _NOISE_UV) & ~flat
    near_rail = np.abs(level) > _NEAR_RAIL * (rail_uv or _RAIL_UV)
    railed = clipped | (near_rail if rail_uv else near_rail & flat)
    verdicts = (Contact.RAILED, Contact.FLAT, Contact.NOISY, Contact.HUM, Contact.GOOD)
    noisy = (noise > _NOISE_UV) | (is_loud & ~hums_loudly)
    signs = np.array([railed, flat, noisy, hums_loudly, np.ones(len(raw), bool)])
    return Quality(tuple(verdicts[at] for at in signs.argmax(axis=0)), mains, hum, noise)


def unfit_channels(raw: FloatArray, rate: float) -> dict[int, Contact]:
    """Return the rows of a recording that are unfit most of the time, with their usual fault."""
    size = round(JUDGED_S * rate)
    starts = np.linspace(0, max(0, raw.shape[1] - size), 15).astype(int)
    qualities = [judge(raw[:, start : start + size], rate) for start in starts]
    faults = [
        [quality.contacts[row] for quality in qualities if quality.unfit[row]]
        for row in range(len(raw))
    ]
    return {
        row: max(found, key=found.count)
        for row, found in enumerate(faults)
        if len(found) > len(starts) / 2
    }
