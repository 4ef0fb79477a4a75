"""Qt's stock dialogs, made to show plain text and to clean up after themselves."""

from collections.abc import Callable

from PyQt6.QtCore import Qt
from PyQt6.QtWidgets import QCheckBox, QInputDialog, QLabel, QMessageBox, QWidget

from app.shell.session import Session


def question(parent: QWidget, title: str, text: str) -> QInputDialog:
    """A dialog that asks for a value. It is not yet open, so its kind of answer can be set."""
    dialog = QInputDialog(parent)
    dialog.setWindowTitle(title)
    dialog.setLabelText(text.replace("&", "&&"))
    for label in dialog.findChildren(QLabel):
        label.setTextFormat(Qt.TextFormat.PlainText)
        label.setWordWrap(True)
        label.setMinimumWidth(380)
    dialog.finished.connect(dialog.deleteLater)
    return dialog


def confirm(
    parent: QWidget,
    text: str,
    action: str,
    confirmed: Callable[[], object],
    option: QCheckBox | None = None,
) -> None:
    """Ask before an action that cannot be undone. Cancel is the default."""
    dialog = QMessageBox(parent)
    dialog.setWindowTitle(action)
    dialog.setTextFormat(Qt.TextFormat.PlainText)
    dialog.setText(text)
    dialog.setCheckBox(option)
    if go_ahead := dialog.addButton(action, QMessageBox.ButtonRole.DestructiveRole):
        go_ahead.clicked.connect(lambda: confirmed())
    dialog.setDefaultButton(dialog.addButton(QMessageBox.StandardButton.Cancel))
    dialog.finished.connect(dialog.deleteLater)
    dialog.open()


def confirm_if_busy(
    parent: QWidget, session: Session, action: str, confirmed: Callable[[], object]
) -> None:
    """Act at once, unless that would end a calibration or a game: then ask first."""
    if session.recording_now:
        text = "A calibration is under way. This ends it, and its complete trials are kept."
        confirm(parent, text, action, confirmed)
    else:
        confirm_if_playing(parent, session, action, confirmed)


def confirm_if_playing(
    parent: QWidget, session: Session, action: str, confirmed: Callable[[], object]
) -> None:
    """Act at once, unless a game is under way: then ask first, and end it."""

    def after_the_game() -> None:
        session.end_of_game_requested.emit()
        confirmed()

    if session.game_now:
        confirm(parent, "A game is under way. This ends it.", action, after_the_game)
    else:
        confirmed()
