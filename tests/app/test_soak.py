"""Two hundred things that a user might do, in no sensible order."""

import multiprocessing
import os
import random
from collections import Counter
from functools import partial

from PyQt6.QtCore import Qt
from PyQt6.QtWidgets import QComboBox, QDialog, QFileDialog, QInputDialog, QMessageBox, QPushButton

from acquisition.files.reading import read_recording
from app.shell.session import Step

KEYS = (Qt.Key.Key_Escape, Qt.Key.Key_Left, Qt.Key.Key_M, Qt.Key.Key_1)
# Real hardware is never reached for, and the theme is slow to change.
LEFT_ALONE = ("Connect", "Search", "Refresh", "Light theme", "Dark theme")


def answer(dialog, chance):
    if isinstance(dialog, QMessageBox):
        chance.choice(dialog.buttons()).click()
    elif isinstance(dialog, QInputDialog):
        dialog.setTextValue(f"Name {chance.random():.3f}")
        dialog.accept()
    else:
        dialog.reject() if isinstance(dialog, QFileDialog) else dialog.accept()
    return "answer"


def act(user, chance):
    window = user.window
    if dialogs := [each for each in window.findChildren(QDialog) if each.isVisible()]:
        return answer(dialogs[-1], chance)

    def usable(kind):
        return [w for w in window.current.findChildren(kind) if w.isVisible() and w.isEnabled()]

    buttons = [button for button in usable(QPushButton) if button.text() not in LEFT_ALONE]
    boxes, roll = usable(QComboBox) if window.step is not Step.CONNECT else [], chance.random()
    if user.session.connection is None and not user.session.connecting and roll < 0.6:
        if window.isFullScreen():  # which hides the sidebar
            user.qtbot.keyClick(window, Qt.Key.Key_F11)
        user.connect_to("Simulator")
        return "connect"
    if roll < 0.5 and buttons:
        leading = [button for button in buttons if button.text() in ("Start", "Stop", "Train")]
        user.click(button := chance.choice(buttons + 3 * leading))
        return f"{window.step.name} {button.text()}"
    if roll < 0.62 and (boxes := [box for box in boxes if box.count()]):
        box = chance.choice(boxes)
        user.choose(box, box.itemText(chance.randrange(box.count())))
        return "choose"
    if roll < 0.7:
        user.qtbot.keyClick(window.focusWidget() or window, chance.choice(KEYS))
        return "key"
    if roll < 0.73:
        user.session.disconnect_source()
        return "disconnect"
    user.session.step_requested.emit(chance.choice([*Step, Step.CALIBRATE, Step.PLAY, Step.PLAY]))
    return "step"


def has_caught_up(stream, had):
    return stream.ended or stream.n_samples > had


def test_no_exception_no_leftovers_and_every_recording_opens(
    user, home, calibration, trained, switch_model, spot_model
):
    user.session.player.import_recording(calibration, {})
    for model in (spot_model, switch_model, trained()):
        user.keep(model)
    chance, done, made = random.Random(os.environ.get("MUBALL_SOAK", 0)), Counter(), set()
    for _ in range(200):
        done[act(user, chance)] += 1
        user.session.background.wait()  # so that a slow computer finds the same buttons enabled
        user.wait_seconds(0.01)
        user.clock.turn(chance.uniform(0, 1), then_runs=True)
        user.wait_seconds(0.05)
        if connection := user.session.connection:  # nobody clicks faster than samples come
            user.wait_for(partial(has_caught_up, connection.stream, connection.stream.n_samples))
        made |= set(home.rglob("*.vhdr"))
    user.window.close_now()  # the fixtures then look for threads and for logged exceptions

    assert len(done) > 12, done
    assert multiprocessing.active_children() == []
    assert len(made) > 1
    assert all(read_recording(path).n_samples for path in home.rglob("*.vhdr"))
