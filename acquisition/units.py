"""Getting to microvolts."""

import re

import numpy as np

from acquisition.arrays import FloatArray

MICROVOLTS_PER = {"uV": 1.0, "mV": 1e3, "V": 1e6, "nV": 1e-3}
JUDGED_SAMPLES = 20_000

_VOLT = r"v(olts?)?"
_SPELLINGS = {
    # A µ that went through the wrong code page comes out as one or two other characters.
    "uV": rf"(u|μ|mu|mi[ck]ro|мк|[^\x00-\x7f]{{1,2}}|\?{{1,2}}|1e6|106)({_VOLT}|в)",
    "mV": rf"(m|milli|1e3|103){_VOLT}",
    "V": _VOLT,
    "nV": rf"(n|nano){_VOLT}",
}
_POWERS_OF_TEN = {"-6": "uV", "-3": "mV", "0": "V", "-9": "nV"}  # as MNE-LSL gives the unit
_NOT_A_VOLTAGE = re.compile(
    r"%|percent|(°|deg(rees?)?)? ?[cfk]|celsius|deg(rees?)?(/s)?|°(/s)?|rad(/s)?|dps|bpm|1/min|"
    r"m?g|m/s.*|[cm]?m|[km]?(ohms?|ω)|[uμm]?s|(micro)?siemens|sec(onds?)?|hz|db|mmhg|cmh2o|"
    r"m?bar|[hk]?pa|l/(s|min)|[uμnfp]?t|n|lux|bool(ean)?|.*v(olts?)?(\^?2|²|\*\*2).*|.*/hz"
)
# EEG swings by 1 to a few hundred µV, so these ranges leave only millivolts in doubt.
_VOLTS_BELOW, _MICROVOLTS_FROM = 1e-3, 0.3


def named_unit(text: str | None) -> str | None:
    """The key of `MICROVOLTS_PER` that "µV", "[mV]" or "microvolts" means."""
    text = (text or "").strip(" ()[]\0").casefold()
    if text in _POWERS_OF_TEN:
        return _POWERS_OF_TEN[text]
    letters = re.sub(r"[\s._*^-]", "", text)
    return next((unit for unit, sign in _SPELLINGS.items() if re.fullmatch(sign, letters)), None)


def measures_something_else(unit: str) -> bool:
    """Whether a unit is plainly no voltage, as "degC" is. "counts" or "a.u." may still be EEG."""
    return bool(_NOT_A_VOLTAGE.fullmatch(unit.strip(" ()[]\0").casefold()))


def evident_unit(signal: FloatArray) -> str | None:
    """The only unit in which (channels, samples) could be EEG, if there is just one."""
    rows = [row[np.isfinite(row)] for row in signal[:, :JUDGED_SAMPLES]]
    swings = [np.diff(np.percentile(row, [16, 84]))[0] / 2 for row in rows if row.size]
    sizes = [swing for swing in swings if swing > 0]
    sizes = sizes or [np.abs(row).max() for row in rows if row.any()]
    if not sizes or np.median(sizes) >= _MICROVOLTS_FROM:
        return "uV"
    return "V" if np.median(sizes) < _VOLTS_BELOW else None
