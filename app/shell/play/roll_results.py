"""How a run of Roll went: the score and what was won come first."""

from collections.abc import Callable

from PyQt6.QtCore import QRectF

from acquisition.errors import counted, listing
from app.flows.play.rewards import GOAL_GEMS, Reward
from app.flows.play.summary import league_advice, learning_sentence, luck_sentence, race_sentence
from app.library.history import RollResult
from app.library.progress import Record
from app.shell.play.art import draw_picture
from app.shell.play.stars import Stars
from app.shell.widgets.painting import Brush, Drawing
from app.shell.widgets.parts import STRETCH, Card, button, column, label, row, scrolling, set_role
from game.rules.roll.courses import COURSES, ENDLESS
from game.rules.roll.trace import clock_text

_LUCK_EXPLAINED = "muball replays your own signal on the same road with its sides dealt anew."


class _Picture(Drawing):
    name = ENDLESS

    def draw(self, brush: Brush) -> None:
        draw_picture(brush, QRectF(self.rect()), self.name, 8)


class RollResults(Card):
    def __init__(
        self,
        *,
        play_again: Callable[[], None],
        play_next: Callable[[], None],
        open_gallery: Callable[[], None],
        open_shop: Callable[[], None],
        go_back: Callable[[], None],
    ) -> None:
        super().__init__()
        self._picture, self.stars = _Picture(), Stars()
        self.headline, self.won, self.facts = (
            label(role="huge"),
            label(role="heading"),
            label(role="muted"),
        )
        self.goals, self.news, self.luck = label(), label(role="heading"), label(role="muted")
        self.luck.setToolTip(_LUCK_EXPLAINED)
        self.learning = label()
        self.back_button = button("Go back to the old model", go_back, "link")
        self.gallery_button = button("All games", open_gallery)
        self.shop_button = button("Shop", open_shop)
        self.again_button = button("Play again", play_again)
        self.next_button = button("Next course", play_next, "primary")
        story = column(
            STRETCH,
            column(self.headline, self.won, spacing=0),
            *(self.stars, self.goals, self.news, self.facts, self.luck, STRETCH),
            row(self.learning, self.back_button, grow=self.learning),
            spacing=10,
        )
        story.setStretchFactor(self.stars, 9)
        top = row(self._picture, scrolling(story, "panel"), spacing=24)
        top.setStretch(0, 1)
        top.setStretch(1, 2)
        ways_on = (
            self.gallery_button,
            self.shop_button,
            STRETCH,
            self.again_button,
            self.next_button,
        )
        self.fill(column(top, row(*ways_on), spacing=12, grow=top), margin=14)

    def show_result(self, result: RollResult, reward: Reward, rival: str, caution: str) -> None:
        """`rival` names whoever has the result's `rival_score`."""
        course = COURSES[result.course]
        self._picture.name = result.course
        self._picture.setAccessibleName(course.title)
        self._picture.update()
        self.headline.setText(
            f"{result.score:,} points{' (simulated)' if result.simulated else ''}"
        )
        self.won.setText(_winnings(result, reward))
        self.stars.show_result(result)
        goals = (
            f"{'✓' if is_met else '○'} {title}".replace(" ", "\N{NO-BREAK SPACE}")
            for title, is_met in reward.goals.items()
        )
        self.goals.setText("     ".join(goals))
        news = (
            race_sentence(result, rival),
            _against_record(result, reward.earlier),
            f"Now open: {listing(reward.opened)}." if reward.opened else "",
            "" if caution else league_advice(result),
        )
        self.news.setText(" ".join(filter(None, news)))
        self.facts.setText(_facts(result))
        self.luck.setText(caution or luck_sentence(result))
        set_role(self.luck, "warning" if caution else "muted")
        self.learning.setText(learning_sentence(result) if result.calls else "")
        self.back_button.setVisible(bool(result.swaps))
        self.next_button.setVisible(result.finished)
        set_role(self.again_button, "" if result.finished else "primary")

    def show_gone_back(self) -> None:
        """The player has returned to the model that they began the run with."""
        self.learning.setText("You are back with the model from before this run.")
        self.back_button.hide()

    def take_focus(self) -> None:
        """Give it to the button that most players will want."""
        (self.again_button if self.next_button.isHidden() else self.next_button).setFocus()


def _facts(result: RollResult) -> str:
    how = "in" if result.finished else "stopped after"
    return (
        f"{COURSES[result.course].title}, {how} {clock_text(result.seconds)}: {result.points} of "
        f"{counted(result.choices, 'way')} right, {counted(result.gems, 'gem')}, and a streak of "
        f"{result.longest_streak}."
    )


def _winnings(result: RollResult, reward: Reward) -> str:
    for_goals = GOAL_GEMS * list(reward.goals.values()).count(True)
    parts = [f"{result.gems} on the road{', doubled for today' if reward.is_doubled else ''}"]
    parts += [f"{for_goals} for goals"] if for_goals else []
    how = f": {', and '.join(parts)}" if reward.gems != result.gems else ""
    return f"You won {counted(reward.gems, 'gem')}{how}" if reward.gems else ""


def _against_record(result: RollResult, earlier: Record) -> str:
    if not (earlier.best_score and (result.finished or COURSES[result.course].is_endless)):
        return ""
    if result.score > earlier.best_score:
        return f"A new best, by {result.score - earlier.best_score:,} points!"
    best_seconds = earlier.seconds_by_league.get(result.league)
    if best_seconds and result.seconds < best_seconds:
        return f"A new best time in this league, by {best_seconds - result.seconds:.1f} s!"
    return f"Your best is {earlier.best_score:,}."
