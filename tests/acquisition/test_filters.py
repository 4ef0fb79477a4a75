import numpy as np
import pytest

from acquisition.filters import CausalFilter, Decimator, band_pass, hold_last_finite


def sine(hertz, rate, seconds=4):
    return np.sin(2 * np.pi * hertz * np.arange(seconds * rate) / rate)[None]


def test_an_offset_and_a_wild_first_sample_do_not_ring():
    signal = 60_000 + 10 * sine(12, 250)
    signal[0, 0] = 0
    assert np.abs(CausalFilter(band_pass(8, 30, 250)).push(signal)).max() < 20


def test_decimation_keeps_rhythms_and_stops_aliases():
    kept, _ = Decimator(2000).push(sine(20, 2000))
    aliased, _ = Decimator(2000).push(sine(230, 2000))
    assert kept.shape == (1, 1000)
    assert kept[0, 250:].std() == pytest.approx(0.5**0.5, rel=0.01)
    assert aliased[0, 250:].std() < 0.001


def test_values_that_are_not_numbers_repeat_the_last_one_that_was():
    chunk = np.array([[np.nan, 2, np.inf, np.nan], [1, 2, 3, 4]])
    assert hold_last_finite(chunk, np.array([7.0, 0])).tolist() == [[7, 2, 2, 2], [1, 2, 3, 4]]
