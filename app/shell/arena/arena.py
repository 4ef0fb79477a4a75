"""A picture that fills the window, a thin strip under it, and a pause menu over it."""

from collections.abc import Callable, Sequence
from functools import partial

from PyQt6.QtCore import Qt
from PyQt6.QtWidgets import QGridLayout, QWidget

from app.flows.fit import Fit, fit_of
from app.shell.arena.pause_menu import PauseMenu
from app.shell.arena.signal_pane import SignalPane
from app.shell.session import Session
from app.shell.widgets.one_line import OneLine
from app.shell.widgets.parts import button, column, frame, row, scrolling, timer
from app.shell.wording import in_window_words

_BESIDE = "signal_beside"  # the setting
_BESIDE_WIDTH = 250
_CHECK_ELECTRODES_EVERY_MS = 2000


class Arena(QWidget):
    """Its owner may add widgets `beside` the picture, `below` it, and to the strip's `status`."""

    def __init__(
        self, session: Session, picture: QWidget, toggle_pause: Callable[[], None]
    ) -> None:
        super().__init__()
        self._session, self._picture = session, picture
        self._warnings: Sequence[str] = ()
        self._fit_warning = ""
        self.menu, self.signal_pane = PauseMenu(session, toggle_pause), SignalPane(session)
        self.guide, self.warning = OneLine("MUTED"), OneLine("WARNING")
        self.signal_button = button("", self._toggle_signal, "link")
        self.pause_button = button("Pause (Esc)", toggle_pause, "link")
        for link in (self.signal_button, self.pause_button):  # a click leaves the keys to the game
            link.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.beside = column(self.signal_pane, spacing=8, grow=self.signal_pane)
        self.below, self.status = column(spacing=0), row()

        self._side = frame(column(scrolling(self.beside)), margin=8)
        self._side.setFixedWidth(_BESIDE_WIDTH)
        layers = QGridLayout()
        for layer in (picture, self.menu):
            layers.addWidget(layer, 0, 0)
        middle = column(layers, self.below, spacing=0, grow=layers)
        top = row(middle, self._side, spacing=0, grow=middle)
        lines = column(self.guide, self.warning, spacing=0)
        strip = row(
            lines, self.status, self.signal_button, self.pause_button, spacing=18, grow=lines
        )
        panel = frame(strip, "sidebar")
        strip.setContentsMargins(14, 2, 14, 2)
        self.setLayout(column(top, panel, spacing=0, grow=top))
        self._show_signal(session.library.setting(_BESIDE, False))
        self._show_warnings()
        timer(self, _CHECK_ELECTRODES_EVERY_MS, self._check_electrodes).start()

    def tell(self, guide: str, warnings: Sequence[str]) -> None:
        """The strip has room for one warning, so the gravest should come first."""
        self.guide.show_text(guide)
        self.menu.guide.setText(guide)
        self._warnings = warnings
        self._show_warnings()

    def show_pause(self, is_paused: bool, reason: str = "") -> None:
        """Open the menu, or close it and give the keys back to the picture."""
        self.pause_button.setText("Resume" if is_paused else "Pause (Esc)")
        if is_paused:
            self.menu.open(reason)
        elif not self.menu.isHidden():
            if self.isVisible():
                self._picture.setFocus()
            self.menu.hide()

    def _show_warnings(self) -> None:
        warnings = list(filter(None, [self._fit_warning, *self._warnings]))
        count = f"1 of {len(warnings)}: " if warnings[1:] else ""
        self.warning.show_text(f"▲ {count}{in_window_words(warnings[0])}" if warnings else "")
        self.warning.setVisible(bool(warnings))
        self.menu.warnings.show_warnings(warnings)

    def _toggle_signal(self) -> None:
        self._show_signal(self._side.isHidden())
        self._check_electrodes()
        with self._session.reporting():
            self._session.library.remember(**{_BESIDE: not self._side.isHidden()})

    def _show_signal(self, is_shown: bool) -> None:
        self._side.setVisible(is_shown)
        self.signal_button.setText("Hide signal" if is_shown else "Show signal")

    def _check_electrodes(self) -> None:
        """In a thread, since judging them could cost a frame."""
        session = self._session
        if session.connection and self.isVisible():
            judge = partial(fit_of, session.connection)
            session.background.run(judge, self._show_fit, session.report)
        elif self._fit_warning:
            self._fit_warning = ""
            self._show_warnings()

    def _show_fit(self, fit: Fit) -> None:
        self.signal_pane.electrodes.show_fit(fit)
        self._fit_warning = fit.sentence if fit.poor else ""
        self._show_warnings()
