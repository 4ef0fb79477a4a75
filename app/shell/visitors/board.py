"""Today's leaderboard."""

from collections.abc import Sequence

from PyQt6.QtCore import QRectF

from app.library.leaderboard import Entry
from app.shell.widgets.painting import RIGHT, Brush, Drawing
from assets import palette

MAY_BE_LUCK = "may be luck"

_WIDTH, _MARGIN, _TOP, _ROW = 300, 16, 58, 42


class Board(Drawing):
    """The best that there is room for. The newest entry is always among them, and stands out."""

    def __init__(self) -> None:
        super().__init__()
        self.title = "Today’s best"
        self.entries: Sequence[Entry] = ()
        self._newest: Entry | None = None
        self.setFixedWidth(_WIDTH)

    def show_entries(self, entries: Sequence[Entry], newest: Entry | None, simulated: bool) -> None:
        """`entries` are in the order of their places."""
        self.entries, self._newest = entries, newest
        self.title = "Today’s best (simulated)" if simulated else "Today’s best"
        lines = (f"{each.nickname}, {each.score}, {_remark_on(each)}" for each in entries[:10])
        self.setAccessibleName(". ".join([self.title, *lines]))
        self.update()

    def draw(self, brush: Brush) -> None:
        brush.block(QRectF(self.rect()), palette.PANEL)
        line = QRectF(_MARGIN, 12, self.width() - 2 * _MARGIN, 34)
        brush.line_of_words(line, self.title, 20, palette.TEXT)
        if not self.entries:
            brush.line_of_words(
                line.translated(0, 40), "Nobody yet. Be the first!", 15, palette.MUTED
            )
        shown = list(enumerate(self.entries, start=1))[: max(1, (self.height() - _TOP) // _ROW)]
        if self._newest and self._newest in self.entries[len(shown) :]:
            shown[-1] = self.entries.index(self._newest) + 1, self._newest
        for number, (place, entry) in enumerate(shown):
            self._draw_row(
                brush, QRectF(8, _TOP + number * _ROW, _WIDTH - 16, _ROW - 2), place, entry
            )

    def _draw_row(self, brush: Brush, area: QRectF, place: int, entry: Entry) -> None:
        if entry == self._newest:
            brush.block(area, palette.ACCENT_WASH, 8)
        ink = palette.TEXT if entry.beat_luck else palette.MUTED
        brush.words(
            QRectF(area.left(), area.top(), 36, area.height()), str(place), 16, palette.MUTED
        )
        name = QRectF(area.left() + 40, area.top() + 2, area.width() - 120, 21)
        brush.line_of_words(name, entry.nickname, 16, ink)
        remark_ink = palette.GOOD if entry.beat_luck else palette.WARNING
        brush.line_of_words(name.translated(0, 17), _remark_on(entry), 11, remark_ink)
        brush.words(area.adjusted(0, 0, -8, 0), f"{entry.score:,}", 18, ink, RIGHT)


def _remark_on(entry: Entry) -> str:
    return f"{entry.way} · {'beat luck' if entry.beat_luck else MAY_BE_LUCK}"
