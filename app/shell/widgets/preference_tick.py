"""A tick box for one of the present player's preferences."""

from PyQt6.QtGui import QShowEvent
from PyQt6.QtWidgets import QCheckBox

from app.library.preferences import change_preferences, preferences_of
from app.shell.session import Session


class PreferenceTick(QCheckBox):
    """`name` is the field of `Preferences` that it shows and stores."""

    def __init__(self, session: Session, name: str, text: str, tip: str = "") -> None:
        super().__init__(text)
        self._session, self._name = session, name
        self.setToolTip(tip)
        self.clicked.connect(self._store)
        session.changed.connect(self._recall)

    def showEvent(self, event: QShowEvent | None) -> None:
        self._recall()

    def _recall(self) -> None:
        self.setChecked(getattr(preferences_of(self._session.player), self._name))

    def _store(self) -> None:
        with self._session.reporting():
            change_preferences(self._session.player, **{self._name: self.isChecked()})


def hands_free_tick(session: Session) -> PreferenceTick:
    """Home and Play each have one."""
    tip = "Work Roll’s menus by thought too: choose courses, pause and go on with no keys."
    return PreferenceTick(session, "hands_free", "Hands-free", tip)
