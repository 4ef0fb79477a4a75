"""How a drill went, and how the player has fared over the days."""

from collections.abc import Callable, Sequence

from scipy.special import betaincinv

from app.library.history import PlayResult
from app.shell.play.day_chart import DayChart
from app.shell.widgets.parts import STRETCH, Card, button, column, frame, label, row, set_role
from app.shell.widgets.scores import ScoreBar


def _outcome(result: PlayResult) -> str:
    own, other = result.points, result.rival_points
    if other is None:
        return f"{own} of {result.rounds} points"
    winner = "A draw" if own == other else f"Player {1 if own > other else 2} wins"
    return f"{winner}, {max(own, other)} to {min(own, other)}"


class Results(Card):
    def __init__(
        self,
        play_again: Callable[[], None],
        open_gallery: Callable[[], None],
        improve: Callable[[], None],
    ) -> None:
        super().__init__()
        self.headline, self.facts, self.bar = label(), label(), ScoreBar()
        self.progress = DayChart("% won")
        self.again_button = button("Play again", play_again, "primary")
        self.improve_button = button("Improve my model", improve)
        self.gallery_button = button("All games", open_gallery)
        actions = row(self.gallery_button, STRETCH, self.improve_button, self.again_button)
        caption = label("This game, day by day", "small")
        self._days = frame(column(caption, self.progress, grow=self.progress))
        layout = column(self.headline, self.facts, self.bar, self._days, grow=self._days)
        layout.addStretch(0)  # for when there are no days to show
        layout.addLayout(actions)
        self.fill(layout)

    def show_result(
        self, result: PlayResult, history: Sequence[PlayResult], can_improve: bool, caution: str
    ) -> None:
        """With a `caution`, the points prove nothing however many they are."""
        points, rounds, chance = result.points, result.rounds, result.chance_points / result.rounds
        # Clopper and Pearson's interval: a handful of rounds proves little.
        low = float(betaincinv(points, rounds - points + 1, 0.025)) if points else 0.0
        high = float(betaincinv(points + 1, rounds - points, 0.975)) if points < rounds else 1.0
        self.headline.setText(_outcome(result) + (" (simulated)" if result.simulated else ""))
        is_proven = low > chance and not caution
        set_role(self.headline, "good" if is_proven else "poor")
        beyond = "That is beyond luck." if is_proven else caution or "So this could be luck too."
        facts = [f"Luck would earn {result.chance_points:.1f}.", beyond]
        if result.rival_points is None and not caution:
            facts.append(
                f"Your choices carried {result.bits_per_minute:.1f} bits of information a minute."
            )
        if result.assistance:
            facts.append("Some rounds were assisted with more time.")
        self.facts.setText(" ".join(facts))
        self.bar.show_score(points / rounds, chance, (low, high), is_proven)
        self.improve_button.setVisible(can_improve)
        alike = [r for r in history if (r.game, r.simulated) == (result.game, result.simulated)]
        self._days.setVisible(bool(alike))
        self.progress.show_games(alike)
