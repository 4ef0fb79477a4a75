"""Reading recordings without blocking, and asking for what a file does not say."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

from PyQt6.QtWidgets import QInputDialog, QWidget

from acquisition.files.hints import HintNeeded, Hints
from acquisition.files.reading import read_recording
from acquisition.limits import HIGHEST_RATE, LOWEST_RATE
from acquisition.recording import Recording
from app.shell.session import Session
from app.shell.widgets.dialogs import question


class FileReader:
    def __init__(self, session: Session, parent: QWidget) -> None:
        self._session = session
        self._parent = parent

    def read(
        self,
        paths: Sequence[Path],
        then: Callable[[list[Recording]], None],
        hints: Hints | None = None,
    ) -> None:
        def failed(error: Exception) -> None:
            if isinstance(error, HintNeeded):
                self._ask(
                    error,
                    lambda value: self.read(
                        paths, then, replace(hints or Hints(), **{error.hint: value})
                    ),
                )
            else:
                self._session.report(error)

        self._session.background.run(
            lambda: [read_recording(path, hints) for path in paths], then, failed
        )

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
