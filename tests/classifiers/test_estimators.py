import mne
import numpy as np
import pytest
from pyriemann.geometry.mean import mean_logeuclid, mean_riemann
from pyriemann.geometry.tangentspace import tangent_space
from sklearn.discriminant_analysis import LinearDiscriminantAnalysis
from sklearn.naive_bayes import GaussianNB
from sklearn.neural_network import MLPClassifier
from sklearn.svm import SVC
from sklearn.tree import DecisionTreeClassifier

from classifiers.estimators.clustering_ensemble import ClusteringEnsemble, correlated_groups
from classifiers.estimators.csp import CspSvm
from classifiers.estimators.floating import floating_selection
from classifiers.estimators.lda import BandPowerLda, FloatingLda
from classifiers.features import geometry
from classifiers.features.measures import COVARIANCES
from classifiers.methods import make_estimator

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
    np.testing.assert_allclose(
        geometry.riemannian_mean(matrices), mean_riemann(matrices), atol=1e-4
    )
    ours = geometry.tangent_vectors(matrices, geometry.power(mean, -0.5))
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


def test_floating_selection_takes_back_a_feature_that_two_others_make_needless():
    # 0 is best alone, so a forward search keeps it for good and ends on 0.8.
    merits = {(0,): 0.6, (1,): 0.5, (2,): 0.4, (0, 1): 0.7, (0, 2): 0.65, (1, 2): 0.9}
    merits |= {(0, 1, 2): 0.8, (1, 2, 3): 0.95}
    assert floating_selection(lambda f: merits.get(tuple(sorted(f)), 0), 4, most=3) == [1, 2, 3]
    assert floating_selection(lambda f: merits.get(tuple(sorted(f)), 0), 4, most=1) == [0]


def test_floating_lda_finds_a_band_that_tells():
    chosen = FloatingLda(most=3).fit(powers(), LABELS, TRIALS)
    assert set(chosen.columns_) & {0, 1, 5, 6}
    assert len(chosen.columns_) <= 3
    assert np.mean(chosen.predict(powers(1)) == LABELS) > 0.97


def test_the_csp_filters_are_mnes():
    random = np.random.default_rng(0)
    sources = random.normal(size=(len(LABELS), 5, 64))
    sources[LABELS == "move", :3] *= np.array([0.3, 2, 0.7])[:, None]
    signals = random.normal(size=(5, 5)) @ sources
    with mne.utils.use_log_level("error"):
        theirs = mne.decoding.CSP(3).fit(signals, LABELS).filters_[:3]
    ours = CspSvm().fit(COVARIANCES.of(signals[:, None], 64, 1), LABELS).filters_.T
    for mine, mnes in zip(ours, theirs, strict=True):
        assert abs(np.corrcoef(mine, mnes)[0, 1]) > 0.999


@pytest.mark.filterwarnings("ignore::sklearn.exceptions.ConvergenceWarning")
@pytest.mark.parametrize(
    ("name", "stock"),
    [
        ("ann", MLPClassifier(random_state=0)),
        ("svm", SVC(gamma="auto")),
        ("naive-bayes", GaussianNB()),
        *((name, None) for name in ("tree", "random-forest", "bagging", "adaboost")),
    ],
)
def test_a_baseline_kept_as_arrays_answers_as_scikit_learns_does(name, stock):
    labels = np.where(np.random.default_rng(0).random(len(LABELS)) < 0.2, "move", LABELS)
    ours = make_estimator(name, {}).fit(powers(), labels)
    theirs = (ours.stock() if stock is None else stock).fit(ours.vectors(powers()), labels)
    is_clear = ours.predict_proba(powers(1))[:, 0] != 0.5  # a tie goes to rest here
    expected = theirs.predict(ours.vectors(powers(1)))
    np.testing.assert_array_equal(ours.predict(powers(1))[is_clear], expected[is_clear])
    assert is_clear.mean() > 0.8
