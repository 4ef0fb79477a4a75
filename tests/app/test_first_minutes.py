"""A newcomer's shortest ways from Connect to a game, in the real window."""

import multiprocessing

import pytest

from acquisition.files.brainvision import write_recording
from app.library.wallet import Wallet
from app.shell.session import Step
from tests.app.headsets import Headband


def connect(user, skill):
    """Returns the list of the steps visited from now on."""
    visited = []
    user.session.step_requested.connect(visited.append)
    user.window.resize(user.window.minimumSizeHint())  # drawing is most of what these cost
    user.freeze()
    user.window.connect.simulator.skill.setValue(skill)
    user.connect_to("Simulator")
    user.click(user.window.check.next_button)
    user.window.calibrate.choose("steer")
    return visited


def pass_a_second(user):
    end = user.clock() + 1
    user.hurry_until(lambda: user.clock() >= end, step=1)


def rest_until_the_ball_answers(user):
    screen = user.window.calibrate
    user.click(screen.start_button)
    calibration = screen.calibration
    user.hurry_until(lambda: calibration.runner.baseline, step=2)
    pass_a_second(user)  # the last of the rest may not have arrived yet
    user.wait_for(lambda: not calibration.runner.held)
    pass_a_second(user)
    user.wait_for(lambda: calibration.coach.latest)
    return calibration


def play_to_the_end(user):
    screen = user.window.calibrate
    user.hurry_until(lambda: screen.calibration is None, step=1)
    user.wait_for(lambda: screen.outcome.training.job is None)


@pytest.mark.cold_jobs
def test_from_connect_to_a_finished_course_without_visiting_train(user):
    visited, began = connect(user, skill=90), user.clock()
    calibration = rest_until_the_ball_answers(user)
    assert user.clock() - began < 40

    stage, first_model = user.window.calibrate.running.stage, calibration.coach.model
    user.hurry_until(lambda: calibration.runner.labelled_trials == 3, step=1)
    user.hurry_until(lambda: calibration.coach.score.rounds == 1)
    user.wait_for(lambda: calibration.coach.model is not first_model)
    user.hurry_until(lambda: stage.feedback.road.intent == "left", step=0.5)
    user.hurry_until(lambda: not stage.feedback.road.prompt.called, 0.5)
    assert (stage.feedback.road.lane < 0.5, stage.feedback.frame is not None) == (True, True)
    assert "The ball is right" in stage.feedback.panel.detail.text()
    assert "luck 33%" in user.window.calibrate.running.position.text()

    play_to_the_end(user)
    outcome = user.window.calibrate.outcome
    assert outcome.headline == "You are calibrated"
    assert multiprocessing.active_children() == []
    assert Wallet(user.session.player, simulated=True).gems >= 3 * 12
    play = user.window.play
    play.controls.autopilot.setChecked(True)
    user.click(outcome.buttons["Play"])
    user.wait_for(lambda: play.match)
    assert play.model.info.scores.usable
    user.hurry_until(lambda: play.match is None, step=1)
    assert (play.last_result.game, play.last_result.finished) == ("roll", True)
    assert Step.TRAIN not in visited


def test_a_player_with_no_control_is_offered_one_movement_and_then_calm(user):
    connect(user, skill=0)
    screen, calibration = user.window.calibrate, rest_until_the_ball_answers(user)
    user.hurry_until(lambda: calibration.runner.labelled_trials == 12, step=2)
    user.stop_calibration()
    play_to_the_end(user)
    user.click(screen.outcome.buttons["Go on with one movement"])
    assert screen.calibration.coach.model is not None
    user.hurry_until(lambda: screen.calibration.runner.labelled_trials == 2, step=2)
    user.stop_calibration()
    play_to_the_end(user)
    info = user.session.player.models()[0].info
    assert (info.classes, sum(info.scores.trials)) == (("rest", "move"), 14)
    user.click(screen.outcome.buttons["Try Calm"])
    assert (screen.form.goal.task, screen.start_button.isVisible()) == ("calm", True)
    assert len(user.session.player.recordings()) == 2


def test_a_headset_with_no_motor_electrodes_starts_on_calm_and_plays_within_a_minute(user):
    user.freeze()
    user.session.connect_to(lambda: Headband(0.7, 1, user.clock), lambda: None)
    user.wait_for(lambda: user.session.connection)
    user.go(Step.CALIBRATE)
    screen, began = user.window.calibrate, user.clock()
    assert screen.form.goal.task == "calm"
    assert [card.goal.task for card in screen.form.cards.cards if not card.doubt] == [
        "calm",
        "spot",
    ]
    user.click(screen.start_button)
    feedback, chimes = screen.running.stage.feedback, []
    play_chime = feedback.speaker.play
    feedback.speaker.play = lambda wave: chimes.append(len(wave)) or play_chime(wave)
    user.hurry_until(lambda: screen.calibration is None, step=0.25)
    assert user.clock() - began < 63  # each step that the clock is turned by rounds a phase up
    assert chimes == chimes[:2] * 5
    assert chimes[0] != chimes[1]
    user.wait_for(lambda: screen.outcome.buttons)
    assert "alpha rhythm" in screen.outcome.headline
    user.click(screen.outcome.buttons["Play"])
    user.wait_for(lambda: user.session.game_now)
    assert user.session.game_now.pilot.task == "calm"


def test_a_recording_becomes_a_puppet_that_follows_cues(user, calibration, tmp_path):
    write_recording(calibration, tmp_path / "me.vhdr")
    tab = user.window.connect.replay
    tab.path.setText(str(tmp_path / "me.vhdr"))
    tab.puppet.setChecked(True)
    user.freeze()
    user.connect_to("Replay")
    user.go(Step.CALIBRATE)
    user.choose_classic_cues()
    user.click(user.window.calibrate.start_button)
    user.hurry_until(lambda: user.session.connection.source.intent == "left", step=1)
    assert user.window.calibrate.running.stage.moment.label == "left"
