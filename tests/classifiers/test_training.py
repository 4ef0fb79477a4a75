from dataclasses import replace

import numpy as np
import pytest
from scipy.signal import resample_poly

from acquisition.errors import MuballError
from acquisition.files.reading import read_recording
from acquisition.recording import Event, Recording
from acquisition.simulation.player import LAYOUT, SimulatedPlayer
from calibration.cued import blocks, cued
from calibration.fast_forward import simulate_calibration
from classifiers.decoding.decoder import Decoder
from classifiers.model_file import load_model, save_model
from classifiers.training import trainer, validation
from classifiers.training.options import TrainingOptions
from classifiers.training.preparing import build_dataset
from classifiers.training.retesting import retested
from classifiers.training.trials import Run
from classifiers.verdict import verdict_on


def train(runs, options=None):
    """With a quick method, wherever it does not matter which."""
    return trainer.train(runs, options or TrainingOptions(method="tangent"))


def simulated(folder, protocol, skill, seed=0):
    simulate_calibration(protocol, folder / f"{seed}.vhdr", skill=skill, seed=seed)
    return read_recording(folder / f"{seed}.vhdr")


def with_events(recording, events):
    return [Run(replace(recording, events=tuple(events)))]


def test_a_skilled_player_gets_a_usable_model_that_never_sees_the_emg(trained):
    info = trained().info
    assert info.scores.usable
    assert info.scores.interval[0] > 0.8
    assert (info.classes, info.scores.trials) == (("rest", "left", "right"), (10, 10, 10))
    assert "EMG" not in info.channels
    assert "simulated" in verdict_on(info).advice


def test_a_switch_is_not_praised_for_how_badly_random_firing_does(switch_model):
    scores = replace(switch_model.info.scores, score=0.1, chance=-0.4)
    assert verdict_on(replace(switch_model.info, scores=scores)).headline == "Usable: weak control"


@pytest.mark.parametrize("method", ["auto", "clustering-ensemble", "lda"])
def test_skill_zero_is_not_usable(tmp_path, method):
    runs = [Run(simulated(tmp_path, cued(seed=0), skill=0))]
    info = train(runs, TrainingOptions(method=method)).info
    assert not info.scores.usable
    assert verdict_on(info).headline.startswith("Not usable")


def test_remembering_trials_earns_nothing(tmp_path):
    """Each trial gets gains of its own, which a split by windows would decode perfectly."""
    recording, random = simulated(tmp_path, cued(seed=0), skill=0), np.random.default_rng(0)
    signal = recording.signal - recording.signal.mean(axis=1, keepdims=True)
    for event in recording.events:
        signal[:, event.sample : event.stop] *= random.lognormal(0, 0.5, (17, 1))
    assert trainer.train([Run(replace(recording, signal=signal))]).info.scores.score < 0.5


@pytest.mark.parametrize(
    "protocol",
    [blocks(["move"], seed=0), cued(["left", "right", "hands", "feet"], rounds=6, seed=0)],
)
def test_two_classes_in_blocks_and_five_in_cues_both_train(tmp_path, protocol):
    info = trainer.train([Run(simulated(tmp_path, protocol, skill=0.9))]).info
    assert info.scores.usable
    assert info.scores.chance == 1 / len({trial.label for trial in protocol.trials})


def test_the_score_is_what_the_live_decoder_does_with_each_folds_model(calibration, monkeypatch):
    folds = []

    def watched(model, data, tested):
        folds.append((model, [data.trials[at] for at in tested]))
        return validation.decode_trials(model, data, tested)

    monkeypatch.setattr(trainer, "decode_trials", watched)
    options = TrainingOptions(method="tangent", channels=("F3", "C4"), votes=12)
    model = train([Run(calibration)], options)
    hits = []
    for of_fold, tested in folds:
        live = Decoder(of_fold, calibration.layout).push(calibration.signal)
        for trial in tested:
            judged = [d for d in live if trial.start + 1 <= d.sample / 250 < trial.stop]
            hits.append(np.mean([decision.command == trial.label for decision in judged]))
    assert model.info.scores.score == pytest.approx(np.mean(hits))


@pytest.mark.parametrize("method", ["auto", "clustering-ensemble", "lda"])
def test_left_against_right_trains_with_no_rest_and_no_pause(method, tmp_path):
    def performed(sides, seed):
        player = SimulatedPlayer(0.9, seed)
        signal = np.hstack([player.produce(1000, side) for side in sides])
        cues = tuple(Event(1000 * at, 1000, side) for at, side in enumerate(sides))
        return Recording("sides", LAYOUT, signal, cues)

    sides = ["left", "right", "right", "left"]
    model = train([Run(performed(sides * 6, 1))], TrainingOptions(method=method))
    save_model(model, tmp_path / "m")
    info = (model := load_model(tmp_path / "m")).info
    assert (info.classes, info.scores.chance, info.scores.usable) == (("left", "right"), 0.5, True)
    assert bool(info.credit) == (method == "auto")
    assert "always chooses a side" in verdict_on(info).advice
    decisions = Decoder(model, LAYOUT).push(performed(sides * 2, 2).signal)
    late = [d for d in decisions if d.sample > 4000 and d.sample % 1000 > 500]
    assert np.mean([d.command == sides[d.sample // 1000 % 4] for d in late]) > 0.9


@pytest.mark.parametrize("method", ["lda", "tangent"])
def test_smote_changes_the_model_but_never_the_tested_trials(calibration, method):
    lopsided = [
        replace(e, label="rest" if e.label == "right" else e.label) for e in calibration.events
    ]
    plain, evened = (
        train(with_events(calibration, lopsided), TrainingOptions(method=method, augment=augment))
        for augment in ("none", "smote")
    )
    assert plain.info.scores.trials == evened.info.scores.trials == (20, 10)
    signal = calibration.signal[:, :5000]
    before, after = (Decoder(model, calibration.layout).push(signal) for model in (plain, evened))
    assert [d.probabilities for d in before] != [d.probabilities for d in after]


def test_a_flat_channel_and_spoiled_trials_are_left_out_and_reported(calibration):
    signal = calibration.signal.copy()
    signal[calibration.layout.channels.index("Cz")] = 0
    events = sorted([*calibration.events, Event(calibration.events[4].sample + 9, 0, "BAD_gap")])
    info = train([Run(replace(calibration, signal=signal, events=tuple(events)))]).info
    assert "Cz" not in info.channels
    assert sum(info.scores.trials) == 29
    assert any("Cz" in warning for warning in info.warnings)
    assert any("gap" in warning for warning in info.warnings)


@pytest.mark.parametrize(("skipped", "up", "down"), [(0, 1, 1), (3337, 1, 1), (512, 16, 25)])
def test_a_copy_is_not_tested_on_its_original(calibration, trained, skipped, up, down):
    centred = calibration.signal - calibration.signal.mean(axis=1, keepdims=True)
    copy = replace(
        calibration,
        layout=replace(calibration.layout, rate=250 * up / down),
        signal=resample_poly(centred[:, skipped:], up, down, axis=1),
        events=tuple(
            Event((e.sample - skipped) * up // down, e.length * up // down, e.label)
            for e in calibration.events
        ),
    )
    info = train([Run(calibration), Run(copy)]).info
    assert info.scores == trained("tangent").info.scores
    assert any("repeats" in warning for warning in info.warnings)


def joined(first, second):
    later = [replace(event, sample=event.sample + first.n_samples) for event in second.events]
    events = (*first.events, Event(first.n_samples, 0, "EDGE boundary"), *later)
    return replace(first, signal=np.hstack([first.signal, second.signal]), events=events)


def test_a_copy_under_another_reference_is_known_again(calibration, trained):
    copy = replace(calibration, signal=calibration.signal - calibration.signal[8])
    with pytest.raises(MuballError, match="was trained on"):
        retested(trained("tangent"), [Run(copy)])


def test_a_recording_joined_to_itself_counts_once(calibration):
    info = train([Run(joined(calibration, calibration))]).info
    assert info.scores.trials == (10, 10, 10)
    assert ["repeats signal of its own" in warning for warning in info.warnings] == [True]


def test_a_copy_amid_other_signal_is_found(calibration, tmp_path):
    other = simulated(tmp_path, cued(rounds=10, seed=3), skill=0.9, seed=2)
    third = simulated(tmp_path, cued(rounds=10, seed=4), skill=0.9, seed=3)
    info = train([Run(joined(calibration, other)), Run(joined(calibration, third))]).info
    assert sum(info.scores.trials) == pytest.approx(90, abs=2)


def test_a_dropout_of_every_channel_costs_only_its_trials(calibration):
    signal = calibration.signal.copy()
    signal[:, 10_000:25_000] = np.nan
    info = train([Run(replace(calibration, signal=signal))]).info
    assert ("C3" in info.channels, "no readable signal" in info.warnings[0]) == (True, True)


def test_unplaced_channels_are_taken_from_all_over_and_it_is_said(calibration):
    names = (*(f"E{at}" for at in range(15)), "Cz", "EMG")
    unplaced = replace(calibration, layout=replace(calibration.layout, channels=names))
    data = build_dataset([Run(unplaced)], TrainingOptions(method="csp-svm"))
    assert data.channels == ("E0", "E2", "E5", "E8", "E10", "E13")
    assert "6 of 16 were taken blindly" in data.warnings[0]


def test_a_model_loads_however_its_labels_and_settings_were_spelt(calibration, tmp_path):
    settings = {"threshold": None}
    options = TrainingOptions(
        method="clustering-ensemble", channels=("C3", "C4"), settings=settings
    )
    save_model(train([Run(calibration, {"left": "Feet"})], options), tmp_path / "m")
    assert load_model(tmp_path / "m").info.labels == {"left": "feet"}


def test_a_channel_that_its_file_marks_bad_is_left_out(calibration):
    info = train([Run(replace(calibration, marked_bad=("C3",)))]).info
    assert ("C3" in info.channels, "C3 (marked bad" in info.warnings[0]) == (False, True)


def test_sessions_with_the_very_same_cues_are_no_copies(calibration, tmp_path):
    other = simulated(tmp_path, cued(rounds=10, seed=1), skill=1, seed=2)
    info = train([Run(calibration), Run(other)]).info
    assert (info.scores.trials, info.warnings) == ((20, 20, 20), ())


def test_one_movement_recorded_apart_is_no_fair_test_even_in_a_joined_file(calibration, tmp_path):
    def is_fair(*recordings):
        runs = [Run(recording) for recording in recordings]
        return build_dataset(runs, TrainingOptions(channels=("C3",))).is_fair_test

    def only(recording, *labels):
        return replace(recording, events=tuple(e for e in recording.events if e.label in labels))

    first = only(calibration, "rest", "left")
    other = simulated(tmp_path, cued(rounds=10, seed=1), skill=0, seed=2)
    assert not is_fair(first, only(other, "right"))
    assert not is_fair(joined(first, only(other, "right")))
    assert is_fair(joined(first, only(other, "rest", "right")))
    halves = [replace(e, label=("rest", "move")[at >= 15]) for at, e in enumerate(other.events)]
    assert not is_fair(replace(other, events=tuple(halves)))


def test_one_class_a_recording_is_no_fair_test(calibration, tmp_path):
    other = simulated(tmp_path, cued(rounds=10, seed=1), skill=0, seed=2)
    resting = with_events(other, [event for event in other.events if event.label == "rest"])
    moving = with_events(calibration, [e for e in calibration.events if e.label == "left"])
    info = train(resting + moving).info
    assert (info.scores.score > 0.8, info.scores.usable) == (True, False)
    assert "not fair" in verdict_on(info).headline


@pytest.mark.parametrize(
    ("change", "complaint"),
    [
        (lambda events: [], "no cues"),
        (lambda events: [e for e in events if e.label == "left"], "only one class, left"),
        (lambda events: events[:7], "too few trials"),
        (
            lambda events: [replace(e, label=f"T{len(e.label)}") for e in events],
            "know: T4 and T5.*--labels T4=CLASS,T5=CLASS",
        ),
    ],
)
def test_recordings_that_cannot_train_say_why(calibration, change, complaint):
    with pytest.raises(MuballError, match=complaint):
        train(with_events(calibration, change(calibration.events)))


@pytest.mark.parametrize(
    ("options", "complaint"),
    [
        ({"channels": ("C3", "Oz")}, "lacks Oz"),
        ({"channels": ("C3", "emg")}, "Only EEG"),
        ({"settings": {"clusters": 2}}, "no setting clusters"),
        ({"method": "magic"}, "no steer method 'magic'"),
    ],
)
def test_impossible_options_say_why(calibration, options, complaint):
    with pytest.raises(MuballError, match=complaint):
        train([Run(calibration)], TrainingOptions(**options))


@pytest.mark.parametrize("fault", ["railed", "mains hum", "noisy"])
def test_channels_that_the_signal_check_faults_are_left_out_by_name(calibration, fault):
    signal, seconds = calibration.signal.copy(), np.arange(calibration.n_samples) / 250
    row = signal[calibration.layout.channels.index("Cz")]
    row += {
        "railed": 187_500 - row,
        "mains hum": 300 * np.sin(2 * np.pi * 60 * seconds),
        "noisy": np.random.default_rng(0).normal(0, 200, len(row)),
    }[fault]
    info = train([Run(replace(calibration, signal=signal))]).info
    assert "Cz" not in info.channels
    assert info.warnings == (f"Left out of training: Cz ({fault}).",)


def test_a_mistyped_label_is_pointed_out(calibration):
    events = tuple(replace(e, label=e.label.replace("right", "T2")) for e in calibration.events)
    run = Run(replace(calibration, events=events), {"T3": "right"})
    warnings = train([run], TrainingOptions(method="lda")).info.warnings
    assert "No recording has the label T3; check its spelling." in warnings


def test_a_link_that_drops_a_packet_in_every_trial_still_trains(calibration):
    drops = [Event(event.sample + 500, 2, "BAD_gap") for event in calibration.events]
    drops[0] = replace(drops[0], length=100)
    info = train(with_events(calibration, sorted([*calibration.events, *drops]))).info
    assert sum(info.scores.trials) == 29
    assert "despite a few lost packets: 29" in info.warnings[0]
