"""Who is playing: their marble, their stars and gems, and the course that comes next."""

from PyQt6.QtCore import QRectF, QSize

from acquisition.errors import counted
from app.library.players import Player
from app.library.progress import MOST_STARS, Progress
from app.library.wallet import Wallet
from app.shell.play.art import draw_picture
from app.shell.widgets.painting import Brush, Drawing
from assets import palette
from game.rules.roll.shop import MARBLE

_RADIUS, _RIM, _MARGIN, _MARBLE = 12, 8, 18, 96


class PlayerCard(Drawing):
    def __init__(self) -> None:
        super().__init__()
        self.name = self.standing = self.course = ""
        self._picture = self._marble = ""
        self._stars = 0
        self.setMinimumSize(300, 220)

    def sizeHint(self) -> QSize:
        return QSize(480, 360)

    def show_player(self, player: Player, simulated: bool) -> None:
        """What a `simulated` source has won is kept apart, and is said to be so."""
        progress, wallet = Progress(player, simulated), Wallet(player, simulated)
        course, self._stars = progress.next_course(), progress.stars
        self.name, self.course = player.name, f"Next: {course.title}"
        self.standing = f"★ {self._stars} of {MOST_STARS}    ◆ {counted(wallet.gems, 'gem')}"
        self.course += " · simulated" if simulated else ""
        self._picture, self._marble = course.name, f"{MARBLE}-{wallet.outfit.marble}"
        self.setAccessibleName(f"{self.name}. {self.standing}. {self.course}.")
        self.update()

    def draw(self, brush: Brush) -> None:
        whole = QRectF(self.rect())
        brush.block(whole, palette.PANEL, _RADIUS)
        top = whole.bottom() - _MARGIN - _MARBLE
        picture = QRectF(_RIM, _RIM, whole.width() - 2 * _RIM, top - _MARGIN - _RIM)
        draw_picture(brush, picture, self._picture, _RADIUS - 4)
        marble = QRectF(_MARGIN, top, _MARBLE, _MARBLE)
        draw_picture(brush, marble, self._marble, _MARBLE / 2)
        left = marble.right() + 18
        width = whole.width() - left - _MARGIN
        brush.line_of_words(QRectF(left, top - 6, width, 40), self.name, 30, palette.TEXT)
        brush.line_of_words(QRectF(left, top + 35, width, 22), self.standing, 15, palette.WARNING)
        brush.block(QRectF(left, top + 63, width, 6), palette.LINE, 3)
        brush.block(QRectF(left, top + 63, width * self._stars / MOST_STARS, 6), palette.WARNING, 3)
        brush.line_of_words(QRectF(left, top + 75, width, 22), self.course, 14, palette.MUTED)
