"""Each task, from the first click to the ball, in the real window."""

import numpy as np
import pytest
from PyQt6.QtCore import Qt

from acquisition.files.reading import read_recording
from app.library.history import read_history
from app.shell.session import Step
from app.shell.train.import_dialog import ImportDialog
from app.shell.widgets.frames import pixel_size
from calibration.running import Show


def follow_the_cues(user, screen):
    user.choose_classic_cues().trials.setValue(6)
    user.click(screen.start_button)
    user.hurry_until(lambda: screen.calibration is None, step=0.5)
    assert "18 trials" in user.message


def fast_forward(user, screen):
    user.click(screen.fast_button)
    user.wait_for(lambda: "saved" in user.message)


def connect_and_choose(user, skill, goal):
    user.freeze()
    user.window.connect.simulator.skill.setValue(skill)
    user.connect_to("Simulator")
    user.go(Step.CALIBRATE)
    user.choose(user.window.calibrate.form.task, goal)
    return user.window.calibrate


def train_and_go_on(user):
    user.train()
    verdict = user.window.train.model_view.scorecard.headline.text()
    user.click(user.window.train.next_button)
    assert user.window.step is Step.PLAY
    return verdict


def on_autopilot(user, rounds, step=0.25):
    user.window.resize(user.window.minimumSizeHint())  # drawing is most of what a game costs
    user.window.play.controls.autopilot.setChecked(True)
    game = user.start_game().game
    user.hurry_until(lambda: game.rounds >= rounds, step)
    return game


def test_all_five_steps_and_the_ball_follows_the_simulated_intent(user):
    window = user.window
    user.freeze()
    window.connect.simulator.skill.setValue(90)
    user.connect_to("Simulator")
    assert window.step is Step.CHECK
    user.hurry_until(lambda: user.session.connection.stream.n_samples >= 1250)
    user.wait_for(lambda: window.check.spectrum.curve.getData()[0].size)
    assert len(window.check.traces.curves) == 17
    assert np.ptp(window.check.traces.curves[7].getData()[1]) > 0
    user.click(window.check.next_button)
    follow_the_cues(user, window.calibrate)
    user.click(window.calibrate.outcome.buttons["Choose a method"])
    assert train_and_go_on(user) == "Usable: good control (simulated)"

    screen, game = window.play, user.start_game().game
    # What is held from the first moment would be taken for the signal's usual level.
    user.hurry_until(lambda: game.progress > 0.8)
    for key, pad in ((Qt.Key.Key_Left, "left"), (Qt.Key.Key_Right, "right")):
        user.qtbot.keyPress(screen.view, key)
        next_round = game.rounds + 1
        user.hurry_until(lambda: game.rounds >= next_round and game.progress > 0.8)  # noqa: B023
        assert game.pad == pad
        user.qtbot.keyRelease(screen.view, key)
    assert screen.view.frame.width == pixel_size(screen.view)[0]
    user.end_game()

    game = on_autopilot(user, 18)
    user.hurry_until(lambda: screen.match is None)  # three levels end the game
    assert game.points >= 15
    assert screen.results.headline.text() == f"{game.points} of 18 points (simulated)"
    assert "beyond luck" in screen.results.facts.text()
    assert read_history(user.session.player.history_path)[-1].points == game.points

    assert not screen.results.improve_button.isVisible()  # Catch leads the eyes
    game = user.start_game("orbit").game
    user.hurry_until(lambda: game.rounds >= 6)
    user.end_game()
    user.click(screen.results.improve_button)
    user.wait_for(lambda: window.train.training is None)
    improved = window.train.models.chosen
    assert (improved.title, len(improved.info.recordings)) == ("Model 2", 2)
    assert sum(improved.info.scores.trials) == 18 + 6
    assert not window.train.improve_button.isVisible()


def test_with_skill_zero_the_verdict_is_not_usable_and_the_ball_is_at_chance(user):
    fast_forward(user, connect_and_choose(user, 0, "Steer"))
    user.go(Step.TRAIN)
    assert train_and_go_on(user).startswith("Not usable")
    assert "is not usable" in user.window.play.lead.text()
    assert on_autopilot(user, 18, step=0.5).points <= 13  # luck passes 13 once in 7,000 games


@pytest.mark.needs_torch
def test_from_self_paced_calibration_through_gmmn_to_launch(user, job_constants):
    # Generators are trained to their end in test_augmenters.py and test_day_two.py.
    job_constants["classifiers.neural.gmmn._MOST_ITERATIONS"] = 100
    window, screen = user.window, connect_and_choose(user, 100, "Switch")
    screen.form.goal.classic.setChecked(True)
    screen.form.goal.minutes.setValue(3)
    user.click(screen.start_button)
    user.hurry_until(lambda: screen.calibration.runner.marker.began is not None)
    assert not screen.running.emg.isVisible()
    user.click(screen.running.pause_button)
    user.wait_for(screen.running.emg.isVisible)
    envelope, threshold = (
        item.getData()[1][-1] for item in screen.running.emg.listDataItems()[::-1]
    )
    assert envelope > threshold
    user.click(screen.running.pause_button)
    user.hurry_until(lambda: screen.calibration is None, step=0.5)

    timeline = screen.review.timeline
    count = timeline.movements.count()
    at = timeline.strip._area(timeline.movements.values[2]).center().toPoint()
    user.qtbot.mouseClick(timeline.strip, Qt.MouseButton.LeftButton, pos=at)
    assert timeline.feedback.text().startswith(f"{count - 1} movements")
    user.click(screen.next_button)

    user.unfold(form := window.train.form)
    user.choose(form.method, "lda")
    user.choose(form.augment, "gmmn")
    assert "seven bands" in form.summary.text()
    user.click(window.train.train_button)
    user.wait_for(lambda: window.train.busy.losses.listDataItems())
    user.wait_for(lambda: window.train.training is None)
    info = window.train.models.chosen.info
    assert (info.task, info.scores.usable, info.scores.trials[1]) == ("switch", True, count - 1)
    assert "EMG" not in info.channels

    user.go(Step.PLAY)
    assert "a minute at rest" in window.play.controls.expected.text()
    assert on_autopilot(user, 8).points >= 6
    window.play.controls.sensitivity.setValue(2)
    assert window.play.match.pilot.rule.setting == 2


@pytest.mark.needs_torch
def test_from_pictures_through_bwgan_gp_to_winning_spot(user):
    window, screen = user.window, connect_and_choose(user, 100, "Spot")
    user.unfold(screen.form)
    goal = screen.form.goal
    for field, value in ((goal.rate, 4), (goal.one_in, 5), (goal.blocks, 2)):
        field.setValue(value)
    user.click(screen.start_button)
    assert "epilepsy" in user.confirm("Show the pictures")
    user.wait_for(lambda: screen.calibration)
    stage, path = screen.running.stage, screen.calibration.path
    user.hurry_until(lambda: stage.moment and stage.moment.show is Show.PICTURE)
    user.qtbot.keyClick(stage, Qt.Key.Key_Escape)
    assert (stage.moment, stage.picture) == (None, None)
    user.qtbot.keyClick(stage, Qt.Key.Key_Space)
    user.hurry_until(lambda: screen.calibration is None)
    user.wait_for(lambda: screen.review.path)
    assert "of 200 pictures" in screen.review.responses.feedback.text()
    assert len(screen.review.responses.plot.listDataItems()) == 2
    assert len(read_recording(path).events) == 200
    user.click(screen.next_button)

    user.unfold(form := window.train.form)
    user.choose(form.augment, "bwgan-gp")
    form.channels.setText("Cz Pz CPz O1")
    user.click(window.train.train_button)
    user.wait_for(lambda: len(window.train.busy.losses.listDataItems()) == 4)
    user.wait_for(lambda: window.train.training is None, seconds=400)
    view = window.train.model_view
    assert view.scorecard.headline.text().startswith("Usable")
    assert (view.isTabVisible(2), len(view.generated.projection.listDataItems())) == (True, 3)

    user.go(Step.PLAY)
    assert on_autopilot(user, 4).points >= 3


def test_with_skill_zero_spot_does_no_better_than_chance(user):
    screen = connect_and_choose(user, 0, "Spot")
    screen.form.goal.rate.setValue(8)
    screen.form.goal.blocks.setValue(4)
    fast_forward(user, screen)
    user.go(Step.TRAIN)
    assert train_and_go_on(user).startswith("Not usable")
    assert on_autopilot(user, 3, step=0.125).points <= 1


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
    assert window.train.model_view.scorecard.headline.text().startswith("Usable")

    window.connect.replay.path.setText(str(folder / "S001R11.edf"))
    user.connect_to("Replay")
    user.wait_for(lambda: window.check.traces.marks)
    assert window.check.traces.marks[0][1].toPlainText() == "T0"
    user.go(Step.PLAY)
    window.play.choose("orbit")
    user.freeze()
    user.start_game()
    user.hurry_until(lambda: window.play.match is None, step=0.5)
    result = window.play.last_result
    assert result.decisions > 1200
    assert result.rounds >= 27
    assert result.points > result.chance_points + 3
    assert read_history(user.session.player.history_path) == []  # they were not this player's
