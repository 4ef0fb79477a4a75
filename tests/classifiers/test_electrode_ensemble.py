import numpy as np
import pytest

from acquisition.errors import MuballError
from classifiers.estimators.electrode_ensemble import ElectrodeEnsemble
from classifiers.estimators.plain import SYNTHETIC
from classifiers.estimators.sharpening import sharpened_powers, sharpening_filters
from classifiers.features.measures import COVARIANCES, swap_bands

TRIALS = np.repeat(np.arange(36), 8)
LABELS = np.array(["left", "rest", "right"])[TRIALS % 3]
TARGETS = TRIALS % 3


def covariances(seed=0, weakened=0.5):
    """Five electrodes in a row, under one loud shared source. A hand weakens the far end."""
    random = np.random.default_rng(seed)
    sources = random.normal(size=(len(TRIALS), 2, 5, 40))
    sources[LABELS == "left", :, 4] *= weakened
    sources[LABELS == "right", :, 0] *= weakened
    return COVARIANCES.of(sources + 4 * random.normal(size=(len(TRIALS), 2, 1, 40)), 80, 0.5)


@pytest.fixture(scope="module")
def ensemble():
    return ElectrodeEnsemble().fit(covariances(), LABELS, TRIALS)


def test_sharpening_uncovers_what_a_shared_source_drowns():
    def separation(powers):
        left, rest = (np.log(powers[name == LABELS]) for name in ("left", "rest"))
        return np.max((rest.mean(axis=0) - left.mean(axis=0)) / rest.std(axis=0))

    filters = sharpening_filters(swap_bands(covariances()), TARGETS)
    unseen = swap_bands(covariances(1))
    assert separation(unseen[:, :, 4, 4]) < 0.6
    assert separation(sharpened_powers(unseen, filters)[:, 4]) > 2


def test_the_vote_is_the_sum_of_the_electrodes_and_the_telling_ones_lead(ensemble):
    unseen = covariances(1)
    votes = ensemble.electrode_votes(unseen)
    assert np.mean(ensemble.predict(unseen) == LABELS) > 0.9
    assert (votes.sum(axis=1).argmax(axis=1) == ensemble.predict_proba(unseen).argmax(axis=1)).all()
    assert np.argsort(ensemble.weights_).tolist() == np.argsort(-ensemble.errors_).tolist()


def test_a_failed_electrode_has_no_vote_and_the_others_carry_on(ensemble):
    unseen = covariances(1)
    unseen[:, 2] = np.nan
    assert not ensemble.electrode_votes(unseen)[:, 2].any()
    assert np.mean(ensemble.predict(unseen) == LABELS) > 0.85


def test_the_threshold_drops_trees_but_each_electrode_keeps_its_best():
    def electrodes(threshold):
        return ElectrodeEnsemble(3, threshold).fit(covariances(), LABELS, TRIALS).electrodes_

    assert np.bincount(electrodes(1)).tolist() == [3] * 5
    assert np.bincount(electrodes(0)).tolist() == [1] * 5


def test_neither_the_filters_nor_made_up_windows_flatter_the_held_out_error():
    noise, telling = covariances(weakened=1), covariances(2)
    X, y = np.concatenate([noise, telling]), np.tile(LABELS, 2)
    trials = np.pad(TRIALS, (0, len(TRIALS)), constant_values=SYNTHETIC)
    assert ElectrodeEnsemble(threshold=1).fit(X, y, trials).errors_.mean() > 0.63


def test_more_clusters_than_features_are_refused():
    with pytest.raises(MuballError, match="choose 1 to 12"):
        ElectrodeEnsemble(clusters=13).fit(covariances(), LABELS, TRIALS)
