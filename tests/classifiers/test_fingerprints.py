import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from classifiers.features.fingerprints import find_repeats

seeds, columns = st.integers(0, 999), st.integers(1, 4)


def signs(random, seconds, columns):
    return random.choice([-1.0, 1.0], (10 * seconds, columns))


def blurred(random, fingerprint, share):
    return np.where(random.random(fingerprint.shape) < share, -fingerprint, fingerprint)


@given(seeds, columns)
def test_different_signals_share_nothing(seed, columns):
    random = np.random.default_rng(seed)
    assert find_repeats([signs(random, 200, columns) for _ in range(3)]) == []


@given(seeds, columns, st.integers(0, 1500))
def test_a_cropped_and_blurred_copy_is_found_whole(seed, columns, start):
    random = np.random.default_rng(seed)
    original, other = signs(random, 200, columns), signs(random, 100, columns)
    copy = blurred(random, original[start : start + 400], 0.08)
    (repeat,) = find_repeats([original, other, copy])
    ((first, last),) = repeat.spans
    assert (repeat.original, repeat.copy) == (0, 2)
    assert first <= 0
    assert last >= 40


@given(seeds, columns)
def test_six_seconds_are_enough_where_one_ends_and_the_other_begins(seed, columns):
    whole = signs(np.random.default_rng(seed), 200, columns)
    (repeat,) = find_repeats([whole[:1060], whole[1000:]])
    assert repeat.spans[0][1] == pytest.approx(7)  # a sign stands for the second before it


@given(seeds)
def test_an_excerpt_is_found_amid_other_signal_of_its_own_recording(seed):
    random = np.random.default_rng(seed)
    whole = signs(random, 600, 4)
    whole[4000:4600] = blurred(random, whole[700:1300], 0.05)
    (repeat,) = find_repeats([whole])
    assert (repeat.original, repeat.copy) == (0, 0)
    assert repeat.spans == (pytest.approx((400, 461), abs=10),)


def test_unknown_and_missing_signal_repeats_nothing():
    assert find_repeats([np.zeros((900, 4)), np.zeros((0, 4)), np.zeros((900, 4))]) == []
    assert find_repeats([np.ones((3, 4))]) == find_repeats([]) == []
