"""The ways of calibrating that the journeys pass by."""

from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
from PyQt6.QtCore import Qt
from PyQt6.QtGui import QColor, QImage

from acquisition.errors import MuballError
from acquisition.files.reading import read_recording
from acquisition.labels import LOOK
from acquisition.recording import Recording
from acquisition.simulation.player import LAYOUT, SimulatedPlayer
from acquisition.sources.simulator import SimulatorSource
from acquisition.sources.source import Source
from app.shell.calibrate.views.pictures import load_pictures
from app.shell.session import Step
from calibration.fast_forward import simulate_calibration
from calibration.looks import is_beyond_doubt
from calibration.running import Show
from calibration.self_paced.protocol import Marking, SelfPaced
from classifiers.model_file import load_model, save_model
from classifiers.training.options import TrainingOptions
from classifiers.training.trainer import train
from classifiers.training.trials import Run


class Headset(Source):
    """The simulated signal, with nobody in muball to obey the cues or give the counts."""

    name = "Headset"

    def __init__(self, clock):
        self._inner = SimulatorSource(seed=0, clock=clock)

    def open(self):
        return self._inner.open()

    def read(self):
        return self._inner.read()


def calibrate_with_a_headset(user, goal):
    user.session.connect_to(lambda: Headset(user.clock), lambda: None)
    user.wait_for(lambda: user.session.connection)
    user.go(Step.CALIBRATE)
    user.choose(user.window.calibrate.form.task, goal)
    return user.window.calibrate


def test_the_m_key_marks_a_movement(user):
    screen = calibrate_with_a_headset(user, "Switch")
    user.freeze()
    user.choose(screen.form.goal.marking, "Holding")
    user.unfold(screen.form)
    screen.form.goal.classic.click()
    user.click(screen.start_button)
    assert screen.calibration.protocol == SelfPaced(360, Marking.HELD_KEY)
    assert (screen.running.stage.feedback, screen.calibration.early_stop) == (None, None)
    began, path = user.clock(), screen.calibration.path
    for seconds, press in ((8, user.qtbot.keyPress), (14, user.qtbot.keyRelease)):
        user.hurry_until(lambda: user.clock() > began + seconds)  # noqa: B023
        press(user.window.focusWidget(), Qt.Key.Key_M)
    user.stop_calibration()
    movement = read_recording(path).events[1]
    assert (movement.label, movement.length / 250) == ("move", pytest.approx(6, abs=0.3))
    assert screen.review.timeline.movements.count() == 1


def test_a_count_is_typed_and_checked(user):
    screen = calibrate_with_a_headset(user, "Spot")
    user.click(screen.start_button)
    user.confirm("Show the pictures")
    user.wait_for(lambda: screen.calibration)
    stage = screen.running.stage
    user.hurry_until(lambda: stage.moment and stage.moment.show is Show.QUESTION, step=0.5)
    user.window.activateWindow()
    user.wait_for(screen.running.count.hasFocus)
    user.qtbot.keyClicks(screen.running.count, "3")
    user.qtbot.keyClick(screen.running.count, Qt.Key.Key_Return)
    user.wait_for(lambda: stage.moment.text == "Right: 3.")


def test_nothing_flashes_unless_the_warning_is_accepted(user):
    screen = calibrate_with_a_headset(user, "Spot")
    user.click(screen.start_button)
    user.confirm("Cancel")
    user.session.background.wait()
    user.wait_seconds(0.1)
    assert (screen.calibration, user.session.player.recordings()) == (None, [])


def test_own_pictures_are_fitted_and_made_equally_bright(qapp, tmp_path):
    for folder, shade in (("dark", 40), ("light", 220)):
        (tmp_path / folder).mkdir()
        (tmp_path / folder / "notes.txt").write_text("no picture")
        for name, size in (("wide.png", (900, 100)), ("tall.jpg", (33, 70))):
            (image := QImage(*size, QImage.Format.Format_RGB32)).fill(QColor(shade, shade, shade))
            image.save(str(tmp_path / folder / name))
    loaded = load_pictures([tmp_path / "dark", tmp_path / "light"])
    images = [*loaded["target"], *loaded["nontarget"]]
    assert [(image.width(), image.height()) for image in images] == [(480, 360)] * 4
    assert np.ptp([image.pixelColor(9, 9).red() for image in images]) <= 1
    with pytest.raises(MuballError, match="fewer than 2 pictures"):
        load_pictures([tmp_path, tmp_path / "light"])


def test_a_black_shape_on_a_transparent_ground_stays_visible(qapp, tmp_path):
    (icon := QImage(4, 3, QImage.Format.Format_ARGB32)).fill(QColor(0, 0, 0, 0))
    icon.setPixelColor(1, 1, QColor("black"))
    for name in "ab":
        icon.save(str(tmp_path / f"{name}.png"))
    shown = load_pictures([tmp_path, tmp_path])["target"][0]
    assert shown.pixelColor(470, 9).red() - shown.pixelColor(180, 180).red() > 60


def test_a_clear_score_ends_a_calibration_early_and_the_look_is_noted(user):
    user.freeze()
    user.window.connect.simulator.skill.setValue(100)
    user.connect_to("Simulator")
    user.go(Step.CALIBRATE)
    screen = user.window.calibrate
    goal = user.choose_classic_cues()
    goal.stop_early.setChecked(True)
    goal.practice.setChecked(False)
    user.click(screen.start_button)
    calibration = screen.calibration
    user.hurry_until(lambda: calibration.runner.labelled_trials == 18, step=0.5)
    user.wait_for(lambda: screen.calibration is None)
    assert "clear after 18 trials" in user.message
    assert [event.label for event in read_recording(calibration.path).events].count(LOOK) == 1


def test_a_look_needs_far_more_than_the_usual_significance(trained):
    scores = trained().info.scores
    assert is_beyond_doubt(scores, earlier_looks=0)
    assert not is_beyond_doubt(replace(scores, p_value=0.01), earlier_looks=0)
    assert not is_beyond_doubt(replace(scores, interval=(0.4, 0.6)), earlier_looks=0)
    # A switch must beat one that never fires, however badly random firing does.
    assert not is_beyond_doubt(replace(scores, chance=-0.3, interval=(0.2, 0.9)))


def rest_and_wait(user, button):
    user.click(button)
    assert user.window.step is Step.CALIBRATE
    user.hurry_until(lambda: user.window.step is Step.TRAIN, step=1)
    user.wait_for(lambda: user.window.train.training is None)
    return user.window.train.models.chosen


def test_a_model_that_follows_the_day_shows_its_chain_and_offers_no_recentring(user, trained):
    user.keep(trained())
    user.go(Step.TRAIN)
    screen = user.window.train
    assert (screen.test_button.isVisible(), screen.recentre_button.isVisible()) == (True, False)
    assert " → ".join(trained().info.chain) in screen.model_view.scorecard.chain.text()


def test_a_model_is_recentred_after_half_a_minute_of_rest(user):
    user.keep(load_model(Path(__file__).parents[1] / "stored/v3/calm.muball"))
    user.freeze()
    user.connect_to("Simulator")
    user.go(Step.TRAIN)
    model = rest_and_wait(user, user.window.train.recentre_button)
    assert model.info.recentred_on == user.session.player.recordings()[0].path.name
    assert user.window.train.models.count() == 2


def test_a_model_from_other_people_is_tested_on_the_players_own_recording(
    user, calibration, tmp_path
):
    options = TrainingOptions(task="switch", channels=("C3", "Cz", "C4"))
    rest = Recording("rest", LAYOUT, SimulatedPlayer(seed=4).produce(250 * 30), simulated=True)
    model = train([Run(calibration)], options, newcomer=rest)
    save_model(model, user.session.player.new_model_path())
    user.go(Step.TRAIN)
    screen = user.window.train
    assert screen.model_view.scorecard.headline.text().startswith("Untested on you")
    assert "fires at random" in screen.model_view.scorecard.warnings.text()

    # With the lender's seed it would share their background signal, and be refused as a copy.
    simulate_calibration(SelfPaced(170), tmp_path / "own.vhdr", skill=0.9, seed=2)
    user.session.player.import_recording(read_recording(tmp_path / "own.vhdr"), {})
    user.session.changed.emit()
    user.click(screen.test_button)
    user.wait_for(lambda: screen.training is None)
    assert screen.model_view.scorecard.headline.text().startswith("Usable")
