"""Learning from Roll's calls while it is played."""

import shutil
from dataclasses import replace

import pytest

from acquisition.files.reading import read_recording
from acquisition.recording import Event
from app.shell.session import Step
from calibration.cued import cued
from calibration.fast_forward import simulate_calibration
from classifiers.model_file import load_model, save_model
from classifiers.training.challenge import challenge
from classifiers.training.options import TrainingOptions
from classifiers.training.repeats import is_known_to
from classifiers.training.retesting import retested
from classifiers.training.trainer import train
from classifiers.training.trials import Run
from tests.app.play.runs import fast

SWAPPED = {"left": "right", "right": "left"}
OPTIONS = TrainingOptions(method="tangent", channels=("C3", "Cz", "C4"))


@pytest.fixture(scope="module")
def runs(tmp_path_factory):
    """Calibrations of four rounds and of seven."""
    paths = {rounds: tmp_path_factory.mktemp("runs") / f"{rounds}.vhdr" for rounds in (4, 7)}
    for rounds, path in paths.items():
        simulate_calibration(cued(rounds=rounds, seed=rounds), path, seed=rounds)
    return [Run(read_recording(path)) for path in paths.values()]


@pytest.fixture(scope="module")
def confused(runs):
    """A model that takes each hand for the other, so that there is much to learn."""
    model = train([replace(runs[0], labels=SWAPPED)], OPTIONS)
    return replace(model, info=replace(model.info, labels={}))


def test_a_challenger_wins_on_trials_that_neither_has_learnt_from(runs, confused):
    contest, recording = challenge(confused, runs[1:], OPTIONS), runs[1].recording
    assert (contest.is_won, contest.trials, contest.holder_right < 0.5) == (True, 6, True)
    first_held_back = [event for event in recording.events if event.length][-6].sample
    tail = replace(recording, signal=recording.signal[:, first_held_back:], events=())
    assert (is_known_to(contest.challenger, recording), is_known_to(contest.challenger, tail)) == (
        True,
        False,
    )


def test_a_challenger_that_learnt_wrong_labels_loses(runs):
    recording = runs[1].recording
    cut = [event for event in recording.events if event.length][-6].sample
    events = [
        Event(each.sample, each.length, SWAPPED.get(each.label, each.label))
        if each.sample < cut
        else each
        for each in recording.events
    ]
    misled = Run(replace(recording, events=tuple(events)))
    assert not challenge(train(runs[:1], OPTIONS), [misled], OPTIONS).is_won


def test_there_is_no_contest_on_known_trials_or_with_a_model_that_knows_less(runs, trained):
    holder = train(runs[1:], OPTIONS)
    assert challenge(holder, runs, OPTIONS) is None  # its last trials are the holder's own
    assert challenge(trained(), runs[1:], OPTIONS) is None


def test_learn_saves_a_better_model_and_the_calls_and_leaves_the_old_one(
    muball, runs, confused, tmp_path
):
    save_model(confused, old := tmp_path / "old.muball")
    before = old.read_bytes()
    played = fast(
        muball, old, "--learn", new := tmp_path / "new.muball", "--seconds", 140, "--json"
    )
    assert (played.json["course"], played.json["swaps"] >= 1) == ("practice", True)
    assert "4.vhdr, which is not beside it" in played.err
    assert old.read_bytes() == before
    assert retested(load_model(new), runs[1:]).info.scores.score > 0.7
    calls = read_recording(tmp_path / "new-play-1.vhdr").events
    assert len(calls) == played.json["calls"] < played.json["choices"]


def test_learn_finds_the_calibration_beside_the_model(
    muball, model_path, calibration_path, tmp_path
):
    shutil.copytree(calibration_path.parent, tmp_path, dirs_exist_ok=True)
    shutil.copy(model_path, old := tmp_path / "old.muball")
    played = fast(muball, old, "--learn", new := tmp_path / "new.muball", "--seconds", 5)
    assert ("not beside it" in played.err, "No new model" in played.out) == (False, True)
    assert load_model(new).info == load_model(old).info


@pytest.mark.parametrize(
    ("arguments", "reason"),
    [
        ("--learn {model}", "would overwrite"),
        ("--learn {folder}/none/new.muball", "a folder that exists"),
        ("--learn {folder}/new --game catch", "are for roll"),
        ("--learn {folder}/new --rival simulated", "the game to itself"),
        ("--learn {folder}/new --source replay:{recording}", "A replay cannot answer"),
        ("--learn {folder}/new --source brainflow:synthetic", "nobody can see the calls"),
    ],
)
def test_what_cannot_be_learnt_from_is_refused(
    muball, model_path, calibration_path, tmp_path, arguments, reason
):
    places = {"model": model_path, "folder": tmp_path, "recording": calibration_path}
    words = [word.format(**places) for word in arguments.split()]
    assert (
        reason in muball("play", model_path, "--source", "simulator", "--headless", *words).refusal
    )


def test_the_player_sees_a_better_model_take_over_and_can_go_back(user, confused):
    user.keep(
        replace(
            confused,
            info=replace(confused.info, scores=replace(confused.info.scores, own_test=False)),
        )
    )
    user.freeze()
    user.connect_to("Simulator")
    user.go(Step.PLAY)
    screen = user.window.play
    old = screen.model
    screen.controls.autopilot.setChecked(True)
    match = user.start_game("roll", "practice")
    user.hurry_until(lambda: match.game.control.models, step=1)
    assert "1 of 1 new models won" in match.game.control.learning
    user.end_game()
    assert (len(user.session.player.models()), screen.model != old) == (2, True)
    assert "took over" in screen.roll_results.learning.text()
    (recording,) = user.session.player.recordings()
    assert sum(recording.trials.values()) == screen.last_result.calls
    user.click(screen.roll_results.back_button)
    assert (screen.model, len(user.session.player.models())) == (old, 2)
