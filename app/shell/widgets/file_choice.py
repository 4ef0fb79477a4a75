"""Asking for recordings on disk."""

from collections.abc import Callable
from pathlib import Path

from PyQt6.QtWidgets import QFileDialog, QWidget

from acquisition.files.reading import FORMATS


def ask_for_recordings(parent: QWidget, chosen: Callable[[list[Path]], None], many: bool) -> None:
    patterns = " ".join(f"*{suffix}" for suffix in FORMATS)
    dialog = QFileDialog(parent, "Choose recordings" if many else "Choose a recording")
    dialog.setNameFilters([f"Recordings ({patterns})", "All files (*)"])
    modes = QFileDialog.FileMode
    dialog.setFileMode(modes.ExistingFiles if many else modes.ExistingFile)
    dialog.filesSelected.connect(lambda names: chosen([Path(name) for name in names]))
    dialog.finished.connect(dialog.deleteLater)
    dialog.open()
