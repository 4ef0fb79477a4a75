"""One thing is under way, and the user asks for another."""

import subprocess
import sys

import pytest
from PyQt6.QtCore import Qt
from PyQt6.QtWidgets import QMessageBox

from acquisition.sources.simulator import SimulatorSource
from app.shell.session import Step


@pytest.fixture
def ready(user, trained):
    user.keep(trained())
    user.freeze()
    user.connect_to("Simulator")
    return user


def calibrate(user):
    user.go(Step.CALIBRATE)
    user.click(user.window.calibrate.start_button)
    return user.window.calibrate


def test_no_game_can_write_its_cues_into_a_paused_calibration(ready):
    calibrate(ready)
    ready.go(Step.PLAY)
    assert not ready.window.play.toolbar.start_button.isVisible()
    ready.click(ready.window.play.blocked_button)
    ready.stop_calibration()
    ready.go(Step.PLAY)
    assert ready.start_game()


def test_only_another_player_ends_a_calibration_and_only_after_a_question(ready):
    ready.session.library.add_player("Bo")
    ready.session.changed.emit()
    screen, players = calibrate(ready), ready.window.sidebar.picker.players
    ready.choose(players, "Player 1")
    assert not ready.window.findChildren(QMessageBox)
    ready.choose(players, "Bo")
    ready.confirm("Cancel")
    assert (bool(screen.calibration), players.currentText()) == (True, "Player 1")
    ready.choose(players, "Bo")
    ready.confirm("Change player")
    assert (screen.calibration, players.currentText()) == (None, "Bo")


def test_a_held_marker_key_is_let_go_when_the_focus_leaves(ready):
    ready.go(Step.CALIBRATE)
    ready.choose(ready.window.calibrate.form.task, "Switch")
    stage, told = calibrate(ready).running.stage, []
    ready.wait_for(stage.hasFocus)
    stage.marker_key.connect(told.append)
    ready.qtbot.keyPress(stage, Qt.Key.Key_M)
    ready.window.sidebar.theme_button.setFocus()
    assert told == [True, False]


def test_escape_calls_off_a_game_that_is_getting_ready(ready):
    ready.go(Step.PLAY)
    screen = ready.window.play
    screen.toolbar.start_button.click()
    assert screen.escape()
    ready.session.background.wait()
    ready.qtbot.wait(20)
    assert (screen.match, screen.toolbar.isVisible()) == (None, True)


def test_a_second_training_does_not_end_the_first(ready, calibration):
    ready.session.player.import_recording(calibration, {})
    ready.go(Step.TRAIN)
    screen = ready.window.train
    ready.click(screen.train_button)
    first = screen.training
    screen.train_on((), screen.form.options())
    assert (screen.training, "under way" in ready.message) == (first, True)


@pytest.mark.parametrize("rounds_before", [0, 1])
def test_a_game_outlives_a_full_disk_and_shows_its_result(ready, fill_disk, rounds_before):
    ready.go(Step.PLAY)
    if not rounds_before:
        fill_disk()
    game = ready.start_game().game
    ready.hurry_until(lambda: game.rounds == rounds_before)
    fill_disk()
    ready.wait_for(lambda: "not being recorded" in game.control.notice)
    ready.hurry_until(lambda: game.rounds > rounds_before)
    ready.end_game()
    assert ready.window.play.results.isVisible()
    assert "No space left" in ready.message


def test_a_headset_is_not_filed_under_the_simulated_player(user, emotiv):
    user.session.choose_player(user.session.library.add_player(SimulatorSource.name))
    emotiv.switch_on()
    user.go(Step.CONNECT)
    screen = user.window.connect
    screen.tabs.setCurrentWidget(screen.lsl)
    user.wait_for(screen.lsl.search_button.isEnabled)
    user.choose(screen.lsl.streams, emotiv.name)
    user.connect_to("Emotiv and LSL")
    assert (user.session.player.name, "You are now Player 1" in user.message) == ("Player 1", True)


def test_a_window_opened_on_a_game_can_play_a_second(home, model_path):
    code = f"""
from PyQt6.QtCore import QTimer
from app.cli.main import main
from app.shell.window import Window

def twice(window, *rest):
    steps = [window.close_now, lambda: (window.play.finish(), window.play.start())]
    window.play.started.connect(lambda: QTimer.singleShot(0, steps.pop()))
    play_now(window, *rest)

play_now, Window.play_now = Window.play_now, twice
raise SystemExit(main(["play", {str(model_path)!r}, "--source", "simulator"]))
"""
    subprocess.run([sys.executable, "-c", code], check=True, timeout=200, capture_output=True)
    assert not (home / "errors.log").exists()


def test_a_replay_asks_before_it_ends_a_calibration_and_a_rest_waits_for_it(ready):
    screen = calibrate(ready)
    ready.go(Step.LIBRARY)
    ready.click(ready.window.library.recordings.buttons["Replay"])
    assert "calibration is under way" in ready.confirm("Cancel")
    ready.go(Step.TRAIN)
    ready.click(ready.window.train.starter_button)
    assert (bool(screen.calibration), "stop it first" in ready.message) == (True, True)


def test_a_training_says_whose_it_is_once_the_player_has_changed(user, calibration):
    user.session.player.import_recording(calibration, {})
    user.go(Step.TRAIN)
    screen = user.window.train
    user.choose(screen.form.method, "lda")
    screen.train_button.click()
    user.session.choose_player(user.session.library.add_player("Bo"))
    assert "for Player 1" in screen.lead.text()
    user.wait_for(lambda: screen.training is None)
    assert (user.message, user.session.player.models()) == ("The model of Player 1 is ready.", [])
