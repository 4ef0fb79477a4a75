"""How a run of Roll went."""

from collections.abc import Callable, Sequence

from PyQt6.QtCore import QPointF, QRectF, Qt

from acquisition.errors import counted, listing
from app.flows.play.summary import luck_sentence
from app.library.history import RollResult
from app.library.progress import FINISH, GEMS, LUCK, Record, goals_met
from app.shell.play.art import draw_picture, draw_star
from app.shell.play.selection import Selection
from app.shell.widgets.painting import Brush, Drawing
from app.shell.widgets.parts import STRETCH, Card, button, column, label, row, set_role
from assets import palette
from game.rules.roll.courses import COURSES, ENDLESS
from game.rules.roll.trace import clock_text

_LUCK_EXPLAINED = (
    "To measure luck, muball replays your own signal at other times on the same course."
)


class _Picture(Drawing):
    selection = Selection("roll", ENDLESS)

    def draw(self, brush: Brush) -> None:
        draw_picture(brush, QRectF(self.rect()), self.selection, 8)


class _Stars(Drawing):
    """Each goal under its star."""

    def __init__(self) -> None:
        super().__init__()
        self.goals: dict[str, bool] = {}
        self.setMinimumHeight(64)
        self.setMaximumHeight(118)

    def show_goals(self, goals: dict[str, bool]) -> None:
        self.goals = goals
        words = (f"{goal}: {'earned' if is_met else 'missed'}" for goal, is_met in goals.items())
        self.setAccessibleName(", ".join(words))
        self.update()

    def draw(self, brush: Brush) -> None:
        width, radius = self.width() / max(1, len(self.goals)), (self.height() - 34) / 2
        for number, (goal, is_met) in enumerate(self.goals.items()):
            draw_star(brush, QPointF(width * (number + 0.5), radius + 6), radius, is_met)
            caption = QRectF(width * number, self.height() - 26, width, 24)
            brush.words(caption, goal, 14, palette.TEXT if is_met else palette.MUTED)


class RollResults(Card):
    def __init__(self, play_again: Callable[[], None], play_next: Callable[[], None]) -> None:
        super().__init__()
        self._picture, self.stars = _Picture(), _Stars()
        self.headline, self.luck = label(role="title"), label()
        self.facts, self.news = label(), label(role="heading")
        self.again_button = button("Play again", play_again)
        self.next_button = button("Next course", play_next, "primary")
        self.facts.setAlignment(Qt.AlignmentFlag.AlignTop)
        words = column(
            *(self.headline, self.stars, self.facts),
            column(self.luck, label(_LUCK_EXPLAINED, "small"), spacing=2),
            *(self.news, STRETCH, row(STRETCH, self.again_button, self.next_button)),
            spacing=12,
        )
        words.setStretchFactor(self.stars, 9)
        layout = row(self._picture, words, spacing=24)
        layout.setStretch(0, 2)
        layout.setStretch(1, 3)
        self.fill(layout)

    def show_result(
        self, result: RollResult, earlier: Record, opened: Sequence[str], caution: str
    ) -> None:
        """`earlier` is the record before this run, which opened the courses in `opened`."""
        course = COURSES[result.course]
        self._picture.selection = Selection(result.game, result.course)
        self._picture.update()
        how = clock_text(result.seconds) if result.finished else "stopped"
        if course.is_endless:
            how = f"{counted(result.gems, 'gem')} in {clock_text(result.seconds)}"
        self.headline.setText(f"{course.title}: {how}{' (simulated)' if result.simulated else ''}")
        goals = {
            FINISH: "Finish",
            GEMS: f"Collect {result.gems_for_a_star} gems",
            LUCK: "Beat luck",
        }
        self.stars.show_goals({words: goal in goals_met(result) for goal, words in goals.items()})
        self.stars.setVisible(not course.is_endless)
        self.facts.setText(_facts(result))
        self.luck.setText(caution or luck_sentence(result))
        set_role(self.luck, "good" if result.beat_luck and not caution else "poor")
        news = [_against_record(result, earlier), f"Now open: {listing(opened)}." if opened else ""]
        self.news.setText(" ".join(news).strip())
        self.next_button.setVisible(result.finished)
        set_role(self.again_button, "" if result.finished else "primary")

    def take_focus(self) -> None:
        """Give it to the button that most players will want."""
        (self.again_button if self.next_button.isHidden() else self.next_button).setFocus()


def _facts(result: RollResult) -> str:
    facts = [
        f"You took the better branch at {result.points} of {counted(result.choices, 'fork')} and "
        f"collected {counted(result.gems, 'gem')}. On average, luck took "
        f"{result.chance_points:.1f} and collected {result.luck_gems:.0f}."
    ]
    if result.falls:
        facts.append(f"You fell from {counted(result.falls, 'bridge')}.")
    return " ".join(facts)


def _against_record(result: RollResult, earlier: Record) -> str:
    if COURSES[result.course].is_endless and 0 < earlier.most_gems < result.gems:
        return f"A new best, by {counted(result.gems - earlier.most_gems, 'gem')}!"
    if not result.finished or earlier.best_seconds is None:
        return ""
    if result.seconds < earlier.best_seconds:
        return f"A new best time, by {earlier.best_seconds - result.seconds:.1f} s!"
    return f"Your best time is {clock_text(earlier.best_seconds)}."
