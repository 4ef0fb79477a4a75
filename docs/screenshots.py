"""Remake the manual's pictures from the real window: `xvfb-run python docs/screenshots.py`."""

import tempfile
import time
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path
from typing import Any

from PyQt6.QtWidgets import QApplication, QMessageBox

from acquisition.files.reading import read_recording
from acquisition.recording import GAP, Event
from app.library.library import Library
from app.shell.calibrate.views.playing import PlayingFeedback
from app.shell.session import Step
from app.shell.train.import_dialog import ImportDialog
from app.shell.window import Window
from calibration.cued import cued
from calibration.fast_forward import simulate_calibration
from classifiers.tasks import CALM, GLANCE, SPOT, STEER, SWITCH
from game.catalogue import ROLL
from game.rules.rounds import Game
from game.rules.spot import Spot

PICTURES = Path(__file__).parent / "pictures"


def wait_for(condition: Callable[[], object]) -> None:
    while not condition():
        QApplication.processEvents()
        time.sleep(0.004)


def wait(seconds: float) -> None:
    end = time.monotonic() + seconds
    wait_for(lambda: time.monotonic() > end)


class Tour:
    def __init__(self, window: Window) -> None:
        self.window = window

    def save(self, name: str) -> None:
        self.window.grab().save(str(PICTURES / f"{name}.png"))

    def calibrate(self, task: str) -> None:
        self.window.show_step(Step.CALIBRATE)
        screen = self.window.calibrate
        screen.finish()  # puts away what the last calibration left on show
        before = screen.review.path
        screen.choose(task)
        screen.fast_button.click()
        wait_for(lambda: screen.review.path not in (None, before))
        wait(0.5)

    def begin(self, task: str) -> None:
        self.window.show_step(Step.CALIBRATE)
        self.window.calibrate.choose(task)
        self.window.calibrate.start_button.click()

    def calibrate_by_playing(self) -> None:
        screen = self.window.calibrate
        self.begin(STEER)
        feedback = screen.running.stage.feedback
        assert isinstance(feedback, PlayingFeedback)
        road = feedback.road
        wait_for(lambda: road.rounds >= 9 and road.intent == "left" and (road.ring or 0) > 0.7)
        self.save("calibrate")
        screen.finish()

    def calibrate_calm(self) -> None:
        self.begin(CALM)
        wait_for(lambda: self.window.calibrate.outcome.buttons)
        wait(0.5)
        self.save("calm")

    def consent(self) -> None:
        for warning in self.window.findChildren(QMessageBox):
            next(b for b in warning.buttons() if b.text().startswith("Show")).click()

    def glance(self) -> None:
        """Both pictures are stills, so nothing in the manual flickers."""
        self.begin(GLANCE)
        self.consent()
        wait_for(lambda: self.window.calibrate.outcome.buttons)
        wait(0.5)
        self.save("glance")
        self.play("lights", lambda game: game.rounds > 3 and len(game.lit) == 3, ROLL)

    def import_dialog(self) -> None:
        """A file as other programs write them: coded cues, no cue for rest, and a dropout."""
        with tempfile.TemporaryDirectory() as folder:
            simulate_calibration(cued(rounds=10, seed=1), Path(folder, "a.vhdr"), skill=0.9, seed=1)
            recording = read_recording(Path(folder, "a.vhdr"))
        codes = {"left": "S1", "right": "S2"}
        events = tuple(
            replace(e, label=codes[e.label]) for e in recording.events if e.label in codes
        )
        gap = Event(events[1].sample + 600, 0, GAP)
        recording = replace(recording, name="monday.vhdr", events=events, gaps=(gap,), task="")
        dialog = ImportDialog(self.window, [recording], {"S1": "left", "S2": "right"})
        dialog.open()
        wait(0.5)
        dialog.grab().save(str(PICTURES / "import.png"))
        dialog.reject()

    def train(self) -> None:
        self.window.show_step(Step.TRAIN)
        self.window.train.train_button.click()
        wait_for(lambda: self.window.train.training is None)

    def play(self, name: str, is_ready: Callable[[Any], object], game: str = "") -> None:
        self.window.show_step(Step.PLAY)
        screen = self.window.play
        screen.controls.autopilot.setChecked(True)
        screen.choose(game or name)
        screen.start()
        self.consent()
        wait_for(lambda: screen.match and is_ready(screen.match.game))
        self.save(name)
        screen.finish()


def is_nearly_sure(game: Game) -> bool:
    return isinstance(game, Spot) and bool(game.flash) and max(game.sureness.values()) > 0.5


def photograph(window: Window) -> None:
    tour = Tour(window)
    window.try_without_headset()
    wait_for(lambda: window.step is Step.TRAIN and window.train.training is None)
    wait(1)
    tour.save("train")
    tour.import_dialog()
    window.show_step(Step.CHECK)
    wait(6)
    tour.save("check")
    window.show_step(Step.PLAY)
    wait(1)
    tour.save("gallery")
    tour.play(
        "play", lambda g: g.rounds >= 3 and g.wanted != "rest" and 0.55 < g.progress < 0.7, "catch"
    )

    window.show_step(Step.CALIBRATE)
    wait(0.5)
    tour.save("goals")
    tour.calibrate_by_playing()
    tour.calibrate_calm()

    tour.calibrate(SWITCH)
    tour.save("movements")
    tour.train()
    tour.play("launch", lambda game: game.wanted == "move" and game.ball.imag < -0.7)

    tour.calibrate(SPOT)
    tour.train()
    tour.play("spot", is_nearly_sure)
    tour.glance()


def main() -> None:
    _application = QApplication([])
    with tempfile.TemporaryDirectory() as home:
        window = Window(Library(Path(home)), seed=3)
        window.resize(1200, 640)
        window.show()
        photograph(window)
        window.close_now()


if __name__ == "__main__":
    main()
