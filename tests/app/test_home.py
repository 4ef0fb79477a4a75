"""Home's one button, and the models that nobody has to choose."""

import time
from dataclasses import replace

import pytest
from PyQt6.QtCore import QEvent, Qt
from PyQt6.QtGui import QKeyEvent
from PyQt6.QtWidgets import QApplication

from acquisition.files.reading import read_recording
from acquisition.sources.remembered import DeviceSetup
from acquisition.sources.simulator import SimulatorSource
from app.flows.ways import models_for, ways_for
from app.library.devices import remember_device
from app.library.preferences import change_preferences
from app.shell.play.selection import Selection
from app.shell.session import Step
from calibration.calm.protocol import eyes_closed
from calibration.fast_forward import simulate_calibration
from classifiers.training.options import TrainingOptions
from classifiers.training.trainer import train
from classifiers.training.trials import Run
from tests.app.headsets import Fickle, Headband
from tests.devices.emotiv import SENSORS


def scoring(model, **scores):
    return replace(model, info=replace(model.info, scores=replace(model.info.scores, **scores)))


def test_with_no_headset_one_click_has_the_ball_rolling_within_ten_seconds(user):
    """It counts the processor's time and the game's, which a busy machine does not stretch."""
    user.freeze()
    window, began, computed = user.window, user.clock(), time.process_time()
    assert window.home.main_button.text() == "Try it now"
    user.click(window.home.main_button)
    user.wait_for(lambda: user.session.game_now)
    computed = time.process_time() - computed
    user.hurry_until(lambda: user.session.game_now.game.racer.distance > 0)
    assert computed + user.clock() - began < 10
    assert window.sidebar.picker.players.currentText() == "Simulated player"
    assert user.session.game_now.game.steering.keys == ("left arrow", "right arrow")
    assert "hold ← or →" in window.play.arena.guide.text


def test_the_beginner_is_a_player_of_its_own_whose_arrows_steer_and_who_is_kept(user):
    user.freeze()
    user.click(user.window.home.beginner_button)
    user.wait_for(lambda: user.session.game_now)
    assert user.session.player.name == "Simulated beginner"
    assert user.window.play.model.info.scores.score == pytest.approx(0.52, abs=0.13)
    user.qtbot.keyPress(user.window.focusWidget(), Qt.Key.Key_Left)
    skill = user.session.connection.source.skill
    assert user.session.connection.source.intent == "left"

    user.window.close_now()
    user.open()
    user.click(user.window.home.main_button)
    user.wait_for(lambda: user.session.connection)
    user.hurry_until(lambda: user.session.game_now)
    assert (user.session.connection.source.skill, len(user.session.player.models())) == (skill, 1)


def test_a_returning_player_presses_play_once_and_the_headset_reconnects(user, emotiv, calibration):
    model = train([Run(calibration)], TrainingOptions(channels=("F3", "F4", "O1")))
    assert set(model.info.channels) <= set(SENSORS)
    model = scoring(model, p_value=0.001, score=0.6)
    user.keep(replace(model, info=replace(model.info, simulated=False)))
    remember_device(user.session.library, f"lsl:{emotiv.name}", DeviceSetup())
    emotiv.switch_on()
    user.window.close_now()
    user.open()
    assert user.window.home.main_button.text() == "Play"
    user.click(user.window.home.main_button)
    user.wait_for(lambda: user.session.game_now)
    assert user.session.connection.source.is_device
    assert user.window.home.electrodes.sentence.text() == "Every electrode is good."
    assert user.session.game_now.game.course.name == "first-roll"


def test_a_poor_electrode_holds_the_game_until_it_is_mended(user, trained):
    user.keep(trained())
    source, home = user.plug_in(Fickle), user.window.home
    source.flat = ("C3",)
    user.click(home.main_button)
    user.hurry_until(lambda: home.headline.text() == "Check the fit", step=1)
    assert (home.electrodes.sentence.text()[:9], home.main_button.text()) == (
        "Flat: C3.",
        "Go on anyway",
    )
    source.flat = ()
    user.hurry_until(lambda: user.session.game_now, step=1)
    source.flat, arena = ("C4",), user.window.play.arena
    user.hurry_until(lambda: "Flat: C4." in arena.warning.text, step=0.5)
    user.click(arena.signal_button)
    user.wait_for(lambda: arena.signal_pane.traces.signal.size)
    assert arena.signal_pane.electrodes.sentence.isVisible()


def test_a_headset_that_does_not_answer_leaves_home_with_the_reason(user):
    remember_device(user.session.library, "brainflow:cyton", DeviceSetup())
    home = user.window.home
    home.refresh()
    assert home.main_button.text() == "Connect"
    user.click(home.main_button)
    user.wait_for(lambda: user.message)
    assert ("port" in user.message, home.main_button.isEnabled()) == (True, True)


def test_a_newcomer_is_offered_what_the_headset_suits_and_the_next_way_after_a_failure(
    user, tmp_path
):
    assert ways_for(Headband().open()) == ["calm", "spot"]
    user.plug_in(SimulatorSource)
    user.click(user.window.home.main_button)
    user.hurry_until(lambda: user.window.step is Step.CALIBRATE, step=1)
    assert user.window.calibrate.form.goal.task == "calm"

    simulate_calibration(eyes_closed(), path := tmp_path / "calm.vhdr", skill=0, seed=1)
    user.keep(train([Run(read_recording(path))], TrainingOptions(task="calm")))
    user.go(Step.HOME)
    assert "Try Glance next" in user.window.home.text.text()
    user.click(user.window.home.main_button)
    assert user.window.calibrate.form.goal.task == "glance"


def test_each_game_takes_the_best_model_that_can_play_it_or_offers_a_calibration(
    user, trained, switch_model
):
    for model in (
        scoring(trained(), interval=(0.97, 1.0)),
        switch_model,
        scoring(trained(), score=1.0, interval=(0.6, 1.0)),  # a short, lucky calibration
        scoring(trained(), p_value=0.3, interval=(0.99, 1.0)),
    ):
        user.keep(model)
    user.plug_in(SimulatorSource)
    user.go(Step.PLAY)
    screen, tiles = user.window.play, user.window.play.gallery.tiles
    assert screen.model.title == "Model 1"
    screen.choose("launch")
    assert screen.model.title == "Model 2"
    for _ in range(2):
        user.click(tiles[Selection("spot")])
    assert (user.window.step, user.window.calibrate.form.goal.task) == (Step.CALIBRATE, "spot")

    user.go(Step.PLAY)
    screen.choose("roll")
    user.choose(screen.toolbar.control, "Switch")
    assert screen.model.title == "Model 2"
    user.start_game("roll")
    user.end_game()
    assert models_for(user.session.player, None)[0].title == "Model 2"  # on the next day too

    user.go(Step.TRAIN)
    user.choose(user.window.train.models, "Model 3")
    user.click(user.window.train.next_button)
    assert screen.model.title == "Model 3"


def test_a_calibration_that_a_drill_asked_for_leads_back_to_that_drill(user, play_screen):
    screen, calibrate = play_screen, user.window.calibrate
    user.start_game("roll")
    screen.choose("launch")
    user.click(screen.toolbar.start_button)
    calibrate.form.goal.movements.setValue(8)
    user.click(calibrate.fast_button)
    user.wait_for(calibrate.review.train_button.isVisible)
    user.click(calibrate.review.train_button)
    user.wait_for(lambda: calibrate.outcome.buttons)
    assert (calibrate.outcome.headline, user.message) == ("Switch works for you", "")
    user.click(calibrate.outcome.buttons["Play"])
    user.wait_for(lambda: screen.match)
    assert screen.match.name == "launch"
    screen.choose("roll")
    assert screen.model.info.task == "steer"


def test_a_model_needs_todays_electrodes_and_one_that_flashes_waits_for_consent(
    user, trained, glance_model
):
    player = user.session.player
    user.keep(scoring(trained(), interval=(0.5, 1.0)))
    user.keep(glance_model)
    user.plug_in(SimulatorSource)
    assert models_for(player, user.session.connection)[0].info.task == "steer"
    change_preferences(player, consents_to_lights=True)
    assert models_for(player, user.session.connection)[0].info.task == "glance"
    user.plug_in(Headband)
    user.go(Step.PLAY)
    assert user.window.play.toolbar.start_button.text() == "Calibrate first"


@pytest.mark.parametrize("activity", ["game", "calibration"])
def test_it_fills_the_window_and_a_pause_brings_back_the_controls(user, play_screen, activity):
    window = user.window
    window.resize(1366, 768)
    if activity == "game":
        user.start_game("roll")
        arena, picture = play_screen.arena, play_screen.view
    else:
        user.go(Step.CALIBRATE)
        user.click(window.calibrate.start_button)
        arena, picture = window.calibrate.running, window.calibrate.running.stage
    arena.tell("How to play.", ["A warning needs a line too."])
    user.qtbot.wait(10)
    assert (window.width(), window.height()) == (1366, 768)
    assert picture.width() * picture.height() >= 0.9 * 1366 * 768
    for _ in range(2):  # the second must not start anything again
        user.press(Qt.Key.Key_Escape)
    assert (arena.menu.isVisible(), window.sidebar.isVisible()) == (True, True)
    held = QKeyEvent(QEvent.Type.KeyPress, Qt.Key.Key_Right, Qt.KeyboardModifier(0), autorep=True)
    QApplication.sendEvent(window.focusWidget(), held)  # it was steering a moment ago
    assert arena.menu.resume_button.hasFocus()
    user.press(Qt.Key.Key_Return)
    assert (arena.menu.isVisible(), window.sidebar.isVisible()) == (False, False)
    assert picture.hasFocus()
