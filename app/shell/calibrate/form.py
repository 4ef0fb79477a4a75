"""Choosing a calibration, beside the advice on how to do it."""

from PyQt6.QtWidgets import QWidget

from acquisition.channels import Layout
from app.shell.calibrate.goal_cards import GoalCards
from app.shell.calibrate.goals import GOALS
from app.shell.calibrate.goals.goal import Goal, Host
from app.shell.signals import Signal
from app.shell.widgets.parts import STRETCH, Card, choice, column, disclosure, frame, label


class Advice(Card):
    """A goal's rules of thumb."""

    def __init__(self) -> None:
        super().__init__()
        self._heading = label(role="heading")
        most = max(len(goal.advice) for goal in GOALS)
        self._tips = [(label(), label(role="muted")) for _ in range(most)]
        tips = (column(*tip, spacing=2) for tip in self._tips)
        self.fill(column(self._heading, *tips, STRETCH, spacing=12))

    def show_for(self, goal: Goal) -> None:
        """Show this goal's advice."""
        self._heading.setText(goal.advice_heading)
        tips = iter(goal.advice.items())
        for labels in self._tips:
            for each, text in zip(labels, next(tips, ("", "")), strict=True):
                each.setText(text)


class ProtocolForm(QWidget):
    """The chosen goal's settings. `task` holds the choice, which the player makes on `cards`."""

    goal_changed = Signal(object)

    def __init__(self, screen: Host) -> None:
        super().__init__()
        self.goals: list[Goal] = [kind(screen) for kind in GOALS]
        self.task = choice({goal.title: goal.task for goal in self.goals})
        self.cards = GoalCards(self.goals, self.task)
        self.length = label(role="muted")
        settings = [goal.settings for goal in self.goals if goal.settings]
        more_settings = [goal.more_settings for goal in self.goals if goal.more_settings]
        self._more = frame(disclosure("More settings", column(*more_settings)))
        self.setLayout(column(*settings, self.length, self._more, spacing=12))
        for goal in self.goals:
            goal.changed.connect(self._describe)
        self.task.currentIndexChanged.connect(self._describe)
        self.task.currentIndexChanged.connect(lambda: self.goal_changed.emit(self.goal))
        self._describe()

    @property
    def goal(self) -> Goal:
        """The chosen one."""
        return self.goals[self.task.currentIndex()]

    def suit(self, layout: Layout, advised: str) -> None:
        """Say what a newly connected headset cannot do, and choose the `advised` task."""
        for card in self.cards.cards:
            card.goal.adapt_to(layout)
            card.doubt = "" if card.goal.suits(layout) else card.goal.unsuited
            card.update()
        self.task.setCurrentIndex(self.task.findData(advised))

    def _describe(self) -> None:
        for goal in self.goals:
            for part in filter(None, (goal.settings, goal.more_settings)):
                part.setVisible(goal is self.goal)
        self._more.setVisible(self.goal.more_settings is not None)
        self.length.setText(f"{self.goal.length()} You can pause at any time.")
