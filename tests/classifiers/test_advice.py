"""Advice names what the evidence shows, and nothing that is noise."""

from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest

from acquisition.files.reading import read_recording
from calibration.cued import cued
from calibration.fast_forward import simulate_calibration
from classifiers.advice import MOST_SENTENCES, UNFAIR, advice_for
from classifiers.model_file import read_model_info
from classifiers.scores import Level
from classifiers.tasks import TASKS
from classifiers.training.options import TrainingOptions
from classifiers.training.retesting import retested
from classifiers.training.trainer import train
from classifiers.training.trials import Run
from classifiers.verdict import verdict_on

STORED = sorted((Path(__file__).parents[1] / "stored").rglob("*.muball"))
FEW = TrainingOptions(channels=("C3", "Cz", "C4"))


def with_c3(recording, change):
    signal, (row,) = recording.signal.copy(), recording.layout.rows(["C3"])
    signal[row] = change(signal[row])
    return replace(recording, signal=signal)


def scored(info, confusion=None, trials=20, **changes):
    """The model, with this confusion or with weak control whose mistakes are all alike."""
    count = len(info.classes)
    even = np.full((count, count), 0.75 / count) + 0.25 * np.eye(count)
    table = even if confusion is None else np.array(confusion)
    facts = {"score": table.diagonal().mean(), "chance": 1 / count, "p_value": 0.01, "pairs": {}}
    facts |= {"confusion": tuple(map(tuple, table)), "trials": (trials,) * count}
    return replace(info, scores=replace(info.scores, **facts | changes))


def said(info):
    return " ".join(advice_for(info))


@pytest.fixture
def steer(trained):
    return trained().info


def test_an_electrode_that_was_left_out_is_named_if_it_matters(calibration, steer):
    info = train([Run(with_c3(calibration, np.zeros_like))]).info
    assert advice_for(info)[0].startswith("Refit C3, whose")
    warning = "Left out of training: T7 (flat), C4 (often flat or noisy) and EEG 2 (flat)."
    assert said(replace(steer, warnings=(warning,))).startswith("Refit C4 and EEG 2, whose")


def test_an_electrode_that_looks_good_but_shows_no_movement_is_named(calibration, steer):
    info = train([Run(with_c3(calibration, lambda row: np.roll(row, 9000)[::-1]))], FEW).info
    assert info.warnings == ()
    assert "C4 shows your left hand, but C3 shows no" in advice_for(scored(info))[0]
    assert "refit" not in said(scored(steer))


@pytest.mark.parametrize("is_dead", [False, True])
def test_a_real_person_is_told_to_refit_c3_only_when_it_is_dead(data, is_dead):
    paths = sorted((data / "cohort" / "physionet").glob("S025R*.edf"))
    if not paths:
        pytest.skip("needs the cohort")
    labels = {"T0": "rest", "T1": "left", "T2": "right"}
    runs = [with_c3(read_recording(path), np.flip if is_dead else np.copy) for path in paths]
    info = train([Run(run, labels) for run in runs], FEW).info
    assert ("refit C3" in verdict_on(info).advice) == is_dead


def test_a_test_on_another_day_forgets_how_the_electrodes_sat_in_training(trained, tmp_path):
    simulate_calibration(cued(rounds=3, seed=2), tmp_path / "new.vhdr", skill=0.9, seed=2)
    assert trained().info.damping["right"]["C3"].low > 0
    assert retested(trained(), [Run(read_recording(tmp_path / "new.vhdr"))]).info.damping == {}


def test_a_badly_placed_headset_is_told_where_an_electrode_belongs(steer, glance_model):
    muse = ("TP9", "AF7", "AF8", "TP10")
    assert "near C3, Cz and C4" in said(scored(replace(steer, channels=muse)))
    assert "near O1, Oz and O2" in said(scored(replace(glance_model.info, channels=("Fz", "Cz"))))
    assert "reads no electrode" not in said(scored(replace(steer, channels=("Ch1", "Ch2"))))


@pytest.mark.parametrize(
    ("best", "trials", "is_named"), [(0.85, 20, 1), (0.68, 20, 0), (0.85, 4, 0)]
)
def test_a_pair_is_named_only_when_it_is_clearly_better(steer, best, trials, is_named):
    info = replace(steer, classes=(*steer.classes, "feet"))
    pairs = {"left,right": 0.55, "left,feet": 0.6, "right,feet": best}
    advice = said(scored(info, trials=trials, pairs=pairs))
    assert ("Steer with right hand and feet" in advice) == is_named


@pytest.mark.parametrize(
    ("confusion", "words"),
    [
        ([[0.3, 0.35, 0.35], [0.2, 0.6, 0.2], [0.2, 0.2, 0.6]], "Rest is taken for movement 70%"),
        ([[0.7, 0.2, 0.1], [0.6, 0.3, 0.1], [0.2, 0.1, 0.7]], "Left hand is taken for rest 60%"),
        ([[0.8, 0.1, 0.1], [0.1, 0.4, 0.5], [0.1, 0.4, 0.5]], "Left hand is taken for right hand"),
        ([[0.5, 0.2, 0.3], [0.2, 0.5, 0.3], [0.2, 0.3, 0.5]], "No one mistake stands out"),
    ],
)
def test_the_mistake_that_stands_out_is_in_the_verdict(steer, confusion, words):
    assert words in verdict_on(scored(steer, confusion)).advice
    assert "taken for" not in said(scored(steer, confusion, p_value=0.3))


def test_a_light_is_blamed_only_if_the_others_do_better(glance_model):
    def missing(*shares):
        table = np.diag([1, *(1 - share for share in shares)])
        table[1:, 0] = shares
        return said(scored(glance_model.info, table, trials=8))

    assert missing(0.1, 0.8, 0.1).startswith("17 Hz is taken for rest 80%")
    assert missing(0.6, 0.8, 0.6).startswith("No one light is to blame")


def test_closed_eyes_that_are_missed_are_named():
    info = read_model_info(next(path for path in STORED if path.match("v3/calm.muball")))
    assert "Closed eyes are missed 60%" in said(scored(info, [[0.9, 0.1], [0.6, 0.4]]))


@pytest.mark.parametrize(
    ("setting", "words"),
    [(2, "fewer jumps, try sensitivity 4"), (8, "stray jumps, try sensitivity 4"), (4, "No other")],
)
def test_a_switch_is_told_which_sensitivity_to_try(switch_model, setting, words):
    hits = (0.1, 0.2, 0.4, 0.6, 0.6, 0.65, 0.7, 0.7, 0.9)
    levels = tuple(map(Level, hits, (0, 0, 0.1, 0.4, 0.9, 2, 3, 4, 7)))
    assert words in said(scored(replace(switch_model.info, setting=setting), levels=levels))


def test_more_trials_are_asked_for_only_when_few_show_promise(steer, spot_model):
    assert "as few as 5 trials" in said(scored(steer, trials=5, p_value=0.1))
    assert "trials" not in said(scored(steer, trials=30))
    assert "trials" not in said(scored(steer, trials=5, p_value=0.5, score=0.34))
    assert "only 40 targets" in said(scored(spot_model.info, trials=40))


def test_a_model_that_is_good_untested_or_unfair_gets_nothing_from_its_mistakes(steer):
    assert advice_for(steer) == advice_for(scored(steer, own_test=False)) == []
    assert advice_for(scored(steer, fair_test=False)) == [UNFAIR]


def test_every_released_model_gets_advice_when_it_is_weak_or_guesses():
    infos = [read_model_info(path) for path in STORED]
    assert {info.task for info in infos} == set(TASKS)
    for info in infos:
        assert len(advice_for(info)) <= MOST_SENTENCES
        for p_value in (0.01, 0.5):
            weak = scored(info, p_value=p_value, fair_test=True, own_test=True)
            assert 1 <= len(advice_for(weak)) <= MOST_SENTENCES
