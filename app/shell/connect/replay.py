"""A recording, played back as if it were live."""

from pathlib import Path

from PyQt6.QtWidgets import QLineEdit

from acquisition.errors import MuballError
from acquisition.recording import Recording
from acquisition.sources.replay import ReplaySource
from app.shell.connect.tab import SourceTab
from app.shell.file_reader import FileReader
from app.shell.session import Session
from app.shell.widgets.file_choice import ask_for_recordings
from app.shell.widgets.parts import button, label, row


class ReplayTab(SourceTab):
    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self._reader = FileReader(session, self)
        self.path = QLineEdit()
        self.path.setAccessibleName("Recording to replay")
        self.path.setPlaceholderText("The path of a recording")
        browse = button("Browse…", lambda: ask_for_recordings(self, self._chosen, many=False))
        about = label("Play a recording back at its true speed, as if it were live.", "muted")
        self._set_content(about, row(self.path, browse))

    def connect_source(self) -> None:
        if not (text := self.path.text().strip()):
            raise MuballError("No recording is chosen; press Browse and pick one.")
        self._reader.read([Path(text).expanduser()], self._replay)

    def _chosen(self, paths: list[Path]) -> None:
        self.path.setText(str(paths[0]))

    def _replay(self, recordings: list[Recording]) -> None:
        self._open(
            lambda: ReplaySource(recordings[0], self.session.clock),
            " ".join(recordings[0].warnings),
        )
