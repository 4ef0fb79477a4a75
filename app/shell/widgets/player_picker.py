"""Choosing, adding, exporting and deleting players."""

from collections.abc import Callable
from pathlib import Path

from PyQt6.QtGui import QAction
from PyQt6.QtWidgets import QMenu, QWidget

from app.library.players import Player
from app.shell.session import Session
from app.shell.widgets.dialogs import confirm, confirm_if_busy, question
from app.shell.widgets.file_choice import ask_where_to_save
from app.shell.widgets.parts import (
    STRETCH,
    button,
    choice,
    column,
    elastic,
    label,
    row,
    set_options,
)


class PlayerPicker(QWidget):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        self.players = elastic(choice({}))
        self.players.setAccessibleName("Player")
        self.players.activated.connect(self._choose)
        self.new_button = button(
            "New player…", lambda: self._once_agreed(self._ask_for_name), "link"
        )
        # Deleting is a rare act that cannot be undone, so it stays a step away from New.
        self.export_action, self.delete_action = QAction("Export…"), QAction("Delete…")
        self.export_action.triggered.connect(self._ask_where_to_export)
        self.delete_action.triggered.connect(self._ask_to_delete)
        self._menu = QMenu(self)
        self._menu.addActions([self.export_action, self.delete_action])
        self.more_button = button("More ▾", self._open_menu, "link")
        self.more_button.setAccessibleName("Export or delete this player")
        actions = row(self.new_button, STRETCH, self.more_button, spacing=0)
        self.setLayout(column(label("PLAYER", "small"), self.players, actions, spacing=4))
        self.setStyleSheet("QPushButton[role='link'] { font-size: 12px; }")
        session.changed.connect(self._refresh)
        self._refresh()

    def _refresh(self) -> None:
        players = {player.name: player for player in self._session.library.players()}
        set_options(self.players, players, self._session.player)

    def _choose(self) -> None:
        player = self.players.currentData()
        self._refresh()  # until the change is made
        if player != self._session.player:
            self._once_agreed(lambda: self._session.choose_player(player))

    def _once_agreed(self, change: Callable[[], None]) -> None:
        confirm_if_busy(self, self._session, "Change player", change)

    def _ask_for_name(self) -> None:
        dialog = question(
            self, "New player", "Each player keeps their own recordings and models. Name:"
        )
        dialog.textValueSelected.connect(self._add)
        dialog.open()

    def _add(self, name: str) -> None:
        with self._session.reporting():
            self._session.choose_player(self._session.library.add_player(name))

    def _open_menu(self) -> None:
        self._menu.popup(self.more_button.mapToGlobal(self.more_button.rect().bottomLeft()))

    def _ask_where_to_export(self) -> None:
        ask_where_to_save(self, "Export the player", "muball-player.zip", self._export)

    def _export(self, path: Path) -> None:
        session, player = self._session, self._session.player
        done = f"Exported {player.name} to {path}."
        session.background.run(
            lambda: player.export(path), lambda _: session.notice.emit(done), session.report
        )

    def _ask_to_delete(self) -> None:
        player = self._session.player
        text = (
            f"Delete {player.name}, with their recordings and models? This cannot be undone. "
            "Files kept outside muball’s data folder stay where they are."
        )
        confirm(self, text, "Delete", lambda: self._delete(player))

    def _delete(self, player: Player) -> None:
        name = player.name
        with self._session.reporting():
            self._session.delete_player(player)
            self._session.notice.emit(f"Deleted {name}.")
