"""The clustering ensemble's votes on a head, beside the game."""

from collections import Counter
from collections.abc import Mapping

from PyQt6.QtGui import QColor
from PyQt6.QtWidgets import QLabel

from acquisition.classes import facts_of
from acquisition.labels import REST, in_class_order
from app.shell.play.keys import ARROWS
from app.shell.widgets.head import Head
from app.shell.widgets.parts import Card, column, label
from assets import palette

Votes = Mapping[str, Mapping[str, float]]
"""Electrode -> class -> the weighted vote of its trees. All zero for a failed electrode."""

_LEAST_HEIGHT = 110
_NEWEST_SHARE = 0.25  # of the newest decision in what is shown, so that the dots do not flicker
_FULL_COLOUR = 1.5  # a vote this strong, times the number of electrodes, gets the full colour


class _Voters(Head):
    def __init__(self) -> None:
        super().__init__()
        self.votes: dict[str, dict[str, float]] = {}

    def choice_of(self, name: str) -> str:
        """The class that this electrode votes for, or nothing if it has dropped out."""
        votes = self.votes[name]
        return max(votes, key=votes.__getitem__) if any(votes.values()) else ""

    def look_of(self, name: str) -> tuple[QColor, str, str]:
        choice = self.choice_of(name)
        if not choice:
            return QColor(palette.BAD_WASH), palette.BAD, "×"
        strength = min(1.0, self.votes[name][choice] * len(self.votes) / _FULL_COLOUR)
        colour = QColor(palette.class_colour(choice))
        colour.setAlphaF(0.15 + 0.85 * strength)
        ink = palette.BACKGROUND if strength > 0.5 else palette.TEXT
        return colour, ink, "·" if choice == REST else ARROWS.get(facts_of(choice).direction, "↑")


class VoteHead(Card):
    """Hidden until it is shown votes, which only the clustering ensemble casts."""

    def __init__(self) -> None:
        super().__init__()
        self.head, self.tally = _Voters(), QLabel()
        self.setToolTip(
            "Each dot is an electrode, in the colour of what its trees vote for. The stronger "
            "the colour, the more its vote weighs."
        )
        heading = label("The trees’ votes", "heading")
        self.fill(column(heading, self.head, self.tally, spacing=6, grow=self.head), margin=12)
        self.head.setMinimumHeight(_LEAST_HEIGHT)
        self.head.setAccessibleName("Each electrode’s vote")
        self._newest: Votes = {}
        self.hide()

    def show_votes(self, votes: Votes) -> None:
        """Take in a decision's votes. The same ones again change nothing, and none hide it."""
        if votes is self._newest:
            return
        self._newest = votes
        self.setVisible(bool(votes))
        self.head.votes = {
            name: _eased(self.head.votes.get(name, new), new) for name, new in votes.items()
        }
        self.head.place(list(votes))
        self.head.update()
        self._show_tally()

    def _show_tally(self) -> None:
        counts = Counter(self.head.choice_of(name) for name in self.head.votes)
        voted_on = next(iter(self.head.votes.values()), {})
        lines = [
            f'<span style="color: {palette.class_colour(name)}">●</span> '
            f"{facts_of(name).title}: {counts[name]}"
            for name in in_class_order(voted_on)
        ]
        if counts[""]:
            lines.append(f'<span style="color: {palette.BAD}">×</span> Dropped out: {counts[""]}')
        self.tally.setText("<br>".join(lines))


def _eased(shown: Mapping[str, float], new: Mapping[str, float]) -> dict[str, float]:
    if not any(new.values()):  # an electrode drops out at once
        return dict(new)
    return {
        name: (1 - _NEWEST_SHARE) * shown.get(name, vote) + _NEWEST_SHARE * vote
        for name, vote in new.items()
    }
