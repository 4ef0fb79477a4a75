"""The sources to choose from."""

from functools import partial

from PyQt6.QtWidgets import QTabWidget

from acquisition.sources.simulator import SimulatorSource
from app.shell.connect.headset import HeadsetTab
from app.shell.connect.lsl import LslTab
from app.shell.connect.replay import ReplayTab
from app.shell.connect.simulator import SimulatorTab
from app.shell.screen import Screen
from app.shell.session import Session, Step
from app.shell.widgets.dialogs import confirm_if_busy
from app.shell.widgets.parts import STRETCH, button, column, frame, row


class ConnectScreen(Screen):
    step = Step.CONNECT

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        carefully = partial(confirm_if_busy, self, session, "Connect anew")
        self.headset, self.lsl = HeadsetTab(session), LslTab(session)
        self.replay, self.simulator = ReplayTab(session), SimulatorTab(session)
        self._sources = {
            "Headset": self.headset,
            "Emotiv and LSL": self.lsl,
            "Replay": self.replay,
            "Simulator": self.simulator,
        }
        self.tabs = QTabWidget()
        self.tabs.setAccessibleName("Kind of source")
        for title, tab in self._sources.items():
            self.tabs.addTab(tab, title)
        if session.connection and isinstance(session.connection.source, SimulatorSource):
            self.tabs.setCurrentWidget(self.simulator)
        elif session.library.setting("device", "").startswith("lsl:"):
            self.tabs.setCurrentWidget(self.lsl)

        self.connect_button = button("Connect", lambda: carefully(self._connect), "primary")
        self.disconnect_button = button("Disconnect", session.disconnect_source)
        actions = row(self.connect_button, self.disconnect_button, STRETCH)
        self.set_body(frame(column(self.tabs, actions, spacing=14, grow=self.tabs)))

    def refresh(self) -> None:
        connection, connecting = self.session.connection, self.session.connecting
        self.lead.setText(
            f"Connected to {connection.source.name}. Next, check its signal."
            if connection
            else "Switch your headset on, choose it below and press Connect."
        )
        self.next_button.setEnabled(connection is not None)
        self.connect_button.setEnabled(not connecting)
        self.connect_button.setText("Connecting…" if connecting else "Connect")
        self.disconnect_button.setText("Cancel" if connecting else "Disconnect")
        self.disconnect_button.setVisible(connecting or connection is not None)

    def _connect(self) -> None:
        self.go_to(self.step)  # clears the last message
        with self.session.reporting():
            self._sources[self.tabs.tabText(self.tabs.currentIndex())].connect_source()
