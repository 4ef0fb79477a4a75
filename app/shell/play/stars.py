"""The three stars of a run of Roll."""

from PyQt6.QtCore import QPointF, QRectF

from app.library.history import RollResult
from app.library.progress import FINISH, GEMS, LUCK, goals_met
from app.shell.play.art import draw_star
from app.shell.widgets.painting import Brush, Drawing
from assets import palette
from game.rules.roll.courses import COURSES


class Stars(Drawing):
    """Each goal under its star."""

    def __init__(self) -> None:
        super().__init__()
        self.goals: dict[str, bool] = {}
        self.setMinimumHeight(52)
        self.setMaximumHeight(110)

    def show_result(self, result: RollResult) -> None:
        """It hides unless the run could earn any."""
        titles = {
            FINISH: "Finish",
            GEMS: f"Collect {result.gems_for_a_star} gems",
            LUCK: "Beat luck",
        }
        self.goals = {title: goal in goals_met(result) for goal, title in titles.items()}
        words = (f"{goal}: {'earned' if met else 'missed'}" for goal, met in self.goals.items())
        self.setAccessibleName(", ".join(words))
        self.setVisible(COURSES[result.course].has_stars and result.finished)
        self.update()

    def draw(self, brush: Brush) -> None:
        width, radius = self.width() / max(1, len(self.goals)), (self.height() - 34) / 2
        for number, (goal, is_met) in enumerate(self.goals.items()):
            draw_star(brush, QPointF(width * (number + 0.5), radius + 6), radius, is_met)
            caption = QRectF(width * number, self.height() - 26, width, 24)
            brush.words(caption, goal, 14, palette.TEXT if is_met else palette.MUTED)
