"""Left against right with no rest, from a file to a game."""

import csv
from dataclasses import replace

import numpy as np
import pytest

from acquisition.files.brainvision import write_recording
from acquisition.files.reading import read_recording
from acquisition.recording import Event
from app.flows.play.keys.key_map import keys_for
from app.flows.play.rivals import can_tug
from app.shell.play.selection import Selection
from app.shell.session import Step
from calibration.cued import cued
from calibration.fast_forward import simulate_calibration
from classifiers.model_file import save_model
from classifiers.tasks import TASKS
from classifiers.training.trainer import train
from classifiers.training.trials import Run

SIDES = ("left", "right")
FAST = "--source", "simulator", "--headless", "--fast", "--seed", 1


def sides_only(recording):
    """As another program would mark it. Each cue lasts until the next, so no pause is rest."""
    cues = [event for event in recording.events if event.label in SIDES]
    pieces = [recording.signal[:, cue.sample : cue.sample + 1000] for cue in cues]
    events = tuple(Event(1000 * at, 1000, cue.label) for at, cue in enumerate(cues))
    return replace(recording, signal=np.hstack(pieces), events=events, task="")


@pytest.fixture(scope="module")
def two_sided(calibration):
    return train([Run(calibration, {"rest": "none"})])


@pytest.fixture
def model(two_sided, tmp_path):
    save_model(two_sided, tmp_path / "sides.muball")
    return tmp_path / "sides.muball"


def test_a_file_with_no_pauses_trains_scores_and_predicts(muball, calibration, tmp_path):
    first, second, model = (tmp_path / name for name in ("a.vhdr", "b.vhdr", "m"))
    write_recording(sides_only(calibration), first)
    simulate_calibration(cued(rounds=6, seed=2), tmp_path / "new.vhdr", skill=0.9, seed=2)
    write_recording(sides_only(read_recording(tmp_path / "new.vhdr")), second)
    for command in (("train", first, "--out", model), ("info", model), ("score", model, second)):
        values = muball(*command, "--json").json
        assert (values["classes"], values["usable"]) == (list(SIDES), True)
        assert "moves_at_rest" not in values
        said = muball(*command).out
        assert ("always chooses a side" in said, "of your rest" in said) == (True, False)
    muball("predict", model, second, "--out", table := tmp_path / "p.csv")
    rows = list(csv.DictReader(table.read_text().splitlines()))
    assert list(rows[0]) == ["time", "command", "p_left", "p_right"]
    assert {row["command"] for row in rows} == set(SIDES)


def test_pauses_between_the_sides_are_taken_for_rest(muball, calibration, tmp_path):
    cues = tuple(event for event in calibration.events if event.label in SIDES)
    write_recording(replace(calibration, events=cues, task=""), path := tmp_path / "a.vhdr")
    values = muball("train", path, "--out", tmp_path / "m", "--json").json
    assert (values["classes"], values["usable"]) == (["rest", *SIDES], True)


def test_it_is_scored_on_the_sides_of_a_recording_that_has_rest_too(muball, model, tmp_path):
    muball("simulate", "--out", path := tmp_path / "b.vhdr", "--seed", 5, "--seconds", 130)
    values = muball("score", model, path, "--json").json
    assert (values["classes"], values["usable"]) == (list(SIDES), True)


def test_it_takes_the_forks_of_roll(muball, model):
    played = muball("play", model, *FAST, "--game", "roll", "--seconds", 90, "--json").json
    assert (played["pair"], played["falls"], played["beat_luck"]) == (list(SIDES), 0, True)
    assert played["choices"] == played["choices_as_intended"] >= 8


@pytest.mark.parametrize("game", ["catch", "orbit"])
def test_a_drill_asks_it_only_for_the_sides(muball, model, game):
    played = muball("play", model, *FAST, "--game", game, "--seconds", 45, "--json").json
    assert played["chance_points"] == played["rounds"] / 2
    assert played["points"] >= played["rounds"] - 1 >= 6


def test_it_cannot_tug_on_either_side(muball, model, model_path, two_sided):
    refusal = muball("play", model, *FAST, "--game", "tug").refusal
    assert "needs rest in the model" in refusal
    assert "play catch, orbit or roll" in refusal
    rival = "--rival", model, "--rival-source", "simulator"
    assert "no rest" in muball("play", model_path, *FAST, "--game", "tug", *rival).refusal
    assert not can_tug(two_sided.info)


def test_only_its_sides_press_keys(two_sided):
    commands = TASKS["steer"].commands(two_sided.info.classes)
    assert keys_for({"left": "a", "rest": "s"}, commands) == {"left": "a"}


def test_the_window_trains_it_and_it_finishes_the_lesson(user, calibration):
    user.session.player.import_recording(sides_only(calibration), {})
    user.freeze()
    user.connect_to("Simulator")
    user.go(Step.TRAIN)
    user.train()
    card = user.window.train.model_view.scorecard
    assert user.window.train.models.chosen.info.classes == SIDES
    assert card.headline.text().startswith("Usable")
    assert "rest" not in card.evidence.text()

    user.go(Step.PLAY)
    screen = user.window.play
    assert screen.gallery.tiles[Selection("tug")].note == "Calibrate Steer first"
    assert "jump" not in screen.lead.text()
    screen.controls.autopilot.setChecked(True)
    user.start_game("roll", "first-roll")
    user.hurry_until(lambda: screen.match is None, step=0.5)
    result = screen.last_result
    assert (result.finished, result.choices_as_intended, result.falls) == (True, 10, 0)
    assert result.gems >= result.gems_for_a_star
