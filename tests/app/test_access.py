"""Every screen can be read, and worked without a mouse."""

import pytest
from PyQt6.QtCore import Qt
from PyQt6.QtGui import QColor
from PyQt6.QtWidgets import (
    QAbstractButton,
    QAbstractItemView,
    QAbstractSpinBox,
    QComboBox,
    QLineEdit,
    QSlider,
)

from app.shell.session import Step
from assets import palette

CONTROLS = (QAbstractButton, QAbstractItemView, QAbstractSpinBox, QComboBox, QLineEdit, QSlider)


def test_every_control_has_a_name_is_reached_by_tab_and_fits_a_small_screen(
    user, calibration, trained
):
    window = user.window
    user.session.player.import_recording(calibration, {})
    user.keep(trained())
    user.connect_to("Simulator")
    window.resize(1280, 660)  # what a title bar and a task bar leave of 720
    for step in Step:
        user.qtbot.keyClick(window, str(step + 1), Qt.KeyboardModifier.ControlModifier)
        user.wait_for(lambda: window.step is step)  # noqa: B023
        if step in (Step.CALIBRATE, Step.TRAIN):
            user.unfold(window.current.form)
        user.wait_seconds(0.05)
        reached = set()
        for _ in range(60):
            user.qtbot.keyClick(window.focusWidget(), Qt.Key.Key_Tab)
            reached.add(window.focusWidget())
        for control in window.current.findChildren(CONTROLS):
            is_a_part = isinstance(control.parent(), CONTROLS)
            if control.isVisible() and control.isEnabled() and not is_a_part:
                caption = control.text() if isinstance(control, QAbstractButton) else ""
                assert (name := control.accessibleName() or caption), (step, control)
                assert control in reached, (step, name)
                corner = control.mapTo(window, control.rect().bottomRight())
                assert corner.x() < window.width(), (step, control)
        assert (window.width(), window.height()) == (1280, 660)


def test_every_screen_fits_full_hd_at_double_scale(user, calibration, switch_model):
    user.session.player.import_recording(calibration, {})
    user.keep(switch_model)  # its controls are the widest
    user.connect_to("Simulator")
    for step in Step:
        user.go(step)
        if step in (Step.CALIBRATE, Step.TRAIN):
            user.unfold(user.window.current.form)
        user.session.notice.emit("A banner needs room too.")
        user.wait_seconds(0.05)
        least = user.window.minimumSizeHint()
        assert least.width() <= 960, step
        assert least.height() <= 520, step  # what a title bar leaves of 540


def test_enter_presses_the_button_that_has_the_focus(user):
    library = user.window.sidebar.steps[Step.LIBRARY]
    library.setFocus()
    user.qtbot.keyClick(library, Qt.Key.Key_Return)
    assert user.window.step is Step.LIBRARY


def test_the_theme_changes_at_once_and_is_remembered(user):
    def corner():
        return user.window.grab().toImage().pixelColor(3, 3).name()

    user.click(user.window.sidebar.theme_button)
    assert corner() == palette.THEMES["light"]["PANEL"]
    user.window.close_now()
    user.open()
    assert user.window.theme == "light"
    user.click(user.window.sidebar.theme_button)
    assert corner() == palette.THEMES["dark"]["PANEL"]


@pytest.mark.parametrize("theme", palette.THEMES.values(), ids=palette.THEMES)
def test_text_has_the_contrast_that_wcag_asks_for(theme):
    def luminance(name):
        parts = [((c + 0.055) / 1.055) ** 2.4 for c in QColor(theme[name]).getRgbF()[:3]]
        return 0.2126 * parts[0] + 0.7152 * parts[1] + 0.0722 * parts[2] + 0.05

    for ink in ("TEXT", "MUTED", "ACCENT", "GOOD", "WARNING", "BAD", "BLUE", "ORANGE", "GREY"):
        for ground in ("BACKGROUND", "PANEL"):
            darker, lighter = sorted([luminance(ink), luminance(ground)])
            assert lighter / darker >= 4.5, (ink, ground)
