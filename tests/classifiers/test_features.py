import numpy as np
import pytest

from classifiers.electrodes import hand_areas, motor_area
from classifiers.features.extractor import FeatureExtractor
from classifiers.methods import METHODS

EPOC = "AF3 F7 F3 FC5 T7 P7 O1 O2 P8 T8 FC6 F4 F8 AF4".split()  # noqa: SIM905
MOTOR_STRIP = [row + column for row in ("FC", "C", "CP") for column in "531z246"]


@pytest.mark.parametrize("rate", [128, 250, 4096])
def test_published_band_powers_come_twice_a_second_in_squared_microvolts(rate):
    signal = 4200 + 10 * np.sin(2 * np.pi * 10 * np.arange(6 * rate) / rate)[None]
    features = FeatureExtractor(METHODS["clustering-ensemble"].features, 1, rate).push(signal)
    assert ((features.samples + 1) / rate).tolist() == np.arange(2, 6.1, 0.5).tolist()
    theta, alpha, *higher = features.values[-1, 0]
    assert alpha == pytest.approx(50, rel=0.02)
    assert max(theta, *higher) < 2


def test_the_ensemble_takes_the_published_electrodes_on_an_emotiv():
    assert hand_areas(EPOC) == ("F3", "FC5", "FC6", "F4")
    assert {"C3", "C4"} < set(hand_areas([*EPOC, *MOTOR_STRIP]))


def test_a_full_cap_is_cut_to_the_motor_strip_and_a_small_headset_kept_whole():
    assert set(motor_area([*dict.fromkeys([*EPOC, *MOTOR_STRIP])])) == set(MOTOR_STRIP)
    assert set(motor_area(["TP9", "AF7", "AF8", "TP10"])) == {"TP9", "AF7", "AF8", "TP10"}
    assert motor_area(["Ch1", "Ch2"]) == ("Ch1", "Ch2")
