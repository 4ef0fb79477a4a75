"""The head from above, with a verdict on each electrode."""

import math
from collections.abc import Mapping
from itertools import combinations

from PyQt6.QtCore import QPointF, QRectF
from PyQt6.QtGui import QColor, QPen

from acquisition.channels import map_position
from acquisition.quality import Contact
from app.shell.widgets.painting import Brush, Drawing
from assets import palette

# A sign as well as a colour, for those who cannot tell the colours apart.
SIGNS = {
    Contact.GOOD: "✓",
    Contact.FLAT: "–",
    Contact.RAILED: "▲",
    Contact.HUM: "~",
    Contact.NOISY: "✕",
}
COLOURS = {
    Contact.GOOD: palette.GOOD,
    Contact.FLAT: palette.BAD,
    Contact.RAILED: palette.BAD,
    Contact.HUM: palette.WARNING,
    Contact.NOISY: palette.WARNING,
}

_LARGEST_DOT, _NAMED_FROM = 14.0, 10.0  # radii in pixels


class HeadMap(Drawing):
    """Electrodes with no known place are laid out in rows instead of on the head."""

    def __init__(self) -> None:
        super().__init__()
        self.contacts: Mapping[str, Contact | None] = {}
        self._places: dict[str, tuple[float, float]] = {}
        self._closest = 1.0
        self._has_head = True

    def show_contacts(self, contacts: Mapping[str, Contact | None]) -> None:
        if list(contacts) != list(self.contacts):
            self._lay_out(list(contacts))
        self.contacts = contacts
        self.setAccessibleName(", ".join(f"{name} {c.value}" for name, c in contacts.items() if c))
        self.update()

    def draw(self, brush: Brush) -> None:
        reach = max([1.0, *(max(abs(x), abs(y)) for x, y in self._places.values())])
        radius = (min(self.width(), self.height()) / 2 - _LARGEST_DOT) / reach
        brush.translate(self.width() / 2, self.height() / 2 + 3)
        if self._has_head:
            brush.setPen(QPen(QColor(palette.LINE), 2))
            brush.setBrush(QColor(palette.BACKGROUND))
            brush.drawPolygon(
                [QPointF(-12, 2 - radius), QPointF(0, -12 - radius), QPointF(12, 2 - radius)]
            )
            for side in (-1, 1):
                brush.drawEllipse(QPointF(side * radius, 0), 9, 20)
            brush.drawEllipse(QPointF(0, 0), radius, radius)
        dot = min(_LARGEST_DOT, 0.5 * self._closest * radius)
        for name, (x, y) in self._places.items():
            contact = self.contacts[name]
            area = QRectF(x * radius - dot, -y * radius - dot, 2 * dot, 2 * dot)
            brush.block(area, COLOURS[contact] if contact else palette.MUTED, dot)
            sign, ink = SIGNS[contact] if contact else "", palette.BACKGROUND
            if dot < _NAMED_FROM:
                brush.words(area, sign, max(6, round(1.4 * dot)), ink)
            else:
                brush.words(
                    area.translated(0, -0.3 * dot), name.split()[-1][:4], round(0.72 * dot), ink
                )
                brush.words(area.translated(0, 0.45 * dot), sign, round(0.8 * dot), ink)

    def _lay_out(self, names: list[str]) -> None:
        self._places = {name: place for name in names if (place := map_position(name))}
        self._has_head = bool(self._places)
        unplaced = [name for name in names if name not in self._places]
        across = 8 if self._has_head else math.ceil(math.sqrt(len(unplaced)))
        step = 2 / max(across, 4)
        top = (
            -1.15 if self._has_head else step * (math.ceil(len(unplaced) / max(across, 1)) - 1) / 2
        )
        for at, name in enumerate(unplaced):
            line, seat = divmod(at, across)
            self._places[name] = (step * (seat - (across - 1) / 2), top - step * line)
        self._closest = min(
            (math.dist(*pair) for pair in combinations(self._places.values(), 2)), default=1
        )
