import multiprocessing
import shutil

import numpy as np
import pytest
from PyQt6.QtCore import QPoint, Qt
from PyQt6.QtWidgets import QInputDialog

from acquisition.files.reading import read_recording
from app.flows.play.options import PlayOptions
from app.shell.play.keys import intents_by_key
from app.shell.session import Step
from calibration.running import INTERRUPTED


@pytest.mark.parametrize(
    ("step", "screen", "remedy"),
    [
        (Step.CHECK, "check", Step.CONNECT),
        (Step.CALIBRATE, "calibrate", Step.CONNECT),
        (Step.PLAY, "play", Step.CONNECT),
    ],
)
def test_a_step_taken_too_early_leads_to_the_one_it_needs(user, step, screen, remedy):
    user.go(step)
    user.click(getattr(user.window, screen).blocked_button)
    assert user.window.step is remedy


def test_a_failed_connection_says_why_and_can_be_retried(user, tmp_path):
    user.window.connect.replay.path.setText(str(tmp_path / "<b>none.edf"))
    user.connect_to("Replay")
    assert "<b>none.edf does not exist" in user.message
    user.connect_to("Simulator")
    assert (user.window.step, user.message) == (Step.CHECK, "")


def test_the_plots_pause_rescale_and_refilter(user):
    screen = user.window.check

    def trace():
        return screen.traces.curves[7].getData()[1] + 7

    user.freeze()
    user.connect_to("Simulator")
    user.hurry_until(lambda: user.session.connection.stream.n_samples > 500)
    user.wait_for(lambda: len(screen.traces.curves) and trace().size > 300)
    user.click(screen.pause_button)
    user.choose(screen.scale, "100")
    paused, later = trace(), user.clock() + 1
    user.hurry_until(lambda: user.clock() > later)
    user.qtbot.wait(200)
    np.testing.assert_array_equal(trace(), paused)
    user.choose(screen.scale, "200")
    np.testing.assert_allclose(trace(), paused / 2, atol=1e-9)
    user.choose(screen.band, "8–12")
    assert trace().std() < 0.9 * paused.std() / 2
    user.click(screen.pause_button)
    user.wait_for(lambda: len(trace()) > len(paused))


@pytest.mark.parametrize("how", ["stop", "close"])
def test_a_calibration_ended_early_keeps_what_was_recorded(user, how):
    screen = user.window.calibrate
    user.freeze()
    user.connect_to("Simulator")
    user.go(Step.CALIBRATE)
    user.choose_classic_cues().practice.setChecked(False)
    user.click(screen.start_button)
    runner, protocol = screen.calibration.runner, screen.calibration.protocol
    screen = screen.running
    user.hurry_until(lambda: runner.trial_index == 1 and screen.stage.moment.is_cue)
    assert screen.position.text().startswith("Trial 2 of 45")
    a_moment_later = user.clock() + 0.4
    user.hurry_until(lambda: user.clock() >= a_moment_later)
    user.click(screen.pause_button)
    assert screen.stage.moment is None
    user.stop_calibration() if how == "stop" else user.window.close_now()

    (stored,) = user.session.player.recordings()
    first, second = read_recording(stored.path).events
    assert (first.label, second.label) == (protocol.trials[0].label, INTERRUPTED)
    assert stored.trials == {first.label: 1}


def test_a_calibration_with_no_trial_is_kept_but_not_offered_for_training(user):
    user.connect_to("Simulator")
    user.go(Step.CALIBRATE)
    user.click(user.window.calibrate.start_button)
    user.stop_calibration()
    user.go(Step.TRAIN)
    assert (len(user.session.player.recordings()), user.window.train.recordings.count()) == (1, 0)
    assert not user.window.train.train_button.isEnabled()


def test_cancel_ends_the_training_process_and_leaves_no_model(user):
    user.connect_to("Simulator")
    user.go(Step.CALIBRATE)
    user.click(user.window.calibrate.fast_button)
    user.wait_for(lambda: "saved" in user.message)
    user.go(Step.TRAIN)
    user.click(user.window.train.train_button)
    user.wait_for(lambda: "Starting" not in user.window.train.busy.doing.text())
    user.click(user.window.train.busy.cancel_button)
    assert multiprocessing.active_children() == []
    assert user.session.player.models() == []
    assert user.window.train.train_button.isEnabled()


def test_training_problems_and_crashes_reach_the_window(user, calibration):
    user.session.player.import_recording(calibration, {"left": "rest", "right": "rest"})
    user.go(Step.TRAIN)
    user.window.train.recordings.item(0).setCheckState(Qt.CheckState.Checked)
    user.train()
    assert "only one class" in user.message
    user.click(user.window.train.train_button)
    user.window.train.training.process.kill()
    user.wait_for(lambda: "stopped unexpectedly" in user.message)


def test_players_keep_their_own_recordings_and_models_across_restarts(
    user, calibration, model_path
):
    user.click(user.window.sidebar.picker.new_button)
    dialog = user.dialog(QInputDialog)
    dialog.setTextValue("<b>Zoë</b>")
    dialog.accept()
    user.session.player.import_recording(calibration, {})
    shutil.copy(model_path, user.session.player.new_model_path())
    user.window.close_now()

    user.open()
    user.go(Step.TRAIN)
    screen = user.window.train
    assert user.window.sidebar.picker.players.currentText() == "<b>Zoë</b>"
    assert (screen.recordings.count(), screen.models.count()) == (1, 1)
    user.choose(user.window.sidebar.picker.players, "Player 1")
    assert (screen.recordings.count(), screen.models.count()) == (0, 0)


def test_a_model_whose_channels_the_headset_lacks_does_not_start(user, model_path):
    user.go(Step.CONNECT)
    user.choose(user.window.connect.headset.product, "BrainFlow test")
    user.connect_to("Headset")
    user.window.play.preset(model_path, PlayOptions())
    user.go(Step.PLAY)
    user.click(user.window.play.toolbar.start_button)
    user.wait_for(lambda: "lacks CP3" in user.message)
    assert (user.window.play.match, user.window.sidebar.isVisible()) == (None, True)


def test_every_movement_has_an_arrow():
    assert intents_by_key("catch", ("rest", "move")) == {"→": "move"}
    five = ("rest", "left", "right", "hands", "feet")
    assert intents_by_key("catch", five) == {"←": "left", "→": "right", "↑": "hands", "↓": "feet"}


def test_the_vote_changes_in_the_pause_menu_and_the_keys_go_back_to_the_game(user, play_screen):
    match, votes = user.start_game(), play_screen.controls.votes
    arena = user.pause_game()
    user.qtbot.mouseClick(votes, Qt.MouseButton.LeftButton, pos=QPoint(votes.width() - 9, 8))
    assert match.pilot.rule.setting == 2
    user.click(arena.menu.resume_button)
    assert user.window.focusWidget() is play_screen.view
