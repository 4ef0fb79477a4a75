"""Step 1: choose where the signal comes from."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from PyQt6.QtWidgets import QLayout, QLineEdit, QTabWidget

from acquisition.errors import MuballError
from acquisition.files.reading import read_recording
from acquisition.simulation.player import DEFAULT_SKILL
from acquisition.sources.replay import ReplaySource
from acquisition.sources.simulator import SimulatorSource
from acquisition.sources.source import Source
from app.shell.screens.screen import Screen
from app.shell.session import Session, Step
from app.shell.widgets.file_choice import ask_for_recordings
from app.shell.widgets.headset_form import HeadsetForm
from app.shell.widgets.parts import (
    STRETCH,
    button,
    column,
    form,
    frame,
    label,
    number,
    row,
    scrolling,
)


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

        self.headset = HeadsetForm(session.library)
        self.replay_path = QLineEdit()
        self.replay_path.setAccessibleName("Recording to replay")
        self.replay_path.setPlaceholderText("The path of a recording")
        self.skill = number(0, 100, round(100 * DEFAULT_SKILL), "%")
        self.tabs = QTabWidget()
        self._makers: list[Callable[[], Callable[[], Source]]] = []
        self._add_tab("Headset", column(self.headset), self._headset)
        browse = button(
            "Browse…", lambda: ask_for_recordings(self, self._replay_chosen, many=False)
        )
        about_replay = label(
            "Play a recording back at its true speed, as if it were live.", "muted"
        )
        self._add_tab("Replay", column(about_replay, row(self.replay_path, browse)), self._replay)
        about_simulator = label(
            "Go through every step with a simulated player. At skill 0 its signal says nothing.",
            "muted",
        )
        skill = row(form({"Skill": self.skill}), STRETCH)
        self._add_tab("Simulator", column(about_simulator, skill), self._simulator)

        self.connect_button = button("Connect", self._connect, "primary")
        self.disconnect_button = button("Disconnect", session.disconnect_source)
        hero = frame(row(pitch, self.try_button, spacing=20, grow=pitch), "hero", margin=18)
        actions = row(self.connect_button, self.disconnect_button, STRETCH)
        self.set_body(scrolling(column(hero, self.tabs, actions, STRETCH, spacing=16)))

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

    def _add_tab(
        self, title: str, layout: QLayout, maker: Callable[[], Callable[[], Source]]
    ) -> None:
        """`maker` reads the tab now, and returns the slow rest of making its source."""
        self.tabs.addTab(frame(column(layout, STRETCH), margin=18), title)
        self._makers.append(maker)

    def _connect(self) -> None:
        with self.session.reporting():
            make_source = self._makers[self.tabs.currentIndex()]()
            self.session.connect_to(make_source, partial(self.go_to, Step.CHECK))

    def _headset(self) -> Callable[[], Source]:
        source = self.headset.source()
        return lambda: source

    def _replay(self) -> Callable[[], Source]:
        if not (text := self.replay_path.text().strip()):
            raise MuballError("No recording is chosen; press Browse and pick one.")
        return lambda: ReplaySource(read_recording(Path(text).expanduser()), self.session.clock)

    def _simulator(self) -> Callable[[], Source]:
        skill = self.skill.value() / 100
        return partial(SimulatorSource, skill, self.session.next_seed(), self.session.clock)

    def _replay_chosen(self, paths: list[Path]) -> None:
        self.replay_path.setText(str(paths[0]))
