"""The one window: a sidebar of steps, and the current step's screen."""

import sys
from functools import partial
from pathlib import Path

from PyQt6.QtCore import QTimer
from PyQt6.QtGui import QCloseEvent, QDragEnterEvent, QDropEvent, QShowEvent
from PyQt6.QtWidgets import QMainWindow, QStackedWidget

from acquisition.clocks import Clock, real_time
from acquisition.simulation.player import DEFAULT_SKILL
from acquisition.sources.simulator import SimulatorSource
from acquisition.sources.source import Source
from app.flows.calibrate import fast_forward
from app.flows.link import outage_notice
from app.flows.play import PlayOptions
from app.library.library import Library
from app.shell.screens.calibrate import CalibrateScreen
from app.shell.screens.check import CheckScreen
from app.shell.screens.connect import ConnectScreen
from app.shell.screens.play import PlayScreen
from app.shell.screens.screen import Screen
from app.shell.screens.train import TrainScreen
from app.shell.session import Session, Step
from app.shell.widgets.banner import Banner
from app.shell.widgets.dialogs import confirm
from app.shell.widgets.parts import column, frame, label, row, timer
from app.shell.widgets.sidebar import Sidebar
from calibration.protocols import cued


class Window(QMainWindow):
    def __init__(self, library: Library, clock: Clock = real_time, seed: int | None = None) -> None:
        super().__init__()
        self.setWindowTitle("muball")
        self.session = session = Session(library, clock, seed)
        self.banner = Banner()
        session.about_to_change.connect(self.banner.hide)  # first, as screens may then speak
        self.connect = ConnectScreen(session, self.try_without_headset)
        self.check = CheckScreen(session)
        self.calibrate = CalibrateScreen(session)
        self.train = TrainScreen(session)
        self.play = PlayScreen(session)
        self._screens: list[Screen] = [
            self.connect,
            self.check,
            self.calibrate,
            self.train,
            self.play,
        ]
        self._stack = QStackedWidget()
        for screen in self._screens:
            self._stack.addWidget(screen)
        self.sidebar = Sidebar(session, [screen.title for screen in self._screens])
        self.outage = label(role="outage")
        self.outage.hide()

        content = column(self.outage, self.banner, self._stack, spacing=12)
        content.setContentsMargins(24, 18, 24, 20)
        self.setCentralWidget(frame(row(self.sidebar, content, spacing=0, grow=content)))
        self.resize(1200, 700)
        session.step_requested.connect(self.show_step)
        session.problem.connect(self.banner.show_problem)
        session.notice.connect(self.banner.show_notice)
        self._asks_before_closing = True
        self.setAcceptDrops(True)
        self._watch = timer(self, 100, self._watch_connection)
        self._watch.start()
        self._tell_of_cut_calibration()

    @property
    def step(self) -> Step:
        return Step(self._stack.currentIndex())

    def show_step(self, step: int) -> None:
        self.banner.hide()
        if step != self.step:
            self._screens[self.step].leave()
            self.sidebar.steps[step].setFocus()
        self._stack.setCurrentIndex(step)
        self.sidebar.steps[step].setChecked(True)
        self._screens[step].refresh()

    def try_without_headset(self) -> None:
        """Connect the simulator, fast-forward its calibration and train, as a player of its own."""
        session, name = self.session, SimulatorSource.name
        with session.reporting():
            player = session.library.find_player(name) or session.library.add_player(name)
            session.choose_player(player)
            order_seed, calibration_seed, game_seed = (session.next_seed() for _ in range(3))
            protocol = cued(seed=order_seed)
            recordings: list[Path] = []

            def calibrated_simulator() -> Source:
                recordings.append(fast_forward(protocol, player, DEFAULT_SKILL, calibration_seed))
                return SimulatorSource(DEFAULT_SKILL, game_seed, session.clock)

            session.connect_to(calibrated_simulator, lambda: self.train.train_on(*recordings))

    def play_now(
        self, model: Path, source: Source, options: PlayOptions, seconds: float | None
    ) -> None:
        """Go straight to a game, and close `seconds` after it starts."""
        self.play.preset(model, options)
        self.show_step(Step.PLAY)
        if seconds:
            self.play.started.connect(partial(QTimer.singleShot, round(1000 * seconds), self.close))
        self.session.connect_to(lambda: source, self.play.start)

    def close_now(self) -> None:
        """Close without asking, even in mid-calibration."""
        self._asks_before_closing = False
        self.close()

    def showEvent(self, event: QShowEvent | None) -> None:
        if event and not event.spontaneous():
            self.sidebar.steps[self.step].setChecked(True)
            self._screens[self.step].refresh()

    def dragEnterEvent(self, event: QDragEnterEvent | None) -> None:
        if event and _dropped_files(event):
            event.acceptProposedAction()

    def dropEvent(self, event: QDropEvent | None) -> None:
        if event and (paths := _dropped_files(event)):
            self.show_step(Step.TRAIN)
            self.train.importer.open(paths)

    def closeEvent(self, event: QCloseEvent | None) -> None:
        calibration = self.calibrate.calibration
        if calibration and event and self._asks_before_closing:
            event.ignore()
            calibration.pause()
            text = "A calibration is under way. If you close muball, its complete trials are kept."
            confirm(self, text, "Close", self.close_now)
            return
        self.hide()  # a headset can take seconds to let go
        self._watch.stop()
        self.train.stop_training()
        self.session.close()
        if calibration:
            print(
                f"The calibration was cut short; it is kept in {calibration.path}.", file=sys.stderr
            )
            with self.session.reporting():
                self.session.library.remember(calibrating=self.session.player.name)

    def _tell_of_cut_calibration(self) -> None:
        if name := self.session.library.setting("calibrating", ""):
            self.banner.show_notice(
                f"muball closed during a calibration of {name}. What was recorded is under Train."
            )
            with self.session.reporting():
                self.session.library.remember(calibrating="")

    def _watch_connection(self) -> None:
        connection = self.session.connection
        if connection and connection.error:
            self.session.disconnect_source()
            self.session.report(connection.error)
        self.outage.setText(outage_notice(connection) if connection else "")
        self.outage.setVisible(bool(self.outage.text()))


def _dropped_files(event: QDropEvent) -> list[Path]:
    dragged = event.mimeData()
    return [
        Path(url.toLocalFile()) for url in (dragged.urls() if dragged else []) if url.isLocalFile()
    ]
