"""The steps, the player and the state of the connection, beside every screen."""

from collections.abc import Callable
from functools import partial

from PyQt6.QtWidgets import QButtonGroup, QFrame, QLabel

from app.shell.session import TITLES, Session, Step
from app.shell.theme import app_icon
from app.shell.widgets.parts import STRETCH, button, column, label, row, scrolling, set_role, timer
from app.shell.widgets.player_picker import PlayerPicker


class Sidebar(QFrame):
    def __init__(self, session: Session, switch_theme: Callable[[], None]) -> None:
        super().__init__()
        self._session = session
        self.setProperty("role", "sidebar")
        self.setFixedWidth(196)

        logo = QLabel()
        logo.setPixmap(app_icon().pixmap(30, 30))
        logo.setProperty("decoration", True)
        self.steps = {
            step: button(_title(step), partial(session.step_requested.emit, step), "step")
            for step in Step
        }
        group = QButtonGroup(self)
        for step, link in self.steps.items():
            link.setCheckable(True)
            link.setToolTip(shortcut_to(step))
            group.addButton(link)
        self.theme_button = button("", switch_theme, "link")
        self.picker = PlayerPicker(session)
        self.status, self.source = label(), label(role="small")

        content = column(
            row(logo, label("muball", "title", wrap=False), STRETCH),
            column(*self.steps.values(), spacing=0),
            STRETCH,
            self.picker,
            column(self.status, self.source, spacing=2),
            self.theme_button,
            spacing=9,
        )
        layout = column(scrolling(content, "panel"))
        layout.setContentsMargins(14, 18, 14, 12)
        self.setLayout(layout)
        session.changed.connect(self._show_status)
        timer(self, 200, self._show_status).start()
        self._show_status()

    def _show_status(self) -> None:
        session, connection = self._session, self._session.connection
        for step, work in ((Step.CALIBRATE, session.recording_now), (Step.PLAY, session.game_now)):
            is_waiting = work and not self.steps[step].isChecked()
            self.steps[step].setText(_title(step) + (" ‖" if is_waiting else ""))
        if connection is None:
            text, role = "◌ Connecting…" if self._session.connecting else "○ Not connected", "muted"
        elif connection.stream.ended:
            text, role = "■ Ended", "warning"
        elif connection.stream.silent:
            text, role = "▲ No signal", "warning"
        else:
            kind = "Live" if connection.source.is_device else "Replay"
            text, role = f"● {'Simulated' if connection.source.simulated else kind}", ""
        if text != self.status.text():
            self.status.setText(text)
            set_role(self.status, role)
        self.source.setVisible(connection is not None)
        if connection:
            layout = connection.stream.layout
            facts = f"{len(layout.eeg)} channels, {layout.rate:g} Hz"
            self.source.setText(f"{connection.source.name}\n{facts}")


def shortcut_to(step: Step) -> str:
    """The keys that lead to it from anywhere."""
    return f"Ctrl+{step + 1}"


def _title(step: Step) -> str:
    return f"{step + 1}   {TITLES[step]}" if Step.CONNECT <= step <= Step.PLAY else TITLES[step]
