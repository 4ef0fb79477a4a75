import math
import sys
import threading
import time
from itertools import filterfalse

import pytest
from PyQt6 import sip
from PyQt6.QtCore import QEvent, Qt
from PyQt6.QtWidgets import QApplication, QFileDialog, QLineEdit, QMessageBox, QPushButton

from app.flows import jobs
from app.flows.coaching.calibration import CoachedCalibration
from app.flows.play.pilots import BrainPilot
from app.flows.ways import may_show, stimulus_of
from app.library.library import Library
from app.shell.session import Step
from app.shell.window import Window
from classifiers.model_file import save_model
from game.catalogue import games_for
from tests.app.warm_jobs import WarmProcesses


class Dial:
    """A clock that runs by itself, or only when it is turned."""

    def __init__(self):
        self._line = (time.perf_counter(), 0.0, 1.0)
        self.game_waits_at = None

    def __call__(self):
        waits_at = self.game_waits_at
        if waits_at is not None and threading.current_thread().name == "muball-game":
            return waits_at
        since, reading, speed = self._line
        return reading + speed * (time.perf_counter() - since)

    def turn(self, seconds, then_runs=False):
        self._line = (time.perf_counter(), self() + seconds, float(then_runs))

    def stop_on_the_second(self):
        self._line = (time.perf_counter(), float(math.ceil(self())), 0.0)


class User:
    """Works the real window with the mouse and the keyboard."""

    def __init__(self, qtbot):
        self.qtbot, self.clock = qtbot, Dial()
        self.windows = []  # or the collector would tear a closed one's plots apart
        self.open()

    def open(self):
        self.window = Window(Library(), self.clock, seed=1)
        self.windows.append(self.window)
        self.session = self.window.session
        self.window.show()
        self.window.activateWindow()

    def click(self, button):
        assert button.isVisible()
        assert button.isEnabled()
        self.qtbot.mouseClick(button, Qt.MouseButton.LeftButton)

    def go(self, step):
        if self.window.sidebar.isVisible():
            self.click(self.window.sidebar.steps[step])
        else:
            self.window.activateWindow()  # as closing a dialog does on a real display
            self.wait_for(self.window.isActiveWindow)
            self.qtbot.keyClick(self.window, str(step + 1), Qt.KeyboardModifier.ControlModifier)
        if step == Step.CONNECT:
            headset = self.window.connect.headset
            self.wait_for(lambda: headset.product.count() or not headset.isVisible())

    def press(self, key):
        self.qtbot.keyClick(self.window.focusWidget() or self.window, key)

    def choose(self, box, text):
        box.setCurrentIndex(box.findText(text, Qt.MatchFlag.MatchStartsWith))
        assert box.currentIndex() >= 0
        box.activated.emit(box.currentIndex())

    def wait_for(self, condition, seconds=300):
        # qtbot's own waiting holds the interpreter lock, and starves the threads under test.
        began = time.monotonic()
        while not condition():
            waited = time.monotonic() - began
            assert waited < seconds, self.message
            QApplication.processEvents()
            QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
            # A job takes seconds, and needs the core more than this loop does.
            time.sleep(0.02 if self.session.jobs and waited > 0.1 else 0.001)

    def wait_seconds(self, seconds):
        end = self.clock() + seconds
        self.wait_for(lambda: self.clock() >= end)

    def freeze(self):
        """Before connecting, this makes every sample, cue and score the same in every run."""
        self.clock.stop_on_the_second()

    def hurry_until(self, condition, step=0.25):
        """Move time on in steps, each once everything has caught up with the last.

        That outruns real time, and a busy computer cannot change what happens.
        """
        with pytest.MonkeyPatch.context() as patch:
            patch.setattr("game.loop._FRAME_S", 0.2)  # each step asks for its own frame
            self._hurry_until(condition, step)

    def _hurry_until(self, condition, step):
        deadline = self.clock() + 1000
        self._settle()
        while not condition():
            assert self.clock() < deadline, self.message
            streams = {self.session.connection.stream, *(b.connection.stream for b in self._brains)}
            if getattr(self.session.connection.source, "is_silent", False):
                streams = set()
            due = {each: each.n_samples + step * each.layout.rate / 2 for each in streams}
            # The signal and its decisions come first, and then the game that hears them.
            self.clock.game_waits_at = self.clock()
            self.clock.turn(step)
            for stream, sample in due.items():
                self._wait_for_sample(stream, sample)
            self.wait_for(self._is_decoded)
            self.clock.game_waits_at = None
            if match := self._match:
                match.loop.hurry()
            self.wait_for(self._is_played)
            self._settle()

    def _settle(self):
        time.sleep(0.003)  # for the window's timers to fall due
        QApplication.processEvents()

    def _wait_for_sample(self, stream, due):
        self.wait_for(lambda: stream.ended or stream.n_samples >= due)

    @property
    def _match(self):
        match = (
            self.session.game_now if self.window.booth or self.window.step is Step.PLAY else None
        )
        return None if match is None or match.over else match

    @property
    def _brains(self):
        pilots = (match.pilot, match.rival) if (match := self._match) else ()
        return [pilot for pilot in pilots if isinstance(pilot, BrainPilot)]

    def _is_decoded(self):
        calibration = self.window.calibrate.calibration if self.session.recording_now else None
        if isinstance(calibration, CoachedCalibration) and not calibration.over:
            return calibration.coach.has_caught_up
        return all(b.thread.decoded_to == b.connection.stream.n_samples for b in self._brains)

    def _is_played(self):
        return (match := self._match) is None or match.loop.stepped_to > self.clock() - 0.01

    def connect_to(self, tab):
        screen = self.window.connect
        screen.tabs.setCurrentIndex([screen.tabs.tabText(at) for at in range(9)].index(tab))
        self.go(Step.CONNECT)
        self.click(screen.connect_button)
        self.wait_for(lambda: self.message or self.window.step == 1)

    def plug_in(self, kind, skill=0.9):
        """Connect a simulator of that class, on a clock that is turned by hand."""
        self.freeze()
        source = kind(skill, 1, self.clock)
        self.session.connect_to(lambda: source, lambda: None)
        self.wait_for(lambda: self.session.connection)
        return source

    def choose_classic_cues(self):
        """Returns the steering goal, whose settings then apply."""
        self.window.calibrate.choose("steer")
        goal = self.window.calibrate.form.goal
        self.choose(goal.kind, "Classic")
        return goal

    def dialog(self, kind):
        def shown():
            return [child for child in self.window.findChildren(kind) if child.isVisible()]

        self.wait_for(shown)
        return shown()[0]

    def pick_files(self, *paths):
        dialog = self.dialog(QFileDialog)
        dialog.setDirectory(str(paths[0].parent))
        names = " ".join(f'"{path.name}"' for path in paths) if paths[1:] else paths[0].name
        dialog.findChild(QLineEdit, "fileNameEdit").setText(names)
        dialog.accept()

    def confirm(self, action):
        question = self.dialog(QMessageBox)
        self.click(next(button for button in question.buttons() if button.text() == action))
        return question.text()

    def unfold(self, form):
        self.click(next(b for b in form.findChildren(QPushButton) if b.text().startswith("▸")))

    def keep(self, model):
        save_model(model, self.session.player.new_model_path())

    def train(self):
        self.click(self.window.train.train_button)
        self.wait_for(lambda: self.window.train.training is None)

    def start_game(self, game="", course=""):
        """Unless it is named, the chosen drill, or else the first one for the chosen model."""
        screen = self.window.play
        if not screen.toolbar.isVisible():
            self.click(screen.stage.currentWidget().gallery_button)
        task = screen.model.info.task
        if game or screen.selection.course:
            screen.choose(game or games_for(task)[0], course)
        self.click(screen.toolbar.start_button)
        stimulus = stimulus_of(task)
        if not may_show(stimulus, self.session.player):
            assert "epilepsy" in self.confirm(f"Show the {stimulus.name}")
        self.wait_for(lambda: self.window.play.match)
        return self.window.play.match

    def pause_game(self):
        """Returns the game's arena, whose pause menu is then open."""
        arena = self.window.play.arena
        if not arena.menu.isVisible():
            self.click(arena.pause_button)
        return arena

    def end_game(self):
        self.click(self.pause_game().end_button)

    def stop_calibration(self):
        running = self.window.calibrate.running
        if not running.menu.isVisible():
            self.click(running.pause_button)
        self.click(running.stop_button)

    @property
    def message(self):
        banner = self.window.banner
        return banner.message.text() if banner.isVisible() else ""


@pytest.fixture(scope="session")
def plain_dialogs(qapp):
    qapp.setAttribute(Qt.ApplicationAttribute.AA_DontUseNativeDialogs)


@pytest.fixture
def job_constants(monkeypatch, request):
    """Makes jobs start warm, which only Linux does safely. They then use the constants put here."""
    if sys.platform != "linux" or request.node.get_closest_marker("cold_jobs"):
        return {}
    monkeypatch.setattr(jobs, "multiprocessing", processes := WarmProcesses())
    return processes.constants


@pytest.fixture
def user(qtbot, plain_dialogs, home, job_constants):
    user = User(qtbot)
    yield user
    user.window.close_now()
    for window in filterfalse(sip.isdeleted, user.windows):
        window.deleteLater()  # or each change of theme would restyle every test's window
    QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
    assert not (home / "errors.log").exists()


@pytest.fixture
def play_screen(user, trained):
    """Play, with the simulator and its model, on a clock that is turned by hand."""
    user.keep(trained())
    user.freeze()
    user.connect_to("Simulator")
    user.go(Step.PLAY)
    return user.window.play
