"""Carrying a model to another day or head, and seeing what it relies on."""

from dataclasses import replace

import numpy as np
import pytest

from acquisition.errors import MuballError
from acquisition.files.reading import read_recording
from acquisition.labels import LOOK
from acquisition.recording import Event, Recording
from acquisition.simulation.player import LAYOUT, SimulatedPlayer
from calibration.cued import cued
from calibration.fast_forward import simulate_calibration
from classifiers.decoding.decoder import Decoder
from classifiers.model import Reference
from classifiers.model_file import load_model, save_model
from classifiers.training.options import TrainingOptions
from classifiers.training.preparing import build_dataset
from classifiers.training.recentring import idle_level, level_warnings, recentred, rest_level
from classifiers.training.retesting import retested
from classifiers.training.trainer import train
from classifiers.training.trials import Run
from classifiers.verdict import best_pair, verdict_on

QUICK = TrainingOptions(method="tangent")


def on_another_head(recording, seed):
    """Every electrode makes another contact."""
    gains = np.random.default_rng(seed).lognormal(0, 0.8, (17, 1))
    return replace(recording, name=f"{recording.name} {seed}", signal=gains * recording.signal)


def with_fixed_reference(model):
    return replace(model, info=replace(model.info, reference=Reference("fixed")))


def after_rest(intent, samples):
    """Ten seconds of rest come first, for the reference to begin on."""
    player = SimulatedPlayer(0.9, seed=5)
    return np.hstack([player.produce(2500), player.produce(samples, intent)])


def resting(seconds=30):
    return Recording("rest", LAYOUT, SimulatedPlayer(seed=4).produce(250 * seconds))


def simulated(folder, movements, seed, rounds=5, skill=0.9):
    path = folder / f"{seed}.vhdr"
    simulate_calibration(cued(movements, rounds=rounds, seed=seed), path, skill=skill, seed=seed)
    return read_recording(path)


@pytest.mark.parametrize("method", ["auto", "lda"])
def test_yesterdays_model_needs_no_rest_and_is_not_changed_by_one(trained, tmp_path, method):
    today = [Run(on_another_head(simulated(tmp_path, ["left", "right"], 5), 1))]
    save_model(recentred(trained(method), on_another_head(resting(), 1)), tmp_path / "m")
    as_it_was, after_rest = (
        retested(model, today).info.scores.score
        for model in (trained(method), load_model(tmp_path / "m"))
    )
    assert as_it_was == after_rest > 0.8


def test_half_a_minute_of_rest_brings_back_a_model_with_a_fixed_reference(trained, tmp_path):
    today = [Run(on_another_head(simulated(tmp_path, ["left", "right"], 5), 1))]
    model = with_fixed_reference(trained("lda"))
    save_model(recentred(model, on_another_head(resting(), 1)), tmp_path / "m")
    stale, fresh = (
        retested(each, today).info.scores.score for each in (model, load_model(tmp_path / "m"))
    )
    assert fresh > max(0.75, stale + 0.1)


def test_a_test_knows_its_training_by_the_signal_and_not_the_name(trained, calibration, tmp_path):
    with pytest.raises(MuballError, match="was trained on copy"):
        retested(trained(), [Run(replace(calibration, name="copy"))])
    namesake = replace(simulated(tmp_path, ["left", "right"], 5), name=calibration.name)
    assert retested(trained(), [Run(namesake)]).info.scores.usable


def test_a_test_leaves_out_the_part_that_was_trained_on(calibration, tmp_path):
    events = calibration.events[:15]
    half = replace(calibration, signal=calibration.signal[:, : events[-1].stop], events=events)
    save_model(train([Run(half)], QUICK), tmp_path / "m")
    whole = replace(calibration, signal=1.1 * calibration.signal)
    info = retested(load_model(tmp_path / "m"), [Run(whole)]).info
    assert info.scores.trials == (5, 5, 5)
    assert "trained on 15 trials" in info.warnings[1]


@pytest.mark.parametrize("follows", [True, False])
def test_a_recentred_model_still_does_without_a_failed_electrode(trained, follows):
    signal = after_rest("right", 1500)
    signal[LAYOUT.channels.index("F4")] = np.random.default_rng(0).normal(0, 5000, 4000)
    model = recentred(trained() if follows else with_fixed_reference(trained()), resting())
    last = Decoder(model, LAYOUT).push(signal)[-20:]
    assert {(d.command, d.failed_electrodes) for d in last} == {("right", ("F4",))}


def test_too_little_rest_is_refused_and_a_dead_electrode_named(trained):
    with pytest.raises(MuballError, match="under 15 s of clean rest; record"):
        recentred(trained(), resting(10))
    (rest := resting()).signal[LAYOUT.channels.index("C3")] = 0
    with pytest.raises(MuballError, match="refit C3"):
        recentred(trained(), rest)


@pytest.mark.needs_torch
def test_a_borrowed_switch_is_untested_until_it_is_tested(tmp_path, self_paced):
    others = [
        Run(on_another_head(simulated(tmp_path, ["move"], seed), seed), person=f"person {seed}")
        for seed in (11, 12, 13)
    ]
    options = TrainingOptions(task="switch", channels=("C3", "Cz", "C4", "CP3"), augment="gmmn")
    model = train(others, options, newcomer=on_another_head(resting(), 1))
    assert (model.info.scores.beats_chance, model.info.scores.usable) == (True, False)
    assert verdict_on(model.info).headline == "Untested on you"
    tested = retested(model, [Run(on_another_head(self_paced, 1))]).info
    assert verdict_on(tested).headline.startswith("Usable")
    assert tested.scores.figures["hits"].value > 0.8


def test_a_clenched_jaw_holds_the_ball(trained):
    signal = after_rest("left", 2000)
    signal[:, 3500:4000] += np.random.default_rng(0).normal(0, 60, (17, 500))
    decisions = Decoder(trained(), LAYOUT).push(signal)
    assert {(d.command, d.held) for d in decisions if 3600 < d.sample < 4000} == {("rest", True)}
    assert (decisions[-1].command, decisions[-1].held) == ("left", False)


def test_the_scalp_map_shows_each_hand_on_the_opposite_side(trained):
    info = trained().info
    for hand, side in (("left", "4"), ("right", "3")):
        falls = info.reliance["rhythms"][hand]
        assert min(falls, key=falls.get).endswith(side)
    assert info.warnings == ()


@pytest.mark.parametrize(("culprit", "channels"), [("jaw", ["FC3", "F3"]), ("eye", ["Fp1", "F3"])])
def test_control_by_muscles_or_eyes_is_called_what_it_is(tmp_path, culprit, channels):
    recording, random = (
        simulated(tmp_path, ["move"], 3, rounds=8, skill=0),
        np.random.default_rng(0),
    )
    for cue in (event for event in recording.events if event.label == "move"):
        flutter = 150 * np.sign(np.sin(np.arange(cue.length) / 20))
        artefact = random.normal(0, 25, cue.length) if culprit == "jaw" else flutter
        if culprit == "eye":  # eyes move fast, but not as fast as a muscle fires
            artefact = np.convolve(artefact, np.hanning(15) / 7, "same")
        recording.signal[LAYOUT.rows(channels), cue.sample : cue.stop] += artefact
    info = train([Run(recording)], QUICK).info
    assert info.scores.usable
    assert [culprit in warning for warning in info.warnings] == [True]


def test_the_best_pair_is_one_that_the_head_keeps_apart(tmp_path):
    recording = simulated(tmp_path, ["right", "feet", "move"], 3, skill=0.5)
    pairs = (info := train([Run(recording)], QUICK).info).scores.pairs
    assert min(pairs, key=pairs.get) == "right,move"  # both are mostly the right hand
    assert "feet" in best_pair(info).partition("told")[0]


def test_each_look_during_a_calibration_is_added_to_its_p_value(calibration, trained):
    events = (*calibration.events, Event(5000, 0, LOOK), Event(9000, 0, LOOK))
    info = train([Run(replace(calibration, events=tuple(sorted(events))))], QUICK).info
    assert info.scores.p_value == pytest.approx(trained("tangent").info.scores.p_value + 0.002)
    assert info.warnings == ()


def test_the_idle_level_leans_towards_movement_if_rests_are_short(calibration, self_paced):
    def lean(recording):
        data = build_dataset(
            [Run(recording)], TrainingOptions(task="switch", channels=("C3", "C4"))
        )
        moving = data.spec.kind.level(data.values[data.settled & (data.label == "move")])
        rest, idle, moving = (
            np.log(level[0].trace()) for level in (rest_level(data), idle_level(data, 0), moving)
        )
        return (rest - idle) / (rest - moving)

    assert 0 < lean(self_paced) < lean(calibration) / 2
    assert lean(calibration) == pytest.approx(0.5, abs=0.15)


@pytest.mark.parametrize("method", ["auto", "lda"])
def test_a_signal_of_quite_another_size_is_pointed_out(calibration, trained, method):
    model, faint = trained(method), replace(calibration, signal=calibration.signal / 10)
    assert level_warnings(model, calibration) == []
    assert "times smaller" in level_warnings(model, faint)[0]
    assert level_warnings(recentred(model, faint), faint) == []


def test_a_test_names_the_class_or_the_electrode_that_it_lacks(trained, tmp_path):
    with pytest.raises(MuballError, match="no trials of left and right"):
        retested(trained(), [Run(simulated(tmp_path, ["hands", "feet"], 7))])
    other = simulated(tmp_path, ["left", "right"], 8)
    warned = retested(trained(), [Run(replace(other, warnings=("Its rate is odd.",)))])
    assert "Its rate is odd." in warned.info.warnings
    other.signal[other.layout.channels.index("C3")] = 0
    with pytest.raises(MuballError, match="reads C3, mostly flat"):
        retested(trained(), [Run(other)])
