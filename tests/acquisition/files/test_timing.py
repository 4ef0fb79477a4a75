"""Dropouts are found in time stamps of every quality, and nothing else is taken for one."""

import numpy as np
import pytest

from acquisition.files.timing import gaps_in, samples_at, stamped_rate, without_jitter

RATE, COUNT = 250, 15_000
RANDOM = np.random.default_rng(0)
NUMBERS = np.arange(COUNT)


def at_the_end_of_bursts(times, size):
    return times[np.minimum(NUMBERS // size * size + size - 1, COUNT - 1)]


def held_up_for_two_seconds(times):
    return np.where((NUMBERS >= 2000) & (NUMBERS < 2500), times[2500], times)


STAMPINGS = {
    "exact": lambda t: t,
    "milliseconds": lambda t: t.round(3),
    "jittered": lambda t: t + RANDOM.normal(0, 0.004, COUNT),
    "jittered by the chunk": lambda t: t + RANDOM.normal(0, 0.01, COUNT)[NUMBERS // 30],
    "in packets": lambda t: (
        at_the_end_of_bursts(t, 12) + RANDOM.exponential(0.005, COUNT)[NUMBERS // 12]
    ),
    "in bursts": lambda t: at_the_end_of_bursts(t, 60),
    "a slow crystal": lambda t: t * 1.008,
    "a backlog": held_up_for_two_seconds,
}


@pytest.mark.parametrize("stamped", STAMPINGS.values(), ids=STAMPINGS)
def test_only_lost_samples_are_gaps(stamped):
    assert gaps_in(stamped(NUMBERS / RATE)) == ()
    lossy = stamped(NUMBERS / RATE + 0.6 * (NUMBERS >= 6000) + 30.0 * (NUMBERS >= 12_000))
    assert [gap.sample for gap in gaps_in(lossy)] == [6000, 12_000]
    rate, error = stamped_rate(lossy)
    assert abs(rate / RATE - 1) < min(error, 0.01)


def test_stamps_of_whole_seconds_show_only_long_pauses():
    times = np.floor(NUMBERS / RATE + 9.0 * (NUMBERS >= 6000))
    assert [gap.sample for gap in gaps_in(times)] == [6000]


def test_small_losses_move_the_cues_but_are_no_gaps():
    times = (NUMBERS + 3 * (NUMBERS // 200)) / RATE
    samples = np.arange(50, COUNT, 333)
    assert gaps_in(times) == ()
    np.testing.assert_array_equal(samples_at(times[samples], without_jitter(times), RATE), samples)


def test_a_cue_within_a_pause_goes_before_the_gap_and_one_outside_keeps_its_distance():
    times = np.array([10.0, 10.1, 10.2, 15.0, 15.1])
    assert samples_at(np.array([9.0, 14.0, 15.0, 16.1]), times, 10).tolist() == [-10, 2, 3, 14]


def test_a_clock_that_is_set_back_is_a_gap():
    assert [gap.sample for gap in gaps_in(NUMBERS % 9000 / RATE)] == [9000]
