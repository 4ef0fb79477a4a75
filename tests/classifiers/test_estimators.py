import numpy as np
import pytest
from pyriemann.geometry.mean import mean_logeuclid
from pyriemann.geometry.tangentspace import tangent_space
from sklearn.discriminant_analysis import LinearDiscriminantAnalysis
from sklearn.tree import DecisionTreeClassifier

from classifiers.estimators import geometry
from classifiers.estimators.clustering_ensemble import ClusteringEnsemble, correlated_groups
from classifiers.estimators.lda import BandPowerLda

TRIALS = np.repeat(np.arange(40), 8)
LABELS = np.where(TRIALS % 2, "move", "rest")


def powers(seed=0):
    """Three electrodes. Bands 0 and 1 move together, as do 2 to 4; on two, the first pair tells."""
    random = np.random.default_rng(seed)
    causes = random.normal(size=(len(TRIALS), 3, 2))
    causes[:, :2, 0] += 6 * (LABELS == "move")[:, None]
    return np.exp(causes[:, :, [0, 0, 1, 1, 1]] + random.normal(0, 0.1, (len(TRIALS), 3, 5)))


def test_the_geometry_equals_pyriemanns():
    samples = np.random.default_rng(0).normal(size=(30, 6, 50))
    matrices = samples @ samples.swapaxes(1, 2)
    mean = geometry.log_euclidean_mean(matrices)
    np.testing.assert_allclose(mean, mean_logeuclid(matrices))
    ours = geometry.tangent_vectors(matrices, geometry.inverse_root(mean))
    np.testing.assert_allclose(ours, tangent_space(matrices, mean), atol=1e-10)


@pytest.mark.parametrize("labels", [LABELS, np.array(["left", "rest", "right"])[TRIALS % 3]])
def test_lda_equals_scikit_learns(labels):
    vectors = np.log(powers()).reshape(len(labels), -1)
    stock = LinearDiscriminantAnalysis(solver="lsqr", shrinkage="auto").fit(vectors, labels)
    ours = BandPowerLda().fit(powers(), labels)
    np.testing.assert_allclose(
        ours.predict_proba(powers()), stock.predict_proba(vectors), atol=1e-9
    )


def test_features_are_clustered_by_correlation():
    assert [group.tolist() for group in correlated_groups(powers()[:, 0], 2)] == [[0, 1], [2, 3, 4]]


def test_the_ensemble_votes_as_one_stock_cart_an_electrode_would():
    ensemble = ClusteringEnsemble(clusters=1, smallest_leaf=1).fit(powers(), LABELS, TRIALS)
    trees = [DecisionTreeClassifier(random_state=0).fit(powers()[:, at], LABELS) for at in range(3)]
    votes = [tree.predict(powers(1)[:, at]) == "move" for at, tree in enumerate(trees)]
    np.testing.assert_allclose(ensemble.predict_proba(powers(1))[:, 0], np.mean(votes, axis=0))


def test_the_threshold_drops_weak_trees_but_each_electrode_keeps_its_best():
    strict = ClusteringEnsemble(clusters=2, threshold=0.2).fit(powers(), LABELS, TRIALS)
    assert strict.electrodes_.tolist() == [0, 1, 2]
    assert strict.bands_[:2].tolist() == [[True, True, False, False, False]] * 2
    lax = ClusteringEnsemble(clusters=2, threshold=1).fit(powers(), LABELS, TRIALS)
    assert lax.electrodes_.tolist() == [0, 0, 1, 1, 2, 2]


def test_a_tree_cannot_lower_its_error_by_remembering_trials():
    random = np.random.default_rng(0)
    fingerprints = np.exp(
        random.normal(size=(40, 3, 5))[TRIALS] + random.normal(0, 0.01, (320, 3, 5))
    )
    assert ClusteringEnsemble(smallest_leaf=1).fit(fingerprints, LABELS, TRIALS).errors_.min() > 0.3


def test_lost_electrodes_do_not_vote_and_a_tie_means_rest():
    ensemble = ClusteringEnsemble(clusters=1).fit(powers(), LABELS, TRIALS)
    moving, resting = powers()[LABELS == "move"][0], powers()[LABELS == "rest"][0]
    lost = np.full(5, np.nan)
    windows = np.array([[moving[0], lost, lost], [moving[0], resting[1], lost], [lost] * 3])
    assert ensemble.predict(windows).tolist() == ["move", "rest", "rest"]
