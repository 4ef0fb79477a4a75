import time

import pytest
from PyQt6.QtCore import Qt
from PyQt6.QtWidgets import QFileDialog, QLineEdit

from app.library.library import Library
from app.shell.theme import apply_theme
from app.shell.window import Window


class Dial:
    """A clock whose speed a test can change."""

    def __init__(self):
        self._line = (time.perf_counter(), 0.0, 1.0)

    def __call__(self):
        since, reading, speed = self._line
        return reading + speed * (time.perf_counter() - since)

    def set_speed(self, speed):
        self._line = (time.perf_counter(), self(), speed)


class User:
    """Works the real window with the mouse and the keyboard."""

    def __init__(self, qtbot):
        self.qtbot, self.clock = qtbot, Dial()
        self.open()

    def open(self):
        self.window = Window(Library(), self.clock, seed=1)
        self.session = self.window.session
        self.window.show()
        self.window.activateWindow()

    def click(self, button):
        assert button.isVisible()
        assert button.isEnabled()
        self.qtbot.mouseClick(button, Qt.MouseButton.LeftButton)

    def go(self, step):
        self.click(self.window.sidebar.steps[step])

    def choose(self, box, text):
        box.setCurrentIndex(box.findText(text, Qt.MatchFlag.MatchStartsWith))
        assert box.currentIndex() >= 0
        box.activated.emit(box.currentIndex())

    def wait_for(self, condition):
        # qtbot's own waiting holds the interpreter lock, and starves the threads under test.
        deadline = time.monotonic() + 90
        while not condition():
            assert time.monotonic() < deadline, self.message
            self.qtbot.wait(1)
            time.sleep(0.001)

    def wait_seconds(self, seconds):
        end = self.clock() + seconds
        self.wait_for(lambda: self.clock() >= end)

    def connect_to(self, tab):
        screen = self.window.connect
        self.go(0)
        screen.tabs.setCurrentIndex([screen.tabs.tabText(at) for at in range(9)].index(tab))
        self.click(screen.connect_button)
        self.wait_for(lambda: self.message or self.window.step == 1)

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

    def train(self):
        self.click(self.window.train.train_button)
        self.wait_for(lambda: self.window.train.training is None)

    def start_game(self):
        self.click(self.window.play.start_button)
        self.wait_for(lambda: self.window.play.match)
        return self.window.play.match

    @property
    def message(self):
        banner = self.window.banner
        return banner.message.text() if banner.isVisible() else ""


@pytest.fixture(scope="session")
def themed(qapp):
    qapp.setAttribute(Qt.ApplicationAttribute.AA_DontUseNativeDialogs)
    apply_theme(qapp)


@pytest.fixture
def user(qtbot, themed, home):
    user = User(qtbot)
    yield user
    user.window.close_now()
    assert not (home / "errors.log").exists()
