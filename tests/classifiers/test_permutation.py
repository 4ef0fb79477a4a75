from itertools import permutations

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from classifiers.scoring.permutation import MOST_DEALS, dealt_scores


@given(st.lists(st.tuples(st.integers(0, 2), st.integers(0, 1)), min_size=1, max_size=6))
def test_few_trials_are_dealt_in_every_way_that_keeps_labels_in_their_recording(trials):
    targets, parts = np.transpose(trials)
    credit = np.random.default_rng(0).random((len(trials), 3))
    orders = (list(order) for order in permutations(range(len(trials))))
    deals = {tuple(targets[order]) for order in orders if (parts[order] == parts).all()}
    expected = [credit[np.arange(len(trials)), deal].sum() for deal in deals]
    scores, is_exact = dealt_scores(credit, targets, parts)
    assert is_exact
    assert sorted(scores) == pytest.approx(sorted(expected))


def test_many_trials_are_dealt_at_random():
    targets = np.arange(40) % 2
    scores, is_exact = dealt_scores(np.eye(2)[targets], targets, np.zeros(40, int))
    assert (is_exact, len(scores)) == (False, MOST_DEALS)
    # The number right is twice a hypergeometric draw of 20 from 20 and 20.
    assert (scores.mean(), scores.var()) == pytest.approx((20, 400 / 39), rel=0.05)
