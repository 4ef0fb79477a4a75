"""A picture of where the electrodes go."""

from collections.abc import Mapping, Sequence

from PyQt6.QtGui import QColor

from acquisition.channels import has_known_place
from app.shell.widgets.head import Head
from assets import palette


class PlacementMap(Head):
    """Shows each named electrode with its channel's number, and faintly the places advised."""

    def __init__(self) -> None:
        super().__init__()
        self.numbers: Mapping[str, int] = {}

    def show_places(self, entries: Sequence[str], advised: Sequence[str]) -> None:
        """`entries` has a name for each channel, in order."""
        numbered = enumerate(entries, start=1)
        self.numbers = {name: number for number, name in numbered if has_known_place(name)}
        self.place(list(dict.fromkeys([*advised, *self.numbers])))
        self.setAccessibleName(f"The head from above, with electrodes at {', '.join(self.numbers)}")
        self.update()

    def look_of(self, name: str) -> tuple[QColor, str, str]:
        if name in self.numbers:
            return QColor(palette.ACCENT), palette.BACKGROUND, str(self.numbers[name])
        return QColor(palette.LINE), palette.MUTED, ""
