"""What a fold tests, and what it may train on."""

from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from acquisition.recording import Event
from classifiers.training.dataset import NO_TRIAL
from classifiers.training.fits import Fits
from classifiers.training.fitting import NOTHING
from classifiers.training.folds import folds_of, stretches_of
from classifiers.training.options import TrainingOptions
from classifiers.training.preparing import build_dataset
from classifiers.training.selection import training_rows, window_kinds
from classifiers.training.trials import Run, Trial

SWITCH = TrainingOptions(task="switch", method="csp-svm")


def trials_of(labels, run=0):
    return [Trial(run, label, 4.0 * at, 4.0 * at + 4) for at, label in enumerate(labels)]


@pytest.fixture(scope="module")
def free(self_paced):
    return build_dataset([Run(self_paced)], SWITCH)


@given(st.integers(3, 9).flatmap(lambda n: st.permutations(["rest"] * n + ["left", "right"] * 3)))
def test_each_trial_is_tested_once_and_every_fold_trains_on_every_class(labels):
    folds = folds_of(trials_of(labels), [Run(None)])
    assert sorted(np.concatenate(folds)) == list(range(len(labels)))
    for fold in folds:
        left = np.delete(labels, fold).tolist()
        assert min(map(left.count, labels)) >= 2


def test_folds_are_stretches_of_time_or_whole_people():
    labels = ["rest", "left", "rest", "right"] * 5
    assert np.array(folds_of(trials_of(labels), [Run(None)])).tolist() == [
        list(range(at, at + 4)) for at in range(0, 20, 4)
    ]
    trials = [trial for run in range(3) for trial in trials_of(labels, run)]
    folds = folds_of(trials, [Run(None, person=name) for name in "aba"])
    assert [{trials[at].run for at in fold} for fold in folds] == [{0, 2}, {1}]


def test_no_training_window_comes_within_a_window_of_one_that_the_test_reads(free):
    for fold in free.folds:
        (stretch,) = stretches_of(free, fold)
        read = free.time[np.concatenate([stretch.lead_in, stretch.rows])]
        trained = free.time[training_rows(free, fold, SWITCH)]
        assert 2 * 2.0 <= np.abs(trained[:, None] - read).min() < 5.5


def test_a_span_marked_bad_is_neither_trained_nor_tested_on(self_paced):
    movement = self_paced.events[3]
    events = tuple(sorted([*self_paced.events, replace(movement, label="BAD_removed")]))
    data = build_dataset([Run(replace(self_paced, events=events))], SWITCH)
    touching = (data.time > movement.sample / 250) & (data.time < movement.stop / 250 + 2)
    assert set(data.trial[touching]) == {NO_TRIAL}


def test_movements_alone_imply_the_rests_between(self_paced):
    events = (Event(500, 1000, "left"), Event(4000, 1000, "feet"))
    assert Run(replace(self_paced, events=events)).cues("switch") == [
        Event(500, 1000, "move"),
        Event(1500, 2500, "rest"),
        Event(4000, 1000, "move"),
    ]


@pytest.mark.parametrize(
    ("mix", "share"), [("pure", 0), ("transitional", 1), ("1:1", 0.5), ("1:4", 0.2), ("4:1", 0.8)]
)
def test_joint_training_mixes_transitional_and_pure_windows_as_asked(free, mix, share):
    rows = training_rows(free, NOTHING, replace(SWITCH, joint=mix))
    moving = rows[free.label[rows] == "move"]
    assert np.mean(free.since[moving] < 3) == pytest.approx(share, abs=0.02)
    assert free.since[moving].min() >= 1
    assert window_kinds(free)[0][np.setdiff1d(rows, moving)].all()


def test_thinning_and_a_share_touch_only_the_training(free):
    everything = training_rows(free, NOTHING, SWITCH)
    thinned = training_rows(free, NOTHING, replace(SWITCH, thin_to=0.22))
    assert np.mean(free.label[thinned] == "move") == pytest.approx(0.22, abs=0.04)
    half = training_rows(free, NOTHING, replace(SWITCH, share=0.5))
    assert half.tolist() == everything[: len(half)].tolist()
    assert len(half) == pytest.approx(len(everything) / 2, rel=0.1)


@pytest.mark.parametrize("method", ["auto", "published-lda"])
def test_a_folds_switch_is_fitted_and_tuned_without_its_trials(self_paced, method):
    options = replace(SWITCH, method=method)
    data = build_dataset([Run(self_paced)], options)
    # The fold is the last, since the reference follows all that came before a tuning trial.
    noise = np.random.default_rng(0).permutation(len(data.values))
    is_tested = np.isin(data.trial, data.folds[-1])
    spoiled = replace(data, values=data.values[np.where(is_tested, noise, np.sort(noise))])
    fits = Fits(data, options), Fits(spoiled, options)
    clean, unspoiled = (each.without(len(data.folds) - 1) for each in fits)
    assert clean.info == unspoiled.info
    np.testing.assert_equal(clean.estimator.to_arrays(), unspoiled.estimator.to_arrays())
    knowing, misled = (each.without().estimator.to_arrays() for each in fits)
    assert any(not np.array_equal(knowing[name], misled[name]) for name in knowing)
