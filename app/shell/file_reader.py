"""Reading recordings without blocking, and asking for what a file does not say."""

from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from typing import Any

from PyQt6.QtWidgets import QInputDialog, QWidget

from acquisition.files.hints import HintNeeded, Hints
from acquisition.files.reading import main_file, read_recording
from acquisition.files.sidecars import events_beside
from acquisition.limits import HIGHEST_RATE, LOWEST_RATE
from acquisition.recording import Recording
from app.shell.session import Session
from app.shell.widgets.dialogs import question


class FileReader:
    """Reads files off the window's thread."""

    def __init__(self, session: Session, parent: QWidget) -> None:
        self._session = session
        self._parent = parent

    def read(
        self,
        paths: Sequence[Path],
        then: Callable[[list[Recording]], None],
        answers: Mapping[str, Any] | None = None,
    ) -> None:
        """Call `then` with the recordings, after asking for any hint that `answers` lacks."""
        known = answers or {}

        def read_all() -> list[Recording]:
            files = dict.fromkeys(map(main_file, paths))
            # A file of cues that was dropped with its recording is read as a part of that.
            sidecars = {events_beside(path) for path in files} if len(files) > 1 else set()
            return [_read(path, known) for path in files if path not in sidecars]

        def failed(error: Exception) -> None:
            if isinstance(error, HintNeeded):
                self._ask(error, lambda value: self.read(paths, then, {**known, error.hint: value}))
            else:
                self._session.report(error)

        self._session.background.run(read_all, then, failed)

    def _ask(self, need: HintNeeded, answered: Callable[[Any], None]) -> None:
        dialog = question(self._parent, "One more thing", f"{need.cause}. Which is it?")
        if need.choices:
            dialog.setComboBoxItems(need.choices)
            dialog.textValueSelected.connect(answered)
        else:
            dialog.setInputMode(QInputDialog.InputMode.DoubleInput)
            dialog.setDoubleRange(LOWEST_RATE, HIGHEST_RATE)
            dialog.setDoubleValue(250)
            dialog.doubleValueSelected.connect(answered)
        dialog.open()


def _read(path: Path, answers: Mapping[str, Any]) -> Recording:
    """An answer is for the files that need it, and must not overrule those that do not."""
    used: dict[str, Any] = {}
    while True:
        try:
            return read_recording(path, Hints(**used))
        except HintNeeded as need:
            if need.hint in used or need.hint not in answers:
                raise
            used[need.hint] = answers[need.hint]
