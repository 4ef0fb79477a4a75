"""Reading recordings without blocking, and asking for what a file does not say."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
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
        hints: Hints | None = None,
        failed: Callable[[Exception], None] | None = None,
    ) -> None:
        """Call `then` with a recording for each of `recording_files`, asking for lacking hints."""

        def attempt(answers: Mapping[str, Any]) -> None:
            def read_all() -> list[Recording]:
                return [_read(path, hints or Hints(), answers) for path in recording_files(paths)]

            def ask_or_fail(error: Exception) -> None:
                if isinstance(error, HintNeeded):
                    self._ask(error, lambda value: attempt({**answers, error.hint: value}))
                else:
                    (failed or self._session.report)(error)

            self._session.background.run(read_all, then, ask_or_fail)

        attempt({})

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


def recording_files(paths: Sequence[Path]) -> list[Path]:
    """The file to open of each recording. Its file of cues is read as a part of it."""
    files = dict.fromkeys(map(main_file, paths))
    sidecars = {events_beside(path) for path in files} if len(files) > 1 else set()
    return [path for path in files if path not in sidecars]


def _read(path: Path, hints: Hints, answers: Mapping[str, Any]) -> Recording:
    """An answer is for the files that need it, and must not overrule those that do not."""
    used: dict[str, Any] = {}
    while True:
        try:
            return read_recording(path, replace(hints, **used))
        except HintNeeded as need:
            if need.hint in used or need.hint not in answers:
                raise
            used[need.hint] = answers[need.hint]
