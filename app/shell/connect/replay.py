"""A recording, played back as if it were live, or made into a puppet."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from PyQt6.QtWidgets import QCheckBox, QLineEdit

from acquisition.errors import MuballError
from acquisition.labels import LabelMap, parse_label_map
from acquisition.recording import Recording
from acquisition.sources.puppet import PuppetSource
from acquisition.sources.replay import ReplaySource
from acquisition.sources.source import Source
from app.shell.connect.tab import SourceTab
from app.shell.file_reader import FileReader
from app.shell.session import Session
from app.shell.widgets.file_choice import ask_for_recordings
from app.shell.widgets.parts import button, form, label, row


class ReplayTab(SourceTab):
    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self._reader = FileReader(session, self)
        self.path = QLineEdit()
        self.path.setAccessibleName("Recording to replay")
        self.path.setPlaceholderText("The path of a recording")
        browse = button("Browse…", lambda: ask_for_recordings(self, self._chosen, many=False))
        about = label("Play a recording back at its true speed, as if it were live.", "muted")
        self.labels = QLineEdit()
        self.labels.setPlaceholderText("Only if it has labels of its own: T0=rest,T1=left,T2=right")
        self.puppet = QCheckBox("Make a puppet of it")
        puppets = label(
            "A puppet plays the person’s recorded trials of whatever you or the autopilot intend, "
            "so it can calibrate and play as that person would.",
            "muted",
        )
        fields = (row(self.path, browse), form({"Labels": self.labels}), self.puppet)
        self._set_content(about, *fields, puppets)

    def connect_source(self) -> None:
        if not (text := self.path.text().strip()):
            raise MuballError("No recording is chosen; press Browse and pick one.")
        labels = parse_label_map(self.labels.text())
        self._reader.read([Path(text).expanduser()], partial(self._replay, labels))

    def _chosen(self, paths: list[Path]) -> None:
        self.path.setText(str(paths[0]))

    def _replay(self, labels: LabelMap, recordings: list[Recording]) -> None:
        clock, seed = self.session.clock, self.session.next_seed()
        make_source: Callable[[], Source]
        if self.puppet.isChecked():
            make_source = partial(PuppetSource, recordings, labels, seed, clock)
        else:
            make_source = partial(ReplaySource, recordings[0], clock, labels)
        self._open(make_source, " ".join(recordings[0].warnings))
