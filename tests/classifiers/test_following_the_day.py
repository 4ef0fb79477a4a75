"""The chain on a new day, through a long hold and a long rest, with no recording of rest."""

from dataclasses import replace

import numpy as np
import pytest

from acquisition.labels import GO
from acquisition.simulation.player import LAYOUT, SimulatedPlayer
from classifiers.decoding.decoder import Decoder
from classifiers.training.trainer import train
from classifiers.training.trials import Run

PLAY = [("rest", 6), ("left", 4), ("right", 4), ("rest", 4), ("right", 4), ("left", 4), ("rest", 4)]


def played(plan, seed=7):
    player = SimulatedPlayer(0.9, seed)
    return np.hstack([player.produce(250 * seconds, intent) for intent, seconds in plan])


def on_new_day(signal, seed=0, amplitude=4):
    random, count = np.random.default_rng(seed), len(signal)
    mixing = np.diag(random.lognormal(0, 0.3, count)) + np.eye(count, k=1) / 5
    return amplitude * mixing @ signal


def shares_right(model, signal, plan):
    """Of each part of the plan, from 1.5 s into it."""
    decisions = Decoder(model, LAYOUT).push(signal)
    stops = np.cumsum([seconds for _, seconds in plan])
    return [
        np.mean(
            [d.command == intent for d in decisions if stop - seconds + 1.5 < d.sample / 250 < stop]
        )
        for (intent, seconds), stop in zip(plan, stops, strict=True)
    ]


@pytest.mark.parametrize("amplitude", [0.1, 1, 4])
def test_a_new_day_needs_no_rest_recording(trained, amplitude):
    signal = on_new_day(played(PLAY), amplitude=amplitude)
    assert np.mean(shares_right(trained(), signal, PLAY)) > 0.8


def test_an_electrode_that_is_noisy_today_is_done_without(trained):
    signal = played(PLAY)
    signal[LAYOUT.channels.index("CP3")] += np.random.default_rng(0).normal(0, 80, signal.shape[1])
    assert np.mean(shares_right(trained(), signal, PLAY)) > 0.8


@pytest.mark.parametrize("change", [np.asarray, on_new_day])
def test_after_a_minute_of_play_a_long_hold_and_a_long_rest_fade_little(trained, change):
    plan = [*PLAY, *PLAY, ("left", 15), ("left", 5), ("rest", 110), ("rest", 20), ("right", 5)]
    *others, after_two_minutes, move = shares_right(trained(), change(played(plan)), plan)[-5:]
    assert min(*others, move) > 0.9
    assert after_two_minutes > 0.7


def test_a_hold_from_the_first_moment_is_the_usual_level_and_is_soon_got_over(trained):
    plan = [("right", 10), *PLAY, *PLAY]
    shares = shares_right(trained(), played(plan), plan)
    assert shares[0] < 0.5 < 0.8 < np.mean(shares[-len(PLAY) :])


@pytest.mark.parametrize("method", ["clustering-ensemble", "lda", "csp-svm", "random-forest"])
def test_any_classifier_follows_the_day(trained, method):
    signal = played(PLAY * 2)
    gains = 4 * np.random.default_rng(0).lognormal(0, 0.2, (len(signal), 1))
    same, other = (
        np.mean(shares_right(trained(method), day, PLAY * 2)) for day in (signal, gains * signal)
    )
    assert other > same - 0.1 > 0.55


def test_pictures_are_read_alike_whatever_the_electrodes_gains(spot_model, pictures):
    onsets = [event.sample for event in pictures.events][:100]
    gains = 4 * np.random.default_rng(0).lognormal(0, 0.5, (len(pictures.signal), 1))
    same, other = (
        [each.probabilities["target"] for each in Decoder(spot_model, LAYOUT).push(day, onsets)]
        for day in (pictures.signal, gains * pictures.signal)
    )
    assert np.ptp(same) > 0.5
    assert other == pytest.approx(same, abs=0.01)


def test_another_reference_is_followed(trained):
    signal, eeg = played(PLAY * 2), LAYOUT.rows(LAYOUT.eeg)
    signal[eeg] -= signal[eeg].mean(axis=0)
    (decoder := Decoder(trained(), LAYOUT)).push(signal)
    assert np.mean(shares_right(trained(), signal, PLAY * 2)) > 0.8
    assert decoder.warnings() == []


def test_swapped_wires_are_named(trained):
    signal, rows = played(PLAY), LAYOUT.rows(["C3", "C4"])
    signal[rows] = signal[rows[::-1]]
    (decoder := Decoder(trained(), LAYOUT)).push(signal)
    [warning] = decoder.warnings()
    assert warning.startswith("C3 and C4 seem to have changed places")


def test_a_signal_that_grows_for_good_is_not_held_for_good(trained):
    signal = played([("rest", 40)])
    signal = signal - signal[:, :1]
    signal[:, 2500:] *= 6
    decisions = Decoder(trained(), LAYOUT).push(signal)
    assert any(decision.held for decision in decisions[100:120])
    assert not any(decision.held for decision in decisions[-50:])


def test_each_training_recording_is_centred_on_its_own(calibration, trained):
    middle = calibration.events[len(calibration.events) // 2].sample
    first = tuple(cue for cue in calibration.events if cue.stop <= middle)
    second = tuple(
        replace(c, sample=c.sample - middle) for c in calibration.events if c.sample >= middle
    )
    days = [
        replace(calibration, signal=calibration.signal[:, :middle], events=first),
        replace(calibration, signal=on_new_day(calibration.signal[:, middle:]), events=second),
    ]
    assert train([Run(day) for day in days]).info.scores.score > trained().info.scores.score - 0.1


@pytest.mark.parametrize("change", [np.asarray, on_new_day])
def test_the_switch_fires_once_for_each_movement_however_they_are_spaced(switch_model, change):
    plan = [("rest", 9), ("move", 3), ("rest", 4), ("move", 14), ("rest", 45), ("move", 4)]
    decisions = Decoder(switch_model, LAYOUT).push(change(played(plan)))
    fired = np.array([decision.sample / 250 for decision in decisions if decision.command == GO])
    for start, stop in ((9, 12), (16, 30), (75, 79)):
        assert fired[(fired > start) & (fired < stop + 1)] == pytest.approx([start + 1.5], abs=1.5)
    assert len(fired) <= 4  # one false firing in a minute of rest is within what is promised
