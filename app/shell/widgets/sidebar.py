"""The steps, the player and the state of the connection: visible from every screen."""

from collections.abc import Sequence

from PyQt6.QtWidgets import QButtonGroup, QFrame, QLabel

from app.shell.session import Session
from app.shell.theme import app_icon
from app.shell.widgets.parts import (
    STRETCH,
    button,
    column,
    label,
    row,
    set_role,
    timer,
)
from app.shell.widgets.player_picker import PlayerPicker


class Sidebar(QFrame):
    def __init__(self, session: Session, titles: Sequence[str]) -> None:
        super().__init__()
        self._session = session
        self.setProperty("role", "sidebar")
        self.setFixedWidth(204)

        logo = QLabel()
        logo.setPixmap(app_icon().pixmap(30, 30))
        self.steps = [
            button(f"{at + 1}   {title}", lambda at=at: session.step_requested.emit(at), "step")  # type: ignore[misc]
            for at, title in enumerate(titles)
        ]
        group = QButtonGroup(self)
        for step in self.steps:
            step.setCheckable(True)
            group.addButton(step)
        self.picker = PlayerPicker(session)
        self.status = label()
        self.source = label(role="small")

        layout = column(
            row(logo, label("muball", "title", wrap=False), STRETCH),
            column(*self.steps, spacing=2),
            STRETCH,
            self.picker,
            column(label("SIGNAL", "small"), self.status, self.source, spacing=4),
            spacing=20,
        )
        layout.setContentsMargins(14, 20, 14, 18)
        self.setLayout(layout)
        session.changed.connect(self._show_status)
        timer(self, 200, self._show_status).start()
        self._show_status()

    def _show_status(self) -> None:
        connection = self._session.connection
        if connection is None:
            text, role = (
                ("◌ Connecting…" if self._session.connecting else "○ Not connected"),
                "muted",
            )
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
        layout = connection.stream.layout if connection else None
        self.source.setVisible(layout is not None)
        if connection and layout:
            facts = f"{len(layout.eeg)} channels, {layout.rate:g} Hz"
            self.source.setText(f"{connection.source.name}\n{facts}")
