"""What every screen has: a title, a line on what to do, and for a step a way onward."""

from collections.abc import Callable
from functools import partial
from typing import ClassVar

from PyQt6.QtCore import Qt
from PyQt6.QtWidgets import QStackedWidget, QWidget

from app.shell.session import TITLES, Session, Step
from app.shell.signals import Signal
from app.shell.widgets.parts import STRETCH, Card, button, column, frame, label, row


class Screen(QWidget):
    """Subclasses call `set_body`, and bring it up to date in `refresh`."""

    step: ClassVar[Step]
    filling_changed = Signal()

    def __init__(self, session: Session) -> None:
        super().__init__()
        self.session = session
        self.fills_window = self.hides_sidebar = False
        self.lead = label(role="muted")
        onward = Step(min(self.step + 1, Step.PLAY))
        self.next_button = button(f"{TITLES[onward]}  →", lambda: self.go_to(onward), "primary")
        self.blocked_text = label(role="heading")
        self.blocked_text.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self._remedy: Callable[[], None] = lambda: None
        self.blocked_button = button("Go back", lambda: self._remedy(), "primary")
        way_out = row(STRETCH, self.blocked_button, STRETCH)
        self._pages = QStackedWidget()
        self._pages.addWidget(
            Card(column(STRETCH, self.blocked_text, way_out, STRETCH, spacing=16))
        )
        words = column(label(TITLES[self.step], "title"), self.lead, spacing=2)
        self.header_buttons = row(self.next_button)
        self.header = frame(row(words, self.header_buttons, spacing=24, grow=words))
        self.setLayout(column(self.header, self._pages, spacing=12, grow=self._pages))
        self.next_button.setVisible(self.step < Step.PLAY)
        session.changed.connect(self._refresh_if_shown)
        session.about_to_change.connect(self.finish)

    def refresh(self) -> None:
        """Match the session. Called on entering, and on every change while shown."""

    def leave(self) -> None:
        """Another screen is about to be shown."""

    def finish(self) -> None:
        """End whatever depends on the player or the connection."""

    def escape(self) -> bool:
        """Esc was pressed: stop what moves, and say whether anything did."""
        return False

    def go_to(self, step: Step) -> None:
        """Ask the window to show `step`. That also clears the last message."""
        self.session.step_requested.emit(step)

    def fill_window(self, fills: bool, *, is_paused: bool = False) -> None:
        """Give all of the window to the body, or take it back. A pause brings the sidebar back."""
        if (self.fills_window, self.hides_sidebar) != (news := (fills, fills and not is_paused)):
            self.fills_window, self.hides_sidebar = news
            self.header.setVisible(not fills)
            self.filling_changed.emit()

    def set_body(self, body: QWidget) -> None:
        """Put `body` under the header."""
        self._pages.addWidget(body)
        self.unblock()

    def block(self, reason: str, action: str, remedy: Step | Callable[[], None]) -> None:
        """Show why this step cannot be taken yet, and a button to another step or to act."""
        self.blocked_text.setText(reason)
        self.blocked_button.setText(action)
        self._remedy = partial(self.go_to, remedy) if isinstance(remedy, Step) else remedy
        self._pages.setCurrentIndex(0)

    def block_for_connection(self) -> None:
        """Show that this step needs a signal first."""
        reason = "Connecting…" if self.session.connecting else "There is no signal yet."
        self.block(reason, "Go to Connect", Step.CONNECT)

    def unblock(self) -> None:
        """Show the body again."""
        self._pages.setCurrentIndex(1)

    def _refresh_if_shown(self) -> None:
        if self.isVisible():
            self.refresh()
