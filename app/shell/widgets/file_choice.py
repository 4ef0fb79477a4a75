"""Asking for files."""

from collections.abc import Callable
from pathlib import Path

from PyQt6.QtWidgets import QFileDialog, QWidget

from acquisition.files.kinds import USUAL_SUFFIXES


def ask_for_recordings(parent: QWidget, chosen: Callable[[list[Path]], None], many: bool) -> None:
    """Open a file dialog, and call `chosen` unless it is cancelled."""
    patterns = " ".join(f"*{suffix}" for suffix in USUAL_SUFFIXES)
    dialog = QFileDialog(parent, "Choose recordings" if many else "Choose a recording")
    dialog.setNameFilters([f"Recordings ({patterns})", "All files (*)"])
    dialog.setOption(QFileDialog.Option.HideNameFilterDetails)
    modes = QFileDialog.FileMode
    dialog.setFileMode(modes.ExistingFiles if many else modes.ExistingFile)
    _open(dialog, chosen)


def ask_where_to_save(
    parent: QWidget, title: str, name: str, chosen: Callable[[Path], None]
) -> None:
    """Open a save dialog that suggests `name`, and call `chosen` unless it is cancelled."""
    suffix = Path(name).suffix
    dialog = QFileDialog(parent, title, str(Path.home()), f"*{suffix}")
    dialog.setAcceptMode(QFileDialog.AcceptMode.AcceptSave)
    dialog.setDefaultSuffix(suffix)
    dialog.selectFile(name)
    _open(dialog, lambda paths: chosen(paths[0]))


def _open(dialog: QFileDialog, chosen: Callable[[list[Path]], None]) -> None:
    dialog.filesSelected.connect(lambda names: chosen([Path(name) for name in names]))
    dialog.finished.connect(dialog.deleteLater)
    dialog.resize(860, 520)
    dialog.open()
