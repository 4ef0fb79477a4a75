from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest

from acquisition.channels import Layout
from acquisition.errors import MuballError
from acquisition.files.reading import read_recording
from acquisition.recording import Event, Recording
from acquisition.simulation.artefacts import blinks, clenched_jaw
from acquisition.simulation.player import LAYOUT, SimulatedPlayer
from calibration.calm.protocol import eyes_closed
from calibration.fast_forward import simulate_calibration
from classifiers.decoding.decoder import Decoder
from classifiers.model_file import load_model, save_model
from classifiers.training.options import TrainingOptions
from classifiers.training.trainer import train
from classifiers.training.trials import Run, likely_task
from classifiers.verdict import verdict_on

STORED = Path(__file__).parents[1] / "stored" / "v2"


def session(*spans, skill=0.6, seed=5):
    """A recording of (class, seconds) spans."""
    player, events = SimulatedPlayer(skill, seed), [Event(0, 0, "")]
    for label, seconds in spans:
        events.append(Event(events[-1].stop, 250 * seconds, label))
    signal = np.hstack([player.produce(event.length, event.label) for event in events[1:]])
    return Recording(f"session {seed}", LAYOUT, signal, tuple(events[1:]))


def trained_on(*recordings, channels=()):
    return train(list(map(Run, recordings)), TrainingOptions(task="calm", channels=channels))


def calm_shares(model, recording):
    """For each span, the share of its commands from 3 s on that were calm."""
    decisions, rate = Decoder(model, recording.layout).push(recording.signal), recording.layout.rate
    return [
        np.mean(
            [d.command == "calm" for d in decisions if e.sample + 3 * rate <= d.sample < e.stop]
        )
        for e in recording.events
    ]


@pytest.fixture(scope="module")
def calibration(tmp_path_factory):
    path = tmp_path_factory.mktemp("calm") / "calm.vhdr"
    simulate_calibration(eyes_closed(), path, skill=0.6, seed=1)
    return read_recording(path)


@pytest.fixture(scope="module")
def model(calibration):
    return trained_on(calibration)


def test_under_a_minute_gives_a_usable_model_that_follows_the_eyes(calibration, model):
    assert calibration.seconds < 60
    assert likely_task([Run(calibration)]) == "calm"
    assert (model.info.classes, model.info.scores.usable) == (("rest", "calm"), True)
    opened, closed, again = calm_shares(model, session(("rest", 9), ("calm", 9), ("rest", 9)))
    assert max(opened, again) < 0.1 < 0.9 < closed


def test_a_saved_model_decides_alike_in_any_chunks_and_without_an_electrode(model, tmp_path):
    save_model(model, tmp_path / "m")
    recording = session(("rest", 6), ("calm", 6))
    live = Decoder(load_model(tmp_path / "m"), LAYOUT)
    again = [d for part in np.array_split(recording.signal, 23, axis=1) for d in live.push(part)]
    at_once = Decoder(model, LAYOUT).push(recording.signal)
    assert [d.probabilities["calm"] for d in again] == pytest.approx(
        [d.probabilities["calm"] for d in at_once]
    )
    recording.signal[LAYOUT.channels.index("O1")] = np.nan
    assert calm_shares(model, recording) == pytest.approx([0, 1], abs=0.1)


@pytest.mark.parametrize("channels", [(), ("Fp1", "Fp2"), ("C3",)])
def test_neither_blinks_nor_a_jaw_drive_it_on_any_electrodes(calibration, channels):
    model, opened = trained_on(calibration, channels=channels), session(("rest", 15))
    (undisturbed,) = calm_shares(model, opened)
    for artefact in (
        blinks(LAYOUT, opened.n_samples, every_s=0.5, peak_uv=400),
        *(clenched_jaw(LAYOUT, opened.n_samples, rms_uv) for rms_uv in (20, 60, 300)),
    ):
        (share,) = calm_shares(model, replace(opened, signal=opened.signal + artefact))
        assert share <= undisturbed + 0.05


def test_it_cannot_be_taught_to_follow_a_jaw():
    recording = session(*[("rest", 6), ("calm", 6)] * 5, skill=0)
    jaw = clenched_jaw(LAYOUT, recording.n_samples, rms_uv=80)
    for event in recording.events[1::2]:
        recording.signal[:, event.sample : event.stop] += jaw[:, event.sample : event.stop]
    assert not trained_on(recording).info.scores.usable


def test_one_file_of_each_class_trains_a_working_model_but_proves_nothing():
    model = trained_on(session(("rest", 20), seed=1), session(("calm", 20), seed=2))
    assert calm_shares(model, session(("rest", 8), ("calm", 8))) == pytest.approx([0, 1], abs=0.1)
    assert not model.info.scores.usable
    assert "may well work" in verdict_on(model.info).advice


def test_the_pieces_of_a_long_span_count_as_one_trial_against_luck():
    scores = trained_on(session(*[("rest", 18), ("calm", 18)] * 2)).info.scores
    assert (scores.score > 0.9, scores.p_value) == (True, pytest.approx(1 / 6))


def test_too_little_is_refused_in_the_players_terms():
    with pytest.raises(MuballError, match=r"too little calm .* closed eyes"):
        trained_on(session(("rest", 30), ("calm", 8)))


@pytest.mark.parametrize("person", ["S001", "S003"])
def test_real_closed_eyes_are_told_from_open_ones(data, person):
    halves = {0: [], 1: []}
    for run, label in (("R01", "rest"), ("R02", "calm")):
        whole = read_recording(data / "physionet" / f"{person}{run}.edf")
        layout = Layout(("Fp1", "Fp2", "C3", "C4", "P7", "P8", "O1", "O2"), 160)
        for at, half in halves.items():
            signal = whole.signal[whole.layout.rows(layout.channels), 4800 * at :][:, :4800]
            half.append(Recording(label, layout, signal, (Event(0, 4800, label),)))
    model = trained_on(*halves[0])
    (opened,), (closed,) = (calm_shares(model, half) for half in halves[1])
    assert (1 - opened + closed) / 2 > 0.85


def test_the_stored_calm_model_decides_as_it_did():
    recording = read_recording(STORED / "calm.vhdr")
    decisions = Decoder(load_model(STORED / "calm.muball"), recording.layout).push(recording.signal)
    then = np.loadtxt(STORED / "calm.csv", delimiter=",", skiprows=1, usecols=(1, 3), dtype=str)
    assert [decision.command for decision in decisions] == then[:, 0].tolist()
    assert [decision.probabilities["calm"] for decision in decisions] == pytest.approx(
        then[:, 1].astype(float), abs=1e-5
    )
