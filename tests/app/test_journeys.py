"""The main job, from the first click to the ball, in the real window."""

import numpy as np
from PyQt6.QtCore import Qt

from app.shell.session import Step
from app.shell.widgets.import_dialog import ImportDialog


def follow_the_cues(user, screen):
    screen.form.trials.setValue(8)
    user.click(screen.start_button)
    user.clock.set_speed(10)
    user.wait_for(lambda: screen.calibration is None)
    user.clock.set_speed(1)
    assert "24 trials" in user.message


def fast_forward(user, screen):
    """Repeatable, as live timing is not: one unskilled player in fifty is lucky."""
    user.click(screen.fast_button)
    user.wait_for(lambda: "saved" in user.message)


def walk_to_the_game(user, skill, calibrate):
    window = user.window
    window.connect.simulator.skill.setValue(skill)
    user.connect_to("Simulator")

    assert window.step is Step.CHECK
    user.wait_for(lambda: window.check.spectrum.curve.getData()[0].size)
    assert len(window.check.traces.curves) == 17
    assert np.ptp(window.check.traces.curves[7].getData()[1]) > 0
    user.click(window.check.next_button)

    calibrate(user, window.calibrate)
    user.click(window.calibrate.next_button)

    user.train()
    verdict = window.train.scorecard.headline.text()
    user.click(window.train.next_button)
    assert window.step is Step.PLAY
    return verdict


def test_all_five_steps_and_the_ball_follows_the_simulated_intent(user):
    assert walk_to_the_game(user, 90, follow_the_cues) == "Usable: good control (simulated)"
    screen = user.window.play
    user.clock.set_speed(4)
    game = user.start_game().game
    for key, lane in ((Qt.Key.Key_Left, -1), (Qt.Key.Key_Right, 1)):
        user.qtbot.keyPress(screen.view, key)
        next_round = game.rounds + 1
        user.wait_for(lambda: game.rounds >= next_round and game.progress > 0.8)  # noqa: B023
        assert game.lane == lane
        user.qtbot.keyRelease(screen.view, key)
    assert screen.view.frame.width == screen.view.pixel_size()[0]

    user.click(screen.start_button)
    user.click(screen.autopilot)
    game = user.start_game().game
    user.wait_for(lambda: game.rounds >= 9)
    assert game.points >= 8


def test_with_skill_zero_the_verdict_is_not_usable_and_the_ball_is_at_chance(user):
    assert walk_to_the_game(user, 0, fast_forward).startswith("Not usable")
    assert "is not usable" in user.window.play.lead.text()
    user.window.play.autopilot.setChecked(True)
    user.clock.set_speed(10)
    game = user.start_game().game
    user.wait_for(lambda: game.rounds >= 36)
    assert game.points <= 21  # chance is 12; luck passes 21 once in two thousand games


def test_try_without_a_headset_reaches_the_ball_in_three_clicks(user):
    window = user.window
    user.click(window.connect.try_button)
    user.wait_for(lambda: window.step is Step.TRAIN and window.train.training is None)
    user.click(window.train.next_button)
    user.choose(window.play.game, "Orbit")
    match = user.start_game()
    user.qtbot.keyPress(window.play.view, Qt.Key.Key_Left)
    user.wait_for(lambda: match.game.spin < -1.5)
    window.play.votes.setValue(7)
    assert match.decider.votes == 7
    assert window.sidebar.picker.players.currentText() == "Simulated player"
    assert "Simulated" in window.sidebar.status.text()


def test_real_recordings_are_imported_trained_on_and_replayed(user, data):
    window, folder = user.window, data / "physionet"
    user.go(Step.TRAIN)
    user.click(window.train.import_button)
    user.pick_files(folder / "S001R03.edf", folder / "S001R07.edf")
    dialog = user.dialog(ImportDialog)
    for label, meaning in (("T0", "Rest"), ("T1", "Left"), ("T2", "Right")):
        user.choose(dialog.meanings[label], meaning)
    user.click(dialog.accept_button)
    user.wait_for(lambda: len(window.train.recordings.ticked()) == 2)
    user.train()
    assert window.train.scorecard.headline.text().startswith("Usable")

    window.connect.replay.path.setText(str(folder / "S001R11.edf"))
    user.connect_to("Replay")
    user.wait_for(lambda: window.check.traces.marks)
    assert window.check.traces.marks[0][1].toPlainText() == "T0"
    user.go(Step.PLAY)
    user.choose(window.play.game, "Orbit")
    user.start_game()
    user.clock.set_speed(8)
    user.wait_for(lambda: window.play.match is None)
    result = window.play.last_result
    assert result.decisions > 1200
    assert result.rounds >= 27
    assert result.points > result.chance_points + 3
