"""Settling a signal's unit, when what is stated, its values and the user may disagree."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from acquisition.arrays import FloatArray
from acquisition.files.hints import HintNeeded
from acquisition.recording import Recording
from acquisition.units import JUDGED_SAMPLES, MICROVOLTS_PER, evident_unit, named_unit

_USUAL_STEP_UV = 10.0  # of EEG from one sample to the next, give or take a factor of 30


def settle_unit(
    name: str,
    signal: FloatArray,
    stated: Sequence[str],
    eeg_rows: Sequence[int],
    *,
    given: str | None = None,
    usual: str | None = None,
) -> tuple[FloatArray, list[str]]:
    """The (channels, 1) factors that bring (channels, samples) to µV, and what was assumed.

    `stated` is each channel's unit as it is written, or empty. The user's unit is `given`, and
    `usual` is the convention for values that leave theirs in doubt. With neither, it is asked for.
    """
    start, units = signal[:, :JUDGED_SAMPLES], [named_unit(text) for text in stated]
    fallback, notes = given, []
    silent_rows = [row for row in eeg_rows if units[row] is None]
    if silent_rows and not fallback:
        fallback = evident_unit(start[silent_rows]) or usual
        if fallback is None:
            cause = f"The unit of {name} is neither stated nor plain from its values"
            raise HintNeeded(cause, "unit", "UNIT", tuple(MICROVOLTS_PER))
        odd = stated[silent_rows[0]].strip()
        what = f"names no unit of voltage, only {odd[:30]}" if odd else "names no unit"
        notes.append(f"{name} {what}; its values were read as {_spoken(fallback)}.")

    stating_rows = [row for row in eeg_rows if units[row]]
    claimed = set(filter(None, (units[row] for row in stating_rows)))
    if true_unit := _true_unit(start[stating_rows], claimed, given):
        units = [true_unit if unit in claimed else unit for unit in units]
        notes.append(
            f"{name} names no unit that fits EEG; its values were read as {_spoken(true_unit)}."
        )
    elif given and not silent_rows and claimed - {given}:
        notes.append(
            f"{name} states a unit that fits its values better, so {_spoken(given)} is not used."
        )
    factors = np.reshape([MICROVOLTS_PER[unit or fallback or "uV"] for unit in units], (-1, 1))
    return factors, notes + _doubts_of_size(name, start[list(eeg_rows)], factors[list(eeg_rows)])


def fits_eeg(values: FloatArray, unit: str) -> bool:
    """Whether (channels, samples) in this unit is within ten times of EEG's usual size."""
    return _misfit(values, unit) < 1


def in_given_unit(recording: Recording, given: str | None) -> Recording:
    """Mend a recording whose format is always in µV, if the unit `given` fits its values better."""
    layout, signal = recording.layout, recording.signal
    if given in (None, "uV"):
        return recording
    stated, eeg_rows = ["uV"] * len(signal), layout.rows(layout.eeg)
    factors, notes = settle_unit(recording.name, signal, stated, eeg_rows, given=given)
    with np.errstate(over="ignore"):
        signal = signal if np.all(factors == 1) else signal * factors
    return replace(recording, signal=signal, warnings=(*recording.warnings, *notes))


def _doubts_of_size(name: str, values: FloatArray, factors: FloatArray) -> list[str]:
    """Loose electrodes make huge values too, so µV is doubted only where it makes them tiny."""
    with np.errstate(over="ignore"):
        microvolts = values * factors
    is_tiny = evident_unit(microvolts) != "uV"
    is_huge = np.all(factors > 1) and _misfit(microvolts, "uV") > 2 and not is_tiny
    if not (is_tiny or is_huge):
        return []
    return [
        f"{name} is far too {'small' if is_tiny else 'large'} for EEG in the unit that it is read "
        "in; if that is wrong, give the true unit with --unit."
    ]


def _true_unit(values: FloatArray, claimed: set[str], given: str | None) -> str | None:
    """The unit that (channels, samples) is in, if that is not the only one that it claims."""
    if len(claimed) != 1 or not values.any():
        return None
    (stated,), evident = claimed, evident_unit(values)
    # Scripts often save µV as volts, or volts as µV. No head is a million times off.
    if (stated, evident) in (("V", "uV"), ("uV", "V")):
        return given or evident
    return given if given and _misfit(values, given) < _misfit(values, stated) else None


def _misfit(values: FloatArray, unit: str) -> float:
    """By how many powers of ten the steps differ from EEG's. Offset and drift do not sway steps."""
    steps = np.abs(np.diff(values))
    steps = steps[np.isfinite(steps) & (steps > 0)]
    step_uv = np.median(steps) * MICROVOLTS_PER[unit] if steps.size else _USUAL_STEP_UV
    return float(abs(np.log10(step_uv / _USUAL_STEP_UV)))


def _spoken(unit: str) -> str:
    return {"uV": "µV", "V": "volts"}.get(unit, unit)
