import pickle
from dataclasses import replace

import mne
import numpy as np
import pytest
from sklearn.base import clone
from sklearn.model_selection import GridSearchCV, cross_val_score
from sklearn.utils import check_array, estimator_checks

import muball
from acquisition.simulation.player import LAYOUT
from classifiers.training import fitting

OURS = muball.Classifier(LAYOUT.channels, LAYOUT.rate)
_WAVE = np.sin(2 * np.pi * 10 * np.arange(96) / 128)


def epochs_of(recording, seconds=3.0, after_s=1.0, labels=None):
    cues = [cue for cue in recording.events if not labels or cue.label in labels]
    starts = [cue.sample + round(after_s * 250) for cue in cues]
    X = np.array([recording.signal[:, at : at + round(seconds * 250)] for at in starts])
    return X, np.array([cue.label for cue in cues])


def split(X, y):
    half = len(y) // 2
    return (X[:half], y[:half]), (X[half:], y[half:])


@pytest.fixture(scope="module")
def hands():
    return split(*epochs_of(muball.simulate(["left", "right"], trials=16, skill=0.6, seed=1)))


class OnRows(muball.Classifier):
    """scikit-learn's checks make rows of numbers. Each becomes the size of a channel's rhythm."""

    def fit(self, X, y):
        return super().fit(self._as_epochs(X), y)

    def predict_proba(self, X):
        return super().predict_proba(self._as_epochs(X))

    def _as_epochs(self, X):
        rows = check_array(X)
        noise = np.random.default_rng(0).normal(size=(rows.shape[1], len(_WAVE)))
        return (3 + 2.5 * np.tanh(rows / 2))[:, :, None] * _WAVE + noise

    def _layout(self):
        return replace(
            LAYOUT, channels=tuple(f"E{n}" for n in range(self.n_features_in_)), rate=128
        )

    def __sklearn_tags__(self):
        tags = super().__sklearn_tags__()
        tags.input_tags.two_d_array = True
        return tags


@pytest.mark.filterwarnings("ignore:.* does better if it knows")
@estimator_checks.parametrize_with_checks([OnRows()])
def test_it_passes_scikit_learns_checks(estimator, check):
    check(estimator)


@pytest.mark.parametrize(
    "choices",
    [
        {},
        {"method": "clustering-ensemble", "settings": {"clusters": 1}},
        {"method": "tangent"},
        {"method": "lda", "augment": "smote"},
    ],
    ids=lambda choices: choices.get("method", "auto"),
)
def test_each_kind_of_method_tells_the_hands_apart_and_survives_pickling(hands, choices):
    taught, tested = hands
    classifier = clone(OURS).set_params(**choices).fit(*taught)
    assert pickle.loads(pickle.dumps(classifier)).score(*tested) >= 0.75


def test_auto_begins_from_the_starter_and_reads_no_electrode_by_the_eyes(hands):
    (X, _), tested = hands
    # The same epochs under both labels teach nothing.
    classifier = clone(OURS).fit(np.concatenate([X, X]), np.repeat(["left", "right"], len(X)))
    assert classifier.score(*tested) > 0.75
    assert {"C3", "C4"} <= set(classifier.channels_)
    assert not {"Fp1", "Fp2", "O1", "O2", "EMG"} & set(classifier.channels_)


@pytest.mark.parametrize("left", [0, 1])
def test_numbered_hands_are_found_out_either_way_round(hands, left):
    (X, y), (later, _) = hands
    numbered = clone(OURS).fit(X, np.where(y == "left", left, 1 - left))
    assert numbered.meanings_[left] == "left"
    named = clone(OURS).fit(X, np.char.add(y, "_hand")).predict_proba(later)
    np.testing.assert_allclose(numbered.predict_proba(later)[:, left], named[:, 0])


def test_more_numbered_classes_earn_a_warning_unless_they_are_named():
    X, y = epochs_of(muball.simulate(["left", "right", "feet"], trials=3, seed=1))
    names, numbers = np.unique(y, return_inverse=True)
    with pytest.warns(UserWarning, match='say so with labels="0=CLASS'):
        clone(OURS).fit(X, numbers)
    named = clone(OURS).set_params(labels=dict(enumerate(names))).fit(X, numbers)
    assert named.meanings_ == ("feet", "left", "right")


def test_channels_of_no_known_place_earn_a_warning(hands):
    X, y = hands[0]
    with pytest.warns(UserWarning, match="knows where the electrodes are"):
        muball.Classifier(["1", "2", "3"], 250).fit(X[:, 7:10], y)


def test_augmenting_happens_in_each_fit_from_its_own_epochs(hands, monkeypatch):
    (X, y), seen, additions = hands[0], [], fitting.additions
    monkeypatch.setattr(
        fitting, "additions", lambda X, *rest: seen.append(len(X)) or additions(X, *rest)
    )
    augmenting = clone(OURS).set_params(method="lda", augment="smote")
    augmenting.fit(X, y).predict(X)
    cross_val_score(augmenting, X, y, cv=2)
    assert seen == pytest.approx([seen[0], seen[0] / 2, seen[0] / 2], abs=1)


def test_volts_and_mnes_epochs_give_what_microvolts_do(hands):
    (X, y), (later, _) = hands
    expected = clone(OURS).fit(X, y).predict_proba(later)
    for taught_in, tested_in in ((1e6, 1e6), (1e6, 1), (1, 1e6)):
        in_volts = clone(OURS).fit(X / taught_in, y).predict_proba(later / tested_in)
        np.testing.assert_allclose(in_volts, expected, atol=1e-4)
    info = mne.create_info(list(LAYOUT.channels), 250, ["eeg"] * 16 + ["emg"])
    taught, tested = (mne.EpochsArray(each / 1e6, info, verbose="error") for each in (X, later))
    backwards = tested.reorder_channels(LAYOUT.channels[::-1])
    from_mne = muball.Classifier().fit(taught, y).predict_proba(backwards)
    np.testing.assert_allclose(from_mne, expected, atol=1e-4)
    for contrary in (muball.Classifier("lda"), muball.Classifier(rate=500)):
        with pytest.raises(muball.MuballError, match="not what the Epochs say"):
            contrary.fit(taught, y)
    assert clone(OURS).fit(taught, y).channels_
    search = GridSearchCV(
        muball.Classifier(), {"method": ["auto", "lda"]}, cv=2, error_score="raise"
    )
    assert search.fit(taught, y).best_score_ > 0.7


def test_recentring_undoes_another_days_gains(hands):
    taught, (X, y) = hands
    other_day = X * np.where(np.char.endswith(LAYOUT.channels, "3"), 3, 1)[:, None]
    classifier = clone(OURS).fit(*taught)
    assert classifier.score(other_day, y) < 0.7
    assert classifier.set_params(recentre=True).score(other_day, y) >= 0.85


def test_a_dead_electrode_is_done_without_and_a_dead_epoch_gets_even_odds(hands):
    (X, y), (later, asked) = hands
    X, later = X.copy(), later.copy()
    X[:, LAYOUT.rows(["Cz"])] = later[:, LAYOUT.rows(["FCz"])] = later[0] = 0
    with pytest.warns(UserWarning, match=r"Cz \(flat"):
        classifier = clone(OURS).fit(X, y)
    assert classifier.predict_proba(later[:1]).tolist() == [[0.5, 0.5]]
    assert classifier.score(later[1:], asked[1:]) >= 0.8


def test_pictures_and_lights_are_read_under_moabbs_labels(pictures):
    X, y = epochs_of(pictures, 0.8, 0, ("target", "nontarget"))
    taught, tested = split(X, np.where(y == "target", "Target", "NonTarget"))
    assert clone(OURS).fit(*taught).score(*tested) > 0.85
    numbered = clone(OURS).set_params(task="spot").fit(X[:60], (y[:60] == "target").astype(int))
    assert numbered.meanings_ == ("nontarget", "target")
    with pytest.warns(UserWarning, match="took these labels for unknown movements"):
        clone(OURS).fit(X[:60], (y[:60] == "target").astype(int))

    X, y = epochs_of(muball.simulate(["rest", "13Hz", "17Hz"], trials=6, seed=1))
    taught, tested = split(X, np.char.rstrip(y, "Hz"))
    glance = clone(OURS).set_params(task="glance")
    assert glance.fit(*taught).score(*tested) > 0.8
    with pytest.raises(ValueError, match='say what each is with labels="0=CLASS"'):
        glance.fit(X, np.unique(y, return_inverse=True)[1])


@pytest.mark.parametrize(
    ("changes", "cut", "complaint"),
    [
        ({"channels": None}, np.s_[:], "give Classifier channels="),
        ({}, np.s_[:, :5], r"give \(trials, 17 channels, samples\)"),
        ({}, np.s_[:, :, 0], r"give \(trials, 17 channels, samples\)"),
        ({}, np.s_[:, :, :50], "reads 0.5 s at a time"),
        ({"rate": 30}, np.s_[:], "too low"),
        ({"labels": ["left", "right"]}, np.s_[:], "which label is which"),
        ({"channels": 250}, np.s_[:], "order of the arguments"),
        ({"method": "best"}, np.s_[:], "choose from auto"),
        ({"augment": "bwgan-gp"}, np.s_[:], "choose from none, smote and gmmn"),
    ],
)
def test_bad_input_gets_a_sentence(hands, changes, cut, complaint):
    X, y = hands[0]
    with pytest.raises(muball.MuballError, match=complaint):
        clone(OURS).set_params(**changes).fit(X[cut], y)


def test_other_slips_get_a_sentence(hands):
    X, y = hands[0]
    with pytest.raises(muball.MuballError, match=r"No epoch is labelled 0; .* 1 and 2"):
        clone(OURS).set_params(labels={0: "left", 1: "right"}).fit(X, (y == "left") + 1)
    with pytest.raises(muball.MuballError, match="not yet cut"):
        muball.Classifier().fit(muball.simulate(trials=1).to_mne(), y)
    classifier = clone(OURS).fit(X, y)
    for given, complaint in ((X[0], r"give \(trials, 17"), (X * np.nan, "hold NaN")):
        with pytest.raises(muball.MuballError, match=complaint):
            classifier.predict(given)


def test_a_pictures_epoch_is_read_from_the_picture_on(pictures):
    X, y = epochs_of(pictures, 1.3, -0.5, ("target", "nontarget"))
    info = mne.create_info(list(LAYOUT.channels), 250, ["eeg"] * 16 + ["emg"])
    early = mne.EpochsArray(X[:90] / 1e6, info, tmin=-0.5, verbose="error")
    cut = X[:90, :, 125:]
    expected = clone(OURS).fit(cut, y[:90]).predict_proba(cut)
    found = muball.Classifier().fit(early, y[:90]).predict_proba(early)
    np.testing.assert_allclose(found, expected, atol=1e-4)
