"""Step 1: choose where the signal comes from."""

from collections.abc import Callable

from PyQt6.QtWidgets import QTabWidget

from app.shell.screens.screen import Screen
from app.shell.session import Session, Step
from app.shell.source_tabs.headset import HeadsetTab
from app.shell.source_tabs.lsl import LslTab
from app.shell.source_tabs.replay import ReplayTab
from app.shell.source_tabs.simulator import SimulatorTab
from app.shell.widgets.parts import STRETCH, button, column, frame, label, row


class ConnectScreen(Screen):
    step, title = Step.CONNECT, "Connect"

    def __init__(self, session: Session, try_out: Callable[[], None]) -> None:
        super().__init__(session, onward="Check signal")
        self.try_button = button("Try without a headset", try_out, "primary")
        pitch = column(
            label("No headset at hand?", "heading"),
            label("A simulated player calibrates in seconds; your arrow keys are its thoughts."),
            spacing=4,
        )
        self.headset, self.lsl = HeadsetTab(session), LslTab(session)
        self.replay, self.simulator = ReplayTab(session), SimulatorTab(session)
        self._sources = {
            "Headset": self.headset,
            "Emotiv and LSL": self.lsl,
            "Replay": self.replay,
            "Simulator": self.simulator,
        }
        self.tabs = QTabWidget()
        for title, tab in self._sources.items():
            self.tabs.addTab(tab, title)
        if session.library.setting("device", "").startswith("lsl:"):
            self.tabs.setCurrentWidget(self.lsl)

        self.connect_button = button("Connect", self._connect, "primary")
        self.disconnect_button = button("Disconnect", session.disconnect_source)
        hero = frame(row(pitch, self.try_button, spacing=20, grow=pitch), "hero", margin=16)
        actions = row(self.connect_button, self.disconnect_button, STRETCH)
        self.set_body(frame(column(hero, self.tabs, actions, spacing=14, grow=self.tabs)))

    def refresh(self) -> None:
        connection, connecting = self.session.connection, self.session.connecting
        self.lead.setText(
            f"Connected to {connection.source.name}. Next, check its signal."
            if connection
            else "Switch your headset on, choose it below and press Connect."
        )
        self.next_button.setEnabled(connection is not None)
        self.try_button.setEnabled(not connecting)
        self.connect_button.setEnabled(not connecting)
        self.connect_button.setText("Connecting…" if connecting else "Connect")
        self.disconnect_button.setText("Cancel" if connecting else "Disconnect")
        self.disconnect_button.setVisible(connecting or connection is not None)

    def _connect(self) -> None:
        self.go_to(self.step)  # clears the last message
        with self.session.reporting():
            self._sources[self.tabs.tabText(self.tabs.currentIndex())].connect_source()
