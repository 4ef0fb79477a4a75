"""What a model's answers go with, on the head."""

from collections.abc import Mapping

from PyQt6.QtGui import QColor
from PyQt6.QtWidgets import QWidget

from acquisition.classes import facts_of
from app.shell.widgets.head import Head
from app.shell.widgets.parts import choice, column, elastic, label, row, set_options
from app.shell.widgets.saving import offer_saving_as_picture
from assets import palette
from classifiers.model import Reliance

_FULL_COLOUR, _MARKED = 0.6, 0.2  # correlations
_KINDS = {"Brain rhythms": "rhythms", "Muscles": "muscles", "Eyes": "eyes"}
_READING = {
    "rhythms": "These are the brain’s rhythms, at 8–30 Hz. Moving a hand weakens them near C3 or "
    "C4, on the opposite side of the head.",
    "muscles": "This is the power above 38 Hz. A rise at the edge of the head means that the model "
    "reads muscles.",
    "eyes": "This is the power at 1–4 Hz. A change at the forehead means that the model reads "
    "blinks or glances.",
}


class _Correlations(Head):
    values: Mapping[str, float] = {}

    def look_of(self, name: str) -> tuple[QColor, str, str]:
        value = self.values[name]
        colour, strength = QColor(palette.BLUE if value < 0 else palette.ORANGE), abs(value)
        colour.setAlphaF(min(1.0, 0.08 + strength / _FULL_COLOUR))
        ink = palette.BACKGROUND if strength > 0.6 * _FULL_COLOUR else palette.TEXT
        sign = "−" if value < 0 else "+"
        return colour, ink, sign if strength >= _MARKED else ""


class ScalpMap(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self._reliance: Reliance = {}
        self.movement, self.kind = elastic(choice({}), 7), elastic(choice({}), 9)
        self.head, self.reading = _Correlations(), label(role="muted")
        self.head.setMinimumSize(170, 170)
        offer_saving_as_picture(self.head)
        for name, box in (("Movement", self.movement), ("Signal", self.kind)):
            box.setAccessibleName(name)
            box.currentIndexChanged.connect(self._draw)
        key = label("When the model reads this movement, power falls at − and rises at +.")
        choices = row(self.movement, self.kind)
        self.setLayout(column(choices, self.head, key, self.reading, grow=self.head))

    def show_reliance(self, reliance: Reliance) -> None:
        """Show a model's correlations, starting with the brain's rhythms."""
        self._reliance = reliance
        set_options(self.kind, {title: kind for title, kind in _KINDS.items() if kind in reliance})
        names = reliance.get(self.kind.currentData(), {})
        set_options(self.movement, {facts_of(name).title: name for name in names})
        self._draw()

    def _draw(self) -> None:
        kind = self.kind.currentData()
        self.head.values = self._reliance.get(kind, {}).get(self.movement.currentData(), {})
        self.head.place(list(self.head.values))
        strongest = sorted(self.head.values.items(), key=lambda item: -abs(item[1]))[:3]
        self.head.setAccessibleName(", ".join(f"{name} {value:+.2f}" for name, value in strongest))
        self.head.update()
        self.reading.setText(_READING.get(kind, ""))
