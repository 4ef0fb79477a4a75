"""The gems and the early end of the calibrations for Switch and Spot, in the real window."""

import pytest
from PyQt6.QtCore import Qt

from acquisition.files.reading import read_recording
from acquisition.labels import LOOK
from app.flows import early_stop
from app.shell.session import Step
from calibration.rsvp import protocol as rsvp
from calibration.running import CHECKING, Show
from calibration.self_paced import protocol as self_paced


@pytest.fixture
def looks(monkeypatch):
    """The looks that were begun. Each trains until the test gives it a `result`."""
    begun = []

    class HeldJob:
        def __init__(self, work):
            self.task, self.result = work.options.task, None
            begun.append(self)

        def poll(self):
            return self.result

        def close(self):
            pass

    monkeypatch.setattr(early_stop, "Job", HeldJob)
    return begun


def choose(user, goal):
    user.freeze()
    user.connect_to("Simulator")
    user.go(Step.CALIBRATE)
    user.choose(user.window.calibrate.form.task, goal)
    return user.window.calibrate


def wait(user, seconds):
    end = user.clock() + seconds
    user.hurry_until(lambda: user.clock() >= end, step=1)


def until_it_shows(user, show):
    stage = user.window.calibrate.running.stage
    user.hurry_until(lambda: stage.moment and stage.moment.show is show, step=1)


def test_a_switch_shows_nothing_of_a_movement_until_the_break(
    user, looks, switch_model, monkeypatch
):
    monkeypatch.setattr(self_paced, "_LOOK_AFTER_MOVEMENTS", (1,))
    screen = choose(user, "Switch")
    user.choose(screen.form.goal.marking, "Holding")
    user.click(screen.start_button)
    stage, path = screen.running.stage, screen.calibration.path
    until_it_shows(user, Show.FREE)
    wait(user, 4)
    at_rest = screen.grab().toImage()
    for press in (user.qtbot.keyPress, user.qtbot.keyRelease):
        press(stage, Qt.Key.Key_M)
        wait(user, 6)
        screen.running._draw(screen.calibration)
        assert screen.grab().toImage() == at_rest
    assert (screen.calibration.runner.labelled_trials, looks) == (1, [])

    until_it_shows(user, Show.PAUSE)
    wait(user, 2)
    assert (stage.feedback.tally.summary, stage.feedback.reached) == ("1 of 15 gems", 1)
    assert [look.task for look in looks] == ["switch"]
    looks[0].result = switch_model.info
    user.wait_for(lambda: screen.calibration is None, seconds=20)
    assert "clear after 1 movement, so" in user.message
    assert "another calibration" not in screen.review.timeline.feedback.text()
    assert [event.label for event in read_recording(path).events].count(LOOK) == 1


@pytest.fixture
def spot_at_its_look(user, looks, monkeypatch):
    monkeypatch.setattr(rsvp, "BLOCK_PICTURES", 10)
    monkeypatch.setattr(rsvp, "_LOOK_AFTER_BLOCKS", (1, 2))
    screen = choose(user, "Spot")
    screen.form.goal.practice.setChecked(False)
    user.click(screen.start_button)
    user.confirm("Show the pictures")
    user.wait_for(lambda: screen.calibration)
    until_it_shows(user, Show.QUESTION)
    assert looks == []
    screen.running.count.setValue(screen.calibration.runner.shown_targets)
    user.click(screen.running.answer_button)
    wait(user, 8)
    assert screen.running.stage.moment.text == CHECKING
    return screen


def test_pictures_wait_for_a_look_and_end_between_blocks(user, spot_at_its_look, looks, spot_model):
    assert "1 of 1 counts right" in spot_at_its_look.running.stage.feedback.tally.summary
    assert [look.task for look in looks] == ["spot"]
    looks[0].result = spot_model.info
    user.wait_for(lambda: spot_at_its_look.calibration is None, seconds=20)
    assert "clear after 10 pictures" in user.message


def test_a_look_that_takes_too_long_is_given_up_at_no_cost(user, spot_at_its_look, looks):
    calibration = spot_at_its_look.calibration
    user.hurry_until(lambda: calibration.runner.labelled_trials > 20, step=1)
    user.stop_calibration()
    assert len(looks) == 1
    assert LOOK not in [event.label for event in read_recording(calibration.path).events]
