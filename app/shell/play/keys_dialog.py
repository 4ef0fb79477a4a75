"""Giving each of a model's commands a key, by pressing it."""

from collections.abc import Callable

from PyQt6.QtWidgets import QDialog, QGridLayout, QWidget

from acquisition.classes import facts_of
from acquisition.errors import MuballError
from acquisition.labels import REST
from app.flows.play.keys.key_map import (
    KeyMap,
    binding_in,
    can_be_held,
    commands_of,
    saved_keys,
    text_of,
    usual_binding,
)
from app.library.keys import remember_key
from app.shell.play.key_button import KeyButton
from app.shell.session import Session
from app.shell.widgets.parts import STRETCH, button, choice, column, label, row, set_role
from classifiers.model import ModelInfo
from game.rules.buttons import Binding

_HOW = (
    "Click beside a command, and press its key. Hold keeps the key down while the command lasts, "
    "and Tap presses it once."
)
_HOW_WITH_TAPS_ONLY = "Click beside a command, and press the key that it should tap."
_THEN = "After you start, click the program that should get the keys."


class KeyRow:
    """One command's controls. `changed` is called when the player changes its `binding`."""

    def __init__(
        self, command: str, changed: Callable[["KeyRow"], None], refused: Callable[[str], None]
    ) -> None:
        self.command, self._changed, self._refused = command, changed, refused
        self.binding: Binding | None = None
        title = facts_of(command).title
        title = title[0].upper() + title[1:]
        self.title = label(title, wrap=False)
        self.key_button = KeyButton(title)
        self.key_button.captured.connect(self._capture)
        self.how = choice({"Hold": False, "Tap": True} if can_be_held(command) else {"Tap": True})
        self.how.setAccessibleName(f"Hold or tap for {title}")
        self.how.setMinimumWidth(90)
        self.how.activated.connect(self._choose_how)
        self.clear_button = button("Clear", lambda: self._change(None))
        self.clear_button.setAccessibleName(f"Clear the key for {title}")

    def show_binding(self, binding: Binding | None) -> None:
        """Without calling `changed`."""
        self.binding = binding
        self.key_button.show_key(binding.title if binding else "")
        self.how.setCurrentIndex(max(0, self.how.findData(bool(binding and binding.is_tap))))
        self.how.setEnabled(binding is not None and can_be_held(self.command))
        self.clear_button.setEnabled(binding is not None)

    def _capture(self, name: str) -> None:
        try:
            binding = usual_binding(name)
        except MuballError as error:
            self._refused(str(error))
            return
        self._change(self.binding if self.binding and self.binding.key == binding.key else binding)

    def _choose_how(self) -> None:
        if self.binding:
            self._change(Binding(self.binding.key, self.how.currentData()))

    def _change(self, binding: Binding | None) -> None:
        if binding is None:
            self.key_button.setFocus()  # before Clear is disabled, and hands it to another row
        self.show_binding(binding)
        self._changed(self)


class KeysDialog(QDialog):
    """Each change is saved with the player at once. Only its start button calls `start`."""

    def __init__(
        self, parent: QWidget, session: Session, info: ModelInfo, start: Callable[[KeyMap], None]
    ) -> None:
        super().__init__(parent)
        self.setWindowTitle("Key presses")
        self._player, self._start = session.player, start
        commands = sorted(commands_of(info), key=lambda command: command == REST)
        self.rows = {command: KeyRow(command, self._save, self._say) for command in commands}
        saved, grid = saved_keys(self._player, commands), QGridLayout()
        grid.setSpacing(8)
        grid.setColumnMinimumWidth(0, 100)
        grid.setColumnStretch(1, 1)
        for line, (command, each) in enumerate(self.rows.items()):
            each.show_binding(binding_in(saved[command]) if command in saved else None)
            for at, widget in enumerate((each.title, each.key_button, each.how, each.clear_button)):
                grid.addWidget(widget, line, at)
        self.note = label()
        self.note.setMinimumHeight(3 * self.fontMetrics().lineSpacing())  # so the rows stay put
        self.close_button = button("Close", self.reject)
        self.start_button = button("Start pressing keys", self._begin, "primary")
        for each_button in (self.close_button, self.start_button):
            each_button.setAccessibleName(each_button.text())
        layout = column(
            label("Press keys in other programs", "heading"),
            label(_HOW if any(map(can_be_held, commands)) else _HOW_WITH_TAPS_ONLY, "muted"),
            grid,
            self.note,
            row(STRETCH, self.close_button, self.start_button),
            spacing=12,
            grow=self.note,
        )
        layout.setContentsMargins(20, 18, 20, 18)
        self.setLayout(layout)
        self.setMinimumWidth(560)
        self.finished.connect(self.deleteLater)
        self._say("")

    @property
    def keys(self) -> dict[str, str]:
        """As `PlayOptions` takes them."""
        rows = self.rows.values()
        return {each.command: text_of(each.binding) for each in rows if each.binding}

    def _save(self, changed: KeyRow) -> None:
        try:
            remember_key(self._player, changed.command, self.keys.get(changed.command, ""))
        except MuballError as error:  # the window's banner would lie behind this dialog
            self._say(str(error))
        else:
            self._say("")

    def _say(self, problem: str) -> None:
        self.note.setText(problem or _THEN)
        set_role(self.note, "warning" if problem else "muted")
        self.start_button.setEnabled(bool(self.keys))

    def _begin(self) -> None:
        self.accept()
        self._start(self.keys)
