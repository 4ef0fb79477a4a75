"""Remake the manual's pictures from the real window: `xvfb-run python docs/screenshots.py`."""

import tempfile
import time
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path
from typing import Any

from PyQt6.QtWidgets import QApplication, QMessageBox

from acquisition.clocks import ManualClock
from acquisition.files.reading import read_recording
from acquisition.labels import REST
from acquisition.recording import GAP, Event
from acquisition.sources.simulator import SimulatorSource
from app.flows.visitors.rehearsal import rehearse
from app.flows.visitors.turn import HouseRules
from app.library.leaderboard import Leaderboard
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

    def try_it(self) -> None:
        self.window.home.main_button.click()
        wait_for(lambda: self.window.session.game_now)
        screen = self.window.play
        screen.controls.autopilot.setChecked(True)
        screen.arena.signal_button.click()
        wait_for(lambda: screen.match and screen.match.game.rounds >= 2)
        screen.escape()
        wait(0.5)
        self.save("pause")
        screen.arena.signal_button.click()
        screen.arena.menu.resume_button.click()
        wait_for(lambda: screen.match is None)

    def hands_free(self) -> None:
        screen = self.window.play
        screen.toolbar.hands_free.click()
        screen.start_next_course()
        wait_for(lambda: screen.match)
        assert screen.match and screen.match.hands_free  # noqa: PT018
        menu = screen.match.hands_free.menu
        wait_for(lambda: menu and menu.confirming and menu.time_left < 0.4)
        self.save("hands-free")
        screen.open_gallery()
        screen.toolbar.hands_free.click()

    def visitors(self) -> None:
        """The board's other scores are made by simulated visitors of lesser skill."""
        session = self.window.session
        for seed, skill in enumerate((0.0, 0.1, 0.2, 0.4)):
            clock = ManualClock()
            [visit] = rehearse(SimulatorSource(skill, seed, clock), clock, HouseRules(), 1, seed)
            board = Leaderboard(session.library, simulated=True)
            board.add(visit.nickname, visit.score or 0, visit.way, visit.beat_luck)
        self.window.host_visitors(SimulatorSource(seed=1), HouseRules(has_second_screen=True))
        wait_for(lambda: self.window.booth)
        booth = self.window.booth
        assert booth and booth.audience  # noqa: PT018
        wait(12)
        self.save("visitors")
        booth.next_visitor()
        wait_for(
            lambda: (game := session.game_now) and game.game.rounds > 2 and game.game.intent != REST
        )
        wait(5)
        booth.audience.grab().save(str(PICTURES / "onlookers.png"))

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
        screen.running.signal_button.click()
        wait_for(lambda: road.rounds >= 9 and road.intent == "left" and (road.ring or 0) > 0.7)
        self.save("calibrate")
        screen.running.signal_button.click()
        screen.finish()

    def calibrate_calm(self) -> None:
        self.begin(CALM)
        wait_for(lambda: self.window.calibrate.outcome.buttons)
        wait(0.5)
        self.save("calm")

    def consent(self) -> None:
        for warning in filter(QMessageBox.isVisible, self.window.findChildren(QMessageBox)):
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
        screen.open_gallery()


def is_nearly_sure(game: Game) -> bool:
    return isinstance(game, Spot) and bool(game.flash) and max(game.sureness.values()) > 0.5


def photograph(window: Window) -> None:
    tour = Tour(window)
    wait(0.5)
    tour.save("home")
    tour.try_it()
    tour.hands_free()
    window.show_step(Step.TRAIN)
    wait(1)
    tour.save("train")
    tour.import_dialog()
    window.show_step(Step.CHECK)
    wait(6)
    tour.save("check")
    window.show_step(Step.PLAY)
    wait(1)
    tour.save("gallery")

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
    tour.visitors()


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
