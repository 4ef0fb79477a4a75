"""The sources to choose from, and the short cuts past them."""

from collections.abc import Callable
from functools import partial

from PyQt6.QtWidgets import QTabWidget

from acquisition.simulation.player import BEGINNER_SKILL, DEFAULT_SKILL
from app.flows.sources import remembered_source
from app.shell.connect.headset import HeadsetTab
from app.shell.connect.lsl import LslTab
from app.shell.connect.replay import ReplayTab
from app.shell.connect.simulator import SimulatorTab
from app.shell.screen import Screen
from app.shell.session import Session, Step
from app.shell.widgets.dialogs import confirm_if_busy
from app.shell.widgets.parts import STRETCH, button, column, frame, label, row, set_role


class ConnectScreen(Screen):
    step = Step.CONNECT

    def __init__(self, session: Session, try_out: Callable[[float], None]) -> None:
        """`try_out` is called with the skill of the simulated player to try."""
        super().__init__(session)
        carefully = partial(confirm_if_busy, self, session, "Connect anew")
        as_expert, as_beginner = partial(try_out, DEFAULT_SKILL), partial(try_out, BEGINNER_SKILL)
        self.try_button = button("Try without a headset", lambda: carefully(as_expert), "primary")
        self.try_button.setToolTip("A simulated expert, who is right about 95% of the time.")
        self.beginner_button = button("Try as a beginner", lambda: carefully(as_beginner))
        self.beginner_button.setToolTip(
            "A simulated player who is right about half the time, as most people are at first."
        )
        self.continue_button = button("Connect and play", self._continue, "primary")
        self._greeting, self._pitch = label(role="heading"), label()
        pitch = column(self._greeting, self._pitch, spacing=4)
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
        if session.library.setting("device", "").startswith("lsl:"):
            self.tabs.setCurrentWidget(self.lsl)

        self.connect_button = button("Connect", lambda: carefully(self._connect), "primary")
        self.disconnect_button = button("Disconnect", session.disconnect_source)
        tries = column(self.try_button, self.beginner_button, spacing=6)
        hero = frame(
            row(pitch, tries, self.continue_button, spacing=12, grow=pitch),
            "hero",
            margin=16,
        )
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
        self.beginner_button.setEnabled(not connecting)
        self.connect_button.setEnabled(not connecting)
        self.connect_button.setText("Connecting…" if connecting else "Connect")
        self.disconnect_button.setText("Cancel" if connecting else "Disconnect")
        self.disconnect_button.setVisible(connecting or connection is not None)
        usual, player = self._usual_source(), self.session.player
        self.continue_button.setVisible(bool(usual))
        self.continue_button.setEnabled(not connecting)
        self.continue_button.setText("Play" if connection else "Connect and play")
        set_role(self.try_button, "" if usual else "primary")
        self._greeting.setText(f"Welcome back, {player.name}" if usual else "No headset at hand?")
        signal = connection.source.name if connection else usual
        self._pitch.setText(
            f"Play with your newest model. Signal: {signal}."
            if usual
            else "A simulated player calibrates in seconds, and your arrow keys are its thoughts. "
            "Try the expert, or a beginner who is about as good as most people are at first."
        )

    def _usual_source(self) -> str:
        """What the player's newest model was for, as the command line spells it."""
        infos = [model.info for model in self.session.player.models(most=1) if model.info]
        if infos and infos[0].simulated:
            return "simulator"
        return self.session.library.setting("device", "") if infos else ""

    def _continue(self) -> None:
        session, spec, play = self.session, self._usual_source(), partial(self.go_to, Step.PLAY)
        session.model_path = None  # so the newest is chosen
        if session.connection:
            play()
        else:
            seed, skill = session.next_seed(), session.simulated_skill
            make = partial(
                remembered_source, spec, session.library, session.clock, seed, skill=skill
            )
            session.connect_to(make, play)

    def _connect(self) -> None:
        self.go_to(self.step)  # clears the last message
        with self.session.reporting():
            self._sources[self.tabs.tabText(self.tabs.currentIndex())].connect_source()
