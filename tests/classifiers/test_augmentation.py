from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from sklearn.metrics import roc_auc_score

from classifiers.augmenting import Smote
from classifiers.estimators.plain import SYNTHETIC
from classifiers.training.compact_spaces import with_real_spread
from classifiers.training.fitting import NOTHING, blank_estimator, examples_for, fitted
from classifiers.training.generator_checks import teaching_scores, told_apart
from classifiers.training.options import TrainingOptions
from classifiers.training.preparing import build_dataset
from classifiers.training.trials import Run

SPOT = TrainingOptions(
    task="spot", method="mdrm", augment="smote", channels=("Cz", "Pz", "O1", "F3")
)
SWITCH = TrainingOptions(task="switch", method="svm", augment="smote", thin_to=0.15)


@pytest.fixture(scope="module")
def epochs(pictures):
    return build_dataset([Run(pictures)], SPOT)


@pytest.fixture(scope="module")
def powers(self_paced):
    return build_dataset([Run(self_paced)], SWITCH)


@pytest.mark.parametrize("ratio", [0.1, 0.6, 1])
def test_half_of_each_class_is_made_up_and_the_classes_stand_in_the_ratio(epochs, ratio):
    examples = examples_for(epochs, NOTHING, replace(SPOT, ratio=ratio))
    plain = examples_for(epochs, NOTHING, replace(SPOT, augment="none"))
    np.testing.assert_array_equal(examples.real.X, plain.X)
    common, rare = np.unique(plain.y, return_counts=True)[1]
    for side in (examples.trials == SYNTHETIC, examples.trials != SYNTHETIC):
        counts = np.unique(examples.y[side], return_counts=True)[1]
        assert counts.tolist() == [common, max(rare, round(ratio * common))]


def test_the_check_catches_plain_blends_and_passes_those_on_a_real_background(epochs):
    examples = examples_for(epochs, NOTHING, SPOT)
    real = examples.real
    rows, smote = real.X.reshape(len(real.X), -1), Smote(real.X.shape[1:])
    blends = [smote.invent(rows, real.y, name, 200) for name in epochs.classes]
    X = np.vstack([rows, *blends]).reshape(-1, *smote.shape)
    blended = real.topped_up(X, np.append(real.y, np.repeat(epochs.classes, 200)), False)
    assert told_apart(blended, epochs.spec.kind) > 0.9
    assert told_apart(examples, epochs.spec.kind) < 0.75


def test_made_up_epochs_teach_what_real_ones_do_unless_their_labels_are_wrong(epochs):
    tested = np.concatenate(epochs.folds[:2])
    examples = examples_for(epochs, tested, SPOT)
    made_up, real = teaching_scores(examples, epochs, tested)
    assert made_up > real - 0.03 > 0.8
    is_made, swapped = examples.trials == SYNTHETIC, examples.y.copy()
    swapped[is_made] = swapped[is_made][::-1]
    assert teaching_scores(replace(examples, y=swapped), epochs, tested)[0] < 0.3


def test_smote_does_not_cost_a_covariance_classifier_its_score(epochs):
    tested = np.concatenate(epochs.folds[:2])
    unseen = np.isin(epochs.trial, tested)

    def auc(options):
        estimator = fitted(examples_for(epochs, tested, options), options, epochs)
        chances = estimator.predict_proba(epochs.values[unseen])[:, 1]
        return roc_auc_score(epochs.label[unseen] == "target", chances)

    assert auc(SPOT) > auc(replace(SPOT, augment="none")) - 0.02 > 0.8


@pytest.mark.parametrize("method", ["naive-bayes", "svm"])
def test_a_switch_keeps_the_real_odds_of_a_movement(powers, method):
    options = replace(SWITCH, method=method)
    examples = examples_for(powers, NOTHING, options)
    as_steering = fitted(examples, replace(options, task="steer", method=method), powers)
    moving, resting = fitted(examples, options, powers).predict_proba(powers.values).T
    uncorrected = as_steering.predict_proba(powers.values)
    clear = uncorrected.min(axis=1) > 1e-6
    real_odds = np.mean(examples.real.y == "move") / np.mean(examples.real.y == "rest")
    expected = real_odds * uncorrected[clear, 0] / uncorrected[clear, 1]
    assert clear.any()
    np.testing.assert_allclose(moving[clear] / resting[clear], expected, rtol=1e-6)


def test_an_augmented_lda_switch_fires_less_on_noise_than_a_plain_one(
    self_paced,
):
    options = replace(SWITCH, method="lda")
    data = build_dataset([Run(self_paced)], options)
    noise = np.exp(np.random.default_rng(0).normal(size=(2, *data.values.shape)))
    data = replace(data, values=noise[0])

    def moving(estimator):
        return np.mean(estimator.predict(noise[1]) == "move")

    examples = examples_for(data, NOTHING, options)
    uncorrected = blank_estimator(options).fit(examples.X, examples.y)
    plain = fitted(examples.real, options, data)
    assert moving(fitted(examples, options, data)) < moving(plain) / 2
    assert moving(uncorrected) > 3 * moving(plain)


def test_an_augmented_lda_switch_still_finds_clear_movements(self_paced):
    options = replace(SWITCH, method="lda", thin_to=None)
    data = build_dataset([Run(self_paced)], options)
    tested = np.concatenate(data.folds[-2:])
    estimator = fitted(examples_for(data, tested, options), options, data)
    unseen = np.isin(data.trial, tested) & data.settled
    answers, asked = estimator.predict(data.values[unseen]), data.label[unseen]
    assert all(np.mean(answers[asked == name] == name) > 0.8 for name in data.classes)


@given(st.floats(0, 20), st.integers(0, 99))
def test_generated_coordinates_end_with_the_real_spread_whatever_their_own(size, seed):
    random = np.random.default_rng(seed)
    real = random.normal(size=(2000, 3)) * [0.5, 1, 4]
    mended = with_real_spread(7 + size * random.normal(size=real.shape), real)
    np.testing.assert_allclose(mended.std(axis=0), real.std(axis=0), rtol=0.08)
    np.testing.assert_allclose(mended.mean(axis=0), 0, atol=1e-9)
