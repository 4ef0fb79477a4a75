"""Asking for files."""

from collections.abc import Callable
from pathlib import Path

from PyQt6.QtWidgets import QFileDialog, QWidget

from acquisition.files.kinds import USUAL_SUFFIXES


def ask_for_recordings(parent: QWidget, chosen: Callable[[list[Path]], None], many: bool) -> None:
    patterns = " ".join(f"*{suffix}" for suffix in USUAL_SUFFIXES)
    dialog = QFileDialog(parent, "Choose recordings" if many else "Choose a recording")
    dialog.setNameFilters([f"Recordings ({patterns})", "All files (*)"])
    dialog.setOption(QFileDialog.Option.HideNameFilterDetails)
    modes = QFileDialog.FileMode
    dialog.setFileMode(modes.ExistingFiles if many else modes.ExistingFile)
    _open(dialog, chosen)


def ask_where_to_export(parent: QWidget, chosen: Callable[[Path], None]) -> None:
    dialog = QFileDialog(parent, "Export the player", str(Path.home()), "Zip archives (*.zip)")
    dialog.setAcceptMode(QFileDialog.AcceptMode.AcceptSave)
    dialog.setDefaultSuffix("zip")
    dialog.selectFile("muball-player.zip")
    _open(dialog, lambda paths: chosen(paths[0]))


def _open(dialog: QFileDialog, chosen: Callable[[list[Path]], None]) -> None:
    dialog.filesSelected.connect(lambda names: chosen([Path(name) for name in names]))
    dialog.finished.connect(dialog.deleteLater)
    dialog.resize(860, 520)
    dialog.open()
