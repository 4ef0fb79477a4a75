"""The one window: a sidebar of steps, and the current step's screen."""

import sys
from functools import cached_property, partial
from pathlib import Path
from typing import TYPE_CHECKING, TypeVar

from PyQt6.QtCore import QMargins, QSize, Qt, QTimer
from PyQt6.QtGui import (
    QCloseEvent,
    QDragEnterEvent,
    QDropEvent,
    QKeyEvent,
    QKeySequence,
    QShortcut,
    QShowEvent,
)
from PyQt6.QtWidgets import QMainWindow, QPushButton, QStackedWidget

from acquisition.clocks import Clock, real_time
from acquisition.live.link import outage_notice
from acquisition.sources.source import Source
from app.flows.play.options import PlayOptions
from app.library.library import Library
from app.shell.home.screen import HomeScreen
from app.shell.screen import Screen
from app.shell.session import Session, Step
from app.shell.theme import apply_theme
from app.shell.widgets.banner import Banner
from app.shell.widgets.dialogs import confirm
from app.shell.widgets.parts import column, frame, label, row, timer
from app.shell.widgets.sidebar import Sidebar, shortcut_to
from app.shell.wording import in_window_words
from assets import palette

if TYPE_CHECKING:
    from app.flows.visitors.turn import HouseRules
    from app.shell.calibrate.screen import CalibrateScreen
    from app.shell.check.screen import CheckScreen
    from app.shell.connect.screen import ConnectScreen
    from app.shell.play.screen import PlayScreen
    from app.shell.tools.compare import CompareScreen
    from app.shell.tools.library import LibraryScreen
    from app.shell.train.screen import TrainScreen
    from app.shell.visitors.booth import Booth

AnyScreen = TypeVar("AnyScreen", bound=Screen)

_USUAL_SIZE = QSize(1200, 680)
_MARGINS = QMargins(20, 14, 20, 16)
_ENTER_KEYS = (Qt.Key.Key_Return, Qt.Key.Key_Enter)


class Window(QMainWindow):
    """Each screen is the attribute named after its step, and is loaded when first needed.

    Once the visitors' `booth` is open, it is the only screen until muball is closed.
    """

    def __init__(self, library: Library, clock: Clock = real_time, seed: int | None = None) -> None:
        super().__init__()
        self.setWindowTitle("muball")
        self.theme = "light" if library.setting("theme", "") == "light" else "dark"
        self.session = session = Session(library, clock, seed)
        self.step = Step.HOME
        self.booth: Booth | None = None
        self.banner, self.outage, self._stack = Banner(), label(role="outage"), QStackedWidget()
        session.about_to_change.connect(self.banner.hide)  # first, as screens may then speak
        self.sidebar = Sidebar(session, self._switch_theme)
        self.home = self._added(HomeScreen(session, self._ask_about_visitors))
        self.outage.hide()

        self._content = content = column(self.outage, self.banner, self._stack, spacing=10)
        self.setCentralWidget(frame(row(self.sidebar, content, spacing=0, grow=content)))
        room = screen.availableSize() if (screen := self.screen()) else _USUAL_SIZE
        self.resize(_USUAL_SIZE.boundedTo(room))
        session.step_requested.connect(self.show_step)
        for step in Step:
            shortcut = QShortcut(QKeySequence(shortcut_to(step)), self)
            shortcut.activated.connect(partial(self.show_step, step))
        session.calibration_requested.connect(self._calibrate_for)
        session.game_requested.connect(self._play_next_course)
        session.problem.connect(self.banner.show_problem)
        session.notice.connect(self.banner.show_notice)
        session.rest_requested.connect(lambda then: self.calibrate.record_rest(then))
        session.improvement_requested.connect(lambda model: self.train.improve(model))
        session.full_screen_requested.connect(self._toggle_full_screen)
        self._asks_before_closing = True
        self.setAcceptDrops(True)
        self._watch = timer(self, 100, self._watch_connection)
        self._watch.start()
        apply_theme(self.theme)  # last: each widget that is moved under a style sheet is restyled
        self._dress()
        self._tell_of_cut_calibration()

    @cached_property
    def connect(self) -> "ConnectScreen":
        from app.shell.connect.screen import ConnectScreen

        return self._added(ConnectScreen(self.session))

    @cached_property
    def check(self) -> "CheckScreen":
        from app.shell.check.screen import CheckScreen

        return self._added(CheckScreen(self.session))

    @cached_property
    def calibrate(self) -> "CalibrateScreen":
        from app.shell.calibrate.screen import CalibrateScreen

        return self._added(CalibrateScreen(self.session))

    @cached_property
    def train(self) -> "TrainScreen":
        from app.shell.train.screen import TrainScreen

        return self._added(TrainScreen(self.session))

    @cached_property
    def play(self) -> "PlayScreen":
        from app.shell.play.screen import PlayScreen

        return self._added(PlayScreen(self.session))

    @cached_property
    def compare(self) -> "CompareScreen":
        from app.shell.tools.compare import CompareScreen

        return self._added(CompareScreen(self.session))

    @cached_property
    def library(self) -> "LibraryScreen":
        from app.shell.tools.library import LibraryScreen

        return self._added(LibraryScreen(self.session))

    @property
    def current(self) -> Screen:
        return self.booth or getattr(self, self.step.name.lower())

    def show_step(self, step: int) -> None:
        """Leave the present screen for that of `step`."""
        self.banner.hide()
        if self.booth:
            return
        if step != self.step:
            self.current.leave()
            self.step = Step(step)
            self.sidebar.steps[self.step].setFocus()
        self._stack.setCurrentWidget(self.current)
        self._dress()

    def play_now(
        self, model: Path, source: Source, options: PlayOptions, seconds: float | None
    ) -> None:
        """Go straight to a game, and close `seconds` after it starts."""
        self.play.preset(model, options)
        self.show_step(Step.PLAY)
        if seconds:
            self.play.started.connect(partial(QTimer.singleShot, round(1000 * seconds), self.close))
        self.session.connect_to(lambda: source, self.play.start)

    def host_visitors(self, source: Source, rules: "HouseRules") -> None:
        """Open the visitors' booth once `source` is connected."""
        self.session.connect_to(lambda: source, partial(self._open_booth, rules))

    def close_now(self) -> None:
        """Close without asking, even in the middle of a calibration or a training."""
        self._asks_before_closing = False
        self.close()

    def showEvent(self, event: QShowEvent | None) -> None:
        if event and not event.spontaneous():
            self.current.refresh()

    def keyPressEvent(self, event: QKeyEvent | None) -> None:
        key = event.key() if event else None
        is_spare_escape = key == Qt.Key.Key_Escape and not self.current.escape()
        if key == Qt.Key.Key_F11 or (is_spare_escape and self.isFullScreen()):
            self.session.full_screen_requested.emit()
        elif key in _ENTER_KEYS and isinstance(focused := self.focusWidget(), QPushButton):
            focused.click()  # Qt does this only in dialogs

    def dragEnterEvent(self, event: QDragEnterEvent | None) -> None:
        if event and _dropped_files(event):
            event.acceptProposedAction()

    def dropEvent(self, event: QDropEvent | None) -> None:
        if event and (paths := _dropped_files(event)):
            self.show_step(Step.TRAIN)
            self.train.importer.open(paths)

    def closeEvent(self, event: QCloseEvent | None) -> None:
        unfinished = self.session.recording_now
        if self.booth and event and self._asks_before_closing:
            event.ignore()
            confirm(self, "This closes the visitors’ booth, and muball.", "Close", self.close_now)
            return
        if (unfinished or self.session.jobs) and event and self._asks_before_closing:
            event.ignore()
            text = "muball is still training. If you close it, that work has to be done again."
            if unfinished:
                self.calibrate.running.pause()
                kept = "If you close muball, its complete trials are kept."
                text = f"A calibration is under way. {kept} {text if self.session.jobs else ''}"
            confirm(self, text.strip(), "Close", self.close_now)
            return
        self.hide()  # a headset can take seconds to let go
        self._watch.stop()
        self.session.close()
        if unfinished:
            print(f"The calibration was cut short; it is kept in {unfinished}.", file=sys.stderr)
            with self.session.reporting():
                self.session.library.remember(calibrating=self.session.player.name)

    def _added(self, screen: AnyScreen) -> AnyScreen:
        self._stack.addWidget(screen)
        screen.filling_changed.connect(self._frame_screen)
        return screen

    def _frame_screen(self) -> None:
        self.sidebar.setVisible(not self.current.hides_sidebar)
        self._content.setContentsMargins(QMargins() if self.current.fills_window else _MARGINS)

    def _dress(self) -> None:
        self.sidebar.steps[self.step].setChecked(True)
        self.sidebar.theme_button.setText(f"{_other(self.theme).capitalize()} theme")
        self.current.refresh()
        self._frame_screen()

    def _calibrate_for(self, task: str) -> None:
        self.show_step(Step.CALIBRATE)
        self.calibrate.choose(task)

    def _play_next_course(self, skips_lessons: bool) -> None:
        self.show_step(Step.PLAY)
        self.play.start_what_comes_next(skips_lessons=skips_lessons)

    def _ask_about_visitors(self) -> None:
        from app.shell.visitors.host_dialog import ask_the_host

        ask_the_host(self, self.session, self._open_booth)

    def _open_booth(self, rules: "HouseRules") -> None:
        from app.shell.visitors.booth import Booth

        if self.session.connection is None:
            return
        self.current.leave()
        self.booth = self._added(Booth(self.session, rules, self.session.connection))
        self._stack.setCurrentWidget(self.booth)
        self.setAcceptDrops(False)
        if rules.fills_screen and not self.isFullScreen():
            self._toggle_full_screen()
        self._dress()

    def _toggle_full_screen(self) -> None:
        self.setWindowState(self.windowState() ^ Qt.WindowState.WindowFullScreen)

    def _switch_theme(self) -> None:
        self.theme = _other(self.theme)
        apply_theme(self.theme)
        self._dress()
        with self.session.reporting():
            self.session.library.remember(theme=self.theme)

    def _tell_of_cut_calibration(self) -> None:
        if name := self.session.library.setting("calibrating", ""):
            self.banner.show_notice(
                f"muball closed during a calibration of {name}. What was recorded is kept."
            )
            with self.session.reporting():
                self.session.library.remember(calibrating="")

    def _watch_connection(self) -> None:
        connection = self.session.connection
        if connection and connection.error:
            self.session.disconnect_source()
            self.session.report(connection.error)
        self.outage.setText(in_window_words(outage_notice(connection)) if connection else "")
        self.outage.setVisible(bool(self.outage.text()))


def _other(theme: str) -> str:
    return next(name for name in palette.THEMES if name != theme)


def _dropped_files(event: QDropEvent) -> list[Path]:
    urls = dragged.urls() if (dragged := event.mimeData()) else []
    return [Path(url.toLocalFile()) for url in urls if url.isLocalFile()]
