"""The steps, the player and the state of the connection: visible from every screen."""

from collections.abc import Sequence

from PyQt6.QtWidgets import QButtonGroup, QFrame, QInputDialog, QLabel

from app.shell.session import Session
from app.shell.theme import app_icon
from app.shell.widgets.parts import (
    STRETCH,
    button,
    choice,
    column,
    elastic,
    label,
    row,
    set_options,
    set_role,
    timer,
)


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
        self.players = elastic(choice({}))
        self.players.setAccessibleName("Player")
        self.players.activated.connect(lambda: session.choose_player(self.players.currentData()))
        self.new_player = button("New player…", self._ask_for_player, "link")
        self.status = label()
        self.source = label(role="small")

        layout = column(
            row(logo, label("muball", "title", wrap=False), STRETCH),
            column(*self.steps, spacing=2),
            STRETCH,
            column(label("PLAYER", "small"), self.players, self.new_player, spacing=4),
            column(label("SIGNAL", "small"), self.status, self.source, spacing=4),
            spacing=20,
        )
        layout.setContentsMargins(14, 20, 14, 18)
        self.setLayout(layout)
        session.changed.connect(self._refresh)
        timer(self, 200, self._show_status).start()
        self._refresh()

    def _ask_for_player(self) -> None:
        dialog = QInputDialog(self)
        dialog.setWindowTitle("New player")
        dialog.setLabelText("Each player keeps their own recordings and models. Name:")
        dialog.textValueSelected.connect(self._add_player)
        dialog.finished.connect(dialog.deleteLater)
        dialog.open()

    def _add_player(self, name: str) -> None:
        with self._session.reporting():
            self._session.choose_player(self._session.library.add_player(name))

    def _refresh(self) -> None:
        players = {player.name: player for player in self._session.library.players()}
        set_options(self.players, players, self._session.player)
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
            text, role = ("● Simulated" if connection.source.simulated else "● Live"), ""
        if text != self.status.text():
            self.status.setText(text)
            set_role(self.status, role)
        layout = connection.stream.layout if connection else None
        self.source.setVisible(layout is not None)
        if connection and layout:
            facts = f"{len(layout.eeg)} channels, {layout.rate:g} Hz"
            self.source.setText(f"{connection.source.name}\n{facts}")
