"""Making sure that cues and games are seen."""

import sys
from collections.abc import Callable

from PyQt6.QtCore import QEvent, QObject, pyqtSlot
from PyQt6.QtGui import QGuiApplication
from PyQt6.QtWidgets import QApplication, QWidget

from app.flows.awake import KeepAwake
from app.shell.widgets.parts import timer

_LOOK_EVERY_MS = 100
_UNSEEN_LOOKS_TO_PAUSE = 3  # going to full screen hides a window for a moment
_SCREEN_SAVERS = ("org.freedesktop.ScreenSaver", "org.gnome.ScreenSaver")


class ScreenGuard(QObject):
    """While `is_running()`, keeps the display on, and calls `pause` if `widget` cannot be seen.

    `pause` is called again and again for as long as that lasts. Resuming is left to the player.
    """

    def __init__(
        self, widget: QWidget, is_running: Callable[[], bool], pause: Callable[[], None]
    ) -> None:
        super().__init__(widget)  # type: ignore[arg-type]  # the stubs want a parent of our class
        self._widget, self._is_running, self._pause = widget, is_running, pause
        self._awake: KeepAwake | None = None
        self._is_blanked = False
        self._unseen_looks = 0
        self._timer = timer(widget, _LOOK_EVERY_MS, self._look)
        self._timer.start()
        widget.installEventFilter(self)  # type: ignore[arg-type]
        if sys.platform == "linux" and _has_display():
            self._listen_to_screen_savers()

    def eventFilter(self, watched: QObject | None, event: QEvent | None) -> bool:
        if event and event.type() == QEvent.Type.Hide:  # a closed window gets no further look
            self._keep_awake(False)
        return False

    def _look(self) -> None:
        is_running, is_seen = self._is_running(), self._can_be_seen()
        self._keep_awake(is_running and is_seen and _has_display())
        self._unseen_looks = self._unseen_looks + 1 if is_running and not is_seen else 0
        if self._unseen_looks >= _UNSEEN_LOOKS_TO_PAUSE:
            self._pause()

    def _can_be_seen(self) -> bool:
        window = self._widget.window()
        if window is None or window.isMinimized() or self._is_blanked:
            return False
        if QApplication.activeModalWidget():  # whoever answers a dialog is not following cues
            return False
        # Not exposed means on another desktop or, where the system tells, wholly covered.
        handle = window.windowHandle()
        return self._widget.isVisible() and handle is not None and handle.isExposed()

    def _keep_awake(self, wanted: bool) -> None:
        if wanted and self._awake is None:
            self._awake = KeepAwake()
        elif not wanted and self._awake is not None:
            self._awake.stop()
            self._awake = None

    def _listen_to_screen_savers(self) -> None:
        """On Linux, a window under the lock screen still counts as exposed."""
        from PyQt6.QtDBus import QDBusConnection

        bus: QDBusConnection = QDBusConnection.sessionBus()
        for interface in _SCREEN_SAVERS:
            bus.connect("", "", interface, "ActiveChanged", self._set_blanked)

    @pyqtSlot(bool)
    def _set_blanked(self, is_blanked: bool) -> None:
        self._is_blanked = is_blanked


def refresh_rate(widget: QWidget) -> float | None:
    """Return the refresh rate in Hz of the display that shows `widget`, if it is known."""
    screen = widget.screen()
    return screen.refreshRate() if screen and screen.refreshRate() > 1 else None


def _has_display() -> bool:
    return QGuiApplication.platformName() != "offscreen"
