"""A live stream's unit, however its samples are cut into chunks."""

import numpy as np
import pytest

from acquisition.devices.lsl_channels import LiveUnit

EEG = np.random.default_rng(0).normal(0, 10, (4, 2000))


def through(signal, stated, given=None, size=25):
    unit = LiveUnit("X", [stated] * 4, range(4), given)
    chunks = [unit.to_microvolts(part) for part in np.split(signal, len(signal.T) // size, axis=1)]
    return np.hstack([chunk for chunk, _ in chunks]), unit.finding


@pytest.mark.parametrize(
    ("scale", "stated", "given", "says"),
    [
        (1, "microvolts", None, ""),
        (1, "", None, ""),
        (1e-3, "millivolts", None, ""),
        (1e-3, "", "mV", ""),
        (1e-6, "", None, "read as volts"),
        (1e-6, "microvolts", None, "read as volts"),
        (1, "V", None, "read as µV"),
        (1e-3, "microvolts", "mV", "read as mV"),
    ],
)
@pytest.mark.parametrize("flat_for", [0, 1000])
def test_the_signal_arrives_in_microvolts_even_if_it_begins_flat(
    scale, stated, given, says, flat_for
):
    signal, finding = through(np.hstack([np.zeros((4, flat_for)), EEG * scale]), stated, given)
    np.testing.assert_allclose(signal[:, flat_for:], EEG)
    assert says in finding
    assert bool(finding) == bool(says)


@pytest.mark.parametrize(
    ("scale", "stated", "says"),
    [
        (1e-3, "", "too small"),
        (1e-3, "microvolts", "too small"),
        (1, "mV", "too large"),
        (45, "counts", "only counts"),
        (45, "", "names no unit"),
    ],
)
def test_a_doubtful_unit_is_told_of(scale, stated, says):
    assert says in through(EEG * scale, stated)[1]


def test_a_change_of_mind_is_told_so_that_its_step_is_not_learnt():
    unit = LiveUnit("X", [""] * 4, range(4))
    assert not unit.to_microvolts(EEG[:, :100] * 1e-3)[1]  # volts, of electrodes that are loose
    signal, is_rescaled = unit.to_microvolts(EEG * 1e-6)
    assert is_rescaled
    np.testing.assert_allclose(signal, EEG)
