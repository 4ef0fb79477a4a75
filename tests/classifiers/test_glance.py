from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from sklearn.cross_decomposition import CCA

from acquisition.channels import Layout
from acquisition.errors import MuballError
from acquisition.labels import class_of, in_class_order, parse_label_map
from acquisition.lights import light_at, parse_frequencies
from acquisition.recording import Event, Recording
from acquisition.schedules import parse_schedule
from acquisition.simulation.player import LAYOUT, SimulatedPlayer
from classifiers.decoding.decoder import Decoder
from classifiers.electrodes import visual_area
from classifiers.estimators.cca import correlations
from classifiers.features.tones import Projections
from classifiers.methods import METHODS
from classifiers.model_file import load_model, save_model
from classifiers.training.options import TrainingOptions
from classifiers.training.trainer import train
from classifiers.training.trials import Run, likely_task
from classifiers.verdict import verdict_on, warnings_of

GLANCE = TrainingOptions(task="glance")
RATE = round(LAYOUT.rate)
LIGHTS = ("13Hz", "17Hz", "21Hz")


def looking(names, seconds=5, seed=2, skill=0.9):
    player = SimulatedPlayer(skill, seed)
    signal = np.hstack([player.produce(seconds * RATE, name) for name in names])
    cues = [Event(at * seconds * RATE, seconds * RATE, name) for at, name in enumerate(names)]
    return Recording("looking", LAYOUT, signal, tuple(cues))


def commands_of(model, recording):
    return np.array([d.command for d in Decoder(model, recording.layout).push(recording.signal)])


def share_right(model, recording):
    decisions = Decoder(model, recording.layout).push(recording.signal)
    settled = 2.5 * recording.layout.rate
    return np.mean(
        [
            decision.command == cue.label
            for cue in recording.events
            for decision in decisions
            if cue.sample + settled <= decision.sample < cue.stop
        ]
    )


def from_rest(frequencies, method="auto"):
    rest = replace(looking(["rest"], 30, seed=1), events=())
    return train([], replace(GLANCE, frequencies=frequencies, method=method), newcomer=rest)


@pytest.mark.parametrize(
    ("label", "name"),
    [
        *((label, "13Hz") for label in ("13Hz", "13 hz", " 13.0 HZ", "stim_13hz", "Stimulus/13Hz")),
        ("8.571Hz", "8.571Hz"),
        ("8,571 Hz", "8.571Hz"),
        *((label, None) for label in ("13", "Hz", "250Hz", "50 Hz notch", "lowpass 30Hz", "٣٣Hz")),
    ],
)
def test_a_label_that_is_a_frequency_names_a_light(label, name):
    assert class_of(label, {}) == name


@given(st.lists(st.floats(4, 45), max_size=5))
def test_lights_keep_their_names_and_are_ordered_by_frequency(frequencies):
    names = [light_at(hertz) for hertz in frequencies]
    assert [class_of(name.lower(), {}) for name in names] == names
    assert in_class_order([*names, "rest"]) == (
        "rest",
        *sorted(set(names), key=lambda name: float(name[:-2])),
    )


def test_label_maps_and_schedules_take_lights():
    assert class_of("33025", parse_label_map("33025=13 hz, 33024=rest")) == "13Hz"
    assert parse_schedule("rest 4, 8.5 Hz 5").steps == (("rest", 4), ("8.5Hz", 5))


@pytest.mark.parametrize(
    ("text", "problem"),
    [
        ("13", "2 to 5 lights"),
        ("8,9,10,11,12,13", "2 to 5 lights"),
        ("13,13.1", "too alike"),
        ("13,50", "out of range"),
        ("13,fast", "no list"),
        ("13,nan", "no list"),
    ],
)
def test_lights_that_cannot_be_told_apart_are_refused(text, problem):
    with pytest.raises(MuballError, match=problem):
        parse_frequencies(text)


@pytest.mark.parametrize("method", METHODS["glance"])
def test_each_method_reads_the_lights_in_any_chunks_and_after_saving(glances, method, tmp_path):
    assert likely_task([Run(glances)]) == "glance"
    model = train([Run(glances)], replace(GLANCE, method=method))
    assert model.info.classes == ("rest", *LIGHTS)
    assert model.info.scores.usable
    game = looking(["21Hz", "rest", "13Hz", "17Hz", "rest"])
    assert share_right(model, game) > 0.85

    save_model(model, tmp_path / "model.muball")
    whole = Decoder(model, LAYOUT).push(game.signal)
    decoder = Decoder(load_model(tmp_path / "model.muball"), LAYOUT)
    cuts = np.sort(np.random.default_rng(0).integers(game.n_samples, size=150))
    pieces = [d for chunk in np.split(game.signal, cuts, axis=1) for d in decoder.push(chunk)]
    assert [d.sample for d in pieces] == list(range(2 * RATE - 1, game.n_samples, RATE // 10))
    np.testing.assert_allclose(
        *([list(d.probabilities.values()) for d in each] for each in (whole, pieces)), atol=1e-8
    )

    signal = game.signal.copy()
    signal[LAYOUT.channels.index("O1"), 2 * RATE :] = 0
    assert share_right(model, replace(game, signal=signal)) > 0.6


@pytest.mark.parametrize("frequencies", [(15, 32.5), (12.5, 14, 17.333, 23, 30.5)])
@pytest.mark.parametrize("method", ["auto", "filter-bank-cca"])
def test_rest_alone_is_enough_for_any_lights(frequencies, method):
    model = from_rest(frequencies, method)
    assert not model.info.scores.tested
    assert "where your eyes look" in verdict_on(model.info).evidence
    assert share_right(model, looking([*map(light_at, frequencies), "rest"], skill=1)) > 0.85


def test_a_light_on_a_harmonic_is_warned_of_and_still_told_apart():
    model = train([Run(looking(["rest", "13Hz", "26Hz"] * 4))], GLANCE)
    assert "26 Hz on 13 Hz" in " ".join(warnings_of(model.info))
    assert share_right(model, looking(["26Hz", "13Hz"] * 2, seed=3)) > 0.85


def test_a_recording_without_rest_gives_a_model_that_always_chooses():
    model = train([Run(looking(["13Hz", "17Hz"] * 5))], GLANCE)
    assert model.info.classes == ("13Hz", "17Hz")
    assert "always chooses" in " ".join(warnings_of(model.info))
    assert share_right(model, looking(["17Hz", "13Hz"], seed=3)) > 0.9


def test_a_light_that_is_looked_at_for_minutes_does_not_fade(glance_model):
    assert np.mean(commands_of(glance_model, looking(["17Hz"], 150))[-200:] == "17Hz") > 0.95


SECONDS = np.arange(40 * RATE) / RATE
SPOILERS = {
    "hum": lambda signal: signal + 80 * np.sin(2 * np.pi * np.outer([50, 60], SECONDS)).sum(axis=0),
    "blinks": lambda signal: signal + 150 * np.exp(-(((SECONDS % 1.5 - 0.7) / 0.07) ** 2)),
    "lost packets": lambda signal: np.where(SECONDS % 0.9 < 0.06, np.nan, signal),
    "closed eyes": lambda signal: looking(["calm"], 40, skill=1).signal,
}


@pytest.mark.parametrize("spoiler", SPOILERS)
@pytest.mark.parametrize("frequencies", [(13, 17, 21), (8.571, 10, 12)])
def test_artefacts_and_alpha_do_not_pass_for_a_light(spoiler, frequencies):
    rest = looking(["rest"], 40)
    spoilt = replace(rest, signal=SPOILERS[spoiler](rest.signal))
    model = from_rest(frequencies)
    clean, with_artefact = (np.mean(commands_of(model, each) != "rest") for each in (rest, spoilt))
    assert clean < 0.3
    assert with_artefact <= clean + 0.05


def test_with_no_answer_to_the_lights_it_is_not_usable_and_says_what_to_try():
    model = train([Run(looking(["rest", *LIGHTS] * 3, skill=0))], GLANCE)
    assert not model.info.scores.usable
    assert "back of the head" in verdict_on(model.info).advice


@pytest.mark.parametrize(
    ("headset", "taken"),
    [
        ("Fp1 Fp2 C3 C4 P7 P8 O1 O2", "P7 P8 O1 O2"),
        ("Fz C3 Cz C4 Pz PO7 Oz PO8", "Pz PO7 Oz PO8"),
        ("CP3 C3 F5 PO3 PO4 F6 C4 CP4", "PO3 PO4 CP3 CP4"),
        ("Cz P3 Pz P4 PO3 POz PO4 O1 Oz O2 Iz", "P3 Pz P4 PO3 POz PO4 O1 Oz O2 Iz"),
    ],
)
def test_it_takes_every_electrode_near_the_back(headset, taken):
    assert set(visual_area(headset.split())) == set(taken.split())


def test_it_says_so_when_no_electrode_is_at_the_back(glances):
    front = ("Fp1", "Fp2", "F3", "F4")
    rows = LAYOUT.rows(front)
    run = Run(replace(glances, layout=Layout(front, RATE), signal=glances.signal[rows]))
    assert "No electrode is at the back" in " ".join(train([run], GLANCE).info.warnings)


def test_one_light_or_a_slow_signal_is_refused(glances):
    with pytest.raises(MuballError, match=r"only rest and 13Hz; .* at least two lights"):
        train([Run(looking(["rest", "13Hz"] * 4))], GLANCE)
    with pytest.raises(MuballError, match="too low"):
        Decoder(from_rest((13, 17)), Layout(LAYOUT.channels, 80))


def test_the_canonical_correlation_is_scikit_learns():
    random, phase = np.random.default_rng(0), 2 * np.pi * 17 * np.arange(500) / 250
    signal = random.normal(size=(4, 500)) + np.outer(random.normal(0, 0.3, 4), np.sin(phase + 1))
    signal -= signal.mean(axis=1, keepdims=True)
    waves = np.transpose([wave(times * phase) for times in (1, 2) for wave in (np.sin, np.cos)])
    scores = CCA(1, tol=1e-12).fit_transform(signal.T, waves)
    ours = correlations(Projections((17.0,)).of(signal[None, None], 250, 2)) / 1.25
    assert ours[0, 0] == pytest.approx(
        np.corrcoef(*(each[:, 0] for each in scores))[0, 1] ** 2, 1e-3
    )
