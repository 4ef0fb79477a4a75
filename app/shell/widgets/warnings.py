"""A model's warnings, wherever there is little room for them."""

from collections.abc import Sequence

from PyQt6.QtWidgets import QWidget

from app.shell.widgets.parts import STRETCH, button, column, label, row
from app.shell.wording import in_window_words

_MOST_AT_FIRST = 3


class WarningList(QWidget):
    """Shows the first few, with a link to the others. With none, it takes no room."""

    def __init__(self) -> None:
        super().__init__()
        self._warnings: Sequence[str] = ()
        self._is_unfolded = False
        self.text, self.more_button = label(role="warning"), button("", self._toggle, "link")
        self.setLayout(column(self.text, row(self.more_button, STRETCH), spacing=0))
        self.hide()

    def show_warnings(self, warnings: Sequence[str]) -> None:
        """The gravest should come first."""
        self._is_unfolded = self._is_unfolded and warnings == self._warnings
        self._warnings = warnings
        shown = warnings if self._is_unfolded else warnings[:_MOST_AT_FIRST]
        self.text.setText("\n".join(f"▲ {in_window_words(warning)}" for warning in shown))
        folded = len(warnings) - len(shown)
        self.more_button.setText(f"Show {folded} more" if folded else "Show fewer")
        self.more_button.setVisible(len(warnings) > _MOST_AT_FIRST)
        self.setVisible(bool(warnings))

    def _toggle(self) -> None:
        self._is_unfolded = not self._is_unfolded
        self.show_warnings(self._warnings)
