from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from sklearn import metrics

from classifiers.scoring.predictions import Predictions, StretchPredictions
from classifiers.scoring.spotting import spotting_scores
from classifiers.scoring.steering import balanced_accuracy, steering_scores
from classifiers.scoring.switching import switching_scores, true_false_difference


def held_out(classes, rule, probabilities, trial, target, step_s=0.1, setting=1):
    starts = np.searchsorted(trial, trial)
    since = (np.arange(len(trial)) - starts) * step_s
    stretch = StretchPredictions(
        probabilities.tolist(), 0, trial, target, since, np.ones(len(trial), bool)
    )
    return Predictions(classes, rule, step_s, [stretch], [setting])


def test_the_score_weighs_classes_alike_however_many_trials_they_have():
    shares = np.array([[1, 0]] * 6 + [[0.5, 0.5], [1, 0], [0.75, 0.25]])
    assert balanced_accuracy(shares, np.array([0] * 6 + [1] * 3))[0] == 0.625


def test_six_perfect_trials_are_one_deal_in_twenty_and_far_from_certain():
    targets = np.array([0, 1] * 3)
    _, interval, p_value = balanced_accuracy(np.eye(2)[targets], targets)
    assert p_value == 1 / 20
    assert interval[0] < 0.8


def test_always_answering_rest_is_no_better_than_luck():
    score, _, p_value = balanced_accuracy(
        np.tile([1.0, 0, 0], (60, 1)), np.array([0, 1, 0, 2] * 15)
    )
    assert (score, p_value) == (pytest.approx(1 / 3), 1)


def test_the_interval_holds_the_true_score_nineteen_times_in_twenty():
    random, targets, held = np.random.default_rng(0), np.array([0, 1] * 6), []
    for _ in range(100):
        hits = random.beta(1.4, 0.6, 12)
        shares = np.where(np.eye(2)[targets] == 1, hits[:, None], 1 - hits[:, None])
        low, high = balanced_accuracy(shares, targets)[1]
        held.append(low <= 0.7 <= high)
    assert 0.9 <= np.mean(held) < 1


def test_the_steering_figures_are_scikit_learns():
    random, trial = np.random.default_rng(0), np.repeat(np.arange(16), 5)
    target = np.array([0, 1, 0, 2])[trial % 4]
    probabilities = random.dirichlet([1] * 3, 80) + 0.3 * np.eye(3)[target]
    probabilities /= probabilities.sum(axis=1, keepdims=True)
    scores = steering_scores(
        held_out(("rest", "left", "right"), "vote", probabilities, trial, target)
    )
    answers = probabilities.argmax(axis=1)
    weighted = metrics.precision_recall_fscore_support(target, answers, average="weighted")[:3]
    auc = metrics.roc_auc_score(target, probabilities, multi_class="ovr")
    expected = [metrics.accuracy_score(target, answers), *weighted, auc]
    assert [figure.value for figure in scores.figures.values()] == pytest.approx(expected)
    assert all(figure.low < figure.value < figure.high for figure in scores.figures.values())
    assert scores.score == pytest.approx(metrics.balanced_accuracy_score(target, answers))
    assert np.allclose(
        scores.confusion, metrics.confusion_matrix(target, answers, normalize="true")
    )


@given(st.integers(0, 999))
def test_the_picture_figures_are_scikit_learns_even_with_ties(seed):
    target = (np.arange(60) % 5 == 0).astype(int)
    p = (0.01 + 0.7 * np.random.default_rng(seed).random(60).round(1) + 0.2 * target).round(2)
    scores = spotting_scores(
        held_out(("nontarget", "target"), "picture", np.c_[1 - p, p], np.arange(60), target)
    )
    stock = metrics.balanced_accuracy_score, metrics.f1_score, metrics.cohen_kappa_score
    expected = [figure(target, p > 0.5) for figure in stock]
    assert [figure.value for figure in scores.figures.values()] == pytest.approx(expected)
    assert scores.score == pytest.approx(metrics.roc_auc_score(target, p))


def test_the_true_false_difference_by_hand():
    assert true_false_difference(8.0, 2.0, 10) == pytest.approx(8 / 10 - 2 / 12)


def test_a_switch_is_scored_on_events():
    """Eight 10 s trials, the odd ones movements. The onset rule needs 0.5 s of them to fire."""
    trial, moving = np.repeat(np.arange(8), 100), np.zeros(800)
    for second in (10.5, 31.5, 36, 44, 55):  # two hits, a repeat, one at rest, and one too late
        moving[round(10 * second) :][:10] = 1
    probabilities = np.c_[1 - moving, moving]
    scores = switching_scores(
        held_out(("rest", "move"), "onset", probabilities, trial, trial % 2, 0.1, 8)
    )
    figures = {name: figure.value for name, figure in scores.figures.items()}
    assert scores.score == pytest.approx(2 / 4 - 3 / 7)
    assert (figures["hits"], figures["f1"]) == (0.5, pytest.approx(2 * 2 / (4 + 5)))
    assert figures["false_per_minute"] == pytest.approx(3 / (80 / 60))
    assert figures["delay_s"] == pytest.approx((0.5 + 1.5) / 2 + 0.5)
    assert scores.levels[7].idle_per_minute == pytest.approx(1 / (40 / 60))
    assert not scores.usable


def test_a_brisk_calibration_is_scored_with_the_rest_that_play_would_have():
    """Four movements in 40 s, where play would take 80 s: 60 s of rest in place of 20."""
    trial, moving = np.repeat(np.arange(8), 50), np.zeros(400)
    for second in (5.5, 15.5, 22, 35.5):  # three hits, and one firing at rest
        moving[round(10 * second) :][:10] = 1
    probabilities = np.c_[1 - moving, moving]
    scores = switching_scores(
        held_out(("rest", "move"), "onset", probabilities, trial, trial % 2, 0.1, 8)
    )
    assert scores.score == pytest.approx(3 / 4 - 3 / (4 + 3))
    assert scores.figures["false_per_minute"].value == pytest.approx(3 / (80 / 60))


def test_knowing_only_the_recording_is_luck_and_makes_no_best_pair():
    """Left is asked only in the first recording and right in the second, and nothing is read."""
    trial, parts = np.arange(60), np.repeat([0, 1], 30)
    target = trial % 2 * (1 + parts)
    stretch = held_out(("rest", "left", "right"), "vote", np.eye(3)[1 + parts], trial, target)
    assert steering_scores(stretch).usable
    scores = steering_scores(replace(stretch, parts=parts))
    assert (scores.score, scores.chance) == pytest.approx((2 / 3, 2 / 3))
    assert (scores.p_value, scores.pairs) == (1, {})


def test_dealing_within_like_recordings_is_much_like_dealing_across_them():
    random, targets = np.random.default_rng(0), np.arange(60) % 3
    shares = 0.96 * random.dirichlet([1] * 3, 60) + 0.04 * np.eye(3)[targets]
    across, within = (balanced_accuracy(shares, targets, p)[2] for p in (None, np.arange(60) // 30))
    assert 0.02 < within < 0.5
    assert within == pytest.approx(across, abs=0.03)
