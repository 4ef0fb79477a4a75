"""The head from above, and where electrodes lie on it."""

import math
from collections.abc import Iterator, Sequence
from itertools import combinations

from PyQt6.QtCore import QPointF, QRectF
from PyQt6.QtGui import QColor, QPen

from acquisition.channels import map_position
from app.shell.widgets.painting import Brush, Drawing
from assets import palette

_USUAL_DOT, _NAMED_FROM = 14.0, 10.0  # radii in pixels


class Head(Drawing):
    """Electrodes with no known place are laid out in rows instead of on the head."""

    def __init__(self) -> None:
        super().__init__()
        self._places: dict[str, tuple[float, float]] = {}
        self._closest = 1.0
        self._has_head = True

    def look_of(self, name: str) -> tuple[QColor, str, str]:
        """An electrode's colour, the colour of its writing, and a sign that says the same."""
        raise NotImplementedError

    def place(self, names: Sequence[str]) -> None:
        """Lay out these electrodes."""
        if set(names) == set(self._places):
            return
        places = {name: map_position(name) for name in names}
        self._places = {name: place for name, place in places.items() if place}
        self._has_head = bool(self._places)
        self._places |= self._in_rows([name for name in names if name not in self._places])
        pairs = combinations(self._places.values(), 2)
        self._closest = min((math.dist(*pair) for pair in pairs), default=1)

    def draw(self, brush: Brush) -> None:
        reach = max([1.0, *(max(abs(x), abs(y)) for x, y in self._places.values())])
        side = min(self.width(), self.height())
        largest = max(_USUAL_DOT, side / 21)
        radius = (side / 2 - largest) / reach
        brush.translate(self.width() / 2, self.height() / 2 + 3)
        if self._has_head:
            brush.setPen(QPen(QColor(palette.LINE), 2))
            brush.setBrush(QColor(palette.BACKGROUND))
            nose = [QPointF(-12, 2 - radius), QPointF(0, -12 - radius), QPointF(12, 2 - radius)]
            brush.drawPolygon(nose)
            for side in (-1, 1):
                brush.drawEllipse(QPointF(side * radius, 0), 9, 20)
            brush.drawEllipse(QPointF(0, 0), radius, radius)
        dot = min(largest, 0.5 * self._closest * radius)
        for name, (x, y) in self._places.items():
            colour, ink, sign = self.look_of(name)
            area = QRectF(x * radius - dot, -y * radius - dot, 2 * dot, 2 * dot)
            brush.block(area, colour, dot)
            if dot < _NAMED_FROM:
                brush.words(area, sign, max(6, round(1.4 * dot)), ink)
            else:
                short = name.split()[-1][:4]
                brush.words(area.translated(0, -0.3 * dot), short, round(0.72 * dot), ink)
                brush.words(area.translated(0, 0.45 * dot), sign, round(0.8 * dot), ink)

    def _in_rows(self, names: Sequence[str]) -> Iterator[tuple[str, tuple[float, float]]]:
        across = 8 if self._has_head else max(1, math.ceil(math.sqrt(len(names))))
        step = 2 / max(across, 4)
        top = -1.15 if self._has_head else step * (math.ceil(len(names) / across) - 1) / 2
        for at, name in enumerate(names):
            line, seat = divmod(at, across)
            yield name, (step * (seat - (across - 1) / 2), top - step * line)
