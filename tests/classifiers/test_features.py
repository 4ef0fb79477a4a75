import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from classifiers.electrodes import central_five, hand_areas, mirror_of, motor_area
from classifiers.features.extractor import FeatureExtractor
from classifiers.features.measures import MEASURES
from classifiers.methods import METHODS

EPOC = "AF3 F7 F3 FC5 T7 P7 O1 O2 P8 T8 FC6 F4 F8 AF4".split()  # noqa: SIM905
MOTOR_STRIP = [row + column for row in ("FC", "C", "CP") for column in "531z246"]


@pytest.mark.parametrize("rate", [128, 250, 4096])
def test_published_band_powers_come_twice_a_second_in_squared_microvolts(rate):
    signal = 4200 + 10 * np.sin(2 * np.pi * 10 * np.arange(6 * rate) / rate)[None]
    features = FeatureExtractor(METHODS["steer"]["published-ensemble"].features, 1, rate).push(
        signal
    )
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


def test_the_published_switch_has_ninety_narrow_powers_25_times_a_second_against_the_average():
    channels = central_five(MOTOR_STRIP)
    assert set(channels) == {"C3", "C1", "Cz", "C2", "C4"}
    wave = np.sin(2 * np.pi * 21 * np.arange(750) / 250)
    shared = 50 * np.sin(2 * np.pi * 11 * np.arange(750) / 250)
    signal = shared + np.outer([10, 0, 0, 0, 0], wave)
    features = FeatureExtractor(METHODS["switch"]["published-lda"].features, 5, 250).push(signal)
    assert (features.values.shape[1:], set(np.diff(features.samples))) == ((5, 18), {10})
    assert features.values[-1, 0].argmax() == 6  # 20 to 22 Hz
    assert features.values[-1, 0, 6] == pytest.approx((0.8 * 10) ** 2 / 2, rel=0.02)


def test_only_a_symmetric_montage_has_a_mirror():
    assert mirror_of(["C3", "Cz", "FC6", "C4", "FC5"]) == [3, 1, 4, 0, 2]
    assert mirror_of(["C3", "Cz"]) == mirror_of(["Ch1", "Ch2"]) == []


@given(
    st.lists(st.integers(0, 3000), max_size=12), st.sampled_from([128, 256, 1000]), st.booleans()
)
def test_epochs_are_the_same_for_any_chunking_and_whenever_a_picture_is_announced(
    sizes, rate, late
):
    spec = METHODS["spot"]["hdca"].features
    signal = np.random.default_rng(0).normal(size=(3, 14 * rate))
    onsets = (np.array([0, 0.3, 0.4, 8.05, 12.9, 13.5]) * rate).astype(int).tolist()
    whole = FeatureExtractor(spec, 3, rate).push(signal, onsets)
    assert (whole.samples.tolist(), whole.values.shape) == (onsets[:-1], (5, 3, 64))
    extractor, parts, start = FeatureExtractor(spec, 3, rate), [], 0
    for chunk in np.split(signal, np.cumsum(sizes, dtype=int), axis=1):
        stop, delay = start + chunk.shape[1], late * rate
        parts.append(extractor.push(chunk, [at for at in onsets if start <= at + delay < stop]))
        start = stop
    np.testing.assert_allclose(np.concatenate([p.values for p in parts]), whole.values, atol=1e-9)


@pytest.mark.parametrize("measure", MEASURES.values(), ids=MEASURES)
def test_rows_for_augmenters_lose_nothing(measure):
    values = measure.of(np.random.default_rng(0).normal(size=(6, 2, 3, 64)), 64, 1)
    back = measure.from_rows(measure.to_rows(values), values.shape[1:])
    np.testing.assert_allclose(back, values, atol=1e-5)
