from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from sklearn.metrics import roc_auc_score

from acquisition.simulation.player import LAYOUT, SimulatedPlayer
from classifiers.augmenting import Smote
from classifiers.decoding.decoder import Decoder
from classifiers.estimators.plain import SYNTHETIC
from classifiers.training.compact_spaces import NarrowBandSpace, with_real_spread
from classifiers.training.fits import Fits
from classifiers.training.fitting import NOTHING, examples_for, fitted
from classifiers.training.generator_checks import teaching_scores, told_apart
from classifiers.training.options import TrainingOptions
from classifiers.training.preparing import build_dataset
from classifiers.training.trials import Run

SPOT = TrainingOptions(
    task="spot", method="mdrm", augment="smote", channels=("Cz", "Pz", "O1", "F3")
)


@pytest.fixture(scope="module")
def epochs(pictures):
    return build_dataset([Run(pictures)], SPOT)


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


@pytest.mark.parametrize("method", ["lda", "csp-svm"])
def test_an_augmented_switch_fires_for_each_movement_and_not_at_rest(self_paced, method):
    options = TrainingOptions(task="switch", method=method, augment="smote")
    model = Fits(build_dataset([Run(self_paced)], options), options).without()
    player = SimulatedPlayer(0.9, 7)
    plan = [("rest", 20), ("move", 4), ("rest", 12), ("move", 4), ("rest", 30)]
    signal = np.hstack([player.produce(250 * seconds, intent) for intent, seconds in plan])
    fired = [d.sample / 250 for d in Decoder(model, LAYOUT).push(signal) if d.command == "go"]
    assert fired == pytest.approx([22, 38], abs=2)


def test_made_up_bands_keep_no_chance_link_of_the_few_real_ones():
    random, targets = np.random.default_rng(0), np.repeat([0, 1], 30)
    rows = random.normal(size=(60, 70))
    space = NarrowBandSpace(rows, targets, (10, 7))
    made = space.windows(random.normal(size=(3000, *space.shape)), 1, random)

    def weakest_direction(windows):
        return np.linalg.eigvalsh(np.cov(windows.T)).min()

    assert weakest_direction(rows) < 1e-9 < 0.1 < weakest_direction(made)


@given(st.floats(0, 20), st.integers(0, 99))
def test_generated_coordinates_end_with_the_real_spread_whatever_their_own(size, seed):
    random = np.random.default_rng(seed)
    real = random.normal(size=(2000, 3)) * [0.5, 1, 4]
    mended = with_real_spread(7 + size * random.normal(size=real.shape), real)
    np.testing.assert_allclose(mended.std(axis=0), real.std(axis=0), rtol=0.08)
    np.testing.assert_allclose(mended.mean(axis=0), 0, atol=1e-9)
