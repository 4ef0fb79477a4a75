import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from classifiers.training.folds import clear_of, contiguous_folds
from classifiers.training.scoring import score_trials
from classifiers.training.trials import Trial


def trials_of(labels):
    return [Trial(0, label, 4.0 * at, 4.0 * at + 4) for at, label in enumerate(labels)]


def test_the_score_weighs_classes_alike_however_many_trials_they_have():
    shares = np.array([[1, 0]] * 6 + [[0.5, 0.5], [1, 0], [0.75, 0.25]])
    scores = score_trials(shares, np.array([0] * 6 + [1] * 3))
    assert (scores.score, scores.chance, scores.trials) == (0.625, 0.5, (6, 3))
    assert scores.confusion == ((1, 0), (0.75, 0.25))


def test_six_perfect_trials_are_one_deal_in_twenty_and_far_from_certain():
    targets = np.array([0, 1] * 3)
    scores = score_trials(np.eye(2)[targets], targets)
    assert scores.p_value == 1 / 20
    assert scores.interval[0] < 0.8


def test_always_answering_rest_is_not_usable():
    scores = score_trials(np.tile([1.0, 0, 0], (60, 1)), np.array([0, 1, 0, 2] * 15))
    assert (scores.score, scores.p_value, scores.usable) == (pytest.approx(1 / 3), 1, False)


def test_the_interval_holds_the_true_score_nineteen_times_in_twenty():
    random, targets, held = np.random.default_rng(0), np.array([0, 1] * 6), []
    for _ in range(100):
        hits = random.beta(1.4, 0.6, 12)
        shares = np.where(np.eye(2)[targets] == 1, hits[:, None], 1 - hits[:, None])
        low, high = score_trials(shares, targets).interval
        held.append(low <= 0.7 <= high)
    assert 0.9 <= np.mean(held) < 1


@given(st.integers(3, 9).flatmap(lambda n: st.permutations(["rest"] * n + ["left", "right"] * 3)))
def test_each_trial_is_tested_once_and_every_fold_trains_on_every_class(labels):
    trials = trials_of(labels)
    folds = contiguous_folds(trials)
    assert sorted((t for fold in folds for t in fold), key=lambda t: t.start) == trials
    for fold in folds:
        left = [trial.label for trial in trials if trial not in fold]
        assert min(map(left.count, labels)) >= 2


def test_folds_are_stretches_of_time():
    trials = trials_of(["rest", "left", "rest", "right"] * 5)
    assert contiguous_folds(trials) == [trials[at : at + 4] for at in range(0, 20, 4)]


def test_training_windows_keep_a_whole_window_from_tested_ones():
    ends = np.arange(0.0, 30)
    assert ends[~clear_of([Trial(0, "left", 10, 14)], 0, ends, 2)].tolist() == list(range(7, 18))
    assert clear_of([Trial(1, "left", 10, 14)], 0, ends, 2).all()
