"""The chain's smoother, on probabilities written by hand."""

import numpy as np
import pytest

from classifiers.decoding.smoother import Smoothing
from classifiers.logits import softmax
from classifiers.model import Smoother


def smoothed_logits(smoother, logits):
    """The second class's logit after each of these, which come ten a second."""
    probabilities = softmax(np.column_stack([np.zeros(len(logits)), logits]))
    rest, move = Smoothing(smoother, 2, 0.1).smoothed(probabilities).T
    return np.log(move / rest)


def test_a_fading_mean_goes_most_of_the_way_in_its_seconds():
    logits = smoothed_logits(Smoother("fading-mean", 2.0), [3.0] * 200)
    assert (logits[19], logits[-1]) == pytest.approx((3 * (1 - 1 / np.e), 3), abs=0.05)


def test_a_recent_mean_forgets_all_that_is_older():
    logits = smoothed_logits(Smoother("recent-mean", 1.5), [30.0] + [0.0] * 20)
    assert logits == pytest.approx([2] * 15 + [0] * 6)


def test_the_usual_level_comes_out_as_the_lean_and_a_sure_window_is_not_cut_short():
    smoother = Smoother("recent-mean", 0.1, offset=2, scale=0.5, lean=1)
    assert smoothed_logits(smoother, [2.0, 42.0]) == pytest.approx([-1, 19])


def test_a_unanimous_vote_is_not_certain_for_ever():
    votes = np.array([[1.0, 0.0]] * 20 + [[0.0, 1.0]] * 10)
    leaders = Smoothing(Smoother("fading-mean", 1.0), 2, 0.1).smoothed(votes).argmax(axis=1)
    assert leaders.tolist() == [0] * 25 + [1] * 5
