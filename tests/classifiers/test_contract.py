"""Every method of every task goes through fit, save, load and live decoding."""

from dataclasses import replace

import numpy as np
import pytest
from sklearn.metrics import roc_auc_score

from acquisition.channels import Layout
from acquisition.simulation.player import LAYOUT, SimulatedPlayer
from classifiers.decoding.decoder import Decoder
from classifiers.methods import METHODS
from classifiers.model import Model
from classifiers.model_file import load_model, save_model
from classifiers.training.fits import Fits
from classifiers.training.fitting import NOTHING, blank_estimator, examples_for, fitted
from classifiers.training.options import TrainingOptions
from classifiers.training.preparing import build_dataset
from classifiers.training.recentring import rest_level
from classifiers.training.trials import Run
from classifiers.training.validation import decode_trials

# A switch differs from steering in its rule alone, so it brings only its own and the papers'.
EVERY_METHOD = [
    *(("steer", name) for name in METHODS["steer"] if name != "cnn-fc"),
    *(("switch", name) for name in ("auto", "lda", "sffs-lda", "csp-svm", "cnn-fc")),
    *(("spot", name) for name in METHODS["spot"]),
]
EPOCHS = {"cnn-fc": 8, "mcnn": 4, "bn3": 12, "deepconvnet": 5, "lenet": 12, "eegnet": 8}


def new_session(task):
    """Its signal, the onsets of its pictures, and whether a decision's sample calls for action."""
    player = SimulatedPlayer(1, seed=9)
    if task != "spot":
        movement = "move" if task == "switch" else "left"
        signal = np.hstack([player.produce(2500, intent) for intent in ["rest", movement] * 2])
        return signal, [], lambda sample: (sample - 300) // 2500 % 2 == 1
    onsets = list(range(250, 8000, 63))
    for onset in onsets:
        player.see_picture(onset, attended=onset % 5 == 0)
    return player.produce(8500), onsets, lambda sample: sample % 5 == 0


def case(*values):
    """The last value is a method, which is skipped if it is a network and PyTorch is missing."""
    return pytest.param(*values, marks=[pytest.mark.needs_torch] if values[-1] in EPOCHS else [])


@pytest.mark.parametrize(("task", "method"), [case(*each) for each in EVERY_METHOD])
def test_it_is_fitted_saved_loaded_and_decodes_live(request, tmp_path, trained, task, method):
    recording = request.getfixturevalue(
        {"steer": "calibration", "switch": "self_paced", "spot": "pictures"}[task]
    )
    like = trained() if task == "steer" else request.getfixturevalue(f"{task}_model")
    settings = {"epochs": EPOCHS[method], "balanced": True} if method in EPOCHS else {}
    channels = ("Cz", "Pz", "CP3", "O1") if task == "spot" else ()
    options = TrainingOptions(task=task, method=method, channels=channels, settings=settings)
    # One fit, without the folds: scoring is the same code for all, and has tests of its own.
    data, recipe = build_dataset([Run(recording)], options), options.recipe
    estimator = fitted(examples_for(data, NOTHING, options), options, data)
    own = {"estimator": recipe.estimator, "features": recipe.features, "rule": recipe.rule}
    model = Model(replace(like.info, channels=data.channels, **own), estimator, rest_level(data))
    save_model(model, tmp_path / "m")

    signal, onsets, is_active = new_session(task)
    decisions = Decoder(model, LAYOUT).push(signal, onsets)
    live = Decoder(load_model(tmp_path / "m"), LAYOUT)
    again = live.push(signal[:, :0], onsets)
    again += [each for part in np.array_split(signal, 23, axis=1) for each in live.push(part)]
    assert [(d.sample, d.command) for d in again] == [(d.sample, d.command) for d in decisions]
    quiet = [decision.probabilities[data.classes[0]] for decision in decisions]
    assert [d.probabilities[data.classes[0]] for d in again] == pytest.approx(quiet, abs=1e-5)
    assert roc_auc_score([not is_active(d.sample) for d in decisions], quiet) > 0.7

    signal[LAYOUT.channels.index("Cz" if "Cz" in data.channels else data.channels[0])] = np.nan
    without_one = Decoder(model, LAYOUT).push(signal[:, :1500], onsets)
    assert all(sum(d.probabilities.values()) == pytest.approx(1) for d in without_one)
    assert all(d.failed_electrodes and not d.held for d in without_one)


@pytest.mark.parametrize("method", [case(name) for name in METHODS["spot"]])
def test_every_picture_classifier_takes_64_channels(method):
    settings = {"epochs": 1} if method in EPOCHS else {}
    epochs = np.random.default_rng(0).normal(size=(36, 64, 64))
    estimator = blank_estimator(TrainingOptions(task="spot", method=method, settings=settings))
    estimator.fit(epochs, np.array(["nontarget", "nontarget", "target"] * 12))
    np.testing.assert_allclose(estimator.predict_proba(epochs[:3]).sum(axis=1), 1)


@pytest.mark.parametrize("count", [3, 64])
def test_auto_steers_with_3_to_64_channels(calibration, count):
    random = np.random.default_rng(0)
    eeg = calibration.signal[LAYOUT.rows(["C3", "Cz", "C4"] if count == 3 else LAYOUT.eeg)]
    mixed = random.normal(size=(count, len(eeg))) @ eeg
    mixed += random.normal(0, 1, mixed.shape)
    layout = Layout(tuple(f"E{at}" for at in range(count)), 250)
    options = TrainingOptions(channels=layout.channels)
    data = build_dataset([Run(replace(calibration, layout=layout, signal=mixed))], options)
    [tested] = decode_trials(Fits(data, options).without(4), data, data.folds[4])
    answers = np.argmax(tested.readings[tested.lead_in :], axis=1)
    assert np.mean((answers == tested.target)[tested.settled]) > 0.7


@pytest.mark.needs_torch
def test_a_network_trains_the_same_from_the_same_seed_and_stops_early(monkeypatch):
    from classifiers.neural.network import Network

    noise = np.random.default_rng(0).normal(size=(90, 4, 64))
    labels, checks, logits = np.array(["nontarget", "target"] * 45), [], Network._logits
    monkeypatch.setattr(Network, "_logits", lambda *given: checks.append(1) or logits(*given))
    one, same, other = (
        Network("bn3", epochs=500, random_state=seed).fit(noise, labels).predict_proba(noise)
        for seed in (0, 0, 1)
    )
    np.testing.assert_array_equal(one, same)
    assert not np.allclose(one, other)
    assert len(checks) < 150
