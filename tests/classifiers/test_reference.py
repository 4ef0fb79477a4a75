"""The chain's reference, on covariances of noise."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pyriemann.geometry.distance import distance_riemann

from classifiers.decoding.reference import running_mean
from classifiers.features.measures import COVARIANCES, powers_in, swap_bands
from classifiers.features.spec import FeatureSpec
from classifiers.model import Reference

TARGET = np.array([[[4.0, 1, 0], [1, 2, 0], [0, 0, 1]]])


def windows(seconds, seed=0, mixing=None):
    noise = np.random.default_rng(seed).normal(size=(10 * seconds, 1, 3, 200))
    return COVARIANCES.of(noise if mixing is None else mixing @ noise, 200, 1)


def mean_of(name="running-mean", measure="covariances", target=TARGET, memory_s=20):
    return running_mean(Reference(name, memory_s), FeatureSpec(measure, ((8, 30),), 1, 0.1), target)


@given(st.integers(0, 99), st.sampled_from([1e-3, 1, 1e3]))
def test_any_mixing_of_the_channels_ends_at_the_target(seed, size):
    mixing = size * (np.eye(3) + np.random.default_rng(seed).uniform(-0.3, 0.3, (3, 3)))
    moved = swap_bands(mean_of().follow(windows(10, seed, mixing)))
    assert distance_riemann(moved[30:].mean(axis=0)[0], TARGET[0]) < 0.12


def test_a_change_fades_by_one_over_e_in_the_time_of_the_memory():
    mean = mean_of(measure="band-powers", target=np.ones((3, 1)))
    mean.follow(np.ones((400, 3, 1)))
    logs = np.log(mean.follow(np.full((210, 3, 1), np.e)))[:, 0, 0]
    assert (logs[0], logs[-1]) == pytest.approx((1, 1 / np.e), abs=0.02)


def test_a_clenched_jaw_is_not_read_and_leaves_the_mean_as_it_was():
    mean = mean_of()
    mean.follow(windows(10))
    before = mean.mean
    assert np.isnan(mean.follow(100 * windows(2, seed=1))).all()
    np.testing.assert_array_equal(mean.mean, before)


@pytest.mark.parametrize("change", [100, 0.01])
def test_a_signal_that_stays_far_off_is_followed_anew(change):
    mean = mean_of()
    mean.follow(windows(10))
    moved = swap_bands(mean.follow(change * windows(10, seed=1)))
    assert distance_riemann(moved[-30:].mean(axis=0)[0], TARGET[0]) < 0.15


def test_a_failed_electrode_stays_failed_and_spoils_no_other():
    values = windows(10)
    values[50:, 1] = np.nan
    powers = powers_in(mean_of().follow(values))[50:, :, 0]
    assert np.isnan(powers[:, 1]).all()
    assert powers[:, [0, 2]].mean(axis=0) == pytest.approx([4, 1], rel=0.1)


def test_sharpening_shows_a_fall_that_a_shared_source_drowns():
    shared = np.eye(3) + 2
    mean, weaker = mean_of("sharpened-mean"), shared @ np.diag([0.5, 1, 1])
    usual, fallen = windows(20, mixing=shared), windows(1, 1, weaker)

    def first_against_last(before, after):
        ratios = after.mean(axis=0) / before.mean(axis=0)
        return ratios[0, 0] / ratios[-1, 0]

    assert first_against_last(powers_in(usual), powers_in(fallen)) > 0.7
    assert first_against_last(mean.follow(usual)[100:], mean.follow(fallen)) < 0.35
