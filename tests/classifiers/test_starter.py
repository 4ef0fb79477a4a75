"""The starter model: carried to any montage, updated by few trials, and rebuilt from EDF files."""

from dataclasses import replace

import edfio
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.signal import resample_poly

from acquisition.channels import Layout
from acquisition.errors import MuballError
from acquisition.recording import Event, Recording
from acquisition.simulation.player import LAYOUT, SimulatedPlayer
from classifiers.decoding.decoder import Decoder
from classifiers.electrodes import clear_of_gaze
from classifiers.features import geometry
from classifiers.model_file import load_model, save_model
from classifiers.starter import build, prior
from classifiers.training.options import TrainingOptions
from classifiers.training.retesting import retested
from classifiers.training.trainer import train
from classifiers.training.trials import Run
from classifiers.training.unscored import refit
from classifiers.verdict import verdict_on

STEER = TrainingOptions()
EMOTIV = ["AF3", "F7", "F3", "FC5", "T7", "P7", "O1", "O2", "P8", "T8", "FC6", "F4", "F8", "AF4"]


def performed(intents, seconds=4, skill=0.9, seed=3):
    player, length = SimulatedPlayer(skill, seed), 250 * seconds
    signal = np.hstack([player.produce(length, intent) for intent in intents])
    events = tuple(Event(at * length, length, intent) for at, intent in enumerate(intents))
    return Recording("trials", LAYOUT, signal, events, simulated=True)


@pytest.fixture(scope="module")
def rest():
    return Recording("rest", LAYOUT, SimulatedPlayer(seed=4).produce(250 * 30), simulated=True)


def share_right(model, recording):
    decisions = Decoder(model, recording.layout).push(recording.signal)
    rate = recording.layout.rate
    return np.mean(
        [
            decision.command == cue.label
            for cue in recording.events
            for decision in decisions
            if cue.sample + 1.5 * rate < decision.sample < cue.stop
        ]
    )


def only(recording, channels):
    signal = recording.signal[recording.layout.rows(channels)]
    return replace(recording, layout=Layout(tuple(channels), recording.layout.rate), signal=signal)


def test_the_file_is_small_plain_and_credited_and_knows_no_tested_person():
    assert prior.PATH.stat().st_size <= 2 * 10**6
    with np.load(prior.PATH, allow_pickle=False) as file:
        assert "Schalk" in str(file["credit"])
        assert file["people"].tolist() == list(build.LENDERS)
    assert not set(build.LENDERS) & set(build.TESTED)


@settings(max_examples=8)
@given(
    others=st.sets(st.sampled_from([*EMOTIV, "Cz", "C1", "FCC3h", "CP4", "P1", "Ch9"]), max_size=9),
    seed=st.integers(0, 99),
)
def test_on_any_montage_a_hand_quietens_the_opposite_side(others, seed):
    channels = np.random.default_rng(seed).permutation(["C3", "C4", *sorted(others)]).tolist()
    found = prior.prior_for(channels)
    rows, columns, _ = geometry.upper_triangle(len(channels))
    sideways = (found.patterns["right"] - found.patterns["left"]).reshape(4, -1).sum(axis=0)
    by_channel = dict(zip(channels, sideways[rows == columns], strict=True))
    assert by_channel["C3"] < 0 < by_channel["C4"]
    assert np.linalg.eigvalsh(geometry.shrunk(found.noise, 0.1)).min() > 0


@pytest.mark.parametrize(("channels", "rate"), [(LAYOUT.eeg, 250), (("C3", "Cz", "C4"), 128)])
def test_rest_alone_gives_a_model_that_steers(rest, channels, rate):
    resampled = resample_poly(rest.signal - rest.signal[:, :1], rate, 250, axis=1)
    newcomer = only(replace(rest, signal=resampled, layout=Layout(LAYOUT.channels, rate)), channels)
    model = train([], newcomer=newcomer)
    assert model.info.classes == ("rest", "left", "right")
    intents = ["rest", "left", "rest", "right", "left", "right"]
    assert share_right(model, performed([*intents, *reversed(intents), *intents])) > 0.6


@pytest.mark.parametrize("task", ["steer", "switch"])
def test_it_claims_no_score_until_it_is_tested(rest, calibration, self_paced, tmp_path, task):
    save_model(train([], TrainingOptions(task=task), newcomer=rest), tmp_path / "m")
    model = load_model(tmp_path / "m")
    assert (model.info.scores.tested, model.info.scores.usable) == (False, False)
    assert verdict_on(model.info).headline == "Untested on you"
    assert "%" not in verdict_on(model.info).evidence
    assert "PhysioNet" in model.info.credit
    test = {"steer": calibration, "switch": self_paced}[task]
    assert retested(model, [Run(test)]).info.scores.usable


@pytest.mark.parametrize(
    ("spoil", "options", "cause"),
    [
        (lambda r: replace(r, signal=r.signal[:, :2500]), STEER, "under 15 s of clean rest"),
        (lambda r: only(r, ["Fp1", "O1", "O2"]), STEER, "needs electrodes near C3 and C4"),
        (lambda r: r, TrainingOptions(method="lda"), "cannot start from rest alone"),
        (lambda r: r, TrainingOptions(task="spot"), "cannot start from rest alone"),
    ],
)
def test_what_the_starter_cannot_serve_is_refused(rest, spoil, options, cause):
    with pytest.raises(MuballError, match=cause):
        train([], options, newcomer=spoil(rest))


def test_the_command_needs_only_the_rest(muball, tmp_path):
    rest, out = tmp_path / "rest.vhdr", tmp_path / "m.muball"
    assert "--newcomer" in muball("train", "--out", out).refusal
    muball("simulate", "--out", rest, "--seconds", 120, "--seed", 1)
    told = muball("train", "--newcomer", rest, "--out", out, "--json").json
    assert (told["tested"], told["usable"], told["verdict"]) == (False, False, "Untested on you")
    assert load_model(out).info.classes == ("rest", "left", "right")


@pytest.mark.parametrize(("skill", "usable"), [(0.9, True), (0, False)])
def test_a_minute_trains_and_is_judged_on_the_player(skill, usable):
    minute = performed(["rest", "left", "right", "left", "rest", "right"] * 2, 5, skill)
    assert train([Run(minute)]).info.scores.usable == usable


def test_only_the_starters_classes_get_by_on_two_trials():
    few = performed(["rest", "left", "rest", "right"] * 2)
    assert train([Run(few)]).info.scores.trials == (4, 2, 2)
    with pytest.raises(MuballError, match="too few trials of left"):
        train([Run(few)], TrainingOptions(method="tangent"))
    with pytest.raises(MuballError, match="too few trials of feet"):
        train([Run(performed(["rest", "left", "rest", "feet"] * 2))])


def test_a_class_that_the_starter_never_saw_is_learnt_from_the_player():
    intents = ["rest", "left", "feet", "rest", "feet", "left"]
    model = train([Run(performed(intents * 3))])
    assert share_right(model, performed(intents, seed=8)) > 0.8


def test_a_player_who_is_unlike_the_starter_overrules_it():
    swapped, intents = {"left": "right", "right": "left"}, ["rest", "left", "right"]
    model = train([Run(performed(intents * 8), swapped)])
    test = performed([*intents, "left", "rest", "right"] * 2, seed=8)
    asked = tuple(replace(cue, label=swapped.get(cue.label, "rest")) for cue in test.events)
    assert share_right(model, replace(test, events=asked)) > 0.8


def test_electrodes_of_unknown_place_are_learnt_without_the_starter():
    names = Layout(tuple(f"Ch{number}" for number in range(1, 17)), 250)
    intents = ["rest", "left", "right"]
    training, test = (
        replace(only(performed(intents * count, seed=count), LAYOUT.eeg), layout=names)
        for count in (6, 2)
    )
    model = train([Run(training)])
    assert model.info.credit == ""
    assert share_right(model, test) > 0.8


def test_a_refit_takes_any_number_of_trials_and_a_decoder_adopts_it(rest):
    starter = refit([], STEER, newcomer=rest)
    better = refit([Run(performed(["left"]))], STEER, newcomer=rest)
    assert not np.allclose(starter.estimator.offsets_, better.estimator.offsets_)
    signal = performed(["rest", "right", "left", "rest", "right"], seed=9).signal
    decoder, whole = Decoder(starter, LAYOUT), Decoder(better, LAYOUT).push(signal)
    decoder.push(signal[:, :1500])
    decoder.adopt(better)
    later = decoder.push(signal[:, 1500:])
    adopted, all_along = (
        [d.probabilities["right"] for d in each[-len(later) :]] for each in (later, whole)
    )
    # The smoother warms up on windows at the old model's level, and then forgets them.
    assert adopted == pytest.approx(all_along, abs=0.06)
    assert adopted[-10:] == pytest.approx(all_along[-10:], abs=1e-5)
    one_movement = refit([Run(performed(["move"]))], STEER, newcomer=rest)
    decoder.adopt(one_movement)
    assert {tuple(d.probabilities) for d in decoder.push(signal)} == {("rest", "move")}


def test_auto_reads_no_electrode_by_the_eyes_or_over_vision():
    assert set(clear_of_gaze(EMOTIV)) == {"F3", "F4", "FC5", "FC6", "T7", "T8", "P7", "P8"}
    cyton = ["Fp1", "Fp2", "C3", "C4", "P7", "P8", "O1", "O2"]
    assert set(clear_of_gaze(cyton)) == {"C3", "C4", "P7", "P8"}
    assert len(clear_of_gaze(["TP9", "AF7", "AF8", "TP10"])) == 4


def test_the_script_learns_the_side_that_its_files_show(tmp_path):
    random, labels = np.random.default_rng(0), ["T0", "T1", "T0", "T2"] * 2
    for run in build.IMAGINED_RUNS:
        signal = random.normal(0, 10, (len(prior.ELECTRODES), len(labels), 4 * 160))
        signal[prior.ELECTRODES.index("CP4"), np.array(labels) == "T1"] /= 3
        signals = [
            edfio.EdfSignal(row.ravel(), 160, label=f"{name}.", physical_dimension="uV")
            for name, row in zip(prior.ELECTRODES, signal, strict=True)
        ]
        cues = [edfio.EdfAnnotation(4 * at, 4, label) for at, label in enumerate(labels)]
        edfio.Edf(signals, annotations=cues).write(tmp_path / f"S001R{run:02}.edf")
    build.build_starter(tmp_path, tmp_path / "starter.npz", ["S001"])
    rows, _, _ = geometry.upper_triangle(len(prior.ELECTRODES))
    with np.load(tmp_path / "starter.npz") as file:
        quietest = [rows[np.argmin(file[hand]) % len(rows)] for hand in ("left", "right")]
    assert [prior.ELECTRODES[row] for row in quietest] == ["CP4", "CP3"]
    with pytest.raises(MuballError, match=r"no S002R04\.edf"):
        build.build_starter(tmp_path, tmp_path / "starter.npz", ["S002"])
