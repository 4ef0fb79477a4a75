"""Setting keys up by pressing them."""

import json
import time
from dataclasses import replace

import pytest
from PyQt6.QtCore import Qt
from PyQt6.QtWidgets import QComboBox, QPushButton, QWidget

from app.library.keys import keys_path, recall_keys
from app.library.library import Library
from app.shell.play.keys_dialog import KeysDialog
from app.shell.session import Session

Key = Qt.Key


class Desk:
    def __init__(self, qtbot):
        self.qtbot, self.started, self.parent = qtbot, [], QWidget()
        self.session = Session(Library(), time.monotonic, 1)
        qtbot.addWidget(self.parent)

    def open(self, info):
        self.dialog = KeysDialog(self.parent, self.session, info, self.started.append)
        self.dialog.open()
        return self.dialog

    def press(self, command, key):
        button = self.dialog.rows[command].key_button
        self.qtbot.mouseClick(button, Qt.MouseButton.LeftButton)
        self.qtbot.keyClick(button, key)


@pytest.fixture
def desk(qtbot):
    desk = Desk(qtbot)
    yield desk
    desk.session.close()


def test_keys_are_captured_saved_and_pressed_only_when_asked(desk, trained):
    dialog = desk.open(trained().info)
    assert not dialog.start_button.isEnabled()
    for key, text in [
        (Key.Key_Escape, "tap:esc"),
        (Key.Key_Tab, "tap:tab"),
        (Key.Key_Space, "tap:space"),
        (Key.Key_PageDown, "tap:page_down"),
        (Key.Key_Control, "ctrl"),
        (Key.Key_Return, "tap:enter"),
        (Key.Key_Semicolon, "tap:enter"),
    ]:
        desk.press("right", key)
        assert (dialog.keys, dialog.isVisible()) == ({"right": text}, True)
    assert "';' is no key" in dialog.note.text()
    desk.press("rest", Key.Key_A)
    dialog.rows["rest"].clear_button.click()
    desk.press("left", Key.Key_Left)
    assert dialog.keys["left"] == "left"
    desk.qtbot.keyClick(dialog.rows["left"].how, Key.Key_Down)
    desk.qtbot.keyClick(dialog.rows["left"].key_button, Key.Key_Escape)
    assert (dialog.isVisible(), desk.started) == (False, [])
    desk.open(trained().info).start_button.click()
    assert desk.started == [{"left": "tap:left", "right": "tap:enter"}]


def test_damaged_entries_are_passed_over_and_other_models_keys_are_kept(desk, trained):
    path = keys_path(desk.session.player)
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(json.dumps({"keys": {"left": 7, "right": "pedal", "rest": "a", "go": "b"}}))
    assert desk.open(trained().info).keys == {"rest": "a"}
    desk.press("left", Key.Key_Up)
    assert recall_keys(desk.session.player).items() >= {("left", "up"), ("go", "b")}


def test_five_lights_fit_a_small_screen_and_every_control_has_a_name(desk, trained):
    lights = ("rest", "8.571Hz", "13Hz", "17Hz", "19Hz", "21Hz")
    dialog = desk.open(replace(trained().info, task="glance", classes=lights))
    assert len(dialog.rows) == 6
    assert dialog.width() <= 960
    assert dialog.height() <= 520
    assert all(each.accessibleName() for each in dialog.findChildren((QPushButton, QComboBox)))
