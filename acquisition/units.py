"""Getting to microvolts."""

import numpy as np

from acquisition.arrays import FloatArray

MICROVOLTS_PER = {"uV": 1.0, "mV": 1e3, "V": 1e6, "nV": 1e-3}
JUDGED_SAMPLES = 20_000

_SPELLINGS = {
    **dict.fromkeys(("uv", "μv", "microvolt", "-6"), "uV"),
    **dict.fromkeys(("mv", "millivolt", "-3"), "mV"),
    **dict.fromkeys(("v", "volt", "0"), "V"),  # MNE-LSL gives the power of ten
    **dict.fromkeys(("nv", "nanovolt", "-9"), "nV"),
}
# EEG swings by 1 to a few hundred µV, so these ranges leave only millivolts in doubt.
_VOLTS_BELOW, _MICROVOLTS_FROM = 1e-3, 0.3


def named_unit(text: str | None) -> str | None:
    """The key of `MICROVOLTS_PER` that "µV", "[mV]" or "microvolts" means."""
    return _SPELLINGS.get((text or "").strip(" ()[]").casefold().removesuffix("s"))


def evident_unit(signal: FloatArray) -> str | None:
    """The only unit in which (channels, samples) could be EEG, if there is just one."""
    rows = [row[np.isfinite(row)] for row in signal[:, :JUDGED_SAMPLES]]
    swings = [np.diff(np.percentile(row, [16, 84]))[0] / 2 for row in rows if row.size]
    sizes = [swing for swing in swings if swing > 0]
    sizes = sizes or [np.abs(row).max() for row in rows if row.any()]
    if not sizes or np.median(sizes) >= _MICROVOLTS_FROM:
        return "uV"
    return "V" if np.median(sizes) < _VOLTS_BELOW else None
